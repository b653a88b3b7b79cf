import {getCenter, getHeight, getWidth, type Extent} from 'ol/extent.js';
import {latticeOver} from '../../algorithms/geometry/mapping.js';
import {createContext} from '../../renderers/canvas.js';
import type {ViewState} from '../viewState.js';
import type {HillshadeSettings} from './hillshadeSettings.js';
import type {LoadedSurface} from './loadSurface.js';

/** Shaded relief as a picture, and as the tones that a device reads. */
export interface ReliefImage {
  image: HTMLCanvasElement;
  tones: Uint8Array;
}

/** Cells each way of the lattice on which pixels are reprojected. Between its nodes they are interpolated. */
const LATTICE_CELLS = 16;

/** Has the worker shade a surface over an extent of the map. */
export async function shadeExtent(
  {tin, placement, client}: LoadedSurface,
  {extent, resolution, projection}: ViewState,
  settings: Required<HillshadeSettings>,
): Promise<ReliefImage> {
  const width = Math.round(getWidth(extent) / resolution);
  const height = Math.round(getHeight(extent) / resolution);
  const [left, bottom, right, top] = extent;
  const lattice = latticeOver([left, top, right, bottom], LATTICE_CELLS, placement.fromMap(projection));
  // The azimuth is from the map's north, however the survey's grid is turned.
  const [x, y] = getCenter(tin.extent);
  const azimuth = settings.azimuth + placement.northAt(x, y, projection);
  const {colours, tones} = await client.call('relief', {
    frame: {width, height, lattice},
    flat: !!settings.flat,
    zScale: placement.zScale,
    style: {...settings, azimuth, zFactor: settings.exaggeration},
  });
  const context = createContext(width, height);
  context.putImageData(new ImageData(colours, width, height), 0, 0);
  return {image: context.canvas, tones};
}

/** Grows an extent to whole cells of a grid that has a corner at an origin. */
export function snapOutwards([left, bottom, right, top]: Extent, [originX, originY]: number[], cell: number): Extent {
  return [
    originX + cell * Math.floor((left - originX) / cell),
    originY + cell * Math.floor((bottom - originY) / cell),
    originX + cell * Math.ceil((right - originX) / cell),
    originY + cell * Math.ceil((top - originY) / cell),
  ];
}
