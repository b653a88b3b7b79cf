import {areaOf, lengthOf, norm} from '../../geometry/plane.js';
import {MIN_PERIMETER, type Outline} from './Outline.js';

/** A cycle up to this many widths round is redrawn whole if it is too short or too thin. */
const MAX_PERIMETER = 9;
/** The least breadth of an islet, in widths. */
const MIN_BREADTH = 1.2;
/** The corners of an islet that runs from -1 to 1 both ways, counter-clockwise. */
const HEXAGON = [1, 0, 0.6, 1, -0.6, 1, -1, 0, -0.6, -1, 0.6, -1, 1, 0];

/** Draws a small cycle that would look like a dot or a dash as a hexagon, along its own axis, that is just legible. */
export function enlargeIslet(outline: Outline, line: number): void {
  const {lines, width} = outline;
  const role = outline.roles[line];
  if (!role.isCycle || role.isSpeck || role.length > 2 * MAX_PERIMETER * width) return;
  const removed = lines.verticesOf(line);
  const xy = lines.coordinatesOf(removed);
  const perimeter = lengthOf(xy);
  if (perimeter > MAX_PERIMETER * width) return;

  let [from, to] = removed;
  for (const a of removed) {
    for (const b of removed) if (lines.distance(a, b) > lines.distance(from, to)) [from, to] = [a, b];
  }
  const area = areaOf(xy);
  const span = lines.distance(from, to);
  const breadth = Math.abs(area) / (0.8 * span);
  if (perimeter >= MIN_PERIMETER * width && breadth >= 0.8 * width) return;

  const halfBreadth = Math.max(breadth, MIN_BREADTH * width) / 2;
  let halfLength = 0.45 * span;
  while (2.4 * halfLength + 4 * norm(0.4 * halfLength, halfBreadth) < MIN_PERIMETER * width) halfLength *= 1.05;
  const unitX = (lines.x[to] - lines.x[from]) / span;
  const unitY = (lines.y[to] - lines.y[from]) / span;
  const centreX = (lines.x[from] + lines.x[to]) / 2;
  const centreY = (lines.y[from] + lines.y[to]) / 2;
  const added: number[] = [];
  for (let at = 0; at < HEXAGON.length; at += 2) {
    const along = halfLength * HEXAGON[at];
    const across = halfBreadth * HEXAGON[at + 1] * Math.sign(area);
    added.push(centreX + along * unitX - across * unitY, centreY + along * unitY + across * unitX);
  }
  if (!area || !outline.allows({removed, added})) return;
  const [first] = removed;
  lines.replace(first, first, added.slice(2, -2));
  lines.move(first, added[0], added[1]);
  role.length = lengthOf(added);
}
