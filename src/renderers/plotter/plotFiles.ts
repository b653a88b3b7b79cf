import {checkChoice, checkNotNegative, checkPositive} from '../../algorithms/checks.js';
import {roundStep} from '../../algorithms/contour/levels.js';
import type {Drawing} from '../Device.js';
import {Grid} from '../Grid.js';
import {orderPaths} from './orderPaths.js';
import {PEN_ROLES, penPaths, STEP_MILLIMETRES, toPenSteps, type PenPaths, type PenRole} from './penPaths.js';

/** A plotter's pen. */
export interface Pen {
  /** The ink, as a CSS colour. */
  color: string;
  /** The width of the pen's line, in millimetres. */
  width: number;
}

/** A standard paper size, in landscape. */
export type PaperName = 'A4' | 'A3' | 'A2' | 'A1' | 'A0' | 'letter' | 'tabloid';

/** How a drawing goes onto paper. It is centred, and cut at the margins. */
export interface PlotOptions {
  /** The drawing to plot. The default is the last one drawn, and a map's rather than a panel's. */
  drawing?: Drawing;
  /** The paper's size, by name or as a width and height in millimetres. Default `'A4'`. */
  paper?: PaperName | [number, number];
  /** The map scale's denominator, such as 10000. By default, the largest round scale at which the whole view fits. */
  scale?: number;
  /** The margin on each side, in millimetres. Default 10. */
  margin?: number;
}

/** A drawing laid out on paper, in millimetres from the top left corner. */
export interface Plot {
  paperSize: number[];
  /** The map scale's denominator. A perspective has none. */
  scale?: number;
  paths: PenPaths;
}

/** Widths and heights in millimetres. */
const PAPER_SIZES: Record<PaperName, number[]> = {
  A4: [297, 210],
  A3: [420, 297],
  A2: [594, 420],
  A1: [841, 594],
  A0: [1189, 841],
  letter: [279.4, 215.9],
  tabloid: [431.8, 279.4],
};

export const PAPER_NAMES = /* @__PURE__ */ Object.keys(PAPER_SIZES) as PaperName[];

const MAX_PAPER_MILLIMETRES = 5000;
const MILLIMETRES_PER_METRE = 1000;
const HPGL_UNITS_PER_MILLIMETRE = 40;
/** Forty numbers and the comma after them. Old plotters have small buffers, so a longer command is split there. */
const HPGL_FULL_COMMAND = /((?:\d+,){39}\d+),/g;
const SVG_DECIMALS = 3;
/** Characters that no CSS colour has, which include markup, quotes and control characters. */
const NOT_IN_COLOUR = /[^\w#(),.%/ +-]/g;

/** Scales a drawing onto paper, and puts each pen's paths in the order that saves travel. */
export function layOutPlot(drawing: Drawing, {paper = 'A4', scale, margin = 10}: PlotOptions): Plot {
  if (!Array.isArray(paper)) checkChoice('paper', paper, PAPER_NAMES);
  const paperSize = Array.isArray(paper) ? paper : PAPER_SIZES[paper];
  const printable = printableSize(paperSize, margin);
  const {denominator, millimetresPerPixel} = chooseScale(drawing, printable, scale);

  // Work in plotter steps, on a grid through the drawing's centre.
  const {width, height} = drawing;
  const grid = new Grid({...drawing, origin: [width / 2, height / 2]}, STEP_MILLIMETRES / millimetresPerPixel);
  const centre = [width / 2 - grid.left, height / 2 - grid.top].map((offset) => Math.round(offset / grid.cellWidth));
  const [halfWidth, halfHeight] = [width, height].map((pixels, axis) =>
    Math.floor(Math.min(printable[axis], pixels * millimetresPerPixel) / 2 / STEP_MILLIMETRES),
  );
  const box = [centre[0] - halfWidth, centre[1] - halfHeight, centre[0] + halfWidth, centre[1] + halfHeight];
  const paths = penPaths(drawing, grid, box);

  const toMillimetres = (steps: number, i: number): number =>
    paperSize[i % 2] / 2 + (steps - centre[i % 2]) * STEP_MILLIMETRES;
  for (const role of PEN_ROLES)
    paths[role] = orderPaths(paths[role]).map((path) => toPenSteps(path).map(toMillimetres));
  return {paperSize, scale: denominator, paths};
}

/** The width and height inside the margins. */
function printableSize(paperSize: number[], margin: number): number[] {
  checkNotNegative('margin', margin);
  const printable = [paperSize[0] - 2 * margin, paperSize[1] - 2 * margin];
  for (const side of printable) checkPositive('Each side of the paper, less its margins,', side);
  if (Math.max(...paperSize) > MAX_PAPER_MILLIMETRES) {
    throw new RangeError(`The paper may be at most ${MAX_PAPER_MILLIMETRES} mm long`);
  }
  return printable;
}

/** A map gets the scale asked for, or else the largest round one that fits. A perspective fills the paper. */
function chooseScale(
  {width, height, metresPerPixel}: Drawing,
  printable: number[],
  scale: number | undefined,
): {denominator?: number; millimetresPerPixel: number} {
  if (scale !== undefined) checkPositive('scale', scale);
  const toFit = Math.min(printable[0] / width, printable[1] / height);
  if (!metresPerPixel) {
    if (scale) throw new RangeError('A perspective has no map scale: leave the scale option out');
    return {millimetresPerPixel: toFit};
  }
  const groundMillimetres = MILLIMETRES_PER_METRE * metresPerPixel;
  const denominator = scale ?? roundStep(groundMillimetres / toFit);
  return {denominator, millimetresPerPixel: denominator ? groundMillimetres / denominator : toFit};
}

/** Labels are pen strokes like everything else, so no text can break out of the file. */
export function writeHpgl({paperSize, paths}: Plot): string {
  // SP selects a pen, PU moves with it up, and PD moves with it down.
  const commands = ['IN;PA;'];
  PEN_ROLES.forEach((role, pen) => {
    if (paths[role].length) commands.push(`SP${pen + 1};`);
    for (const path of paths[role]) {
      // HPGL has y up.
      const [x, y, ...rest] = path.map((value, i) =>
        Math.round(HPGL_UNITS_PER_MILLIMETRE * (i % 2 ? paperSize[1] - value : value)),
      );
      const targets = rest.length ? rest : [x, y];
      commands.push(`PU${x},${y};PD${targets.join().replace(HPGL_FULL_COMMAND, '$1;\nPD')};`);
    }
  });
  commands.push('PU;SP0;');
  return `${commands.join('\n')}\n`;
}

export function writeSvg({paperSize: [width, height], scale, paths}: Plot, pens: Record<PenRole, Pen>): string {
  const groups = PEN_ROLES.map((role) => {
    const colour = pens[role].color.replace(NOT_IN_COLOUR, '');
    const content = paths[role].map(svgPath).join('');
    return `<g id="${role}" stroke="${colour}" stroke-width="${pens[role].width}">\n${content}</g>\n`;
  });
  const size = `width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}"`;
  const style = 'fill="none" stroke-linecap="round" stroke-linejoin="round"';
  const title = scale ? `<title>1:${scale}</title>\n` : '';
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${style}>\n${title}${groups.join('')}</svg>\n`;
}

function svgPath(path: number[]): string {
  // A lone point is repeated, so that its round cap is drawn.
  const points = path.length > 2 ? path : [...path, ...path];
  return `<path d="M${points.map((value) => Number(value.toFixed(SVG_DECIMALS))).join(' ')}"/>\n`;
}
