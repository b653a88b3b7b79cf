// The normal look of a perspective, on a canvas and in SVG.
import {strokeLines} from './canvas.js';

interface Size {
  width: number;
  height: number;
}

const INK = '#2a2622';
const LINE_WIDTH = 0.75;
const PAPER = '#fdfcf7';
const SKY_TOP = '#d3e2f0';
const SKY_BOTTOM = '#f7f7f2';

/** Paints profile lines on paper, or a shaded block against the sky. */
export function paintPerspective(
  context: CanvasRenderingContext2D,
  {width, height}: Size,
  lines: number[][],
  block?: HTMLCanvasElement,
): void {
  const background = context.createLinearGradient(0, 0, 0, height);
  background.addColorStop(0, block ? SKY_TOP : PAPER);
  background.addColorStop(1, block ? SKY_BOTTOM : PAPER);
  Object.assign(context, {fillStyle: background, strokeStyle: INK, lineWidth: LINE_WIDTH, lineJoin: 'bevel'});
  context.fillRect(0, 0, width, height);
  strokeLines(context, lines);
  if (block) context.drawImage(block, 0, 0, width, height);
}

export function profilesSvg(lines: number[][], {width, height}: Size): string {
  const paths = lines.map((line) => `<path d="M${line.map((value) => Number(value.toFixed(2))).join(' ')}"/>\n`);
  const root = `xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const style = `fill="none" stroke="${INK}" stroke-width="${LINE_WIDTH}" stroke-linejoin="round"`;
  return `<svg ${root} ${style}>\n${paths.join('')}</svg>\n`;
}
