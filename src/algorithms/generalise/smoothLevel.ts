import {distance, type Box} from '../geometry/plane.js';
import {joinPieces, smoothWithoutCrossing, stepsForFlatness} from '../smooth/smoothWithoutCrossing.js';
import type {Steps} from '../steps.js';
import {linesOf, type Level} from './level.js';

/** An arc that keeps this share of its vertices is being seen past its own detail. */
const SMOOTHED_SHARE = 0.5;
/** Under a limit, such an arc may bulge by this share of its median segment. */
const BULGE_SHARE = 0.25;

/** How a level is smoothed. */
export interface Smoothing {
  /** How far the drawn line may lie from the true curve. */
  flatness: number;
  /** Segments outside this box stay straight. */
  within: Box;
  /**
   * How far the curves of an arc that has been much thinned may lie from its segments. By default it stays straight, and
   * the curves of other arcs have no limit.
   */
  bulgeLimit?: number;
}

/** The same level with curves through its vertices. None comes to cross another. */
export function* smoothLevel(level: Level, {flatness, within, bulgeLimit}: Smoothing): Steps<Level> {
  const {arcs} = level.topology;
  const lines = linesOf(level);
  yield;
  const bulgeLimitOf = (arc: number): number => {
    const keptCount = lines[arc].length / 2;
    const count = arcs[arc + 1] - arcs[arc];
    if (!bulgeLimit) return keptCount < SMOOTHED_SHARE * count ? 0 : Infinity;
    // The ends always stay, and so say nothing of how much a short arc was thinned.
    if (keptCount < 3 || keptCount - 2 < SMOOTHED_SHARE * (count - 2)) return bulgeLimit;
    // A segment far longer than its fellows is truly straight, as a border along a parallel is.
    return Math.max(bulgeLimit, BULGE_SHARE * medianLength(lines[arc]));
  };
  const pieces = yield* smoothWithoutCrossing(lines, stepsForFlatness(flatness), within, bulgeLimitOf);
  return {...level, lines: lines.map((line, arc) => joinPieces(line, pieces[arc]))};
}

function medianLength(line: number[]): number {
  const lengths = new Float64Array(line.length / 2 - 1).map((_, i) => distance(line, i, i + 1));
  return lengths.sort()[lengths.length >> 1];
}
