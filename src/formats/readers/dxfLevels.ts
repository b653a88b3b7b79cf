// A plan drawing has its points at height 0, and their levels in text or attributes beside them.

import {indexPoints} from '../../algorithms/geometry/indexPoints.js';
import {norm} from '../../algorithms/geometry/plane.js';
import * as code from '../dxfCodes.js';
import type {ColumnName} from './columnNames.js';
import type {Entity} from './dxfEntities.js';
import {objectToWorld} from './dxfTransforms.js';

/** A text that is a level. */
export interface LevelText {
  x: number;
  y: number;
  level: number;
  /** How far from it its point may be. */
  reach: number;
  /** Whether its layer is named like a height. */
  isNamed: boolean;
}

/** A number with the marks that people put round a level, as in "+61.20", "(61,2)", "RL 61.2" and "61.2 m". */
const LEVEL = /^[(x*+±]?\s*(?:(?:EL|ELEV|RL|H|Z)[.:= ]*)?([+-]?\d{1,5}(?:[.,]\d+)?)\s*(?:m|ft|')?\)?$/i;
/** MTEXT's codes for fonts and the like, its braces, and TEXT's codes for underlining. */
const FORMATTING = /\\[ACFHQTWp][^;\\]*;|\\[LO~]|[{}]|%%[uop]/gi;
const MAX_TEXT_LENGTH = 200;
const REACH_IN_TEXT_HEIGHTS = 10;
/** How many points, and texts around each, are tried to find the offset that a program gave to all its texts. */
const OFFSET_SAMPLE = 200;
const OFFSET_NEIGHBOURS = 12;

/** The level that a TEXT or MTEXT shows, if it shows one. */
export function levelTextOf(entity: Entity, layer: ColumnName): LevelText | undefined {
  const level = levelIn(entity, layer);
  if (level === undefined) return undefined;
  const [x, y] = entity.type === 'TEXT' ? objectToWorld(entity)(entity.point()) : entity.point();
  return {
    x,
    y,
    level,
    reach: REACH_IN_TEXT_HEIGHTS * (entity.number(code.TEXT_HEIGHT) || 1),
    isNamed: layer.role === 'Z',
  };
}

/** The level in an insert's attributes. One whose tag is named like a height comes first. */
export function levelOfInsert({members}: Entity, parseName: (name: string) => ColumnName): number | undefined {
  const levels = members.flatMap((attribute) => {
    const tag = parseName(attribute.text(code.TAG) ?? '');
    const level = levelIn(attribute, tag);
    if (level === undefined) return [];
    const {role, doubt} = tag;
    if (role === 'Z') return {level, doubt};
    // Among several attributes, an unknown one could as well be a tree's girth.
    return !role && members.length === 1 ? {level, doubt} : [];
  });
  return levels.sort((a, b) => a.doubt - b.doubt).at(0)?.level;
}

/** A whole number is more often a point's number, unless it comes under a name that means a height. */
function levelIn(entity: Entity, name: ColumnName): number | undefined {
  const text = entity.text(code.TEXT) ?? '';
  // An MTEXT may stack a point's number, level and code.
  const rows = text.slice(0, MAX_TEXT_LENGTH).split('\\P');
  const numbers = rows.flatMap((row) => LEVEL.exec(row.replace(FORMATTING, '').trim())?.[1] ?? []);
  const levels = numbers.filter((number) => /[.,]/.test(number) || (numbers.length === 1 && name.role === 'Z'));
  return levels.length === 1 ? Number(levels[0].replace(',', '.')) : undefined;
}

/**
 * Gives each text to the point nearest to it, and each point the nearest of its texts.
 * @param points Distinct positions.
 * @returns The level of each point that has one, by its index.
 */
export function matchLevels(points: number[][], allTexts: LevelText[]): Map<number, number> {
  // Where a layer is named for the levels, the numbers on other layers are something else.
  const named = allTexts.filter(({isNamed}) => isNamed);
  const texts = 2 * named.length >= Math.min(points.length, allTexts.length / 2) ? named : allTexts;
  if (!points.length || !texts.length) return new Map();
  const [offsetX, offsetY] = commonOffset(points, texts);
  const index = indexPoints(points);
  const nearest = new Map<number, {level: number; distance: number}>();
  for (const {x, y, level, reach} of texts) {
    const point = index.neighbors(x - offsetX, y - offsetY, 1, reach).at(0);
    if (point === undefined) continue;
    const distance = norm(x - offsetX - points[point][0], y - offsetY - points[point][1]);
    if (distance < (nearest.get(point)?.distance ?? Infinity)) nearest.set(point, {level, distance});
  }
  return new Map(Array.from(nearest, ([point, {level}]) => [point, level]));
}

/** The offset from point to text that most points share, or none. Where points crowd, the nearest text is another's. */
function commonOffset(points: number[][], texts: LevelText[]): number[] {
  const index = indexPoints(texts.map(({x, y}) => [x, y]));
  const {reach} = texts[0];
  const precision = reach / 100;
  const step = Math.ceil(points.length / OFFSET_SAMPLE);
  const sample = points.filter((_, i) => i % step === 0);
  const votes = new Map<string, number>();
  let best = {offset: [0, 0], votes: Math.max(2, sample.length / 2)};
  for (const [x, y] of sample) {
    for (const text of index.neighbors(x, y, OFFSET_NEIGHBOURS, reach)) {
      const offset = [texts[text].x - x, texts[text].y - y];
      const key = offset.map((value) => Math.round(value / precision)).join();
      const count = (votes.get(key) ?? 0) + 1;
      votes.set(key, count);
      if (count > best.votes) best = {offset, votes: count};
    }
  }
  return best.offset;
}
