import {RING, type GroupedPaths} from '../../geometry/paths.js';
import {boxOf, lengthOf} from '../../geometry/plane.js';
import {hasAreaOnLeft, nodesOfArcs} from '../arcGeometry.js';
import {arcOf, type Topology} from '../topology.js';

/** What an arc is a part of, which decides what may be done to it. */
export interface ArcRole {
  /** The geometries that it bounds, each named by its first path. An arc of only lines or points has none. */
  geometries: number[];
  /** The ring that it belongs to, if no other path runs along it. Otherwise -1. */
  ring: number;
  /** Whether the area of that ring's polygon lies to its left. */
  hasAreaOnLeft: boolean;
  /** Whether it is a whole ring that meets nothing else, and so has no end that must stay. */
  isCycle: boolean;
  /** Whether it is a cycle that is the shell of a polygon, and may be joined to another of its geometry. */
  isIsland: boolean;
  /** Whether it is a cycle too small to have a shape. It neither gives way nor makes others do so. */
  isSpeck: boolean;
  /** Its length as it now is. */
  length: number;
  /** Its two ends, as x y x y. */
  ends: number[];
}

/** A cycle that fits in a square of this many widths is a speck. */
const SPECK_SIZE = 2;

/**
 * @param lines Each arc as x y …, or empty if it is not drawn.
 * @param drawnBy For each path, the geometry that draws it.
 */
export function findArcRoles(
  topology: Topology,
  paths: GroupedPaths,
  lines: number[][],
  drawnBy: ArrayLike<number>,
  width: number,
): ArcRole[] {
  const {xy, arcs, routes, degenerate} = topology;
  const {nodes, degrees} = nodesOfArcs(topology, (arc) => lines[arc].length > 0);
  const roles = lines.map((line): ArcRole => ({
    geometries: [],
    ring: -1,
    hasAreaOnLeft: false,
    isCycle: false,
    isIsland: false,
    isSpeck: false,
    length: lengthOf(line),
    ends: [...line.slice(0, 2), ...line.slice(-2)],
  }));
  const uses = new Uint32Array(lines.length);
  const usesByRings = new Uint32Array(lines.length);
  routes.forEach((route, path) => {
    const isRing = paths.kinds[path] === RING && !degenerate[path];
    const onLeft = isRing && hasAreaOnLeft(topology, paths, path);
    for (const entry of route) {
      const arc = arcOf(entry);
      uses[arc]++;
      if (!isRing) continue;
      usesByRings[arc]++;
      roles[arc].geometries.push(drawnBy[path]);
      roles[arc].ring = path;
      roles[arc].hasAreaOnLeft = onLeft === entry >= 0;
    }
  });

  const {shells} = paths;
  const multiPart = new Set(shells.flatMap((shell) => (shell === drawnBy[shell] ? [] : drawnBy[shell])));
  roles.forEach((role, arc) => {
    if (uses[arc] > 1) role.ring = -1;
    const node = nodes[2 * arc];
    role.isCycle = node >= 0 && node === nodes[2 * arc + 1] && degrees[node] === 2 && usesByRings[arc] === uses[arc];
    if (!role.isCycle) return;
    const [left, bottom, right, top] = boxOf(xy, 2, 2 * arcs[arc], 2 * arcs[arc + 1]);
    role.isSpeck = Math.max(right - left, top - bottom) < SPECK_SIZE * width;
    role.isIsland = role.ring >= 0 && shells[role.ring] === role.ring && multiPart.has(role.geometries[0]);
    role.ends = [];
  });
  return roles;
}
