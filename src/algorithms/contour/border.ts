import {countUpTo} from '../countUpTo.js';
import type {Tin} from '../tin/Tin.js';
import {borderEdges, next} from '../tin/halfedges.js';
import {cutEdge} from './isolines.js';

/** A stretch of a surface's border that lies within one band, with the surface on its left. */
export interface BorderPiece {
  /** The number of its band, which is how many levels lie at or below it. */
  band: number;
  coordinates: number[];
}

/** The border of a surface, cut wherever a contour ends on it. */
export function borderPieces(tin: Tin, levels: number[]): BorderPiece[] {
  return borderLoops(tin.halfedges).flatMap((edges) =>
    cutLoop(
      tin.points,
      edges.map((edge) => tin.triangles[edge]),
      levels,
    ),
  );
}

/** The half-edges of the outer border and of each hole, in order around it. */
function borderLoops(halfedges: Int32Array): number[][] {
  const loops: number[][] = [];
  const visited = new Set<number>();
  for (const first of borderEdges(halfedges)) {
    const loop: number[] = [];
    let edge = first;
    while (!visited.has(edge)) {
      visited.add(edge);
      loop.push(edge);
      // Turn about the edge's end until the border is met again.
      edge = next(edge);
      while (halfedges[edge] >= 0) edge = next(halfedges[edge]);
    }
    if (loop.length) loops.push(loop);
  }
  return loops;
}

/** Cuts a ring of points, given by their numbers, wherever it passes a level. */
export function cutLoop(points: Float64Array, loop: number[], levels: number[]): BorderPiece[] {
  const start = 3 * loop[0];
  let piece = {band: countUpTo(levels, points[start + 2]), coordinates: [points[start], points[start + 1]]};
  const pieces = [piece];
  for (const [i, from] of loop.entries()) {
    const to = loop[(i + 1) % loop.length];
    const rising = points[3 * to + 2] > points[3 * from + 2];
    const low = rising ? from : to;
    const high = rising ? to : from;
    // Each level that the edge crosses ends one piece and starts the next.
    const endBand = countUpTo(levels, points[3 * to + 2]);
    while (piece.band !== endBand) {
      const level = levels[rising ? piece.band : piece.band - 1];
      const fraction = (level - points[3 * low + 2]) / (points[3 * high + 2] - points[3 * low + 2]);
      const x = cutEdge(points, low, high, fraction, 0);
      const y = cutEdge(points, low, high, fraction, 1);
      appendDistinct(piece.coordinates, x, y);
      piece = {band: piece.band + (rising ? 1 : -1), coordinates: [x, y]};
      pieces.push(piece);
    }
    appendDistinct(piece.coordinates, points[3 * to], points[3 * to + 1]);
  }
  return pieces.filter(({coordinates}) => coordinates.length > 2);
}

function appendDistinct(line: number[], x: number, y: number): void {
  if (line[line.length - 2] !== x || line[line.length - 1] !== y) line.push(x, y);
}
