import {boxesMeet, boxOf, distance, norm, type Box, type FlatCoordinates} from '../geometry/plane.js';

/** Keeps lettering apart: a grid of the discs that it has claimed. */
export class LabelCollisionGrid {
  private readonly cells = new Map<string, number[][]>();

  /** @param reach No two discs together are wider than this. */
  constructor(private readonly reach: number) {}

  isFree(x: number, y: number, radius: number): boolean {
    const [column, row] = [Math.floor(x / this.reach), Math.floor(y / this.reach)];
    for (let k = 0; k < 9; k++) {
      const discs = this.cells.get(`${column + (k % 3) - 1} ${row + Math.floor(k / 3) - 1}`);
      if (discs?.some(([otherX, otherY, other]) => norm(otherX - x, otherY - y) < radius + other)) return false;
    }
    return true;
  }

  claim(x: number, y: number, radius: number): void {
    const key = `${Math.floor(x / this.reach)} ${Math.floor(y / this.reach)}`;
    this.cells.set(key, [...(this.cells.get(key) ?? []), [x, y, radius]]);
  }
}

/** Finds places along a line by their distance from its start. */
export class Ruler {
  readonly length: number;
  private readonly distances: Float64Array;

  constructor(private readonly xy: FlatCoordinates) {
    this.distances = new Float64Array(xy.length / 2);
    for (let i = 1; i < this.distances.length; i++) this.distances[i] = this.distances[i - 1] + distance(xy, i - 1, i);
    this.length = this.distances[this.distances.length - 1];
  }

  /** The vertex number, with a fraction, at a distance. */
  stationAt(along: number): number {
    const {distances} = this;
    let low = 0;
    for (let high = distances.length - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (distances[middle] <= along) low = middle;
      else high = middle;
    }
    return low + Math.min(1, (along - distances[low]) / (distances[low + 1] - distances[low]) || 0);
  }

  placeAt(along: number): [number, number] {
    return pointAtStation(this.xy, this.stationAt(along));
  }
}

export function pointAtStation(xy: FlatCoordinates, station: number): [number, number] {
  const at = 2 * Math.min(Math.floor(station), xy.length / 2 - 2);
  const part = station - at / 2;
  return [xy[at] + part * (xy[at + 2] - xy[at]), xy[at + 1] + part * (xy[at + 3] - xy[at + 1])];
}

/** The part of a line between two stations. */
export function sliceLine(xy: FlatCoordinates, from: number, to: number): number[] {
  const stretch: number[] = pointAtStation(xy, from);
  for (let i = Math.floor(from) + 1; i < to; i++) stretch.push(xy[2 * i], xy[2 * i + 1]);
  stretch.push(...pointAtStation(xy, to));
  return stretch;
}

/** In pixels, as are the distances below. */
export const LABEL_SIZE = 11;
const SPACING = 330;
const ELBOW_ROOM = 26;
const TRIAL_STEP = 9;

/** Pixels that a number takes along its line, with a little air at each end. */
export function widthOfLabel(text: string): number {
  return 0.58 * LABEL_SIZE * text.length + 7;
}

/**
 * Chooses straight stretches of a line for its number.
 * @param pixel The size of a pixel in the line's units.
 * @returns The stations at which each stretch starts and ends.
 */
export function placeLabels(
  xy: FlatCoordinates,
  text: string,
  pixel: number,
  clearing: LabelCollisionGrid,
  within: Box,
): number[][] {
  const width = widthOfLabel(text) * pixel;
  const box = boxOf(xy);
  if (!boxesMeet(box, within) || norm(box[2] - box[0], box[3] - box[1]) < 1.7 * width) return [];
  const ruler = new Ruler(xy);
  // The cap keeps a line that is millions of pixels long from being walked in full.
  const step = Math.max(TRIAL_STEP * pixel, ruler.length / 1e5);
  const windows = Math.max(1, Math.round(ruler.length / (SPACING * pixel)));
  const span = ruler.length / windows;
  const radius = width / 2 + (ELBOW_ROOM / 2) * pixel;
  const stretches: number[][] = [];
  for (let window = 0; window < windows; window += Math.ceil(step / span)) {
    const trials: {along: number; x: number; y: number; cost: number}[] = [];
    const margin = Math.max(width / 2 + 4 * pixel, windows > 1 ? span / 6 : 0);
    for (let along = window * span + margin; along < (window + 1) * span - margin; along += step) {
      const [x, y] = ruler.placeAt(along);
      if (!boxesMeet([x, y, x, y], within)) continue;
      const [ax, ay] = ruler.placeAt(along - width / 2);
      const [bx, by] = ruler.placeAt(along + width / 2);
      const crookedness = 1 - norm(bx - ax, by - ay) / width;
      const offCentre = Math.abs(along / span - window - 0.5);
      if (crookedness < 0.04) trials.push({along, x, y, cost: crookedness + 0.02 * offCentre});
    }
    const best = trials.sort((a, b) => a.cost - b.cost).find(({x, y}) => clearing.isFree(x, y, radius));
    if (!best) continue;
    clearing.claim(best.x, best.y, radius);
    stretches.push([ruler.stationAt(best.along - width / 2), ruler.stationAt(best.along + width / 2)]);
  }
  return stretches;
}

/** Short strokes on the downhill side of a line, as x y x y for each. */
export function ticksAlong(xy: FlatCoordinates, pixel: number, within: Box): number[] {
  const ruler = new Ruler(xy);
  const count = Math.min(1e4, Math.round(ruler.length / (16 * pixel)));
  const ticks: number[] = [];
  for (let i = 0; count > 2 && i < count; i++) {
    const along = ((i + 0.5) * ruler.length) / count;
    const [x, y] = ruler.placeAt(along);
    const [aheadX, aheadY] = ruler.placeAt(along + pixel);
    const scale = (3.5 * pixel) / norm(aheadX - x, aheadY - y);
    if (boxesMeet([x, y, x, y], within)) ticks.push(x, y, x + scale * (aheadY - y), y - scale * (aheadX - x));
  }
  return ticks;
}
