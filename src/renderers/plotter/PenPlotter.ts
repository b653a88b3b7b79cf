import {checkChoice, checkPositive} from '../../algorithms/checks.js';
import {fillCircle, strokeLines} from '../canvas.js';
import type {Drawing} from '../Device.js';
import {Grid} from '../Grid.js';
import {Machine, PIXELS_PER_INCH, type MachineOptions} from '../Machine.js';
import {Carriage} from './Carriage.js';
import {orderPaths} from './orderPaths.js';
import {PEN_ROLES, penPaths, STEP_INCHES, STEP_MILLIMETRES, toPenSteps} from './penPaths.js';
import type {PenPaths, PenRole} from './penPaths.js';
import {layOutPlot, writeHpgl, writeSvg, type Pen, type PlotOptions} from './plotFiles.js';

/**
 * A plotter's pens: a set by name, or changes to the black set's pens for hatching (`tone`), lines, heavy lines and
 * labels.
 */
export type PenChoice =
  'black' | 'ballpoint' | 'survey' | Partial<Record<'tone' | 'line' | 'heavy' | 'label', Partial<Pen>>>;

/** Options of `PenPlotter`. */
export interface PenPlotterOptions extends MachineOptions {
  /** A set of pens by name, or changes to some of the four. Default `'black'`. */
  pens?: PenChoice;
  /** Enlarges the steps and the pens on screen. Default 1. */
  magnification?: number;
}

/** A drawing as the pens' paths, in steps of a grid. */
interface ScreenPlot {
  grid: Grid;
  paths: PenPaths;
  /** Whether the paths are in the order that saves pen travel. */
  ordered: boolean;
}

const INKS = {
  black: {tone: '#77746c', line: '#2a2a30', heavy: '#17171c', label: '#17171c'},
  ballpoint: {tone: '#8795c9', line: '#2b3f9e', heavy: '#1d2c80', label: '#1d2c80'},
  survey: {tone: '#6f9c86', line: '#a8642c', heavy: '#8c3b1a', label: '#17171c'},
};
/** The pens' widths in millimetres. */
const WIDTHS = {tone: 0.18, line: 0.22, heavy: 0.38, label: 0.24};
const PAPER_COLOUR = '#f8f4e7';
const MIN_MAGNIFICATION = 0.25;
/** Paths are clipped this many steps outside the drawing, so that their cut ends do not show. */
const CLIP_MARGIN = 24;

// The radius of the blot at the start of a path, in pen widths.
const BLOT_RADIUS = 0.95;
const LABEL_BLOT_RADIUS = 0.65;
/** Half the side of a square with about the area of a circle of radius 1. */
const SQUARE_BLOT_SCALE = 0.9;

// The carriage and its rail, with sizes in steps.
const RAIL_COLOUR = 'rgba(60, 60, 66, 0.25)';
const RAIL_WIDTH = 3;
const CARRIAGE_COLOUR = '#3c3c42';
const CARRIAGE_RADIUS = 6;

/** The Calcomp 565 drum plotter. */
export class PenPlotter extends Machine {
  private pens = {} as Record<PenRole, Pen>;
  private penChoice: PenChoice = 'black';
  private readonly pixelsPerStep: number;
  private readonly plots = new WeakMap<Drawing, ScreenPlot>();

  constructor({pens = 'black', magnification = 1, ...options}: PenPlotterOptions = {}) {
    super(options);
    checkPositive('magnification', magnification);
    this.pixelsPerStep = STEP_INCHES * PIXELS_PER_INCH * Math.max(MIN_MAGNIFICATION, magnification);
    this.setPens(pens);
  }

  /** Returns the choice of pens, as it was given. */
  getPens(): PenChoice {
    return this.penChoice;
  }

  /** Chooses a set of pens by name, or changes some of the black set's. */
  setPens(pens: PenChoice): void {
    const isName = typeof pens === 'string';
    if (isName) checkChoice('pens', pens, Object.keys(INKS));
    const inks = INKS[isName ? pens : 'black'];
    const changes = isName ? {} : pens;
    const chosen = {} as Record<PenRole, Pen>;
    for (const role of PEN_ROLES) {
      chosen[role] = {color: inks[role], width: WIDTHS[role], ...changes[role]};
      checkPositive("A pen's width", chosen[role].width);
    }
    this.pens = chosen;
    this.penChoice = pens;
    this.changed();
  }

  /** Returns the plot as HPGL, at a true map scale. Pens 1 to 4 draw hatching, lines, heavy lines and labels. */
  toHpgl(options: PlotOptions = {}): string {
    return writeHpgl(layOutPlot(options.drawing ?? this.lastDrawing(), options));
  }

  /** Returns the plot as SVG, at a true map scale, in millimetres and with a group for each pen. */
  toSvg(options: PlotOptions = {}): string {
    return writeSvg(layOutPlot(options.drawing ?? this.lastDrawing(), options), this.pens);
  }

  /** @internal */
  protected paint(context: CanvasRenderingContext2D, drawing: Drawing, seconds: number): boolean {
    // The order of the paths shows only while the drawing plays.
    const {grid, paths} = this.plotOf(drawing, seconds < Infinity);
    if (this.getPaper()) {
      context.fillStyle = PAPER_COLOUR;
      context.fillRect(0, 0, drawing.width, drawing.height);
    }
    context.translate(grid.left, grid.top);
    context.scale(this.pixelsPerStep, this.pixelsPerStep);
    const carriage = new Carriage(seconds);
    for (const role of PEN_ROLES) this.paintPaths(context, carriage.follow(paths[role]), role);
    if (!carriage.hasTime) paintCarriage(context, carriage, grid.columns);
    return carriage.hasTime;
  }

  private paintPaths(context: CanvasRenderingContext2D, paths: number[][], role: PenRole): void {
    const {color, width} = this.pens[role];
    context.strokeStyle = color;
    context.fillStyle = color;
    context.lineWidth = width / STEP_MILLIMETRES;
    context.lineJoin = 'bevel';
    strokeLines(context, paths);

    // Ink spreads while the pen rests, before it starts to move. Under a pixel, a square looks the same and is quicker.
    const radius = (role === 'label' ? LABEL_BLOT_RADIUS : BLOT_RADIUS) * context.lineWidth;
    const halfSide = SQUARE_BLOT_SCALE * radius;
    for (const [x, y] of paths) {
      if (radius * this.pixelsPerStep < 1) context.fillRect(x - halfSide, y - halfSide, 2 * halfSide, 2 * halfSide);
      else fillCircle(context, x, y, radius);
    }
  }

  private plotOf(drawing: Drawing, ordered: boolean): ScreenPlot {
    const cached = this.plots.get(drawing);
    if (cached && (cached.ordered || !ordered)) return cached;
    const grid = new Grid(drawing, this.pixelsPerStep);
    const box = [-CLIP_MARGIN, -CLIP_MARGIN, grid.columns + CLIP_MARGIN, grid.rows + CLIP_MARGIN];
    const paths = penPaths(drawing, grid, box);
    for (const role of PEN_ROLES) {
      // Hatching is already diagonal.
      if (role !== 'tone') paths[role] = paths[role].map(toPenSteps);
      if (ordered) paths[role] = orderPaths(paths[role]);
    }
    const plot = {grid, paths, ordered};
    this.plots.set(drawing, plot);
    return plot;
  }
}

function paintCarriage(context: CanvasRenderingContext2D, {x, y}: Carriage, railLength: number): void {
  context.fillStyle = RAIL_COLOUR;
  context.fillRect(0, y - RAIL_WIDTH / 2, railLength, RAIL_WIDTH);
  context.fillStyle = CARRIAGE_COLOUR;
  fillCircle(context, x, y, CARRIAGE_RADIUS);
}
