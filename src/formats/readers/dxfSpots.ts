import type {ReadOptions} from '../readOptions.js';
import type {DxfDrawing} from './DxfDrawing.js';
import {nameOf, type Entity} from './dxfEntities.js';
import {whereDrawn} from './dxfLayers.js';
import {levelOfInsert, matchLevels} from './dxfLevels.js';
import {objectToWorld} from './dxfTransforms.js';

/** The position of an insert in the world. */
export function positionOf(insert: Entity): number[] {
  return objectToWorld(insert)(insert.point());
}

/**
 * Adds the symbols at heights to a drawing's points, and finds the levels that are written beside whatever is at 0.
 * @returns How many such levels there are. They are taken only if the options say so.
 */
export function addSpotHeights(drawing: DxfDrawing, symbols: Entity[], {textHeights}: ReadOptions): number {
  const {pointsAndLines: survey, filter, definitions} = drawing;
  const levels = writtenLevels(drawing, symbols);
  let levelCount = 0;
  const heightOf = ([x, y, z]: Iterable<number>, line: number): number => {
    const level = z === 0 && levels.size ? levels.get(`${x} ${y}`) : undefined;
    if (!level) return z;
    levelCount++;
    survey.warn(textHeights ? 'text-heights-taken' : 'text-heights-found', line);
    return textHeights ? level : z;
  };
  const {values} = survey.points;
  for (let point = 0; levels.size && point < survey.pointCount; point++) {
    values[3 * point + 2] = heightOf(values.subarray(3 * point), survey.pointLocations.values[point]);
  }

  // Where a block mostly stands at heights, one at 0 is a spot height too, which the check of zeros will judge.
  const balance = new Map<string, number>();
  for (const insert of symbols)
    balance.set(nameOf(insert), (balance.get(nameOf(insert)) ?? 0) + (positionOf(insert)[2] ? 1 : -1));
  for (const insert of symbols) {
    const [x, y, z] = positionOf(insert);
    const drawn = whereDrawn(insert, definitions);
    const isSpot = z !== 0 || (balance.get(nameOf(insert)) ?? 0) > 0;
    if (!isSpot && !levels.has(`${x} ${y}`)) {
      if (filter.admits(drawn, definitions)) survey.warn('unread-blocks', insert.line);
    } else if (filter.admitsGround(drawn, definitions, insert.line)) {
      const height = heightOf([x, y, z], insert.line);
      if (isSpot) survey.warn('insert-heights', insert.line);
      if (isSpot || textHeights) survey.addPoint(x, y, height, insert.line);
    }
  }
  return levelCount;
}

/** The level that an attribute, or else a text, gives to each point and symbol, by its x and y. */
function writtenLevels({pointsAndLines, levelTexts, parseName}: DxfDrawing, symbols: Entity[]): Map<string, number> {
  const {values, length} = pointsAndLines.points;
  const levels = new Map<string, number>();
  const hasZero = values.subarray(0, length).some((value, at) => at % 3 === 2 && value === 0);
  if (levelTexts.length && (hasZero || symbols.length)) {
    // Points that have heights take part too, so that their texts go to no other.
    const places = new Map<string, number[]>();
    for (let at = 0; at < length; at += 3) places.set(`${values[at]} ${values[at + 1]}`, [values[at], values[at + 1]]);
    for (const [x, y] of symbols.map(positionOf)) places.set(`${x} ${y}`, [x, y]);
    const keys = [...places.keys()];
    for (const [place, level] of matchLevels([...places.values()], levelTexts)) levels.set(keys[place], level);
  }
  for (const insert of symbols) {
    const level = levelOfInsert(insert, parseName);
    const [x, y] = positionOf(insert);
    if (level !== undefined) levels.set(`${x} ${y}`, level);
  }
  return levels;
}
