import type {Box} from '../geometry/plane.js';
import {joinPieces, smoothWithoutCrossing, stepsForFlatness} from '../smooth/smoothWithoutCrossing.js';
import type {Steps} from '../steps.js';
import {linesOf, type Level} from './level.js';

/** An arc that keeps this share of its vertices is being seen past its own detail. */
const SMOOTHED_SHARE = 0.5;

/** How a level is smoothed. */
export interface Smoothing {
  /** How far the drawn line may lie from the true curve. */
  flatness: number;
  /** Segments outside this box stay straight. */
  within: Box;
  /** Whether every arc is smoothed, rather than only those that are seen past their own detail. */
  everywhere: boolean;
}

/** The same level with curves through its vertices. None comes to cross another. */
export function* smoothLevel(level: Level, {flatness, within, everywhere}: Smoothing): Steps<Level> {
  const {arcs} = level.topology;
  const lines = linesOf(level);
  yield;
  const isCoarse = (arc: number): boolean =>
    !everywhere && lines[arc].length / 2 < SMOOTHED_SHARE * (arcs[arc + 1] - arcs[arc]);
  const pieces = yield* smoothWithoutCrossing(lines, stepsForFlatness(flatness), within, isCoarse);
  return {...level, lines: lines.map((line, arc) => joinPieces(line, pieces[arc]))};
}
