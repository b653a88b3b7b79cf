import type {AttributionLike} from 'ol/source/Source.js';
import type TileSource from 'ol/source/Tile.js';
import {checkChoice, checkFinite, checkNotNegative, checkPositive} from '../../algorithms/checks.js';
import type {HeightEncoding} from '../../algorithms/terrain/encodings.js';
import {checkUnits, type Unit} from '../../formats/units.js';
import type {WorkerOptions} from '../../worker/WorkerClient.js';
import {refuseNormalised} from './geoTiff.js';
import {DEFAULT_MAX_ZOOM, type TileUrlOptions} from './urlReader.js';

/** Options of `TerrainSource`. Give either `url` or `source`. */
export interface TerrainSourceOptions extends TileUrlOptions, WorkerOptions {
  /** A source of image or data tiles, such as a `GeoTIFF` with `normalize: false`. It has its own levels and extent. */
  source?: TileSource;
  /** How colours hold heights. Images need it, and tiles of plain heights have none. */
  encoding?: HeightEncoding;
  /** The unit that the tiles' heights are in. By default, what a GeoTIFF says or else the unit of its CRS, and otherwise metres. */
  heightUnit?: Unit;
  /**
   * The lowest and highest heights that tints are spread over. By default, those of an overview if the tiles cover less
   * than the world, and otherwise 0 to 4000 m.
   */
  elevationRange?: [number, number];
  /** The most tiles to keep, unless more are in use. The default is 64 MiB of them: 256 tiles of 256 pixels. */
  cacheSize?: number;
  /** Milliseconds with no answer at all, after which the requests in hand have failed. Default 30000. */
  timeout?: number;
  /** Credits, which every layer of the terrain shows. By default, those of `source`. */
  attributions?: AttributionLike;
}

const URL_OPTIONS = ['minZoom', 'maxZoom', 'tileSize', 'extent', 'fetchOptions'] as const;
const ZOOMS = /* @__PURE__ */ Array.from({length: 31}, (_, z) => z);

export function checkTerrainOptions(options: TerrainSourceOptions): void {
  const {url, source, encoding, elevationRange, cacheSize, timeout} = options;
  if ((url === undefined) === (source === undefined)) throw new TypeError('A TerrainSource needs either url or source');
  if (source === undefined) checkUrlOptions(options);
  else checkSource(source, options);
  if (encoding !== undefined) checkEncoding(encoding);
  if ('projection' in options) {
    throw new TypeError('projection is an option of the source of OpenLayers. Tiles at a url are in Web Mercator');
  }
  checkUnits(options);
  if (elevationRange !== undefined) checkRising('elevationRange', elevationRange, 1);
  if (cacheSize !== undefined) checkNotNegative('cacheSize', cacheSize);
  if (timeout !== undefined) checkPositive('timeout', timeout);
}

function checkUrlOptions(options: TerrainSourceOptions): void {
  const {url, encoding, minZoom = 0, maxZoom = DEFAULT_MAX_ZOOM, tileSize, extent} = options;
  if (typeof url !== 'string' || ![/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(url))) {
    throw new RangeError(
      `url must be a template with {z}, {x} and {y}, not ${String(url)}. A GeoTIFF, a PMTiles archive or a function goes in a source of OpenLayers, as the source option`,
    );
  }
  if (encoding === undefined)
    throw new TypeError("Tiles at a url need an encoding: 'terrarium', 'mapbox' or a function");
  for (const [name, zoom] of Object.entries({minZoom, maxZoom})) {
    checkFinite(name, zoom);
    if (!ZOOMS.includes(zoom)) throw new RangeError(`${name} must be a whole number from 0 to 30, not ${zoom}`);
  }
  if (minZoom > maxZoom) throw new RangeError(`minZoom, ${minZoom}, must not be above maxZoom, ${maxZoom}`);
  if (tileSize !== undefined) checkPositive('tileSize', tileSize);
  if (extent === undefined) return;
  checkRising('extent', extent, 2);
  if (extent.every((side) => Math.abs(side) <= 360)) {
    throw new RangeError(
      `extent must be in Web Mercator, but [${extent.join(', ')}] is in degrees: use transformExtent`,
    );
  }
}

function checkEncoding(encoding: HeightEncoding): void {
  if (typeof encoding !== 'function') return checkChoice('encoding', encoding, ['terrarium', 'mapbox']);
  const height: unknown = encoding(1, 134, 160);
  if (typeof height !== 'number' && height !== null) {
    throw new TypeError(`encoding must return a height, or NaN for a hole, not ${String(height)}`);
  }
}

function checkSource(source: TileSource, options: TerrainSourceOptions): void {
  if (typeof source?.getTile !== 'function' || 'getSourceTiles' in source) {
    throw new TypeError('source must be a source of image or data tiles, such as GeoTIFF, ImageTile or XYZ');
  }
  refuseNormalised(source);
  const misplaced = URL_OPTIONS.find((name) => options[name] !== undefined);
  if (misplaced) throw new TypeError(`${misplaced} goes with url. A source has options of its own`);
}

/** Throws unless a list has the least value on each of some axes, and then a greater one on each. */
function checkRising(name: string, values: number[], axes: number): void {
  if (!Array.isArray(values) || values.length !== 2 * axes)
    throw new TypeError(`${name} must list ${2 * axes} numbers`);
  for (const value of values) checkFinite(`Each number of ${name}`, value);
  if (values.slice(axes).some((value, axis) => value <= values[axis])) {
    throw new RangeError(`${name} must go from least to greatest, not [${values.join(', ')}]`);
  }
}
