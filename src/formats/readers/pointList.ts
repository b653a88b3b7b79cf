import {eachLine} from '../decode.js';
import {FormatError} from '../FormatError.js';
import {parseNumber} from '../numbers.js';
import {Survey} from '../survey.js';
import {parseCell, splitRow} from './cells.js';
import {COMMENT, detectLayout} from './listLayout.js';

/** What programs write for a height that is not known. */
const NO_DATA = /^-([9.]+|3276[78])$/;

export function readPointList(text: string, option?: string): Survey {
  const survey = new Survey('Points');
  const {delimiter, decimalComma, indices: places, skip, width, ...system} = detectLayout(text, option, survey);
  Object.assign(survey, system);
  const [east, north, height] = places;
  const needed = Math.max(...places) + 1;
  const bounds: number[] = [];
  let count = 0;
  const valueAt = (column: number): number => {
    if (column >= count) return NaN;
    const start = bounds[2 * column];
    const end = bounds[2 * column + 1];
    const value = decimalComma ? NaN : parseNumber(text, start, end);
    return value === value ? value : parseCell(text.slice(start, end), decimalComma);
  };
  let [unread, firstUnread, lastCell, cellBefore] = [0, 0, 0, 0];
  eachLine(text, (start, end, line) => {
    if (line <= skip) return;
    count = splitRow(text, start, end, delimiter, bounds, width ? width + 1 : needed);
    const x = valueAt(east);
    const y = valueAt(north);
    const z = valueAt(height);
    const first = text.charCodeAt(start);
    const sound = Number.isFinite(x + y);
    if (!sound || first < 48 || first > 57) {
      const row = text.slice(start, end);
      if (COMMENT.test(row))
        return sound ? survey.countWarning('Left out # point(s) in rows that start like a comment', line) : undefined;
      if (!/[^\s,;|"]/.test(row)) return;
    }
    if (end === text.length && count < needed && survey.points.length && /\d/.test(text.slice(start))) {
      throw new FormatError('The last row is cut short', line);
    }
    if (!sound) {
      firstUnread ||= line;
      unread++;
      return survey.countWarning('Left out # row(s) with no readable easting and northing', line);
    }
    // Further cells shift nothing unless a text stands before the coordinates, and fewer only among spaces.
    if (width && (count > width ? needed > 4 : count < width && delimiter === ' ')) {
      survey.countWarning(
        'Found # row(s) with more or fewer cells than the header, whose columns may be shifted',
        line,
      );
    }
    survey.addPoint(x, y, z <= -9999 && NO_DATA.test(String(z)) ? NaN : z, line);
    cellBefore = lastCell;
    lastCell = bounds[2 * count - 1] - bounds[2 * count - 2];
    if (end === text.length && bounds[2 * count - 1] === end && lastCell < cellBefore - 1) {
      survey.countWarning('The last row has no line end and a shorter last number, so the file may be cut short', line);
    }
  });
  if (unread > survey.points.length / 3) {
    throw new FormatError(
      `Most rows have no numbers in the columns ${survey.preview?.columns}: if this is a point list, set the columns option`,
      firstUnread,
    );
  }
  return survey;
}
