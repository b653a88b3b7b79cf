import {Tin} from '../../algorithms/tin/Tin.js';
import {looksLikeLatitudeFirst} from '../degrees.js';
import {quote} from '../FormatError.js';
import type {Warn} from '../warnings.js';
import {isNamedHeight} from './chooseHeight.js';
import {boxOfPlan, heightsBeside, isRecognisable, likeliestPlan, namedPlans} from './choosePlan.js';
import type {ListColumn, Plan} from './choosePlan.js';
import {LETTER_DOUBT, WORD_DOUBT} from './columnNames.js';
import {lettersOf} from './columns.js';

const MAX_GUESSED_COLUMNS = 50;
const MAX_LISTED_NAMES = 5;
/** Ground has less than this much surface for each unit of its plan area, which is a slope of 60° everywhere. */
const MAX_STEEPNESS = 2;
/** A level sight has a zenith angle near one of these, in degrees or gons and on either face. */
const LEVEL_SIGHTS = [90, 100, 270, 300];
const MAX_SIGHT_TILT = 20;
const FULL_TURN = 400;

/**
 * Chooses the reading of a point list that its header and its values fit best, and warns of what is not certain.
 * @returns The columns of easting, northing and height, or as many of them as were found.
 * @param line That of the header or, with none, of the first point.
 */
export function chooseColumns(columns: ListColumn[], hasHeader: boolean, line: number, warn: Warn): ListColumn[] {
  const plans = namedPlans(columns);
  // A grid that was written as points may have a height such as -32767 in most of its rows.
  const isNumeric = ({values, cells}: ListColumn): boolean =>
    values.count > 0 && 2 * cells.filter(Number.isFinite).length > cells.length;
  const numeric = columns.filter(isNumeric).slice(0, MAX_GUESSED_COLUMNS);
  let plan = plans.at(0) ?? likeliestPlan(numeric);
  if (!plan) return [];
  const [height] = heightsBeside(plan, plans.length ? columns : numeric);
  if (!height) return plans.length ? plan : [];
  if (!plans.length && !couldBeGround(plan, height, hasHeader)) return [];

  const isLatitudeFirst = looksLikeLatitudeFirst(boxOfPlan(plan), height.values.spread);
  const isNorthingFirst = plan[0].name.role === 'N' || plan[1].name.role === 'E';
  if (isLatitudeFirst || isNorthingFirst) plan = [plan[1], plan[0]];
  const chosen = [...plan, height];
  const letters = lettersOf(chosen.map(({index}) => index));
  const swapped = letters.replace(/[EN]/g, (letter) => (letter === 'E' ? 'N' : 'E'));
  const isGuess = !plans.length || (plan[0].name.doubt >= LETTER_DOUBT && !isRecognisable(plan));
  if (isLatitudeFirst) warn('swapped-degrees', line, {columns: letters});
  else if (isGuess) warn(hasHeader ? 'unknown-header' : 'no-header', line, {columns: letters, swapped});
  if (plans.length) warnOfOtherPlans(plan, plans, columns, line, warn);
  if (plans.length || isNamedHeight(height)) warnOfOtherHeights(height, columns, line, warn);
  return chosen;
}

/** Whether columns that were chosen by their values alone could be a survey, and not raw observations or another table. */
function couldBeGround(plan: Plan, height: ListColumn, hasHeader: boolean): boolean {
  if (isRecognisable(plan)) return true;
  const chosen = [...plan, height];
  const isAngleOrDistance = ({values}: ListColumn): boolean => values.low >= 0 && values.median <= FULL_TURN;
  const isZenith = ({values}: ListColumn): boolean =>
    LEVEL_SIGHTS.some((level) => values.low > level - MAX_SIGHT_TILT && values.high < level + MAX_SIGHT_TILT);
  const isSuspect = hasHeader || (chosen.every(isAngleOrDistance) && plan.filter(isZenith).length === 1);
  if (!isSuspect) return true;
  const rows = height.cells.map((_, row) => chosen.map(({cells}) => cells[row]));
  try {
    const tin = Tin.fromPoints(rows.filter((row) => row.every(Number.isFinite)));
    return tin.surfaceArea < MAX_STEEPNESS * tin.planArea;
  } catch {
    // The sample spans no surface, which says nothing of the whole file.
    return true;
  }
}

function warnOfOtherPlans(plan: Plan, plans: Plan[], columns: ListColumn[], line: number, warn: Warn): void {
  const {isDegrees} = plan[0].name;
  const passedOver = columns.filter((column) => {
    const {name} = column;
    if (plan.includes(column) || (name.role !== 'E' && name.role !== 'N')) return false;
    if (isDegrees && !name.isDegrees) return name.doubt < WORD_DOUBT && !looksLikeCopy(column, plan);
    // A second grid is a choice that the user should know of. A lone "N" for the point's number is not.
    const isInAnotherPair = plans.some((other) => other.includes(column) && !other.some((each) => plan.includes(each)));
    return isInAnotherPair && name.isDegrees === isDegrees && name.doubt < LETTER_DOUBT && column.values.varies;
  });
  if (passedOver.length) warn('several-coordinates', line, {taken: listNames(plan), others: listNames(passedOver)});
}

function looksLikeCopy({values}: ListColumn, plan: Plan): boolean {
  return plan.some((column) => column.values.median === values.median);
}

function warnOfOtherHeights(height: ListColumn, columns: ListColumn[], line: number, warn: Warn): void {
  const named = columns.filter((column) => column === height || isNamedHeight(column));
  const values = {column: height.index + 1, name: quote(height.name.text)};
  if (named.length > 1) warn('several-heights', line, {...values, names: listNames(named)});
  else if (!isNamedHeight(height)) warn('unnamed-height', line, values);
}

function listNames(columns: ListColumn[]): string {
  return columns
    .slice(0, MAX_LISTED_NAMES)
    .map(({name}) => quote(name.text))
    .join(columns.length > 2 ? ', ' : ' and ');
}
