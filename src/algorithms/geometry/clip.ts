import type {FlatCoordinates} from './plane.js';

/** The pieces of a line that lie in a box. */
export function clipLine(xy: FlatCoordinates, [left, bottom, right, top]: readonly number[]): number[][] {
  const pieces: number[][] = [];
  let piece: number[] | undefined;
  for (let at = 2; at < xy.length; at += 2) {
    const x = xy[at - 2];
    const y = xy[at - 1];
    const endX = xy[at];
    const endY = xy[at + 1];
    if (piece && endX >= left && endX <= right && endY >= bottom && endY <= top) {
      piece.push(endX, endY);
      continue;
    }
    if (
      (x < left && endX < left) ||
      (x > right && endX > right) ||
      (y < bottom && endY < bottom) ||
      (y > top && endY > top)
    )
      continue;
    const dx = endX - x;
    const dy = endY - y;
    const enter = Math.max(0, dx && ((dx > 0 ? left : right) - x) / dx, dy && ((dy > 0 ? bottom : top) - y) / dy);
    const leave = Math.min(1, dx ? ((dx > 0 ? right : left) - x) / dx : 1, dy ? ((dy > 0 ? top : bottom) - y) / dy : 1);
    if (!(enter <= leave)) continue;
    if (!piece) pieces.push((piece = [x + enter * dx, y + enter * dy]));
    if (leave < 1) {
      piece.push(x + leave * dx, y + leave * dy);
      piece = undefined;
    } else piece.push(endX, endY);
  }
  return pieces;
}
