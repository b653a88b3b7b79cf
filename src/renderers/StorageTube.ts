import {Beam} from './Beam.js';
import {createContext, strokeLines} from './canvas.js';
import type {Drawing} from './Device.js';
import {Grid} from './Grid.js';
import {Machine, PIXELS_PER_INCH, prefersReducedMotion, type MachineOptions} from './Machine.js';
import {strokesOfLabel} from './strokeFont.js';

/** Options of `StorageTube`. */
export interface StorageTubeOptions extends MachineOptions {
  /** Rules the screen in inch squares, as on the 1972 plots. Default `false`. */
  grid?: boolean;
  /** Flashes to erase the screen when the view changes. Default `true`, but never under reduced motion. */
  flash?: boolean;
}

/** The view on one canvas, and the times in milliseconds at which it last changed and flashed. */
interface ScreenState {
  view?: string;
  movedAt: number;
  flashedAt: number;
}

const PHOSPHOR_COLOUR = '#5dfc8a';
const SCREEN_COLOUR = '#07200f';
const LINE_WIDTHS = {grid: 0.5, normal: 1, heavy: 1.7};
/** An estimate, as no paper gives the writing speed: 100 inches a second. */
const PIXELS_PER_SECOND = 100 * PIXELS_PER_INCH;

const FLASH_OPACITY = 0.8;
const FLASH_MILLISECONDS = 450;
/** How long the view must have rested before a change flashes again. */
const REST_MILLISECONDS = 900;

/** The width of the halo round a line, in pixels. */
const GLOW_WIDTH = 6;
const GLOW_OPACITY = 0.11;
// The radius of the beam's spot, in pixels.
const WRITING_SPOT_RADIUS = 12;
const RESTING_SPOT_RADIUS = 5;

/** The Tektronix 611 storage tube. It has no grey levels, so tones are dots and heavy lines are written twice. */
export class StorageTube extends Machine {
  private grid: boolean;
  private readonly flash: boolean;
  private readonly screens = new WeakMap<object, ScreenState>();
  private glowContext?: CanvasRenderingContext2D;

  constructor({grid = false, flash = true, ...options}: StorageTubeOptions = {}) {
    super(options);
    this.grid = grid;
    this.flash = flash;
  }

  /** Returns whether the screen is ruled in inch squares. */
  getGrid(): boolean {
    return this.grid;
  }

  /** Sets whether the screen is ruled in inch squares. */
  setGrid(grid: boolean): void {
    this.grid = grid;
    this.changed();
  }

  /**
   * Draws one frame, with the erasing flash if the view has changed. The layer or panel that has the device calls this.
   * @returns Whether the drawing is still playing or the flash still fading, and so needs another frame.
   */
  override draw(context: CanvasRenderingContext2D, drawing: Drawing): boolean {
    const playing = super.draw(context, drawing);
    const strength = this.updateFlash(context.canvas, drawing.view);
    if (strength <= 0) return playing;
    context.globalAlpha = FLASH_OPACITY * strength * strength;
    context.fillStyle = PHOSPHOR_COLOUR;
    context.fillRect(0, 0, drawing.width, drawing.height);
    return true;
  }

  /** @internal */
  protected paint(context: CanvasRenderingContext2D, drawing: Drawing, seconds: number): boolean {
    const {strokes, labels} = drawing;
    const beam = new Beam(context, seconds * PIXELS_PER_SECOND);
    context.strokeStyle = PHOSPHOR_COLOUR;
    context.fillStyle = PHOSPHOR_COLOUR;
    context.lineJoin = 'bevel';
    context.lineWidth = LINE_WIDTHS.grid;
    if (this.grid) beam.writeLines(gridLines(drawing));
    context.lineWidth = LINE_WIDTHS.normal;
    beam.writeLines(strokes.filter(({heavy}) => !heavy).map(({points}) => points));
    context.lineWidth = LINE_WIDTHS.heavy;
    beam.writeLines(strokes.filter(({heavy}) => heavy).map(({points}) => points));
    context.lineWidth = LINE_WIDTHS.normal;
    beam.writeLines(labels.flatMap(strokesOfLabel));
    beam.writeTones(drawing);

    const finished = beam.hasTime;
    this.paintBackground(context, drawing, finished);
    if (beam.position.length) paintSpot(context, beam.position, finished ? RESTING_SPOT_RADIUS : WRITING_SPOT_RADIUS);
    return finished;
  }

  /** Starts a flash if a canvas's view has changed. Returns the flash's strength, which falls from 1 to 0 and below. */
  private updateFlash(canvas: object, view: string | undefined): number {
    const now = performance.now();
    const screen = this.screens.get(canvas) ?? {view, movedAt: -Infinity, flashedAt: -Infinity};
    if (screen.view !== view) {
      // One flash covers a whole drag or a burst of moves, so that they stay far under three a second.
      if (this.flash && now - screen.movedAt > REST_MILLISECONDS && !prefersReducedMotion()) screen.flashedAt = now;
      screen.view = view;
      screen.movedAt = now;
    }
    this.screens.set(canvas, screen);
    return 1 - (now - screen.flashedAt) / FLASH_MILLISECONDS;
  }

  /** Puts the screen and the lines' halo behind what is written. Drawing small and enlarging is quicker than a blur. */
  private paintBackground(context: CanvasRenderingContext2D, drawing: Drawing, withHalo: boolean): void {
    const {width, height, strokes} = drawing;
    this.glowContext ??= createContext(1, 1);
    const glow = this.glowContext;
    // Setting the size also clears the canvas and its transform.
    glow.canvas.width = Math.ceil(width / GLOW_WIDTH);
    glow.canvas.height = Math.ceil(height / GLOW_WIDTH);
    if (this.getPaper()) {
      glow.fillStyle = SCREEN_COLOUR;
      glow.fillRect(0, 0, width, height);
    }
    glow.scale(1 / GLOW_WIDTH, 1 / GLOW_WIDTH);
    glow.strokeStyle = PHOSPHOR_COLOUR;
    glow.globalAlpha = GLOW_OPACITY;
    glow.lineWidth = GLOW_WIDTH;
    if (withHalo) {
      const lines = strokes.map(({points}) => points);
      strokeLines(glow, lines);
    }
    context.globalCompositeOperation = 'destination-over';
    context.drawImage(glow.canvas, 0, 0, GLOW_WIDTH * glow.canvas.width, GLOW_WIDTH * glow.canvas.height);
    context.globalCompositeOperation = 'source-over';
  }
}

/** The bright spot where the beam is: white at its centre, and fading through the phosphor's colour. */
function paintSpot(context: CanvasRenderingContext2D, [x, y]: number[], radius: number): void {
  const gradient = context.createRadialGradient(x, y, 1, x, y, radius);
  gradient.addColorStop(0, '#f4fff6');
  gradient.addColorStop(0.25, `${PHOSPHOR_COLOUR}90`);
  gradient.addColorStop(1, `${PHOSPHOR_COLOUR}00`);
  context.fillStyle = gradient;
  context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
}

/** Lines an inch apart, through the centres of pixels so that they stay sharp. */
function gridLines(drawing: Drawing): number[][] {
  const {left, top, columns, rows} = new Grid(drawing, PIXELS_PER_INCH);
  const offsets = (start: number, count: number): number[] =>
    Array.from({length: count}, (_, i) => Math.round(start + i * PIXELS_PER_INCH) + 0.5);
  return [
    ...offsets(left, columns).map((x) => [x, 0, x, drawing.height]),
    ...offsets(top, rows).map((y) => [0, y, drawing.width, y]),
  ];
}
