import type {GroupedPaths} from '../geometry/paths.js';
import {followRoute, keptArc, keptArcs} from './arcLines.js';
import type {Elimination} from './omit/elimination.js';
import {arcOf, type Topology} from './topology.js';

// Why a path is not drawn as a part of its own geometry.
export const TOO_SMALL = 1;
export const NOT_SELECTED = 2;
export const ELIMINATED = 3;

/** Features at one level of detail. */
export interface Level {
  topology: Topology;
  paths: GroupedPaths;
  /** 1 for each slot that is kept. */
  keep: Uint8Array;
  /** The arcs that paths run along, if an edit has left some unused. */
  liveArcs?: number[];
  /** For each path, 0 or the reason why it is left out. */
  omitted: Uint8Array;
  /** Each arc as x y …, if the arcs have vertices that the input has not. */
  lines?: number[][];
  /** For the ring of each island that has been joined to another ring, that ring. */
  joins?: Map<number, number>;
  elimination?: Elimination;
}

/** One line or ring of a geometry. */
export interface DrawnPath {
  /** The path that it stands for, or -1 if it is made of several. */
  path: number;
  xy: number[];
}

/** Whether a geometry is more than a choice among its own vertices, and so must be made by `redraw`. */
export function needsRedrawing({lines, elimination}: Level, geometry: number): boolean {
  return Boolean(lines ?? elimination?.gained.has(geometry));
}

/** Each arc of a level as x y …. One that no path runs along is empty. */
export function linesOf({topology, keep, lines, liveArcs}: Level): number[][] {
  if (lines || !liveArcs) return lines ?? keptArcs(topology, keep);
  const live = topology.minInnerVertices.map((): number[] => []);
  for (const arc of liveArcs) live[arc] = keptArc(topology, keep, arc);
  return live;
}

/**
 * Makes a geometry of lines or polygons from the arcs of a level.
 * @returns Its polygons, each with its shell first. A line counts as a polygon of one path.
 */
export function redraw(level: Level, geometry: number): DrawnPath[][] {
  const {topology, paths, omitted, elimination} = level;
  const drawn = elimination?.gained.get(geometry)?.filter((path) => omitted[path] === ELIMINATED) ?? [];
  for (let path = geometry; paths.geometries[path] === geometry; path++) if (!omitted[path]) drawn.push(path);

  const lines: number[][] = [];
  const polygons = new Map<number, number[]>();
  for (const path of drawn) if (shellOf(level, path) === path) polygons.set(path, [path]);
  for (const path of drawn) {
    const shell = shellOf(level, path);
    if (shell !== path && !level.joins?.has(path)) polygons.get(shell)?.push(path);
    if (level.lines) continue;
    for (const entry of topology.routes[path]) lines[arcOf(entry)] ??= keptArc(topology, level.keep, arcOf(entry));
  }

  const whole: DrawnPath[][] = [];
  const toDissolve: number[] = [];
  const hasDissolvedArc = (path: number): boolean =>
    topology.routes[path].some((entry) => elimination?.dissolved[arcOf(entry)]);
  for (const rings of polygons.values()) {
    if (elimination && rings.some(hasDissolvedArc)) for (const ring of rings) toDissolve.push(ring);
    else whole.push(rings.map((path) => ({path, xy: followRoute(topology.routes[path], level.lines ?? lines)})));
  }
  if (!elimination || !toDissolve.length) return whole;
  return elimination.dissolve(level, geometry, toDissolve, level.lines ?? lines).concat(whole);
}

/** The shell of the polygon that a ring is now a part of. */
export function shellOf({paths: {shells}, joins}: Pick<Level, 'paths' | 'joins'>, path: number): number {
  let shell = shells[path];
  for (let host = joins?.get(shell); host !== undefined; host = joins?.get(shell)) shell = shells[host];
  return shell;
}
