// A Delaunay triangulation fills the points' convex hull, and so spans every notch and ragged edge with triangles that
// nobody surveyed. They are peeled from the outside in, longest edge first, as for a chi-shape, but against the local
// spacing of the points rather than one length.

import FlatQueue from 'flatqueue';
import {borderEdges, edgesAround, next, previous, triangleOf} from './halfedges.js';
import {LocalSpacing} from './LocalSpacing.js';
import {BREAKLINE, OUTLINE} from './Mesh.js';
import {turnAt} from './parts.js';
import {edgeLength, type Triangulation} from './trim.js';

/** An edge is long beyond this many spacings. Among random points, hardly any inner edge is. */
const LONG_EDGE = 3;
/** A triangle is thin if its height is under a share of its outer edge, which then counts as long sooner. */
const THIN = {height: 0.15, longEdge: 1.5};
/** Lines have their points close together, and the ground between two is surveyed until its edge is this much longer. */
const BETWEEN_LINES = 3;

/** With fewer points than this, nothing can be told from their spacing. */
const MIN_POINTS = 50;
/** A survey with fewer points was shot by hand, and long edges are usual in it. Only a plain notch is peeled. */
const HAND_SURVEY_POINTS = 200;
/** The least width and mean depth of such a notch, in spacings. */
const NOTCH = {width: 5, depth: 1.2};

/** The triangles that are peeled from behind one edge of the hull. */
interface Pocket {
  /** That edge. */
  mouth: number;
  triangles: number[];
}

/**
 * Sets `dropped` for the long, thin triangles along the hull. Every point stays in some triangle, the surface stays in
 * one piece, and no breakline or ring is crossed.
 */
export function peelHull(mesh: Triangulation, dropped: Uint8Array): void {
  const pointCount = mesh.points.length / 3;
  if (pointCount < MIN_POINTS) return;
  const spacing = new LocalSpacing(mesh);
  for (const pocket of findPockets(mesh, dropped, spacing)) {
    if (pointCount < HAND_SURVEY_POINTS && !isNotch(mesh, pocket, spacing)) continue;
    for (const triangle of pocket.triangles) dropped[triangle] = 1;
  }
}

function findPockets(mesh: Triangulation, dropped: Uint8Array, spacing: LocalSpacing): Pocket[] {
  const {triangles, halfedges, flags} = mesh;
  const isOnBorder = borderPoints(mesh, dropped);
  const pockets = outerEdges(mesh, dropped).map((mouth): Pocket => ({mouth, triangles: []}));
  const longestFirst = new FlatQueue<{edge: number; pocket: Pocket}>();
  const offer = (edge: number, pocket: Pocket): void => longestFirst.push({edge, pocket}, -edgeLength(mesh, edge));
  for (const pocket of pockets) offer(pocket.mouth, pocket);
  for (let entry = longestFirst.pop(); entry; entry = longestFirst.pop()) {
    const {edge, pocket} = entry;
    // If the far corner were on the border already, it would be cut off, or the surface pinched there.
    const apex = triangles[previous(edge)];
    if (flags?.[edge] || isOnBorder[apex] || !isLong(mesh, edge, spacing)) continue;
    pocket.triangles.push(triangleOf(edge));
    isOnBorder[apex] = 1;
    for (const side of [next(edge), previous(edge)]) offer(halfedges[side], pocket);
  }
  return pockets;
}

function isLong(mesh: Triangulation, edge: number, spacing: LocalSpacing): boolean {
  const length = edgeLength(mesh, edge);
  const isThin = (2 * areaOf(mesh, triangleOf(edge))) / length < THIN.height * length;
  const corners = [edge, next(edge), previous(edge)];
  const isBetweenLines = corners.every((corner) => isOnBreakline(mesh, corner));
  const limit = (isThin ? THIN.longEdge : LONG_EDGE) * (isBetweenLines ? BETWEEN_LINES : 1);
  return corners.every((corner) => length > limit * spacing.at(corner));
}

function isOnBreakline({halfedges, flags}: Triangulation, corner: number): boolean {
  return !!flags && edgesAround(halfedges, corner).some((edge) => (flags[edge] | flags[previous(edge)]) & BREAKLINE);
}

function isNotch(mesh: Triangulation, {mouth, triangles}: Pocket, spacing: LocalSpacing): boolean {
  const local = Math.max(spacing.at(mouth), spacing.at(next(mouth)));
  const width = edgeLength(mesh, mouth);
  const area = triangles.reduce((sum, triangle) => sum + areaOf(mesh, triangle), 0);
  return width > NOTCH.width * local && area / width > NOTCH.depth * local;
}

function areaOf({points, triangles}: Triangulation, triangle: number): number {
  return turnAt(points, triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]) / 2;
}

/** 1 for each point that is on the hull, or is a corner of a dropped triangle. */
function borderPoints({points, triangles, halfedges}: Triangulation, dropped: Uint8Array): Uint8Array {
  const isOnBorder = new Uint8Array(points.length / 3);
  for (const edge of borderEdges(halfedges)) isOnBorder[triangles[edge]] = 1;
  for (let triangle = dropped.indexOf(1); triangle >= 0; triangle = dropped.indexOf(1, triangle + 1)) {
    for (let k = 0; k < 3; k++) isOnBorder[triangles[3 * triangle + k]] = 1;
  }
  return isOnBorder;
}

/** The edges of the surface that face outwards: those on the hull, and those behind triangles dropped from it. */
function outerEdges({halfedges, flags}: Triangulation, dropped: Uint8Array): number[] {
  const found: number[] = [];
  const visited = new Uint8Array(dropped.length);
  const reached = borderEdges(halfedges);
  // The list grows as it is read.
  for (const edge of reached) {
    const triangle = triangleOf(edge);
    if (!dropped[triangle]) found.push(edge);
    if (!dropped[triangle] || visited[triangle]) continue;
    visited[triangle] = 1;
    for (const side of [next(edge), previous(edge)]) {
      if (halfedges[side] >= 0 && !(flags && flags[side] & OUTLINE)) reached.push(halfedges[side]);
    }
  }
  return found;
}
