import type OlMap from 'ol/Map.js';

const ARROWS: Record<string, number[] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** Pixels that an arrow key moves the crosshair, alone and with Shift. */
const STEP = {usual: 10, fine: 1};
/** Nearer than this to the edge of the map, the crosshair stays and the map moves. */
const EDGE = 30;

/** Whether a key belongs to a field that is being typed in. */
export function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  return target instanceof HTMLElement && (target.isContentEditable || target.matches('input, select, textarea'));
}

/** Which of undo and redo a key asks for, if either. */
export function historyKey({key, ctrlKey, metaKey, shiftKey}: KeyboardEvent): 'undo' | 'redo' | undefined {
  if (!ctrlKey && !metaKey) return undefined;
  if (key.toLowerCase() === 'z') return shiftKey ? 'redo' : 'undo';
  return key.toLowerCase() === 'y' ? 'redo' : undefined;
}

export function middleOf(map: OlMap): number[] {
  return (map.getSize() ?? [0, 0]).map((side) => side / 2);
}

/** The pixel to which a key moves the crosshair, or `undefined` if it is no arrow. */
export function moveCrosshair(map: OlMap, pixel: number[], {key, shiftKey}: KeyboardEvent): number[] | undefined {
  const step = ARROWS[key]?.map((way) => way * (shiftKey ? STEP.fine : STEP.usual));
  if (!step) return undefined;
  const middle = middleOf(map);
  const moved = pixel.map((value, axis) => value + step[axis]);
  const leaves = (axis: number): boolean => Math.sign(step[axis]) * (moved[axis] - middle[axis]) > middle[axis] - EDGE;
  if (!leaves(0) && !leaves(1)) return moved;
  map.getView().setCenter(map.getCoordinateFromPixel(middle.map((value, axis) => value + step[axis])));
  map.renderSync();
  return pixel;
}
