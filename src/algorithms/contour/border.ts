import type {Tin} from '../tin/Tin.js';
import {next} from '../tin/halfedges.js';
import {cutEdge} from './isolines.js';
import {countUpTo} from './levels.js';

/** A stretch of a surface's border that lies within one band, with the surface on its left. */
export interface BorderPiece {
  /** How many levels lie at or under it. */
  band: number;
  coordinates: number[];
}

/** The border of a surface, cut wherever a contour ends on it. */
export function borderPieces({points, triangles, halfedges}: Tin, levels: number[]): BorderPiece[] {
  const pieces: BorderPiece[] = [];
  const done = new Set<number>();
  for (let first = halfedges.indexOf(-1); first >= 0; first = halfedges.indexOf(-1, first + 1)) {
    let piece: BorderPiece | undefined;
    for (let edge = first; !done.has(edge);) {
      done.add(edge);
      const [from, to] = [triangles[edge], triangles[next(edge)]];
      const [fromZ, toZ] = [points[3 * from + 2], points[3 * to + 2]];
      piece ??= {band: countUpTo(levels, fromZ), coordinates: [points[3 * from], points[3 * from + 1]]};
      const rising = toZ > fromZ;
      const [low, high] = rising ? [from, to] : [to, from];
      for (const band = countUpTo(levels, toZ); piece.band !== band;) {
        const level: number = levels[rising ? piece.band : piece.band - 1];
        const part: number = (level - points[3 * low + 2]) / (points[3 * high + 2] - points[3 * low + 2]);
        const place: number[] = [0, 1].map((axis) => cutEdge(points, low, high, part, axis));
        extend(piece.coordinates, place[0], place[1]);
        pieces.push(piece);
        piece = {band: piece.band + (rising ? 1 : -1), coordinates: place};
      }
      extend(piece.coordinates, points[3 * to], points[3 * to + 1]);
      for (edge = next(edge); halfedges[edge] >= 0;) edge = next(halfedges[edge]);
    }
    if (piece) pieces.push(piece);
  }
  return pieces.filter(({coordinates}) => coordinates.length > 2);
}

function extend(line: number[], x: number, y: number): void {
  if (line[line.length - 2] !== x || line[line.length - 1] !== y) line.push(x, y);
}
