import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import {needsRedrawing, redraw, type Level} from '../../algorithms/generalise/level.js';
import {MeasureFinder} from '../../algorithms/generalise/MeasureFinder.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {LINE, RING} from '../../algorithms/geometry/paths.js';
import {
  ExactGeometryCollection,
  ExactLineString,
  ExactMultiLineString,
  ExactMultiPolygon,
  ExactPolygon,
} from '../exactGeometries.js';
import {eachPath, endsOf, PATH_KINDS} from './geometries.js';

/** Flat coordinates, and for each polygon, or for all the lines, where each path ends. */
interface FlatParts {
  flat: number[];
  endss: number[][];
}

/**
 * A geometry as it is at a level, which OpenLayers will not simplify again. Points and circles stay.
 * @param firstPath The number of its first path in the level.
 * @param fromView Under a user projection, the way from the level's coordinates back to the geometry's.
 */
export function rebuildGeometry(geometry: Geometry, level: Level, firstPath: number, fromView?: Mapping): Geometry {
  if (geometry instanceof GeometryCollection) {
    let path = firstPath;
    const members = geometry.getGeometriesArray().map((member) => {
      const rebuilt = rebuildGeometry(member, level, path, fromView);
      eachPath(member, () => path++);
      return rebuilt === member ? member.clone() : rebuilt;
    });
    return new ExactGeometryCollection(members);
  }
  const type = geometry.getType();
  if (PATH_KINDS[type] !== LINE && PATH_KINDS[type] !== RING) return geometry;
  const simple = geometry as SimpleGeometry;
  const isRedrawn = needsRedrawing(level, firstPath) && simple.getFlatCoordinates().length > 0;
  const {flat, endss} = isRedrawn
    ? redrawnParts(simple, level, firstPath, fromView)
    : keptParts(simple, level, firstPath);
  const layout = simple.getLayout();
  if (type === 'LineString') return new ExactLineString(flat, layout);
  if (type === 'MultiLineString') return new ExactMultiLineString(flat, layout, endss.flat());
  if (type === 'Polygon' && endss.length < 2) return new ExactPolygon(flat, layout, endss[0] ?? []);
  return new ExactMultiPolygon(flat, layout, endss);
}

/** Copies the vertices that stay from the geometry's own coordinates, so that they keep their Z and M. */
function keptParts(geometry: SimpleGeometry, level: Level, firstPath: number): FlatParts {
  const {keep, omitted, topology, paths} = level;
  const {slots, degenerate} = topology;
  const original = geometry.getFlatCoordinates();
  const stride = geometry.getStride();
  const flat: number[] = [];
  const endss: number[][] = [];
  let path = firstPath - 1;
  for (const ends of endsOf(geometry)) {
    const newEnds: number[] = [];
    for (const end of ends) {
      path++;
      const first = paths.starts[path];
      const count = paths.starts[path + 1] - first;
      if (omitted[path] || !count) continue;
      const firstValue = flat.length;
      for (let vertex = first, at = end - count * stride; at < end; vertex++, at += stride) {
        if (!degenerate[path] && (slots[vertex] < 0 || !keep[slots[vertex]])) continue;
        for (let axis = 0; axis < stride; axis++) flat.push(original[at + axis]);
      }
      // A ring may have lost its first vertex, so it is closed anew.
      if (paths.kinds[path] === RING && !degenerate[path]) {
        for (let axis = 0; axis < stride; axis++) flat.push(flat[firstValue + axis]);
      }
      newEnds.push(flat.length);
    }
    if (newEnds.length) endss.push(newEnds);
  }
  return {flat, endss};
}

/** Makes a geometry from the level's arcs. Its Z and M come from the nearest place on the original. */
function redrawnParts(geometry: SimpleGeometry, level: Level, firstPath: number, fromView?: Mapping): FlatParts {
  const measures = geometry.getStride() > 2 ? new MeasureFinder(positionsOfPaths(geometry)) : undefined;
  const isRing = level.paths.kinds[firstPath] === RING;
  let originals: number[][][] | undefined;
  const flat: number[] = [];
  const endss = redraw(level, firstPath).map((polygon) =>
    polygon.map(({path, xy}) => {
      let values = fromView ? xy.flatMap((x, at) => (at % 2 ? [] : fromView(x, xy[at + 1]))) : xy;
      if (level.topology.degenerate[path]) {
        originals ??= positionsOfPaths(geometry);
        values = originals[path - firstPath].flat();
      } else if (measures) {
        values = (isRing ? measures.ring(values) : measures.line(values, path - firstPath)).flat();
      }
      for (const value of values) flat.push(value);
      return flat.length;
    }),
  );
  return {flat, endss};
}

function positionsOfPaths(geometry: Geometry): number[][][] {
  const paths: number[][][] = [];
  eachPath(geometry, (flat, start, end, stride) => {
    const positions: number[][] = [];
    for (let at = start; at < end; at += stride) positions.push(flat.slice(at, at + stride));
    paths.push(positions);
  });
  return paths;
}
