import {boxesIntersect, boxOf, norm, type Box, type FlatCoordinates} from '../geometry/plane.js';
import {LabelCollisionGrid} from './LabelCollisionGrid.js';
import {MeasuredLine} from './MeasuredLine.js';
import type {HeightField} from './SheetGround.js';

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
const MAX_SECTIONS = 3000;
/** The most by which the chord under a label may fall short of the label's width, as a fraction. */
const MAX_CROOKEDNESS = 0.09;
/** The cost of being a whole section away from the middle of a section, on the scale of crookedness. */
const OFF_CENTRE_COST = 0.02;

/** Pixels to each side of a line at which there must be no other, for it to count as alone. */
const CLEAR_SIDES = [10, -10, 18, -18, 26, -26, 34, -34, 42, -42, 50, -50];

/** A label from an earlier sheet belongs to the line of its level that passes within this many pixels. */
const MAX_DRIFT = 1;
/** On a bend, a label may also stand this share of its width to the side of its line. */
const MAX_SAG = 0.12;

/** The number on a contour. */
export interface LevelLabel {
  level: number;
  /** The x and y of the two ends of its middle line, with higher ground on the left. */
  ends: number[];
}

/** Where labels may go, and how large they are. Lengths are in pixels, but for `pixel` and the boxes. */
export interface LabelRules {
  pixel: number;
  /** Labels are placed only inside this box. */
  within: Box;
  height: number;
  /** The width of the widest label or spot height. */
  maxWidth: number;
  /** The labels of a sheet that this one follows after a pan. They stay, and no other comes into its box. */
  earlier?: {within: Box; labels: LevelLabel[]};
}

/** What holds for the labels of one line. */
export interface LineRules {
  /** In pixels. */
  textWidth: number;
  /** The stretches that are not drawn, as pairs of fractional indices. */
  hidden: number[][];
  /** If given, a label needs ground on both sides where this finds no line. */
  isClear?: (x: number, y: number) => boolean;
}

/** A position that a label's centre could take. */
interface Candidate {
  along: number;
  x: number;
  y: number;
  cost: number;
}

/** Places labels on straight stretches of contours: on the surface, and clear of each other and of what is claimed. */
export class LabelPlacer {
  readonly labels: LevelLabel[] = [];
  private readonly collisions: LabelCollisionGrid;
  /** The earlier labels whose lines have not been found yet. */
  private readonly waiting: Set<LevelLabel>;

  constructor(
    private readonly field: HeightField,
    private readonly rules: LabelRules,
  ) {
    const {pixel, within, maxWidth, earlier} = rules;
    this.collisions = new LabelCollisionGrid(2 * (maxWidth + MIN_GAP) * pixel);
    this.waiting = new Set(earlier?.labels.filter(({ends}) => boxesIntersect(boxOf(ends), within)));
    for (const {ends} of this.waiting) {
      const [ax, ay, bx, by] = ends;
      this.collisions.claim((ax + bx) / 2, (ay + by) / 2, (norm(bx - ax, by - ay) + MIN_GAP * pixel) / 2);
    }
  }

  /** Keeps labels away from a position, by a number of pixels. */
  claim(x: number, y: number, radius: number): void {
    this.collisions.claim(x, y, radius * this.rules.pixel);
  }

  /** Labels one line, and returns the stretches that the labels cover, as pairs of fractional indices. */
  place(xy: FlatCoordinates, level: number, {textWidth, hidden, isClear}: LineRules): number[][] {
    const {pixel, within} = this.rules;
    const width = (textWidth + LABEL_PADDING) * pixel;
    const box = boxOf(xy);
    if (!boxesIntersect(box, within)) return [];
    const line = new MeasuredLine(xy);
    const stations = this.findEarlier(line, level, box);
    if (norm(box[2] - box[0], box[3] - box[1]) >= MIN_LINE_SIZE * width) {
      // The line is divided into equal sections, and each gets at most one label.
      const sectionCount = Math.max(1, Math.round(line.length / (LABEL_SPACING * pixel)));
      const sectionLength = line.length / sectionCount;
      const sectionStep = Math.ceil(sectionCount / MAX_SECTIONS);
      const taken = new Set(stations.map((along) => Math.floor(along / sectionLength)));
      for (let section = 0; section < sectionCount; section += sectionStep) {
        if (taken.has(section)) continue;
        const candidates = this.candidatesIn(line, section * sectionLength, sectionLength, width, isClear);
        const best = candidates.find((candidate) => this.hasRoom(line, candidate, width, hidden));
        if (!best) continue;
        this.collisions.claim(best.x, best.y, (width + MIN_GAP * pixel) / 2);
        this.labels.push({level, ends: endsOf(line, best, width)});
        stations.push(best.along);
      }
    }
    return stations.map((along) => [line.indexAt(along - width / 2), line.indexAt(along + width / 2)]);
  }

  /** Takes over the earlier labels that lie on a line, and returns their distances along it. */
  private findEarlier(line: MeasuredLine, level: number, box: Box): number[] {
    const stations: number[] = [];
    for (const label of this.waiting) {
      if (label.level !== level || !boxesIntersect(box, boxOf(label.ends))) continue;
      const [ax, ay, bx, by] = label.ends;
      const {along, offset} = line.project((ax + bx) / 2, (ay + by) / 2);
      if (offset > MAX_DRIFT * this.rules.pixel + MAX_SAG * norm(bx - ax, by - ay)) continue;
      this.waiting.delete(label);
      this.labels.push(label);
      stations.push(along);
    }
    return stations;
  }

  /** The straight enough positions in a section of a line, best first. */
  private candidatesIn(
    line: MeasuredLine,
    start: number,
    length: number,
    width: number,
    isClear: LineRules['isClear'],
  ): Candidate[] {
    const {pixel, within, earlier} = this.rules;
    // Keeping to the middle two thirds of their sections spreads the labels out.
    const margin = Math.max(width / 2 + END_MARGIN * pixel, length < line.length ? length / 6 : 0);
    const candidates: Candidate[] = [];
    for (let along = start + margin; along < start + length - margin; along += CANDIDATE_STEP * pixel) {
      const [x, y] = line.pointAt(along);
      if (!boxesIntersect([x, y, x, y], within) || (earlier && boxesIntersect([x, y, x, y], earlier.within))) continue;
      if (isClear && !isAlone(line, along, pixel, isClear)) continue;
      const crookedness = crookednessAt(line, along, width);
      const cost = crookedness + OFF_CENTRE_COST * Math.abs((along - start) / length - 0.5);
      if (crookedness < MAX_CROOKEDNESS) candidates.push({along, x, y, cost});
    }
    return candidates.sort((a, b) => a.cost - b.cost);
  }

  private hasRoom(line: MeasuredLine, candidate: Candidate, width: number, hidden: number[][]): boolean {
    const {pixel, height} = this.rules;
    if (!this.collisions.isFree(candidate.x, candidate.y, (width + MIN_GAP * pixel) / 2)) return false;
    if (line.isInStretches(candidate.along, hidden)) return false;
    // The corners of its box, and the middles of the long sides, must all be on the surface.
    const [ax, ay, bx, by] = endsOf(line, candidate, width);
    const side = (height * pixel) / 2 / norm(bx - ax, by - ay);
    const isOnSurface = (along: number, across: number): boolean =>
      this.field.elevationAt(
        ax + along * (bx - ax) - across * (by - ay),
        ay + along * (by - ay) + across * (bx - ax),
      ) !== undefined;
    return [0, 0.5, 1].every((along) => isOnSurface(along, side) && isOnSurface(along, -side));
  }
}

function isAlone(
  line: MeasuredLine,
  along: number,
  pixel: number,
  isClear: (x: number, y: number) => boolean,
): boolean {
  const [x, y] = line.pointAt(along);
  const [aheadX, aheadY] = line.pointAt(along + pixel);
  return CLEAR_SIDES.every((side) => isClear(x - side * (aheadY - y), y + side * (aheadX - x)));
}

/** A label sits halfway between the line and the chord across its gap. */
function endsOf(line: MeasuredLine, {along, x, y}: Candidate, width: number): number[] {
  const [ax, ay] = line.pointAt(along - width / 2);
  const [bx, by] = line.pointAt(along + width / 2);
  const shiftX = (x - (ax + bx) / 2) / 2;
  const shiftY = (y - (ay + by) / 2) / 2;
  return [ax + shiftX, ay + shiftY, bx + shiftX, by + shiftY];
}

/** How much a stretch of a line bends: 0 if it is straight, and 1 if it returns to its start. */
function crookednessAt(line: MeasuredLine, centre: number, length: number): number {
  const [ax, ay] = line.pointAt(centre - length / 2);
  const [bx, by] = line.pointAt(centre + length / 2);
  return 1 - norm(bx - ax, by - ay) / length;
}
