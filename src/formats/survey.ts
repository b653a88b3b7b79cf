import type {Position} from 'geojson';
import type {Mapping} from '../algorithms/geometry/localPlane.js';
import {mapEach} from '../algorithms/geometry/mapping.js';
import {assemble} from '../algorithms/tin/assemble.js';
import {splitFace} from '../algorithms/tin/splitFace.js';
import {MAX_POINTS, type TinParts} from '../algorithms/tin/parts.js';
import {WarningLog} from '../algorithms/tin/WarningLog.js';
import type {Tin} from '../algorithms/tin/Tin.js';
import {triangulate, type TriangulationOptions} from '../algorithms/tin/triangulate.js';
import {FormatError} from './FormatError.js';
import {NumberList} from './NumberList.js';
import {outlierWarnings} from './outliers.js';
import type {Unit} from './units.js';

/** How to read a file. Breaklines, a boundary, holes and a longest edge shape a surface that has no faces of its own. */
export interface ReadOptions extends TriangulationOptions {
  /**
   * A point list's columns in order, such as `'PNEZD'`: `E` or `X` for easting, `N` or `Y` for northing, `Z` or `H` for
   * height, and `P`, `D` or `-` for one to skip. It overrules a header.
   */
  columns?: string;
  /** The DXF layers to read. By default, all. */
  layers?: string[];
  /** The GeoJSON property that holds heights. By default they come from Z. */
  heightProperty?: string;
  /** The text's encoding, such as `'windows-1250'`, where the file does not mark it. */
  encoding?: string;
}

/** One surface of a survey file. */
export interface Surface {
  /** The surface's name in the file, or a general one such as `'Points'`. */
  name: string;
  /** The triangulated surface, in the file's own coordinates. */
  tin: Tin;
  /** The CRS of the coordinates, such as `'EPSG:3875'`, if the file names one. */
  crs?: string;
  /** The unit of x and y, if the file names one. */
  unit?: Unit;
  /** The unit of z, if the file names one that differs from `unit`. */
  heightUnit?: Unit;
  /** Messages about whatever was dropped, merged, assumed or contradictory. */
  warnings: string[];
}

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
  private readonly tally = new WarningLog();
  private readonly pointLocations = new NumberList();
  private readonly faceLocations = new NumberList();
  private readonly breaklineLocations: number[] = [];

  /** @param locationUnit Unit of locations in messages, such as 'line'. */
  constructor(
    public name: string,
    private readonly locationUnit = 'line',
  ) {}

  get isEmpty(): boolean {
    return !this.points.length && !this.breaklines.length;
  }

  get pointCount(): number {
    return this.pointLocations.length;
  }

  /**
   * Counts one more case of a warning, which is reported once with its first location.
   * @param message With `#` for the count, and `(s)` for an ending that only plurals take.
   */
  countWarning(message: string, location: number): void {
    this.tally.add(message, () => `${this.locationUnit} ${location}`);
  }

  /** Returns the point's index. A z of NaN is a missing height. */
  addPoint(x: number, y: number, z: number, location: number): number {
    const index = this.pointLocations.length;
    if (!isUsableXy(x, y)) this.fail('A point has a missing, unreadable or absurd x or y', location);
    if (index === MAX_POINTS) this.fail(`A surface may have at most ${MAX_POINTS} points`, location);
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
    const warnings = [...this.warnings, ...this.tally.warnings];
    let parts: TinParts;
    try {
      if (this.faces.length) {
        parts = assemble(points, this.faces.toArray(), constraints.breaklines, this.locator(this.faceLocations.values));
        if (options.boundary || options.holes || options.maxEdgeLength) {
          warnings.push('The file has its own faces, so boundary, holes and maxEdgeLength were not applied.');
        }
      } else {
        const locatePoint = this.locator(this.pointLocations.values);
        warnings.push(...outlierWarnings(points, locatePoint));
        parts = triangulate(points, constraints, {
          point: locatePoint,
          breakline: this.locator(this.breaklineLocations),
        });
      }
    } catch (error) {
      const firstLocation = this.pointCount ? this.pointLocations.values[0] : (this.breaklineLocations[0] ?? 1);
      this.fail((error as Error).message, firstLocation);
    }
    parts.warnings.unshift(...warnings);
    return parts;
  }

  /** Makes the function that names an item's location. Only breaklines from the options lie past the list's end. */
  private locator(locations: ArrayLike<number>): (index: number) => string {
    return (index) => (index < locations.length ? `${this.locationUnit} ${locations[index]}` : 'the breaklines option');
  }

  private fail(message: string, location: number): never {
    if (this.locationUnit === 'line') throw new FormatError(message, location);
    throw new FormatError(`${message} (${this.locationUnit} ${location})`);
  }
}

/** False for NaN too. */
function isUsableXy(x: number, y: number): boolean {
  return Math.abs(x) + Math.abs(y) < MAX_COORDINATE;
}
