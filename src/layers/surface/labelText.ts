import {LABEL_SIZE} from '../../algorithms/contour/annotate.js';
import {createContext} from '../../renderers/canvas.js';
import type {ContourSettings} from './contourSettings.js';

/** The settings that decide what labels say, and how large they are. */
export type LabelText = Pick<ContourSettings, 'labelFont' | 'labelFormat'>;

const SPOT_FONT = `${LABEL_SIZE}px "Helvetica Neue", Arial, sans-serif`;
const PIXELS_PER_UNIT: Record<string, number> = {px: 1, pt: 4 / 3, em: 16, rem: 16};

export function fontsOf({labelFont}: LabelText): {contour: string; spot: string} {
  return {contour: labelFont ?? `italic ${SPOT_FONT}`, spot: labelFont ?? SPOT_FONT};
}

/** The size of a CSS font in pixels. It throws at a font that a canvas would silently ignore. */
export function fontSizeOf(font: string): number {
  const [, size, unit] = /(?:^|\s)([\d.]+)(px|pt|r?em)(?:\/\S+)?\s+\S/.exec(font) ?? [];
  if (Number(size) > 0) return Number(size) * PIXELS_PER_UNIT[unit];
  throw new RangeError(`labelFont must have a size and a family, as in '12px serif', not ${String(font)}`);
}

/** Makes a function that gives the text for a height, which comes as a plain number, and its width in pixels. */
export function createWriter(
  settings: LabelText,
): (plain: string, kind: 'contour' | 'spot') => {text: string; width: number} {
  const context = createContext(1, 1);
  const fonts = fontsOf(settings);
  return (plain, kind) => {
    const text = settings.labelFormat ? String(settings.labelFormat(Number(plain), kind)) : plain;
    context.font = fonts[kind];
    return {text, width: context.measureText(text).width};
  };
}

/** The size in pixels of the labels of some levels. */
export function measureLabels(levels: number[], settings: LabelText): {height: number; widths: number[]} {
  const write = createWriter(settings);
  return {
    height: fontSizeOf(fontsOf(settings).contour),
    widths: levels.map((level) => write(String(level), 'contour').width),
  };
}
