import {checkChoice, checkPositive} from '../algorithms/checks.js';
import {lengthOf} from '../algorithms/geometry/plane.js';
import {canvasOf, resized} from './canvas.js';
import type {Drawing} from './Device.js';
import {Grid, walkCells} from './Grid.js';
import {Machine, PIXELS_PER_INCH, type MachineOptions} from './Machine.js';
import {glyphOf} from './strokeFont.js';

/** Options of `DotMatrix`. */
export interface DotMatrixOptions extends MachineOptions {
  /** The screen, black on green or on buff, or its printout. Default `'green'`. */
  output?: 'green' | 'buff' | 'printer';
  /** Enlarges the printer's dots. Default 2, at which they show as round on a screen. */
  magnification?: number;
}

type Output = Required<DotMatrixOptions>['output'];

const GROUNDS: Record<Output, string> = {green: '#2fd43a', buff: '#f2ecd2', printer: '#faf8f0'};
/** Three dots by five, one octal digit to a row. Shrunken strokes would confuse them. */
const DIGITS = [0o75557, 0o26227, 0o71747, 0o71317, 0o55711, 0o74717, 0o74757, 0o71222, 0o75757, 0o75717];
/** Pins that print at once. */
const BAND = 8;
const SCREEN_DOTS_PER_SECOND = 3000;
/** At 80 characters a second. */
const HEAD_COLUMNS_PER_SECOND = 480;
const SECONDS_PER_FEED = 0.2;

/** The TRS-80 Color Computer's screen of 256 × 192, or its dump to an Epson MX-80. */
export class DotMatrix extends Machine {
  private output: Output = 'green';
  private readonly magnification: number;
  private scratch?: CanvasRenderingContext2D;

  constructor({output = 'green', magnification = 2, ...options}: DotMatrixOptions = {}) {
    super(options);
    checkPositive('magnification', magnification);
    this.magnification = Math.max(1, magnification);
    this.setOutput(output);
  }

  getOutput(): Output {
    return this.output;
  }

  setOutput(output: Output): void {
    checkChoice('output', output, Object.keys(GROUNDS));
    this.output = output;
    this.changed();
  }

  /** @internal */
  protected paint(context: CanvasRenderingContext2D, drawing: Drawing, seconds: number, pixelRatio: number): boolean {
    const {width, height} = drawing;
    if (this.getPaper()) {
      context.fillStyle = GROUNDS[this.output];
      context.fillRect(0, 0, width + 1, height + 1);
    }
    const inch = PIXELS_PER_INCH * this.magnification;
    const printing = this.output === 'printer';
    // The screen's dots are whole device pixels, as small as lets 256 × 192 of them cover the drawing.
    const grid = printing
      ? new Grid(drawing, inch / 60, inch / 72)
      : new Grid(drawing, Math.ceil(Math.max(width / 256, height / 192) * pixelRatio) / pixelRatio);
    const dots = rasterise(drawing, grid);
    context.save();
    const finished = printing
      ? print(context, grid, dots, seconds)
      : this.show(context, grid, dots, seconds, pixelRatio);
    context.restore();
    return finished;
  }

  private show(
    context: CanvasRenderingContext2D,
    grid: Grid,
    dots: Uint8Array,
    seconds: number,
    pixelRatio: number,
  ): boolean {
    const {columns, rows} = grid;
    const image = new ImageData(columns, rows);
    let left = seconds * SCREEN_DOTS_PER_SECOND;
    for (let cell = 0; cell < dots.length; cell++) if (dots[cell] && --left >= 0) image.data[4 * cell + 3] = 255;
    const scratch = (this.scratch ??= canvasOf(1, 1));
    resized(scratch.canvas, columns, rows).putImageData(image, 0, 0);
    const [x, y, size] = [grid.left, grid.top, grid.cellWidth].map((value) => Math.round(value * pixelRatio));
    context.resetTransform();
    context.imageSmoothingEnabled = false;
    context.drawImage(scratch.canvas, x, y, size * columns, size * rows);
    return left >= 0;
  }
}

/** A run of dots is one dashed line, whose dashes have no length and round ends. */
function print(context: CanvasRenderingContext2D, grid: Grid, dots: Uint8Array, seconds: number): boolean {
  const {columns, rows, cellWidth, cellHeight} = grid;
  const bandSeconds = columns / HEAD_COLUMNS_PER_SECOND + SECONDS_PER_FEED;
  const phase = grid.firstRow % BAND;
  Object.assign(context, {strokeStyle: '#121218', lineWidth: 1.08 * cellHeight, lineCap: 'round'});
  context.setLineDash([0, cellWidth]);
  for (let row = 0; row < rows; row++) {
    const [band, pin] = [Math.floor((row + phase) / BAND), (row + phase) % BAND];
    // The ribbon and the paper feed differ a little from pass to pass, which is what shows the bands.
    const pass = grid.noise(-grid.firstColumn, row - pin);
    const left = grid.left + (0.4 + 0.2 * pass) * cellWidth;
    const y = grid.top + (row + 0.5 - 0.05 * pin) * cellHeight;
    const end = Math.min(columns, (seconds - band * bandSeconds) * HEAD_COLUMNS_PER_SECOND);
    context.globalAlpha = 0.76 + 0.24 * pass;
    context.beginPath();
    for (let column = 0; column < end; column++) {
      if (!dots[row * columns + column]) continue;
      context.moveTo(left + column * cellWidth, y);
      while (column < end && dots[row * columns + column]) column++;
      context.lineTo(left + (column - 0.5) * cellWidth, y);
    }
    context.stroke();
  }
  return seconds >= Math.ceil((rows + phase) / BAND) * bandSeconds;
}

/** Which dots of a grid are set. */
function rasterise(drawing: Drawing, grid: Grid): Uint8Array {
  const {columns, rows, cellWidth} = grid;
  const {strokes, labels, width, height} = drawing;
  const dots = new Uint8Array(columns * rows);
  const setTo =
    (value: number) =>
    (column: number, row: number): void => {
      if (column >= 0 && column < columns && row >= 0 && row < rows) dots[row * columns + column] = value;
    };
  const set = setTo(1);
  // Under lines, lighter shading leaves them legible.
  const depth = strokes.length ? 0.5 : 1;
  for (let row = 0; drawing.toneAt && row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const tone = grid.toneOf(drawing, column, row);
      if (tone !== undefined && grid.isDithered(column, row, depth * (1 - tone) ** 1.5)) set(column, row);
    }
  }
  // Where lines lie closer than the dots can part them, only the heavy ones are drawn.
  const fineLength = strokes.reduce((sum, {points, heavy}) => sum + (heavy ? 0 : lengthOf(points)), 0);
  const crowded = strokes.some(({heavy}) => heavy) && fineLength * cellWidth > 0.1 * width * height;
  for (const {points, heavy} of strokes) if (heavy || !crowded) walkCells(grid.cellsOf(points), set);
  for (const {text, x, y} of labels) {
    const characters = [...text];
    const [column, row] = grid.cellsOf([x - (2 * characters.length - 1) * cellWidth, y]);
    for (let down = -3; down <= 3; down++)
      walkCells([column - 2, row + down, column + 4 * characters.length - 2, row + down], setTo(0));
    characters.forEach((character, place) => {
      const digit = DIGITS[character.charCodeAt(0) - 48];
      for (let bit = 0; digit && bit < 15; bit++)
        if (digit & (1 << bit)) set(column + 4 * place + 1 - (bit % 3), row + 2 - Math.floor(bit / 3));
      for (const stroke of digit ? [] : glyphOf(character)) {
        walkCells(
          stroke.map((value, i) =>
            i & 1 ? row + Math.sign(value) * Math.min(2, Math.abs(value)) : column + 4 * place + Math.sign(value),
          ),
          set,
        );
      }
    });
  }
  return dots;
}
