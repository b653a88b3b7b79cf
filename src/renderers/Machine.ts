import {checkNotNegative, checkPositive} from '../algorithms/checks.js';
import {createContext, canvasToPng} from './canvas.js';
import type {Device, Drawing} from './Device.js';

/** Options that all four machines take. */
export interface MachineOptions {
  /** Draws the paper or the dark screen. Without it, a base map shows through. Default `true`. */
  paper?: boolean;
  /** Plays each new drawing at this multiple of the machine's real speed. Default 0, which draws at once. */
  speed?: number;
}

export const PIXELS_PER_INCH = 96;

/** The most that one frame advances a playback, so that it does not jump after a stall or in a hidden tab. */
const MAX_FRAME_SECONDS = 0.25;

/** A call to `replay`, or with a speed of 0 to `skip`. Each call makes a new object. */
interface RestartRequest {
  speed: number;
}

/** How far the drawing on one canvas has been played. */
interface Progress {
  drawing: Drawing;
  /** The last request that this canvas has acted on. */
  request: RestartRequest;
  speed: number;
  /** Seconds of the machine's own time, or Infinity once the drawing is finished. */
  elapsed: number;
  /** Clock time of the last frame, in seconds. */
  frameTime: number;
}

export function prefersReducedMotion(): boolean {
  return typeof matchMedia === 'function' && matchMedia('(prefers-reduced-motion: reduce)').matches;
}

/**
 * The base class of `DotMatrix`, `LinePrinter`, `PenPlotter` and `StorageTube`. It can play a drawing at the machine's
 * real speed, and save it as a picture. One machine may draw on several canvases, such as a map's and a panel's.
 */
export abstract class Machine implements Device {
  private paper: boolean;
  private speed = 0;
  private paused = false;
  private request: RestartRequest = {speed: 0};
  private readonly progressByCanvas = new WeakMap<object, Progress>();
  private readonly unfinishedCanvases = new Set<{isConnected?: boolean}>();
  /** What is saved by default. */
  private last?: {drawing: Drawing; pixelRatio: number};
  private readonly listeners = new Set<() => void>();

  constructor({paper = true, speed = 0}: MachineOptions = {}) {
    this.paper = paper;
    this.setSpeed(speed);
  }

  /**
   * Draws one frame. The layer or panel that has the device calls this.
   * @returns Whether the drawing is still playing, and so needs another frame.
   */
  draw(context: CanvasRenderingContext2D, drawing: Drawing): boolean {
    const {canvas} = context;
    const pixelRatio = context.getTransform().a;
    // A map's drawing is the one worth saving, when a panel shares the machine.
    if (drawing.metresPerPixel || !this.last?.drawing.metresPerPixel) this.last = {drawing, pixelRatio};

    const now = performance.now() / 1000;
    const progress = this.progressOf(canvas, drawing, now);
    if (prefersReducedMotion()) progress.elapsed = Infinity;
    if (!this.paused) progress.elapsed += Math.min(MAX_FRAME_SECONDS, now - progress.frameTime) * progress.speed;

    const finished = this.paint(context, drawing, progress.elapsed, pixelRatio);
    const elapsed = finished ? Infinity : progress.elapsed;
    this.progressByCanvas.set(canvas, {...progress, drawing, elapsed, frameTime: now});
    this.setFinished(canvas, finished);
    return !finished && !this.paused;
  }

  /**
   * Registers a function to call whenever a setting or the playback state changes.
   * @returns A function that ends the subscription.
   */
  subscribe(redraw: () => void): () => void {
    this.listeners.add(redraw);
    return () => {
      this.listeners.delete(redraw);
    };
  }

  /** Returns whether the paper or dark screen is drawn. */
  getPaper(): boolean {
    return this.paper;
  }

  /** Sets whether the paper or dark screen is drawn. Without it, a base map shows through. */
  setPaper(paper: boolean): void {
    this.paper = paper;
    this.changed();
  }

  /** Returns the multiple of the machine's real speed at which new drawings play, or 0 if they appear at once. */
  getSpeed(): number {
    return this.speed;
  }

  /** Sets the multiple of the machine's real speed at which new drawings play. 0 also finishes the present one. */
  setSpeed(speed: number): void {
    checkNotNegative('speed', speed);
    this.speed = speed;
    if (!speed) this.skip();
  }

  /** Draws the picture again from the start, at a multiple of the real speed. It does nothing under reduced motion. */
  replay(speed = this.speed || 1): void {
    checkPositive('speed', speed);
    this.restart(speed);
  }

  /** Holds the playback where it is. */
  pause(): void {
    this.paused = true;
    this.changed();
  }

  /** Continues a paused playback. */
  resume(): void {
    this.paused = false;
    this.changed();
  }

  /** Finishes the drawing at once. */
  skip(): void {
    this.restart(0);
  }

  /** Returns the state of the playback, which is `'still'` when every drawing is finished. */
  getPlayback(): 'still' | 'playing' | 'paused' {
    // A canvas that has left the page will never finish.
    for (const canvas of this.unfinishedCanvases) {
      if (canvas.isConnected === false) this.unfinishedCanvases.delete(canvas);
    }
    if (!this.unfinishedCanvases.size) return 'still';
    return this.paused ? 'paused' : 'playing';
  }

  /** Returns a finished drawing as a PNG. The default is the last one drawn, and a map's rather than a panel's. */
  async toPng(drawing = this.lastDrawing(), pixelRatio = this.last?.pixelRatio ?? 1): Promise<Blob> {
    const context = createContext(Math.round(drawing.width * pixelRatio), Math.round(drawing.height * pixelRatio));
    context.scale(pixelRatio, pixelRatio);
    this.paint(context, drawing, Infinity, pixelRatio);
    return canvasToPng(context.canvas);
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

  /** Draws what the machine has done after some seconds, and returns whether that is the whole drawing. @internal */
  protected abstract paint(
    context: CanvasRenderingContext2D,
    drawing: Drawing,
    seconds: number,
    pixelRatio: number,
  ): boolean;

  private restart(speed: number): void {
    this.request = {speed};
    this.paused = false;
    this.changed();
  }

  /** The playback on a canvas: the one under way if the drawing continues it, or else a new one. */
  private progressOf(canvas: object, drawing: Drawing, now: number): Progress {
    const {request} = this;
    const start = (speed: number): Progress => ({
      drawing,
      request,
      speed,
      elapsed: speed ? 0 : Infinity,
      frameTime: now,
    });
    const previous = this.progressByCanvas.get(canvas);
    if (!previous) return start(this.speed);
    if (previous.request !== request) return start(request.speed);
    if (previous.drawing.view !== drawing.view) return start(this.speed);
    // New strokes in the same view join a playback under way, but start again after a finished one.
    const continues = previous.elapsed < Infinity || previous.drawing.strokes === drawing.strokes;
    return continues ? previous : start(this.speed);
  }

  private setFinished(canvas: HTMLCanvasElement, finished: boolean): void {
    const playback = this.getPlayback();
    if (finished) this.unfinishedCanvases.delete(canvas);
    else this.unfinishedCanvases.add(canvas);
    if (playback !== this.getPlayback()) this.changed();
  }
}
