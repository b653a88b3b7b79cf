import {containsExtent, getCenter, getHeight, getIntersection, getWidth, type Extent} from 'ol/extent.js';
import type {Projection} from 'ol/proj.js';
import type {Lettering} from '../../algorithms/contour/annotate.js';
import type {ContourSheet, Levels, SheetRequest} from '../../algorithms/contour/contourSheet.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {mapBox} from '../../algorithms/geometry/mapping.js';
import type {Box} from '../../algorithms/geometry/plane.js';
import {quantise, type ViewState} from '../viewState.js';
import {levelsPerHeight, type ContourValues, type LabelFormat} from './contourSettings.js';
import type {HeightUnits} from './ElevationModel.js';
import type {LoadedSurface} from './loadSurface.js';

/** A view, with what else decides its contours. */
export type SheetView = ViewState & {pixelRatio: number; featureProjection: Projection};

/** A contour sheet to ask for, and the view that calls for it. */
export interface SheetPlan {
  request: SheetRequest;
  chooseLevels(request: SheetRequest): Promise<Levels>;
  draw(request: SheetRequest): Promise<ContourSheet>;
  /** From the sheet's plane to the projection of the map's features. */
  toMap: Mapping;
  /** Set while some of the ground has yet to come. The sheet then serves only until this changes. */
  draft?: number;
  /** What the sheets of one scale hand on to each other, so that labels hold still as the map is panned. */
  series: {lettering?: Lettering; interval?: number};
  /** All that decides the sheet but its extent and `labelFormat`. */
  key: string;
  labelFormat?: LabelFormat;
  /** The part of the surface that is in view. */
  needed?: Extent;
  resolution: number;
}

/** The share by which the scale on the ground may drift at one zoom before the contours are made for the new one. */
const MAX_DRIFT = 0.15;
/** The share of the view that is contoured beyond each side of it, so that a short pan needs no new sheet. */
const MARGIN = 0.22;
/** After a pan, this much of the margin behind the view is moved ahead of it. */
const LEAD = 0.2;

/** The sheet that a view needs. It is the last one if that still serves, or if the surface is out of view. */
export function planSheet(
  loaded: LoadedSurface,
  view: SheetView,
  settings: ContourValues,
  last?: SheetPlan,
): SheetPlan {
  const {tin, placement, client} = loaded;
  const {extent, resolution, projection} = view;
  const measured = placement.measure(view, tin.extent);
  const needed = measured.seen && getIntersection(mapBox(measured.seen, placement.fromMap(projection)), tin.extent);

  // The scale of a map drifts a little as it pans, which should not redraw it. 1.09 is half of a step.
  const isSameScale = last?.resolution === resolution && Math.abs(measured.pixel / last.request.pixel - 1) < MAX_DRIFT;
  const pixel = isSameScale ? last.request.pixel : quantise(1.09 * measured.pixel, 4);
  const {style, key, isPan} = sheetStyle(placement, view, pixel, settings, last);
  if (last && (!needed || (isPan && last.needed && containsExtent(last.request.within, needed)))) return last;

  const viewSize = [getWidth(extent), getHeight(extent)].map((side) => (side * pixel) / resolution);
  const within = needed ? withMargin(needed, viewSize, isPan ? last?.needed : undefined) : tin.extent;
  // Out of view, the scale says nothing about this surface.
  const overview = Math.max(pixel, getWidth(within) / 1000, getHeight(within) / 1000);
  return {
    request: {...style, within, pixel: needed ? pixel : overview},
    chooseLevels: (request) => client.call('contourLevels', request, placement.metresPerHeight),
    draw: (request) => client.call('contourSheet', request, placement.metresPerHeight),
    toMap: placement.toMap(view.featureProjection),
    series: isPan && last?.needed ? last.series : {},
    key,
    labelFormat: settings.labelFormat,
    needed,
    resolution,
  };
}

/** All of a sheet's request but its extent, and whether the last sheet differs in nothing else. */
export function sheetStyle(
  units: HeightUnits,
  view: SheetView,
  pixel: number,
  {unit, labelFont, labelFormat, ...settings}: ContourValues,
  last?: SheetPlan,
): {style: Omit<SheetRequest, 'within'>; key: string; isPan: boolean} {
  // Lines that suit an ordinary screen also do for one of twice the density, but not for a printer.
  const sharpness = Math.max(1, view.pixelRatio - 1);
  const style = {...settings, pixel, sharpness, levelsPerHeight: levelsPerHeight(units, unit)};
  const key = JSON.stringify([style, labelFont, view.projection.getCode(), view.featureProjection.getCode()]);
  return {style, key, isPan: last?.key === key && last.labelFormat === labelFormat};
}

/**
 * The box to contour for the part of a surface that is in view.
 * @param viewSize The view's width and height, on the surface's plane.
 * @param before What was in view for the last sheet, if the map has only been panned since.
 */
function withMargin(needed: Extent, viewSize: number[], before?: Extent): Box {
  const box = [...needed] as Box;
  for (const axis of [0, 1]) {
    const moved = before ? (getCenter(needed)[axis] - getCenter(before)[axis]) / viewSize[axis] : 0;
    const lead = Math.abs(moved) > LEAD ? Math.sign(moved) * LEAD : 0;
    box[axis] -= (MARGIN - lead) * viewSize[axis];
    box[axis + 2] += (MARGIN + lead) * viewSize[axis];
  }
  return box;
}
