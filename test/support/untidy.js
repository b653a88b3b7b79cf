// Vector data of the kinds that users bring.
import {randomFrom, range} from './random.js';
import {collection, feature} from './shapes.js';

export const box = (x, y, width, height = width) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
  [x, y],
];

/** GPS tracks of one winding route, each with points 5 m apart and a few metres of noise. */
export function tracks(count, length = 2000, seed = 1) {
  const random = randomFrom(seed);
  let [x, y] = [0, 0];
  const route = range(length, (i) => {
    const heading = Math.sin(i / 90) + 0.6 * Math.sin(i / 23);
    return [(x += 5 * Math.cos(heading)), (y += 5 * Math.sin(heading))];
  });
  const noisy = () => route.map((position) => position.map((value) => value + 6 * (random() - 0.5)));
  return collection(...range(count, () => feature('LineString', noisy())));
}

/** L-shaped and plain buildings about 10 m across, on plots 25 m apart. */
export function buildings(count, seed = 1) {
  const random = randomFrom(seed);
  const side = Math.ceil(Math.sqrt(count));
  const features = range(count, (i) => {
    const [width, depth, turn] = [8 + 6 * random(), 6 + 5 * random(), Math.PI * random()];
    const corners = i % 2 ? [-1, -1, 1, -1, 1, 0, 0, 0, 0, 1, -1, 1, -1, -1] : [-1, -1, 1, -1, 1, 1, -1, 1, -1, -1];
    const ring = range(corners.length / 2, (k) => {
      const [u, v] = [(width / 2) * corners[2 * k], (depth / 2) * corners[2 * k + 1]];
      return [
        25 * (i % side) + u * Math.cos(turn) - v * Math.sin(turn),
        25 * Math.floor(i / side) + u * Math.sin(turn) + v * Math.cos(turn),
      ];
    });
    return feature('Polygon', [ring]);
  });
  return {type: 'FeatureCollection', features};
}

/** A copy of a collection with each line and ring replaced. `change` is also told the index of the feature. */
export function withPaths(input, change) {
  const map = (value, index) =>
    typeof value[0]?.[0] === 'number' ? change(value, index) : value.map((part) => map(part, index));
  const features = input.features.map((each, index) => ({
    ...each,
    geometry: {...each.geometry, coordinates: map(each.geometry.coordinates, index)},
  }));
  return {...input, features};
}
