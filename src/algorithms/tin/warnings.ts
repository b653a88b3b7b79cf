import type {NoticeLog} from '../notices.js';

/** The text of each warning that building a TIN can give. */
export const TIN_WARNINGS = {
  'missing-height': 'Left out {count} point(s) with a missing height',
  'duplicate-points': 'Merged {count} duplicate point(s)',
  'conflicting-duplicates': 'Merged {count} duplicate point(s) of different height, keeping the first height given',
  'conflicting-breaklines':
    'Heights disagree at {count} place(s) where a breakline meets a point or another line: a point keeps its height, and crossing breaklines meet half-way',
  'points-outside': 'The boundary, holes or maxEdgeLength left {count} of the points outside the surface',
  'faces-without-height': 'Left out {count} face(s) at points with a missing height',
  'faces-without-area': 'Left out {count} face(s) with no plan area',
  'repeated-faces': 'Left out {count} repeated face(s)',
  'overlapping-faces': 'Found {count} face(s) that overlap a neighbour in plan, where heights are ambiguous',
};

export type TinLog = NoticeLog<keyof typeof TIN_WARNINGS>;
