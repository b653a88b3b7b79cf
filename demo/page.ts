import {createSvg} from '../src/controls/dom.js';

export {createSvg, save} from '../src/controls/dom.js';

export function byId<E extends Element = HTMLInputElement>(id: string): E {
  return document.getElementById(id) as unknown as E;
}

/** A line with y up. */
export function svgLine(line: number[][], attributes: Record<string, string | number>): SVGElement {
  return createSvg('path', {d: `M${line.map(([x, y]) => `${x} ${-y}`).join(' ')}`, fill: 'none', ...attributes});
}

export function viewBoxOf(line: number[][], margin: number): string {
  const [xs, ys] = [line.map(([x]) => x), line.map(([, y]) => -y)];
  const [left, top] = [Math.min(...xs) - margin, Math.min(...ys) - margin];
  return [left, top, Math.max(...xs) + margin - left, Math.max(...ys) + margin - top].join(' ');
}

/** The contour of Vaníček and Woolnough's Figure 3.1, in micrometres. */
export async function digitisedContour(): Promise<number[][]> {
  const text = await (await fetch('data/digitised-contour.csv')).text();
  return text
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));
}
