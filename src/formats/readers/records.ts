import {eachLine} from '../text.js';
import {FormatError, quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';
import {BORDER, COORDINATE_WIDTH, INTEGER_WIDTH, POINTERS_PER_RECORD} from '../recordLayout.js';
import {Survey} from '../survey.js';

/** The column, counted from 0, after the label and three coordinates. */
const POINTERS_START = 35;
/** Columns past this held the card's sequence number. */
const RECORD_WIDTH = 70;
const SAMPLE_LENGTH = 4000;
const MAX_LISTED_DISAGREEMENTS = 12;
/** A label, three coordinates and from three to seven pointers, each in its columns. */
const RECORD = /^[ \d]{4}\d[-+ .\deE]{30}([- \d]{4}\d){3,7} *$/;
/** A line with BORDER in one of its pointer fields. */
const BORDER_RECORD = /^.{35}(.{5}){0,6}32000/m;

interface PointRecord {
  position: number[];
  pointers: number[];
  line: number;
}

/** A triangle of labels, and how many of its corners name it. */
interface NamedTriangle {
  corners: number[];
  votes: number;
  line: number;
}

interface Disagreement {
  text: string;
  line: number;
}

/** Whether most of the first lines fit `(I5, 3F10.0, 7I5)`, and one has a border mark. */
export function looksLikeRecords(text: string): boolean {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .split('\n')
    .filter((line) => line.trim());
  const fitting = lines.filter((line) => RECORD.test(line.slice(0, RECORD_WIDTH)));
  return 2 * fitting.length >= lines.length && BORDER_RECORD.test(text);
}

/** Reads Cochrane's records. A triangle is kept if at least two of its corners name it. */
export function readRecords(text: string): Survey {
  const survey = new Survey('Records');
  const points = joinContinuations(parseRecords(text));
  const indexOfLabel = new Map<number, number>();
  for (const [label, {position, line}] of points) {
    indexOfLabel.set(label, survey.addPoint(position[0], position[1], position[2], line));
  }
  const disagreements: Disagreement[] = [];
  for (const [key, {corners, votes, line}] of findTriangles(points, disagreements)) {
    if (votes < 3) disagreements.push({text: `only ${votes} of ${key} name their triangle`, line});
    if (votes < 2) continue;
    const indices = corners.map((label) => indexOfLabel.get(label) as number);
    survey.addFace(indices, line);
  }
  if (!survey.faces.length)
    throw new FormatError('The records\u2019 pointers agree on no triangle', 1, {code: 'no-ground'});
  if (disagreements.length) {
    const list = disagreements.slice(0, MAX_LISTED_DISAGREEMENTS).map(({text, line}) => `${text} (line ${line})`);
    survey.warn('pointers-disagree', disagreements[0].line, {list: list.join('; ')}, disagreements.length);
  }
  return survey;
}

/** Every record of the file, by its label. */
function parseRecords(text: string): Map<number, PointRecord> {
  const records = new Map<number, PointRecord>();
  eachLine(text, (start, end, line) => {
    const row = text.slice(start, Math.min(end, start + RECORD_WIDTH)).trimEnd();
    const isTitle = !records.size && /^\s*\p{L}/u.test(row);
    if (!row || isTitle || row.trimStart().startsWith('#')) return;
    if (row.length < POINTERS_START + INTEGER_WIDTH || row.length % INTEGER_WIDTH) {
      throw new FormatError('A record is cut short, or its fields are out of their columns', line);
    }
    const label = integerField(row, 0, line);
    if (records.has(label)) throw new FormatError(`Two records have the label ${label}`, line);
    const pointers = Array.from({length: POINTERS_PER_RECORD}, (_, i) =>
      integerField(row, POINTERS_START + INTEGER_WIDTH * i, line),
    ).filter((pointer) => pointer !== 0);
    const position = [0, 1, 2].map((axis) => coordinateField(row, INTEGER_WIDTH + COORDINATE_WIDTH * axis, line));
    records.set(label, {position, pointers, line});
  });
  return records;
}

/** As in Fortran, a blank field is 0. */
function integerField(row: string, start: number, line: number): number {
  const field = row.slice(start, start + INTEGER_WIDTH);
  const value = field.trim() ? parseNumber(field) : 0;
  if (!Number.isInteger(value)) throw fieldError(field, start, INTEGER_WIDTH, line);
  return value;
}

function coordinateField(row: string, start: number, line: number): number {
  const field = row.slice(start, start + COORDINATE_WIDTH);
  const value = parseNumber(field);
  if (!Number.isFinite(value)) throw fieldError(field, start, COORDINATE_WIDTH, line);
  return value;
}

function fieldError(field: string, start: number, width: number, line: number): FormatError {
  return new FormatError(
    `Expected a number in columns ${start + 1} to ${start + width}, but found ${quote(field)}`,
    line,
  );
}

/** One record for each point, with its whole list of pointers. */
function joinContinuations(records: Map<number, PointRecord>): Map<number, PointRecord> {
  const points = new Map<number, PointRecord>();
  const joined = new Set<number>();
  for (const [label, record] of records) {
    const pointers = record.pointers.slice();
    // Only the last continuation of a list is short and still ends in a negative pointer.
    const isLastContinuation = pointers.length < POINTERS_PER_RECORD && pointers[pointers.length - 1] < 0;
    if (joined.has(label) || isLastContinuation) continue;
    while (pointers[pointers.length - 1] < 0) {
      const nextLabel = -(pointers.pop() as number);
      if (nextLabel === label) break;
      const continuation = records.get(nextLabel);
      if (!continuation || joined.has(nextLabel)) {
        throw new FormatError(
          `Point ${label} continues in record ${nextLabel}, which is missing or used twice: the file may be cut short`,
          record.line,
        );
      }
      joined.add(nextLabel);
      pointers.push(...continuation.pointers);
    }
    points.set(label, {position: record.position, pointers, line: record.line});
  }
  return points;
}

/**
 * The triangles that each point makes with two neighbours in a row, by their sorted labels.
 * @param disagreements Receives a message for each pointer that is not returned.
 */
function findTriangles(points: Map<number, PointRecord>, disagreements: Disagreement[]): Map<string, NamedTriangle> {
  const triangles = new Map<string, NamedTriangle>();
  for (const [label, {pointers, line}] of points) {
    pointers.forEach((neighbour, i) => {
      if (neighbour === BORDER) return;
      const other = points.get(neighbour);
      if (!other) {
        throw new FormatError(
          `Point ${label} points to ${neighbour}, which has no record: the file may be cut short`,
          line,
        );
      }
      if (!other.pointers.includes(label)) {
        disagreements.push({text: `${label} points to ${neighbour}, but ${neighbour} not to ${label}`, line});
      }
      const nextNeighbour = pointers[(i + 1) % pointers.length];
      if (nextNeighbour === BORDER) return;
      const corners = [label, neighbour, nextNeighbour];
      const key = corners.toSorted().join(', ');
      triangles.set(key, {corners, line, votes: 1 + (triangles.get(key)?.votes ?? 0)});
    });
  }
  return triangles;
}
