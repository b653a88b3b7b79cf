// The package geotiff is not used here. It gives wrong heights, with no error, for big-endian files with a predictor and
// for LERC's voids, and allocates whatever a header says.

import {partOf, type Progress} from '../../../algorithms/progress.js';
import {formatError, quote} from '../../FormatError.js';
import {MAX_CELLS} from '../../limits.js';
import {textOf, type InputFile} from '../../open/InputFile.js';
import type {ReadContext} from '../../open/lazyFormats.js';
import {Survey} from '../../survey.js';
import {parseUnit} from '../../units.js';
import {applyGeoKeys, KEYS, parseGeoKeys, type GeoKeys} from '../geoKeys.js';
import {checkGridSize, gridSurvey, makeVoid} from '../grids/gridSurvey.js';
import {applyDefinition} from '../prj.js';
import {kindOf, OVERVIEW, readDirectories, sizeOf, type Directory} from './directories.js';
import {parseGdalMetadata, type BandMetadata} from '../grids/gdalMetadata.js';
import {coarser, latticeOf} from './lattice.js';
import {applyMask, findMask, hasAlpha} from './mask.js';
import {blocksOf, readBand} from './readBand.js';
import {FLOAT, sampleLayoutOf} from './samples.js';

/** The photometric interpretations of colour: RGB, CMYK, YCbCr and CIELab. */
const COLOUR = [2, 5, 6, 8];
const PALETTE = 3;
const MAX_BANDS = 1000;

/** Reads one band of a GeoTIFF as a grid. */
export async function read(file: InputFile, {options, progress, sidecar}: ReadContext): Promise<Survey> {
  const sidecarText = async (...endings: string[]): Promise<string | undefined> => {
    const found = endings.map(sidecar).find(Boolean);
    return found && textOf(await found.whole());
  };
  const directories = await readDirectories(file);
  const images = directories.filter((directory) => !kindOf(directory));
  const main = images[0] ?? directories[0];
  const bandCount = main.samplesPerPixel?.[0] ?? 1;
  if (!(bandCount <= MAX_BANDS))
    throw formatError('too-large', `The TIFF has ${bandCount} bands, and the limit is ${MAX_BANDS}`);
  const metadata = parseGdalMetadata(bandCount, main.gdalMetadata, await sidecarText('aux.xml'));
  const keys = parseGeoKeys(main.geoKeys, main.geoDoubles, main.geoText);
  const lattice = latticeOf(main, keys, metadata.geoTransform, await sidecarText('tfw', 'tifw', 'tiffw', 'wld'));
  refusePicture(main, !!lattice);
  if (!lattice) {
    throw formatError(
      'missing-file',
      'The TIFF does not say where its cells are, or how large: open it together with its .tfw',
    );
  }
  const bands = metadata.bands.slice(0, hasAlpha(main) ? -1 : undefined).map(({description = ''}) => description);
  const band = (options.band ?? 1) - 1;
  if (band >= bands.length) {
    const error = formatError('no-such-band', `The TIFF has no band ${band + 1} of heights. It has ${bands.length}`);
    return Object.assign(new Survey('Grid', 'none'), {bands, error});
  }

  const image = chooseImage(main, directories);
  const [[columns, rows], [fullColumns, fullRows]] = [image, main].map(sizeOf);
  const {noData = main.gdalNoData, unit} = metadata.bands[band];
  const scaling = scalingOf(metadata.bands[band], main, keys);
  const heights = await readHeights(file, image, band, noData, scaling, partOf(progress, 0, 0.9));
  await applyMask(await findMask(file, image, directories, sidecar('msk')), heights, partOf(progress, 0.9, 1));
  const cells = image === main ? lattice : coarser(lattice, fullColumns / columns, fullRows / rows);
  const survey = gridSurvey({columns, rows, heights, ...cells});

  survey.bands = bands;
  if (metadata.definition) applyDefinition(survey, metadata.definition);
  if (!survey.crs && !survey.wkt) applyGeoKeys(survey, keys);
  const bandUnit = parseUnit(unit);
  // A band says "ft" for either foot, so the CRS knows better which it is.
  const isSameFoot = bandUnit === 'foot' && (survey.heightUnit ?? survey.unit) === 'USSurveyFoot';
  if (bandUnit && !isSameFoot) survey.heightUnit = bandUnit === survey.unit ? undefined : bandUnit;
  if (!bandUnit && unit && !/^(unspecified|unknown|none)$/i.test(unit))
    survey.warn('unknown-unit', undefined, {unit: quote(unit)});
  if (bands.length > 1 && !options.band) survey.warn('several-bands', undefined, {bands: bands.length});
  if (images.length > 1) survey.warn('several-images', undefined, {images: images.length});
  if (main.bitsPerSample?.[0] === 8 && scaling.scale === 1) survey.warn('eight-bit-cells');
  if (image !== main) {
    survey.warn('overview-read', undefined, {
      columns: fullColumns,
      rows: fullRows,
      overviewColumns: columns,
      overviewRows: rows,
    });
  }
  return survey;
}

function refusePicture(directory: Directory, isPlaced: boolean): void {
  const {bitsPerSample: [bits] = [1], photometric: [photometric] = [1], samplesPerPixel: [bands] = [1]} = directory;
  const isColour = COLOUR.includes(photometric) && directory.sampleFormat?.[0] !== FLOAT;
  if (!isColour && bits > 1 && (bits > 8 || (bands < 3 && photometric !== PALETTE && isPlaced))) return;
  const message =
    'This TIFF is a photograph or another picture, and holds colours, not heights. Open the elevation model (DEM, DTM or DSM) instead';
  throw formatError('photograph', message);
}

/** The full image, unless that has too many cells and an overview has not. */
function chooseImage(main: Directory, directories: Directory[]): Directory {
  const cellsOf = (directory: Directory): number => sizeOf(directory).reduce((product, side) => product * side);
  const overviews = directories.filter(
    (directory) => kindOf(directory) === OVERVIEW && cellsOf(directory) <= MAX_CELLS,
  );
  const image = cellsOf(main) <= MAX_CELLS ? main : (overviews.sort((a, b) => cellsOf(b) - cellsOf(a))[0] ?? main);
  const [columns, rows] = sizeOf(image);
  checkGridSize(columns, rows);
  return image;
}

function scalingOf(
  {scale, offset}: BandMetadata,
  {pixelScale = [], tiepoints = []}: Directory,
  keys: GeoKeys,
): {scale: number; offset: number} {
  // With a vertical CRS, GDAL takes them from the third axis of the georeferencing.
  const usesTags = !scale && !offset && keys.has(KEYS.verticalCrs) && pixelScale[2] && tiepoints.length >= 6;
  const scaling = usesTags
    ? {scale: pixelScale[2], offset: tiepoints[5] - tiepoints[2] * pixelScale[2]}
    : {scale: Number(scale ?? 1), offset: Number(offset ?? 0)};
  if (Number.isFinite(scaling.scale + scaling.offset)) return scaling;
  throw formatError('malformed', `The TIFF's heights have the scale ${scaling.scale} and the offset ${scaling.offset}`);
}

async function readHeights(
  file: InputFile,
  image: Directory,
  band: number,
  noDataText: string | undefined,
  {scale, offset}: {scale: number; offset: number},
  progress: Progress,
): Promise<Float32Array | Float64Array> {
  const {bits, format} = sampleLayoutOf(image);
  const {byteCounts} = blocksOf(image, file.size);
  const [columns, rows] = sizeOf(image);
  const isFloat32 = format === FLOAT && bits === 32;
  const isScaled = scale !== 1 || offset !== 0;
  const heights = new (!isScaled && (isFloat32 || bits <= 16) ? Float32Array : Float64Array)(columns * rows);
  // The value is written in decimal, which a Float32 cell only comes near.
  const noData = noDataText?.trim() ? Number(noDataText.replace(',', '.')) : NaN;
  // As in GDAL, what a sparse file leaves out is void if it has a value for that, and otherwise 0.
  if (noDataText && byteCounts.includes(0)) heights.fill(NaN);
  await readBand(file, image, band, heights, progress);
  makeVoid(heights, isFloat32 ? Math.fround(noData) : noData);
  if (isScaled) for (let cell = 0; cell < heights.length; cell++) heights[cell] = heights[cell] * scale + offset;
  return heights;
}
