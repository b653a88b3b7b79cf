/* global ol, lib, stage, map, layer, source */
import {expect, test} from 'vitest';
import {randomCoverage} from '../support/coverage.js';
import {atlas} from '../support/files.js';
import {crossingPairs, isValid} from '../support/jsts.js';
import {range} from '../support/random.js';
import {collection, countVertices, feature, line, pathsOf, polygon, worstDistance} from '../support/shapes.js';
import {drag, useStage} from '../support/stage.js';

const open = useStage();
/** OpenLayers takes a test's own small coordinates for degrees. */
const NEAR_ORIGIN = /Call useGeographic/;
const RIPPLE = collection(
  feature(
    'LineString',
    range(201, (i) => [2 * i - 200, 3 * Math.sin(i)]),
    {name: 'river'},
  ),
);

test('what is drawn stays valid, where a VectorLayer breaks it', async () => {
  const page = await open({viewport: {width: 1024, height: 1024}});
  const input = atlas('world-atlas/countries-50m.json', 'countries');
  input.features = input.features.filter(isValid);
  const [plain, viaLayer, viaSource] = await page
    .evaluate(async (text) => {
      const drawnBy = async (make) => {
        const drawn = new Map();
        const features = new ol.source.Vector({wrapX: false, features: new ol.format.GeoJSON().readFeatures(text)});
        await stage.settle(stage.map([make({source: features, style: stage.spy(drawn)})], {center: [0, 0], zoom: 2}));
        return JSON.stringify([...drawn.values()]);
      };
      return [
        await drawnBy((options) => new ol.layer.Vector(options)),
        await drawnBy((options) => new lib.GeneralisedLayer({...options, tolerance: 1})),
        await drawnBy(
          (options) =>
            new ol.layer.Vector({
              ...options,
              source: new lib.GeneralisedSource({source: options.source, tolerance: 1}),
            }),
        ),
      ];
    }, JSON.stringify(input))
    .then((texts) => texts.map((text) => JSON.parse(text)));
  expect(
    plain.filter((geometry) => pathsOf(geometry).some(({length}) => length < 4) || !isValid(geometry)).length,
  ).toBeGreaterThan(10);

  for (const drawn of [viaLayer, viaSource]) {
    expect(pathsOf(drawn).length, 'rings').toBe(pathsOf(plain).length);
    expect(drawn.filter((geometry) => !isValid(geometry)).length, 'invalid features').toBe(0);
    expect(countVertices(drawn)).toBeLessThan(countVertices(input) / 3);
  }
});

test('under useGeographic the tolerance holds in pixels, or in millimetres', async () => {
  const page = await open();
  const lines = ['0 80, 0.02 80.5, 0 81', '0 80, 0.5 80.009, 1 80'].map((text) => feature('LineString', line(text)));
  const counts = await page.evaluate(
    async (geojson) => {
      ol.proj.useGeographic();
      const drawn = new Map();
      const features = stage.features(geojson);
      const generalised = new lib.GeneralisedLayer({source: features, tolerance: 1, style: stage.spy(drawn)});
      stage.map([generalised], {center: [0.3, 80.3], resolution: 4000});
      const read = async () => (
        await stage.settle(),
        features
          .getFeatures()
          .map((each) => drawn.get(each).coordinates.length)
          .sort()
      );
      const inPixels = await read();
      generalised.setAccuracy(0.6);
      return {inPixels, inMillimetres: await read()};
    },
    collection(...lines),
  );
  // The first bulges by 0.56 pixels and the second by 1.44, although it is the smaller in degrees.
  expect(counts).toEqual({inPixels: [2, 3], inMillimetres: [2, 2]});
});

test('hits, Select, Modify and Snap work on the full geometry, and the edit is followed', async () => {
  const page = await open({expected: NEAR_ORIGIN});
  await page.evaluate(async (geojson) => {
    window.source = stage.features(geojson);
    window.layer = new lib.GeneralisedLayer({
      source,
      tolerance: 10,
      declutter: true,
      style: {'stroke-width': 6, 'stroke-color': 'blue', 'text-value': ['get', 'name']},
    });
    window.select = new ol.interaction.Select();
    stage.map([layer], {center: [0, 0], resolution: 1});
    for (const each of [
      window.select,
      new ol.interaction.Modify({features: window.select.getFeatures()}),
      new ol.interaction.Snap({source, edge: false, pixelTolerance: 3}),
    ])
      map.addInteraction(each);
    await stage.settle();
  }, RIPPLE);
  expect(await page.evaluate(() => layer.getVertexCounts())).toEqual({before: 201, after: 2});
  await page.mouse.click(350, 350);
  await expect
    .poll(() => page.evaluate(() => window.select.getFeatures().item(0) === source.getFeatures()[0]))
    .toBe(true);
  await page.mouse.move(549, 353);
  await drag(page, [550, 352], [550, 250]);
  const coordinates = await page.evaluate(
    async () => (await stage.settle(), source.getFeatures()[0].getGeometry().getCoordinates()),
  );
  expect(
    coordinates.filter((position, i) => String(position) !== String(RIPPLE.features[0].geometry.coordinates[i])),
  ).toEqual([[100, 100]]);
  expect(await page.evaluate(() => layer.getVertexCounts())).toEqual({before: 201, after: 5});
});

test('added, removed and extent-loaded features are followed, and copies lead back', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const wiggle = (x) =>
      new ol.Feature({
        name: x,
        geometry: new ol.geom.LineString([
          [x, 0, 7],
          [x + 5, 0.1, 8],
          [x + 10, 0, 9],
        ]),
      });
    const inner = new ol.source.Vector({
      strategy: ol.loadingstrategy.bbox,
      loader(extent, resolution, projection, success) {
        const features = [wiggle(ol.extent.getCenter(extent)[0])];
        setTimeout(() => (inner.addFeatures(features), success(features)));
      },
    });
    const copies = new lib.GeneralisedSource({source: inner});
    const own = new lib.GeneralisedLayer({source: inner});
    stage.map([new ol.layer.Vector({source: copies}), own], {center: [0, 0], resolution: 1});
    const states = [];
    for (const step of [
      () => {},
      () => map.getView().setCenter([9000, 0]),
      () => inner.removeFeature(inner.getFeatures().find((each) => !each.get('name'))),
    ]) {
      step();
      await stage.settle();
      states.push({copies: copies.getFeatures().length, vertices: own.getVertexCounts().after});
    }
    const [copy] = copies.getFeatures();
    return {
      states,
      name: copy.get('name'),
      coordinates: copy.getGeometry().getCoordinates(),
      originalVertices: copies.getOriginal(copy).getGeometry().getCoordinates().length,
    };
  });
  expect(result).toEqual({
    states: [
      {copies: 1, vertices: 2},
      {copies: 2, vertices: 4},
      {copies: 1, vertices: 2},
    ],
    name: 9000,
    coordinates: line('9000 0 7, 9010 0 9'),
    originalVertices: 3,
  });
});

test('smoothing rounds shared borders when zoomed in, with no crossing', async () => {
  const page = await open({expected: NEAR_ORIGIN});
  const input = randomCoverage(1, 60);
  const [straight, curved] = await page.evaluate(async (geojson) => {
    const drawn = new Map();
    const generalised = new lib.GeneralisedLayer({source: stage.features(geojson), style: stage.spy(drawn)});
    stage.map([generalised], {center: [50, 50], resolution: 0.15});
    const read = async () => (await stage.settle(), [...drawn.values()]);
    const before = await read();
    generalised.setSmooth(true);
    return [before, await read()];
  }, input);
  expect(countVertices(curved)).toBeGreaterThan(2 * countVertices(straight));
  expect(
    curved.filter((geometry) => !isValid(geometry)),
    'invalid features',
  ).toEqual([]);
  expect(crossingPairs(pathsOf(curved)).size, 'crossings').toBe(0);
  pathsOf(straight).forEach((path, i) => expect(worstDistance(path, pathsOf(curved)[i])).toBeLessThan(1e-6));
});

test('a thousand zooms leave few levels cached', async () => {
  const page = await open();
  const kept = await page.evaluate(async (geojson) => {
    const generalised = new lib.GeneralisedLayer({source: stage.features(geojson)});
    stage.map([generalised], {center: [0, 0], zoom: 5}, 'height: 50px; width: 50px');
    for (let i = 0; i < 1000; i++) {
      map.getView().setZoom(5 + i / 53);
      map.renderSync();
      // Work that outlasts its slice goes on in a timer, which this loop would otherwise starve.
      if (i % 50 === 49) await stage.settle();
    }
    return generalised.generaliser.cache.pictures.size;
  }, RIPPLE);
  expect(kept).toBe(6);
});

test('circles, collections, render features and a broken feature do not stop the rest', async () => {
  const page = await open();
  const {drawn, heard, error} = await page.evaluate(
    async (geojson) => {
      const broken = new ol.Feature(
        new ol.geom.LineString([
          [0, 0],
          [NaN, 1],
          [9, 9],
        ]),
      );
      broken.setId('lost');
      const geometries = [
        new ol.geom.Circle([0, 0], 9),
        new ol.geom.GeometryCollection([
          new ol.geom.Point([1, 1]),
          new ol.geom.LineString([
            [0, 0],
            [5, 0.1],
            [9, 0],
          ]),
        ]),
        undefined,
      ];
      const features = [
        broken,
        ...geometries.map((geometry) => new ol.Feature(geometry)),
        ...new ol.format.GeoJSON({featureClass: ol.render.Feature}).readFeatures(geojson),
      ];
      const [seen, messages] = [new Map(), []];
      const generalised = new lib.GeneralisedLayer({source: new ol.source.Vector({features}), style: stage.spy(seen)});
      generalised.on('error', (event) => messages.push(event.error.message));
      await stage.settle(stage.map([generalised], {center: [0, 0], resolution: 1}));
      return {
        drawn: features.slice(1).map((each) => seen.get(each)?.coordinates.flat().length),
        heard: messages,
        error: stage.thrown(() => generalised.setTolerance(-1)),
      };
    },
    collection(polygon('0 20, 5 20, 10 20, 10 30, 0 30')),
  );
  const [, collected, missing, rendered] = drawn;
  expect({collected, missing, rendered}).toEqual({collected: 4, missing: undefined, rendered: 5});
  expect(heard).toEqual([expect.stringMatching(/lost.*non-finite/)]);
  expect(error).toMatch(/tolerance/);
});

test("a copy takes its original's style and gives it up again, but keeps one of its own", async () => {
  const page = await open();
  const result = await page.evaluate(async (geojson) => {
    const inner = stage.features(geojson);
    const copies = new lib.GeneralisedSource({source: inner});
    stage.map([new ol.layer.Vector({source: copies})], {center: [0, 0], resolution: 1});
    const style = new ol.style.Style();
    const copyHasStyle = async () => {
      await stage.settle();
      return copies.getFeatures()[0].getStyle() === style;
    };
    inner.getFeatures()[0].setStyle(style);
    const styled = await copyHasStyle();
    inner.getFeatures()[0].setStyle(undefined);
    const unstyled = await copyHasStyle();
    copies.getFeatures()[0].setStyle(style);
    map.getView().setResolution(9);
    return {styled, unstyled, own: await copyHasStyle()};
  }, RIPPLE);
  expect(result).toEqual({styled: true, unstyled: false, own: true});
});

test.each(['GeneralisedLayer', 'GeneralisedSource'])(
  '%s smooths both sides of the date line, and then rests',
  async (kind) => {
    const page = await open();
    const {frames, vertices} = await page.evaluate(async (kind) => {
      const bend = (lon) =>
        [
          [lon - 0.05, 0],
          [lon, 0.05],
          [lon + 0.05, 0],
        ].map((position) => ol.proj.fromLonLat(position));
      const source = new ol.source.Vector({
        features: [179.9, -179.9].map((lon) => new ol.Feature(new ol.geom.LineString(bend(lon)))),
      });
      const drawn = new Map();
      const style = stage.spy(drawn);
      const layer =
        kind === 'GeneralisedLayer'
          ? new lib.GeneralisedLayer({source, style, smooth: true})
          : new ol.layer.Vector({source: new lib.GeneralisedSource({source, smooth: true}), style});
      await stage.settle(stage.map([layer], {center: ol.proj.fromLonLat([179.9, 0]), resolution: 100}));
      return {
        frames: await stage.idleFrames(),
        vertices: [...drawn.values()].map(({coordinates}) => coordinates.length),
      };
    }, kind);
    expect(frames).toBe(0);
    expect(vertices).toHaveLength(2);
    expect(Math.min(...vertices)).toBeGreaterThan(6);
  },
);

/** Runs in the page. Every slice of work then ends after one step, as it would with far more features. */
function hurryClock() {
  const now = performance.now.bind(performance);
  let lost = 0;
  performance.now = () => {
    lost += 10;
    return now() + lost;
  };
}

test('rendercomplete waits for a Cluster over a GeneralisedSource, at first and after a change', async () => {
  const page = await open();
  await page.evaluate(hurryClock);
  const counts = await page.evaluate(async () => {
    const points = (count) =>
      Array.from({length: count}, (_, i) => new ol.Feature(new ol.geom.Point([i % 97, i % 89])));
    const inner = new ol.source.Vector({features: points(5000)});
    const cluster = new ol.source.Cluster({source: new lib.GeneralisedSource({source: inner})});
    stage.map([new ol.layer.Vector({source: cluster})], {center: [0, 0], resolution: 1});
    const clustered = async () => {
      await new Promise((resolve) => map.once('rendercomplete', resolve));
      return cluster.getFeatures().flatMap((each) => each.get('features')).length;
    };
    const first = await clustered();
    await stage.idleFrames();
    inner.addFeatures(points(1000));
    return {first, afterChange: await clustered(), frames: await stage.idleFrames()};
  });
  expect(counts).toEqual({first: 5000, afterChange: 6000, frames: 0});
});

test('a layer that passes its zoom limit in the middle of its work lets rendercomplete come', async () => {
  const page = await open();
  await page.evaluate(hurryClock);
  const result = await page.evaluate(async (geojson) => {
    const generalised = new lib.GeneralisedLayer({source: stage.features(geojson), maxZoom: 18});
    stage.map([generalised], {center: [0, 0], zoom: 17}).renderSync();
    const heldAtFirst = map.getLoadingOrNotReady();
    map.getView().setZoom(19);
    await stage.settle();
    return {heldAtFirst, heldAtLast: map.getLoadingOrNotReady()};
  }, RIPPLE);
  expect(result).toEqual({heldAtFirst: true, heldAtLast: false});
});
