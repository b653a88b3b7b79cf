import {lengthOf} from '../algorithms/geometry/plane.js';
import type {Drawing} from './Device.js';
import {Grid} from './Grid.js';
import {Machine, PIXELS_PER_INCH, prefersReducedMotion, type MachineOptions} from './Machine.js';
import {strokesOfLabel} from './strokeFont.js';
import {canvasOf, strokeLines} from './canvas.js';

/** Options of `StorageTube`. */
export interface StorageTubeOptions extends MachineOptions {
  /** Rules the screen in inch squares, as on the 1972 plots. Default `false`. */
  grid?: boolean;
  /** Flashes to erase the screen when the view changes. Default `true`, but never under reduced motion. */
  flash?: boolean;
}

const PHOSPHOR = '#5dfc8a';
/** An estimate, as no paper gives the writing speed: 100 inches a second. */
const PIXELS_PER_SECOND = 100 * PIXELS_PER_INCH;
const PIXELS_PER_DOT = 2;
const DOT_PITCH = 3;
/** Milliseconds that a flash takes to fade, and that the view must have rested before the next. */
const FADE = 450;
const REST = 900;
const GLOW_SIZE = 6;

/** The Tektronix 611 storage tube. It has no grey levels, so tones are dots and heavy lines are written twice. */
export class StorageTube extends Machine {
  private grid: boolean;
  private readonly flash: boolean;
  private readonly screens = new WeakMap<object, {view?: string; movedAt: number; flashedAt: number}>();
  private glow?: CanvasRenderingContext2D;

  constructor({grid = false, flash = true, ...options}: StorageTubeOptions = {}) {
    super(options);
    [this.grid, this.flash] = [grid, flash];
  }

  getGrid(): boolean {
    return this.grid;
  }

  setGrid(grid: boolean): void {
    this.grid = grid;
    this.changed();
  }

  override draw(context: CanvasRenderingContext2D, drawing: Drawing): boolean {
    const playing = super.draw(context, drawing);
    const [{canvas}, now] = [context, performance.now()];
    const screen = this.screens.get(canvas) ?? {view: drawing.view, movedAt: -Infinity, flashedAt: -Infinity};
    if (screen.view !== drawing.view) {
      // One flash covers a whole drag or a burst of moves, so that they stay far under three a second.
      if (this.flash && now - screen.movedAt > REST && !prefersReducedMotion()) screen.flashedAt = now;
      [screen.view, screen.movedAt] = [drawing.view, now];
    }
    this.screens.set(canvas, screen);
    const left = 1 - (now - screen.flashedAt) / FADE;
    if (left <= 0) return playing;
    Object.assign(context, {globalAlpha: 0.8 * left * left, fillStyle: PHOSPHOR});
    context.fillRect(0, 0, drawing.width, drawing.height);
    return true;
  }

  /** @internal */
  protected paint(context: CanvasRenderingContext2D, drawing: Drawing, seconds: number): boolean {
    const {width, height, strokes, labels} = drawing;
    Object.assign(context, {strokeStyle: PHOSPHOR, fillStyle: PHOSPHOR, lineJoin: 'bevel', lineWidth: 0.5});
    let budget = seconds * PIXELS_PER_SECOND;
    let spot: number[] = [];
    const write = (lines: number[][]): void => {
      const written: number[][] = [];
      for (const line of lines) {
        if (budget < 0) break;
        let end = budget < Infinity ? 2 : line.length;
        while (end < line.length && (budget -= lengthOf(line, end / 2 - 1, end / 2)) >= 0) end += 2;
        // A stroke of no length still stores a dot.
        written.push(
          end === 4 && line[0] === line[2] && line[1] === line[3]
            ? [line[0] - 0.6, line[1], line[0] + 0.6, line[1]]
            : end < line.length
              ? line.slice(0, end)
              : line,
        );
      }
      strokeLines(context, written);
      spot = written.at(-1)?.slice(-2) ?? spot;
    };
    if (this.grid) write(ruling(drawing));
    context.lineWidth = 1;
    write(strokes.filter(({heavy}) => !heavy).map(({points}) => points));
    context.lineWidth = 1.7;
    write(strokes.filter(({heavy}) => heavy).map(({points}) => points));
    context.lineWidth = 1;
    write(labels.flatMap((label) => strokesOfLabel(label, 7.5)));

    const dots = new Grid(drawing, DOT_PITCH);
    // Under lines, fewer dots leave them legible.
    const density = strokes.length ? 0.3 : 0.95;
    for (let row = 0; drawing.toneAt && row < dots.rows && budget >= 0; row++) {
      for (let column = 0; column < dots.columns && budget >= 0; column++) {
        const tone = dots.toneOf(drawing, column, row) ?? 0;
        if (!dots.isDithered(column, row, density * tone ** 3)) continue;
        spot = [dots.left + (column + 0.5) * DOT_PITCH, dots.top + (row + 0.5) * DOT_PITCH];
        context.fillRect(Math.round(spot[0]), Math.round(spot[1]), 1, 1);
        budget -= PIXELS_PER_DOT;
      }
    }

    // The phosphor's halo is the strokes drawn small and spread out again, which is far quicker than a blur.
    const glow = (this.glow ??= canvasOf(1, 1));
    Object.assign(glow.canvas, {width: Math.ceil(width / GLOW_SIZE), height: Math.ceil(height / GLOW_SIZE)});
    if (this.getPaper()) {
      glow.fillStyle = '#07200f';
      glow.fillRect(0, 0, width, height);
    }
    glow.scale(1 / GLOW_SIZE, 1 / GLOW_SIZE);
    Object.assign(glow, {strokeStyle: PHOSPHOR, globalAlpha: 0.11, lineWidth: GLOW_SIZE});
    if (budget >= 0)
      strokeLines(
        glow,
        strokes.map(({points}) => points),
      );
    context.globalCompositeOperation = 'destination-over';
    context.drawImage(glow.canvas, 0, 0, GLOW_SIZE * glow.canvas.width, GLOW_SIZE * glow.canvas.height);
    context.globalCompositeOperation = 'source-over';
    if (spot.length) {
      const [x, y, radius] = [spot[0], spot[1], budget < 0 ? 12 : 5];
      const light = context.createRadialGradient(x, y, 1, x, y, radius);
      ['#f4fff6', '#5dfc8a90', '#5dfc8a00'].forEach((color, stop) => light.addColorStop(stop * stop * 0.25, color));
      context.fillStyle = light;
      context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    }
    return budget >= 0;
  }
}

function ruling(drawing: Drawing): number[][] {
  const {left, top, columns, rows} = new Grid(drawing, PIXELS_PER_INCH);
  const at = (start: number, i: number): number => Math.round(start + i * PIXELS_PER_INCH) + 0.5;
  return [
    ...Array.from({length: columns}, (_, i) => [at(left, i), 0, at(left, i), drawing.height]),
    ...Array.from({length: rows}, (_, i) => [0, at(top, i), drawing.width, at(top, i)]),
  ];
}
