import assert from 'node:assert/strict';
import mapshaper from 'mapshaper';
import simplifyJs from 'simplify-js';
import {METHODS} from '../../dist/algorithms/generalise/Simplifier.js';
import {createGeneraliser, generalise, simplify} from '../../dist/algorithms/index.js';
import {atlas, resolutionAt} from '../../test/support/files.js';
import {range} from '../../test/support/random.js';
import {collection, countVertices, distanceToPath, feature, pathsOf} from '../../test/support/shapes.js';
import {coastlines, countries} from '../inputs.js';
import {bytesKept, race, report, reportRatio} from '../measure.js';

const world = countries();
const text = JSON.stringify(world);
const generaliser = createGeneraliser(world);
const plainCount = (paths, tolerance, fewest) =>
  paths.reduce(
    (sum, path) =>
      sum +
      Math.max(
        fewest,
        simplifyJs(
          path.map(([x, y]) => ({x, y})),
          tolerance,
          true,
        ).length,
      ),
    0,
  );

/** mapshaper's further levels, as its own slider makes them: the file is read and its vertices are ranked only once. */
function preparedMapshaper() {
  const {internal, cmd} = mapshaper;
  const dataset = internal.importContent({json: {filename: 'in.json', content: text}}, {});
  internal.buildTopology(dataset);
  cmd.simplify(dataset, {method: 'dp', planar: true, presimplify: true});
  const ranks = dataset.arcs.getVertexData().zz.slice();
  return (interval) => {
    // Its repair of crossings changes the ranks.
    dataset.arcs.getVertexData().zz.set(ranks);
    dataset.arcs.setRetainedInterval(interval);
    internal.finalizeSimplification(dataset, {});
    return internal.exportFileContent(dataset, {format: 'geojson'})[0].content;
  };
}

// Both sides end with GeoJSON text, and for a first level both start from it.
const mapshaperLevel = preparedMapshaper();
for (const zoom of [2, 4, 6]) {
  const tolerance = resolutionAt(zoom) / 2;
  const command = `-i in.json -simplify dp planar interval=${tolerance} -o out.json -quiet`;
  const mapshaperFirst = async () => (await mapshaper.applyCommands(command, {'in.json': text}))['out.json'];
  assert.equal(String(mapshaperLevel(tolerance)), String(await mapshaperFirst()), 'both ways give one result');
  const [peerFirst, first, peerFurther, further] = await race(
    [
      mapshaperFirst,
      () => JSON.stringify(generalise(JSON.parse(text), {tolerance})),
      () => mapshaperLevel(tolerance),
      () => JSON.stringify(generaliser.at(tolerance)),
    ],
    3,
  );
  reportRatio(`First level at zoom ${zoom}, times as fast as mapshaper`, peerFirst, first, '>= 2');
  reportRatio(`Further level at zoom ${zoom}, times as fast as mapshaper`, peerFurther, further, '>= 8');
}

for (const [name, input] of [
  ['countries', world],
  ...['states', 'counties'].map((layer) => [layer, atlas(`us-atlas/${layer}-10m.json`, layer)]),
]) {
  const prepared = createGeneraliser(input);
  const ratios = range(
    9,
    (zoom) =>
      countVertices(prepared.at(resolutionAt(zoom) / 2)) / plainCount(pathsOf(input), resolutionAt(zoom) / 2, 4),
  );
  report(
    `Vertices against plain Douglas-Peucker, ${name}, worst zoom`,
    Math.max(...ratios),
    '<= 1.5',
    ratios.map((ratio) => ratio.toFixed(2)).join(' '),
  );
}

const coasts = coastlines();
for (const zoom of [0, 2, 4, 6]) {
  const tolerance = resolutionAt(zoom) / 2;
  const ours = coasts.reduce((sum, path) => sum + simplify(path, {tolerance, method: 'fewest'}).length, 0);
  report(
    `fewest at zoom ${zoom}, % fewer vertices than simplify-js`,
    100 * (1 - ours / plainCount(coasts, tolerance, 0)),
    '>= 15',
  );
}

const kept = bytesKept(() => {
  const prepared = createGeneraliser(world);
  for (const zoom of range(9)) prepared.at(resolutionAt(zoom));
  return prepared;
});
report('Bytes kept for each vertex', kept / countVertices(world), '<= 100');

const shifted = (value, by) =>
  typeof value[0] === 'number' ? [value[0] + by, value[1]] : value.map((part) => shifted(part, by));
const worlds = collection(
  ...range(10).flatMap((copy) =>
    world.features.map(({geometry}) => feature(geometry.type, shifted(geometry.coordinates, 5e7 * copy))),
  ),
);
const tolerance = resolutionAt(2) / 2;
reportRatio(
  'Time for ten worlds against one',
  ...(await race(
    [worlds, world].map((input) => () => generalise(input, {tolerance})),
    2,
  )),
  '<= 15',
);
for (const [name, place] of Object.entries({
  zigzag: (i) => [i, (i % 2) * 5],
  spiral: (i) => [i * Math.cos(i / 3), i * Math.sin(i / 3)],
})) {
  const inputs = [4e5, 4e4].map((count) => collection(feature('LineString', range(count, place))));
  reportRatio(
    `Time for a ${name} ten times as long (quadratic is 100)`,
    ...(await race(
      inputs.map((input) => () => generalise(input, {tolerance: 1})),
      3,
    )),
    '<= 20',
  );
}

const longest = coasts.filter(({length}) => length > 1000 && length < 4000);
for (const method of METHODS) {
  const [time] = await race([() => generalise(world, {tolerance, method})], 1);
  const gaps = longest
    .map((path) => [path, simplify(path, {share: 0.2, method})])
    .flatMap(([path, thinned]) => path.map((position) => distanceToPath(position, thinned)));
  const displacement = `at a fifth of the points, mean ${(gaps.reduce((sum, gap) => sum + gap) / gaps.length).toFixed(0)} m, worst ${gaps.reduce((a, b) => Math.max(a, b)).toFixed(0)} m`;
  report(
    `${method}: ms at zoom 2`,
    time,
    '',
    `${countVertices(generalise(world, {tolerance, method}))} vertices; ${displacement}`,
  );
}
