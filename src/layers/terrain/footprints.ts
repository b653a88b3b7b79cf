// What a view shows of a terrain: the level that suits its scale, and the part of the tiles' CRS that is under it.

import {containsXY, getCenter, getHeight, getIntersection, getWidth} from 'ol/extent.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {cellsNeeded, latticeOver, padBox} from '../../algorithms/geometry/mapping.js';
import {boxOf, clamp, norm, toPositions, type Box} from '../../algorithms/geometry/plane.js';
import type {Footprint} from '../../algorithms/terrain/Footprint.js';
import {extrapolate, latticeOf, type Lattice} from '../../algorithms/terrain/Lattice.js';
import type {ViewState} from '../viewState.js';
import {worldWidthOf, type Mappings, type TileCrs} from './TileCrs.js';

/** The ground under a view, or under one copy of the world in it. */
export interface Patch extends Mappings {
  /** The part of the view. */
  viewBox: Box;
  /** The part of the source. */
  box: Box;
  /** The size of a pixel in the source, as it is over most of the patch. */
  pixel: number;
}

/** Squares each way at whose corners a view is tried. */
const PROBE_SQUARES = 12;
const MAX_SQUARES = 48;
/** Pixels by which a lattice may be out. */
const TOLERANCE = 0.02;
/** A view that has this share of the world's longitudes may have a pole, and so any of the rest. */
const MOST_LONGITUDES = 0.45;
/** The scale of the ground is interpolated over at most so many metres. */
const SCALE_STEP = 200_000;
const MAX_COPIES = 16;

export function patchesOf(crs: TileCrs, view: ViewState): Patch[] {
  const {extent, projection} = view;
  if (!crs.boundsIn(projection)) return [patchOf(crs, view, getCenter(extent))].filter((patch) => !!patch);
  const whole = crs.extentIn(projection);
  const width = projection.canWrapX() ? worldWidthOf(projection) : undefined;
  if (!width || !Number.isFinite(getWidth(whole))) return [patchOf(crs, view)].filter((patch) => !!patch);
  const [x, y] = getCenter(whole);
  const first = Math.ceil((extent[0] - whole[2]) / width);
  const count = Math.min(MAX_COPIES, Math.floor((extent[2] - whole[0]) / width) - first + 1);
  return Array.from({length: count}, (_, i) => patchOf(crs, view, [x + (first + i) * width, y])).filter(
    (patch) => !!patch,
  );
}

/** @param near A place on the map, which chooses the copy of the world. */
function patchOf(crs: TileCrs, {extent, resolution, projection}: ViewState, near?: number[]): Patch | undefined {
  const mappings = crs.mappingsTo(projection, near);
  const {toMap} = mappings;
  const toSource = checked(mappings, resolution);
  const bounds = crs.boundsIn(projection);
  const isCylinder = !bounds && !!worldWidthOf(projection);
  const sourceNodes = nodesOver(bounds ?? crs.extent);
  // A projection such as UTM has no box that holds the whole world.
  const viewBox = bounds || isCylinder ? clip(extent as Box, sourceNodes, toMap, isCylinder) : (extent as Box);
  if (!(getWidth(viewBox) > 0 && getHeight(viewBox) > 0)) return undefined;

  const viewNodes = nodesOver(viewBox).filter(([x, y]) => Number.isFinite(toSource(x, y)[0]));
  // Where the view goes beyond the edge of the world, its own nodes do not reach that edge.
  const seen = sourceNodes.filter(([x, y]) => containsXY(viewBox, ...toMap(x, y)));
  const places = [...viewNodes.map(([x, y]) => toSource(x, y)), ...(isCylinder ? [] : seen)];
  if (!places.length) return undefined;
  let box = boxOf(places.flat());
  const isWhole = viewNodes.length === (PROBE_SQUARES + 1) ** 2;
  if (!isWhole) box = padBox(box, getWidth(box) / PROBE_SQUARES, getHeight(box) / PROBE_SQUARES);
  const [left, bottom, right, top] = crs.extent;
  if (!bounds && !isCylinder && getWidth(box) > MOST_LONGITUDES * (right - left)) box = [left, box[1], right, box[3]];
  box = getIntersection(box, bounds ?? [box[0], bottom, box[2], top]) as Box;

  const inside = viewNodes.filter(([x, y]) => containsXY(box, ...toSource(x, y)));
  const step = Math.min(resolution, getWidth(viewBox) / 100);
  const scales = (inside.length ? inside : places.map(([x, y]) => toMap(x, y)))
    .map(([x, y]) => scaleAt(mappings.toSource, x, y, step))
    .filter((scale) => scale > 0)
    .sort((a, b) => a - b);
  if (!(getWidth(box) > 0 && getHeight(box) > 0 && scales.length)) return undefined;
  return {toSource, toMap, viewBox, box, pixel: resolution * scales[scales.length >> 1]};
}

/** The part of a view that the tiles are in. */
function clip(extent: Box, sourceNodes: number[][], toMap: Mapping, isCylinder: boolean): Box {
  const onMap = sourceNodes.flatMap(([x, y]) => toMap(x, y));
  if (!onMap.every(Number.isFinite)) return extent;
  const whole = boxOf(onMap);
  if (isCylinder) return getIntersection(extent, [extent[0], whole[1], extent[2], whole[3]]) as Box;
  // The sides may bulge between the nodes.
  return getIntersection(extent, padBox(whole, getWidth(whole) / 200, getHeight(whole) / 200)) as Box;
}

function nodesOver(box: Box): number[][] {
  return toPositions(latticeOver(box, PROBE_SQUARES, (x, y) => [x, y]));
}

/** Many projections give some answer for a place that is off the earth. It does not lead back to that place. */
function checked({toSource, toMap}: Mappings, resolution: number): Mapping {
  return (x, y) => {
    const place = toSource(x, y);
    const [backX, backY] = Number.isFinite(place[0] + place[1]) ? toMap(...place) : [NaN, NaN];
    return norm(backX - x, backY - y) < resolution ? place : [NaN, NaN];
  };
}

/** What a mapping multiplies lengths by, going by the area of a small square. */
function scaleAt(mapping: Mapping, x: number, y: number, step: number): number {
  const [[ax, ay], [bx, by], [cx, cy]] = [mapping(x, y), mapping(x + step, y), mapping(x, y + step)];
  return Math.sqrt(Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax))) / step;
}

/** A patch in the form that a worker can take. */
export function footprintOf(crs: TileCrs, patch: Patch, {resolution, projection}: ViewState): Footprint {
  const {viewBox, box, pixel, toSource, toMap} = patch;
  const bounds = crs.boundsIn(projection);
  const isRoundWorld = !bounds && !worldWidthOf(projection);
  const padded = padBox(box, 10 * pixel);
  const [left, bottom, right, top] = crs.extent;
  const isAllLongitudes = isRoundWorld && box[0] === left && box[2] === right;
  const limits = bounds ?? (isAllLongitudes ? crs.extent : [padded[0], bottom, padded[2], top]);
  const sourceBox = getIntersection(padded, limits) as Box;
  const span = Math.max(getWidth(sourceBox), getHeight(sourceBox)) * (crs.projection.getMetersPerUnit() ?? 1);
  const scaleSquares = clamp(Math.ceil(span / SCALE_STEP), 1, MAX_SQUARES);
  const metres = latticeOf(sourceBox, scaleSquares, crs.metresAt);
  const period = isRoundWorld ? crs.worldWidth : undefined;
  const fromView = extrapolate(latticeWithin(viewBox, toSource, TOLERANCE * resolution, period));
  const step = Math.min(resolution, getHeight(viewBox) / 100);
  const up: Mapping = (x, y) => {
    // The step is towards the middle, since nothing may lie beyond the edge.
    const rise = y > getCenter(viewBox)[1] ? -step : step;
    const [here, ahead] = [toSource(x, y), toSource(x, y + rise)];
    const [east, north] = crs.metresAt(...here);
    const across = ahead[0] - here[0] - (period ? period * Math.round((ahead[0] - here[0]) / period) : 0);
    return [(east * across) / rise, (north * (ahead[1] - here[1])) / rise];
  };
  return {
    box,
    toSource: fromView,
    toView: latticeWithin(sourceBox, toMap, TOLERANCE * pixel),
    metres,
    up: extrapolate(latticeOf(viewBox, Math.min(MAX_SQUARES / 2, Math.max(scaleSquares, fromView.size)), up)),
  };
}

/** @param tolerance The error allowed, in the units of the box. */
export function latticeWithin(box: Box, mapping: Mapping, tolerance: number, period?: number): Lattice {
  const size = cellsNeeded(box, mapping, tolerance);
  const lattice = latticeOf(box, size < MAX_SQUARES ? size : MAX_SQUARES, mapping, period);
  const isCut = lattice.size < MAX_SQUARES && lattice.nodes.some(Number.isNaN);
  return isCut ? latticeOf(box, MAX_SQUARES, mapping, period) : lattice;
}
