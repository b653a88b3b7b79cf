import type {Label} from './Device.js';

// Sizes in the units of the glyphs' grid.
const GLYPH_WIDTH = 4;
const GLYPH_HEIGHT = 6;
/** The distance from one character of a label to the next. */
const ADVANCE = 5.1;

/** Labels narrow their glyphs by this factor. */
const CONDENSING = 0.88;
/** The height of a label's capitals, in pixels. */
const LABEL_HEIGHT = 7.5;

/** Each glyph's strokes, separated by spaces. A stroke is an x digit and a y digit for each vertex, with y up. */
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

/** A character's strokes as flat x, y lists about its centre, with y down. These machines had plain capitals only. */
export function glyphOf(character: string): number[][] {
  const capital = character.normalize('NFD')[0].toUpperCase();
  const strokes = (GLYPHS[capital] ?? GLYPHS['?']).split(' ').filter(Boolean);
  return strokes.map((stroke) =>
    Array.from(stroke, (digit, i) => (i % 2 ? GLYPH_HEIGHT / 2 - Number(digit) : Number(digit) - GLYPH_WIDTH / 2)),
  );
}

/** A label as strokes in the drawing's pixels. */
export function strokesOfLabel({text, x, y, angle}: Label): number[][] {
  const cos = (Math.cos(angle) * LABEL_HEIGHT) / GLYPH_HEIGHT;
  const sin = (Math.sin(angle) * LABEL_HEIGHT) / GLYPH_HEIGHT;
  const characters = [...text];
  return characters.flatMap((character, index) => {
    const offset = ADVANCE * (index - (characters.length - 1) / 2);
    return glyphOf(character).map((stroke) => {
      const points: number[] = [];
      for (let at = 0; at < stroke.length; at += 2) {
        const along = CONDENSING * stroke[at] + offset;
        const down = stroke[at + 1];
        points.push(x + along * cos - down * sin, y + along * sin + down * cos);
      }
      return points;
    });
  });
}
