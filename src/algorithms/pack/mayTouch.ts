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
  return touchesBetween(offsets(before), offsets(after), 4);
}

/** Each test is a quadratic in time, which keeps its sign if its three Bernstein coefficients share one. */
function touchesBetween(start: number[], end: number[], splits: number): boolean {
  const [ax, ay, px, py] = start;
  const [bx, by, qx, qy] = end;
  const margin =
    1e-13 *
    (Math.abs(ax) + Math.abs(ay) + Math.abs(bx) + Math.abs(by)) *
    (Math.abs(px) + Math.abs(py) + Math.abs(qx) + Math.abs(qy));
  const first = ax * py - ay * px;
  const middle = ax * qy - ay * qx + bx * py - by * px;
  const last = bx * qy - by * qx;
  if (Math.min(first, middle, last) > margin || Math.max(first, middle, last) < -margin) return false;
  const alongFirst = ax * px + ay * py;
  const alongMiddle = ax * qx + ay * qy + bx * px + by * py;
  const alongLast = bx * qx + by * qy;
  if (Math.max(alongFirst, alongMiddle, alongLast) < -margin) return false;
  if (
    Math.min(alongFirst - ax * ax - ay * ay, alongMiddle - 2 * (ax * bx + ay * by), alongLast - bx * bx - by * by) >
    margin
  )
    return false;
  if (!splits) return true;
  const half = start.map((value, i) => (value + end[i]) / 2);
  return touchesBetween(start, half, splits - 1) || touchesBetween(half, end, splits - 1);
}
