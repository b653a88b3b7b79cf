import type {FlatCoordinates} from './plane.js';

/** The pieces of a line that lie in a box, by Liang-Barsky clipping. */
export function clipLine(xy: FlatCoordinates, [left, bottom, right, top]: readonly number[]): number[][] {
  const pieces: number[][] = [];
  // The piece being extended, for as long as the line stays inside.
  let piece: number[] | undefined;
  for (let at = 2; at < xy.length; at += 2) {
    const x = xy[at - 2];
    const y = xy[at - 1];
    const endX = xy[at];
    const endY = xy[at + 1];

    // Most segments lie wholly inside, or wholly beyond one side.
    if (piece && endX >= left && endX <= right && endY >= bottom && endY <= top) {
      piece.push(endX, endY);
      continue;
    }
    if ((x < left && endX < left) || (x > right && endX > right)) continue;
    if ((y < bottom && endY < bottom) || (y > top && endY > top)) continue;

    // Find the fractions of the segment at which it enters and leaves the box.
    const dx = endX - x;
    const dy = endY - y;
    let enter = 0;
    let leave = 1;
    if (dx !== 0) {
      enter = Math.max(enter, ((dx > 0 ? left : right) - x) / dx);
      leave = Math.min(leave, ((dx > 0 ? right : left) - x) / dx);
    }
    if (dy !== 0) {
      enter = Math.max(enter, ((dy > 0 ? bottom : top) - y) / dy);
      leave = Math.min(leave, ((dy > 0 ? top : bottom) - y) / dy);
    }
    // The comparison is negated so that NaN counts as a miss.
    if (!(enter <= leave)) continue;

    if (!piece) {
      piece = [x + enter * dx, y + enter * dy];
      pieces.push(piece);
    }
    if (leave < 1) {
      piece.push(x + leave * dx, y + leave * dy);
      piece = undefined;
    } else {
      piece.push(endX, endY);
    }
  }
  return pieces;
}
