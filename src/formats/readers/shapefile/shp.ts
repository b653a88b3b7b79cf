// The shapes of a .shp, as the ESRI Shapefile Technical Description of 1998 lays them out.

import type {Geometry, Position} from 'geojson';
import {FormatError, formatError} from '../../FormatError.js';
import {viewOf} from '../../open/InputFile.js';

const HEADER_BYTES = 100;
const RECORD_HEADER_BYTES = 8;
/** The plain shape types. Those with Z are 10 more, and those with only M are 20 more. */
const [NULL_SHAPE, POINT, LINE, POLYGON, MULTIPOINT] = [0, 1, 3, 5, 8];
const MULTIPATCH = 31;
const [TRIANGLE_STRIP, TRIANGLE_FAN] = [0, 1];
/** Where the counts are in a shape, after its type and its box. */
const COUNTS_AT = 36;

/** The geometry of each record, or `null` where it has none. */
export function readShapes(bytes: Uint8Array): (Geometry | null)[] {
  const view = viewOf(bytes);
  // Lengths are in 16-bit words.
  const end = bytes.length < HEADER_BYTES ? HEADER_BYTES : 2 * view.getUint32(24);
  if (end > bytes.length)
    throw formatError('cut-short', `The .shp is cut short: it has ${bytes.length} of its ${end} bytes`);

  const shapes: (Geometry | null)[] = [];
  let at = HEADER_BYTES;
  while (at < end) {
    const start = at + RECORD_HEADER_BYTES;
    const length = start <= end ? 2 * view.getUint32(at + 4) : NaN;
    const fail = (cause: string): never => {
      throw new FormatError(`Feature ${shapes.length} of the .shp ${cause}`, undefined, {feature: shapes.length});
    };
    if (!(length >= 4 && start + length <= end)) fail('has a length that does not fit the file');
    shapes.push(readShape(viewOf(bytes.subarray(start, start + length)), fail));
    at = start + length;
  }
  if (at + RECORD_HEADER_BYTES < bytes.length && view.getUint32(at) === shapes.length + 1) {
    throw formatError(
      'malformed',
      `The header of the .shp gives it ${end} bytes, but it has more features after those`,
    );
  }
  return shapes;
}

function readShape(view: DataView, fail: (cause: string) => never): Geometry | null {
  const type = view.getUint32(0, true);
  if (type === NULL_SHAPE) return null;
  const kind = type === MULTIPATCH ? type : type % 10;
  if (type > MULTIPATCH || ![POINT, LINE, POLYGON, MULTIPOINT, MULTIPATCH].includes(kind))
    fail(`has the unknown shape type ${type}`);
  const hasZ = (type > 10 && type < 20) || type === MULTIPATCH;
  const need = (length: number): void => {
    if (length > view.byteLength) fail('is too short for the parts and points that it declares');
  };
  const integerAt = (at: number): number => {
    need(at + 4);
    return view.getUint32(at, true);
  };
  /** Some points' x and y, which are followed by any Z, after a gap for the range of that. */
  const positionsAt = (at: number, count: number, gap: number): Position[] => {
    const zAt = at + 16 * count + gap;
    need(hasZ ? zAt + 8 * count : zAt - gap);
    return Array.from({length: count}, (_, i) => {
      const xy = [view.getFloat64(at + 16 * i, true), view.getFloat64(at + 16 * i + 8, true)];
      return hasZ ? [...xy, view.getFloat64(zAt + 8 * i, true)] : xy;
    });
  };
  if (kind === POINT) return {type: 'Point', coordinates: positionsAt(4, 1, 0)[0]};
  if (kind === MULTIPOINT)
    return {type: 'MultiPoint', coordinates: positionsAt(COUNTS_AT + 4, integerAt(COUNTS_AT), 16)};

  const [partCount, partsAt] = [integerAt(COUNTS_AT), COUNTS_AT + 8];
  const positions = positionsAt(partsAt + (kind === MULTIPATCH ? 8 : 4) * partCount, integerAt(COUNTS_AT + 4), 16);
  const parts = Array.from({length: partCount}, (_, part) => {
    const start = integerAt(partsAt + 4 * part);
    const end = part + 1 < partCount ? integerAt(partsAt + 4 * part + 4) : positions.length;
    if (start > end || end > positions.length) fail('has parts that are out of order');
    return positions.slice(start, end);
  });
  if (kind === LINE) return {type: 'MultiLineString', coordinates: parts};
  // Which ring is a hole in which does not matter to the ground.
  if (kind === POLYGON) return {type: 'Polygon', coordinates: parts};
  return {
    type: 'Polygon',
    coordinates: parts.flatMap((part, i) => ringsOfPatch(part, integerAt(partsAt + 4 * (partCount + i)))),
  };
}

function ringsOfPatch(positions: Position[], partType: number): Position[][] {
  if (partType !== TRIANGLE_STRIP && partType !== TRIANGLE_FAN) return [positions];
  return positions.slice(2).map((last, i) => {
    const first = positions[partType === TRIANGLE_FAN ? 0 : i];
    return [first, positions[i + 1], last, first];
  });
}
