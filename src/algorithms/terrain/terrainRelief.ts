// Slopes are measured on the tiles' own cells, in ground metres, and then looked up for each pixel. Nothing that decides
// a tone depends on what else is in view, so pictures that are made one by one meet with no seam.

import {padBox} from '../geometry/mapping.js';
import {boxesIntersect, clamp, norm, type Box} from '../geometry/plane.js';
import {bilinearHeightAt, type Grid} from '../grid/grid.js';
import {rescale} from '../grid/resize.js';
import {adaptiveTones, type Gains} from '../shade/adaptiveLight.js';
import {scaleGains} from '../shade/gains.js';
import {LANDFORM_MARGIN, landformsOver} from '../shade/landforms.js';
import {lambertTones, paintTones, type ReliefPicture, type ReliefStyle} from '../shade/relief.js';
import {sampleGrid} from '../shade/resample.js';
import {DEFAULT_AZIMUTH} from '../shade/shade.js';
import {scaleFor, type Footprint, type TerrainView} from './Footprint.js';
import {joinTiles} from './joinTiles.js';
import {readLattice} from './Lattice.js';
import {cellsToShade, LANDFORM_CELL, landformCell, reliefReach, sourceUnder} from './neededCells.js';
import {risesOf} from './slopes.js';
import {locate} from './ViewedGrid.js';

/** Some pixels of a map, row by row from the top. */
interface Frame {
  box: Box;
  width: number;
  height: number;
}

export interface TerrainReliefRequest extends Frame {
  /** The size of one of the map's pixels, of which the picture may have several to each. */
  mapPixel: number;
  /** The size of a cell in metres, where the tiles' CRS is true to scale. */
  cellMetres: number;
  metresPerHeight: number;
  style: ReliefStyle;
}

/** A footprint's heights, and its rises east and north. */
interface Slopes {
  footprint: Footprint;
  grids: Grid[];
}

/** Cells of more pixels than this are divided, since bilinear slopes would show their outlines. */
const MAX_CELL = 4;
/** Slopes on cells of this many metres are shaded as they are. Coarser cells average them away, by about this power. */
const TRUE_CELL = 4;
const FLATTENING = 0.3;
const GAIN = {least: 1.4, most: 20};
/** Things of a pixel or two get this share of the landforms' gain, so that they do not hide them. */
const DETAIL_SHARE = 0.75;

export function shadeTerrain(view: TerrainView, request: TerrainReliefRequest): ReliefPicture {
  const {tiles, footprints, cellSide} = view;
  const {box, width, mapPixel, metresPerHeight, style} = request;
  const reached = padBox(box, reliefReach(cellSide, mapPixel));
  const slopes = footprints
    .filter(({toSource}) => boxesIntersect(toSource.box, box))
    .map((footprint) => {
      const grid = joinTiles(tiles, cellsToShade(tiles.pyramid[tiles.level], footprint, reached, cellSide, mapPixel));
      return {footprint, grids: [grid, ...risesOf(grid, footprint.metres)]};
    });
  // Aspect is from the tiles' own north, but the light comes from the map's.
  const samples = sampleSlopes(slopes, request, cellSide, style.flat);
  const lit = turnToMap(samples, slopes, request);
  const tones = style.adaptive
    ? adaptiveTonesOf(lit, slopes, cellSide, request)
    : lambertTones(lit, metresPerHeight, style);
  return {tones, colours: paintTones(tones, samples, width, {lowest: 0, zScale: metresPerHeight}, style)};
}

/** The height and the two rises at each pixel of a frame, as `sampleSurface` gives them for a TIN. */
function sampleSlopes(slopes: Slopes[], frame: Frame, cellSide: number, isFlat = false): Float32Array {
  const {box, width, height} = frame;
  const pixel = (box[2] - box[0]) / width;
  const scale = scaleFor(cellSide / pixel, isFlat ? Infinity : MAX_CELL);
  const samples = new Float32Array(3 * width * height).fill(NaN);
  const cell = new Float64Array(2);
  for (const {footprint, grids} of slopes) {
    const margin = 2 * scale;
    const under = padBox(sourceUnder(footprint, box), margin * grids[0].columnStep[0], -margin * grids[0].rowStep[1]);
    const [z, east, north] = scale === 1 ? grids : grids.map((grid) => rescale(grid, under, scale));
    // Where the map ends at the edge of the world, the cells beyond that serve only for slopes.
    const [first, last] = footprint.toSource.period
      ? [-Infinity, Infinity]
      : [footprint.toView.box[0], footprint.toView.box[2]].map((x) => (x - z.origin[0]) / z.columnStep[0]);
    forEachPixel(frame, footprint, (x, y, at) => {
      locate(z, footprint, x, y, cell);
      if (cell[0] < first || cell[0] > last) return;
      const column = isFlat ? Math.round(cell[0]) : cell[0];
      const row = isFlat ? Math.round(cell[1]) : cell[1];
      const rise = bilinearHeightAt(east, column, row);
      const otherRise = bilinearHeightAt(north, column, row);
      if (!Number.isFinite(rise + otherRise)) return;
      samples[at] = bilinearHeightAt(z, cell[0], cell[1]);
      samples[at + 1] = rise;
      samples[at + 2] = otherRise;
    });
  }
  return samples;
}

/** Visits the centre of each pixel that is over a footprint, with the offset of its three samples. */
function forEachPixel(
  {box, width, height}: Frame,
  {toSource}: Footprint,
  visit: (x: number, y: number, at: number) => void,
): void {
  const pixel = (box[2] - box[0]) / width;
  const first = Math.max(0, Math.round((toSource.box[0] - box[0]) / pixel));
  const end = Math.min(width, Math.round((toSource.box[2] - box[0]) / pixel));
  for (let row = 0; row < height; row++) {
    const y = box[3] - (row + 0.5) * pixel;
    if (y < toSource.box[1] || y > toSource.box[3]) continue;
    for (let column = first; column < end; column++)
      visit(box[0] + (column + 0.5) * pixel, y, 3 * (row * width + column));
  }
}

/** Samples whose rises are across the map and up it. */
function turnToMap(samples: Float32Array, slopes: Slopes[], frame: Frame): Float32Array {
  const isTurned = ({footprint: {up}}: Slopes): boolean =>
    up.nodes.some((value, i) => i % 2 === 0 && Math.abs(value) > 1e-4 * up.nodes[i + 1]);
  if (!slopes.some(isTurned)) return samples;
  const turned = samples.slice();
  const up = new Float64Array(2);
  for (const {footprint} of slopes) {
    forEachPixel(frame, footprint, (x, y, at) => {
      readLattice(footprint.up, x, y, up);
      const length = norm(up[0], up[1]);
      if (!(length > 0)) return;
      turned[at + 1] = (samples[at + 1] * up[1] - samples[at + 2] * up[0]) / length;
      turned[at + 2] = (samples[at + 1] * up[0] + samples[at + 2] * up[1]) / length;
    });
  }
  return turned;
}

function adaptiveTonesOf(
  samples: Float32Array,
  slopes: Slopes[],
  cellSide: number,
  request: TerrainReliefRequest,
): Uint8Array {
  const {box, width, height, mapPixel, cellMetres, metresPerHeight, style} = request;
  const {zFactor = 1, azimuth = DEFAULT_AZIMUTH} = style;
  const gains = scaleGains(gainsFor(cellMetres * Math.max(1, mapPixel / cellSide)), zFactor * metresPerHeight);
  if (style.flat) return adaptiveTones(samples, width, undefined, gains, style);

  // The landforms' grid is fixed to the map, and has its first row in the south.
  const cellSize = landformCell(cellSide, mapPixel);
  const [left, bottom, right, top] = padBox(box, LANDFORM_MARGIN * cellSize).map(
    (side, i) => cellSize * (i < 2 ? Math.floor : Math.ceil)(side / cellSize),
  );
  const frame = {
    box: [left, bottom, right, top] as Box,
    width: Math.round((right - left) / cellSize),
    height: Math.round((top - bottom) / cellSize),
  };
  const values = flipRows(turnToMap(sampleSlopes(slopes, frame, cellSide), slopes, frame), 3 * frame.width);
  const coarse = {left, bottom, cellSize, width: frame.width, height: frame.height, channels: 3, values};
  const landforms = landformsOver(coarse, box, gains.landform, azimuth, (x, y) => metresAt(slopes, x, y));

  const lattice = Float64Array.of(box[0], box[3], box[2], box[3], box[0], box[1], box[2], box[1]);
  const narrow = {lattice, height, width: Math.ceil((box[2] - box[0]) / (LANDFORM_CELL.pixels * mapPixel))};
  return adaptiveTones(samples, width, sampleGrid(landforms, narrow, 0), gains, style);
}

/** A survey's gains suit its own ground. No view holds all of a terrain, so these go by the scale alone. */
function gainsFor(cellMetres: number): Gains {
  const landform = clamp((cellMetres / TRUE_CELL) ** FLATTENING, GAIN.least, GAIN.most);
  const detail = DETAIL_SHARE * landform;
  return {landform, feature: detail, detail, threshold: 0, tilt: [0, 0], tiltGain: Infinity};
}

const up = /* @__PURE__ */ new Float64Array(2);

/** The ground metres in one unit of the view. */
function metresAt(slopes: Slopes[], x: number, y: number): number {
  const under = slopes.find(({footprint}) => x <= footprint.up.box[2]) ?? slopes.at(-1);
  if (!under) return 1;
  readLattice(under.footprint.up, x, y, up);
  return norm(up[0], up[1]) || Infinity;
}

function flipRows(values: Float32Array, rowLength: number): Float32Array {
  const flipped = new Float32Array(values.length);
  for (let at = 0; at < values.length; at += rowLength) {
    flipped.set(values.subarray(at, at + rowLength), values.length - at - rowLength);
  }
  return flipped;
}
