import {boxesIntersect, boxOf, norm, type Box, type FlatCoordinates} from '../geometry/plane.js';
import type {LabelCollisionGrid} from './LabelCollisionGrid.js';
import {MeasuredLine} from './MeasuredLine.js';

/** Font size of contour labels, in pixels. */
export const LABEL_SIZE = 11;
/** Width of a digit, as a fraction of the font size. */
const DIGIT_WIDTH = 0.58;
/** Pixels of line left blank around a label, at both ends together. */
const LABEL_PADDING = 7;
/** Pixels between labels along one line. */
const LABEL_SPACING = 330;
/** The fewest pixels between any two labels. */
const MIN_GAP = 26;
/** The fewest pixels between a label and the end of its line. */
const END_MARGIN = 4;
/** A line gets no label unless the diagonal of its box is this many label widths. */
const MIN_LINE_SIZE = 1.7;

/** Pixels between the positions tried for a label. */
const CANDIDATE_STEP = 9;
/** Keeps a line that is millions of pixels long from being walked in full. */
const MAX_CANDIDATES = 1e5;
/** The most by which the chord under a label may fall short of the label's width, as a fraction. */
const MAX_CROOKEDNESS = 0.04;
/** The cost of being a whole section away from the middle of a section, on the scale of crookedness. */
const OFF_CENTRE_COST = 0.02;

/** A position that a label's centre could take. */
interface Candidate {
  along: number;
  x: number;
  y: number;
  cost: number;
}

/** Pixels that a label takes along its line. */
export function widthOfLabel(text: string): number {
  return DIGIT_WIDTH * LABEL_SIZE * text.length + LABEL_PADDING;
}

/**
 * Chooses straight stretches of a line for its labels, and claims them in a collision grid.
 * @param pixel The size of a pixel in the line's units.
 * @param within Labels are placed only inside this box.
 * @returns The fractional indices at which each stretch starts and ends.
 */
export function placeLabels(
  xy: FlatCoordinates,
  text: string,
  pixel: number,
  collisions: LabelCollisionGrid,
  within: Box,
): number[][] {
  const width = widthOfLabel(text) * pixel;
  const box = boxOf(xy);
  if (!boxesIntersect(box, within) || norm(box[2] - box[0], box[3] - box[1]) < MIN_LINE_SIZE * width) return [];

  // The line is divided into equal sections, and each gets at most one label.
  const line = new MeasuredLine(xy);
  const sectionCount = Math.max(1, Math.round(line.length / (LABEL_SPACING * pixel)));
  const sectionLength = line.length / sectionCount;
  const step = Math.max(CANDIDATE_STEP * pixel, line.length / MAX_CANDIDATES);
  const sectionStep = Math.ceil(step / sectionLength);
  // Keeping to the middle two thirds of their sections spreads the labels out.
  const margin = Math.max(width / 2 + END_MARGIN * pixel, sectionCount > 1 ? sectionLength / 6 : 0);
  const radius = width / 2 + (MIN_GAP / 2) * pixel;

  const stretches: number[][] = [];
  for (let section = 0; section < sectionCount; section += sectionStep) {
    const candidates: Candidate[] = [];
    const end = (section + 1) * sectionLength - margin;
    for (let along = section * sectionLength + margin; along < end; along += step) {
      const [x, y] = line.pointAt(along);
      if (!boxesIntersect([x, y, x, y], within)) continue;
      const crookedness = crookednessAt(line, along, width);
      const offCentre = Math.abs(along / sectionLength - section - 0.5);
      if (crookedness < MAX_CROOKEDNESS)
        candidates.push({along, x, y, cost: crookedness + OFF_CENTRE_COST * offCentre});
    }
    candidates.sort((a, b) => a.cost - b.cost);
    const best = candidates.find(({x, y}) => collisions.isFree(x, y, radius));
    if (!best) continue;
    collisions.claim(best.x, best.y, radius);
    stretches.push([line.indexAt(best.along - width / 2), line.indexAt(best.along + width / 2)]);
  }
  return stretches;
}

/** How much a stretch of a line bends: 0 if it is straight, and 1 if it returns to its start. */
function crookednessAt(line: MeasuredLine, centre: number, length: number): number {
  const [ax, ay] = line.pointAt(centre - length / 2);
  const [bx, by] = line.pointAt(centre + length / 2);
  return 1 - norm(bx - ax, by - ay) / length;
}
