import {boxOf, type Box} from '../geometry/plane.js';
import {aroundTriangles, crop} from '../tin/crop.js';
import {qualityOf, type SurveyQuality} from '../tin/quality.js';
import type {Tin} from '../tin/Tin.js';
import {adaptiveTones} from './adaptiveLight.js';
import {chooseGains, scaleGains} from './gains.js';
import {gradientsOf, isCreasable, type Gradients, type Smoothing} from './gradients.js';
import {landformsOver} from './landforms.js';
import {Pyramid} from './Pyramid.js';
import {lambertTones, paintTones, type ReliefPicture, type ReliefStyle} from './relief.js';
import {sampleGrid, type ReliefFrame} from './resample.js';
import {sampleSurface} from './sample.js';
import {DEFAULT_AZIMUTH} from './shade.js';

/** One picture of relief. */
export interface ReliefRequest {
  frame: ReliefFrame;
  /** The size of the picture's pixels on the plane, at the middle of the surface. */
  pixel: number;
  /** The picture's pixels in one of the map's. */
  pixelRatio: number;
  style: ReliefStyle;
}

/** Where the points are fewer pixels apart than this, the picture is drawn from the pyramid. */
const MIN_SPACING = 2;
/** The least size of a cell that is drawn from, in the picture's pixels. */
const MIN_FINE_CELL = 0.7;
/** The least size of a landform's cell, in the map's pixels and in spacings. Smaller ones would outline the triangles. */
const MIN_LANDFORM_CELL = {pixels: 4, spacings: 0.4};
/** On a survey of a few points they are smaller all the same, or the sky would be sought beyond its edge. */
const MIN_CELLS_ACROSS = 70;

/** Shades one surface, and keeps what is worth keeping from one picture to the next. */
export class Shader {
  private gradients: Partial<Record<Smoothing, Gradients>> = {};
  private survey?: {pyramid: Pyramid; quality: SurveyQuality};
  private readonly gains = new Map<string, ReturnType<typeof chooseGains>>();
  private isEdited = false;
  private last?: {key: string; samples: Float32Array};

  /**
   * @param zScale Units of the plan in one unit of height.
   * @param metresPerHeight Metres in one unit of the heights.
   */
  constructor(
    private tin: Tin,
    private readonly zScale = 1,
    private readonly metresPerHeight = 1,
  ) {}

  paint(request: ReliefRequest): ReliefPicture {
    const {frame, style} = request;
    const {zScale} = this;
    const samples = this.samplesFor(request);
    const tones = style.adaptive ? this.adaptiveTonesOf(samples, request) : lambertTones(samples, zScale, style);
    // Smoothing would flatten the slope at a gully or a crest, and put it in the wrong class.
    const needsFacets = style.tint?.stepped && !style.flat && !this.isZoomedOut(request.pixel);
    const tinted = needsFacets ? this.sampleTriangles('flat', frame) : samples;
    const colours = paintTones(tones, tinted, frame.width, {lowest: this.tin.elevationRange[0], zScale}, style);
    return {colours, tones};
  }

  /** Takes on a surface that was edited within a box, if it is large and keeps its bounds. Its gains stay as they are. */
  follow(tin: Tin, changed: Box): boolean {
    const boundsOf = ({extent, elevationRange}: Tin): string => String([extent, elevationRange]);
    if (!this.survey || isCreasable(tin) || isCreasable(this.tin) || boundsOf(tin) !== boundsOf(this.tin)) return false;
    this.tin = tin;
    this.gradients = {};
    this.last = undefined;
    this.isEdited = true;
    // The gradients at the corners of what changed reach one triangle further.
    this.survey.pyramid.update(aroundTriangles(tin, changed));
    return true;
  }

  private get prepared(): {pyramid: Pyramid; quality: SurveyQuality} {
    this.survey ??= {
      pyramid: new Pyramid(this.tin, (frame) => this.sampleTriangles('creased', frame), this.zScale),
      quality: qualityOf(this.tin, this.metresPerHeight),
    };
    return this.survey;
  }

  /** A new light needs only new paint, so the samples of the last frame are kept. */
  private samplesFor(request: ReliefRequest): Float32Array {
    const {frame, style} = request;
    const key = [style.flat, style.adaptive, frame.width, frame.height, ...frame.lattice].join();
    if (this.last?.key !== key) this.last = {key, samples: this.sample(request)};
    return this.last.samples;
  }

  private sample({frame, pixel, style}: ReliefRequest): Float32Array {
    if (style.flat) return this.sampleTriangles('flat', frame);
    if (style.adaptive && this.isZoomedOut(pixel)) {
      const {pyramid} = this.prepared;
      return sampleGrid(pyramid.grid(pyramid.levelFor(MIN_FINE_CELL * pixel)), frame);
    }
    return this.sampleTriangles(style.adaptive ? 'creased' : 'smooth', frame);
  }

  private isZoomedOut(pixel: number): boolean {
    const {pyramid, quality} = this.prepared;
    return MIN_SPACING * pixel >= Math.max(quality.spacing, pyramid.grid(0).cellSize);
  }

  private sampleTriangles(smoothing: Smoothing, frame: ReliefFrame): Float32Array {
    const {tin} = this;
    // After an edit, finding the gradients of the whole surface again would take most of the time.
    const part = this.isEdited ? crop(tin, aroundTriangles(tin, boxOf(frame.lattice))) : tin;
    if (part !== tin) {
      // Its heights are to be measured from the lowest of the whole, and it is no more creased than the whole is.
      part.parts.bounds = tin.parts.bounds;
      return sampleSurface(part, gradientsOf(part, smoothing === 'flat' ? smoothing : 'smooth'), frame);
    }
    this.gradients[smoothing] ??= gradientsOf(tin, smoothing);
    return sampleSurface(tin, this.gradients[smoothing], frame);
  }

  private adaptiveTonesOf(samples: Float32Array, {frame, pixel, pixelRatio, style}: ReliefRequest): Uint8Array {
    const {pyramid, quality} = this.prepared;
    // These go by the map's pixels, so that a print looks like the screen.
    const mapPixel = pixel * pixelRatio;
    const fineLevel = pyramid.levelFor(MIN_FINE_CELL * mapPixel);
    const unfaceted = Math.min(
      MIN_LANDFORM_CELL.spacings * quality.spacing,
      Math.sqrt(this.tin.planArea) / MIN_CELLS_ACROSS,
    );
    const firstLevel = pyramid.levelFor(Math.max(MIN_LANDFORM_CELL.pixels * mapPixel, unfaceted));
    const key = [fineLevel, firstLevel].join();
    const chosen = this.gains.get(key) ?? chooseGains(pyramid, quality, fineLevel, firstLevel, this.zScale);
    this.gains.set(key, chosen);

    const {zFactor = 1, azimuth = DEFAULT_AZIMUTH} = style;
    const gains = scaleGains(chosen, zFactor);
    if (style.flat) return adaptiveTones(samples, frame.width, undefined, gains, style);
    const landforms = landformsOver(pyramid.grid(chosen.level), boxOf(frame.lattice), gains.landform, azimuth);
    // Landforms change slowly, so they need not be looked up for every pixel.
    const narrow = {...frame, width: Math.ceil(frame.width / (MIN_LANDFORM_CELL.pixels * pixelRatio))};
    return adaptiveTones(samples, frame.width, sampleGrid(landforms, narrow, 0), gains, style);
  }
}
