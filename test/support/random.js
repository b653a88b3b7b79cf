/** A seeded source of numbers from 0 up to 1. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export const range = (count, make = (i) => i) => Array.from({length: count}, (_, i) => make(i));

/** A wandering line, with a few spikes and repeated points. */
export function randomLine(random, count, origin = 0) {
  let [x, y, heading] = [origin, origin, 0];
  const wildness = [0.05, 0.5, 3][Math.floor(3 * random())];
  return range(count, () => {
    const step = random() < 0.05 ? 0 : random() < 0.03 ? -8 : 2 * random();
    heading += wildness * (2 * random() - 1);
    return [(x += step * Math.cos(heading)), (y += step * Math.sin(heading))];
  });
}

/** Scattered points, as x y z …, on hills with noise of a given height. */
export function terrain(count, {size = 1000, noise = 1, seed = 1} = {}) {
  const random = randomFrom(seed);
  const points = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    const [u, v] = [random(), random()];
    let z = 200 + noise * random();
    for (let k = 1; k <= 32; k *= 2)
      z += (60 / k) * Math.sin(5.1 * k * u + 1.7 * v * k + k) * Math.cos(4.3 * k * v - 2.2 * u * k + 2 * k);
    points.set([size * u, size * v, z], 3 * i);
  }
  return points;
}
