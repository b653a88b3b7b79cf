import {turnAt} from '../../algorithms/tin/parts.js';
import {centralBox, isOffOrigin, sampleAxes} from '../checks/statistics.js';
import {describeCrs} from '../crs.js';
import {CRS_COMMENT} from '../dxfCodes.js';
import {FormatError} from '../FormatError.js';
import type {ReadOptions} from '../readOptions.js';
import {Survey} from '../survey.js';
import {BlockReader} from './dxfBlocks.js';
import {DxfDrawing} from './DxfDrawing.js';
import type {Entity} from './dxfEntities.js';
import {listLayers, whereDrawn} from './dxfLayers.js';
import {addSpotHeights, positionOf} from './dxfSpots.js';
import {applyUnit} from './dxfUnits.js';
import type {TextFile} from './index.js';

/** Any comments, which have the group code 999, and then the first section. */
const DXF_START = /^(999 *\n.*\n *){0,99}0 *\n *SECTION\b/;
/** Faces are an exploded symbol or a roof if they are under both of a pair of shares of the points' number and area. */
const SMALL_FACES = [
  {number: 1, area: 0.01},
  {number: 0.1, area: 0.1},
];

export function looksLikeDxf({head}: TextFile): boolean {
  return DXF_START.test(head);
}

/** Reads a text DXF: its faces as one surface or, if it has none, its points, symbols and lines that have heights. */
export function readDxf(text: string, options: ReadOptions): Survey {
  let drawing = new DxfDrawing(text, options);
  // Lines at 0 are seldom ground, and can be most of a drawing. So they are not kept, but read again if they are needed.
  const contourLayers = drawing.zeroLines.contourLayers();
  if (contourLayers.size && !options.keepZeroHeights) drawing = new DxfDrawing(text, options, contourLayers);
  const symbols = readBlocks(drawing, text.length);
  const levelCount = addSpotHeights(drawing, symbols, options);

  const survey = chooseGround(drawing, options);
  drawing.filter.report(survey);
  if (survey.isEmpty) survey.refuse(noGroundError(drawing, levelCount));
  if (!options.unit) applyUnit(survey, drawing.definitions.header);
  readOwnCrs(survey, text);
  return survey;
}

/** Takes the CRS from the comments with which `writeDxf` starts a surface. */
function readOwnCrs(survey: Survey, text: string): void {
  const lines = text.slice(0, text.indexOf('SECTION')).split(/[\r\n]+/);
  const description = lines.flatMap((line) => line.split(CRS_COMMENT).slice(1)).join('');
  // Any other name may have a number in it that is no EPSG code.
  if (!/^(EPSG:\d+\s*$|\w+\[)/.test(description)) return;
  const {crs, wkt} = describeCrs(description);
  Object.assign(survey, {crs, wkt});
}

/** Reads the faces of the blocks that are surface. Returns the other inserts, which are symbols. */
function readBlocks(drawing: DxfDrawing, fileLength: number): Entity[] {
  const {inserts, definitions, filter, meshes, pointsAndLines} = drawing;
  const blocks = new BlockReader(definitions, fileLength);
  if (!inserts.some((insert) => blocks.hasFaces(insert))) return inserts;
  const spots = new Survey('');
  for (const insert of inserts) {
    const [x, y, z] = positionOf(insert);
    if (z && filter.admits(whereDrawn(insert, definitions), definitions)) spots.addPoint(x, y, z, insert.line);
  }
  const surface = new Set(blocks.withoutSymbols(inserts, Math.max(...[meshes, pointsAndLines, spots].map(spreadArea))));
  const symbols = inserts.filter((insert) => !surface.has(insert));
  for (const insert of surface) {
    blocks.read(insert, (mesh, toWorld, drawn, line) => {
      if (!filter.admitsGround(drawn, definitions, line)) return false;
      meshes.warn('faces-in-blocks', line);
      drawing.addMesh(mesh, toWorld, drawn.layer, line);
      return true;
    });
  }
  for (const insert of symbols.filter((symbol) => blocks.hasFaces(symbol))) {
    const drawn = whereDrawn(insert, definitions);
    if (!filter.admitsGround(drawn, definitions, insert.line)) continue;
    for (const survey of [meshes, pointsAndLines]) survey.warn('symbol-faces', insert.line);
  }
  return symbols;
}

/** The faces, unless there are none or they are only a speck among the points and lines. */
function chooseGround({meshes, pointsAndLines, faceLayers}: DxfDrawing, {layers}: ReadOptions): Survey {
  if (!meshes.hasFaces) return pointsAndLines;
  const {pointCount, breaklines} = pointsAndLines;
  const faceCount = meshes.faceLocations.length;
  const vertexCount = breaklines.reduce((sum, {positions}) => sum + positions.length, pointCount);
  const isSmall = SMALL_FACES.some(
    ({number, area}) => faceCount < number * vertexCount && planArea(meshes) / spreadArea(pointsAndLines) < area,
  );
  if (isSmall) {
    pointsAndLines.warn('small-faces', meshes.firstLocation, {layers: listLayers(faceLayers)}, faceCount);
    return pointsAndLines;
  }
  if (faceLayers.size > 1 && !layers)
    meshes.warn('joined-layers', undefined, {layers: listLayers(faceLayers)}, faceLayers.size);
  if (!pointsAndLines.isEmpty) {
    const values = {points: pointCount, lines: breaklines.length};
    meshes.warn('faces-preferred', undefined, values, pointCount + breaklines.length);
  }
  return meshes;
}

/** The area of the box of most of a survey's vertices, or 0 if they are too few to span any. */
function spreadArea(survey: Survey): number {
  const sample = sampleAxes(survey, isOffOrigin);
  const [left, bottom, right, top] = centralBox(sample, 0.1);
  return sample[0].length < 3 ? 0 : (right - left) * (top - bottom);
}

function planArea({points, faces: {values, length}}: Survey): number {
  let area = 0;
  for (let at = 0; at < length; at += 3)
    area += Math.abs(turnAt(points.values, values[at], values[at + 1], values[at + 2])) / 2;
  return area;
}

function noGroundError({filter, inserts}: DxfDrawing, levelCount: number): FormatError {
  if (levelCount) {
    const message = `The DXF has nothing with heights, but ${levelCount} of its symbols at height 0 have levels beside them, which the textHeights option takes`;
    return new FormatError(message, undefined, {code: 'only-text-heights', count: levelCount});
  }
  const message = 'The DXF has no faces, points or lines with heights';
  const advice = inserts.length ? '. If they are inside a block, explode it' : '';
  if (!filter.hasLeftOut) return new FormatError(message + advice, 1, {code: 'no-ground'});
  const layers = listLayers(Array.from(filter.layers.values(), ({name}) => name));
  return new FormatError(
    `${message} on the layers that are shown, or that the layers option chooses. Its layers are: ${layers}`,
    1,
    {code: 'nothing-on-layers', values: {layers}},
  );
}
