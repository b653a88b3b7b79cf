import {parseUnit, type Unit} from '../units.js';

/** What a column holds: easting, northing or height. */
export type Role = 'E' | 'N' | 'Z';

/** A column's name reduced to the form used in NAMES, and the unit that came with it. */
export interface ColumnName {
  key: string;
  unit?: Unit;
}

export const ROLES: Role[] = ['E', 'N', 'Z'];

/** Names in common survey languages, without accents or punctuation. Of several columns, the earliest name here wins. */
const NAMES: Record<Role, string> = {
  E: 'easting eastings east rechtswert rechts rw ostwert ost ostlig ostning oster ita itainen est este leste oost wschod kelet восток x e longitude long lon lng laengengrad langengrad longitud',
  N: 'northing northings north hochwert hoch hw nordwert nord nordlig norr pohjoinen pohj norte noord polnoc eszak север y n latitude lat breitengrad latitud',
  Z: 'z elevation elevations elev el rl reducedlevel orthometricheight orthoheight height heights hohe hoehe hojd hojde hoyde korkeus korko hoogte altitude alt altitud altura altitudine cota cote kote quota elevacion elevacao wysokosc rzedna vyska magassag высота отметка ht hgt h ele level',
};

/** Words that add nothing to a name, as in "Grid Easting" and "Height in m". */
const FILLER_WORDS = /^(grid|local|utm|point|pos|position|coord|coordinate|koordinate|koord|ground|value|in)$/;
/** All from a bracket on, unless the name starts with it. */
const BRACKETED_REMARK = /(?<=\S.*)[([].*/;
/** "N°" and "N." mean a point's number, not its northing. */
const NUMBER_SIGN = /^n\s*[°º.]/i;
const MAX_NAME_LENGTH = 80;

/** The keys that name a role, the most certain first. */
export function keysOf(role: Role): string[] {
  return NAMES[role].split(' ');
}

/** What a column or property holds, to judge by its name. */
export function roleOf(name: string): Role | undefined {
  return roleOfKey(parseColumnName(name).key);
}

/** Strips a name of its unit, remarks and filler words. */
export function parseColumnName(given: string): ColumnName {
  // "XCoord" is two words.
  const name = given.slice(0, MAX_NAME_LENGTH).replace(/([xyz])(coord)/i, '$1 $2');
  const words = wordsOf(name);
  const {unit, start: unitStart} = findUnit(words) ?? {};
  if (NUMBER_SIGN.test(name)) return {key: 'number', unit};
  const role = roleBesideLetter(words);
  if (role) return {key: keysOf(role)[0], unit};
  const ownWords = wordsOf(name.replace(BRACKETED_REMARK, '')).slice(0, unitStart);
  return {key: ownWords.filter((word) => !FILLER_WORDS.test(word)).join(''), unit};
}

function roleOfKey(key: string): Role | undefined {
  return ROLES.find((role) => keysOf(role).includes(key));
}

/** The runs of letters in a name, in lower case and without accents. */
function wordsOf(name: string): string[] {
  return name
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
function roleBesideLetter(words: string[]): Role | undefined {
  const isLetter = (word: string): boolean => word === 'x' || word === 'y';
  if (words.length > 3 || !words.some(isLetter)) return undefined;
  const roles = words.filter((word) => !isLetter(word)).map(roleOfKey);
  return roles.find((role) => role === 'E' || role === 'N');
}
