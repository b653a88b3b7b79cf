import type {Extent} from 'ol/extent.js';
import {createXYZ} from 'ol/tilegrid.js';
import TileGrid from 'ol/tilegrid/TileGrid.js';
import {expandUrl, pickUrl, renderXYZTemplate} from 'ol/uri.js';
import {projectionOf} from '../viewState.js';
import {readPixels, type TileReader} from './TileReader.js';

/** Options for tiles on the usual grid of Web Mercator, at a URL. */
export interface TileUrlOptions {
  /** A template with `{z}`, `{x}`, and `{y}` or `{-y}`, for PNG or WebP images. It may have a range such as `{a-c}`. */
  url?: string;
  /** The coarsest level that the server has. Default 0. */
  minZoom?: number;
  /** The finest level that the server has. Default 15. */
  maxZoom?: number;
  /** Pixels along a tile's side. By default the first tile tells, at the cost of a few requests if it is not 256. */
  tileSize?: number;
  /** The part of Web Mercator that has tiles. None are asked for beyond it. */
  extent?: Extent;
  /** Passed to `fetch`, for headers or credentials. */
  fetchOptions?: RequestInit;
}

export const DEFAULT_MAX_ZOOM = 15;
/** The answers by which servers say that they have no such tile. */
const MISSING = [204, 404];

/** @param revalidate Asks the server even for tiles that the browser's cache has. */
export function urlReader(options: TileUrlOptions, revalidate: boolean): TileReader {
  const {url = '', minZoom, maxZoom = DEFAULT_MAX_ZOOM, tileSize = 256, extent, fetchOptions} = options;
  const templates = expandUrl(url);
  const world = createXYZ({maxZoom, tileSize});
  const nameOf = (z: number, x: number, y: number): string =>
    renderXYZTemplate(pickUrl(templates, z, x, y), z, x, y, 2 ** z - 1);
  return {
    projection: projectionOf('EPSG:3857'),
    tileGrid: new TileGrid({
      origin: world.getOrigin(0),
      resolutions: world.getResolutions(),
      tileSize,
      minZoom,
      extent,
    }),
    sizeAt: () => [tileSize, tileSize],
    nameOf,
    async read(z, x, y, signal) {
      const cache = revalidate ? 'no-cache' : 'default';
      const response = await fetch(nameOf(z, x, y), {cache, ...fetchOptions, signal}).catch((error: Error) => {
        throw new Error(`the server cannot be reached, or does not allow CORS (${error.message})`);
      });
      const body = await response.blob();
      if (MISSING.includes(response.status)) return undefined;
      if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
      return body.size ? readPixels(body) : undefined;
    },
  };
}
