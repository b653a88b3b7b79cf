/* global ol, lib, stage, map, layer, source, drawn */
import {describe, expect, test} from 'vitest';
import {randomCoverage} from '../support/coverage.js';
import {atlas} from '../support/files.js';
import {expectGuarantees} from '../support/guarantees.js';
import {toJts} from '../support/jsts.js';
import {congestion} from '../support/legibility.js';
import {randomFrom, range} from '../support/random.js';
import {collection, countVertices, feature, pathsOf, polygon, worstDistance} from '../support/shapes.js';
import {useStage} from '../support/stage.js';
import {box, buildings, withPaths} from '../support/untidy.js';

const open = useStage();

/** Runs in the page. It shows features, and defines `drawn`, which lists what the next frame draws, in pixels. */
async function show({kind, geojson, options, view}) {
  const seen = new Map();
  const style = stage.spy(seen);
  if (view.isGeographic) ol.proj.useGeographic();
  window.source = stage.features(geojson);
  window.layer =
    kind === 'GeneralisedLayer'
      ? new lib.GeneralisedLayer({source, style, wrapX: false, ...options})
      : new ol.layer.Vector({source: new lib.GeneralisedSource({source, ...options}), style});
  window.owner = kind === 'GeneralisedLayer' ? layer : layer.getSource();
  window.drawn = async () => {
    await stage.settle();
    seen.clear();
    layer.changed();
    map.renderSync();
    const features = [...seen].map(([each, geometry]) => ({type: 'Feature', id: each.getId(), geometry}));
    return {type: 'FeatureCollection', features: features.sort((a, b) => a.id - b.id)};
  };
  stage.map([layer], view);
}

describe.each(['GeneralisedLayer', 'GeneralisedSource'])('%s', (kind) => {
  const pageWith = async (features, options, view, pageOptions) => {
    const page = await open({expected: /Call useGeographic/, ...pageOptions});
    const geojson = collection(...features.map((each, id) => ({...each, id})));
    await page.evaluate(show, {kind, geojson, options, view});
    return page;
  };
  const read = (page) => page.evaluate(() => drawn());
  const idsOf = ({features}) => features.map(({id}) => id);

  test('legible clears Norway at its default tolerance, between zooms too, and smooth makes it flow', async () => {
    const {features} = atlas('world-atlas/countries-10m.json', 'countries');
    const norway = features.filter(({properties}) => properties.name === 'Norway');
    const page = await pageWith(norway, {minSize: 2}, {center: [2e6, 1e7], zoom: 3.3});
    const inView = (output) => pathsOf(output).filter((ring) => ring.every(([x, y]) => x > 0 && y > 0 && y < 700));
    expect(congestion(inView(await read(page)))).toBeGreaterThan(0.2);
    await page.evaluate(() => window.owner.setMethod('legible'));
    const angular = await read(page);
    expect(congestion(inView(angular))).toBeLessThan(0.03);
    expect(await page.evaluate(() => window.owner.getTolerance())).toBe(1);

    await page.evaluate(() => window.owner.setProperties({smooth: true, tolerance: 3}));
    const turns = inView(await read(page)).flatMap((ring) =>
      ring.slice(2).map((end, i) => {
        const heading = (a, b) => Math.atan2(b[1] - a[1], b[0] - a[0]);
        return Math.cos(heading(ring[i], ring[i + 1]) - heading(ring[i + 1], end));
      }),
    );
    expect(turns.filter((cosine) => cosine < 0.5).length / turns.length, 'turns over 60°').toBeLessThan(0.03);
  });

  test('legible and smooth leave a long straight border straight', async () => {
    const {features} = atlas('us-atlas/states-10m.json', 'states');
    const states = features.filter(({properties}) => /Wyoming|Nebraska|Nevada|Arkansas/.test(properties.name));
    const page = await pageWith(states, {method: 'legible', tolerance: 2}, {center: [-1.16e7, 4.9e6], zoom: 5});
    const straight = pathsOf(await read(page));
    await page.evaluate(() => window.owner.setSmooth(true));
    expect(Math.max(...pathsOf(await read(page)).map((ring, i) => worstDistance(ring, straight[i])))).toBeLessThan(2);
  });

  test('selection only gains on zooming in, ignores panning, and follows priorities', async () => {
    const random = randomFrom(1);
    const towns = range(300, (people) => feature('Point', [200 * random(), 200 * random()], {people}));
    const page = await pageWith(towns, {spacing: 30, priority: 'people'}, {center: [100, 100], resolution: 4});
    let earlier = [299];
    for (const resolution of [4, 2.2, 1, 0.6]) {
      await page.evaluate((value) => map.getView().setResolution(value), resolution);
      const output = await read(page);
      const places = pathsOf(output).flat();
      const gaps = places.flatMap((a, i) => places.slice(i + 1).map((b) => Math.hypot(a[0] - b[0], a[1] - b[1])));
      expect(Math.min(...gaps)).toBeGreaterThanOrEqual(30);
      expect(idsOf(output)).toEqual(expect.arrayContaining(earlier));
      expect(places.length).toBeGreaterThan(earlier.length);
      earlier = idsOf(output);
    }
    await page.evaluate(() => map.getView().setCenter([137, 81]));
    expect(idsOf(await read(page))).toEqual(earlier);

    const hidden = range(300).find((id) => !earlier.includes(id));
    await page.evaluate((id) => source.getFeatureById(id).set('people', 1e6), hidden);
    expect(idsOf(await read(page))).toContain(hidden);
    await page.evaluate(() => window.owner.setPriority((each) => -each.getId()));
    expect(idsOf(await read(page))).toContain(0);
  });

  test('an eliminated polygon is drawn as its neighbour, until the map is zoomed in', async () => {
    const features = [polygon('0 0, 90 0, 90 3, 90 90, 0 90'), feature('Polygon', [box(90, 0, 3)])];
    const page = await pageWith(features, {eliminate: 5, tolerance: 0}, {center: [50, 50], resolution: 1});
    const areas = async () => (await read(page)).features.map((each) => Math.round(toJts(each).getArea()));
    expect(await areas()).toEqual([8109]);
    expect(await page.evaluate(() => window.owner.getVertexCounts())).toEqual({before: 11, after: 8});
    await page.evaluate(() => map.getView().setResolution(0.5));
    expect(await areas()).toEqual([32400, 36]);
  });

  test("snap is in the data's units under useGeographic, and follows an edit", async () => {
    const features = [feature('Polygon', [box(10, 60, 1)]), feature('Polygon', [box(11.02, 60.2, 0.5)])];
    const page = await pageWith(features, {snap: 0.03}, {center: [11, 60.5], zoom: 7, isGeographic: true});
    const gap = async () => {
      const [a, b] = (await read(page)).features.map(toJts);
      return a.distance(b);
    };
    expect(await gap()).toBe(0);
    await page.evaluate(() => source.getFeatureById(1).getGeometry().translate(0.02, 0));
    expect(await gap()).toBeGreaterThan(3);
  });

  test('devicePixels makes a circle as fine as the screen', async () => {
    const circle = range(721, (i) => [Math.cos, Math.sin].map((wave) => 300 * wave(((i % 720) * Math.PI) / 360)));
    const page = await pageWith(
      [feature('Polygon', [circle])],
      {tolerance: 0},
      {center: [0, 0], resolution: 1},
      {deviceScaleFactor: 3},
    );
    const [exact] = pathsOf(await read(page));
    const errorWith = async (devicePixels) => {
      await page.evaluate((values) => window.owner.setProperties(values), {tolerance: 0.5, devicePixels});
      return worstDistance(exact, pathsOf(await read(page))[0]);
    };
    expect(await errorWith(false)).toBeGreaterThan(1);
    expect(await errorWith(true)).toBeLessThanOrEqual(0.5);
  });

  test.each([{}, {smooth: true}, {method: 'legible'}])('random edits keep the guarantees, with %j', async (options) => {
    const random = randomFrom(3);
    const polygons = randomCoverage(1).features.flatMap(({geometry}) => geometry.coordinates);
    let input = collection(...polygons.map((rings) => feature('Polygon', rings)));
    const page = await pageWith(input.features, {tolerance: 8, ...options}, {center: [50, 50], resolution: 0.25});
    for (let step = 0; step < 12; step++) {
      const vertices = pathsOf(input).flat();
      const from = vertices[Math.floor(random() * vertices.length)];
      const to = from.map((value) => value + 3 * (random() - 0.5));
      input = withPaths(input, (path) => path.map((at) => (String(at) === String(from) ? to : at)));
      await page.evaluate(({features}) => {
        features.forEach(({geometry: {coordinates}}, id) => {
          const geometry = source.getFeatureById(id).getGeometry();
          if (String(geometry.getCoordinates()) !== String(coordinates)) geometry.setCoordinates(coordinates);
        });
      }, input);
      if (step % 5 === 4) await page.evaluate(() => map.getView().adjustResolution(1.5));
      const output = await read(page);
      expectGuarantees(input, output, `step ${step}`);
      const counts = {before: countVertices(input), after: countVertices(output)};
      expect(await page.evaluate(() => window.owner.getVertexCounts())).toEqual(counts);
    }
  });

  test('an edit leaves the geometries of far features alone, and a long feed does not grow without end', async () => {
    const page = await pageWith(buildings(400).features, {}, {center: [250, 250], resolution: 1});
    const {rebuilt, paths} = await page.evaluate(async () => {
      const {generaliser} = window.owner;
      const shapes = async () => (await stage.settle(), inOrder().map((each) => generaliser.geometryOf(each)));
      const inOrder = () => source.getFeatures().sort((a, b) => a.getId() - b.getId());
      const before = await shapes();
      source.getFeatureById(7).getGeometry().translate(1, 1);
      const changed = (await shapes()).flatMap((shape, id) => (shape === before[id] ? [] : [id]));
      const line = new ol.geom.LineString(Array.from({length: 2000}, (_, i) => [i / 4, i % 7]));
      source.addFeature(new ol.Feature(line));
      for (let step = 0; step < 40; step++) {
        line.translate(0, 1);
        await stage.settle();
      }
      return {rebuilt: changed, paths: generaliser.picture.level.paths.kinds.length};
    });
    expect(rebuilt).toEqual([7]);
    expect(paths).toBeLessThan(425);
  });
});

test('a priority that is not a number is reported once, and the rest are drawn', async () => {
  const page = await open();
  const geojson = collection(
    ...['many', 'few', 3].map((people, id) => ({...feature('Point', [1e3 + id, 0], {people}), id})),
  );
  const {errors, ids} = await page.evaluate(async (features) => {
    const [seen, heard] = [new Map(), []];
    const thinned = new lib.GeneralisedLayer({
      source: stage.features(features),
      spacing: 9,
      priority: 'people',
      style: stage.spy(seen),
    });
    thinned.on('error', ({error}) => heard.push(error.message));
    await stage.settle(stage.map([thinned], {center: [1e3, 0], resolution: 1}));
    return {errors: heard, ids: [...seen.keys()].map((each) => each.getId())};
  }, geojson);
  expect({errors, ids}).toEqual({
    errors: [expect.stringMatching(/Feature \d has a priority that is not a number/)],
    ids: [2],
  });
});
