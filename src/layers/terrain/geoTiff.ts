// OpenLayers' `GeoTIFF` source is made for pictures. It passes over much that decides where a height is and what it
// means, and has no API for it, so this reads its private members.

import type TileSource from 'ol/source/Tile.js';
import {withCode} from '../../algorithms/notices.js';
import {parseUnit, type Unit} from '../../formats/units.js';
import {isGeographic} from '../surface/Placement.js';
import {noProjection, type TileReader} from './TileReader.js';

interface GeoTiffMembers {
  normalize_?: boolean;
  sourceInfo_?: {url?: string; bands?: number[]}[];
  sourceOptions_?: object;
  convertToRGB_?: boolean | 'auto';
  loadMissingProjection_?: boolean;
  getError?(): Error | null;
  /** For each file, its images from the coarsest to the finest. */
  sourceImagery_?: TiffImage[][];
}

/** An image of the package geotiff. Before its version 3, tags are plain members of the directory. */
interface TiffImage {
  littleEndian: boolean;
  fileDirectory: Record<string, unknown> & {getValue?(tag: string): unknown};
  getGeoKeys(): Record<string, number | undefined> | null;
  getGDALMetadata(band: number): Promise<Record<string, string | undefined> | null>;
  getGDALNoData(): number | null;
}

const PROJECTED = 1;
const PIXEL_IS_POINT = 2;
const LERC = 34887;
const NO_PREDICTOR = 1;
/** The values of ExtraSamples that mean alpha. */
const ALPHA = [1, 2];

export function refuseNormalised(source: TileSource): void {
  if (!(source as GeoTiffMembers).normalize_) return;
  throw new RangeError(
    'A GeoTIFF source needs the option normalize: false. Without it, OpenLayers squeezes the heights into 0 to 255',
  );
}

/** The address that a source could not open, if it is a GeoTIFF's, and why. */
export function failureToOpen(source: TileSource): {url: string; cause: string} {
  const members = source as GeoTiffMembers;
  const url = members.sourceInfo_?.[0]?.url ?? '';
  const cause = members.getError?.()?.message ?? 'it has failed';
  // The package geotiff does not tell the status of the answer.
  const advice = 'Check that a GeoTIFF is there, and that its server allows range requests and CORS';
  return {url, cause: url ? `${cause.replace(/\.$/, '')}. ${advice}` : cause};
}

/** A GeoTIFF source tries to open its file only once, so one that has not opened is made anew. Others stay as they are. */
export function renewed(source: TileSource): TileSource {
  const {sourceInfo_, sourceOptions_, convertToRGB_, loadMissingProjection_} = source as GeoTiffMembers;
  if (!sourceInfo_ || source.getState() === 'ready') return source;
  // Importing the class would bring its decoders to every page, and a subclass may take other arguments.
  let prototype = Object.getPrototypeOf(source) as object;
  while ('configure_' in Object.getPrototypeOf(prototype)) prototype = Object.getPrototypeOf(prototype) as object;
  const GeoTiff = prototype.constructor as new (options: object) => TileSource;
  return new GeoTiff({
    sources: sourceInfo_,
    sourceOptions: sourceOptions_,
    convertToRGB: convertToRGB_,
    loadMissingProjection: loadMissingProjection_,
    projection: source.getProjection(),
    normalize: false,
  });
}

/** Whether the last band that a source reads is its file's alpha, which OpenLayers passes on like any other. */
export function readsAlphaBand(source: TileSource): boolean {
  const {sourceImagery_: files, sourceInfo_: options, convertToRGB_} = source as GeoTiffMembers;
  const image = files?.at(-1)?.at(-1);
  if (!image || convertToRGB_ === true) return false;
  const extraSamples = Array.from((tagOf(image, 'ExtraSamples') ?? []) as ArrayLike<number>);
  const chosen = options?.at(-1)?.bands?.at(-1);
  return ALPHA.includes(extraSamples.at(-1) ?? 0) && (!chosen || chosen === tagOf(image, 'SamplesPerPixel'));
}

/** What the file behind a source says of its heights. Other sources say nothing. */
export async function describeGeoTiff(source: TileSource): Promise<Partial<TileReader>> {
  const {sourceImagery_: files, sourceInfo_: options} = source as GeoTiffMembers;
  const image = files?.[0]?.at(-1);
  if (!image) return {};
  const [width, height] = cellSizeOf(image);
  if (!image.littleEndian && (tagOf(image, 'Predictor') ?? NO_PREDICTOR) !== NO_PREDICTOR) {
    throw refusal('is big-endian and has a predictor, which OpenLayers reads wrongly', 'gdal_translate');
  }
  const keys = image.getGeoKeys() ?? {};
  const projection = source.getProjection();
  // For a projection with no code, OpenLayers takes the longitude and latitude that it is based on.
  if (keys.GTModelTypeGeoKey === PROJECTED && projection && isGeographic(projection)) throw noProjection();
  const metadata = (await image.getGDALMetadata((options?.[0].bands?.[0] ?? 1) - 1)) ?? {};
  const scale = Number(metadata.SCALE ?? 1);
  const offset = Number(metadata.OFFSET ?? 0);
  // The value is written in decimal, which a Float32 cell only comes near.
  const noData = Math.fround(image.getGDALNoData() ?? NaN);
  return {
    shift: keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? [-width / 2, height / 2] : undefined,
    heightUnit: (await verticalUnitOf(keys)) ?? parseUnit(metadata.UNITTYPE),
    warnings: tagOf(image, 'Compression') === LERC ? ['lerc-voids'] : [],
    correct(heights) {
      for (let cell = 0; cell < heights.length; cell++) {
        heights[cell] = heights[cell] === noData ? NaN : heights[cell] * scale + offset;
      }
    },
  };
}

function tagOf({fileDirectory}: TiffImage, name: string): unknown {
  return fileDirectory.getValue ? fileDirectory.getValue(name) : fileDirectory[name];
}

/** It throws unless the rows run east, and follow each other south. */
function cellSizeOf(image: TiffImage): number[] {
  const [scale, matrix] = ['ModelPixelScale', 'ModelTransformation'].map((tag) => tagOf(image, tag) as number[]);
  if (!scale && !matrix) throw refusal('does not say where its cells are', 'gdal_translate');
  const size = scale ? [scale[0], scale[1]] : [matrix[0], -matrix[5]];
  const isTurned = !scale && (matrix[1] || matrix[4]);
  if (isTurned || !(size[0] > 0 && size[1] > 0)) throw refusal('is turned or mirrored', 'gdalwarp');
  return size;
}

function refusal(fault: string, program: string): Error {
  const message = `The GeoTIFF ${fault}. Write it again with ${program} -of COG, or open it with a SurfaceSource`;
  return withCode(new Error(message), 'unsupported-format');
}

async function verticalUnitOf(keys: Record<string, number | undefined>): Promise<Unit | undefined> {
  const {VerticalUnitsGeoKey: unit = 0, VerticalCSTypeGeoKey: crs = 0} = keys;
  if (!unit && !crs) return undefined;
  // This brings the tables of EPSG codes, which few pages need.
  const {heightUnitOf, KEYS} = await import('../../formats/readers/geoKeys.js');
  return heightUnitOf(
    new Map([
      [KEYS.verticalUnit, unit],
      [KEYS.verticalCrs, crs],
    ]),
  );
}
