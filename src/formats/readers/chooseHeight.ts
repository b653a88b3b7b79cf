import type {ColumnName} from './columnNames.js';
import type {ColumnValues} from './columnValues.js';

/** A column of a point list, or a property of features. */
export interface Column {
  name: ColumnName;
  values: ColumnValues;
}

// The kinds of column that may give the heights, the likeliest first.
const HEIGHT = 0;
const DEPTH = 1;
/** The height of an antenna or the like, which follows the ground. */
const ABOVE_GROUND = 2;
const LEVEL_HEIGHT = 3;
const UNNAMED_MEASUREMENT = 4;
/** Zeros, a few pole heights or a counter, under a height's name. */
const DOUBTFUL_HEIGHT = 5;
const TOO_LARGE = 6;
const UNNAMED_NUMBER = 7;

/** No height is this large, even in millimetres on most sites. */
export const MAX_HEIGHT = 1e5;
/** A pole has a few lengths, none over this in metres or feet. */
const MAX_POLE_HEIGHT = 10;
const MAX_POLE_SETTINGS = 4;

/** The columns that could give the heights, by their names and values together, the likeliest first. */
export function rankHeights<Kind extends Column>(columns: Kind[]): Kind[] {
  const kinds = new Map(columns.map((column) => [column, kindOf(column)]));
  const candidates = columns.filter((column) => kinds.get(column) !== undefined);
  // A named column that is mostly empty or zero gives way to one that is not.
  const fullest = Math.max(...candidates.filter(isNamedHeight).map(({values}) => values.nonZero));
  const rankOf = (column: Kind): number => {
    const kind = kinds.get(column) as number;
    return 2 * column.values.nonZero < fullest ? Math.max(kind, ABOVE_GROUND) : kind;
  };
  return candidates.sort((a, b) => rankOf(a) - rankOf(b) || a.name.doubt - b.name.doubt);
}

/** Whether a column is named as the ground's height or depth. */
export function isNamedHeight({name}: Column): boolean {
  return name.role === 'Z' || name.role === 'depth';
}

export function holdsPositiveDepths({name, values}: Column): boolean {
  return name.role === 'depth' && values.median > 0;
}

/** Whether a column's values are ones that the ground could have, and say something. */
export function isTelling(column: Column): boolean {
  return (kindOf(column) ?? Infinity) <= DEPTH;
}

function kindOf({name, values}: Column): number | undefined {
  const {role, isVague} = name;
  if (!values.count || role === 'E' || role === 'N' || role === 'other') return undefined;
  if (Math.abs(values.median) > MAX_HEIGHT) return role ? TOO_LARGE : undefined;
  const varies = values.varies && !isLikePole(values);
  if (!role) return varies && isLikeHeights(values) ? UNNAMED_MEASUREMENT : UNNAMED_NUMBER;
  if (role === 'pole') return varies ? ABOVE_GROUND : undefined;
  if (!values.nonZero) return DOUBTFUL_HEIGHT;
  if (isVague && (!varies || values.isCounter)) return DOUBTFUL_HEIGHT;
  if (!values.varies) return isLikePole(values) ? DOUBTFUL_HEIGHT : LEVEL_HEIGHT;
  return role === 'Z' ? HEIGHT : DEPTH;
}

/** Codes and intensities are whole, times rise evenly, and precisions and normals are small. */
function isLikeHeights({isWhole, rises, low, high}: ColumnValues): boolean {
  return !isWhole && !rises && Math.max(-low, high) > 1;
}

function isLikePole({distinct, nonZero, low, high}: ColumnValues): boolean {
  return low > 0 && high <= MAX_POLE_HEIGHT && distinct <= MAX_POLE_SETTINGS && 2 * distinct <= nonZero;
}
