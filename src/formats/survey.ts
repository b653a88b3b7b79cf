import type {Position} from 'geojson';
import type {Mapping} from '../algorithms/geometry/localPlane.js';
import {mapEach} from '../algorithms/geometry/mapping.js';
import {atLine, NoticeLog, noticeOf, type ErrorCode, type Place} from '../algorithms/notices.js';
import {assemble} from '../algorithms/tin/assemble.js';
import {splitFace} from '../algorithms/tin/splitFace.js';
import {MAX_POINTS, type TinParts} from '../algorithms/tin/parts.js';
import {triangulate, type TriangulationOptions} from '../algorithms/tin/triangulate.js';
import {FormatError} from './FormatError.js';
import {NumberList} from './NumberList.js';
import {warnOfOutliers} from './outliers.js';
import type {Unit} from './units.js';
import {READ_WARNINGS, type Warn} from './warnings.js';

/** The first rows of a point list, and how they were read. */
export interface PointListPreview {
  /** The order of the columns, in the letters of `ReadOptions.columns`. */
  columns: string;
  /** The cells of each row, starting with the header if there is one. */
  rows: string[][];
}

const MAX_FACE_CORNERS = 500;
const MAX_COORDINATE = 1e30;

/**
 * A surface as a file describes it, before it is triangulated. Each reader fills one.
 *
 * Whatever is added comes with its location in the file, such as a line number, for warnings and errors.
 */
export class Survey {
  crs?: string;
  unit?: Unit;
  heightUnit?: Unit;
  preview?: PointListPreview;
  /** The DXF layers that hold anything readable. */
  layers?: string[];
  /** The x, y and z of each point. */
  readonly points = new NumberList();
  /** Three point indices for each triangle. */
  readonly faces = new NumberList();
  readonly breaklines: Position[][] = [];
  /** Rings that are cut out of the surface. */
  readonly voids: Position[][] = [];
  /** Rings inside voids that are kept. */
  readonly islands: Position[][] = [];
  boundary?: Position[];
  /** Warnings about the file as a whole. Those that can repeat go through `countWarning`. */
  readonly warnings: string[] = [];
  private readonly log = new NoticeLog(READ_WARNINGS);
  private readonly legacy = new NoticeLog(
    new Proxy({} as Record<string, string>, {get: (_, text) => String(text).replace('#', '{count}')}),
  );
  private readonly pointLocations = new NumberList();
  private readonly faceLocations = new NumberList();
  private readonly breaklineLocations: number[] = [];

  /** @param locationUnit Unit of locations in messages, such as 'line'. */
  constructor(
    public name: string,
    private readonly locationUnit: 'line' | 'feature' = 'line',
  ) {}

  get isEmpty(): boolean {
    return !this.points.length && !this.breaklines.length;
  }

  get pointCount(): number {
    return this.pointLocations.length;
  }

  /** Adds a warning. One that repeats is reported once, with its count and its first location. */
  readonly warn: Warn = (code, location, values, count) => {
    this.log.add(code, {place: location === undefined ? undefined : () => this.placeOf(location), values, count});
  };

  countWarning(message: string, location: number): void {
    this.legacy.add(message, {place: this.placeOf(location)});
  }

  /** Returns the point's index. A z of NaN is a missing height. */
  addPoint(x: number, y: number, z: number, location: number): number {
    const index = this.pointLocations.length;
    if (!isUsableXy(x, y)) this.fail('A point has a missing, unreadable or absurd x or y', location);
    if (index === MAX_POINTS) this.fail(`A surface may have at most ${MAX_POINTS} points`, location, 'too-large');
    this.points.add(x);
    this.points.add(y);
    this.points.add(z);
    this.pointLocations.add(location);
    return index;
  }

  addTriangle(a: number, b: number, c: number, location: number): void {
    this.faces.add(a);
    this.faces.add(b);
    this.faces.add(c);
    this.faceLocations.add(location);
  }

  /** Adds a polygon of point indices, split into triangles. */
  addFace(corners: number[], location: number): void {
    if (corners.length < 3 || corners.length > MAX_FACE_CORNERS) {
      this.fail(`A face needs from 3 to ${MAX_FACE_CORNERS} corners, but has ${corners.length}`, location);
    }
    const split = corners.length === 3 ? corners : splitFace(this.points.values, corners);
    for (let i = 0; i < split.length; i += 3) this.addTriangle(split[i], split[i + 1], split[i + 2], location);
  }

  addBreakline(line: Position[], location: number): void {
    if (!line.every(([x, y]) => isUsableXy(x, y))) this.fail('A line has an unreadable x or y', location);
    this.breaklines.push(line);
    this.breaklineLocations.push(location);
  }

  /**
   * Makes the TIN, from the survey's faces if it has any. Its warnings start with the survey's own.
   * @param transform Takes x and y to the plane that the surface is to be built on.
   */
  build(options: TriangulationOptions, transform?: Mapping): TinParts {
    const points = this.points.toArray();
    if (transform) mapEach(points, transform, 3);
    const transformLine = (line: Position[]): Position[] =>
      transform ? line.map(([x, y, ...rest]) => [...transform(x, y), ...rest]) : line;
    const boundary = options.boundary ?? this.boundary;
    const constraints = {
      breaklines: [...this.breaklines, ...(options.breaklines ?? [])].map(transformLine),
      holes: options.holes?.map(transformLine),
      voids: this.voids.map(transformLine),
      islands: this.islands.map(transformLine),
      boundary: boundary && transformLine(boundary),
      maxEdgeLength: options.maxEdgeLength,
    };
    for (const text of this.warnings) this.warn('other', undefined, {text: text.slice(0, -1)});
    let parts: TinParts;
    try {
      if (this.faces.length) {
        parts = assemble(points, this.faces.toArray(), constraints.breaklines, this.locator(this.faceLocations.values));
        if (options.boundary || options.holes || options.maxEdgeLength) {
          this.warn('own-faces');
        }
      } else {
        const locatePoint = this.locator(this.pointLocations.values);
        warnOfOutliers(points, this.pointLocations.values, this.warn);
        parts = triangulate(points, constraints, {
          point: locatePoint,
          breakline: this.locator(this.breaklineLocations),
        });
      }
    } catch (error) {
      const firstLocation = this.pointCount ? this.pointLocations.values[0] : (this.breaklineLocations[0] ?? 1);
      const {message, code} = noticeOf(error as Error);
      this.fail(message, firstLocation, code);
    }
    parts.notices.unshift(...this.log.notices, ...this.legacy.notices);
    return parts;
  }

  /** Makes the function that names an item's location. Only breaklines from the options lie past the list's end. */
  private locator(locations: ArrayLike<number>): (index: number) => Place {
    return (index) => (index < locations.length ? this.placeOf(locations[index]) : {name: 'the breaklines option'});
  }

  private placeOf(location: number): Place {
    return this.locationUnit === 'line' ? atLine(location) : {name: `feature ${location}`, feature: location};
  }

  private fail(message: string, location: number, code?: ErrorCode): never {
    const {name, line, feature} = this.placeOf(location);
    throw new FormatError(line ? message : `${message} (${name})`, line, {code, feature});
  }
}

/** False for NaN too. */
function isUsableXy(x: number, y: number): boolean {
  return Math.abs(x) + Math.abs(y) < MAX_COORDINATE;
}
