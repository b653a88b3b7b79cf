import type {NoticeLog} from '../../algorithms/notices.js';
import {CRS_WARNINGS} from '../../formats/crsWarnings.js';

/** The text of each warning that placing a surface can give. */
export const PLACING_WARNINGS = {
  'no-crs':
    'The survey has no CRS, so it is shown as a local grid at true size. To place it on the map, give its CRS (the projection option) or pin one known point (the anchor option)',
  'unusable-crs': "The file's CRS cannot be used: {cause}",
  'no-datum-shift':
    "The file's CRS is on an old datum, and does not give its shift to WGS 84. Unless proj4 knows that, the survey may be some hundreds of metres out",
  ...CRS_WARNINGS,
  'axes-look-swapped': 'The coordinates would suit {crs} better with easting and northing swapped',
  'converted-to-crs': 'The unit {unit} is not that of {crs}, so the coordinates were converted',
  'other-foot': 'The unit {unit} is not that of {crs}, whose own foot was taken',
  'crs-unit-taken':
    'The drawing gives its unit as {unit}, but its coordinates suit {crs} as they are, so the unit of that was taken: the unit option names another',
  'unit-of-heights-only': 'The unit {unit} was taken for the heights only, since {crs} has a unit of its own',
};

export type PlacingLog = NoticeLog<keyof typeof PLACING_WARNINGS>;
