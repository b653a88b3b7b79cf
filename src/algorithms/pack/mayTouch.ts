/** How many times the slide is halved in trying to rule a touch out. */
const MAX_SPLITS = 4;
/** The relative error allowed for in the products below. */
const ROUNDING_MARGIN = 1e-13;

/**
 * Whether a vertex might touch a segment while all three ends slide evenly from `before` to `after`.
 * If none ever does, the two arrangements have the same topology.
 */
export function mayTouch(before: Float64Array, after: Float64Array, vertex: number, from: number, to: number): boolean {
  const offsets = (xy: Float64Array): number[] => [
    xy[2 * to] - xy[2 * from],
    xy[2 * to + 1] - xy[2 * from + 1],
    xy[2 * vertex] - xy[2 * from],
    xy[2 * vertex + 1] - xy[2 * from + 1],
  ];
  return mayTouchBetween(offsets(before), offsets(after), MAX_SPLITS);
}

/**
 * Tries three ways to rule a touch out. Each is a quadratic in time, which keeps its sign if its three Bernstein
 * coefficients share one.
 * @param start The x and y of the segment's end and then of the vertex, both measured from the segment's start.
 * @param end The same after the slide.
 */
function mayTouchBetween(start: number[], end: number[], splits: number): boolean {
  const [ax, ay, px, py] = start;
  const [bx, by, qx, qy] = end;
  const margin =
    ROUNDING_MARGIN *
    (Math.abs(ax) + Math.abs(ay) + Math.abs(bx) + Math.abs(by)) *
    (Math.abs(px) + Math.abs(py) + Math.abs(qx) + Math.abs(qy));

  // The vertex stays on one side of the segment's line.
  const side0 = ax * py - ay * px;
  const side1 = ax * qy - ay * qx + bx * py - by * px;
  const side2 = bx * qy - by * qx;
  if (Math.min(side0, side1, side2) > margin || Math.max(side0, side1, side2) < -margin) return false;

  // The vertex stays behind the segment's start.
  const along0 = ax * px + ay * py;
  const along1 = ax * qx + ay * qy + bx * px + by * py;
  const along2 = bx * qx + by * qy;
  if (Math.max(along0, along1, along2) < -margin) return false;

  // The vertex stays beyond the segment's end.
  const beyond0 = along0 - ax * ax - ay * ay;
  const beyond1 = along1 - 2 * (ax * bx + ay * by);
  const beyond2 = along2 - bx * bx - by * by;
  if (Math.min(beyond0, beyond1, beyond2) > margin) return false;

  if (!splits) return true;
  const half = start.map((value, i) => (value + end[i]) / 2);
  return mayTouchBetween(start, half, splits - 1) || mayTouchBetween(half, end, splits - 1);
}
