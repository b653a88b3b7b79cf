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
  /** The last order that it has obeyed. */
  order: object;
  speed: number;
  /** The machine's own seconds. */
  elapsed: number;
  at: number;
}

export function prefersReducedMotion(): boolean {
  return typeof matchMedia === 'function' && matchMedia('(prefers-reduced-motion: reduce)').matches;
}

/** What the four machines share: paper, playing a drawing at its real speed, and saving it. */
export abstract class Machine implements Device {
  private paper: boolean;
  private speed = 0;
  private paused = false;
  /** The last replay, or with no speed the last skip. Each canvas obeys it once. */
  private order = {speed: 0};
  private readonly unfinished = new Set<{isConnected?: boolean}>();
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
    const {canvas} = context;
    const {order} = this;
    const before = this.runs.get(canvas);
    const start = (speed: number): Run => ({drawing, order, speed, elapsed: speed ? 0 : Infinity, at: now});
    const goesOn =
      before &&
      before.drawing.view === drawing.view &&
      (before.elapsed < Infinity || before.drawing.strokes === drawing.strokes);
    const run = before && before.order !== order ? start(order.speed) : goesOn ? before : start(this.speed);
    if (prefersReducedMotion()) run.elapsed = Infinity;
    if (!this.paused) run.elapsed += Math.min(0.25, now - run.at) * run.speed;
    const finished = this.paint(context, drawing, run.elapsed, pixelRatio);
    this.runs.set(canvas, {...run, drawing, elapsed: finished ? Infinity : run.elapsed, at: now});
    const playback = this.getPlayback();
    if (finished) this.unfinished.delete(canvas);
    else this.unfinished.add(canvas);
    if (playback !== this.getPlayback()) this.changed();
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
    this.speed = speed;
    if (!speed) this.skip();
  }

  /** Draws the picture again from the start, at a multiple of the real speed. It does nothing under reduced motion. */
  replay(speed = this.speed || 1): void {
    checkPositive('speed', speed);
    [this.order, this.paused] = [{speed}, false];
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
    [this.order, this.paused] = [{speed: 0}, false];
    this.changed();
  }

  getPlayback(): 'still' | 'playing' | 'paused' {
    for (const canvas of this.unfinished) if (canvas.isConnected === false) this.unfinished.delete(canvas);
    return !this.unfinished.size ? 'still' : this.paused ? 'paused' : 'playing';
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
