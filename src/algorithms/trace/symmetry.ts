/** The symmetry of a cyclic sequence: the part of it from which the rest follows. */
export interface Symmetry {
  /** The index at which that part starts. */
  start: number;
  /** The direction in which to read it: 1 or -1. */
  direction: number;
  /** The sequence repeats after this many entries. */
  period: number;
  /** Whether it also reads the same both ways from `start`, so that half a period is enough. */
  mirrored: boolean;
}

/** Finds a sequence's symmetry. Rotating or reversing the sequence gives the same part, read in the same order. */
export function findSymmetry(tokens: Uint8Array): Symmetry {
  const size = tokens.length;
  const {start: forwardStart, period} = leastRotation(tokens);
  const backwardStart = size - 1 - leastRotation(tokens.slice().reverse()).start;
  // Of the two readings, take the one that sorts first.
  for (let k = 0; k < period; k++) {
    const difference = tokens[(forwardStart + k) % size] - tokens[(backwardStart - k + size) % size];
    if (difference < 0) return {start: forwardStart, direction: 1, period, mirrored: false};
    if (difference > 0) return {start: backwardStart, direction: -1, period, mirrored: false};
  }
  // They are equal, so a mirror line lies half-way between their starts.
  const start = forwardStart + ((backwardStart - forwardStart + size) % period) / 2;
  return {start, direction: 1, period, mirrored: true};
}

/** The start of the rotation that sorts first, and the sequence's period, in linear time. */
function leastRotation(tokens: Uint8Array): {start: number; period: number} {
  const size = tokens.length;
  // Compare the rotations from two starts. Where they differ, no start in the loser's matched part can win.
  let a = 0;
  let b = 1;
  let matched = 0;
  while (a < size && b < size && matched < size) {
    const difference = tokens[(a + matched) % size] - tokens[(b + matched) % size];
    if (!difference) {
      matched++;
      continue;
    }
    if (difference > 0) a += matched + 1;
    else b += matched + 1;
    if (a === b) b++;
    matched = 0;
  }
  return {start: Math.min(a, b), period: matched === size ? Math.abs(a - b) : size};
}
