import type {default as DataTile, Data} from 'ol/DataTile.js';
import type ImageTile from 'ol/ImageTile.js';
import type {Projection} from 'ol/proj.js';
import type TileSource from 'ol/source/Tile.js';
import type Tile from 'ol/Tile.js';
import type {Bands} from '../../algorithms/terrain/encodings.js';
import {describeGeoTiff, readsAlphaBand} from './geoTiff.js';
import {noProjection, readPixels, type TileReader} from './TileReader.js';

/** What only some tile sources have. In early versions of OpenLayers 10, a GeoTIFF's `hasAlpha` is `addAlpha_`. */
interface OptionalMembers {
  bandCount?: number;
  hasAlpha?: boolean;
  addAlpha_?: boolean;
  getTileSize?(z: number): number[];
  tileCache?: {containsKey(key: string): boolean; remove(key: string): unknown};
}

/** OpenLayers' `TileState`, which its build for script tags lacks. */
const STATES = {idle: 0, loading: 1, loaded: 2, error: 3};

/** Reads the tiles of a source that is ready. */
export async function sourceReader(source: TileSource): Promise<TileReader> {
  const projection = source.getProjection();
  if (!projection) throw noProjection();
  const tileGrid = source.getTileGrid() ?? source.getTileGridForProjection(projection);
  const members = source as unknown as OptionalMembers;
  const sizeAt = (z: number): number[] => {
    const [columns, rows = columns] = members.getTileSize?.(z) ?? [tileGrid.getTileSize(z)].flat();
    return [columns, rows];
  };
  return {
    projection,
    tileGrid,
    sizeAt,
    nameOf: (z, x, y) => `the tile ${z}/${x}/${y}`,
    async read(z, x, y, signal) {
      // Given any projection, even its own, a `DataTile` source may resample.
      const tile = source.getTile(z, x, y, 1, (members.getTileSize ? undefined : projection) as Projection);
      // Early versions of OpenLayers 10 keep a source's tiles until a layer of that source expires them.
      if (members.tileCache?.containsKey(`${z}/${x}/${y}`)) members.tileCache.remove(`${z}/${x}/${y}`);
      const data = tile && (await load(tile, signal));
      if (!data) return undefined;
      const gutter = source.getGutterForProjection(projection);
      return ArrayBuffer.isView(data) ? bandsOf(data, sizeAt(z), gutter, source) : readPixels(data, gutter);
    },
    ...(await describeGeoTiff(source)),
  };
}

/** Resolves to a tile's array or image, or to `undefined` if it is empty. */
function load(tile: Tile, signal: AbortSignal): Promise<Data | undefined> {
  const {getData, getImage, getError} = tile as Partial<DataTile & ImageTile>;
  return new Promise((resolve, reject) => {
    const check = (): void => {
      const state = tile.getState();
      if (state === STATES.idle || state === STATES.loading) return;
      signal.onabort = null;
      tile.removeEventListener('change', check);
      if (state === STATES.error) reject(getError?.call(tile) ?? new Error('its source could not load it'));
      else resolve(state === STATES.loaded ? ((getData ?? getImage)?.call(tile) as Data) : undefined);
    };
    signal.onabort = () => {
      tile.removeEventListener('change', check);
      const image = getImage?.call(tile);
      // Each of these cancels the request of one kind of tile.
      tile.dispose();
      if (image instanceof HTMLImageElement) image.removeAttribute('src');
      reject(signal.reason);
    };
    tile.addEventListener('change', check);
    tile.load();
    check();
  });
}

function bandsOf(data: ArrayBufferView, size: number[], gutter: number, source: TileSource): Bands | undefined {
  if (!data.byteLength) return undefined;
  // OpenLayers reads a DataView as floats.
  const values = (
    data instanceof DataView ? new Float32Array(data.buffer, data.byteOffset, data.byteLength / 4) : data
  ) as Bands['values'];
  const [columns, rows] = size.map((side) => side + 2 * gutter);
  const count = values.length / (columns * rows);
  if (!Number.isInteger(count)) throw new Error(`its ${values.length} values do not fill ${columns} by ${rows} cells`);
  const members = source as unknown as OptionalMembers;
  const declared = count === members.bandCount ? (members.hasAlpha ?? members.addAlpha_) : undefined;
  const hasAlpha = declared ?? (count === 2 || count === 4);
  return {values, columns, rows, gutter, alphaBands: Number(hasAlpha) + Number(readsAlphaBand(source))};
}
