/* global ol, lib, stage, map, surface, contours, hillshade, proj4 */
import {expect, test} from 'vitest';
import {saved, useStage} from '../support/stage.js';

const CORNERS = [
  [10, 60, 5],
  [10.02, 60, 5],
  [10.02, 60.01, 5],
  [10, 60.01, 5],
  [10.01, 60.005, 35],
];
const KML = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${CORNERS.map((point) => `<Placemark><Point><coordinates>${point}</coordinates></Point></Placemark>`).join('')}</Document></kml>`;
const gpx = (inside) =>
  `<gpx xmlns="http://www.topografix.com/GPX/1/1"><trk><trkseg>${CORNERS.map(([lon, lat, z]) => `<trkpt lon="${lon}" lat="${lat}">${inside(z)}<time>2020-01-01T00:00:00Z</time></trkpt>`).join('')}</trkseg></trk></gpx>`;
const serving = (text) => (_, response) => response.end(text);
const open = useStage({
  '/a.kml': serving(KML),
  '/a.gpx': serving(gpx((z) => `<ele>${z}</ele>`)),
  '/flat.gpx': serving(gpx(() => '')),
});

/** A page with a source of five sensors, the middle one reading the most. */
async function withSensors(options) {
  const page = await open(options);
  await page.evaluate((corners) => {
    window.sensors = corners.map(
      ([lon, lat, reading]) => new ol.Feature({geometry: new ol.geom.Point(ol.proj.fromLonLat([lon, lat])), reading}),
    );
    window.source = new ol.source.Vector({features: window.sensors});
  }, CORNERS);
  return page;
}

test('the contours follow features that are changed, added and removed', async () => {
  const page = await withSensors();
  const levels = await page.evaluate(async () => {
    const {source, sensors} = window;
    await stage.survey({source, heightProperty: 'reading'}, {interval: 10});
    const after = async (change) => {
      change();
      await surface.ready();
      await stage.settle();
      return stage.levels();
    };
    const peak = new ol.Feature({geometry: new ol.geom.Point(ol.proj.fromLonLat([10.005, 60.005])), reading: 55});
    return {
      first: stage.levels(),
      changed: await after(() => sensors[4].set('reading', 25)),
      added: await after(() => source.addFeature(peak)),
      removed: await after(() => source.removeFeature(peak)),
      cleared: await after(() => source.clear()),
      shadedWhenCleared: hillshade.getData([450, 350])?.[3] > 0,
      two: await after(() => source.addFeatures(sensors.slice(0, 2))),
      refilled: await after(() => source.addFeatures(sensors.slice(2))),
    };
  });
  expect(levels).toEqual({
    first: [10, 20, 30],
    changed: [10, 20],
    added: [10, 20, 30, 40, 50],
    removed: [10, 20],
    cleared: [],
    shadedWhenCleared: false,
    two: [],
    refilled: [10, 20],
  });
});

test('readings that never stop are shown as they come, and the last one stays', async () => {
  const page = await withSensors();
  const outcome = await page.evaluate(async () => {
    const {source, sensors} = window;
    await stage.survey({source, heightProperty: (feature) => 2 * feature.get('reading')});
    const timer = setInterval(() => sensors[4].set('reading', sensors[4].get('reading') + 1), 1);
    await new Promise((resolve) => source.once('change', resolve));
    await surface.ready();
    const meanwhile = surface.getTin().elevationRange[1];
    clearInterval(timer);
    sensors[4].set('reading', 7);
    await surface.ready();
    return {hasRisen: meanwhile > 70, last: surface.getTin().elevationRange};
  });
  expect(outcome).toEqual({hasRisen: true, last: [10, 14]});
});

test('features with no position are left out, with a warning', async () => {
  const page = await withSensors();
  const notices = await page.evaluate(async () => {
    window.source.addFeatures(
      [[], [NaN, 8e6]].map((position) => new ol.Feature({geometry: new ol.geom.Point(position), reading: 9})),
    );
    await stage.survey({source: window.source, heightProperty: 'reading'});
    return surface.getNotices();
  });
  expect(notices).toMatchObject([{code: 'no-geometry', count: 2}]);
});

test('it stops following once something else is loaded', async () => {
  const page = await withSensors();
  const state = await page.evaluate(async () => {
    await stage.survey({source: window.source, heightProperty: 'reading'});
    await surface.load({url: stage.CANOE});
    window.source.clear();
    return {state: surface.getState(), names: surface.getSurfaceNames()};
  });
  expect(state).toEqual({state: 'ready', names: ['Records']});
});

test.each([
  ['KML', '/a.kml', 'EPSG:3857', 0],
  ['GPX', '/a.gpx', 'EPSG:3857', 4],
  ['KML', '/a.kml', 'EPSG:32632', 0],
  ['KML', '/a.kml', 'EPSG:4326', 0],
  ['KML', '/a.kml', 'geographic', 0],
])('%s from %s is loaded with no vector layer, on a map in %s', async (format, url, projection, breakEdges) => {
  const page = await open();
  const outcome = await page.evaluate(
    async ([format, url, projection]) => {
      ol.proj.proj4.register(proj4);
      if (projection === 'geographic') ol.proj.useGeographic();
      const source = new ol.source.Vector({url, format: new ol.format[format]()});
      await stage.survey(
        {source},
        {interval: 10},
        {projection: projection.startsWith('EPSG') ? projection : undefined, center: [0, 0], zoom: 2},
      );
      const {elevation} = surface.getReading([10.01, 60.005], 'EPSG:4326');
      return {
        levels: stage.levels(),
        elevation,
        breakEdges: surface.getTin().breakEdges().length,
        warnings: surface.getWarnings(),
      };
    },
    [format, url, projection],
  );
  expect(outcome).toEqual({levels: [10, 20, 30], elevation: expect.closeTo(35, 3), breakEdges, warnings: []});
});

test('a source that loads by extent is asked for what the map shows', async () => {
  const page = await withSensors();
  const outcome = await page.evaluate(async () => {
    const widths = [];
    const loader = (extent, _resolution, _projection, success) => {
      widths.push(ol.extent.getWidth(extent));
      source.addFeatures(window.source.getFeaturesInExtent(extent).filter((feature) => !source.hasFeature(feature)));
      success([]);
    };
    const source = new ol.source.Vector({loader, strategy: ol.loadingstrategy.bbox});
    const surface = new lib.SurfaceSource({source, heightProperty: 'reading'});
    stage.map([new lib.ContourLayer({surface, interval: 10})], {center: [0, 0], resolution: 10});
    await surface.ready();
    const before = surface.getTin();
    map.getView().setCenter(ol.proj.fromLonLat([10.01, 60.005]));
    await new Promise((resolve) => map.once('postrender', resolve));
    await surface.ready();
    return {before, after: surface.getTin().elevationRange, widest: Math.max(...widths)};
  });
  expect(outcome).toEqual({after: [5, 35], widest: expect.closeTo(9000, 3)});
});

test.each([
  ['/flat.gpx', 'no-height-property'],
  ['/missing.gpx', 'download-failed'],
])('%s is an error, %s', async (url, code) => {
  const page = await open({expected: /404/});
  const found = await page.evaluate((url) => {
    const surface = new lib.SurfaceSource({source: new ol.source.Vector({url, format: new ol.format.GPX()})});
    surface.on('error', () => {});
    return surface.ready().catch((error) => error.code);
  }, url);
  expect(found).toBe(code);
});

test('values that are not heights keep their zeros, and their unit stays text everywhere', async () => {
  const unit = '=<b>"µg",m³';
  const page = await withSensors();
  const outcome = await page.evaluate(async (heightUnit) => {
    const {source, sensors} = window;
    sensors.forEach((sensor, i) => sensor.set('reading', i < 4 ? 20_000 + i : 0));
    await stage.survey({source, heightProperty: 'reading', heightUnit}, {interval: 5000, unit: 'foot'});
    const section = new lib.SectionControl({surface, collapsed: false});
    for (const control of [new lib.ReadoutControl({surface}), new lib.LegendControl({contours}), section])
      map.addControl(control);
    section.setLine([sensors[0], sensors[2]].map((sensor) => sensor.getGeometry().getCoordinates()));
    await stage.settle();
    const exported = JSON.parse(await (await contours.getSource().exportAs('geojson')).text());
    return {
      range: surface.getTin().elevationRange,
      warnings: surface.getWarnings(),
      unit: surface.getHeightUnit(),
      symbol: surface.getHeightSymbol(),
      exported: exported.features[0].properties,
    };
  }, unit);
  expect(outcome).toMatchObject({
    range: [0, 20_003],
    warnings: [],
    unit: undefined,
    symbol: unit,
    exported: {level: 5000, unit},
  });
  const text = await page.locator('main').innerText();
  expect(text).toContain(`Contour interval 5000 ${unit}`);
  expect(text).toMatch(new RegExp(`Value\\s+[\\d.]+ ${unit}`));
  expect(text).not.toContain('Slope');
  expect(String(await saved(page, 'Save CSV'))).toContain(`,"'=<b>""µg"",m³"\n`);
});
