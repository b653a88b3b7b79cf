import {expect, test} from 'vitest';
import {FeatureGeneraliser} from '../../src/algorithms/generalise/FeatureGeneraliser.ts';
import {redraw} from '../../src/algorithms/generalise/level.ts';
import * as extras from '../../src/algorithms/generalise/extras.ts';
import {flattenFeatures} from '../../src/algorithms/geometry/flatten.ts';
import {generalise} from '../../src/algorithms/index.ts';
import {runToEnd} from '../../src/algorithms/steps.ts';
import {randomCoverage} from '../support/coverage.js';
import {atlas, resolutionAt} from '../support/files.js';
import {expectGuarantees} from '../support/guarantees.js';
import {toJts} from '../support/jsts.js';
import {randomFrom, randomLine, range} from '../support/random.js';
import {chunks, collection, countVertices, feature, line, pathsOf, polygon, worstDistance} from '../support/shapes.js';
import {withPaths} from '../support/untidy.js';

/** Features that are kept generalised through edits, as a layer keeps them. */
class Edited {
  constructor(features, options, longestArc) {
    const paths = runToEnd(flattenFeatures(collection(...features)));
    this.options = options;
    this.generaliser = runToEnd(FeatureGeneraliser.prepare(paths, options, {longestArc, extras}));
    this.level = runToEnd(this.generaliser.level(options));
    this.firstPaths = new Map(features.map((each, i) => [each, paths.owners.indexOf(i)]));
  }

  get input() {
    return collection(...this.firstPaths.keys());
  }

  get output() {
    const rebuild = ([{geometry}, first]) => {
      const parts = redraw(this.level, first).map((paths) => paths.map(({xy}) => chunks(xy)));
      const coordinates = {Point: parts[0][0][0], LineString: parts[0][0], Polygon: parts[0], MultiPolygon: parts};
      return feature(geometry.type, coordinates[geometry.type]);
    };
    return collection(...[...this.firstPaths].map(rebuild));
  }

  edit(removed, added) {
    const {generaliser, firstPaths} = this;
    const paths = runToEnd(flattenFeatures(collection(...added)));
    const numbers = removed.flatMap((each) => pathsOf(each).map((_, i) => firstPaths.get(each) + i));
    for (const each of removed) firstPaths.delete(each);
    added.forEach((each, i) => firstPaths.set(each, generaliser.paths.kinds.length + paths.owners.indexOf(i)));
    const edit = runToEnd(generaliser.edit(numbers, paths));
    const {level, changedArcs} = runToEnd(generaliser.revise(this.level, edit, this.options));
    this.level = level;
    return changedArcs;
  }
}

/** Copies of features in which every vertex at one position has moved. */
const withMoved = (features, from, to) =>
  withPaths(collection(...features), (path) => path.map((at) => (String(at) === String(from) ? to : at))).features;

const CASES = range(16, (seed) => [seed, ['douglas-peucker', 'visvalingam', 'fewest', 'legible'][seed >> 2]]);

test.each(CASES)('the guarantees hold through random edits %i, by %s', (seed, method) => {
  const random = randomFrom(seed);
  const pick = (list) => list[Math.floor(list.length * random())];
  const polygons = randomCoverage(seed, 100).features.flatMap(({geometry}) => geometry.coordinates);
  const tolerance = pick([2, 6]);
  const edited = new Edited(
    polygons.map((rings) => feature('Polygon', rings)),
    {method, tolerance},
    pick([16, 4096]),
  );
  const spare = [];
  for (let step = 0; step < 40; step++) {
    const {features} = edited.input;
    const chosen = pick(features.filter(({geometry}) => geometry.type !== 'Point'));
    const vertex = pick(pick(pathsOf(chosen)));
    const near = vertex.map((value) => value + 4 * (random() - 0.5));
    const users = features.filter((each) =>
      pathsOf(each)
        .flat()
        .some((at) => String(at) === String(vertex)),
    );
    const shapes = users.filter(({geometry}) => geometry.type !== 'Point');
    pick([
      () => edited.edit(shapes, withMoved(shapes, vertex, near)),
      () => edited.edit([chosen], withMoved([chosen], vertex, near)),
      () => edited.edit([], [feature('Point', pick([near, vertex]))]),
      () => edited.edit([], [feature('LineString', [vertex, ...randomLine(random, 12, 100 * random())])]),
      () => (spare.push(chosen), edited.edit([chosen], [])),
      () => edited.edit([], spare.splice(0)),
    ])();

    const {input, output} = edited;
    expectGuarantees(input, output, `step ${step}`);
    const sides = ({features: all}) =>
      all.flatMap((point) =>
        point.geometry.type === 'Point'
          ? all.map(
              (each, i) =>
                each.geometry.type === 'Polygon' &&
                toJts(input.features[i]).isValid() &&
                toJts(each).intersects(toJts(point)),
            )
          : [],
      );
    if (step % 8 === 7) expect(sides(output), 'the sides of points').toEqual(sides(input));
    if (method !== 'douglas-peucker') continue;
    const generalised = pathsOf(output);
    expect(Math.max(...pathsOf(input).map((path, i) => worstDistance(path, generalised[i])))).toBeLessThanOrEqual(
      tolerance,
    );
  }
  const fresh = countVertices(generalise(edited.input, {method, tolerance}));
  expect(countVertices(edited.output), 'vertices against a fresh start').toBeLessThan(1.3 * fresh);
});

test('a vertex that an edit puts back is guarded in turn, and goes again with its cause', () => {
  const roads = ['0 0, 50 3, 100 0', '60 -30, 90 0.3, 120 -1, 300 -40'];
  const edited = new Edited([feature('LineString', line(roads[0])), feature('LineString', line(roads[1]))], {
    tolerance: 40,
  });
  const sizes = () => pathsOf(edited.output).map(({length}) => length);
  const town = feature('Point', [200, -25]);
  expect(sizes()).toEqual([2, 2]);
  edited.edit([], [town]);
  expectGuarantees(edited.input, edited.output);
  expect(sizes()).toEqual([3, 3, 1]);
  edited.edit([town], []);
  expect(sizes()[1]).toBe(2);
});

test('a new border between two junctions does not come to lie on an old one', () => {
  const edited = new Edited([feature('LineString', line('0 0, 5 1, 10 0'))], {tolerance: 5});
  edited.edit([], [polygon('0 0, 10 0, 5 -9')]);
  expectGuarantees(edited.input, edited.output);
});

test('moving a vertex of Norway redoes a few arcs, and gives what a fresh start does', () => {
  const {features} = atlas('world-atlas/countries-50m.json', 'countries');
  const options = {tolerance: resolutionAt(4) / 2};
  const edited = new Edited(features, options);
  const norway = features.find(({properties}) => properties.name === 'Norway');
  const vertex = pathsOf(norway).reduce((a, b) => (a.length > b.length ? a : b))[100];
  const arcCount = edited.generaliser.topology.arcs.length;
  const changedArcs = edited.edit([norway], withMoved([norway], vertex, [vertex[0] - 3e4, vertex[1]]));
  expect(edited.generaliser.topology.arcs.length - arcCount, 'arcs added').toBeLessThanOrEqual(4);
  expect(changedArcs.length, 'arcs changed').toBeLessThanOrEqual(4);
  expect(countVertices(edited.output) / countVertices(generalise(edited.input, options))).toBeCloseTo(1, 3);
});
