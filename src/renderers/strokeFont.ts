import type {Label} from './Device.js';

/** Each glyph's strokes, as x and y digits on a grid 4 wide and 6 high, with y up. */
const GLYPHS: Record<string, string> = {
  0: '103041453616050110',
  1: '152620 1030',
  2: '05163645440100 0040',
  3: '05163645443323 334241301001',
  4: '30360242',
  5: '460604344341301001',
  6: '36160501103041423303',
  7: '064610',
  8: '1304051636454433130201103041 4233',
  9: '10304145361605041343',
  A: '002640 1232',
  B: '00063645443303 3342413000',
  C: '4536160501103041',
  D: '00063645413000',
  E: '46060040 0333',
  F: '460600 0333',
  G: '45361605011030414323',
  H: '0006 4046 0343',
  I: '2026 1030 1636',
  J: '4641301001',
  K: '0006 4602 1340',
  L: '060040',
  M: '0006234640',
  N: '00064046',
  O: '103041453616050110',
  P: '00063645443303',
  Q: '103041453616050110 2240',
  R: '00063645443303 2340',
  S: '453616050413334241301001',
  T: '0646 2620',
  U: '060110304146',
  V: '062046',
  W: '0610233046',
  X: '0046 0640',
  Y: '062346 2320',
  Z: '06460040',
  '.': '2020',
  ',': '2110',
  "'": '2624',
  '-': '0343',
  '=': '0242 0444',
  '+': '0343 2026',
  '*': '0343 1135 1531',
  '/': '0046',
  '\\': '0640',
  '|': '2026',
  ':': '2121 2424',
  '(': '36252130',
  ')': '16252110',
  '?': '05163645442322 2020',
  ' ': '',
};

/** A character's strokes as x y …, about its centre, with y down. These machines had capitals only. */
export function glyphOf(character: string): number[][] {
  const plain = character.normalize('NFD')[0].toUpperCase();
  const strokes = (GLYPHS[plain] ?? GLYPHS['?']).split(' ').filter(Boolean);
  return strokes.map((stroke) => Array.from(stroke, (digit, i) => (i & 1 ? 3 - Number(digit) : Number(digit) - 2)));
}

/** A label as strokes, with capitals of some height. */
export function strokesOfLabel({text, x, y, angle}: Label, height: number): number[][] {
  const [cos, sin] = [(Math.cos(angle) * height) / 6, (Math.sin(angle) * height) / 6];
  const characters = [...text];
  return characters.flatMap((character, place) =>
    glyphOf(character).map((stroke) =>
      stroke.map((_, i) => {
        const along = 0.88 * stroke[i & ~1] + 5.1 * (place - (characters.length - 1) / 2);
        return i & 1 ? y + along * sin + stroke[i] * cos : x + along * cos - stroke[i + 1] * sin;
      }),
    ),
  );
}
