/** The part of a closed sequence from which the rest follows. */
export interface Symmetry {
  start: number;
  /** 1 or -1: the way to read from `start`. */
  way: number;
  /** The sequence repeats after this many entries. */
  period: number;
  /** Whether it also reads the same both ways from `start`, so that half a period is enough. */
  mirrored: boolean;
}

/** Depends only on the sequence's shape, so a shape, its mirror image and its own repeats are all fitted alike. */
export function findSymmetry(tokens: Uint8Array): Symmetry {
  const size = tokens.length;
  const forwards = leastRotation(tokens);
  const backwards = size - 1 - leastRotation(tokens.slice().reverse()).start;
  const {start, period} = forwards;
  for (let k = 0; k < period; k++) {
    const difference = tokens[(start + k) % size] - tokens[(backwards - k + size) % size];
    if (difference)
      return {start: difference < 0 ? start : backwards, way: -Math.sign(difference), period, mirrored: false};
  }
  return {start: start + ((backwards - start + size) % period) / 2, way: 1, period, mirrored: true};
}

function leastRotation(tokens: Uint8Array): {start: number; period: number} {
  const size = tokens.length;
  let [a, b, matched] = [0, 1, 0];
  while (a < size && b < size && matched < size) {
    const difference = tokens[(a + matched) % size] - tokens[(b + matched) % size];
    if (!difference) matched++;
    else {
      if (difference > 0) a += matched + 1;
      else b += matched + 1;
      if (a === b) b++;
      matched = 0;
    }
  }
  return {start: Math.min(a, b), period: matched === size ? Math.abs(a - b) : size};
}
