// The letters in which the `columns` option gives the order of a point list's columns.

import {FormatError, quote} from '../FormatError.js';

/** The letters for easting, northing and height. */
const ROLE_LETTERS = [/[EX]/g, /[NY]/g, /[ZH]/g];
const UNKNOWN_LETTER = /[^EXNYZHPD-]/;

/** The columns of easting, northing and height in an option such as 'PNEZD'. */
export function indicesOf(option: string): number[] {
  const letters = String(option).toUpperCase();
  const indices = ROLE_LETTERS.map((role) => (letters.match(role)?.length === 1 ? letters.search(role) : -1));
  if (indices.includes(-1) || UNKNOWN_LETTER.test(letters)) {
    const message = `columns must name E, N and Z once each, with P, D or - for the others, as in PNEZD, not ${quote(letters)}`;
    throw new FormatError(message, undefined, {code: 'bad-option'});
  }
  return indices;
}

/** The option that names the columns of easting, northing and height. */
export function lettersOf(indices: number[]): string {
  const letters = Array.from({length: Math.max(...indices) + 1}, (_, column) => {
    const role = indices.indexOf(column);
    if (role >= 0) return 'ENZ'[role];
    return column === 0 ? 'P' : '-';
  });
  return letters.join('');
}
