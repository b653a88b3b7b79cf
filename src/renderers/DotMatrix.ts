import {checkChoice, checkPositive} from '../algorithms/checks.js';
import {createContext, resizeContext} from './canvas.js';
import type {Drawing} from './Device.js';
import {Grid} from './Grid.js';
import {Machine, PIXELS_PER_INCH, type MachineOptions} from './Machine.js';
import {rasteriseDots} from './rasteriseDots.js';

/** What a `DotMatrix` shows: the screen, in black on green or on buff, or its printout. */
export type DotMatrixOutput = 'green' | 'buff' | 'printer';

/** Options of `DotMatrix`. */
export interface DotMatrixOptions extends MachineOptions {
  /** The screen, in black on green or on buff, or its printout. Default `'green'`. */
  output?: DotMatrixOutput;
  /** Enlarges the printer's dots. Default 2, at which they show as round on a screen. */
  magnification?: number;
}

const BACKGROUNDS: Record<DotMatrixOutput, string> = {green: '#2fd43a', buff: '#f2ecd2', printer: '#faf8f0'};

const SCREEN_COLUMNS = 256;
const SCREEN_ROWS = 192;
const SCREEN_DOTS_PER_SECOND = 3000;
const OPAQUE = 255;

const PRINTER_COLUMNS_PER_INCH = 60;
const PRINTER_ROWS_PER_INCH = 72;
/** The head prints a band of this many rows in one pass. */
const PINS = 8;
/** The head's speed, at 80 characters a second. */
const HEAD_COLUMNS_PER_SECOND = 480;
const SECONDS_PER_FEED = 0.2;
const INK_COLOUR = '#121218';
/** A dot's diameter, in rows. */
const DOT_DIAMETER = 1.08;
/** The pins lie closer than the paper's feed by this share of a row, which leaves a gap between bands. */
const PIN_CROWDING = 0.05;
// The ribbon and the head's position differ a little from pass to pass, which also shows the bands.
const PASS_OPACITY = {min: 0.76, range: 0.24};
const PASS_OFFSET = {min: 0.4, range: 0.2};

/** The TRS-80 Color Computer's screen of 256 × 192, or its dump to an Epson MX-80. */
export class DotMatrix extends Machine {
  private output: DotMatrixOutput = 'green';
  private readonly magnification: number;
  /** Holds the screen at one pixel to a dot. */
  private screenContext?: CanvasRenderingContext2D;

  constructor({output = 'green', magnification = 2, ...options}: DotMatrixOptions = {}) {
    super(options);
    checkPositive('magnification', magnification);
    this.magnification = Math.max(1, magnification);
    this.setOutput(output);
  }

  /** Returns which screen is shown, or `'printer'` for the printout. */
  getOutput(): DotMatrixOutput {
    return this.output;
  }

  /** Shows the green or the buff screen, or the printout. */
  setOutput(output: DotMatrixOutput): void {
    checkChoice('output', output, Object.keys(BACKGROUNDS));
    this.output = output;
    this.changed();
  }

  /** @internal */
  protected paint(context: CanvasRenderingContext2D, drawing: Drawing, seconds: number, pixelRatio: number): boolean {
    if (this.getPaper()) {
      context.fillStyle = BACKGROUNDS[this.output];
      context.fillRect(0, 0, drawing.width + 1, drawing.height + 1);
    }
    if (this.output === 'printer') return this.paintPrintout(context, drawing, seconds);
    return this.paintScreen(context, drawing, seconds, pixelRatio);
  }

  private paintScreen(
    context: CanvasRenderingContext2D,
    drawing: Drawing,
    seconds: number,
    pixelRatio: number,
  ): boolean {
    // The dots are whole device pixels, and as small as lets one screen of them cover the drawing.
    const dotSize = Math.ceil(Math.max(drawing.width / SCREEN_COLUMNS, drawing.height / SCREEN_ROWS) * pixelRatio);
    const grid = new Grid(drawing, dotSize / pixelRatio);
    const {columns, rows} = grid;
    const dots = rasteriseDots(drawing, grid);

    // The image starts as transparent black, so a dot needs only its alpha.
    const image = new ImageData(columns, rows);
    let dotsLeft = seconds * SCREEN_DOTS_PER_SECOND;
    for (let cell = 0; cell < dots.length; cell++) {
      if (!dots[cell]) continue;
      dotsLeft--;
      if (dotsLeft >= 0) image.data[4 * cell + 3] = OPAQUE;
    }

    context.save();
    this.screenContext ??= createContext(1, 1);
    const {canvas} = this.screenContext;
    resizeContext(canvas, columns, rows).putImageData(image, 0, 0);
    const left = Math.round(grid.left * pixelRatio);
    const top = Math.round(grid.top * pixelRatio);
    context.resetTransform();
    context.imageSmoothingEnabled = false;
    context.drawImage(canvas, left, top, dotSize * columns, dotSize * rows);
    context.restore();
    return dotsLeft >= 0;
  }

  private paintPrintout(context: CanvasRenderingContext2D, drawing: Drawing, seconds: number): boolean {
    const inch = PIXELS_PER_INCH * this.magnification;
    const grid = new Grid(drawing, inch / PRINTER_COLUMNS_PER_INCH, inch / PRINTER_ROWS_PER_INCH);
    const {columns, rows, cellWidth, cellHeight} = grid;
    const dots = rasteriseDots(drawing, grid);
    const secondsPerBand = columns / HEAD_COLUMNS_PER_SECOND + SECONDS_PER_FEED;
    const firstPin = grid.firstRow % PINS;

    // A run of dots is one dashed line, whose dashes have no length and round ends.
    context.save();
    context.strokeStyle = INK_COLOUR;
    context.lineWidth = DOT_DIAMETER * cellHeight;
    context.lineCap = 'round';
    context.setLineDash([0, cellWidth]);
    for (let row = 0; row < rows; row++) {
      const band = Math.floor((row + firstPin) / PINS);
      const pin = (row + firstPin) % PINS;
      const passNoise = grid.rowNoise(row - pin);
      const left = grid.left + (PASS_OFFSET.min + PASS_OFFSET.range * passNoise) * cellWidth;
      const y = grid.top + (row + 0.5 - PIN_CROWDING * pin) * cellHeight;
      const headColumn = Math.min(columns, (seconds - band * secondsPerBand) * HEAD_COLUMNS_PER_SECOND);
      context.globalAlpha = PASS_OPACITY.min + PASS_OPACITY.range * passNoise;
      context.beginPath();
      for (let column = 0; column < headColumn; column++) {
        if (!dots[row * columns + column]) continue;
        context.moveTo(left + column * cellWidth, y);
        while (column < headColumn && dots[row * columns + column]) column++;
        context.lineTo(left + (column - 0.5) * cellWidth, y);
      }
      context.stroke();
    }
    context.restore();
    return seconds >= Math.ceil((rows + firstPin) / PINS) * secondsPerBand;
  }
}
