import {Tin, contourBands} from '../../src/algorithms/index.ts';
import {randomFrom, range, terrain} from './random.js';
import {chunks, collection, feature} from './shapes.js';
import {validate} from './validate.js';

/** Valid polygons with shared borders, holes and islands, whose rings start anywhere and run either way. */
export function randomCoverage(seed, count = 150) {
  const random = randomFrom(seed);
  // Heights on a lattice put many vertices in line, and make polygons touch at points.
  const points =
    seed % 2
      ? terrain(count, {size: 100, noise: 60, seed})
      : range(144, (i) => [9 * (i % 12), 9 * Math.floor(i / 12), 20 * Math.floor(5 * random())]);
  const shuffle = (flat) => {
    const open = chunks(flat).slice(1);
    open.push(...open.splice(0, Math.floor(random() * open.length)));
    return random() < 0.5 ? [...open, open[0]] : [open[0], ...open.reverse()];
  };
  const bands = contourBands(validate(Tin.fromPoints(points)), {interval: 40});
  return collection(
    ...bands.map(({polygons, lower}) =>
      feature(
        'MultiPolygon',
        polygons.map((rings) => rings.map(shuffle)),
        {lower},
      ),
    ),
  );
}
