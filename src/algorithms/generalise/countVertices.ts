import {redraw, type Level} from './level.js';
import {arcOf} from './topology.js';

/** The number of vertices that all the features have at a level. */
export function countVertices(level: Level): number {
  const {topology, paths, keep, omitted, lines, joins, elimination} = level;
  const {arcs, routes} = topology;
  const sizeOf = (arc: number): number => {
    if (lines) return lines[arc].length / 2;
    let size = 0;
    for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot++) size += keep[slot];
    return size;
  };
  let count = 0;
  for (let path = 0; path < routes.length; path++) {
    const geometry = paths.geometries[path];
    if (elimination?.gained.has(geometry)) {
      if (path === geometry) for (const {xy} of redraw(level, geometry).flat()) count += xy.length / 2;
    } else if (routes[path].length && !omitted[path] && !joins?.has(path)) {
      // Each arc starts where the last one ended.
      count++;
      for (const entry of routes[path]) count += sizeOf(arcOf(entry)) - 1;
    }
  }
  return count;
}
