import {getCenter, getHeight, getIntersection, getWidth} from 'ol/extent.js';
import {getUserProjection, toUserCoordinate} from 'ol/proj.js';
import {getUid} from 'ol/util.js';
import {mapBox, padBox} from '../../algorithms/geometry/mapping.js';
import {norm, type Box} from '../../algorithms/geometry/plane.js';
import type {Pose} from '../../algorithms/perspective/CameraMover.js';
import {cellSideOf, cellsOver, levelWithin, SMOOTHING_REACH, type Area} from '../../algorithms/terrain/tiles.js';
import type {TinParts} from '../../algorithms/tin/parts.js';
import {Tin} from '../../algorithms/tin/Tin.js';
import type {Call} from '../../worker/connections.js';
import {WorkerClient, type WorkerOptions} from '../../worker/WorkerClient.js';
import {LatestJobQueue} from '../LatestJobQueue.js';
import type {Block, Focus} from '../surface/ElevationModel.js';
import {isGeographic} from '../surface/Placement.js';
import {projectionOf, type ViewState} from '../viewState.js';
import {latticeWithin, patchesOf} from './footprints.js';
import {sendTiles} from './sendTiles.js';
import type {Terrain} from './Terrain.js';
import {TileCrs} from './TileCrs.js';
import {tilePlane} from './tilePlane.js';

export interface BlocksOptions extends WorkerOptions {
  /** What all the blocks are pieces of. */
  whole: object;
  onChange(): void;
  onFailure(error: Error): void;
}

/** What is kept for one perspective. */
interface Viewer {
  client: WorkerClient;
  jobs: LatestJobQueue;
  /** The part of the plane that it should show, and the part for which a block was last begun. */
  square?: Box;
  begun?: string;
  block?: Block;
}

/** The most cells along a block's side. */
const MAX_CELLS = 512;
/** A block around a target has at least so many of the finest cells along its side, so that a walker has a horizon. */
const MIN_CELLS = 256;
/** The side of a new block over the eye's distance, and the least and most with which a block is kept. */
const SIDE = {fresh: 2, least: 1 / 3, most: 4.5};
/** The share of its side by which the target may leave a block's middle. */
const MAX_OFFSET = 0.25;

/** Cuts a square of ground for each perspective, and another as its target moves on. */
export class Blocks {
  private readonly viewers = new Map<string, Viewer>();
  /** Degrees are not square, so Web Mercator stands in for them. */
  private readonly plane: TileCrs;

  constructor(
    private readonly terrain: Terrain,
    private readonly options: BlocksOptions,
  ) {
    const {crs} = terrain;
    const mercator = projectionOf('EPSG:3857');
    const needsPlane = isGeographic(crs.projection) && crs.reaches(mercator);
    this.plane = needsPlane ? new TileCrs(mercator, crs.extentIn(mercator), crs.wraps) : crs;
  }

  get isBusy(): boolean {
    return [...this.viewers.values()].some(({jobs}) => jobs.isBusy);
  }

  /** The last block that was made for a user. Given a focus, it starts on the next if that one no longer suits. */
  for(user: object, focus?: Focus): Block | undefined {
    if (!focus || !this.terrain.checkReaches(focus.view.projection)) return this.viewers.get(getUid(user))?.block;
    const viewer = this.viewerOf(user);
    const square = focus.pose ? this.squareAround(focus.pose, viewer.square) : this.squareUnder(focus.view);
    viewer.square = square;
    const {box, area, scale} = this.cellsUnder(square);
    const isInHand = this.terrain.canHold([area]) && this.terrain.cache.want(user, [area]);
    if (isInHand && viewer.begun !== String(square)) {
      viewer.begun = String(square);
      viewer.jobs.run(() => this.build(viewer, box, area, scale, focus));
    }
    return viewer.block;
  }

  /** Has each block made again, from the tiles as they are then. */
  invalidate(): void {
    for (const viewer of this.viewers.values()) viewer.begun = undefined;
  }

  release(user: object): void {
    this.viewers.get(getUid(user))?.client.stop();
    this.viewers.delete(getUid(user));
  }

  close(): void {
    for (const {client} of this.viewers.values()) client.stop();
    this.viewers.clear();
  }

  private viewerOf(user: object): Viewer {
    const {worker, onFailure, onChange} = this.options;
    const viewer = this.viewers.get(getUid(user)) ?? {
      client: new WorkerClient(worker),
      jobs: new LatestJobQueue(onFailure, onChange),
    };
    viewer.client.keepWarm(true);
    this.viewers.set(getUid(user), viewer);
    return viewer;
  }

  /** What a map shows or, if it shows none of the tiles, all of them. */
  private squareUnder(view: ViewState): Box {
    const box = patchesOf(this.plane, view)[0]?.box ?? this.plane.extent;
    const [x, y] = getCenter(box);
    return padBox([x, y, x, y], Math.max(getWidth(box), getHeight(box)) / 2);
  }

  private squareAround({viewpoint, target}: Pose, last?: Box): Box {
    const {pyramid, crs} = this.terrain;
    const [x, y] = target;
    const finest = (cellSideOf(pyramid[pyramid.length - 1]) * getWidth(this.plane.extent)) / getWidth(crs.extent);
    const rise = (viewpoint[2] - target[2]) * tilePlane(this.plane, this.terrain.units, target).zScale;
    const distance = norm(norm(viewpoint[0] - x, viewpoint[1] - y), rise || 0);
    const side = Math.max(SIDE.fresh * distance, MIN_CELLS * finest);
    if (last) {
      const [middleX, middleY] = getCenter(last);
      const width = getWidth(last);
      const isNear = Math.max(Math.abs(x - middleX), Math.abs(y - middleY)) < MAX_OFFSET * width;
      if (isNear && width > (SIDE.least * side) / SIDE.fresh && width < (SIDE.most * side) / SIDE.fresh) return last;
    }
    return padBox([x, y, x, y], side / 2);
  }

  /** The part of the tiles' CRS under a square, its cells, and the power of two by which to multiply their size. */
  private cellsUnder(square: Box): {box: Box; area: Area; scale: number} {
    const {pyramid, crs} = this.terrain;
    const [left, bottom, right, top] = this.plane.extent;
    const limits = crs.wraps ? [square[0], bottom, square[2], top] : [left, bottom, right, top];
    const part = getIntersection(square, limits);
    const box = getWidth(part) > 0 ? mapBox(part, crs.mappingsTo(this.plane.projection).toSource) : crs.extent;
    const side = Math.sqrt(getWidth(box) * getHeight(box));
    const level = levelWithin(pyramid, side, MAX_CELLS);
    const scale = 2 ** Math.ceil(Math.log2(side / cellSideOf(pyramid[level]) / MAX_CELLS));
    return {box, scale, area: {level, range: cellsOver(pyramid[level], box, SMOOTHING_REACH, Math.max(1, scale))}};
  }

  private async build(viewer: Viewer, box: Box, area: Area, scale: number, {view, pose}: Focus): Promise<void> {
    const {terrain, plane} = this;
    const {toMap} = terrain.crs.mappingsTo(plane.projection);
    const toPlane = latticeWithin(box, toMap, getWidth(box) / (100 * MAX_CELLS));
    const tiles = terrain.gather(area.level, [area]);
    const cut = async (call: Call): Promise<TinParts | undefined> =>
      call('terrainBlock', await sendTiles(call, tiles), box, scale, toPlane);
    const {client} = viewer;
    const parts = await cut(client.call);
    if (!parts) {
      // A camera that has been moved off the ground keeps the last of it in sight.
      if (!pose) viewer.block = undefined;
      return;
    }
    client.restore = async (call) => {
      await cut(call);
    };
    const tin = new Tin(parts);
    const place = toUserCoordinate(getCenter(view.extent), view.projection);
    const near = {place, projection: getUserProjection() ?? view.projection};
    const placement = tilePlane(plane, terrain.units, getCenter(tin.extent), near);
    viewer.block = {tin, placement, client, whole: this.options.whole};
  }
}
