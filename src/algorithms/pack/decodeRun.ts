import {hyperbolaAt, reachOf} from './hyperbola.js';

/** The vector of the segment that follows one with the unit direction (x, y). Its signed length is in units of ε. */
export function stepAfter(x: number, y: number, length: number): [number, number] {
  const along = reachOf(Math.abs(length));
  const across = length < 0 ? -hyperbolaAt(along) : hyperbolaAt(along);
  return [along * x - across * y, along * y + across * x];
}

/**
 * Decodes a run: lays its segments out from due east, then turns and stretches them onto its corners.
 * @param lengths In units of ε, positive for a turn to the left.
 * @returns The vertices between the corners, as x y …
 */
export function decodeRun(lengths: number[], fromX: number, fromY: number, toX: number, toY: number): number[] {
  const points: number[] = [];
  let x = lengths[0];
  let y = 0;
  let headingX = 1;
  let headingY = 0;
  for (let i = 1; i < lengths.length; i++) {
    points.push(x, y);
    const [dx, dy] = stepAfter(headingX, headingY, lengths[i]);
    const size = Math.sqrt(dx * dx + dy * dy);
    x += dx;
    y += dy;
    headingX = dx / size;
    headingY = dy / size;
  }

  // Find the rotation, with its scale, that takes the run's end (x, y) to the far corner.
  const squared = x * x + y * y;
  const cos = ((toX - fromX) * x + (toY - fromY) * y) / squared;
  const sin = ((toY - fromY) * x - (toX - fromX) * y) / squared;
  for (let i = 0; i < points.length; i += 2) {
    const east = points[i];
    const north = points[i + 1];
    points[i] = fromX + (east * cos - north * sin);
    points[i + 1] = fromY + (east * sin + north * cos);
  }
  return points;
}
