import {joinPaths, POINT, RING, splitPaths, type GroupedPaths, type Paths} from '../../geometry/paths.js';
import {areaOf} from '../../geometry/plane.js';
import {forEachInSteps, type Steps} from '../../steps.js';
import {LinkedLines} from '../linked/LinkedLines.js';
import {Borders} from './Borders.js';
import {isLoose, joinToNearest} from './joinBorders.js';

/**
 * The reach of each pass, as a share of the distance. The narrowest gaps close first, so that a border finds its true
 * partner before anything else that lies within the distance. One join can make way for another, so the last repeats.
 */
const REACHES = [1 / 512, 1 / 64, 1 / 8, 1 / 4, 1 / 2, 1, 1, 1, 1, 1];
/** The most joins that one vertex makes in one pass. */
const JOINS_PER_VISIT = 4;
/** The cost of looking at one vertex, in the units of `forEachInSteps`. */
const WORK_PER_VERTEX = 32;

/**
 * Makes one border of those that lie within a distance of each other, by zipping them up one vertex at a time.
 * Points, broken rings and borders that are already shared stay as they are.
 */
export function* snapPaths<Input extends Paths & GroupedPaths>(input: Input, distance: number): Steps<Input> {
  const {kinds} = input;
  const originals = splitPaths(input);
  const snappable = originals.map((line, path) => (isSnappable(line, kinds[path]) ? withoutRepeats(line) : []));
  yield;
  const lines = yield* LinkedLines.create(snappable, (path) => kinds[path] === RING && snappable[path].length > 0);
  const borders = new Borders(lines, input, distance);

  const loose: number[] = [];
  let seenCount = 0;
  for (const share of REACHES) {
    // Vertices that the last pass added are looked at too.
    const firstNew = seenCount;
    seenCount = lines.x.length;
    yield* forEachInSteps(seenCount - firstNew, (i) => {
      const vertex = firstNew + i;
      if (lines.lineOf[vertex] >= 0 && isLoose(borders, vertex, 2 * distance)) loose.push(vertex);
      return WORK_PER_VERTEX;
    });

    let hasJoined = false;
    yield* forEachInSteps(loose.length, (i) => {
      const vertex = loose[i];
      const reach = share * distance;
      for (let joins = 0; joins < JOINS_PER_VISIT && lines.lineOf[vertex] >= 0; joins++) {
        if (!joinToNearest(borders, vertex, reach)) break;
        hasJoined = true;
      }
      return WORK_PER_VERTEX;
    });
    if (share === 1 && !hasJoined) break;
  }

  const snapped = originals.map((line, path) =>
    snappable[path].length ? lines.coordinatesOf(lines.verticesOf(path)) : line,
  );
  return {...input, ...joinPaths(snapped, kinds)};
}

function isSnappable(xy: Float64Array, kind: number): boolean {
  if (kind === POINT) return false;
  if (kind !== RING) return xy.some((value, i) => value !== xy[i % 2]);
  return xy[0] === xy[xy.length - 2] && xy[1] === xy[xy.length - 1] && areaOf(xy) !== 0;
}

function withoutRepeats(xy: Float64Array): number[] {
  const line = [xy[0], xy[1]];
  for (let at = 2; at < xy.length; at += 2) {
    if (xy[at] !== xy[at - 2] || xy[at + 1] !== xy[at - 1]) line.push(xy[at], xy[at + 1]);
  }
  return line;
}
