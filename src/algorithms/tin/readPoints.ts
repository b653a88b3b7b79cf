import {MAX_MAGNITUDE, MAX_POINTS} from './parts.js';

/**
 * Checks a caller's points, and copies them into one array of x, y and z. A missing height becomes NaN.
 * @param noun What an error message calls one of the points.
 */
export function readPoints(input: Float64Array | number[][], noun = 'Point'): Float64Array {
  const points = copyPoints(input);
  if (points.length > 3 * MAX_POINTS) throw new RangeError(`A surface may have at most ${MAX_POINTS} points`);
  for (let i = 0; i < points.length; i += 3) {
    if (!(Math.abs(points[i]) + Math.abs(points[i + 1]) < MAX_MAGNITUDE)) {
      throw new RangeError(`${noun} ${i / 3} has a missing, non-finite or absurdly large x or y`);
    }
  }
  return points;
}

function copyPoints(input: Float64Array | number[][]): Float64Array {
  if (ArrayBuffer.isView(input)) {
    if (input.length % 3) throw new RangeError(`Points come as x y z, but ${input.length} numbers were given`);
    return new Float64Array(input);
  }
  if (!Array.isArray(input)) throw new TypeError('Points must be a Float64Array or an array of positions');
  const points = new Float64Array(3 * input.length);
  for (let i = 0; i < points.length; i++) points[i] = input[Math.floor(i / 3)]?.[i % 3] ?? NaN;
  return points;
}
