// A path collects the vertices of one contour as it is followed.

/**
 * Adds a vertex to a path, and returns the path's new size. A vertex that repeats the last is skipped, and one that
 * goes straight back removes the last: ground of no width has no line around it.
 */
export function appendVertex(
  path: Float64Array,
  size: number,
  source: Float64Array,
  offset: number,
  stride: number,
): number {
  if (size > 0 && isSameVertex(path, size - stride, source, offset)) return size;
  if (size > stride && isSameVertex(path, size - 2 * stride, source, offset)) return size - stride;
  path[size] = source[offset];
  path[size + 1] = source[offset + 1];
  if (stride === 3) path[size + 2] = source[offset + 2];
  return size + stride;
}

/** The line that a finished path makes, unless it is too short to be one. */
export function lineOf(
  path: Float64Array,
  length: number,
  stride: number,
  isRing: boolean,
): {closed: boolean; coordinates: Float64Array} | undefined {
  // A ring that starts on a spur of no width ends on it too, so trim both ends.
  let start = 0;
  let size = length;
  while (isRing && size - start > 3 * stride && isSameVertex(path, start + stride, path, size - 2 * stride)) {
    start += stride;
    size -= stride;
  }
  const minVertices = isRing ? 4 : 2;
  if (size - start < minVertices * stride) return undefined;
  return {closed: isSameVertex(path, start, path, size - stride), coordinates: path.slice(start, size)};
}

function isSameVertex(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
  return a[i] === b[j] && a[i + 1] === b[j + 1];
}
