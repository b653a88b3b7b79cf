// A section of two surfaces. ol-ext's `Profile` has room for only one, so this is plain SVG.

import {levelsOf, roundStep} from '../../algorithms/contour/levels.js';
import {betweenProfiles, type Wedge} from '../../algorithms/earthworks/betweenProfiles.js';
import type {Station} from '../../algorithms/tin/profile.js';
import {metresPerUnit, UNIT_SYMBOLS} from '../../formats/units.js';
import type {Section} from '../../layers/surface/ElevationModel.js';
import {create, createSvg, formatAmount} from '../dom.js';
import type {SectionLabels} from '../labels.js';

const HEIGHT = 150;
const MARGIN = {left: 48, right: 14, top: 20, bottom: 30};
/** About how many pixels lie between the marks of each axis. */
const MARK_GAP = {across: 90, up: 28};
/** The least range of the axis of heights, in their unit. */
const MIN_RELIEF = 0.2;

/**
 * Draws a surface and its base, with the cut and fill between them, and a key that has their areas.
 * @param onPoint Is told the distance under the pointer.
 */
export function drawComparison(
  target: HTMLElement,
  section: Section,
  base: Station[][],
  labels: SectionLabels,
  onPoint: (distance: number) => void,
): void {
  const {runs, length, placement} = section;
  const width = Math.max(200, target.clientWidth);
  const heights = [...runs, ...base].flat().map(({z}) => z);
  const [lowest, highest] = [Math.min, Math.max].map((pick) => heights.reduce((a, b) => pick(a, b)));
  const [plotWidth, plotHeight] = [width - MARGIN.left - MARGIN.right, HEIGHT - MARGIN.top - MARGIN.bottom];
  const step = roundStep((Math.max(MIN_RELIEF, highest - lowest) * MARK_GAP.up) / plotHeight);
  const [low, high] = [step * (Math.ceil(lowest / step) - 1), step * (Math.floor(highest / step) + 1)];
  const xOf = (distance: number): number => MARGIN.left + (plotWidth * distance) / length;
  const yOf = (z: number): number => MARGIN.top + (plotHeight * (high - z)) / (high - low);
  const path = (name: string, lines: number[][][]): SVGElement => {
    const pixel = ([distance, z]: number[]): string => `${xOf(distance).toFixed(1)} ${yOf(z).toFixed(1)}`;
    return createSvg('path', {
      class: `cartograph-${name}`,
      d: lines.map((line) => `M${line.map(pixel).join(' ')}`).join(''),
    });
  };
  const lineOf = (run: Station[]): number[][] => run.map(({distance, z}) => [distance, z]);
  const levels = levelsOf({interval: step}, low - step / 2, high + step / 2);
  const marks = levelsOf({interval: roundStep((length * MARK_GAP.across) / plotWidth)}, -length / 1000, length);
  const wedges = betweenProfiles(runs, base);

  const chart = createSvg(
    'svg',
    {width, height: HEIGHT, class: 'cartograph-comparison'},
    path('grid', [
      ...levels.map((z) => [
        [0, z],
        [length, z],
      ]),
      ...marks.map((at) => [
        [at, low],
        [at, high],
      ]),
    ]),
    ...wedges.map(({kind, stations}) => path(kind, [[...stations, ...stations.map(([at, , z]) => [at, z]).reverse()]])),
    path('base-line', base.map(lineOf)),
    path('surface-line', runs.map(lineOf)),
    ...levels.map((z) => text(String(z), MARGIN.left - 4, yOf(z) + 3, 'end')),
    ...marks.map((distance) => text(String(distance), xOf(distance), HEIGHT - MARGIN.bottom + 12, 'middle')),
    text(`${labels.elevation} (${placement.heightSymbol})`, 0, 9, 'start'),
    text(`${labels.distance} (${UNIT_SYMBOLS[placement.unit]})`, MARGIN.left + plotWidth / 2, HEIGHT - 3, 'middle'),
  );
  chart.onpointermove = ({clientX}) => {
    const share = (clientX - chart.getBoundingClientRect().left - MARGIN.left) / plotWidth;
    if (share >= 0 && share <= 1) onPoint(share * length);
  };
  target.replaceChildren(chart, keyOf(wedges, section, labels));
}

function keyOf(wedges: Wedge[], {placement}: Section, labels: SectionLabels): HTMLElement {
  const {metres, metresPerHeight, unit} = placement;
  const areaOf = (kind: Wedge['kind']): string => {
    const area = wedges.reduce((sum, wedge) => sum + (wedge.kind === kind ? wedge.area : 0), 0);
    return `${labels[kind]} ${formatAmount((area * metres * metresPerHeight) / metresPerUnit(unit) ** 2)} ${UNIT_SYMBOLS[unit]}²`;
  };
  const entries = {'surface-line': labels.surface, 'base-line': labels.base, cut: areaOf('cut'), fill: areaOf('fill')};
  const items = Object.entries(entries).map(([name, words]) =>
    create('span', 'check', {}, create('span', `sample ${name}`), words),
  );
  return create('div', 'row', {}, ...items);
}

function text(words: string, x: number, y: number, anchor: string): SVGElement {
  const element = createSvg('text', {x, y, 'text-anchor': anchor});
  element.textContent = words;
  return element;
}
