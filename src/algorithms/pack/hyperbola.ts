// Vaníček and Woolnough's pseudo-hyperbola, on which each segment of a run ends. Its axis continues the segment before.
// All lengths here are in units of ε. Only + − × ÷ and square roots are used, which every engine rounds alike.

// The constants of their equation 11.
const C1 = 8.00895;
const C2 = 13.615;
const C3 = 2.82;

/** A fixed number of rounds makes every reader decode the same point. */
const NEWTON_ROUNDS = 6;

/** No segment that ends on the pseudo-hyperbola is shorter than this, a right-angled turn. */
export const SHORTEST_SEGMENT = C2 / C3;

/** The pseudo-hyperbola's distance from its axis, at a distance along it (their equations 10 and 11). */
export function hyperbolaAt(along: number): number {
  return (C1 * along + C2) / (along + C3);
}

/** How far along the axis a segment of some length meets the pseudo-hyperbola, by Newton's method. */
export function reachOf(length: number): number {
  let along = length;
  for (let round = 0; round < NEWTON_ROUNDS; round++) {
    const across = hyperbolaAt(along);
    const slope = (C1 - across) / (along + C3);
    along -= (along * along + across * across - length * length) / (2 * (along + across * slope));
  }
  return along;
}
