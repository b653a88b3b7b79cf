import type {Position} from 'geojson';
import {arcOf, buildTopology, type Topology} from '../../algorithms/generalise/topology.js';
import {LINE, RING, type Paths} from '../../algorithms/geometry/paths.js';
import {runToEnd} from '../../algorithms/steps.js';
import {ArcCorners} from './ArcCorners.js';
import {ArcWriter} from './ArcWriter.js';
import type {BitWriter} from './BitWriter.js';
import * as layout from './layout.js';
import type {MeasuredPath, MeasureWriter} from './MeasureWriter.js';

/**
 * Writes the points, lines and rings of a collection, one at a time and in order.
 *
 * Each is written as its route: a list of arcs, with `~arc` where the path runs against one. An arc that several paths
 * share is stored with the first, and the others refer back to it.
 */
export class PathWriter {
  private readonly topology: Topology;
  private readonly corners: ArcCorners;
  private readonly arcWriter: ArcWriter;
  /** For each arc written: its index among the arcs in the file, and how often it has been reused. */
  private readonly storedArcs = new Map<number, {index: number; reuses: number}>();
  private storedCount = 0;
  private nextPath = 0;

  constructor(
    private readonly out: BitWriter,
    private readonly paths: Paths & {positions: Position[][]},
    private readonly measures: MeasureWriter,
    {tolerance, grid}: {tolerance: number; grid: number},
  ) {
    this.topology = runToEnd(buildTopology(paths));
    this.corners = new ArcCorners(this.topology, markPolygonArcs(this.topology, paths), tolerance, grid);
    this.arcWriter = new ArcWriter(out, grid);
  }

  /** @param featureName Name of the path's feature, for messages. */
  writeNext(featureName: string): void {
    const path = this.nextPath++;
    const route = this.topology.routes[path];
    const positions = this.paths.positions[path];
    const ordinates = this.measures.countOrdinates(positions, featureName);
    const vertices = positions.filter((position, i) => i === 0 || !isSameXy(position, positions[i - 1]));
    const isClosed = endsAtStart(vertices) || (vertices.length > 1 && this.paths.kinds[path] === RING);
    const lastArc = route[route.length - 1];

    let flags = 0;
    if (this.isAllNew(route)) flags |= layout.PATH_UNMARKED;
    if (ordinates > 2) flags |= layout.PATH_MEASURED;
    // A run needs its end corner in the stream, so a path that ends in one is not flagged as closed.
    if (isClosed && lastArc >= 0 && this.corners.endsInChord(lastArc)) flags |= layout.PATH_CLOSED;

    this.out.number(layout.PATH, layout.PATH_ARC * route.length + flags);
    this.writeArcs(route, flags);
    if (ordinates > 2) this.measures.write(this.locateVertices(path, vertices), ordinates, featureName);
  }

  /** Whether a route is all new arcs that run forwards, which then need no mark each. */
  private isAllNew(route: number[]): boolean {
    return route.every((arc) => arc >= 0 && !this.storedArcs.has(arc)) && new Set(route).size === route.length;
  }

  private writeArcs(route: number[], flags: number): void {
    for (let i = 0; i < route.length; i++) {
      const forwards = route[i] >= 0;
      const arc = arcOf(route[i]);
      const directionBit = forwards ? 0 : 1;
      const stored = this.storedArcs.get(arc);
      if (stored && stored.reuses < layout.MAX_REUSES) {
        stored.reuses++;
        this.out.number(layout.ARC, 2 * (this.storedCount - stored.index) + directionBit);
        continue;
      }
      if (!(flags & layout.PATH_UNMARKED)) this.out.number(layout.ARC, directionBit);
      // An arc stored against its path cannot borrow the path's ends.
      const hasStart = forwards && i > 0;
      const hasEnd = forwards && i === route.length - 1 && (flags & layout.PATH_CLOSED) > 0;
      this.arcWriter.write(this.corners.get(arc), hasStart, hasEnd);
      this.storedArcs.set(arc, {index: this.storedCount, reuses: 0});
      this.storedCount++;
    }
  }

  /**
   * Finds where each vertex that will be decoded lies on the input path, so that its measures can be interpolated.
   * @param vertices The path's positions without repeats. The list is modified.
   */
  private locateVertices(path: number, vertices: Position[]): MeasuredPath {
    const {paths, topology} = this;
    const positions = paths.positions[path];
    const kind = paths.kinds[path];
    const stations = this.stationsAlong(topology.routes[path]);
    if (kind === RING && endsAtStart(vertices)) vertices.pop();
    const start = vertices.indexOf(positions[topology.routeStarts[path] - paths.starts[path]]);

    // The decoder pads a collapsed path, and the padding needs measures too.
    if (kind === LINE && stations.length < layout.MIN_LINE_POSITIONS) {
      stations.push(vertices.length);
      vertices.push(positions[positions.length - 1]);
    }
    if (kind === RING) {
      while (stations.length < layout.MIN_RING_POSITIONS) stations.push(stations[stations.length - 1]);
    }
    return {vertices, start, stations};
  }

  /** Joins the stations of a route's arcs into stations counted from the route's start. */
  private stationsAlong(route: number[]): number[] {
    const stations = [0];
    let offset = 0;
    for (const arc of route) {
      const stored = this.corners.stationsOf(arcOf(arc));
      const span = stored[stored.length - 1];
      const directed = arc < 0 ? stored.map((station) => span - station).reverse() : stored;
      for (let i = 1; i < directed.length; i++) stations.push(offset + directed[i]);
      offset += span;
    }
    return stations;
  }
}

/** For each arc, whether it belongs to a ring. */
function markPolygonArcs({routes}: Topology, {kinds}: Paths): boolean[] {
  const inPolygon: boolean[] = [];
  routes.forEach((route, path) => {
    for (const arc of route) inPolygon[arcOf(arc)] ||= kinds[path] === RING;
  });
  return inPolygon;
}

function endsAtStart(vertices: Position[]): boolean {
  return vertices.length > 1 && isSameXy(vertices[0], vertices[vertices.length - 1]);
}

function isSameXy(a: Position, b: Position): boolean {
  return a[0] === b[0] && a[1] === b[1];
}
