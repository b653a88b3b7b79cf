// Which two columns of a point list are its easting and northing.

import type {Box} from '../../algorithms/geometry/plane.js';
import {couldBeDegrees, looksLikeDegrees, looksLikeLatitudeFirst} from '../degrees.js';
import {isNamedHeight, MAX_HEIGHT, rankHeights, type Column} from './chooseHeight.js';
import {parseColumnName, WORD_DOUBT} from './columnNames.js';

/** A column of a point list. */
export interface ListColumn extends Column {
  index: number;
  /** Its numbers in the rows that were sampled, with NaN for text and gaps. */
  cells: number[];
}

export type Plan = [easting: ListColumn, northing: ListColumn];

/** Coordinates of a map projection are at least this large, and spread over less than their own size. */
const MIN_PROJECTED = 1e4;
/** Coordinates from the earth's centre have a Z as large as their X and Y. */
const MIN_GEOCENTRIC = MAX_HEIGHT;
const MIN_DISTINCT_IDS = 0.9;

/** The box of most of a pair's values. */
export function boxOfPlan([{values: x}, {values: y}]: Plan): Box {
  return [x.low, y.low, x.high, y.high];
}

/** The pairs of columns that a header names as easting and northing and that hold numbers, the likeliest first. */
export function namedPlans(columns: ListColumn[]): Plan[] {
  const [eastings, northings] = ['E', 'N'].map((role) =>
    columns.filter(({name, values}) => name.role === role && values.count),
  );
  const plans = eastings.flatMap((easting) => northings.map((northing): Plan => [easting, northing]));
  const fillOf = (plan: Plan): number => Math.min(...plan.map(({values}) => values.nonZero));
  const fullest = plans.reduce((max, plan) => Math.max(max, fillOf(plan)), 0);
  const isGeocentric = columns.some(({name, values}) => name.role === 'Z' && Math.abs(values.median) > MIN_GEOCENTRIC);
  const doubtOf = (plan: Plan): number => {
    const [{name: east}, {name: north}] = plan;
    const box = boxOfPlan(plan);
    const faults = [
      plan.some(({values}) => !values.varies),
      2 * fillOf(plan) < fullest,
      east.isDegrees !== north.isDegrees,
      east.isDegrees ? !couldBeDegrees(box) && !looksLikeLatitudeFirst(box) : isGeocentric || looksLikeDegrees(box),
    ];
    // Any fault in the values outweighs the names.
    return east.doubt + north.doubt + 5 * WORD_DOUBT * faults.filter(Boolean).length;
  };
  const ranked = plans.map((plan) => ({plan, doubt: doubtOf(plan)})).sort((a, b) => a.doubt - b.doubt);
  return ranked.map(({plan}) => plan);
}

/**
 * The two neighbouring columns whose values are most like coordinates, or the first of those that are equally so.
 * There is none if the header names every pair as something else.
 * @param columns Those that are mostly numbers.
 */
export function likeliestPlan(columns: ListColumn[]): Plan | undefined {
  let best: {plan: Plan; score: number} | undefined;
  for (let i = 1; i < columns.length; i++) {
    const plan: Plan = [columns[i - 1], columns[i]];
    const isNamedOtherwise = plan.some(({name: {role}}) => role && role !== 'E' && role !== 'N');
    if (isNamedOtherwise && !isRecognisable(plan)) continue;
    const score = scoreOf(plan, columns) - (isNamedOtherwise ? 2 : 0);
    if (!best || score > best.score) best = {plan, score};
  }
  return best?.plan;
}

/** Whether a pair's values alone show it to be a map's coordinates, or degrees. */
export function isRecognisable(plan: Plan): boolean {
  const box = boxOfPlan(plan);
  const isDegrees = (looksLikeDegrees(box) || looksLikeLatitudeFirst(box)) && plan.every(isLikeDegrees);
  return (
    isDegrees ||
    plan.every(
      ({values: {low, high, spread}}) => Math.min(Math.abs(low), Math.abs(high)) > Math.max(MIN_PROJECTED, spread),
    )
  );
}

/** The columns that could give the heights. Where the header names none, the one after the plan counts as named. */
export function heightsBeside(plan: Plan, columns: ListColumn[]): ListColumn[] {
  const others = columns.filter((column) => !plan.includes(column));
  const last = Math.max(plan[0].index, plan[1].index);
  const after = others.filter(({index}) => index > last);
  // Before the coordinates, a whole number is the point's own.
  const before = others.filter(
    ({index, name, values}) => index < last && (name.role || !(values.isWhole || values.rises)),
  );
  const isNamed = others.some(isNamedHeight);
  const next = isNamed ? undefined : after.find(({name, values}) => !name.role && values.count);
  const named = after.map((column) => (column === next ? {...column, name: parseColumnName('height')} : column));
  return rankHeights([...named, ...before]).map(
    ({index}) => others.find((column) => column.index === index) as ListColumn,
  );
}

function scoreOf(plan: Plan, columns: ListColumn[]): number {
  const [first, second] = plan;
  const height = heightsBeside(plan, columns).at(0);
  const after = columns.at(columns.indexOf(second) + 1);
  let score = isRecognisable(plan) ? 4 : 0;
  if (!height || Math.abs(height.values.median) > MAX_HEIGHT) score -= 8;
  else if (height.index < first.index) score -= 1;
  else if (height !== after && after && isRecognisable([second, after])) score -= 1;
  // Numbers such as 10.001 give the station and then the point. As an easting, they would make a wall of the ground.
  const couldNumberRows =
    first.index === 0 && first.values.rises && first.values.distinct >= MIN_DISTINCT_IDS * first.values.count;
  if (height && couldNumberRows && !looksLikeDegrees(boxOfPlan(plan)) && 2 * first.values.spread < height.values.spread)
    score -= 3;
  if (!first.values.varies || !second.values.varies) score -= 5;
  if (isPointNumber(first, second, columns)) score -= 3;
  return score;
}

/** Whether a column numbers the rows or codes them, and so is not the first of two coordinates. */
function isPointNumber(column: ListColumn, next: ListColumn, columns: ListColumn[]): boolean {
  const {index, values, cells} = column;
  const isDistinct = values.distinct >= MIN_DISTINCT_IDS * values.nonZero;
  // One axis of a grid counts up too, but it repeats, and the other axis stands still meanwhile.
  const standsStill = 2 * next.cells.filter((value, row) => value === next.cells[row - 1]).length >= cells.length - 1;
  const isGrid = !isDistinct && standsStill;
  const followsNumbers = columns.some((other) => other.index < index && other.values.varies);
  if (followsNumbers || isGrid) return false;
  if (values.isCounter) return true;
  // Easting and northing are written to the same precision.
  return index === 0 && (values.count < cells.length || (values.isWhole && (isDistinct || !next.values.isWhole)));
}

/** Degrees need four decimals or more, and change little across a site. Precisions and normals have the decimals only. */
function isLikeDegrees({cells, values: {median, spread}}: ListColumn): boolean {
  const isFine = cells.some((value) => Math.abs(value * 1e3 - Math.round(value * 1e3)) > 1e-6);
  return isFine && spread < Math.abs(median) / 10;
}
