import {reversed} from '../../geometry/plane.js';
import {polygonise} from '../../geometry/polygonise.js';
import {hasAreaOnLeft} from '../arcGeometry.js';
import type {DrawnPath, Level} from '../level.js';
import {arcOf} from '../topology.js';

/** The polygons that some rings make without the borders between them. They run the way that the geometry's own do. */
export function dissolve(level: Level, geometry: number, rings: number[], lines: number[][]): DrawnPath[][] {
  const {topology, paths, elimination} = level;
  const borders = rings.flatMap((ring) => {
    const onLeft = hasAreaOnLeft(topology, paths, ring);
    return topology.routes[ring]
      .filter((entry) => !elimination?.dissolved[arcOf(entry)])
      .map((entry) => (onLeft === entry >= 0 ? lines[arcOf(entry)] : reversed(lines[arcOf(entry)])));
  });
  const isCounterClockwise = hasAreaOnLeft(topology, paths, geometry);
  return polygonise(borders).map((polygon) =>
    polygon.map((xy) => ({path: -1, xy: isCounterClockwise ? xy : Array.from(reversed(xy))})),
  );
}
