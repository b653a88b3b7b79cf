import {norm, RADIANS} from '../geometry/plane.js';
import {SADDLE, type SampledBoundary} from './SampledBoundary.js';

/** Edges in each arm, and the least turn between straight arms that long which no round shape makes. */
const OBLIQUE = [
  {arm: 12, least: 52 * RADIANS},
  {arm: 24, least: 28 * RADIANS},
];
const STRAIGHTNESS = 0.58;
/** Samples within which only the sharpest turn is a corner. */
const NEIGHBOURHOOD = 16;

/** For each sample at which a rim has a corner, where that stands. */
export type Corners = (number[] | undefined)[];

export function findCorners(rim: SampledBoundary): Corners {
  const turns: number[] = [];
  for (let sample = 0; sample < rim.size; sample += 2) if (rim.turnAt(sample)) turns.push(sample);
  const turn = (i: number): number => turns[(i + turns.length) % turns.length];
  const runAfter = (i: number): number => rim.wrap(turn(i + 1) - turn(i)) / 2;
  const endsStroke = (i: number): boolean =>
    rim.turnAt(turn(i)) === rim.turnAt(turn(i + 1)) &&
    Math.min(runAfter(i - 1), runAfter(i + 1)) > 1 &&
    runAfter(i) < 3;

  const corners: Corners = new Array<undefined>(rim.size);
  const candidates = new Map<number, {angle: number; place: number[]}>();
  turns.forEach((sample, i) => {
    if (rim.flags[sample] & SADDLE) return;
    if (turns.length === 4 || Math.min(runAfter(i - 1), runAfter(i)) > 2 || endsStroke(i - 1) || endsStroke(i)) {
      corners[sample] = [rim.x(sample), rim.y(sample)];
      candidates.set(sample, {angle: Infinity, place: []});
    } else {
      const found = obliqueCorner(rim, sample);
      if (found) candidates.set(sample, found);
    }
  });
  for (const [sample, {angle, place}] of candidates) {
    if (angle === Infinity) continue;
    let rival = 0;
    for (let offset = -NEIGHBOURHOOD; offset <= NEIGHBOURHOOD; offset += 2) {
      if (offset) rival = Math.max(rival, candidates.get(rim.wrap(sample + offset))?.angle ?? 0);
    }
    // Equal rivals stand either side of a mirror line, and both stay where they are.
    if (angle > rival - 1e-9) corners[sample] = angle > rival + 1e-9 ? place : [rim.x(sample), rim.y(sample)];
  }
  return corners;
}

function obliqueCorner(rim: SampledBoundary, sample: number): {angle: number; place: number[]} | undefined {
  const [x, y] = [rim.x(sample), rim.y(sample)];
  for (const {arm, least} of OBLIQUE) {
    if (rim.size < 6 * arm) break;
    const reach = 2 * arm - 1;
    const [ax, ay] = [x - rim.x(sample - reach), y - rim.y(sample - reach)];
    const [bx, by] = [rim.x(sample + reach) - x, rim.y(sample + reach) - y];
    const angle = Math.atan2(Math.abs(ax * by - ay * bx), ax * bx + ay * by);
    if (angle < least) continue;
    const before = straightArm(rim, sample, -1, reach);
    const after = before && straightArm(rim, sample, 1, reach);
    if (!before || !after) continue;
    const cross = before[2] * after[3] - before[3] * after[2];
    if (Math.abs(cross) < 0.3 && before[2] * after[2] + before[3] * after[3] < 0) continue;
    const along = ((after[0] - before[0]) * after[3] - (after[1] - before[1]) * after[2]) / cross;
    const [dx, dy] = [before[0] + along * before[2] - x, before[1] + along * before[3] - y];
    const scale = Math.min(1, 0.7 / norm(dx, dy));
    return {angle, place: Number.isFinite(along) ? [x + scale * dx, y + scale * dy] : [x, y]};
  }
  return undefined;
}

/** The centre and direction of the line through an arm's midpoints, if they all lie near it. */
function straightArm(rim: SampledBoundary, sample: number, way: number, reach: number): number[] | undefined {
  let [x, y, dx, dy] = [0, 0, 0, 0];
  const count = (reach + 1) / 2;
  for (let offset = 1; offset <= reach; offset += 2) {
    x += rim.x(sample + way * offset);
    y += rim.y(sample + way * offset);
    dx += rim.x(sample + way * offset) * (offset - count);
    dy += rim.y(sample + way * offset) * (offset - count);
  }
  const length = norm(dx, dy);
  [x, y, dx, dy] = [x / count, y / count, dx / length, dy / length];
  for (let offset = 1; offset <= reach; offset += 2) {
    const across = (rim.x(sample + way * offset) - x) * dy - (rim.y(sample + way * offset) - y) * dx;
    if (!(Math.abs(across) <= STRAIGHTNESS)) return undefined;
  }
  return [x, y, dx, dy];
}
