import type {Grid} from '../../../algorithms/grid/grid.js';
import {formatError} from '../../FormatError.js';
import {parseNumber} from '../../numbers.js';
import {KEYS, type GeoKeys} from '../geoKeys.js';
import type {Directory} from './directories.js';

/** Where a grid's cells lie. */
export type Lattice = Pick<Grid, 'origin' | 'columnStep' | 'rowStep'>;

const PIXEL_IS_POINT = 2;

/** The lattice of an image, from the first of these that it has, as in GDAL: an .aux.xml, its own tags, a world file. */
export function latticeOf(
  directory: Directory,
  keys: GeoKeys,
  geoTransform?: number[],
  worldFile?: string,
): Lattice | undefined {
  if (geoTransform) {
    const [x, xAcross, xDown, y, yAcross, yDown] = geoTransform;
    return through([0, 0], [x, y], [xAcross, yAcross], [xDown, yDown], false);
  }
  const {pixelScale, tiepoints, transformation: matrix} = directory;
  const isPoint = keys.get(KEYS.rasterType) === PIXEL_IS_POINT;
  if (pixelScale?.[0] && pixelScale[1] && tiepoints) {
    // GDAL takes the rows to run south, whatever the sign of their scale.
    return through(tiepoints, tiepoints.slice(3), [pixelScale[0], 0], [0, -Math.abs(pixelScale[1])], isPoint);
  }
  if (matrix) return through([0, 0], [matrix[3], matrix[7]], [matrix[0], matrix[4]], [matrix[1], matrix[5]], isPoint);
  if (!worldFile) return undefined;
  const values = worldFile
    .trim()
    .split(/\s+/)
    .map((word) => parseNumber(word.replace(',', '.')));
  if (values.length !== 6 || values.some(Number.isNaN))
    throw formatError('malformed', 'The world file is not six numbers');
  return {columnStep: values.slice(0, 2), rowStep: values.slice(2, 4), origin: values.slice(4)};
}

/** The lattice of an overview, whose cells are larger by some factors. */
export function coarser(lattice: Lattice, across: number, down: number): Lattice {
  const {origin, columnStep, rowStep} = lattice;
  const corner = origin.map((value, axis) => value - (columnStep[axis] + rowStep[axis]) / 2);
  return through(
    [0, 0],
    corner,
    columnStep.map((step) => step * across),
    rowStep.map((step) => step * down),
    false,
  );
}

/** @param isPoint Whether whole columns and rows count the centres of cells, and not their corners. */
function through(
  [column, row]: number[],
  position: number[],
  columnStep: number[],
  rowStep: number[],
  isPoint: boolean,
): Lattice {
  const first = isPoint ? 0 : 0.5;
  const origin = [0, 1].map(
    (axis) => position[axis] + (first - column) * columnStep[axis] + (first - row) * rowStep[axis],
  );
  return {origin, columnStep, rowStep};
}
