import type {Feature, FeatureCollection, Geometry, Position} from 'geojson';
import {checkPositive} from '../../algorithms/checks.js';
import {buildTopology} from '../../algorithms/generalise/topology.js';
import {flattenFeatures, nameOfFeature} from '../../algorithms/geometry/flatten.js';
import {LINE, RING} from '../../algorithms/geometry/paths.js';
import {boxOf} from '../../algorithms/geometry/plane.js';
import {toleranceOf, type PackOptions} from '../../algorithms/pack/pack.js';
import {runToEnd} from '../../algorithms/steps.js';
import {crsMember} from '../crsMember.js';
import {FormatError} from '../FormatError.js';
import {ArcWriter} from './ArcWriter.js';
import {BitWriter} from './BitWriter.js';
import * as layout from './layout.js';
import {MemberWriter, checkJson} from './MemberWriter.js';

/** Options of `encodePacked`. */
export interface PackedOptions extends PackOptions {
  /** Such as `'EPSG:3857'`. By default, the collection's own `crs` member. */
  crs?: string;
  /** Z is rounded to this step, or with `null` dropped. Default 0.001, or the tolerance if that is less. */
  zPrecision?: number | null;
  /** The same for M and any further ordinates. Default 0.001. */
  mPrecision?: number | null;
}

/** The grid's step in tolerances. A coarser one needs fewer bits for a vertex, but more vertices. */
const GRID = 1;

/** Packs features into bytes. What decodes lies within the tolerance of them, and valid polygons stay valid. */
export function encodePacked(collection: FeatureCollection<Geometry | null>, options: PackedOptions): Uint8Array {
  const tolerance = toleranceOf(options);
  const {zPrecision = Math.min(0.001, tolerance), mPrecision = 0.001, crs} = options;
  for (const [name, value] of Object.entries({zPrecision, mPrecision})) if (value !== null) checkPositive(name, value);
  const perUnit: [number, number] = [1 / (zPrecision ?? 1), 1 / (mPrecision ?? 1)];
  const grid = GRID * tolerance;
  const paths = runToEnd(flattenFeatures(collection as FeatureCollection));
  const reach = paths.xy.length && Math.max(...boxOf(paths.xy).map(Math.abs));
  if (reach / grid > 2 ** 44)
    throw new RangeError(`A tolerance of ${tolerance} is too fine for coordinates as large as ${reach}`);
  const topology = runToEnd(buildTopology(paths));
  const guarded: boolean[] = [];
  topology.routes.forEach((route, path) =>
    route.forEach((step) => (guarded[step < 0 ? ~step : step] ||= paths.kinds[path] === RING)),
  );

  const out = new BitWriter();
  const arcs = new ArcWriter(out, topology, guarded, tolerance, grid);
  const members = new MemberWriter(out);
  const stored = new Map<number, {number: number; reuses: number}>();
  let [path, arcCount, owner] = [-1, 0, ''];
  const lastMeasures = new Array<number>(layout.MAX_ORDINATES).fill(0);

  const writePath = (): void => {
    const [route, positions, kind] = [topology.routes[++path], paths.positions[path], paths.kinds[path]];
    const chain = positions.filter((position, i) => !i || !isSamePlace(position, positions[i - 1]));
    const closed = chain.length > 1 && (kind === RING || isSamePlace(chain[0], chain[chain.length - 1]));
    const ordinates = zPrecision === null ? 2 : Math.min(positions[0]?.length ?? 2, mPrecision === null ? 3 : Infinity);
    const lengthOf = ({length}: Position): number =>
      Math.min(length, zPrecision === null ? 2 : mPrecision === null ? 3 : length);
    if (ordinates > layout.MAX_ORDINATES || positions.some((position) => lengthOf(position) !== ordinates)) {
      throw new FormatError(
        `${owner} has positions of different lengths, or of more than ${layout.MAX_ORDINATES} ordinates`,
      );
    }
    if (zPrecision === null && mPrecision !== null && positions.some(({length}) => length > 3)) {
      throw new FormatError(`${owner} has M, which cannot stay without Z: set mPrecision to null too`);
    }
    // A run needs its end corner in the stream, so a path that ends in one is not marked as closed.
    const last = route[route.length - 1];
    const closes = closed && last >= 0 && arcs.endsInChord(last);
    const fresh = isFresh(route);
    out.number(layout.PATH, 8 * route.length + 4 * +closes + 2 * +(ordinates > 2) + +fresh);
    const stations = [0];
    let travelled = 0;
    route.forEach((step, i) => {
      const arc = step < 0 ? ~step : step;
      const known = stored.get(arc);
      if (known && known.reuses++ < layout.MAX_REUSES)
        out.number(layout.ARC, 2 * (arcCount - known.number) + +(step < 0));
      else {
        if (!fresh) out.number(layout.ARC, +(step < 0));
        // An arc stored against its path cannot borrow the path's ends.
        arcs.write(arc, step >= 0 && i > 0, step >= 0 && closes && i === route.length - 1);
        stored.set(arc, {number: arcCount++, reuses: 0});
      }
      if (ordinates < 3) return;
      const own = arcs.stationsOf(arc);
      const size = own[own.length - 1];
      for (const station of (step < 0 ? own.map((at) => size - at).reverse() : own).slice(1))
        stations.push(travelled + station);
      travelled += size;
    });
    if (ordinates < 3) return;
    if (kind === RING && closed && isSamePlace(chain[0], chain[chain.length - 1])) chain.pop();
    const anchor = chain.indexOf(positions[topology.anchors[path] - paths.starts[path]]);
    if (kind === LINE && stations.length < 2) stations.push(chain.push(positions[positions.length - 1]) - 1);
    while (kind === RING && stations.length < 4) stations.push(stations[stations.length - 1]);
    out.number(layout.COUNT, ordinates - 3);
    for (let axis = 2; axis < ordinates; axis++) {
      const steps = stations.map((station) => {
        const [from, to] = [Math.floor(station), Math.ceil(station)].map(
          (i) => chain[(anchor + i) % chain.length][axis],
        );
        const count = Math.round((from + (station % 1) * (to - from)) * perUnit[+(axis > 2)]);
        if (Math.abs(count) > 2 ** 49)
          throw new RangeError(`${owner} has the ordinate ${from}, too large for ${axis > 2 ? 'm' : 'z'}Precision`);
        return count;
      });
      const level = steps.every((count) => count === steps[0]);
      out.bits(+level, 1);
      for (const count of level ? [steps[0]] : steps) {
        out.number(layout.MEASURE, layout.zigzag(count - lastMeasures[axis]));
        lastMeasures[axis] = count;
      }
    }
  };
  /** Whether a route is all new arcs, which then need no mark each. */
  const isFresh = (route: number[]): boolean =>
    route.every((step) => step >= 0 && !stored.has(step)) && new Set(route).size === route.length;

  const writeGeometry = (geometry: Geometry | null, depth: number): void => {
    if (depth > layout.MAX_COLLECTION_DEPTH)
      throw new FormatError(`${owner} nests collections more than ${layout.MAX_COLLECTION_DEPTH} deep`);
    out.number(layout.TYPE, layout.GEOMETRY_TYPES.indexOf(geometry?.type ?? null));
    if (!geometry) return;
    const list = <T>(items: T[], write: (item: T) => void): void => {
      out.number(layout.COUNT, items.length);
      items.forEach((item) => write(item));
    };
    if (geometry.type === 'GeometryCollection') list(geometry.geometries, (member) => writeGeometry(member, depth + 1));
    else if (geometry.type === 'MultiPolygon') list(geometry.coordinates, (rings) => list(rings, writePath));
    else if (geometry.type === 'Point' || geometry.type === 'LineString') writePath();
    else list<unknown>(geometry.coordinates, writePath);
  };

  const {features, ...rest} = collection;
  out.number(layout.COUNT, features.length);
  features.forEach((feature, index) => {
    owner = nameOfFeature(feature as Feature, index);
    members.write(feature, owner);
    writeGeometry(feature.geometry, 0);
  });
  const own = {...rest, type: undefined, ...(crs && {crs: crsMember(crs)})};
  checkJson(own, 'The collection');
  return frame([own, perUnit, members.shapes, members.values], out.finish(), tolerance, grid);
}

function isSamePlace(a: Position, b: Position): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

function frame(text: layout.Text, bits: Uint8Array, tolerance: number, grid: number): Uint8Array {
  const json = new TextEncoder().encode(JSON.stringify(text));
  const bytes = new Uint8Array(layout.HEADER_BYTES + json.length + bits.length + 4);
  const view = new DataView(bytes.buffer);
  bytes.set([...layout.MAGIC, layout.VERSION]);
  view.setUint32(5, bytes.length);
  view.setFloat64(9, tolerance);
  view.setFloat64(17, grid);
  view.setUint32(25, json.length);
  bytes.set(json, layout.HEADER_BYTES);
  bytes.set(bits, layout.HEADER_BYTES + json.length);
  view.setUint32(bytes.length - 4, layout.checksum(bytes, bytes.length - 4));
  return bytes;
}
