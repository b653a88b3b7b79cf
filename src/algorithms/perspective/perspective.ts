import {checkPositive} from '../checks.js';
import {isolines} from '../contour/isolines.js';
import {checkTin} from '../tin/checkTin.js';
import {subdivide} from '../tin/subdivide.js';
import type {Tin} from '../tin/Tin.js';
import {Camera, type Viewing} from './Camera.js';
import {Horizon, sight} from './Horizon.js';

/** Options of `perspective`. */
export interface PerspectiveOptions extends Viewing {
  /** The distance between profiles. By default there are about 80. */
  spacing?: number;
}

/** A visible stretch of one profile. */
export interface ProfilePiece {
  /** x y …, right and up from the target, in the ground's units at the target's distance. */
  picture: Float64Array;
  /** x y z …, the same vertices on the surface. */
  ground: Float64Array;
}

const MOST_PROFILES = 5000;

/** Cochrane's block diagram: profiles across the line of sight, with what is hidden removed. */
export function perspective(tin: Tin, options: PerspectiveOptions): ProfilePiece[] {
  checkTin(tin);
  const camera = new Camera(options ?? {});
  if (options.spacing !== undefined) checkPositive('spacing', options.spacing);
  return visibleProfiles(tin, camera, 4096, (nearest, furthest) =>
    evenDistances(nearest, furthest, options.spacing ?? (furthest - nearest) / 80),
  );
}

export function evenDistances(nearest: number, furthest: number, spacing: number): number[] {
  const first = Math.ceil(nearest / spacing - 0.5);
  const count = Math.floor(furthest / spacing - 0.5) - first + 1;
  if (count > MOST_PROFILES) {
    throw new RangeError(`A spacing of ${spacing} gives too many profiles: the limit is ${MOST_PROFILES}`);
  }
  // Half steps put none through the eye.
  return Array.from({length: count}, (_, i) => (first + i + 0.5) * spacing);
}

/** @param distancesOf Chooses how far ahead of the eye each profile lies, rising. */
export function visibleProfiles(
  ground: Tin,
  camera: Camera,
  columns: number,
  distancesOf: (nearest: number, furthest: number) => number[],
): ProfilePiece[] {
  // Converging sideways alone bends straight edges, which only small triangles follow.
  while (camera.convergesX && !camera.convergesY && ground.triangles.length < 30_000) ground = subdivide(ground);
  const seen = sight(camera, ground.points);
  let [nearest, furthest] = [Infinity, -Infinity];
  for (let corner = 0; corner < ground.triangles.length; corner++) {
    const ahead = seen.ahead[ground.triangles[corner]];
    if (ahead < nearest) nearest = ahead;
    if (ahead > furthest) furthest = ahead;
  }
  const distances = distancesOf(nearest, furthest);
  const behind = camera.convergesY ? distances.filter((distance) => distance < 0).length : 0;
  const sweeps = [
    distances.slice(behind),
    distances
      .slice(0, behind)
      .map((distance) => -distance)
      .reverse(),
  ];
  const horizons: Horizon[] = [];
  const near = 1e-4 * Math.min(camera.distance, furthest - nearest);
  const pieces: ProfilePiece[] = [];

  for (const {rank, coordinates} of isolines(ground, distances, 3, seen.ahead)) {
    const ahead = distances[rank];
    const line = sight(camera, coordinates);
    const depthAt = (i: number): number => camera.depth(ahead, line.above[i]);
    if (line.above.every((_, i) => depthAt(i) < near)) continue;
    const sweep = +(rank < behind);
    horizons[sweep] ??= new Horizon(camera, ground, seen, sweep ? -1 : 1, sweeps[sweep], columns);
    const spans = horizons[sweep].visibleSpans(sweep ? behind - 1 - rank : rank - behind, line);

    let places: number[] = [];
    const flush = (): void => {
      if (places.length > 3) pieces.push(project(camera, new Float64Array(places)));
      places = [];
    };
    const add = (segment: number, part: number): void => {
      for (let at = 3 * segment; at < 3 * segment + 3; at++) {
        places.push(coordinates[at] + part * (coordinates[at + 3] - coordinates[at]));
      }
    };
    for (let span = 0, segment = 0; span < spans.length; span += 2) {
      for (; segment < line.right.length - 1; segment++) {
        const width = line.right[segment + 1] - line.right[segment];
        let from = Math.max(0, (spans[span] - line.right[segment]) / width);
        let to = Math.min(1, (spans[span + 1] - line.right[segment]) / width);
        const [start, end] = [depthAt(segment), depthAt(segment + 1)];
        if (start < near) from = end < near ? 1 : Math.max(from, (near - start) / (end - start));
        if (end < near) to = Math.min(to, (near - start) / (end - start));
        if (from < to && width > 0) {
          if (!places.length) add(segment, from);
          add(segment, to);
        }
        if (to < 1) flush();
        if (line.right[segment + 1] > spans[span + 1]) break;
      }
      flush();
    }
  }
  return pieces;
}

function project(camera: Camera, ground: Float64Array): ProfilePiece {
  const picture = new Float64Array((2 * ground.length) / 3);
  for (let i = 0; i < ground.length / 3; i++) {
    const ahead = camera.ahead(ground[3 * i], ground[3 * i + 1]);
    const above = camera.above(ground[3 * i + 2]);
    const depth = camera.depth(ahead, above);
    picture[2 * i] = camera.pictureX(camera.right(ground[3 * i], ground[3 * i + 1]), depth);
    picture[2 * i + 1] = camera.pictureY(camera.lift(ahead, above), depth);
  }
  return {picture, ground};
}
