import type {Box} from './plane.js';

/** Finds the box of some points on a world that wraps round, where the narrowest may lie across its edge. */
export class WrappingBox {
  readonly box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  private lastWest = -Infinity;
  private firstEast = Infinity;

  add(x: number, y: number): void {
    const {box} = this;
    if (x < box[0]) box[0] = x;
    if (y < box[1]) box[1] = y;
    if (x > box[2]) box[2] = x;
    if (y > box[3]) box[3] = y;
    if (x < 0 && x > this.lastWest) this.lastWest = x;
    if (x >= 0 && x < this.firstEast) this.firstEast = x;
  }

  /** The x of the points nearest to the prime meridian, on its west and on its east. */
  get gap(): [number, number] {
    return [this.lastWest, this.firstEast];
  }
}

/**
 * The box that points have once those in the west are moved one world to the east, if they leave over half of the world
 * empty between them. Otherwise it is their own box.
 * @param gap See `WrappingBox`.
 */
export function joinedBox(box: Box, [lastWest, firstEast]: number[], worldWidth: number): Box {
  const emptyWidth = firstEast - lastWest;
  const crosses = emptyWidth > worldWidth / 2 && emptyWidth <= worldWidth;
  return crosses ? [firstEast, box[1], lastWest + worldWidth, box[3]] : box;
}

/** A longitude from -180 to 180. */
export function wrapLongitude(longitude: number): number {
  return Math.abs(longitude) > 180 ? longitude - 360 * Math.round(longitude / 360) : longitude;
}

/** Cuts a line whose longitudes run on past 180° or -180° into pieces that each lie within them. */
export function cutAtAntimeridian(line: number[][]): number[][][] {
  const worldOf = ([longitude]: number[]): number => Math.round(longitude / 360);
  const pieces: number[][][] = [[]];
  line.forEach((position, i) => {
    const [x, y] = position;
    const world = worldOf(position);
    if (i && worldOf(line[i - 1]) !== world) {
      const [lastX, lastY] = line[i - 1];
      const side = Math.sign(x - lastX);
      const edgeY = lastY + ((y - lastY) * (360 * world - 180 * side - lastX)) / (x - lastX);
      pieces[pieces.length - 1].push([180 * side, edgeY]);
      pieces.push([[-180 * side, edgeY]]);
    }
    pieces[pieces.length - 1].push([x - 360 * world, y]);
  });
  // A vertex exactly on the meridian can leave a piece of no length.
  const whole = pieces.filter((piece) => piece.some((position) => String(position) !== String(piece[0])));
  return whole.length ? whole : pieces.slice(0, 1);
}
