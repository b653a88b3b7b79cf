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
    if (lines[arc].length / 2 < SMOOTHED_SHARE * (arcs[arc + 1] - arcs[arc])) return bulgeLimit ?? 0;
    // A segment far longer than its fellows is truly straight, as a border along a parallel is.
    return bulgeLimit ? Math.max(bulgeLimit, BULGE_SHARE * medianLength(lines[arc])) : Infinity;
  };
  const pieces = yield* smoothWithoutCrossing(lines, stepsForFlatness(flatness), within, bulgeLimitOf);
  return {...level, lines: lines.map((line, arc) => joinPieces(line, pieces[arc]))};
}

function medianLength(line: number[]): number {
  const lengths = new Float64Array(line.length / 2 - 1).map((_, i) => distance(line, i, i + 1));
  return lengths.sort()[lengths.length >> 1];
}
