import type {CameraMover, Pose} from '../../algorithms/perspective/CameraMover.js';
import type {Gestures} from './gestures.js';
import type {PerspectivePanel} from './PerspectivePanel.js';

const DEGREES_PER_PIXEL = 0.4;
/** What one press of an arrow key does: degrees across and up, or a share of the distance to the target. */
const KEY_TURN = 6;
const KEY_TILT = 4;
const KEY_SLIDE = 1 / 20;

/** What dragging, the arrow keys and the wheel do to a panel's view, in orbit and on foot. */
export function navigationOf(
  panel: PerspectivePanel,
  canvas: HTMLElement,
  move: (action: (mover: CameraMover, pose: Pose) => Pose) => void,
): Pick<Gestures, 'drag' | 'arrow' | 'approach'> {
  const turn = (right: number, down: number): void => move((mover, pose) => mover.turn(pose, right, down));
  const slide = (right: number, ahead: number): void => move((mover, pose) => mover.slide(pose, right, ahead));
  return {
    drag(dx, dy, sliding) {
      const width = canvas.clientWidth;
      // A walker drags the scenery, which turns the head the other way.
      const rate = panel.getWalk() ? -panel.getFieldOfView() / width : DEGREES_PER_PIXEL;
      if (sliding) slide((-0.75 * dx) / width, (1.2 * dy) / width);
      else turn(rate * dx, rate * dy);
    },
    arrow(right, up, shifted) {
      const walking = panel.getWalk();
      // On foot, up and down step and left and right turn. Shift swaps each for the other kind of move.
      const slides = walking && up ? !shifted : shifted;
      const direction = walking ? 1 : -1;
      if (slides) slide(KEY_SLIDE * right, KEY_SLIDE * up);
      else turn(direction * KEY_TURN * right, -direction * KEY_TILT * up);
    },
    approach: (notches) => move((mover, pose) => mover.approach(pose, notches)),
  };
}
