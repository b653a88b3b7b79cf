import type {Notice} from '../algorithms/notices.js';

/** The text of each warning that reading a file can give. */
export const READ_WARNINGS = {
  // Any file
  'guessed-encoding':
    'The file is not {encoding}, so it was read as windows-1252: if names look wrong, set the encoding option',
  'surface-left-out': 'Left out the surface {name}. {cause}',
  'more-surfaces-left-out': 'Left out {count} more surface(s) that cannot be built',
  'own-faces': 'The file has its own faces, so boundary, holes and maxEdgeLength were not applied',

  // The finished points
  'far-points': 'Kept {count} point(s) far from all the others, which maxEdgeLength can remove',
  'far-heights': 'Kept {count} point(s) far above or below the others, which may have no real height',

  // Point lists
  'unreadable-rows': 'Left out {count} row(s) with no readable easting and northing',
  'comment-rows': 'Left out {count} point(s) in rows that start like a comment',
  'shifted-rows': 'Found {count} row(s) with more or fewer cells than the header, whose columns may be shifted',
  'short-last-row': 'The last row has no line end and a shorter last number, so the file may be cut short',

  // Meshes
  'no-faces': 'The mesh has no faces, so its vertices were triangulated',
  'free-form-surfaces': 'Left out {count} free-form surface(s)',
  'line-elements': 'Left out {count} element(s) with no area',
  'higher-order-elements': 'Took {count} higher-order element(s) by their corners alone',
  'pointers-disagree':
    'Pointers disagree in {count} place(s), where only triangles that two corners name were kept: {list}',

  other: '{text}',
};

export type ReadWarning = keyof typeof READ_WARNINGS;

/** Reports a warning, at a line or other location if it has one. */
export type Warn = (code: ReadWarning, location?: number, values?: Notice['values'], count?: number) => void;
