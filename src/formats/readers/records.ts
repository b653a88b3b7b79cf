import {eachLine} from '../decode.js';
import {FormatError, quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';
import {Survey} from '../survey.js';

/** The pointer that stands for the outside. */
export const BORDER = 32000;
export const POINTERS_PER_RECORD = 7;

interface Card {
  place: number[];
  pointers: number[];
  line: number;
}

/** Whether most of the first lines fit `(I5, 3F10.0, 7I5)`, and one has a border mark. */
export function looksLikeRecords(text: string): boolean {
  const lines = text
    .slice(0, 4000)
    .split('\n')
    .filter((line) => line.trim());
  const fitting = lines.filter((line) => /^[ \d]{4}\d[-+ .\deE]{30}([- \d]{4}\d){3,7} *$/.test(line.slice(0, 70)));
  return 2 * fitting.length >= lines.length && /^.{35}(.{5}){0,6}32000/m.test(text);
}

/** Cochrane's records: each point with its neighbours, clockwise. */
export function readRecords(text: string): Survey {
  const survey = new Survey('Records');
  const cards = readCards(text);
  const rings = joinContinuations(cards);
  const numbers = new Map<number, number>();
  for (const label of rings.keys()) {
    const {place, line} = cards.get(label) as Card;
    numbers.set(label, survey.addPoint(place[0], place[1], place[2], line));
  }
  const votes = new Map<string, {corners: number[]; count: number; line: number}>();
  const disagreements: string[] = [];
  for (const [label, ring] of rings) {
    const {line} = cards.get(label) as Card;
    ring.forEach((neighbour, i) => {
      if (neighbour === BORDER) return;
      const back = rings.get(neighbour);
      if (!back)
        throw new FormatError(
          `Point ${label} points to ${neighbour}, which has no record: the file may be cut short`,
          line,
        );
      if (!back.includes(label))
        disagreements.push(`${label} points to ${neighbour}, but ${neighbour} not to ${label} (line ${line})`);
      const corners = [label, neighbour, ring[(i + 1) % ring.length]];
      if (corners[2] === BORDER) return;
      const key = corners.toSorted().join(', ');
      votes.set(key, {corners, line, count: 1 + (votes.get(key)?.count ?? 0)});
    });
  }
  for (const [key, {corners, count, line}] of votes) {
    if (count < 3) disagreements.push(`only ${count} of ${key} name their triangle (line ${line})`);
    if (count > 1)
      survey.addFace(
        corners.map((label) => numbers.get(label) as number),
        line,
      );
  }
  if (!survey.faces.length) throw new FormatError('The records\u2019 pointers agree on no triangle', 1);
  if (disagreements.length) {
    const listed = disagreements.slice(0, 12).join('; ');
    survey.warnings.push(
      `Pointers disagree in ${disagreements.length} places, where only triangles that two corners name were kept: ${listed}.`,
    );
  }
  return survey;
}

function readCards(text: string): Map<number, Card> {
  const cards = new Map<number, Card>();
  eachLine(text, (start, end, line) => {
    // Columns past 70 held the card's sequence number.
    const card = text.slice(start, Math.min(end, start + 70)).trimEnd();
    if (!card || card.trimStart().startsWith('#') || (!cards.size && /^\s*\p{L}/u.test(card))) return;
    if (card.length < 40 || card.length % 5)
      throw new FormatError('A record is cut short, or its fields are out of their columns', line);
    const field = (from: number, width: number): number => {
      const cell = card.slice(from, from + width);
      const value = width === 5 && !cell.trim() ? 0 : parseNumber(cell);
      if (width === 5 ? Number.isInteger(value) : Number.isFinite(value)) return value;
      throw new FormatError(
        `Expected a number in columns ${from + 1} to ${from + width}, but found ${quote(cell)}`,
        line,
      );
    };
    const label = field(0, 5);
    if (cards.has(label)) throw new FormatError(`Two records have the label ${label}`, line);
    const pointers = Array.from({length: POINTERS_PER_RECORD}, (_, i) => field(35 + 5 * i, 5)).filter(Boolean);
    cards.set(label, {place: [5, 15, 25].map((from) => field(from, 10)), pointers, line});
  });
  return cards;
}

/** Each point's whole list of neighbours. */
function joinContinuations(cards: Map<number, Card>): Map<number, number[]> {
  const rings = new Map<number, number[]>();
  const used = new Set<number>();
  for (const [label, {pointers, line}] of cards) {
    const ring = pointers.slice();
    if (used.has(label) || (ring.length < POINTERS_PER_RECORD && ring[ring.length - 1] < 0)) continue;
    while (ring[ring.length - 1] < 0) {
      const following = -(ring.pop() as number);
      if (following === label) break;
      const card = cards.get(following);
      if (!card || used.has(following)) {
        throw new FormatError(
          `Point ${label} continues in record ${following}, which is missing or used twice: the file may be cut short`,
          line,
        );
      }
      used.add(following);
      ring.push(...card.pointers);
    }
    rings.set(label, ring);
  }
  return rings;
}
