import {checkChoice, checkSwitches} from '../algorithms/checks.js';
import {MAX_POINTS} from '../algorithms/tin/parts.js';
import type {TriangulationOptions} from '../algorithms/tin/triangulate.js';
import {checkUnits, type Unit} from './units.js';

/** How to read a file. Breaklines, a boundary, holes and a longest edge shape a surface that has no faces of its own. */
export interface ReadOptions extends TriangulationOptions {
  /**
   * A point list's columns in order, such as `'PNEZD'`: `E` or `X` for easting, `N` or `Y` for northing, `Z` or `H` for
   * height, and `P`, `D` or `-` for one to skip. It overrules a header.
   */
  columns?: string;
  /** The DXF layers to read, hidden or not. By default, all that CAD would show. */
  layers?: string[];
  /** Gives a DXF's points at height 0 the levels that are written beside them, in text or attributes. Default `false`. */
  textHeights?: boolean;
  /** The GeoJSON property or shapefile field that holds heights. By default they come from Z, or from a property named like a height. */
  heightProperty?: string;
  /**
   * Whether the file holds depths, whose sign is changed to make heights. By default it does if the column or property
   * is named like a depth, and was not chosen by `columns` or `heightProperty`.
   */
  depth?: boolean;
  /** Unit of x and y. It overrules the file's. A map falls back on the CRS's, and then on metres. */
  unit?: Unit;
  /** Unit of the heights. By default the file's, else the same as `unit`. */
  heightUnit?: Unit;
  /** The file's axis that points up. `'y'` turns a mesh from a 3D program upright, with its -z to the north. Default `'z'`. */
  up?: 'y' | 'z';
  /** Keeps points at 0, 0 that are far from all the others. Default `false`. */
  keepOrigin?: boolean;
  /** Keeps heights of exactly 0 among ground far from 0, and a DXF's lines at height 0. Default `false`. */
  keepZeroHeights?: boolean;
  /** The text's encoding, such as `'windows-1250'`, where the file does not mark it. */
  encoding?: string;
}

/** Throws at an option whose wrong value would otherwise pass unnoticed. */
export function checkReadOptions(options: ReadOptions): void {
  checkUnits(options);
  if (options.up !== undefined) checkChoice('up', options.up, ['y', 'z']);
  checkSwitches(options, ['depth', 'textHeights', 'keepOrigin', 'keepZeroHeights', 'peelHull', 'swapFlatTriangles']);
}

/** How to open files in any format. */
export interface OpenOptions extends ReadOptions {
  /** The LAS classes to read. By default 2, the ground, or with none of that the lowest points of all but noise. */
  classes?: number[];
  /** The band of a GeoTIFF that holds the heights, counted from 1. Default 1. */
  band?: number;
  /**
   * A surface with more points than this is thinned by height error. Default 3,000,000 for point clouds and grids,
   * and no limit for other formats. The least is 100.
   */
  maxPoints?: number;
}

const DEFAULT_MAX_POINTS = 3_000_000;
const MIN_MAX_POINTS = 100;

/** How many points a cloud or grid may keep. */
export function budgetOf({maxPoints = DEFAULT_MAX_POINTS}: OpenOptions): number {
  return Math.floor(Math.min(maxPoints, MAX_POINTS));
}

export function checkOpenOptions(options: OpenOptions): void {
  checkReadOptions(options);
  const {classes, band, maxPoints} = options;
  const isClass = (code: number): boolean => Number.isInteger(code) && code >= 0 && code <= 255;
  if (classes !== undefined && !(Array.isArray(classes) && classes.every(isClass))) {
    throw new RangeError(`classes must be a list of whole numbers from 0 to 255, not ${String(classes)}`);
  }
  if (band !== undefined && !(Number.isInteger(band) && band >= 1)) {
    throw new RangeError(`band must be a whole number from 1, not ${String(band)}`);
  }
  if (maxPoints !== undefined && !(typeof maxPoints === 'number' && maxPoints >= MIN_MAX_POINTS)) {
    throw new RangeError(`maxPoints must be ${MIN_MAX_POINTS} or more, not ${String(maxPoints)}`);
  }
}
