import FlatQueue from 'flatqueue';
import {RING, type GroupedPaths} from '../../geometry/paths.js';
import {lengthOf} from '../../geometry/plane.js';
import {forEachInSteps, type Steps} from '../../steps.js';
import {rootOf} from '../../unionFind.js';
import {areaOfRing} from '../arcGeometry.js';
import {arcOf, type Topology} from '../topology.js';
import {dissolve} from './dissolve.js';

/** Small polygons that have been merged into their neighbours. */
export interface Elimination {
  /** For each path, the geometry that draws it. */
  drawnBy: number[];
  /** For each geometry that has gained any, the rings of other geometries that it draws. */
  gained: Map<number, number[]>;
  /** Marks the arcs that now lie inside a polygon. */
  dissolved: Uint8Array;
  /** Makes polygons of rings that have such arcs. */
  dissolve: typeof dissolve;
}

/** The polygons of a coverage, each named by its shell. */
interface Coverage {
  areas: Float64Array;
  /** The polygon on the left and on the right of each arc, or -1. */
  sides: Int32Array;
}

/**
 * Merges the smallest polygon into the neighbour with which it has the longest border, again and again, until none
 * with a neighbour is under `minArea`. The order does not depend on that area, so a greater one only merges more.
 */
export function* eliminate(topology: Topology, paths: GroupedPaths, minArea: number): Steps<Elimination> {
  const coverage = yield* readCoverage(topology, paths);
  const {areas, sides} = coverage;
  const borders = measureBorders(topology, coverage, minArea);
  const parents = new Uint32Array(areas.length).map((_, polygon) => polygon);
  const queue = new FlatQueue<number>();
  for (const polygon of borders.keys()) queue.push(polygon, areas[polygon]);

  for (let count = 1; queue.length; count++) {
    const area = queue.peekValue();
    const polygon = queue.pop() as number;
    // A polygon that has grown has been queued again.
    if (area !== areas[polygon] || parents[polygon] !== polygon) continue;
    const lengths = new Map<number, number>();
    for (const [other, length] of borders.get(polygon) ?? []) {
      const neighbour = rootOf(parents, other);
      if (neighbour !== polygon) lengths.set(neighbour, (lengths.get(neighbour) ?? 0) + length);
    }
    if (!lengths.size) continue;
    const [host] = [...lengths].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
    parents[polygon] = host;
    areas[host] += area;
    if (areas[host] < minArea) {
      for (const border of lengths) borders.get(host)?.push(border);
      queue.push(host, areas[host]);
    }
    if (count % 256 === 0) yield;
  }

  const drawnBy = paths.shells.map((shell) => paths.geometries[rootOf(parents, shell)]);
  const gained = new Map<number, number[]>();
  drawnBy.forEach((geometry, path) => {
    if (geometry === paths.geometries[path]) return;
    if (!gained.has(geometry)) gained.set(geometry, []);
    gained.get(geometry)?.push(path);
  });
  const dissolved = new Uint8Array(sides.length / 2).map((_, arc) => {
    const [left, right] = [sides[2 * arc], sides[2 * arc + 1]];
    return Number(left >= 0 && right >= 0 && drawnBy[left] === drawnBy[right] && gained.has(drawnBy[left]));
  });
  return {drawnBy, gained, dissolved, dissolve};
}

function* readCoverage(topology: Topology, {kinds, shells}: GroupedPaths): Steps<Coverage> {
  const {arcs, routes, degenerate} = topology;
  const areas = new Float64Array(routes.length);
  const sides = new Int32Array(2 * (arcs.length - 1)).fill(-1);
  // Polygons that lie over one another along a border, or have a broken ring, take no part.
  const unfit = new Set<number>();
  yield* forEachInSteps(routes.length, (path) => {
    if (kinds[path] !== RING || !routes[path].length) return 0;
    const polygon = shells[path];
    const area = areaOfRing(topology, path);
    areas[polygon] += polygon === path ? Math.abs(area) : -Math.abs(area);
    if (degenerate[path]) unfit.add(polygon);
    const isOnLeft = area > 0 === (polygon === path);
    for (const entry of routes[path]) {
      const side = 2 * arcOf(entry) + Number(isOnLeft === entry < 0);
      if (sides[side] >= 0) unfit.add(polygon).add(sides[side]);
      sides[side] = polygon;
    }
    return 8 * routes[path].length;
  });
  return {areas, sides: sides.map((polygon) => (unfit.has(polygon) ? -1 : polygon))};
}

/** For each small polygon, its neighbour along each shared arc, and the length of that arc. */
function measureBorders(
  {xy, arcs}: Topology,
  {areas, sides}: Coverage,
  minArea: number,
): Map<number, [number, number][]> {
  const borders = new Map<number, [number, number][]>();
  sides.forEach((polygon, side) => {
    const neighbour = sides[side ^ 1];
    if (polygon < 0 || neighbour < 0 || areas[polygon] >= minArea) return;
    const arc = side >> 1;
    if (!borders.has(polygon)) borders.set(polygon, []);
    borders.get(polygon)?.push([neighbour, lengthOf(xy, arcs[arc], arcs[arc + 1] - 1)]);
  });
  return borders;
}
