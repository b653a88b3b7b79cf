// Made-up sites that are awkward to draw.
import {randomFrom, range} from './random.js';

/** A square grid of points with `count` to a side. */
export const gridOf = (count, spacing, height) =>
  range(count * count, (i) => {
    const [x, y] = [spacing * (i % count), spacing * Math.floor(i / count)];
    return [x, y, height(x, y)];
  });

/** How far north of the middle of the winding bank a position is. */
export const offsetFromBank = (x, y) => y - 500 - 150 * Math.sin(x / 160);

/** A square kilometre of nearly flat ground, with a winding bank 4 m high and 32 m wide each side. */
export const bank = () =>
  gridOf(101, 10, (x, y) => 10 + x / 2000 + 4 * Math.max(0, 1 - Math.abs(offsetFromBank(x, y)) / 32));

/** A 4 m hill on a 25 m grid, in whole metres. */
export const roundedHill = () =>
  gridOf(41, 25, (x, y) => Math.round(100 + 4 * Math.exp(-((x - 500) ** 2 + (y - 500) ** 2) / 6e4)));

/** Ground on a grid of 1 m, with noise of up to `noise` either way. */
export function noisy(height, noise, count = 200) {
  const random = randomFrom(7);
  return gridOf(count, 1, (x, y) => height(x, y) + noise * (2 * random() - 1));
}

/** Contours every 5 m round a hill with five spurs, as lines with heights. */
export const spurContours = () =>
  range(6, (ring) =>
    range(121, (i) => {
      const angle = (2 * Math.PI * (i % 120)) / 120;
      const radius = (ring + 1) * 40 * (1 + 0.3 * Math.cos(5 * angle));
      return [radius * Math.cos(angle), radius * Math.sin(angle), 130 - 5 * ring];
    }),
  );

export const asPointList = (points) => `x,y,z\n${points.map((point) => point.join()).join('\n')}\n`;
