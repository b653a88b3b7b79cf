import type {Feature, FeatureCollection, Geometry, Position} from 'geojson';
import {FormatError} from '../FormatError.js';
import {BitReader} from './BitReader.js';
import {checksum} from './checksum.js';
import * as layout from './layout.js';
import {MemberReader} from './MemberReader.js';
import {PathReader} from './PathReader.js';

// A grid or a number of steps outside this range could make a coordinate infinite.
const MIN_SCALE = 1e-290;
const MAX_SCALE = 1e290;

/** Unpacks what `encodePacked` wrote. A CRS comes back as the collection's `crs` member. */
export function decodePacked(bytes: Uint8Array | ArrayBuffer): FeatureCollection {
  const {text, grid, bits} = openPacked(bytes);
  const [members, stepsPerUnit, shapes, values] = text;
  const memberReader = new MemberReader(bits, shapes, values);
  const readGeometry = geometryReader(bits, new PathReader(bits, grid, stepsPerUnit));
  const features = readList(bits, (): Feature => {
    const feature = memberReader.read();
    feature.geometry = readGeometry(0);
    return feature;
  });
  bits.checkEnd();
  return {...members, type: 'FeatureCollection', features};
}

/** Checks a packed file, and reads what comes before its features. */
export function openPacked(input: Uint8Array | ArrayBuffer): {text: layout.Text; grid: number; bits: BitReader} {
  if (typeof input?.byteLength !== 'number') throw new TypeError('Expected a Uint8Array or an ArrayBuffer');
  const bytes = ArrayBuffer.isView(input) ? input : new Uint8Array(input);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  checkFrame(bytes, view);
  const grid = view.getFloat64(layout.GRID_OFFSET);
  const bitsStart = layout.HEADER_BYTES + view.getUint32(layout.TEXT_LENGTH_OFFSET);
  const bitsEnd = bytes.length - layout.CHECKSUM_BYTES;
  const text = parseText(bytes.subarray(layout.HEADER_BYTES, bitsStart));
  if (!text || bytes[layout.VERSION_OFFSET] === 0 || bitsStart > bitsEnd || !isScale(grid)) {
    throw new FormatError('The packed data is corrupt: its header does not parse');
  }
  return {text, grid, bits: new BitReader(bytes, bitsStart, bitsEnd)};
}

/** Checks the magic bytes, version, length and checksum. */
function checkFrame(bytes: Uint8Array, view: DataView): void {
  if (layout.MAGIC.some((byte, at) => at < bytes.length && bytes[at] !== byte)) {
    throw new FormatError('This is not packed data: its first four bytes are not the magic ones', undefined, {
      code: 'unknown-format',
    });
  }
  const version = bytes[layout.VERSION_OFFSET];
  if (version > layout.VERSION) {
    throw new FormatError(
      `The data is in version ${version} of the packed format, and needs a newer ol-cartograph`,
      undefined,
      {code: 'unsupported-format', values: {format: `packed version ${version}`}},
    );
  }
  const minLength = layout.HEADER_BYTES + layout.CHECKSUM_BYTES;
  const length = bytes.length < minLength ? minLength : view.getUint32(layout.FILE_LENGTH_OFFSET);
  if (bytes.length < length) {
    throw new FormatError(
      `The packed data is truncated: it has ${bytes.length} bytes, and needs ${length}`,
      undefined,
      {code: 'cut-short'},
    );
  }
  const end = bytes.length - layout.CHECKSUM_BYTES;
  if (bytes.length > length || view.getUint32(end) !== checksum(bytes, end)) {
    throw new FormatError('The packed data is corrupt: its length or checksum does not match');
  }
}

/** The JSON part of a file, or undefined if it is malformed. */
function parseText(json: Uint8Array): layout.Text | undefined {
  let text: layout.Text;
  try {
    text = JSON.parse(new TextDecoder().decode(json)) as layout.Text;
  } catch {
    return undefined;
  }
  const stepsPerUnit = text?.[1];
  const shapes = text?.[2];
  const values = text?.[3];
  const hasSteps = isScale(stepsPerUnit?.[0]) && isScale(stepsPerUnit?.[1]);
  return hasSteps && Array.isArray(shapes) && shapes.every(isShape) && Array.isArray(values) ? text : undefined;
}

function isScale(value: unknown): boolean {
  return typeof value === 'number' && value > MIN_SCALE && value < MAX_SCALE;
}

function isShape(shape: layout.Shape): boolean {
  return Array.isArray(shape?.[0]) && (shape[1] === null || Array.isArray(shape[1]));
}

/** Makes the function that reads the next geometry, given how many collections enclose it. */
function geometryReader(bits: BitReader, paths: PathReader): (depth: number) => Geometry {
  const readPoint = (): Position => paths.read(1)[0] ?? [];
  const readLine = (): Position[] => paths.read(layout.MIN_LINE_POSITIONS);
  const readRing = (): Position[] => paths.read(layout.MIN_RING_POSITIONS);
  const readPolygon = (): Position[][] => readList(bits, readRing);
  return function readGeometry(depth): Geometry {
    const type = layout.GEOMETRY_TYPES[bits.number(layout.TYPE)];
    if (type === undefined || depth > layout.MAX_COLLECTION_DEPTH) {
      bits.fail('a geometry has no known type, or is nested too deeply');
    }
    switch (type) {
      case 'Point':
        return {type, coordinates: readPoint()};
      case 'MultiPoint':
        return {type, coordinates: readList(bits, readPoint)};
      case 'LineString':
        return {type, coordinates: readLine()};
      case 'MultiLineString':
        return {type, coordinates: readList(bits, readLine)};
      case 'Polygon':
        return {type, coordinates: readPolygon()};
      case 'MultiPolygon':
        return {type, coordinates: readList(bits, readPolygon)};
      case 'GeometryCollection':
        return {type, geometries: readList(bits, () => readGeometry(depth + 1))};
      default:
        // GeoJSON allows a null geometry, though the default types of its features do not.
        return null as unknown as Geometry;
    }
  };
}

function readList<T>(bits: BitReader, readItem: () => T): T[] {
  const items: T[] = [];
  for (let left = bits.count(layout.COUNT); left > 0; left--) items.push(readItem());
  return items;
}
