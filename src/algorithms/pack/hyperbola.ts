// All lengths here are in units of ε. Only + − × ÷ and square roots are used, which every engine rounds alike.

const C1 = 8.00895;
const C2 = 13.615;
const C3 = 2.82;

/** No segment that ends on the pseudo-hyperbola is shorter than this, a right-angled turn. */
export const SHORTEST_SEGMENT = C2 / C3;

/** The pseudo-hyperbola's distance from its axis, at a distance along it (the report's equations 10 and 11). */
export function hyperbolaAt(along: number): number {
  return (C1 * along + C2) / (along + C3);
}

/** How far along the axis a segment of some length meets the pseudo-hyperbola. */
export function reachOf(length: number): number {
  let along = length;
  for (let round = 0; round < 6; round++) {
    const across = hyperbolaAt(along);
    const slope = (C1 - across) / (along + C3);
    along -= (along * along + across * across - length * length) / (2 * (along + across * slope));
  }
  return along;
}
