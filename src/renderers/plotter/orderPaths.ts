import Flatbush from 'flatbush';
import {reversed} from '../../algorithms/geometry/plane.js';

/**
 * Saves pen travel: draws next whichever path can be started nearest, from either end or anywhere on a ring.
 * Paths that meet are joined.
 */
export function orderPaths(paths: number[][]): number[][] {
  const ordered: number[][] = [];
  const done = new Uint8Array(paths.length);
  const isRing = (path: number[]): boolean => path.length > 6 && path[0] === path.at(-2) && path[1] === path.at(-1);
  let entries = paths.flatMap((path, number) => {
    const starts = isRing(path)
      ? Array.from({length: Math.ceil((path.length - 2) / 16)}, (_, i) => 16 * i)
      : [0, path.length - 2];
    return starts.map((at) => ({number, at}));
  });
  for (let [x, y, left] = [0, 0, paths.length]; left;) {
    // Searches slow down as the index fills with paths that are done, so it is made again for each half.
    entries = entries.filter(({number}) => !done[number]);
    const index = new Flatbush(entries.length);
    for (const {number, at} of entries) index.add(paths[number][at], paths[number][at + 1]);
    index.finish();
    for (const half = left >> 1; left > half; left--) {
      const {number, at} = entries[index.neighbors(x, y, 1, Infinity, (entry) => !done[entries[entry].number])[0]];
      const given = paths[number];
      const path = !at
        ? given.slice()
        : isRing(given)
          ? [...given.slice(at), ...given.slice(2, at + 2)]
          : Array.from(reversed(given));
      done[number] = 1;
      if (!ordered.length || path[0] !== x || path[1] !== y) ordered.push(path);
      else for (const value of path.slice(2)) ordered[ordered.length - 1].push(value);
      [x, y] = path.slice(-2);
    }
  }
  return ordered;
}
