import {clamp, norm} from '../../algorithms/geometry/plane.js';

/** What the user can ask of a view. */
export interface Gestures {
  /** A drag by some pixels. With Shift, another button or two fingers, it slides the view rather than turns it. */
  drag(dx: number, dy: number, sliding: boolean): void;
  /** Notches of the wheel, or their like. Positive ones come closer. */
  approach(notches: number): void;
  /** An arrow key, as a direction: each of `right` and `up` is -1, 0 or 1. */
  arrow(right: number, up: number, shifted: boolean): void;
  reset(): void;
  /** The pixel under the pointer, or nothing when the pointer has left. */
  point(pixel?: number[]): void;
}

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const NOTCHES: Record<string, number> = {'+': 1, '=': 1, '-': -1, _: -1};

/** Reads pointers, the wheel and keys. The handlers are the element's own, and go when it does. */
export function readGestures(element: HTMLElement, gestures: Gestures): void {
  const pointers = new Map<number, number[]>();
  element.onpointerdown = (event) => {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
    gestures.point([event.offsetX, event.offsetY]);
  };
  element.onpointermove = (event) => {
    const {pointerId, clientX: x, clientY: y} = event;
    const before = pointers.get(pointerId);
    if (!before) return gestures.point([event.offsetX, event.offsetY]);
    pointers.set(pointerId, [x, y]);
    const [, other] = [...pointers].find(([id]) => id !== pointerId) ?? [];
    if (!other) return gestures.drag(x - before[0], y - before[1], event.shiftKey || event.buttons > 1);
    // Two fingers pinch and slide at once. Each makes half of the slide.
    const spread = norm(x - other[0], y - other[1]) / norm(before[0] - other[0], before[1] - other[1]);
    if (spread > 0 && spread < Infinity) gestures.approach(6 * Math.log(spread));
    gestures.drag((x - before[0]) / 2, (y - before[1]) / 2, true);
  };
  const release = ({pointerId}: PointerEvent): void => {
    pointers.delete(pointerId);
  };
  element.onpointerup = release;
  element.onpointercancel = release;
  element.onpointerleave = ({pointerType}) => {
    // A finger leaves as soon as it lifts, and its mark should stay.
    if (pointerType !== 'touch') gestures.point();
  };
  element.oncontextmenu = (event) => event.preventDefault();
  element.onwheel = (event) => {
    event.preventDefault();
    // A notch is about 100 pixels, or 3 lines.
    const notches = -event.deltaY / (event.deltaMode ? 3 : 100);
    gestures.approach(clamp(notches, -3, 3));
  };
  element.onkeydown = (event) => {
    const {key} = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) gestures.arrow(...ARROWS[key], event.shiftKey);
    else if (key in NOTCHES) gestures.approach(NOTCHES[key]);
    else if (key === 'Home') gestures.reset();
    else return;
    event.preventDefault();
  };
}

/** Lets a grip at a box's top left corner resize it, by pointer or by the arrow keys. */
export function readResizing(grip: HTMLElement, grow: (wider: number, taller: number) => void): void {
  let last: number[] | undefined;
  grip.onpointerdown = ({pointerId, clientX, clientY}) => {
    grip.setPointerCapture(pointerId);
    last = [clientX, clientY];
  };
  grip.onpointermove = ({clientX, clientY}) => {
    if (!last) return;
    grow(last[0] - clientX, last[1] - clientY);
    last = [clientX, clientY];
  };
  const release = (): void => {
    last = undefined;
  };
  grip.onpointerup = release;
  grip.onpointercancel = release;
  grip.onkeydown = (event) => {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    grow(-20 * ARROWS[event.key][0], 20 * ARROWS[event.key][1]);
  };
}
