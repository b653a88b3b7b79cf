import {norm, RADIANS} from '../geometry/plane.js';
import {SADDLE, type SampledBoundary} from './SampledBoundary.js';

/** For each sample at which the shape has a sharp corner, the x and y of that corner. */
export type Corners = (number[] | undefined)[];

/** Straight runs of at least this many edges meet at a square corner. Shorter ones are the steps of a slope. */
const MIN_SQUARE_RUN = 3;
/** Arms to try for an oblique corner: their length, and the least turn between them that no round shape makes. */
const ARMS = [
  {edges: 12, minAngle: 52 * RADIANS},
  {edges: 24, minAngle: 28 * RADIANS},
];
/** A boundary must be this many arms long to have an oblique corner. */
const MIN_ARMS_PER_BOUNDARY = 3;
/** How far, in pixels, the midpoints of a straight arm may lie from its line. */
const MAX_ARM_RESIDUAL = 0.58;
/** Arms that point apart with a smaller sine than this between them are one straight line. */
const MIN_ARM_SINE = 0.3;
/** How far, in pixels, a corner may move from its sample towards where its arms cross. */
const MAX_CORNER_SHIFT = 0.7;
/** Within this many samples, only the sharpest turn is a corner. */
const NEIGHBOURHOOD = 16;
/** Angles that differ by less are equal. */
const ANGLE_MARGIN = 1e-9;

interface Candidate {
  /** The turn in radians, or Infinity for a square corner, which outranks any other. */
  angle: number;
  position: number[];
}

/** A line, as a point on it and a unit direction. */
interface Line {
  x: number;
  y: number;
  dx: number;
  dy: number;
}

/** Finds the sharp corners of the shape that a boundary's pixels stand for. */
export function findCorners(samples: SampledBoundary): Corners {
  const corners: Corners = new Array<undefined>(samples.size);
  const candidates = findCandidates(samples);
  for (const [sample, {angle, position}] of candidates) {
    if (angle === Infinity) {
      corners[sample] = position;
      continue;
    }
    let rivalAngle = 0;
    for (let offset = -NEIGHBOURHOOD; offset <= NEIGHBOURHOOD; offset += 2) {
      if (offset) rivalAngle = Math.max(rivalAngle, candidates.get(samples.wrap(sample + offset))?.angle ?? 0);
    }
    if (angle > rivalAngle + ANGLE_MARGIN) {
      corners[sample] = position;
    } else if (angle > rivalAngle - ANGLE_MARGIN) {
      // Equal rivals stand either side of a mirror line, and both stay where they are.
      corners[sample] = [samples.x(sample), samples.y(sample)];
    }
  }
  return corners;
}

/** The samples that could be corners, each judged alone. */
function findCandidates(samples: SampledBoundary): Map<number, Candidate> {
  const turns: number[] = [];
  for (let sample = 0; sample < samples.size; sample += 2) {
    if (samples.turnAt(sample)) turns.push(sample);
  }
  const sampleOf = (turn: number): number => turns[(turn + turns.length) % turns.length];
  const edgesAfter = (turn: number): number => samples.wrap(sampleOf(turn + 1) - sampleOf(turn)) / 2;
  /** Whether the run after a turn is the square end of a thin stroke. */
  const endsStroke = (turn: number): boolean =>
    samples.turnAt(sampleOf(turn)) === samples.turnAt(sampleOf(turn + 1)) &&
    Math.min(edgesAfter(turn - 1), edgesAfter(turn + 1)) > 1 &&
    edgesAfter(turn) < MIN_SQUARE_RUN;
  const isRectangle = turns.length === 4;

  const candidates = new Map<number, Candidate>();
  turns.forEach((sample, turn) => {
    if (samples.flags[sample] & SADDLE) return;
    const isSquare =
      isRectangle ||
      Math.min(edgesAfter(turn - 1), edgesAfter(turn)) >= MIN_SQUARE_RUN ||
      endsStroke(turn - 1) ||
      endsStroke(turn);
    const candidate = isSquare
      ? {angle: Infinity, position: [samples.x(sample), samples.y(sample)]}
      : obliqueCorner(samples, sample);
    if (candidate) candidates.set(sample, candidate);
  });
  return candidates;
}

/** The corner at a sample, if two straight arms meet there at a sharp enough angle. */
function obliqueCorner(samples: SampledBoundary, sample: number): Candidate | undefined {
  const x = samples.x(sample);
  const y = samples.y(sample);
  for (const {edges, minAngle} of ARMS) {
    if (samples.headings.length < MIN_ARMS_PER_BOUNDARY * edges) break;
    // Measure the turn between the arms' far midpoints.
    const reach = 2 * edges - 1;
    const ax = x - samples.x(sample - reach);
    const ay = y - samples.y(sample - reach);
    const bx = samples.x(sample + reach) - x;
    const by = samples.y(sample + reach) - y;
    const angle = Math.atan2(Math.abs(ax * by - ay * bx), ax * bx + ay * by);
    if (angle < minAngle) continue;

    const before = fitArm(samples, sample, -1, edges);
    const after = before && fitArm(samples, sample, 1, edges);
    if (!before || !after) continue;
    const sine = before.dx * after.dy - before.dy * after.dx;
    const cosine = before.dx * after.dx + before.dy * after.dy;
    if (Math.abs(sine) < MIN_ARM_SINE && cosine < 0) continue;

    // Move towards the point at which the arms cross, unless they are parallel.
    const along = ((after.x - before.x) * after.dy - (after.y - before.y) * after.dx) / sine;
    if (!Number.isFinite(along)) return {angle, position: [x, y]};
    const shiftX = before.x + along * before.dx - x;
    const shiftY = before.y + along * before.dy - y;
    const scale = Math.min(1, MAX_CORNER_SHIFT / norm(shiftX, shiftY));
    return {angle, position: [x + scale * shiftX, y + scale * shiftY]};
  }
  return undefined;
}

/**
 * The least-squares line through an arm's midpoints, pointing away from the corner, if they all lie near it.
 * @param direction 1 for the arm after the sample, and -1 for the one before.
 */
function fitArm(samples: SampledBoundary, sample: number, direction: number, edges: number): Line | undefined {
  let x = 0;
  let y = 0;
  let dx = 0;
  let dy = 0;
  for (let offset = 1; offset < 2 * edges; offset += 2) {
    const midpointX = samples.x(sample + direction * offset);
    const midpointY = samples.y(sample + direction * offset);
    x += midpointX;
    y += midpointY;
    dx += midpointX * (offset - edges);
    dy += midpointY * (offset - edges);
  }
  const length = norm(dx, dy);
  x /= edges;
  y /= edges;
  dx /= length;
  dy /= length;
  for (let offset = 1; offset < 2 * edges; offset += 2) {
    const midpoint = sample + direction * offset;
    const across = (samples.x(midpoint) - x) * dy - (samples.y(midpoint) - y) * dx;
    if (!(Math.abs(across) <= MAX_ARM_RESIDUAL)) return undefined;
  }
  return {x, y, dx, dy};
}
