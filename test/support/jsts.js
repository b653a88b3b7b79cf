import 'jsts/org/locationtech/jts/monkey.js';
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import Flatbush from 'flatbush';
import {orient2d} from 'robust-predicates';

const reader = new GeoJSONReader(new GeometryFactory());

export const toJts = (thing) => reader.read(thing.geometry ?? thing);
export const isValid = (thing) => toJts(thing).isValid();

/** The pairs of paths, as 'i j', in which two segments cross properly. */
export function crossingPairs(paths) {
  const segments = paths.flatMap((path, owner) =>
    path.slice(1).map((to, i) => [path[i][0], path[i][1], to[0], to[1], owner]),
  );
  const pairs = new Set();
  if (!segments.length) return pairs;
  const boxOf = ([ax, ay, bx, by]) => [Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)];
  const parts = (a, b) =>
    Math.sign(orient2d(a[0], a[1], a[2], a[3], b[0], b[1])) * Math.sign(orient2d(a[0], a[1], a[2], a[3], b[2], b[3])) <
    0;
  const index = new Flatbush(segments.length);
  for (const segment of segments) index.add(...boxOf(segment));
  index.finish();
  segments.forEach((a, i) => {
    for (const j of index.search(...boxOf(a)))
      if (j > i && parts(a, segments[j]) && parts(segments[j], a)) pairs.add(`${a[4]} ${segments[j][4]}`);
  });
  return pairs;
}
