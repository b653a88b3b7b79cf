import type {Position} from 'geojson';
import {WrappingBox} from '../algorithms/geometry/antimeridian.js';
import type {Box} from '../algorithms/geometry/plane.js';
import {borderOf, type Grid} from '../algorithms/grid/grid.js';
import {atLine, NoticeLog, type ErrorCode, type Notice, type Place} from '../algorithms/notices.js';
import type {Progress} from '../algorithms/progress.js';
import {MAX_MAGNITUDE, MAX_POINTS} from '../algorithms/tin/parts.js';
import {splitFace} from '../algorithms/tin/splitFace.js';
import type {WorkBudget} from '../algorithms/tin/WorkBudget.js';
import {FormatError} from './FormatError.js';
import {NumberList} from './NumberList.js';
import type {Unit} from './units.js';
import {READ_WARNINGS, type Warn} from './warnings.js';

/** The first rows of a point list, and how they were read. */
export interface PointListPreview {
  /** The order of the columns, in the letters of `ReadOptions.columns`. */
  columns: string;
  /** The cells of each row, starting with the header if there is one. */
  rows: string[][];
  /** The columns whose sign has to change if they are to give the heights. */
  depthColumns: number[];
}

/** A line of a survey, and where the file has it. A position with no z takes its height from the ground. */
export interface SurveyLine {
  positions: Position[];
  location: number;
}

/** A ring outside which there is no surface, a void that is cut out of it, or an island that is kept within a void. */
export interface SurveyRing extends SurveyLine {
  kind: 'outer' | 'void' | 'island';
  /** Whether triangles are cut at the ring. If not, those that it crosses are left out whole. */
  trims: boolean;
}

/** Points that are read in batches, again and again if they have to be thinned. */
export interface Cloud {
  count: number;
  /** Where the points lie, as far as the file's header says. */
  box: Box;
  /** Whether each batch comes with the LAS class of each point, or `WITHHELD`. */
  hasClasses?: boolean;
  read(visit: (points: Float64Array, classes?: Uint16Array) => void, progress: Progress): Promise<void>;
}

/** Stands for the class of a point that its file marks as not to be used. */
export const WITHHELD = 256;

const MAX_FACE_CORNERS = 500;

/**
 * A surface as a file describes it, before it is triangulated. Each reader fills one.
 *
 * Whatever is added comes with its location in the file, such as a line number, for warnings and errors.
 */
export class Survey {
  crs?: string;
  /** The definition of the horizontal CRS, if the file carries one. */
  wkt?: string;
  unit?: Unit;
  heightUnit?: Unit;
  /** Whether the unit is one that programs write when nobody has chosen any. */
  hasDefaultUnit = false;
  /** What shows that the z values are depths, such as a column's name. */
  depths?: {name: string; arePositive: boolean; location?: number};
  /** Whether the sign of the file's z values was changed. */
  isNegated = false;
  /** Whether each face has corners of its own, so that the points' order means nothing and most are repeats. */
  repeatsCorners = false;
  /** Whether 360 was added to the file's negative longitudes. */
  crossesAntimeridian = false;
  /** Why there is no surface. The survey is still returned, so that a user can see its columns or layers, and choose. */
  error?: FormatError;
  /** The work that the lines of all the file's surveys may cause together. */
  budget?: WorkBudget;
  preview?: PointListPreview;
  /** The DXF layers that hold anything readable, and whether each was read. */
  layers?: {name: string; isRead: boolean}[];
  /** The GeoJSON properties that hold numbers, and whether each holds depths whose sign would have to change. */
  properties?: {name: string; isDepth: boolean}[];
  /** The LAS classes that the file has, how many points are in each, and whether those were read. */
  classes?: {code: number; count: number; isRead: boolean}[];
  /** The names of a raster's bands. One with no name has an empty one. */
  bands?: string[];
  /** Whether it is one sheet of a workbook. */
  isSheet?: boolean;
  /** The name of its file, if that is one of several. */
  file?: string;
  /** A grid's cells make the surface as they are. `points` then has only a sample of them, for the checks. */
  grid?: Grid;
  /** A cloud is still to be filtered and thinned into `points`. */
  cloud?: Cloud;
  /** The most by which thinning a cloud has left the surface off any of its points. */
  heightError?: number;
  /** Whether a position is in a void of a grid whose cells are triangulated as points. */
  isVoid?: (x: number, y: number) => boolean;
  /** The x, y and z of each point. */
  readonly points = new NumberList();
  readonly pointLocations = new NumberList();
  /** Three point indices for each triangle. */
  readonly faces = new NumberList();
  readonly faceLocations = new NumberList();
  breaklines: SurveyLine[] = [];
  rings: SurveyRing[] = [];
  private readonly log = new NoticeLog(READ_WARNINGS);
  /** For each point, whether a face uses it. It is found again if the number of points changes. */
  private isCorner?: Uint8Array;
  private isUpright = false;

  /** @param locationUnit Unit of locations in messages, such as 'line'. */
  constructor(
    public name: string,
    private readonly locationUnit: 'line' | 'feature' | 'none' = 'line',
  ) {}

  get isEmpty(): boolean {
    return !this.points.length && !this.breaklines.length;
  }

  get hasFaces(): boolean {
    return this.faces.length > 0;
  }

  /** Whether it is refused only because its features have no heights. */
  get lacksHeights(): boolean {
    return this.error?.code === 'no-height-property' || this.error?.code === 'missing-file';
  }

  get pointCount(): number {
    return this.pointLocations.length;
  }

  get firstLocation(): number | undefined {
    return this.pointCount ? this.pointLocations.values[0] : this.breaklines[0]?.location;
  }

  get notices(): Notice[] {
    return this.log.notices;
  }

  /** Adds a warning. One that repeats is reported once, with its count and its first location. */
  readonly warn: Warn = (code, location, values, count) => {
    this.log.add(code, {place: location === undefined ? undefined : () => this.placeOf(location), values, count});
  };

  /** Gives up on this surface, without spoiling the file's others. The first reason stands. */
  refuse(error: FormatError): void {
    this.error ??= error;
  }

  /** Returns the point's index. A z of NaN is a missing height. */
  addPoint(x: number, y: number, z: number, location: number): number {
    const index = this.pointLocations.length;
    if (index === MAX_POINTS)
      throw this.errorAt(`A surface may have at most ${MAX_POINTS} points`, location, 'too-large');
    this.points.add(withoutDust(x));
    this.points.add(withoutDust(y));
    this.points.add(z);
    this.pointLocations.add(location);
    return index;
  }

  /** Takes over an array of x, y and z as the points, which then have no location. */
  setPoints(points: Float64Array): void {
    this.points.assign(points);
    this.pointLocations.assign(new Float64Array(points.length / 3));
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
      throw this.errorAt(`A face needs from 3 to ${MAX_FACE_CORNERS} corners, but has ${corners.length}`, location);
    }
    const split = corners.length === 3 ? corners : splitFace(this.points.values, corners);
    for (let i = 0; i < split.length; i += 3) this.addTriangle(split[i], split[i + 1], split[i + 2], location);
  }

  addBreakline(positions: Position[], location: number): void {
    if (!positions.every(([x, y]) => isUsableXy(x, y))) throw this.errorAt('A line has an unreadable x or y', location);
    for (const position of positions) [position[0], position[1]] = [withoutDust(position[0]), withoutDust(position[1])];
    this.breaklines.push({positions, location});
  }

  /** Visits all that shapes the ground: the corners of the faces or, with none, the points and the lines' vertices. */
  eachVertex(visit: (x: number, y: number, z: number, location: number) => void): void {
    const {values} = this.points;
    const locations = this.pointLocations.values;
    const isCorner = this.hasFaces ? this.findCorners() : undefined;
    for (let point = 0; point < this.pointCount; point++) {
      if (isCorner && !isCorner[point]) continue;
      visit(values[3 * point], values[3 * point + 1], values[3 * point + 2], locations[point]);
    }
    if (isCorner) return;
    for (const {positions, location} of [...this.breaklines, ...this.rings]) {
      for (const [x, y, z] of positions) if (Number.isFinite(z)) visit(x, y, z, location);
    }
  }

  /** The box of the vertices, or of some of them. */
  measure(accepts: (x: number, y: number) => boolean = () => true): WrappingBox {
    const bounds = new WrappingBox();
    for (const [x, y] of this.grid ? borderOf(this.grid) : []) bounds.add(x, y);
    this.eachVertex((x, y) => {
      if (accepts(x, y)) bounds.add(x, y);
    });
    return bounds;
  }

  /** Moves every point and vertex. */
  transform(move: (x: number, y: number, z: number) => number[]): void {
    const {values, length} = this.points;
    for (let at = 0; at < length; at += 3) values.set(move(values[at], values[at + 1], values[at + 2]), at);
    for (const line of [...this.breaklines, ...this.rings]) {
      line.positions = line.positions.map(([x, y, z = NaN]) => move(x, y, z));
    }
  }

  /** Turns a survey that has y up to have z up, unless that has been done. */
  turnUpright(): void {
    if (!this.isUpright) this.transform((x, y, z) => [x, 0 - z, y]);
    this.isUpright = true;
  }

  placeOf(location: number): Place {
    if (this.locationUnit === 'none') return {name: ''};
    return this.locationUnit === 'line' ? atLine(location) : {name: `feature ${location}`, feature: location};
  }

  errorAt(message: string, location: number, code?: ErrorCode): FormatError {
    const {name, line, feature, file} = this.placeOf(location);
    return new FormatError(line || !name ? message : `${message} (${name})`, line, {code, feature, file});
  }

  private findCorners(): Uint8Array {
    if (this.isCorner?.length === this.pointCount) return this.isCorner;
    this.isCorner = new Uint8Array(this.pointCount);
    for (let at = 0; at < this.faces.length; at++) this.isCorner[this.faces.values[at]] = 1;
    return this.isCorner;
  }
}

/** False for NaN too. */
export function isUsableXy(x: number, y: number): boolean {
  return Math.abs(x) + Math.abs(y) < MAX_MAGNITUDE;
}

/** Damaged binary data give coordinates such as 1e-300, whose products underflow, so that no test of a side is exact. */
function withoutDust(coordinate: number): number {
  return Math.abs(coordinate) < 1 / MAX_MAGNITUDE ? 0 : coordinate;
}
