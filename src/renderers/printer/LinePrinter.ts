import {checkPositive} from '../../algorithms/checks.js';
import {addPolyline, canvasOf} from '../canvas.js';
import type {Drawing} from '../Device.js';
import {Grid} from '../Grid.js';
import {Machine, PIXELS_PER_INCH, type MachineOptions} from '../Machine.js';
import {glyphOf} from '../strokeFont.js';
import {composePage} from './page.js';

/** Options of `LinePrinter`. */
export interface LinePrinterOptions extends MachineOptions {
  /** Enlarges the characters, or under 1 fits more of them in. Default 1: 10 across and 6 down to the inch. */
  magnification?: number;
}

const LINES_PER_SECOND = 10;
const LINES_PER_PAGE = 66;
/** How well the ribbon inks at its best and worst. */
const INKINGS = [0.92, 0.84, 0.76, 0.66];

/** The IBM 1403 line printer. */
export class LinePrinter extends Machine {
  private readonly magnification: number;
  private readonly pages = new WeakMap<Drawing, string[]>();
  private readonly impressions = new Map<string, HTMLCanvasElement>();

  constructor({magnification = 1, ...options}: LinePrinterOptions = {}) {
    super(options);
    checkPositive('magnification', magnification);
    this.magnification = Math.max(0.25, magnification);
  }

  /** @internal */
  protected paint(context: CanvasRenderingContext2D, drawing: Drawing, seconds: number, pixelRatio: number): boolean {
    const inch = PIXELS_PER_INCH * this.magnification;
    const grid = new Grid(drawing, inch / 10, inch / 6);
    const page = this.pages.get(drawing) ?? composePage(drawing, grid);
    this.pages.set(drawing, page);
    if (this.getPaper()) paintFanfold(context, drawing, grid);
    if (this.impressions.size > 1000) this.impressions.clear();

    context.save();
    context.resetTransform();
    let passes = seconds * LINES_PER_SECOND;
    for (let row = 0; row < grid.rows && passes >= 0; row++) {
      const cells = page.slice(row * grid.columns, (row + 1) * grid.columns);
      const allowed = Math.min(8, Math.floor(passes));
      // Each overprint is another pass over the same line.
      passes -= Math.max(0.15, ...cells.map(({length}) => length));
      cells.forEach((characters, column) => {
        if (!characters || !allowed) return;
        // The ribbon wears along the line, and each hammer strikes a little early or late.
        const wear =
          0.45 * grid.noise(column, row) +
          0.3 * grid.noise(column, -grid.firstRow) +
          0.25 * grid.noise(-grid.firstColumn, row);
        const y = grid.top + (row + 0.05 * grid.noise(column, 1 - grid.firstRow)) * grid.cellHeight;
        const impression = this.impressionOf(
          characters.slice(0, allowed),
          INKINGS[Math.floor(wear * INKINGS.length)],
          inch * pixelRatio,
        );
        context.drawImage(
          impression,
          Math.round((grid.left + column * grid.cellWidth) * pixelRatio),
          Math.round(y * pixelRatio),
        );
      });
    }
    context.restore();
    if (this.getPaper()) paintSprockets(context, drawing, grid);
    return passes >= 0;
  }

  /** What some characters leave when struck one over another. */
  private impressionOf(characters: string, inking: number, inch: number): HTMLCanvasElement {
    const key = characters + inking + inch;
    const known = this.impressions.get(key);
    if (known) return known;
    const context = canvasOf(Math.ceil(inch / 10), Math.ceil(inch / 6));
    context.setTransform(inch / 62, 0, 0, inch / 56, inch / 20, inch / 12);
    Object.assign(context, {
      strokeStyle: '#1b1a2b',
      globalAlpha: inking,
      lineWidth: 0.95,
      lineCap: 'round',
      lineJoin: 'round',
    });
    for (const character of characters) {
      context.beginPath();
      for (const stroke of glyphOf(character)) addPolyline(context, character === '.' ? [-0.1, 2.8, 0.1, 3] : stroke);
      context.stroke();
    }
    this.impressions.set(key, context.canvas);
    return context.canvas;
  }
}

function paintFanfold(
  context: CanvasRenderingContext2D,
  {width, height}: Drawing,
  {rows, top, cellHeight, firstRow}: Grid,
): void {
  context.fillStyle = '#fbfaf2';
  context.fillRect(0, 0, width, height);
  for (let row = -((firstRow % 6) + 6); row < rows; row += 6) {
    const y = Math.round(top + row * cellHeight);
    context.fillStyle = '#e0efdc';
    context.fillRect(0, y, width, Math.round(3 * cellHeight));
    context.fillStyle = '#b4b8a8';
    for (let x = 0; (row + firstRow) % LINES_PER_PAGE === 0 && x < width; x += 7) context.fillRect(x, y, 4, 1);
  }
}

/** The perforated edges, with a hole every half inch. They are left off a narrow sheet, which has no room to spare. */
function paintSprockets(
  context: CanvasRenderingContext2D,
  {width, height}: Drawing,
  {rows, top, cellHeight, firstRow}: Grid,
): void {
  const strip = Math.round(1.75 * cellHeight);
  for (const left of width > 20 * strip ? [0, width - strip] : []) {
    context.fillStyle = '#f5f3e8';
    context.fillRect(left, 0, strip, height);
    context.fillStyle = '#b4b8a8';
    for (let y = top; y < height; y += cellHeight / 4) context.fillRect(left ? left : strip - 1, y, 1, 2);
    context.fillStyle = '#8d8f88';
    for (let row = -(firstRow % 3); row < rows; row += 3) {
      context.beginPath();
      context.arc(left + strip / 2, top + (row + 1.5) * cellHeight, 0.36 * cellHeight, 0, 2 * Math.PI);
      context.fill();
    }
  }
}
