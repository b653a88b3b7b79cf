import {createEmpty, extend, getCenter} from 'ol/extent.js';
import type {Box} from '../../algorithms/geometry/plane.js';
import {withCode} from '../../algorithms/notices.js';
import {cellsOver, countCells, levelNearest, SMOOTHING_REACH} from '../../algorithms/terrain/tiles.js';
import type {WorkerClient} from '../../worker/WorkerClient.js';
import {saveContours, type ContourExport} from '../surface/saveContours.js';
import type {ViewState} from '../viewState.js';
import {patchesOf} from './footprints.js';
import {sendTiles} from './sendTiles.js';
import type {Terrain} from './Terrain.js';
import {tilePlane} from './tilePlane.js';

/** A file of the contours in a view, from the level that suits it, in the tiles' CRS. */
export async function saveTerrainContours(
  terrain: Terrain,
  client: WorkerClient,
  request: ContourExport,
  view?: ViewState,
): Promise<Blob> {
  const {pyramid, crs, cache} = terrain;
  const patches = view ? patchesOf(crs, view) : [];
  if (!patches.length) {
    throw withCode(new Error('An export of a terrain covers the view, and no view shows any of it'), 'cannot-write');
  }
  const [left, bottom, right, top] = patches.reduce((all, patch) => extend(all, patch.box), createEmpty());
  const [middle] = getCenter([left, bottom, right, top]);
  const shift = crs.wrapX(middle) - middle;
  const isAllRound = crs.wraps && right - left >= (crs.worldWidth ?? Infinity);
  const box: Box = isAllRound
    ? [crs.extent[0], bottom, crs.extent[2], top]
    : [left + shift, bottom, right + shift, top];
  const level = levelNearest(pyramid, patches[0].pixel);
  const areas = [{level, range: cellsOver(pyramid[level], box, SMOOTHING_REACH)}];
  if (!terrain.canHold(areas)) {
    const message = `The view has ${countCells(areas[0].range)} cells, which are too many to export: zoom in`;
    throw withCode(new Error(message), 'too-large');
  }
  const tiles = await cache.withAll(areas, () => terrain.gather(level, areas));
  const plane = tilePlane(crs, terrain.units, getCenter(box));
  return saveContours(plane, client, request, async (levels) =>
    client.call('terrainLines', await sendTiles(client.call, tiles), box, levels),
  );
}
