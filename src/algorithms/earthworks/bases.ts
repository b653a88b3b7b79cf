// Every kind of base is made into a surface, so that there is only one way to measure.

import type {Position} from 'geojson';
import {checkFinite} from '../checks.js';
import {padBox} from '../geometry/mapping.js';
import {areaOf, boxOf, orientation, toPositions} from '../geometry/plane.js';
import {noticeOf} from '../notices.js';
import {borderEdges, borderLoop} from '../tin/halfedges.js';
import {Tin} from '../tin/Tin.js';
import type {Boundary} from './Boundary.js';

/** What a surface is measured against. */
export type Base = Tin | number | 'rim';

/** A level or a rim ends at the boundary. There is no rim where the boundary encloses no ground. */
export function baseSurface(surface: Tin, base: Base, boundary?: Boundary): Tin | undefined {
  if (base === 'rim') return rimOf(surface, boundary);
  if (typeof base === 'number') return levelAt(base, surface, boundary);
  if (!base?.parts) throw new TypeError(`The base must be a Tin, a number or 'rim', not ${String(base)}`);
  return base;
}

function levelAt(level: number, {extent}: Tin, boundary?: Boundary): Tin {
  checkFinite('The level', level);
  // One triangle that covers the whole surface has no edge to divide the surface's own.
  const [left, bottom, right, top] = padBox(extent, 1);
  const cover = [left, bottom, 2 * right - left, bottom, left, 2 * top - bottom];
  const ring = toPositions(boundary?.xy ?? cover).map(([x, y]) => [x, y, level]);
  return Tin.fromPoints(ring, {boundary: ring});
}

/** The triangulation of the ground along a boundary. Where that has left the surface, the outer border stands in. */
function rimOf(surface: Tin, boundary?: Boundary): Tin | undefined {
  const borders = outerBorders(surface);
  const ring = boundary && toPositions(boundary.xy);
  const onSurface = ring ? surface.profile(ring).map((run) => run.map(({x, y, z}) => [x, y, z])) : [];
  const breaklines = boundary ? [...onSurface, ...borders.flatMap((border) => partsInside(border, boundary))] : borders;
  try {
    return Tin.fromPoints([], {breaklines, boundary: ring});
  } catch (error) {
    const enclosesNothing = ['too-few-points', 'collinear-points', 'nothing-inside'];
    if (enclosesNothing.includes(noticeOf(error as Error).code)) return undefined;
    throw error;
  }
}

/** The closed lines around a surface, without those around its holes. */
function outerBorders({points, triangles, halfedges}: Tin): Position[][] {
  const unvisited = new Set(borderEdges(halfedges));
  const rings: Position[][] = [];
  for (const first of unvisited) {
    const loop = borderLoop(halfedges, first);
    for (const edge of loop) unvisited.delete(edge);
    const ring = loop.map((edge) => [...points.subarray(3 * triangles[edge], 3 * triangles[edge] + 3)]);
    if (areaOf(ring.flatMap(([x, y]) => [x, y])) > 0) rings.push([...ring, ring[0]]);
  }
  return rings;
}

/** The stretches of a line's segments that are inside a boundary. */
function partsInside(line: Position[], boundary: Boundary): Position[][] {
  const {xy} = boundary;
  return line.slice(1).flatMap((to, i) => {
    const from = line[i];
    const along = (fraction: number): Position =>
      fraction === 1 ? to : from.map((value, axis) => value + fraction * (to[axis] - value));
    // A cut that the side itself falls short of only divides a stretch in two.
    const cuts = boundary.sidesNear(boxOf([...from, ...to], 3)).flatMap((side) => {
      const [ax, ay, bx, by] = xy.subarray(2 * side);
      const [start, end] = [from, to].map(([x, y]) => orientation(ax, ay, bx, by, x, y));
      return start * end < 0 ? start / (start - end) : [];
    });
    const ends = [0, ...cuts.sort((a, b) => a - b), 1];
    return ends.slice(1).flatMap((end, k) => {
      const [x, y] = along((ends[k] + end) / 2);
      return boundary.contains(x, y) ? [[along(ends[k]), along(end)]] : [];
    });
  });
}
