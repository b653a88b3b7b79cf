import type {Coordinate} from 'ol/coordinate.js';
import type {Projection, ProjectionLike} from 'ol/proj.js';
import {norm, RADIANS} from '../../algorithms/geometry/plane.js';
import {NoticeLog, withCode, type Notice} from '../../algorithms/notices.js';
import {absurdHeightIn, decodeHeights, type HeightEncoding} from '../../algorithms/terrain/encodings.js';
import {groundAt, hasTileAt} from '../../algorithms/terrain/joinTiles.js';
import {boxOfCells, countCells, keyOf, visitTiles} from '../../algorithms/terrain/tiles.js';
import type {Area, TileAddress, TileHeights, TileLevel} from '../../algorithms/terrain/tiles.js';
import {metresPerUnit, UNIT_SYMBOLS, unitOfLength, type Unit} from '../../formats/units.js';
import type {HeightUnits} from '../surface/ElevationModel.js';
import type {Reading} from '../surface/ElevationSource.js';
import {pyramidOf} from './pyramidOf.js';
import type {GatheredTiles} from './sendTiles.js';
import {TileCache} from './TileCache.js';
import {TileCrs} from './TileCrs.js';
import type {TileReader} from './TileReader.js';
import {TERRAIN_WARNINGS, type TerrainWarning} from './warnings.js';

export interface TerrainOptions {
  encoding?: HeightEncoding;
  heightUnit?: Unit;
  cacheSize?: number;
  timeout: number;
  /** What the tiles' expected size is multiplied by. */
  density: number;
  /** Called if the first tile shows that to be wrong, after which this terrain is of no use. */
  onDensity(density: number): void;
  onChange(): void;
  onFailure(error: Error): void;
}

/** The cells that the cache keeps by default, and the most that one user may need. They take 64 MiB. */
const MAX_CELLS = 2 ** 24;

/** An open pyramid: its layout, and the heights of the tiles that are in hand. */
export class Terrain {
  readonly pyramid: TileLevel[];
  readonly crs: TileCrs;
  readonly units: HeightUnits;
  readonly cache: TileCache;
  private readonly log = new NoticeLog(TERRAIN_WARNINGS);
  private readonly warned = new Set<TerrainWarning>();
  /** The first tile that was asked for and is not there. */
  private firstMissing?: string;

  constructor(
    private readonly reader: TileReader,
    private readonly options: TerrainOptions,
  ) {
    const {projection} = reader;
    this.pyramid = pyramidOf(reader, options.density);
    const finest = this.pyramid[this.pyramid.length - 1];
    this.crs = new TileCrs(projection, boxOfCells(finest, finest.cells), finest.wraps);
    // A grid in feet has its heights in feet, but the usual encodings are always in metres.
    const planUnit = options.encoding ? undefined : unitOfLength(projection.getMetersPerUnit() ?? 1);
    const heightUnit = options.heightUnit ?? reader.heightUnit ?? planUnit ?? 'meter';
    this.units = {heightUnit, heightSymbol: UNIT_SYMBOLS[heightUnit], metresPerHeight: metresPerUnit(heightUnit)};
    this.cache = new TileCache({
      pyramid: this.pyramid,
      size: options.cacheSize ?? MAX_CELLS / (finest.tileSize[0] * finest.tileSize[1]),
      timeout: options.timeout,
      load: (tile, signal) => this.load(tile, signal),
      onChange: options.onChange,
      onFailure: (tile, cause) => options.onFailure(failureOf(this.nameOf(tile), cause.message)),
    });
    for (const code of reader.warnings ?? []) this.warn(code);
  }

  get notices(): Notice[] {
    const failures = new NoticeLog(TERRAIN_WARNINGS);
    const count = this.cache.failures;
    if (count) failures.add('failed-tiles', {count});
    return [...this.log.notices, ...failures.notices];
  }

  /** What to report if all has been answered, and no tile at all was there. */
  get absence(): Error | undefined {
    if (!this.firstMissing || this.cache.hasFound || this.cache.isLoading) return undefined;
    const cause = 'neither it nor any other tile was found. Check the address, and that the view is over the tiles';
    return failureOf(this.firstMissing, cause);
  }

  /** Whether some areas are few enough cells to fetch. If not, it warns. */
  canHold(areas: Area[]): boolean {
    const canHold = areas.reduce((sum, {range}) => sum + countCells(range), 0) <= MAX_CELLS;
    if (!canHold) this.warn('too-far-out');
    return canHold;
  }

  /** The tiles in hand that some areas of a level are made from, to send to a worker. */
  gather(level: number, areas: Area[]): GatheredTiles {
    const heights: TileHeights = new Map();
    visitTiles(this.pyramid, areas, (tile) => {
      const found = this.cache.get(keyOf(tile));
      if (found) heights.set(keyOf(tile), found);
      return !found;
    });
    return {pyramid: this.pyramid, level, heights};
  }

  /** Whether the tiles can be shown in a projection. If not, it reports why. */
  checkReaches(projection: Projection): boolean {
    try {
      this.crs.mappingsTo(projection);
      return true;
    } catch (error) {
      this.options.onFailure(error as Error);
      return false;
    }
  }

  /** The ground at a map coordinate, from the finest tile in hand. */
  readingAt(coordinate: Coordinate, projection: ProjectionLike): Reading | undefined {
    const {pyramid, crs, cache} = this;
    if (!crs.reaches(projection)) return undefined;
    const [x, y] = crs.mappingsTo(projection, coordinate).toSource(coordinate[0], coordinate[1]);
    let level = pyramid.length - 1;
    while (level >= 0 && !hasTileAt({pyramid, level, heights: cache}, x, y)) level--;
    const ground = level < 0 ? undefined : groundAt({pyramid, level, heights: cache}, x, y);
    if (!ground) return undefined;
    const [east, north] = crs
      .metresAt(x, y)
      .map((metres, i) => (ground.rises[i] * this.units.metresPerHeight) / metres);
    return {
      elevation: ground.z,
      slope: Math.atan(norm(east, north)) / RADIANS,
      aspect: east || north ? (Math.atan2(-east, -north) / RADIANS + 360) % 360 : undefined,
    };
  }

  private nameOf({level, x, y}: TileAddress): string {
    return this.reader.nameOf(this.pyramid[level].z, x, y);
  }

  private async load(tile: TileAddress, signal: AbortSignal): Promise<Float32Array | undefined> {
    const {encoding} = this.options;
    const {z, tileSize} = this.pyramid[tile.level];
    const bands = await this.reader.read(z, tile.x, tile.y, signal);
    signal.throwIfAborted();
    if (!bands) {
      this.firstMissing ??= this.nameOf(tile);
      return undefined;
    }
    this.checkSize(bands.columns - 2 * bands.gutter, bands.rows - 2 * bands.gutter, tileSize);
    const heights = decodeHeights(bands, encoding);
    this.reader.correct?.(heights);
    const height = typeof encoding === 'string' ? absurdHeightIn(heights, this.units.metresPerHeight) : undefined;
    if (height !== undefined) {
      const other = encoding === 'mapbox' ? 'terrarium' : 'mapbox';
      this.warn('absurd-heights', {height: Math.round(height), encoding: String(encoding), other});
    }
    return heights;
  }

  private checkSize(columns: number, rows: number, [width, height]: number[]): void {
    if (columns === width && rows === height) return;
    const ratio = columns / width;
    if (!this.cache.hasFound && rows / height === ratio && Number.isInteger(Math.log2(ratio))) {
      this.options.onDensity(this.options.density * ratio);
    }
    const advice = Math.abs(ratio - 1) < 0.1 ? '. Tiles that overlap need a source with the gutter option' : '';
    throw new Error(`it has ${columns} by ${rows} pixels, where ${width} by ${height} were expected${advice}`);
  }

  /** A terrain has no panel to show its warnings, so the console is told of each, once. */
  private warn(code: TerrainWarning, values?: Notice['values']): void {
    if (this.warned.has(code)) return;
    this.warned.add(code);
    this.log.add(code, {values});
    console.warn(this.log.notices.at(-1)?.message);
  }
}

function failureOf(url: string, cause: string): Error {
  return withCode(new Error(`Could not load ${url}: ${cause}`), 'download-failed', {url, cause});
}
