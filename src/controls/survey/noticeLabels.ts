// How the survey panel words warnings and errors for a person, and which of its fields mends each.

import {fillTemplate, type ErrorCode, type Notice} from '../../algorithms/notices.js';
import type {TIN_WARNINGS} from '../../algorithms/tin/warnings.js';
import {UNITS} from '../../formats/units.js';
import type {ReadWarning} from '../../formats/warnings.js';
import type {PLACING_WARNINGS} from '../../layers/surface/warnings.js';
import type {SurveyLabels} from '../labels.js';

/** The code of any warning or error that loading a surface can give. docs/warnings.md lists those of warnings. */
export type NoticeCode = ErrorCode | ReadWarning | keyof typeof TIN_WARNINGS | keyof typeof PLACING_WARNINGS;

/**
 * Texts for warnings and errors, by their codes. A text may have `{count}`, `{message}`, any of the notice's values in
 * braces, and `(s)` for an ending that only plurals take. The line is added after it. A function gives the whole text.
 */
export type NoticeLabels = Partial<Record<NoticeCode, string | ((notice: Notice) => string)>>;

/** The fields that a notice can point to, by the keys of their labels. */
export type FieldName =
  | 'columns'
  | 'layers'
  | 'classes'
  | 'band'
  | 'maxPoints'
  | 'heightProperty'
  | 'depth'
  | 'planUnit'
  | 'heightUnit'
  | 'textHeights'
  | 'keepOrigin'
  | 'keepZeroHeights'
  | 'yUp'
  | 'encoding'
  | 'maxEdgeLength'
  | 'crs';

/** The notices whose own messages name an option, in words for someone who has only the panel. */
export const PANEL_WORDS: NoticeLabels = {
  'guessed-encoding': 'The file does not say how its letters are encoded, so names may look wrong',
  'own-faces': 'The file has its own triangles, so they were not trimmed',
  'points-outside': 'Trimming the surface left {count} point(s) outside it',
  'origin-left-out': 'Left out {count} point(s) at 0, 0, far from all the others',
  'zero-heights-left-out': 'Left out {count} point(s) at height 0, far above or below the others',
  'depths-negated': 'Took {name} as depths, and made them negative heights',
  'depths-negative': 'Took {name} as depths that are negative already',
  'y-up': 'The mesh lies on its side, as if its y axis pointed up',
  'upright-mesh': 'The mesh stands on its edge, as if its y axis pointed up',
  'far-points': 'Kept {count} point(s) far from all the others',
  'default-unit': 'The drawing says that its unit is {unit}, which is often a default that nobody set',
  'crs-unit-taken':
    'The drawing says that its unit is {unit}, but it fits {crs} unconverted, so the unit of that CRS was taken',
  'converted-to-crs': 'The coordinates were converted from {unit} to the unit of {crs}',
  'no-header': 'No header names the columns, so they were guessed, with east before north',
  'unknown-header': 'The header does not say which columns are east and north, so they were guessed',
  'swapped-degrees': 'The columns are degrees, and were taken in the only order that gives a possible latitude',
  'several-coordinates': 'The positions were taken from {taken}, and not from {others}',
  'several-heights': 'Of {names}, the heights were taken from {name}',
  'unnamed-height': 'No column is named as the height of the ground, so column {column} was taken',
  'header-width': 'The header has {names} names for {cells} columns, so they may not match',
  'hidden-objects': 'Left out {count} frozen, off or invisible object(s) on the layers {layers}',
  'joined-layers': 'Faces on the layers {layers} were joined into one surface',
  'small-faces': 'Left out {count} face(s) on the layers {layers}, too small to be the ground',
  'insert-heights': 'Took {count} inserted block(s) as spot heights',
  'text-heights-found': 'Found {count} point(s) at height 0 with a level written beside',
  'plan-lines': 'Left out {count} line(s) at height 0, as drawn in plan',
  'property-heights': 'Took {count} height(s) from the property {name}',
  'depths-unused': 'The heights were taken from Z, and not from the depths in {name}',
  thinned:
    'Thinned {total} points to {kept}. The surface is within {error} {symbol} in height of every one, and {rms} {symbol} as a root mean square',
  'no-ground-class':
    'No points are classed as ground, so the lowest nearby were taken. This is not a true ground model: roofs and dense vegetation remain',
  'several-bands': 'The heights were taken from the first of {bands} bands',
  'nothing-in-classes': 'The classes that are chosen have no points',
  'no-crs': 'The survey has no CRS, so it is shown as a local grid at true size. Give its CRS, or pin one known point',
  'unknown-encoding': 'The text encoding {encoding} is unknown',
  'no-columns':
    'No columns look like east, north and height in {row}. Raw angles and distances must be turned into coordinates first',
  'no-height-column': 'No column looks like heights in {row}',
  'no-height-property': 'The features have no heights, unless a property holds them',
  'nothing-on-layers': 'The layers that are shown or chosen have nothing with heights',
  'only-text-heights': 'The drawing has no heights, but {count} of its symbols have a level written beside',
  'nothing-inside': 'Trimming the surface leaves no triangle',
  'unregistered-crs': 'The CRS {crs} is not registered with this map. Give another, or pin one known point',
  'outside-crs': 'The coordinates cannot be in {crs}',
  'swapped-axes': 'The coordinates cannot be in {crs}, unless east and north are swapped',
};

const CODES_OF_FIELDS: Record<FieldName, NoticeCode[]> = {
  columns: [
    'no-header',
    'unknown-header',
    'swapped-degrees',
    'several-coordinates',
    'several-heights',
    'unnamed-height',
    'header-width',
    'no-columns',
    'no-height-column',
    'all-at-zero',
    'collinear-points',
    'axes-look-swapped',
    'swapped-axes',
  ],
  layers: [
    'hidden-objects',
    'empty-layers',
    'joined-layers',
    'faces-preferred',
    'small-faces',
    'insert-heights',
    'nothing-on-layers',
    'too-many-crossings',
  ],
  classes: ['no-ground-class', 'no-chosen-points', 'nothing-in-classes'],
  band: ['several-bands', 'no-such-band'],
  maxPoints: ['thinned'],
  heightProperty: ['property-heights', 'depths-unused', 'no-height-property', 'all-at-zero'],
  depth: ['depths-negated', 'depths-negative'],
  planUnit: [
    'default-unit',
    'crs-unit-taken',
    'converted-to-crs',
    'converted-unit',
    'conflicting-units',
    'unknown-unit',
    'unlikely-coordinates',
  ],
  heightUnit: ['unlikely-heights', 'vertical-unit'],
  textHeights: ['text-heights-found', 'only-text-heights'],
  keepOrigin: ['origin-left-out'],
  keepZeroHeights: ['zero-heights-left-out', 'plan-lines'],
  yUp: ['y-up', 'upright-mesh'],
  encoding: ['guessed-encoding'],
  maxEdgeLength: ['far-points', 'nothing-inside'],
  crs: [
    'no-crs',
    'degrees-without-crs',
    'not-degrees',
    'unlikely-crs',
    'no-epsg-code',
    'no-datum-shift',
    'unregistered-crs',
    'outside-crs',
  ],
};

/** The fields that could mend what a notice says. */
export function fieldsFor({code}: Notice): FieldName[] {
  return (Object.keys(CODES_OF_FIELDS) as FieldName[]).filter((field) =>
    CODES_OF_FIELDS[field].includes(code as NoticeCode),
  );
}

/** A notice in the panel's words. One with no label has a message that suits people and programmers alike. */
export function wordNotice(notice: Notice, labels: SurveyLabels & NoticeLabels): string {
  const {code, message, count, line, feature, file, values} = notice;
  const label = labels[code as NoticeCode];
  if (label === undefined) return message;
  if (typeof label === 'function') return label(notice);
  const unit = UNITS.find((each) => each === values.unit);
  // Other numbers, such as a column's, are not amounts.
  const amounts = code === 'thinned' && {total: values.total.toLocaleString(), kept: values.kept.toLocaleString()};
  const words = fillTemplate(label, count, {
    ...values,
    ...amounts,
    ...(unit && {unit: labels[unit]}),
    message,
    count: count.toLocaleString(),
  });
  const text = file ? fillTemplate(labels.inFile, count, {file, text: words}) : words;
  if (line !== undefined) return fillTemplate(count > 1 ? labels.fromLine : labels.atLine, count, {text, line});
  if (feature !== undefined) return fillTemplate(labels.atFeature, count, {text, feature});
  return /[.!?。]$/.test(text) ? text : `${text}.`;
}
