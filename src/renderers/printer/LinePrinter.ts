import {checkPositive} from '../../algorithms/checks.js';
import {addPolyline, createContext} from '../canvas.js';
import type {Drawing} from '../Device.js';
import {Grid} from '../Grid.js';
import {Machine, PIXELS_PER_INCH, type MachineOptions} from '../Machine.js';
import {glyphOf} from '../strokeFont.js';
import {paintPaper, paintSprocketStrips} from './fanfold.js';
import {CHARACTERS_PER_INCH, composePage, LINES_PER_INCH} from './page.js';

/** Options of `LinePrinter`. */
export interface LinePrinterOptions extends MachineOptions {
  /** Enlarges the characters, or under 1 fits more of them in. Default 1: 10 across and 6 down to the inch. */
  magnification?: number;
}

const MIN_MAGNIFICATION = 0.25;
/** A pass prints one line once. Each overprint is another pass over the same line. */
const PASSES_PER_SECOND = 10;
/** The time to feed a blank line, in passes. */
const BLANK_LINE_PASSES = 0.15;
const MAX_OVERPRINTS = 8;

const INK_COLOUR = '#1b1a2b';
/** The ink's opacity, from a fresh ribbon to a worn one. */
const INK_OPACITIES = [0.92, 0.84, 0.76, 0.66];
/** How much of the ribbon's wear varies by cell, by column and by row. */
const WEAR_SHARES = {cell: 0.45, column: 0.3, row: 0.25};
/** Each hammer strikes a little late, which lowers its column by up to this share of a line. */
const MAX_HAMMER_DROP = 0.05;

// The type, in the units of the stroke font.
const FONT_UNITS_PER_INCH = {x: 62, y: 56};
const TYPE_LINE_WIDTH = 0.95;
/** The font's full stop has no length, and would print too faintly for a tone. */
const FULL_STOP = [-0.1, 2.8, 0.1, 3];
const MAX_CACHED_SPRITES = 1000;

/** The IBM 1403 line printer. */
export class LinePrinter extends Machine {
  private readonly magnification: number;
  private readonly pages = new WeakMap<Drawing, string[]>();
  private readonly sprites = new Map<string, HTMLCanvasElement>();

  constructor({magnification = 1, ...options}: LinePrinterOptions = {}) {
    super(options);
    checkPositive('magnification', magnification);
    this.magnification = Math.max(MIN_MAGNIFICATION, magnification);
  }

  /** @internal */
  protected paint(context: CanvasRenderingContext2D, drawing: Drawing, seconds: number, pixelRatio: number): boolean {
    const inch = PIXELS_PER_INCH * this.magnification;
    const grid = new Grid(drawing, inch / CHARACTERS_PER_INCH, inch / LINES_PER_INCH);
    const page = this.pages.get(drawing) ?? composePage(drawing, grid);
    this.pages.set(drawing, page);
    if (this.getPaper()) paintPaper(context, drawing, grid);
    if (this.sprites.size > MAX_CACHED_SPRITES) this.sprites.clear();

    // Characters are copied to whole device pixels, so that they stay sharp.
    context.save();
    context.resetTransform();
    let passesLeft = seconds * PASSES_PER_SECOND;
    for (let row = 0; row < grid.rows; row++) {
      if (passesLeft < 0) break;
      const cells = page.slice(row * grid.columns, (row + 1) * grid.columns);
      const passes = Math.min(MAX_OVERPRINTS, Math.floor(passesLeft));
      passesLeft -= Math.max(BLANK_LINE_PASSES, ...cells.map(({length}) => length));
      cells.forEach((characters, column) => {
        if (!characters || !passes) return;
        const sprite = this.spriteOf(characters.slice(0, passes), inkOpacityAt(grid, column, row), inch * pixelRatio);
        const x = grid.left + column * grid.cellWidth;
        const y = grid.top + (row + MAX_HAMMER_DROP * grid.columnNoise(column, 1)) * grid.cellHeight;
        context.drawImage(sprite, Math.round(x * pixelRatio), Math.round(y * pixelRatio));
      });
    }
    context.restore();
    if (this.getPaper()) paintSprocketStrips(context, drawing, grid);
    return passesLeft >= 0;
  }

  /** The image of one cell, with some characters struck one over another. */
  private spriteOf(characters: string, opacity: number, pixelsPerInch: number): HTMLCanvasElement {
    const key = characters + opacity + pixelsPerInch;
    let sprite = this.sprites.get(key);
    if (!sprite) {
      sprite = drawSprite(characters, opacity, pixelsPerInch);
      this.sprites.set(key, sprite);
    }
    return sprite;
  }
}

function inkOpacityAt(grid: Grid, column: number, row: number): number {
  const wear =
    WEAR_SHARES.cell * grid.noise(column, row) +
    WEAR_SHARES.column * grid.columnNoise(column) +
    WEAR_SHARES.row * grid.rowNoise(row);
  return INK_OPACITIES[Math.floor(wear * INK_OPACITIES.length)];
}

function drawSprite(characters: string, opacity: number, pixelsPerInch: number): HTMLCanvasElement {
  const width = pixelsPerInch / CHARACTERS_PER_INCH;
  const height = pixelsPerInch / LINES_PER_INCH;
  const scaleX = pixelsPerInch / FONT_UNITS_PER_INCH.x;
  const scaleY = pixelsPerInch / FONT_UNITS_PER_INCH.y;
  const context = createContext(Math.ceil(width), Math.ceil(height));
  context.setTransform(scaleX, 0, 0, scaleY, width / 2, height / 2);
  context.strokeStyle = INK_COLOUR;
  context.globalAlpha = opacity;
  context.lineWidth = TYPE_LINE_WIDTH;
  context.lineCap = 'round';
  context.lineJoin = 'round';
  for (const character of characters) {
    context.beginPath();
    for (const stroke of character === '.' ? [FULL_STOP] : glyphOf(character)) addPolyline(context, stroke);
    context.stroke();
  }
  return context.canvas;
}
