import {checkChoice, checkPositive} from '../../algorithms/checks.js';
import {strokeLines} from '../canvas.js';
import type {Drawing} from '../Device.js';
import {Grid} from '../Grid.js';
import {Machine, PIXELS_PER_INCH, type MachineOptions} from '../Machine.js';
import {orderPaths} from './orderPaths.js';
import {PEN_ROLES, penPaths, toPenSteps, stepsBetween, type PenRole} from './penPaths.js';
import {writeHpgl, layOutPlot, writeSvg, type Pen, type PlotOptions} from './plotFiles.js';

/** Options of `PenPlotter`. */
export interface PenPlotterOptions extends MachineOptions {
  /** A set of pens by name, or some of the four. Default `'black'`. */
  pens?: 'black' | 'ballpoint' | 'survey' | Partial<Record<'tone' | 'line' | 'heavy' | 'label', Partial<Pen>>>;
  /** Enlarges the steps and the pens on screen. Default 1. */
  magnification?: number;
}

/** Inks for hatching, lines, heavy lines and labels. */
const INKS = {
  black: ['#77746c', '#2a2a30', '#17171c', '#17171c'],
  ballpoint: ['#8795c9', '#2b3f9e', '#1d2c80', '#1d2c80'],
  survey: ['#6f9c86', '#a8642c', '#8c3b1a', '#17171c'],
};
const WIDTHS = [0.18, 0.22, 0.38, 0.24];
const STEPS_PER_SECOND = 300;
const SECONDS_PER_LIFT = 0.1;

/** The Calcomp 565 drum plotter. */
export class PenPlotter extends Machine {
  private pens = {} as Record<PenRole, Pen>;
  private choice: Required<PenPlotterOptions>['pens'] = 'black';
  private readonly step: number;
  private readonly plans = new WeakMap<Drawing, {grid: Grid; paths: Record<PenRole, number[][]>; ordered?: boolean}>();

  constructor({pens = 'black', magnification = 1, ...options}: PenPlotterOptions = {}) {
    super(options);
    checkPositive('magnification', magnification);
    this.step = 0.01 * PIXELS_PER_INCH * Math.max(0.25, magnification);
    this.setPens(pens);
  }

  getPens(): Required<PenPlotterOptions>['pens'] {
    return this.choice;
  }

  setPens(pens: Required<PenPlotterOptions>['pens']): void {
    const named = typeof pens === 'string';
    if (named) checkChoice('pens', pens, Object.keys(INKS));
    const chosen = PEN_ROLES.map((role, i): [PenRole, Pen] => [
      role,
      {color: INKS[named ? pens : 'black'][i], width: WIDTHS[i], ...(named ? {} : pens[role])},
    ]);
    for (const [, {width}] of chosen) checkPositive("A pen's width", width);
    this.pens = Object.fromEntries(chosen) as Record<PenRole, Pen>;
    this.choice = pens;
    this.changed();
  }

  /** HPGL at a true map scale. Pens 1 to 4 draw hatching, lines, heavy lines and labels. */
  toHpgl(options: PlotOptions = {}): string {
    return writeHpgl(layOutPlot(options.drawing ?? this.lastDrawing(), options));
  }

  /** The same plot as SVG, in millimetres, with a group for each pen. */
  toSvg(options: PlotOptions = {}): string {
    return writeSvg(layOutPlot(options.drawing ?? this.lastDrawing(), options), this.pens);
  }

  /** @internal */
  protected paint(context: CanvasRenderingContext2D, drawing: Drawing, seconds: number): boolean {
    const {grid, paths} = this.planOf(drawing, seconds < Infinity);
    if (this.getPaper()) {
      context.fillStyle = '#f8f4e7';
      context.fillRect(0, 0, drawing.width, drawing.height);
    }
    context.translate(grid.left, grid.top);
    context.scale(this.step, this.step);
    let [steps, x, y] = [seconds * STEPS_PER_SECOND, 0, 0];
    for (const role of PEN_ROLES) {
      const drawn = seconds < Infinity ? [] : paths[role];
      for (const path of seconds < Infinity ? paths[role] : []) {
        if ((steps -= stepsBetween(x, y, path[0], path[1]) + SECONDS_PER_LIFT * STEPS_PER_SECOND) < 0) break;
        let end = 2;
        while (
          end < path.length &&
          (steps -= stepsBetween(path[end - 2], path[end - 1], path[end], path[end + 1])) >= 0
        )
          end += 2;
        drawn.push(path.slice(0, end));
        [x, y] = path.slice(end - 2, end);
      }
      const {color, width} = this.pens[role];
      Object.assign(context, {strokeStyle: color, fillStyle: color, lineWidth: width / 0.254, lineJoin: 'bevel'});
      strokeLines(context, drawn);
      // Ink spreads while the pen rests, before it starts to move.
      const radius = (role === 'label' ? 0.65 : 0.95) * context.lineWidth;
      for (const [startX, startY] of drawn) {
        if (radius * this.step < 1)
          context.fillRect(startX - 0.9 * radius, startY - 0.9 * radius, 1.8 * radius, 1.8 * radius);
        else dot(context, startX, startY, radius);
      }
    }
    if (steps >= 0) return true;
    context.fillStyle = 'rgba(60, 60, 66, 0.25)';
    context.fillRect(0, y - 1.5, grid.columns, 3);
    context.fillStyle = '#3c3c42';
    dot(context, x, y, 6);
    return false;
  }

  /** The order matters only to one who watches. */
  private planOf(drawing: Drawing, ordered: boolean): {grid: Grid; paths: Record<PenRole, number[][]>} {
    const known = this.plans.get(drawing);
    if (known && (known.ordered || !ordered)) return known;
    const grid = new Grid(drawing, this.step);
    const paths = penPaths(drawing, grid, [-24, -24, grid.columns + 24, grid.rows + 24]);
    for (const role of PEN_ROLES) {
      if (role !== 'tone') paths[role] = paths[role].map(toPenSteps);
      if (ordered) paths[role] = orderPaths(paths[role]);
    }
    this.plans.set(drawing, {grid, paths, ordered});
    return {grid, paths};
  }
}

function dot(context: CanvasRenderingContext2D, x: number, y: number, radius: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}
