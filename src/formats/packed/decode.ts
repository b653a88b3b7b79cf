import type {Feature, FeatureCollection, Geometry, Position} from 'geojson';
import {FormatError} from '../FormatError.js';
import {ArcReader} from './ArcReader.js';
import {BitReader} from './BitReader.js';
import * as layout from './layout.js';

interface StoredArc {
  path: Position[];
  first: number;
  last: number;
  reuses: number;
}

/** Checks a packed file's frame, and reads what stands before its features. */
export function openPacked(input: Uint8Array | ArrayBuffer): {text: layout.Text; grid: number; bits: BitReader} {
  if (typeof input?.byteLength !== 'number') throw new TypeError('Expected a Uint8Array or an ArrayBuffer');
  const bytes = ArrayBuffer.isView(input) ? input : new Uint8Array(input);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (layout.MAGIC.some((byte, at) => at < bytes.length && bytes[at] !== byte)) {
    throw new FormatError('This is not packed data: its first four bytes are not the magic ones');
  }
  if (bytes[4] > layout.VERSION)
    throw new FormatError(`The data is in version ${bytes[4]} of the packed format, and needs a newer ol-cartograph`);
  const length = bytes.length < layout.HEADER_BYTES + 4 ? layout.HEADER_BYTES + 4 : view.getUint32(5);
  if (bytes.length < length)
    throw new FormatError(`The packed data is truncated: it has ${bytes.length} bytes, and needs ${length}`);
  const end = bytes.length - 4;
  if (bytes.length > length || view.getUint32(end) !== layout.checksum(bytes, end)) {
    throw new FormatError('The packed data is corrupt: its length or checksum does not match');
  }
  const grid = view.getFloat64(17);
  const start = layout.HEADER_BYTES + view.getUint32(25);
  let text: layout.Text | undefined;
  try {
    text = JSON.parse(new TextDecoder().decode(bytes.subarray(layout.HEADER_BYTES, start))) as layout.Text;
  } catch {
    // Reported with the other faults of the header.
  }
  const isSized = (value: unknown): boolean => typeof value === 'number' && value > 1e-290 && value < 1e290;
  const isShape = (shape: layout.Shape): boolean =>
    Array.isArray(shape?.[0]) && (shape[1] === null || Array.isArray(shape[1]));
  const sound = bytes[4] > 0 && start <= end && [grid, text?.[1]?.[0], text?.[1]?.[1]].every(isSized);
  if (!sound || !text || !Array.isArray(text[2]) || !text[2].every(isShape) || !Array.isArray(text[3])) {
    throw new FormatError('The packed data is corrupt: its header does not parse');
  }
  return {text, grid, bits: new BitReader(bytes, start, end)};
}

/** Unpacks what `encodePacked` wrote. A CRS comes back as the collection's `crs` member. */
export function decodePacked(bytes: Uint8Array | ArrayBuffer): FeatureCollection {
  const {text, grid, bits} = openPacked(bytes);
  const [members, perUnit, shapes, values] = text;
  const reader = new ArcReader(bits, grid);
  const arcs: StoredArc[] = [];
  const lastMeasures = new Array<number>(layout.MAX_ORDINATES).fill(0);
  let valueCount = 0;

  const follow = (path: Position[], {path: from, first, last}: StoredArc, backwards: boolean): void => {
    for (let i = path.length ? 1 : 0; i <= last - first; i++) {
      const position = from[backwards ? last - i : first + i];
      path.push([position[0], position[1]]);
    }
  };
  const readPath = (fewest: number): Position[] => {
    const header = bits.number(layout.PATH);
    const path: Position[] = [];
    for (let left = Math.floor(header / 8); left > 0; left--) {
      const mark = header & 1 ? 0 : bits.number(layout.ARC);
      if (mark > 1) {
        const arc = arcs[arcs.length - Math.floor(mark / 2)];
        if (!arc || arc.reuses++ >= layout.MAX_REUSES) bits.fail('an arc is missing or used too often');
        follow(path, arc, mark % 2 === 1);
        continue;
      }
      const into = mark ? [] : path;
      const first = Math.max(0, into.length - 1);
      reader.read(into, !mark && left === 1 && (header & 4) > 0);
      arcs.push({path: into, first, last: into.length - 1, reuses: 0});
      if (mark) follow(path, arcs[arcs.length - 1], true);
    }
    while (path.length && path.length < fewest) path.push(path[path.length - 1].slice());
    if (header & 2) readMeasures(path);
    return path;
  };
  const readMeasures = (path: Position[]): void => {
    const ordinates = bits.number(layout.COUNT) + 3;
    if (ordinates > layout.MAX_ORDINATES) bits.fail('a position has too many ordinates');
    for (let axis = 2; axis < ordinates; axis++) {
      const level = bits.bits(1);
      path.forEach((position, i) => {
        if (!level || !i) lastMeasures[axis] += layout.unzigzag(bits.number(layout.MEASURE));
        position.push(lastMeasures[axis] / perUnit[+(axis > 2)]);
      });
    }
  };

  const list = <T>(read: () => T): T[] => {
    const items: T[] = [];
    for (let left = bits.count(layout.COUNT); left > 0; left--) items.push(read());
    return items;
  };
  const point = (): Position => readPath(1)[0] ?? [];
  const line = (): Position[] => readPath(2);
  const ring = (): Position[] => readPath(4);
  const polygon = (): Position[][] => list(ring);
  const readGeometry = (depth: number): Geometry => {
    const type = layout.GEOMETRY_TYPES[bits.number(layout.TYPE)];
    if (type === undefined || depth > layout.MAX_COLLECTION_DEPTH)
      bits.fail('a geometry has no known type, or is nested too deeply');
    switch (type) {
      case 'Point':
        return {type, coordinates: point()};
      case 'MultiPoint':
        return {type, coordinates: list(point)};
      case 'LineString':
        return {type, coordinates: line()};
      case 'MultiLineString':
        return {type, coordinates: list(line)};
      case 'Polygon':
        return {type, coordinates: polygon()};
      case 'MultiPolygon':
        return {type, coordinates: list(polygon)};
      case 'GeometryCollection':
        return {type, geometries: list(() => readGeometry(depth + 1))};
      default:
        return null as unknown as Geometry;
    }
  };
  const fill = (object: Record<string, unknown>, names: string[]): Record<string, unknown> => {
    for (const name of names) {
      const back = bits.number(layout.VALUE);
      const value = values[back ? valueCount - back : valueCount++];
      if (value === undefined || typeof name !== 'string') bits.fail('a value or its name is missing');
      // Assigning to this name would change the object's prototype.
      if (name === '__proto__')
        Object.defineProperty(object, name, {value, enumerable: true, writable: true, configurable: true});
      else object[name] = value;
    }
    return object;
  };
  const features = list((): Feature => {
    const shape = shapes[bits.number(layout.SHAPE)] ?? bits.fail('a feature has no known shape');
    const feature = fill({type: 'Feature'}, shape[0]) as unknown as Feature;
    feature.properties = shape[1] && fill({}, shape[1]);
    feature.geometry = readGeometry(0);
    return feature;
  });
  bits.checkEnd();
  return {...members, type: 'FeatureCollection', features};
}
