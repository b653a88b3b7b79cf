import {getCenter, getHeight, getIntersection, getWidth, type Extent} from 'ol/extent.js';
import {latticeOver, mapBox} from '../../algorithms/geometry/mapping.js';
import type {ReliefPicture} from '../../algorithms/shade/relief.js';
import {createContext} from '../../renderers/canvas.js';
import type {ViewState} from '../viewState.js';
import type {HillshadeValues} from './hillshadeSettings.js';
import type {LoadedSurface} from './loadSurface.js';
import {tintScales} from './tintScales.js';

/** Shaded relief as a picture, and as the tones that a device reads. */
export interface ReliefImage {
  extent: Extent;
  image: HTMLCanvasElement;
  tones: Uint8Array;
}

/** What a picture covers. Its `resolution` is that of its own pixels, of which `pixelRatio` make one of the map's. */
type PictureView = ViewState & {pixelRatio: number};

/** Cells each way of the lattice on which pixels are reprojected. Between its nodes they are interpolated. */
const LATTICE_CELLS = 16;
/** With more points than this, relief has a worker of its own, so that it is drawn at the same time as the contours. */
const SECOND_WORKER_POINTS = 200_000;

/**
 * Has the worker shade a surface over an extent of the map.
 * @param earlier A picture on the same grid of pixels and with the same settings, of which all that still shows is kept.
 */
export async function shadeExtent(
  loaded: LoadedSurface,
  view: PictureView,
  settings: HillshadeValues,
  earlier?: ReliefImage,
): Promise<ReliefImage> {
  const {extent, resolution} = view;
  const [width, height] = sizeOf(extent, resolution);
  const kept = earlier && getIntersection(earlier.extent, extent);
  const canKeep = kept && sizeOf(kept, resolution).every((side) => side > 0);
  const parts = (canKeep ? stripsAround(kept, extent) : [extent]).filter(
    (part) => Math.min(...sizeOf(part, resolution)) > 0,
  );
  const pictures = await Promise.all(parts.map((part) => shadePart(loaded, {...view, extent: part}, settings)));

  const context = createContext(width, height);
  const tones = new Uint8Array(width * height);
  /** Copies as much of a part's tones as is in the picture, and returns the column and row of its corner. */
  const place = (part: Extent, partTones: Uint8Array): [number, number] => {
    const [partWidth, partHeight] = sizeOf(part, resolution);
    const left = Math.round((part[0] - extent[0]) / resolution);
    const top = Math.round((extent[3] - part[3]) / resolution);
    for (let row = Math.max(0, top); row < Math.min(height, top + partHeight); row++) {
      const first = (row - top) * partWidth - left;
      const start = Math.max(0, left);
      tones.set(partTones.subarray(first + start, first + Math.min(width, left + partWidth)), row * width + start);
    }
    return [left, top];
  };
  if (earlier && canKeep) context.drawImage(earlier.image, ...place(earlier.extent, earlier.tones));
  parts.forEach((part, i) => {
    const image = new ImageData(pictures[i].colours, ...sizeOf(part, resolution));
    context.putImageData(image, ...place(part, pictures[i].tones));
  });
  return {extent, image: context.canvas, tones};
}

function sizeOf(extent: Extent, resolution: number): [number, number] {
  return [Math.round(getWidth(extent) / resolution), Math.round(getHeight(extent) / resolution)];
}

/** The four parts of an extent that lie around an inner one. */
function stripsAround(inner: Extent, [left, bottom, right, top]: Extent): Extent[] {
  return [
    [left, bottom, inner[0], top],
    [inner[2], bottom, right, top],
    [inner[0], bottom, inner[2], inner[1]],
    [inner[0], inner[3], inner[2], top],
  ];
}

function shadePart(
  {tin, placement, client}: LoadedSurface,
  {extent, resolution, pixelRatio, projection}: PictureView,
  settings: HillshadeValues,
): Promise<ReliefPicture> {
  const [width, height] = sizeOf(extent, resolution);
  const [left, bottom, right, top] = extent;
  const lattice = latticeOver([left, top, right, bottom], LATTICE_CELLS, placement.fromMap(projection));
  // The scale is taken at the middle of the surface, so that nothing depends on which part is in view.
  const whole = mapBox(tin.extent, placement.toMap(projection));
  const {pixel} = placement.measure({extent: whole, resolution, projection}, tin.extent);
  // The azimuth is from the map's north, however the survey's grid is turned.
  const [x, y] = getCenter(tin.extent);
  const azimuth = settings.azimuth + placement.northAt(x, y, projection);
  const {altitude, multidirectional, flat, classes, adaptive, exaggeration} = settings;
  const light = {azimuth, altitude, multidirectional, flat, classes, adaptive, zFactor: exaggeration};
  const style = {...light, ...tintScales(settings, tin.elevationRange)};
  const request = {frame: {width, height, lattice}, pixel, pixelRatio, style};
  const worker = tin.points.length / 3 > SECOND_WORKER_POINTS ? client.beside : client;
  return worker.call('relief', request, placement.zScale, placement.metresPerHeight);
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
