// What LandXML's attributes make of a list of points.

import type {Position} from 'geojson';
import {indexPoints} from '../../algorithms/geometry/indexPoints.js';
import {norm, toPositions} from '../../algorithms/geometry/plane.js';
import type {Survey, SurveyRing} from '../survey.js';
import type {Attributes} from './xml.js';

/** The values of `DTMAttribute` that make a group of points a ring, or a line. */
const RING_KINDS = new Map<string, SurveyRing['kind']>([
  ['boundary', 'outer'],
  ['void', 'void'],
  ['drapevoid', 'void'],
  ['breakvoid', 'void'],
  ['island', 'island'],
]);
const LINE_KINDS = ['spotandbreak', 'contour'];
/** A proximity breakline's vertex means a surveyed point if that is within this share of the way to the next vertex. */
const SNAP_SHARE = 0.25;

export function dtmAttributeOf(attributes: Attributes | undefined): string | undefined {
  return attributes?.DTMAttribute?.trim().toLowerCase();
}

/** Whether a `DTMAttribute` joins points. */
export function joinsPoints(dtmAttribute = ''): boolean {
  return RING_KINDS.has(dtmAttribute) || LINE_KINDS.includes(dtmAttribute);
}

/** Adds a group of points as the ring or line that its `DTMAttribute` makes it. */
export function addJoinedPoints(survey: Survey, positions: Position[], dtmAttribute: string, line: number): void {
  const kind = RING_KINDS.get(dtmAttribute);
  if (kind && positions.length > 2) {
    survey.rings.push({
      kind,
      trims: true,
      positions: dtmAttribute === 'drapevoid' ? inPlan(positions) : positions,
      location: line,
    });
  } else {
    survey.addBreakline(positions, line);
  }
  survey.warn('joined-points', line, {kind: dtmAttribute});
}

/** The ring of a `Boundary` element. */
export function ringOf(path: Position[], {bndType, edgeTrim}: Attributes, line: number): SurveyRing {
  const trims = !/^\s*(false|0)\s*$/i.test(edgeTrim ?? '');
  // A boundary drawn in plan is exported at height 0, and one that does not trim adds no points.
  const hasHeights = trims && path.some((position) => position[2]);
  const kind = bndType === 'void' || bndType === 'island' ? bndType : 'outer';
  return {kind, trims, positions: hasHeights ? path : inPlan(path), location: line};
}

export function inPlan(path: Position[]): Position[] {
  return path.map((position) => position.slice(0, 2));
}

/** Moves the vertices of proximity breaklines onto the surveyed points beside them. The rest stay to be draped. */
export function snapToPoints(paths: Position[][], {points}: Survey): void {
  if (!paths.length) return;
  // A height of 0 may yet be left out, and draping finds a true one as well.
  const usable = toPositions(points.toArray(), 3).filter(([x, y, z]) => Number.isFinite(x + y) && z);
  if (!usable.length) return;
  const index = indexPoints(usable);
  for (const path of paths) {
    const reaches = path.map(([x, y], i) => {
      const neighbours = [path[i - 1], path[i + 1]].filter(Boolean);
      return SNAP_SHARE * Math.min(...neighbours.map(([otherX, otherY]) => norm(otherX - x, otherY - y)));
    });
    path.forEach(([x, y], i) => {
      const [nearest] = index.neighbors(x, y, 1, reaches[i]);
      if (nearest !== undefined) path[i] = usable[nearest];
    });
  }
}
