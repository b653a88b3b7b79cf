import type {Position} from 'geojson';
import {assemble} from '../algorithms/tin/assemble.js';
import {splitFace} from '../algorithms/tin/splitFace.js';
import {MOST_POINTS, type TinParts} from '../algorithms/tin/parts.js';
import {Tally} from '../algorithms/tin/Tally.js';
import type {Tin} from '../algorithms/tin/Tin.js';
import {triangulate, type TriangulationOptions} from '../algorithms/tin/triangulate.js';
import {FormatError} from './FormatError.js';
import {NumberList} from './numbers.js';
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

/** One surface of a file. */
export interface Surface {
  name: string;
  tin: Tin;
  /** Such as `'EPSG:3875'`, if the file names one. */
  crs?: string;
  /** Of x and y, if the file names one. */
  unit?: Unit;
  /** Of z, if the file gives it another than `unit`. */
  heightUnit?: Unit;
  /** What was dropped, merged, assumed or contradictory. */
  warnings: string[];
}

/** The first rows of a point list, and how they were taken. */
export interface PointListPreview {
  columns: string;
  rows: string[][];
}

const MOST_CORNERS = 500;

/** A surface as a file describes it, before it is triangulated. */
export class Survey {
  crs?: string;
  unit?: Unit;
  heightUnit?: Unit;
  preview?: PointListPreview;
  /** The DXF layers that hold anything readable. */
  layers?: string[];
  readonly points = new NumberList();
  readonly faces = new NumberList();
  readonly breaklines: Position[][] = [];
  readonly voids: Position[][] = [];
  readonly islands: Position[][] = [];
  boundary?: Position[];
  readonly warnings: string[] = [];
  private readonly tally = new Tally();
  private readonly pointPlaces = new NumberList();
  private readonly facePlaces = new NumberList();
  private readonly breaklinePlaces: number[] = [];

  /** @param locationUnit What the numbers that say where something stands count. */
  constructor(
    public name: string,
    private readonly locationUnit = 'line',
  ) {}

  get isEmpty(): boolean {
    return !this.points.length && !this.breaklines.length;
  }

  /** @param message As `Tally` takes it. */
  countWarning(message: string, place: number): void {
    this.tally.add(message, () => `${this.locationUnit} ${place}`);
  }

  addPoint(x: number, y: number, z: number, place: number): number {
    const number = this.pointPlaces.length;
    if (!(Math.abs(x) + Math.abs(y) < 1e30)) this.fail('A point has a missing, unreadable or absurd x or y', place);
    if (number === MOST_POINTS) this.fail(`A surface may have at most ${MOST_POINTS} points`, place);
    this.points.add(x);
    this.points.add(y);
    this.points.add(z);
    this.pointPlaces.add(place);
    return number;
  }

  addTriangle(a: number, b: number, c: number, place: number): void {
    this.faces.add(a);
    this.faces.add(b);
    this.faces.add(c);
    this.facePlaces.add(place);
  }

  addFace(corners: number[], place: number): void {
    if (corners.length < 3 || corners.length > MOST_CORNERS) {
      this.fail(`A face needs from 3 to ${MOST_CORNERS} corners, but has ${corners.length}`, place);
    }
    const split = corners.length === 3 ? corners : splitFace(this.points.values, corners);
    for (let i = 0; i < split.length; i += 3) this.addTriangle(split[i], split[i + 1], split[i + 2], place);
  }

  addBreakline(line: Position[], place: number): void {
    if (!line.every(([x, y]) => Math.abs(x) + Math.abs(y) < 1e30)) this.fail('A line has an unreadable x or y', place);
    this.breaklines.push(line);
    this.breaklinePlaces.push(place);
  }

  /**
   * Makes the TIN. What goes wrong on the way joins the survey's own warnings.
   * @param move Takes x and y to the plane that the surface is to be built on.
   */
  build(options: TriangulationOptions, move?: (x: number, y: number) => Position): TinParts {
    const points = this.points.toArray();
    for (let at = 0; move && at < points.length; at += 3) points.set(move(points[at], points[at + 1]), at);
    const moved = (line: Position[]): Position[] => (move ? line.map(([x, y, ...z]) => [...move(x, y), ...z]) : line);
    const boundary = options.boundary ?? this.boundary;
    const shaping = {
      breaklines: [...this.breaklines, ...(options.breaklines ?? [])].map(moved),
      holes: options.holes?.map(moved),
      voids: this.voids.map(moved),
      islands: this.islands.map(moved),
      boundary: boundary && moved(boundary),
      maxEdgeLength: options.maxEdgeLength,
    };
    const warnings = [...this.warnings, ...this.tally.warnings];
    const place =
      (places: ArrayLike<number>) =>
      (index: number): string =>
        index < places.length ? `${this.locationUnit} ${places[index]}` : 'the breaklines option';
    let parts: TinParts;
    try {
      if (this.faces.length) {
        parts = assemble(points, this.faces.toArray(), shaping.breaklines, place(this.facePlaces.values));
        if (options.boundary || options.holes || options.maxEdgeLength) {
          warnings.push('The file has its own faces, so boundary, holes and maxEdgeLength were not applied.');
        }
      } else {
        warnings.push(...outlierWarnings(points, place(this.pointPlaces.values)));
        parts = triangulate(points, shaping, {
          point: place(this.pointPlaces.values),
          breakline: place(this.breaklinePlaces),
        });
      }
    } catch (error) {
      const first = this.pointPlaces.length ? this.pointPlaces.values[0] : (this.breaklinePlaces[0] ?? 1);
      this.fail((error as Error).message, first);
    }
    parts.warnings.unshift(...warnings);
    return parts;
  }

  private fail(message: string, place: number): never {
    throw this.locationUnit === 'line'
      ? new FormatError(message, place)
      : new FormatError(`${message} (${this.locationUnit} ${place})`);
  }
}
