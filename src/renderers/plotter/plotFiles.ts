import {checkChoice, checkNotNegative, checkPositive} from '../../algorithms/checks.js';
import {roundStep} from '../../algorithms/contour/levels.js';
import type {Drawing} from '../Device.js';
import {Grid} from '../Grid.js';
import {orderPaths} from './orderPaths.js';
import {PEN_ROLES, penPaths, toPenSteps, type PenRole} from './penPaths.js';

/** A pen's ink, and its width in millimetres. */
export interface Pen {
  color: string;
  width: number;
}

const PAPERS = {
  A4: [297, 210],
  A3: [420, 297],
  A2: [594, 420],
  A1: [841, 594],
  A0: [1189, 841],
  letter: [279.4, 215.9],
  tabloid: [431.8, 279.4],
};

export const PAPER_NAMES = /* @__PURE__ */ Object.keys(PAPERS) as PaperName[];

/** A paper size. Each lies in landscape. */
export type PaperName = 'A4' | 'A3' | 'A2' | 'A1' | 'A0' | 'letter' | 'tabloid';

/** How a drawing goes onto paper: centred, and cut at the margins. */
export interface PlotOptions {
  /** By default the last one drawn, a map's before a panel's. */
  drawing?: Drawing;
  /** A name, or a width and height in millimetres. Default `'A4'`. */
  paper?: PaperName | [number, number];
  /** The denominator, such as 10000. By default, the largest round scale at which the whole view fits. */
  scale?: number;
  /** In millimetres. Default 10. */
  margin?: number;
}

/** In millimetres: 0.01 in. */
const STEP = 0.254;

/** Each pen's paths in order, as x y … in millimetres from the paper's top left corner. */
export interface Plot {
  size: number[];
  scale?: number;
  paths: Record<PenRole, number[][]>;
}

export function layOutPlot(drawing: Drawing, {paper = 'A4', scale, margin = 10}: PlotOptions): Plot {
  if (!Array.isArray(paper)) checkChoice('paper', paper, PAPER_NAMES);
  const size = Array.isArray(paper) ? paper : PAPERS[paper];
  checkNotNegative('margin', margin);
  const room = [0, 1].map((axis) => size[axis] - 2 * margin);
  for (const side of room) checkPositive('Each side of the paper, less its margins,', side);
  if (Math.max(...size) > 5000) throw new RangeError('The paper may be at most 5000 mm long');
  const {width, height, metresPerPixel} = drawing;
  if (scale !== undefined) checkPositive('scale', scale);
  if (scale && !metresPerPixel) throw new RangeError('A perspective has no map scale: leave the scale option out');
  const fitting = Math.min(room[0] / width, room[1] / height);
  const denominator = metresPerPixel && (scale ?? roundStep((1000 * metresPerPixel) / fitting));
  const millimetres = denominator ? (1000 * metresPerPixel) / denominator : fitting;

  // Step 0 is the drawing's centre.
  const grid = new Grid({...drawing, origin: [width / 2, height / 2]}, STEP / millimetres);
  const centre = [width / 2 - grid.left, height / 2 - grid.top].map((offset) => Math.round(offset / grid.cellWidth));
  const reach = [width, height].map((side, axis) => Math.floor(Math.min(room[axis], side * millimetres) / 2 / STEP));
  const paths = penPaths(drawing, grid, [
    centre[0] - reach[0],
    centre[1] - reach[1],
    centre[0] + reach[0],
    centre[1] + reach[1],
  ]);
  for (const role of PEN_ROLES) {
    paths[role] = orderPaths(paths[role]).map((path) =>
      toPenSteps(path).map((value, i) => size[i & 1] / 2 + (value - centre[i & 1]) * STEP),
    );
  }
  return {size, scale: denominator, paths};
}

/** Labels are pen strokes like all else, so no text can break out of the file. */
export function writeHpgl({size, paths}: Plot): string {
  // HPGL has 40 units to the millimetre, and y up.
  const units = (path: number[]): number[] =>
    path.map((value, i) => Math.round(40 * (i & 1 ? size[1] - value : value)));
  const commands = PEN_ROLES.flatMap((role, pen) => [
    ...(paths[role].length ? [`SP${pen + 1};`] : []),
    ...paths[role].map((path) => {
      const [x, y, ...rest] = units(path);
      // Old plotters have small buffers, so long paths are sent in pieces.
      return `PU${x},${y};PD${(rest.length ? rest : [x, y]).join().replace(/((?:\d+,){39}\d+),/g, '$1;\nPD')};`;
    }),
  ]);
  return ['IN;PA;', ...commands, 'PU;SP0;', ''].join('\n');
}

export function writeSvg({size: [width, height], scale, paths}: Plot, pens: Record<PenRole, Pen>): string {
  const groups = PEN_ROLES.map((role) => {
    const lines = paths[role].map(
      (path) =>
        `<path d="M${(path.length > 2 ? path : [...path, ...path]).map((value) => Number(value.toFixed(3))).join(' ')}"/>\n`,
    );
    return `<g id="${role}" stroke="${colourAttribute(pens[role].color)}" stroke-width="${pens[role].width}">\n${lines.join('')}</g>\n`;
  });
  const root = `xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}"`;
  return `<svg ${root} fill="none" stroke-linecap="round" stroke-linejoin="round">\n${scale ? `<title>1:${scale}</title>\n` : ''}${groups.join('')}</svg>\n`;
}

/** No CSS colour holds markup, quotes or control characters, so without them it is safe in an attribute. */
function colourAttribute(color: string): string {
  return color.replace(/[^\w#(),.%/ +-]/g, '');
}
