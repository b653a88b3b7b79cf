import {checkNotNegative, checkPositive} from '../algorithms/checks.js';
import {canvasOf, pngOf} from './canvas.js';
import type {Device, Drawing} from './Device.js';

/** Options that all four machines take. */
export interface MachineOptions {
  /** Draws the paper or the dark screen. Without it, a base map shows through. Default `true`. */
  paper?: boolean;
  /** Plays each new drawing at this multiple of the machine's real speed. Default 0, which draws at once. */
  speed?: number;
}

export const PIXELS_PER_INCH = 96;

/** How far the drawing on one canvas has come. */
interface Run {
  drawing: Drawing;
  take: number;
  /** The machine's own seconds. */
  elapsed: number;
  at: number;
}

export function prefersStill(): boolean {
  return typeof matchMedia === 'function' && matchMedia('(prefers-reduced-motion: reduce)').matches;
}

/** What the four machines share: paper, playing a drawing at its real speed, and saving it. */
export abstract class Machine implements Device {
  private paper: boolean;
  private speed = 0;
  private paused = false;
  private playing = false;
  /** Counts replays. Each canvas starts again when it finds a newer one. */
  private take = 0;
  private skipped = -1;
  private replaySpeed = 0;
  private last?: {drawing: Drawing; pixelRatio: number};
  private readonly runs = new WeakMap<object, Run>();
  private readonly listeners = new Set<() => void>();

  constructor({paper = true, speed = 0}: MachineOptions = {}) {
    this.paper = paper;
    this.setSpeed(speed);
  }

  draw(context: CanvasRenderingContext2D, drawing: Drawing): boolean {
    const pixelRatio = context.getTransform().a;
    // A map's drawing is the one worth saving, when a panel shares the machine.
    if (drawing.metresPerPixel || !this.last?.drawing.metresPerPixel) this.last = {drawing, pixelRatio};
    const now = performance.now() / 1000;
    const before = this.runs.get(context.canvas);
    const replayed = !!before && before.take !== this.take;
    const run =
      before && !replayed && before.drawing.view === drawing.view
        ? before
        : {drawing, take: this.take, elapsed: replayed || this.speed ? 0 : Infinity, at: now};
    if (run.drawing !== drawing && this.speed && run.elapsed === Infinity) run.elapsed = 0;
    if (prefersStill() || this.skipped === this.take) run.elapsed = Infinity;
    if (!this.paused) run.elapsed += Math.min(0.25, now - run.at) * (this.replaySpeed || this.speed);
    const finished = this.paint(context, drawing, run.elapsed, pixelRatio);
    this.runs.set(context.canvas, {drawing, take: this.take, elapsed: finished ? Infinity : run.elapsed, at: now});
    if (this.playing === finished) {
      this.playing = !finished;
      this.changed();
    }
    return !finished && !this.paused;
  }

  subscribe(redraw: () => void): () => void {
    this.listeners.add(redraw);
    return () => void this.listeners.delete(redraw);
  }

  getPaper(): boolean {
    return this.paper;
  }

  setPaper(paper: boolean): void {
    this.paper = paper;
    this.changed();
  }

  getSpeed(): number {
    return this.speed;
  }

  setSpeed(speed: number): void {
    checkNotNegative('speed', speed);
    [this.speed, this.replaySpeed] = [speed, 0];
    if (speed) this.skipped = -1;
    else this.skip();
  }

  /** Draws the picture again from the start, at a multiple of the real speed. It does nothing under reduced motion. */
  replay(speed = this.speed || 1): void {
    checkPositive('speed', speed);
    [this.replaySpeed, this.paused] = [speed, false];
    this.take++;
    this.changed();
  }

  pause(): void {
    this.paused = true;
    this.changed();
  }

  resume(): void {
    this.paused = false;
    this.changed();
  }

  /** Finishes the drawing at once. */
  skip(): void {
    [this.skipped, this.paused] = [this.take, false];
    this.changed();
  }

  getPlayback(): 'still' | 'playing' | 'paused' {
    return !this.playing ? 'still' : this.paused ? 'paused' : 'playing';
  }

  /** The finished picture of a drawing: by default the last one drawn, a map's before a panel's. */
  async toPng(drawing = this.lastDrawing(), pixelRatio = this.last?.pixelRatio ?? 1): Promise<Blob> {
    const context = canvasOf(Math.round(drawing.width * pixelRatio), Math.round(drawing.height * pixelRatio));
    context.scale(pixelRatio, pixelRatio);
    this.paint(context, drawing, Infinity, pixelRatio);
    return pngOf(context.canvas);
  }

  /** @internal */
  protected lastDrawing(): Drawing {
    if (!this.last) throw new Error('This device has drawn nothing yet');
    return this.last.drawing;
  }

  /** @internal */
  protected changed(): void {
    for (const listener of this.listeners) listener();
  }

  /** Draws what the machine has done after some seconds, and says whether that is all of it. @internal */
  protected abstract paint(
    context: CanvasRenderingContext2D,
    drawing: Drawing,
    seconds: number,
    pixelRatio: number,
  ): boolean;
}
