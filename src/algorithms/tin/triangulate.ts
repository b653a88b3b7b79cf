import type {Position} from 'geojson';
import {checkPositive, checkSwitches} from '../checks.js';
import {VertexHash} from '../geometry/VertexHash.js';
import {boxOf} from '../geometry/plane.js';
import {NoticeLog, withCode, type Place} from '../notices.js';
import {HEIGHT_TOLERANCE} from './constrain.js';
import {delaunay} from './delaunay.js';
import {dropOutside} from './dropOutside.js';
import {insertLines, type ConstraintLine} from './insertLines.js';
import {BREAKLINE, OUTLINE} from './Mesh.js';
import {MAX_MAGNITUDE, type TinParts} from './parts.js';
import {peelHull} from './peelHull.js';
import {readPoints} from './readPoints.js';
import type {Ring} from './RingIndex.js';
import {swapFlatTriangles} from './swapFlatTriangles.js';
import {compact, dropLong, dropSlivers, type Triangulation} from './trim.js';
import {TIN_WARNINGS, type TinLog} from './warnings.js';
import type {WorkBudget} from './WorkBudget.js';

/** Constraints on a triangulation. A line whose positions have no height takes its heights from the ground. */
export interface TriangulationOptions {
  /** Lines that triangles may not cross. */
  breaklines?: Position[][];
  /** A ring outside which there is no surface. */
  boundary?: Position[];
  /** Rings inside which there is no surface. */
  holes?: Position[][];
  /** The longest edge allowed, in plan. Triangles with a longer one are removed. */
  maxEdgeLength?: number;
  /**
   * Removes long, thin triangles from the hull, so that the border follows the points into notches. No point is lost,
   * and it does nothing where there is a boundary. Default `false`, but `true` in a `SurfaceSource`.
   */
  peelHull?: boolean;
  /**
   * In a surface made from contour lines, swaps the edges of flat triangles, which would show as terraces.
   * Default `false`, but `true` in a `SurfaceSource`.
   */
  swapFlatTriangles?: boolean;
}

/** The public options, and what a survey file adds: its own rings, and a limit to the work. */
interface SurveyConstraints extends TriangulationOptions {
  rings?: PlacedRing[];
  budget?: WorkBudget;
}

interface PlacedRing extends Ring {
  place: Place;
}

/** Where each input point and breakline is, such as on line 12. By default, warnings give its index. */
interface InputPlaces {
  point?: (index: number) => Place;
  breakline?: (index: number) => Place;
}

/** Positions closer than this fraction of the largest coordinate, about 16 float64 steps, differ only by rounding. */
const RELATIVE_TOLERANCE = 2 ** -48;

/**
 * The constrained Delaunay triangulation of a survey.
 * @param surveyed Coordinates of the points, as x, y and z for each in turn. The array is taken over.
 */
export function triangulate(surveyed: Float64Array, options: SurveyConstraints, places: InputPlaces = {}): TinParts {
  if (options.maxEdgeLength !== undefined) checkPositive('maxEdgeLength', options.maxEdgeLength);
  checkSwitches(options, ['peelHull', 'swapFlatTriangles']);
  const log = new NoticeLog(TIN_WARNINGS);
  const rings = readRings(options);
  const lines = readLines(options.breaklines ?? [], rings, places);
  const points = mergePoints(surveyed, lines, log, places.point ?? ((index) => ({name: `point ${index}`})));
  const count = points.length / 3;
  if (count < 3) {
    throw withCode(
      new Error(`A surface needs at least 3 distinct points with heights, but there are ${count}`),
      'too-few-points',
    );
  }
  const tolerance = RELATIVE_TOLERANCE * Math.max(...boxOf(points, 3).map(Math.abs));

  let mesh: Triangulation = {points, ...delaunay(points, options.budget)};
  if (lines.length && mesh.triangles.length) mesh = insertLines(mesh, lines, tolerance, log, options.budget);

  const dropped = new Uint8Array(mesh.triangles.length / 3);
  dropSlivers(mesh, dropped, tolerance);
  if (!dropped.includes(0)) {
    throw withCode(
      new Error(`All ${count} points lie on one line (collinear), so they span no surface`),
      'collinear-points',
    );
  }
  if (rings.length) dropOutside(mesh, dropped, rings, options.budget);
  if (options.maxEdgeLength) dropLong(mesh, dropped, options.maxEdgeLength);
  if (!dropped.includes(0)) {
    throw withCode(new Error('The boundary, holes or maxEdgeLength leave no triangle'), 'nothing-inside');
  }
  if (options.peelHull && !rings.some(({kind}) => kind === 'outer')) peelHull(mesh, dropped);
  if (options.swapFlatTriangles) swapFlatTriangles(mesh, dropped);
  const parts = compact(mesh, dropped);

  const lost = (mesh.points.length - parts.points.length) / 3;
  if (lost) log.add('points-outside', {count: lost});
  return {...parts, notices: log.notices};
}

/** All the rings, checked, in the order of insertion. */
function readRings({boundary, holes = [], rings = []}: SurveyConstraints): PlacedRing[] {
  const all = [
    ...holes.map((positions, i): PlacedRing => ({kind: 'hole', trims: true, positions, place: {name: `hole ${i}`}})),
    ...rings,
  ];
  if (boundary) all.push({kind: 'outer', trims: true, positions: boundary, place: {name: 'the boundary'}});
  for (const {positions, place} of all) {
    if (!(positions?.length >= 3)) throw new RangeError(`The ring of ${place.name} needs at least 3 points`);
  }
  return all;
}

/** Checks the breaklines and the rings that trim, and lists them in order. `mergePoints` fills in their `points`. */
function readLines(breaklines: Position[][], rings: PlacedRing[], places: InputPlaces): ConstraintLine[] {
  const readLine = (path: Position[], place: Place, flag: number): ConstraintLine => ({
    place,
    flag,
    vertices: readPoints(path, `In ${place.name}, vertex`),
    points: [],
  });
  const outlines = rings.map(({positions, place}) => readLine([...positions, positions[0]], place, OUTLINE));
  return [
    ...breaklines.map((path, i) => readLine(path, places.breakline?.(i) ?? {name: `breakline ${i}`}, BREAKLINE)),
    ...outlines.filter((_, i) => rings[i].trims),
  ];
}

/** The distinct points that have heights, from the survey and then the lines. Of duplicates, the first is kept. */
function mergePoints(
  surveyed: Float64Array,
  lines: ConstraintLine[],
  log: TinLog,
  locate: (index: number) => Place,
): Float64Array {
  const size = lines.reduce((sum, line) => sum + line.vertices.length, surveyed.length);
  const points = size === surveyed.length ? surveyed : new Float64Array(size);
  const hash = new VertexHash(points, 3);
  let count = 0;
  /** Returns the number of the point at a position, which is appended if it is new, or -1 if it has no height. */
  const addPoint = (source: Float64Array, offset: number): number => {
    if (!(Math.abs(source[offset + 2]) < MAX_MAGNITUDE)) return -1;
    for (let axis = 0; axis < 3; axis++) points[3 * count + axis] = source[offset + axis];
    const point = hash.findOrAdd(count);
    if (point === count) count++;
    return point;
  };

  for (let offset = 0; offset < surveyed.length; offset += 3) {
    const countBefore = count;
    const point = addPoint(surveyed, offset);
    if (count > countBefore) continue;
    // A closure here would make the engine allocate for every point, not only for those with a warning.
    const place = locate.bind(null, offset / 3);
    if (point < 0) log.add('missing-height', {place});
    else if (points[3 * point + 2] === surveyed[offset + 2]) log.add('duplicate-points', {place});
    else log.add('conflicting-duplicates', {place});
  }

  // Lines are expected to pass through surveyed points, so only a different height earns a warning.
  for (const line of lines) {
    for (let offset = 0; offset < line.vertices.length; offset += 3) {
      const point = addPoint(line.vertices, offset);
      line.points.push(point);
      if (point >= 0 && Math.abs(points[3 * point + 2] - line.vertices[offset + 2]) > HEIGHT_TOLERANCE) {
        log.add('conflicting-duplicates', {place: line.place});
      }
    }
  }
  return 3 * count === points.length ? points : points.slice(0, 3 * count);
}
