import Flatbush from 'flatbush';
import {reversed} from '../../algorithms/geometry/plane.js';

/** A vertex at which the pen may start a path: the path's index, and the offset of the vertex's x. */
interface Start {
  path: number;
  offset: number;
}

/** A ring may be started at every eighth vertex, which is this many coordinates. */
const RING_START_STRIDE = 16;

/**
 * Saves pen travel: draws next whichever path can be started nearest, from either end or part way round a ring.
 * Paths that meet are joined.
 */
export function orderPaths(paths: number[][]): number[][] {
  const ordered: number[][] = [];
  const done = new Uint8Array(paths.length);
  let starts = paths.flatMap((points, path) => startOffsets(points).map((offset): Start => ({path, offset})));
  let penX = 0;
  let penY = 0;
  let remaining = paths.length;
  while (remaining > 0) {
    // Searches slow down as the index fills with paths that are done, so it is made again for each half.
    starts = starts.filter(({path}) => !done[path]);
    const index = indexStarts(starts, paths);
    const half = remaining >> 1;
    for (; remaining > half; remaining--) {
      const [nearest] = index.neighbors(penX, penY, 1, Infinity, (start) => !done[starts[start].path]);
      const {path, offset} = starts[nearest];
      const points = startingAt(paths[path], offset);
      done[path] = 1;
      const previous = ordered.at(-1);
      if (previous && points[0] === penX && points[1] === penY) {
        for (let at = 2; at < points.length; at++) previous.push(points[at]);
      } else {
        ordered.push(points);
      }
      penX = points[points.length - 2];
      penY = points[points.length - 1];
    }
  }
  return ordered;
}

function isRing(points: number[]): boolean {
  return points.length > 6 && points[0] === points.at(-2) && points[1] === points.at(-1);
}

function startOffsets(points: number[]): number[] {
  const last = points.length - 2;
  if (!isRing(points)) return [0, last];
  return Array.from({length: Math.ceil(last / RING_START_STRIDE)}, (_, i) => RING_START_STRIDE * i);
}

function indexStarts(starts: Start[], paths: number[][]): Flatbush {
  const index = new Flatbush(starts.length);
  for (const {path, offset} of starts) index.add(paths[path][offset], paths[path][offset + 1]);
  index.finish();
  return index;
}

/** A copy of a path that begins at one of its starts: a ring rotated, or a line reversed. */
function startingAt(points: number[], offset: number): number[] {
  if (offset === 0) return points.slice();
  if (isRing(points)) return [...points.slice(offset), ...points.slice(2, offset + 2)];
  return Array.from(reversed(points));
}
