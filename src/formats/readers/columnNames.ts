import {parseUnit, type Unit} from '../units.js';

/**
 * What a column holds: easting, northing, the ground's height, a depth, the height of something else such as a pole,
 * or nothing of the kind.
 */
export type Role = 'E' | 'N' | 'Z' | 'depth' | 'pole' | 'other';

/** What the name of a column or property says. */
export interface ColumnName {
  text: string;
  /** It is undefined for a name that is not known. */
  role?: Role;
  /** How unsure the role is. Of two columns with one role, that with less doubt is the likelier. */
  doubt: number;
  /** Whether it means longitude or latitude. */
  isDegrees: boolean;
  /** Whether it says that its degrees count to the west or south, as "Longitude (W)" does. */
  isWestOrSouth: boolean;
  /** Whether surveyors also give this name to the height of a pole. */
  isVague: boolean;
  unit?: Unit;
  /** How many of `unit` are in one of the column's own, which is 6 for fathoms. */
  unitsPerValue: number;
}

/** The doubt that a name has if it only holds a known word, or only a known letter. */
export const WORD_DOUBT = 100;
export const LETTER_DOUBT = 200;

const LONGITUDES = 'longitude long lon lng laengengrad langengrad longitud longitudine долгота laenge lange';
const LATITUDES = 'latitude lat breitengrad latitud latitudine широта breite';

/** Names in common survey languages, without accents or punctuation, the surest first. */
const NAMES = /* @__PURE__ */ Object.entries({
  E: `easting eastings east rechtswert rechts rw ostwert ost ostlig ostning oster ita itainen est este leste oost wschod kelet восток x e ${LONGITUDES}`,
  N: `northing northings north hochwert hoch hw nordwert nord nordlig norr pohjoinen pohj norte noord polnoc eszak север y n ${LATITUDES}`,
  depth:
    'depth depths sounding tiefe profondeur profundidad profundidade profondita diepte syvyys djup dybde glebokosc hloubka melyseg глубина dpt dbt',
  Z: 'z elevation elevations elev el rl reducedlevel orthometricheight orthoheight height heights hohe hoehe hojd hojde hoyde korkeus korko hoogte altitude alt alti altitud altura altitudine cota cote kote quota elevacion elevacao wysokosc rzedna vyska magassag высота отметка ht hgt h ele level contour gridcode',
}).map(([role, keys]) => ({role: role as Role, keys: keys.split(' ')}));

/** Short keys that are recognised at either end of a longer word, as in "gpslat". Those of five letters are anywhere. */
const AFFIXES = ['lat', 'lon', 'lng', 'elev', 'hohe'];
/** Words that make any name that of a precision, a difference or a raw observation, as in "Easting RMS". */
const NO_COORDINATE =
  /^(rms|sd|std|stdev|stddev|sigma|dev|deviation|err|error|acc|accuracy|prec|precision|quality|uncertainty|residual|delta|diff|offset|vel|velocity|speed|accel|gyro|normal|angle|\w*winkel|azimuth|bearing|heading|zenith|dist|distance|\w*strecke|hz|ha|va|za|hd|vd)$/;
/** Words that name something else, unless the name also has a coordinate's word, as "Point X" has. */
const OTHER_THINGS =
  /^(id|fid|objectid|no|nr|num|number|name|point|pt|punkt|index|code|desc|description|class|classification|time|timestamp|date|temp|temperature|pressure|humidity|intensity|count|sats|satellites|[phv]dop|hr|hi|th|ih)$/;
/** Words that make a height or depth that of something other than the ground. */
const NOT_GROUND =
  /^(ant|antenn\w*|pole|rod|target|instr\w*|inst|prism\w*|refle[ck]t\w*|ziel\w*|stab\w*|geoid|separation|undulation|transducer|sensor|tide|wave|tree|canopy|building|roof|text|base)$/;
const ABOVE_SEA_LEVEL = /^(ortho\w*|msl|amsl|asl)$/;
const VAGUE_HEIGHT = /^(h|ht|hgt|height|heights|hohe|hoehe|altura)$/;

/** Words that add nothing to a name, as in "Grid Easting" and "Height in m". */
const FILLER_WORDS =
  /^(grid|local|utm|point|pos|position|coord|coordinate|koordinate|koord|ground|value|in|deg|degrees|dd)$/;
/** All from a bracket on, unless the name starts with it. */
const BRACKETED_REMARK = /(?<=\S.*)[([].*/;
/** "N°" and "N." mean a point's number, not its northing. */
const NUMBER_SIGN = /^n\s*[°º.]/i;
const MAX_NAME_LENGTH = 80;

/** Reads the name of a column or property. */
export function parseColumnName(text: string): ColumnName {
  const name = text.slice(0, MAX_NAME_LENGTH);
  const words = wordsOf(name);
  const isFathoms = words.slice(1).some((word) => /^(fm|fathoms?)$/.test(word));
  const {unit, start: unitStart} = isFathoms ? {unit: 'foot' as const, start: -1} : (findUnit(words) ?? {});
  const ownWords = wordsOf(name.replace(BRACKETED_REMARK, '')).slice(0, unitStart);
  const wholeKey = ownWords.filter((word) => !FILLER_WORDS.test(word)).join('');
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));

  const match = matchBesideLetter(words) ?? matchKey(wholeKey) ?? matchKey(words.join('')) ?? matchInside(words);
  let role = match?.role ?? (has(OTHER_THINGS) ? 'other' : undefined);
  if (NUMBER_SIGN.test(name) || has(NO_COORDINATE)) role = 'other';
  if ((role === 'Z' || role === 'depth') && has(NOT_GROUND)) role = 'pole';
  if (role === 'Z' && /water ?(level|surface)/.test(words.join(' '))) role = 'pole';
  // A receiver lists its base station's position in every row.
  if ((role === 'E' || role === 'N') && words.includes('base')) role = 'other';
  const isOrthometric = role === 'Z' && has(ABOVE_SEA_LEVEL);
  const doubt = match?.doubt ?? 0;
  const isDegrees = `${LONGITUDES} ${LATITUDES}`.split(' ').includes(match?.key ?? '');
  return {
    text,
    role,
    doubt: isOrthometric ? Math.min(doubt, matchKey('orthoheight')?.doubt ?? 0) : doubt,
    isDegrees,
    isWestOrSouth: isDegrees && has(role === 'E' ? /^(w|west)$/ : /^(s|south)$/),
    isVague: !isOrthometric && VAGUE_HEIGHT.test(match?.key ?? ''),
    unit,
    unitsPerValue: isFathoms ? 6 : 1,
  };
}

interface Match {
  role: Role;
  key: string;
  doubt: number;
}

function matchKey(key: string): Match | undefined {
  const entry = NAMES.find(({keys}) => keys.includes(key));
  return entry && {role: entry.role, key, doubt: entry.keys.indexOf(key)};
}

/** The surest key within a longer name, such as "GPS_Latitude" or "Geländehöhe". */
function matchInside(words: string[]): Match | undefined {
  const holds = (word: string, key: string): boolean => {
    if (key.length > 4) return word.includes(key);
    return word === key || (AFFIXES.includes(key) && (word.startsWith(key) || word.endsWith(key)));
  };
  const matches = NAMES.flatMap(({role, keys}) =>
    keys.flatMap((key, rank) => {
      if (!words.some((word) => holds(word, key))) return [];
      return {role, key, doubt: (key.length > 2 ? WORD_DOUBT : LETTER_DOUBT) + rank};
    }),
  );
  return matches.sort((a, b) => a.doubt - b.doubt).at(0);
}

/** The words of a name, in lower case and without accents. "XCoord" and "waterDepth" are two each. */
function wordsOf(name: string): string[] {
  return name
    .replace(/([xyz])(coord)/i, '$1 $2')
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[øł]/g, (letter) => (letter === 'ø' ? 'o' : 'l'))
    .split(/[^\p{L}]+/u)
    .filter(Boolean);
}

/** The first unit after a name's first word, and the word at which it starts. */
function findUnit(words: string[]): {unit: Unit; start: number} | undefined {
  for (let start = 1; start < words.length; start++) {
    // "in" means inches only as the last word.
    if (words[start] === 'in' && start < words.length - 1) continue;
    // A unit has up to three words, as "US survey feet" has.
    for (let count = 3; count > 0; count--) {
      const unit = parseUnit(words.slice(start, start + count).join(''));
      if (unit) return {unit, start};
    }
  }
  return undefined;
}

/** "X (Nord)" and "Northing Y" name an axis twice, and the word is surer than the letter. */
function matchBesideLetter(words: string[]): Match | undefined {
  const isLetter = (word: string): boolean => word === 'x' || word === 'y';
  if (words.length > 3 || !words.some(isLetter)) return undefined;
  const matches = words.filter((word) => !isLetter(word)).map(matchKey);
  const match = matches.find((each) => each?.role === 'E' || each?.role === 'N');
  return match && {...match, doubt: 0};
}
