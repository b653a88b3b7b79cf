import type {Position} from 'geojson';
import {traceLevels} from '../algorithms/contour/contours.js';
import {drawContourSheet, indexRule, type ContourSheet, type SheetRequest} from '../algorithms/contour/contourSheet.js';
import {levelsOf, tidy, type LevelChoice} from '../algorithms/contour/levels.js';
import {rankSpots, type Spot} from '../algorithms/contour/spots.js';
import {mappingsOf, type LocalPlane} from '../algorithms/geometry/localPlane.js';
import {boxOf, type Box} from '../algorithms/geometry/plane.js';
import {coarsen} from '../algorithms/perspective/coarsen.js';
import {drapedInterval, profilePicture, solidPicture, type Window} from '../algorithms/perspective/picture.js';
import {gradientsOf, type Gradients} from '../algorithms/shade/gradients.js';
import {
  paintRelief,
  sampleGround,
  type Frame,
  type ReliefPicture,
  type ReliefStyle,
} from '../algorithms/shade/relief.js';
import {assemble} from '../algorithms/tin/assemble.js';
import {Ground} from '../algorithms/tin/Ground.js';
import {localise} from '../algorithms/tin/localise.js';
import type {TinParts} from '../algorithms/tin/parts.js';
import {
  contourFeatures,
  writeContoursDxf,
  writeContoursGeoJson,
  type ContourFileOptions,
} from '../formats/contourFiles.js';
import {encodePacked} from '../formats/packed/encode.js';
import {readSurveys} from '../formats/readSurfaces.js';
import type {ReadOptions, Survey} from '../formats/survey.js';

export type SurveySummary = Pick<Survey, 'name' | 'crs' | 'unit' | 'heightUnit' | 'preview' | 'layers'> & {
  box: Box;
  meshed: boolean;
};

export interface ContourFileRequest extends LevelChoice, ContourFileOptions {
  format: 'geojson' | 'dxf' | 'packed';
  levelsPerHeight: number;
  /** Units of the plan in one unit of height. */
  rise: number;
  indexEvery?: number;
  smooth: boolean;
  plane?: LocalPlane;
  tolerance: number;
}

export interface ViewRequest extends Window {
  solid: boolean;
  /** Samples to a pixel each way. */
  ratio: number;
  moving: boolean;
  spacing?: number;
}

/** Surfaces with more points than this are drawn from a coarse copy while the view moves. */
const MOST_MOVING_POINTS = 30_000;

/** The work on one surface, and what is worth keeping between requests. */
export class SurfaceTasks {
  private surveys: Survey[] = [];
  private received: Partial<TinParts> = {};
  private current?: Ground;
  private readonly gradients = new Map<Ground | 'flat', Gradients>();
  private spots?: Spot[];
  private coarse?: Ground;
  private draped?: number;
  private sampled?: {key: string; samples: Float32Array};

  async read(input: Blob | string, options: ReadOptions): Promise<SurveySummary[]> {
    this.surveys = readSurveys(typeof input === 'string' ? input : await input.arrayBuffer(), options);
    return this.surveys.map(({name, crs, unit, heightUnit, preview, layers, points, faces, breaklines}) => {
      const box = points.length
        ? boxOf(points.values, 3, 0, points.length)
        : boxOf(breaklines.flat().flatMap(([x, y]: Position) => [x, y]));
      return {name, crs, unit, heightUnit, preview, layers, box, meshed: faces.length > 0};
    });
  }

  /** Triangulates one of the surveys just read. */
  build(index: number, options: ReadOptions, plane?: LocalPlane): TinParts {
    const parts = this.surveys[index].build(options, plane && mappingsOf(plane).toPlane);
    this.surveys = [];
    return this.settle(parts);
  }

  /** Takes over part of a surface that was made elsewhere. One array at a time keeps the sender responsive. */
  receive(parts: Partial<TinParts>): void {
    Object.assign(this.received, parts);
  }

  /** Completes the surface received. */
  adopt(plane?: LocalPlane): TinParts {
    const parts = this.takeReceived();
    if (!plane) return this.settle(parts);
    const {toPlane} = mappingsOf(plane);
    const points = parts.points.slice();
    for (let at = 0; at < points.length; at += 3) points.set(toPlane(points[at], points[at + 1]), at);
    const moved = assemble(points, parts.triangles);
    const same = moved.triangles.length === parts.triangles.length;
    return this.settle({...moved, breaks: same ? parts.breaks : undefined, warnings: parts.warnings});
  }

  contourSheet(request: SheetRequest): ContourSheet {
    return drawContourSheet(this.ground, request.labels ? (this.spots ??= rankSpots(this.ground)) : [], request);
  }

  contourFile(request: ContourFileRequest): Blob {
    const {format, levelsPerHeight, plane, tolerance, crs} = request;
    const [low, high] = this.ground.elevationRange.map((z) => tidy(z * levelsPerHeight));
    const levels = levelsOf(request, low, high);
    const heights = levels.map((level) => tidy(level / levelsPerHeight));
    const isIndex = indexRule(request);
    const fromPlane = plane && mappingsOf(plane).fromPlane;
    const lines = traceLevels(this.ground, heights, request.smooth).map(({rank, closed, coordinates}) => {
      for (let at = 0; fromPlane && at < coordinates.length; at += 2)
        coordinates.set(fromPlane(coordinates[at], coordinates[at + 1]), at);
      return {
        level: levels[rank],
        elevation: tidy(heights[rank] * request.rise),
        index: isIndex(levels[rank], rank),
        closed,
        coordinates,
      };
    });
    if (format === 'dxf') return new Blob([writeContoursDxf(lines, request)], {type: 'image/vnd.dxf'});
    if (format === 'geojson') return new Blob([writeContoursGeoJson(lines, request)], {type: 'application/geo+json'});
    return new Blob([encodePacked(contourFeatures(lines), {tolerance, crs}) as Uint8Array<ArrayBuffer>]);
  }

  relief(frame: Frame, flat: boolean, rise: number, style: ReliefStyle): ReliefPicture {
    const key = [flat, frame.width, frame.height, ...frame.lattice].join();
    // A new light needs only new paint.
    if (this.sampled?.key !== key)
      this.sampled = {key, samples: sampleGround(this.ground, this.gradientsFor(flat ? 'flat' : this.ground), frame)};
    const [low, high] = this.ground.elevationRange;
    return paintRelief(this.sampled.samples, frame.width, high - low, rise, style);
  }

  view(request: ViewRequest): {lines?: number[][]; picture?: ReliefPicture} {
    let {ground} = this;
    if (request.moving && ground.points.length > 3 * MOST_MOVING_POINTS)
      ground = this.coarse ??= coarsen(ground, 12_000, this.gradientsFor(ground));
    if (!request.solid) return {lines: profilePicture(ground, request, request.ratio, request.spacing)};
    return {
      picture: solidPicture(
        ground,
        this.gradientsFor(ground),
        request,
        request.ratio,
        (this.draped ??= drapedInterval(this.ground)),
      ),
    };
  }

  private get ground(): Ground {
    return (this.current ??= localise(new Ground(this.takeReceived())));
  }

  private takeReceived(): TinParts {
    const parts = this.received as TinParts;
    this.received = {};
    return parts;
  }

  private gradientsFor(ground: Ground | 'flat'): Gradients {
    const gradients =
      this.gradients.get(ground) ?? (ground === 'flat' ? gradientsOf(this.ground, true) : gradientsOf(ground));
    this.gradients.set(ground, gradients);
    return gradients;
  }

  /** Derives what the main thread would otherwise have to, and keeps a copy of its own. */
  private settle(parts: TinParts): TinParts {
    const ground = new Ground(parts);
    void ground.extent;
    this.current = localise(ground);
    return parts;
  }
}
