import {FormatError, quote} from '../FormatError.js';
import {parseUnit, type Unit} from '../units.js';

type Role = 'E' | 'N' | 'Z';

/** Names in common survey languages, without accents or punctuation. Of several columns, the earliest name here wins. */
const NAMES: Record<Role, string> = {
  E: 'easting eastings east rechtswert rechts rw ostwert ost ostlig ostning oster ita itainen est este leste oost wschod kelet восток x e longitude long lon lng laengengrad langengrad longitud',
  N: 'northing northings north hochwert hoch hw nordwert nord nordlig norr pohjoinen pohj norte noord polnoc eszak север y n latitude lat breitengrad latitud',
  Z: 'z elevation elevations elev el rl reducedlevel orthometricheight orthoheight height heights hohe hoehe hojd hojde hoyde korkeus korko hoogte altitude alt altitud altura altitudine cota cote kote quota elevacion elevacao wysokosc rzedna vyska magassag высота отметка ht hgt h ele level',
};
const GEOGRAPHIC = /^(lon|lng|la)/;
const FILLERS = /^(grid|local|utm|point|pos|position|coord|coordinate|koordinate|koord|ground|value)$/;

function wordsOf(name: string): string[] {
  return name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[øł]/g, (letter) => (letter === 'ø' ? 'o' : 'l'))
    .split(/[^\p{L}]+/u)
    .filter(Boolean);
}

function roleOfKey(key: string): Role | undefined {
  return (['E', 'N', 'Z'] as const).find((role) => NAMES[role].split(' ').includes(key));
}

/** A header's name without its unit, remarks and filler words, and the unit. */
function parseName(given: string): {key: string; unit?: Unit} {
  const name = given.slice(0, 80).replace(/([xyz])(coord)/i, '$1 $2');
  const words = wordsOf(name);
  const unitAt = (i: number): Unit | undefined =>
    [3, 2, 1].map((count) => parseUnit(words.slice(i, i + count).join(''))).find(Boolean);
  const cut = words.findIndex((word, i) => i > 0 && unitAt(i) && (word !== 'in' || i === words.length - 1));
  const bare = wordsOf(name.replace(/(?<=\S.*)[([].*/, '')).slice(0, cut < 0 ? undefined : cut);
  // "X (Nord)" and "Northing Y" say one thing twice, and the word is surer than the letter.
  const lettered = words.length <= 3 && words.some((word) => /^[xy]$/.test(word));
  const spelt = words.find((word) => lettered && !/^[xy]$/.test(word) && /[EN]/.test(roleOfKey(word) ?? ''));
  const key = spelt
    ? NAMES[roleOfKey(spelt) as Role].split(' ')[0]
    : bare.filter((word) => !FILLERS.test(word) && word !== 'in').join('');
  return {key: /^n\s*[°º.]/i.test(name) ? 'number' : key, unit: cut < 0 ? undefined : unitAt(cut)};
}

export function roleOf(name: string): Role | undefined {
  return roleOfKey(parseName(name).key);
}

/** Which columns hold easting, northing and height: -1 where none does. */
export interface Columns {
  indices: number[];
  crs?: string;
  unit?: Unit;
  heightUnit?: Unit;
}

/** The columns that a row names, if it names both plan coordinates. */
export function columnsOfHeader(cells: string[]): Columns | undefined {
  const names = cells.slice(0, 500).map(parseName);
  const keys = names.map(({key}) => key);
  const find = (choices: string): number => keys.indexOf(choices.split(' ').find((key) => keys.includes(key)) ?? '?');
  const places = [NAMES.E, NAMES.N, NAMES.Z].map(find);
  if (places[0] < 0 || places[1] < 0) return undefined;
  const [unit, , heightUnit] = places.map((place) => names[place]?.unit);
  return {
    indices: places,
    crs: GEOGRAPHIC.test(keys[places[0]]) ? 'EPSG:4326' : undefined,
    unit,
    heightUnit: heightUnit === unit ? undefined : heightUnit,
  };
}

export function columnsOfOption(option: string): Columns {
  const letters = String(option).toUpperCase();
  const places = [/[EX]/g, /[NY]/g, /[ZH]/g].map((role) =>
    letters.match(role)?.length === 1 ? letters.search(role) : -1,
  );
  if (places.includes(-1) || /[^EXNYZHPD-]/.test(letters)) {
    throw new FormatError(
      `columns must name E, N and Z once each, with P, D or - for the others, as in PNEZD, not ${quote(letters)}`,
    );
  }
  return {indices: places};
}

/** With no header: easting, northing and height, after a first column that looks like the points' names. */
export function assumeColumns(rows: number[][]): Columns {
  const isNumeric = (column: number): boolean =>
    2 * rows.filter((row) => !Number.isNaN(row[column] ?? NaN)).length > rows.length;
  const size = (column: number): number =>
    rows.map((row) => Math.abs(row[column]) || 0).sort((a, b) => a - b)[rows.length >> 1];
  const numeric = Array.from({length: Math.min(50, Math.max(...rows.map((row) => row.length)))}, (_, i) => i).filter(
    isNumeric,
  );
  const firsts = rows.map((row) => row[0]).filter((value) => !Number.isNaN(value));
  const counts = firsts.every(Number.isInteger) && new Set(firsts).size >= 0.9 * firsts.length;
  const isGrid = size(0) >= 1e5 && size(1) >= 1e5 && size(2) < 1e4;
  const named = numeric[0] === 0 && numeric.length > 3 && (firsts.length < rows.length || (counts && !isGrid));
  return {indices: numeric.slice(+named, +named + 3)};
}

export function lettersOf({indices: places}: Columns): string {
  return Array.from({length: Math.max(...places) + 1}, (_, i) => 'ENZ'[places.indexOf(i)] ?? (i ? '-' : 'P')).join('');
}
