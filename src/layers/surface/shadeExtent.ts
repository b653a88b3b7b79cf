import {getHeight, getIntersection, getWidth, type Extent} from 'ol/extent.js';
import {createContext} from '../../renderers/canvas.js';
import type {PictureView, ReliefPlan} from './ElevationModel.js';
import type {HillshadeValues} from './hillshadeSettings.js';

/** Pixels drawn beyond the view, so that a short pan shows no bare edge. */
export const RELIEF_MARGIN = 64;

/** Shaded relief as a picture, and as the tones that a device reads. */
export interface ReliefImage {
  extent: Extent;
  image: HTMLCanvasElement;
  tones: Uint8Array;
}

/**
 * Has the worker shade a surface over an extent of the map.
 * @param earlier A picture on the same grid of pixels and with the same settings, of which all that still shows is kept.
 */
export async function shadeExtent(
  plan: ReliefPlan,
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
  const pictures = await Promise.all(parts.map((part) => plan.shade({...view, extent: part}, settings)));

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

export function sizeOf(extent: Extent, resolution: number): [number, number] {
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

/** Grows an extent to whole cells of a grid that has a corner at an origin. */
export function snapOutwards([left, bottom, right, top]: Extent, [originX, originY]: number[], cell: number): Extent {
  return [
    originX + cell * Math.floor((left - originX) / cell),
    originY + cell * Math.floor((bottom - originY) / cell),
    originX + cell * Math.ceil((right - originX) / cell),
    originY + cell * Math.ceil((top - originY) / cell),
  ];
}
