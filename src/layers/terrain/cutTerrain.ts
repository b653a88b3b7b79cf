import type {Coordinate} from 'ol/coordinate.js';
import {getCenter} from 'ol/extent.js';
import {equivalent, type Projection} from 'ol/proj.js';
import {boxOf, clamp, lengthOf, norm} from '../../algorithms/geometry/plane.js';
import {cellAt} from '../../algorithms/grid/grid.js';
import {smoothHeightAt} from '../../algorithms/grid/interpolate.js';
import {joinTiles} from '../../algorithms/terrain/joinTiles.js';
import {cellSideOf, cellsOver, levelWithin, SMOOTHING_REACH} from '../../algorithms/terrain/tiles.js';
import type {Station} from '../../algorithms/tin/profile.js';
import {metresPerUnit} from '../../formats/units.js';
import type {Section} from '../surface/ElevationModel.js';
import {mappingBetween} from '../viewState.js';
import type {Terrain} from './Terrain.js';
import {tilePlane} from './tilePlane.js';

/** A section has a station for each cell, at the finest level that keeps their number within these. */
const STATIONS = {least: 200, most: 2000};
/** Stations whose cells are fetched and joined together. */
const STRETCH = 32;

/** The section along a line that is straight in the view. Its stations are in the tiles' CRS, at ground distances. */
export function cutTerrain(
  terrain: Terrain,
  user: object,
  line: Coordinate[],
  projection: Projection,
  viewProjection: Projection,
): Section {
  const {pyramid, crs, cache} = terrain;
  const plane = tilePlane(crs, terrain.units, getCenter(crs.extent), line[0] && {place: line[0], projection});
  const placement = {...plane, metres: metresPerUnit(plane.unit)};
  const toView = equivalent(projection, viewProjection) ? undefined : mappingBetween(projection, viewProjection);
  const inView = line.map(([x, y]) => toView?.(x, y) ?? [x, y]);
  const isLine = line.length > 1 && terrain.checkReaches(viewProjection);
  const toSource = isLine ? crs.mappingsTo(viewProjection, inView[0]).toSource : undefined;
  const placesAlong = (count: number): number[][] =>
    (toSource ? divide(inView, count).map(([x, y]) => toSource(x, y)) : []).filter(([x, y]) => Number.isFinite(x + y));

  const span = lengthOf(placesAlong(STRETCH).flat());
  const level = levelWithin(pyramid, span, STATIONS.most);
  const places = placesAlong(clamp(span / cellSideOf(pyramid[level]), STATIONS.least, STATIONS.most));
  const stretches = Array.from({length: Math.ceil(places.length / STRETCH)}, (_, i) =>
    places.slice(i * STRETCH, (i + 1) * STRETCH),
  );
  let areas = stretches.map((stretch) => ({
    level,
    range: cellsOver(pyramid[level], boxOf(stretch.flat()), SMOOTHING_REACH),
  }));
  if (!terrain.canHold(areas)) areas = [];
  cache.want(user, areas);
  const heights = areas.flatMap(({range}, i) => {
    const grid = joinTiles({pyramid, level, heights: cache}, range);
    return stretches[i].map(([x, y]) => smoothHeightAt(grid, ...cellAt(grid, x, y)));
  });

  const runs: Station[][] = [[]];
  let distance = 0;
  places.forEach(([x, y], i) => {
    if (i) distance += crs.distance(places[i - 1], places[i]) / placement.metres;
    if (Number.isFinite(heights[i])) runs[runs.length - 1].push({distance, x, y, z: heights[i]});
    else runs.push([]);
  });
  return {runs: runs.filter((run) => run.length > 1), length: distance, placement};
}

/** A line's vertices, and enough places between them to cut it into at least some number of steps. */
function divide(line: number[][], steps: number): number[][] {
  const step = lengthOf(line.flat()) / steps;
  const places = line.slice(1).flatMap(([endX, endY], i) => {
    const [x, y] = line[i];
    const count = Math.ceil(norm(endX - x, endY - y) / step);
    return Array.from({length: count}, (_, k) => [x + ((endX - x) * k) / count, y + ((endY - y) * k) / count]);
  });
  return [...places, line[line.length - 1]];
}
