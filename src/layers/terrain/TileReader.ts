import type {Projection} from 'ol/proj.js';
import type TileGrid from 'ol/tilegrid/TileGrid.js';
import {withCode} from '../../algorithms/notices.js';
import type {Bands} from '../../algorithms/terrain/encodings.js';
import type {Unit} from '../../formats/units.js';
import type {TerrainWarning} from './warnings.js';

/** A pyramid's layout, and the way to its tiles, whether they come from a URL or from a source of OpenLayers. */
export interface TileReader {
  projection: Projection;
  tileGrid: TileGrid;
  /** The columns and rows that a level's tiles should have. Images may prove to be larger or smaller. */
  sizeAt(z: number): number[];
  /** Resolves to `undefined` if there is no such tile. */
  read(z: number, x: number, y: number, signal: AbortSignal): Promise<Bands | undefined>;
  /** What a message calls a tile. */
  nameOf(z: number, x: number, y: number): string;
  /** How far the cells truly lie from where the tile grid has them. */
  shift?: number[];
  /** Turns the values of a decoded tile into heights, in place. */
  correct?(heights: Float32Array): void;
  heightUnit?: Unit;
  warnings?: TerrainWarning[];
}

export function noProjection(): Error {
  const message =
    'The tile source has no projection, as when a GeoTIFF has no EPSG code: set the projection option of that source';
  return withCode(new Error(message), 'unregistered-crs');
}

let context: OffscreenCanvasRenderingContext2D | null = null;

/** An image's own numbers, which no colour profile or gamma has changed. */
export async function readPixels(image: ImageBitmapSource, gutter = 0): Promise<Bands> {
  const bitmap = await createImageBitmap(image, {colorSpaceConversion: 'none', premultiplyAlpha: 'none'}).catch(() => {
    throw new Error('it is not an image that the browser can read');
  });
  const {width: columns, height: rows} = bitmap;
  try {
    context ??= new OffscreenCanvas(columns, rows).getContext('2d', {willReadFrequently: true});
    if (!context) throw new Error('the browser has no canvas to read it on');
    Object.assign(context.canvas, {width: columns, height: rows});
    context.drawImage(bitmap, 0, 0);
    return {values: context.getImageData(0, 0, columns, rows).data, columns, rows, alphaBands: 1, gutter};
  } catch (error) {
    if ((error as Error).name !== 'SecurityError') throw error;
    // A canvas that has shown such an image can never be read again.
    context = null;
    throw new Error("it is from another origin, so its source needs crossOrigin: 'anonymous'", {cause: error});
  } finally {
    bitmap.close();
  }
}
