import {clamp, norm} from '../geometry/plane.js';
import {next, previous} from './halfedges.js';
import {BREAKLINE, type Mesh} from './Mesh.js';

export interface Constraint {
  mark: number;
  /** Whether the line has no heights of its own, and so follows the ground across every edge. */
  draped: boolean;
  /** Points this near a line are on it. */
  slack: number;
  /** Told where the line's height and the surface's disagree. */
  onDisagreement?: (point: number) => void;
}

const AGREEMENT = 1e-3;

/** Makes the straight line between two points of a mesh a chain of marked edges. */
export function constrain(mesh: Mesh, start: number, end: number, constraint: Constraint): void {
  const {mark, draped, slack, onDisagreement} = constraint;
  const at = (point: number, axis: number): number => mesh.points[3 * point + axis];
  const gap = (a: number, b: number): number => norm(at(a, 0) - at(b, 0), at(a, 1) - at(b, 1));
  const ownHeight = (point: number): number =>
    at(start, 2) + ((at(end, 2) - at(start, 2)) * gap(start, point)) / gap(start, end);
  const compare = (point: number): void => {
    if (!draped && Math.abs(at(point, 2) - ownHeight(point)) > AGREEMENT) onDisagreement?.(point);
  };
  const liesOn = (point: number, from: number, to: number): boolean => {
    const length = gap(from, to);
    if (Math.abs(mesh.turn(from, to, point)) > slack * length) return false;
    return point !== from && gap(from, point) < length && gap(point, to) < length;
  };

  /** The point at which the line crosses an edge, added to the mesh unless one is there already. */
  const node = (edge: number, from: number, to: number): number => {
    const [p, q] = [mesh.triangles[edge], mesh.triangles[next(edge)]];
    const part = clamp(mesh.turn(from, to, p) / (mesh.turn(from, to, p) - mesh.turn(from, to, q)), 0, 1);
    const [x, y, z] = [0, 1, 2].map((axis) => at(p, axis) + part * (at(q, axis) - at(p, axis)));
    const quad = [p, q, mesh.triangles[previous(edge)], mesh.triangles[previous(mesh.halfedges[edge])]];
    const crossesBreakline = mesh.marks[edge] & BREAKLINE;
    const point = mesh.addPoint(x, y, z);
    if (mesh.splitEdge(edge, point)) {
      compare(point);
      if (!draped && mark === BREAKLINE) {
        mesh.points[3 * point + 2] = crossesBreakline ? (z + ownHeight(point)) / 2 : ownHeight(point);
      }
      added.push(point);
      return point;
    }
    // Rounding left no room for a new point, so one is all but there.
    const nearest = quad.filter((corner) => corner !== from && corner !== to);
    nearest.sort((a, b) => gap(a, point) - gap(b, point));
    mesh.pointCount--;
    return nearest[0];
  };

  /** Joins two points by an edge, or returns a point to go through first. */
  const join = (from: number, to: number): number | undefined => {
    const existing = mesh.between(from, to);
    const around = mesh.around(from);
    const sides = existing < 0 ? around.flatMap((edge) => [next(edge), previous(edge)]) : [];
    if (existing >= 0) sides.push(previous(existing), previous(Math.max(0, mesh.halfedges[existing])));
    const passed = sides.map((side) => mesh.triangles[side]).find((point) => liesOn(point, from, to));
    if (passed !== undefined) {
      compare(passed);
      return passed;
    }
    if (existing >= 0) return void mesh.mark(existing, mark);
    const leaving = around.find(
      (edge) =>
        mesh.turn(from, to, mesh.triangles[next(edge)]) < 0 && mesh.turn(from, to, mesh.triangles[previous(edge)]) > 0,
    );
    const crossed: [number, number][] = [];
    // A line that leaves the mesh only grazes its border, where it has nothing to hold.
    for (let edge = leaving === undefined ? -1 : next(leaving); edge >= 0 && mesh.halfedges[edge] >= 0;) {
      if (draped || mesh.marks[edge]) return node(edge, from, to);
      crossed.push([mesh.triangles[edge], mesh.triangles[next(edge)]]);
      const twin = mesh.halfedges[edge];
      const apex = mesh.triangles[previous(twin)];
      if (apex === to) return void flipAway(mesh, crossed, from, to, mark);
      const side = mesh.turn(from, to, apex);
      if (!side || liesOn(apex, from, to)) {
        compare(apex);
        return apex;
      }
      edge = side > 0 ? next(twin) : previous(twin);
    }
    return undefined;
  };

  const added: number[] = [];
  const targets = [end];
  for (let from = start, budget = 4 * mesh.edgeCount + 1000; targets.length; budget--) {
    if (!budget) throw new Error(`The lines near (${at(from, 0)}, ${at(from, 1)}) cross too closely to tell apart`);
    const to = targets[targets.length - 1];
    const through = from === to ? undefined : join(from, to);
    if (through === undefined) {
      from = to;
      targets.pop();
    } else targets.push(through);
  }
  for (const point of added) mesh.legaliseAround(point);
}

/** Flips the edges that cross a line until none does. Some crossing edge can always be flipped. */
function flipAway(mesh: Mesh, crossed: [number, number][], from: number, to: number, mark: number): void {
  const made: [number, number][] = [];
  while (crossed.length) {
    const waiting: [number, number][] = [];
    for (const ends of crossed) {
      const edge = mesh.between(...ends);
      if (!mesh.canFlip(edge)) {
        waiting.push(ends);
        continue;
      }
      mesh.flip(edge);
      const [a, b] = [mesh.triangles[edge], mesh.triangles[next(edge)]];
      (Math.sign(mesh.turn(from, to, a)) * Math.sign(mesh.turn(from, to, b)) < 0 ? waiting : made).push([a, b]);
    }
    crossed = waiting;
  }
  mesh.mark(mesh.between(from, to), mark);
  mesh.legalise(made.map((ends) => mesh.between(...ends)));
}
