/* global ol, lib, stage, map */
// GeneralisedLayer against a VectorLayer on the same features: drawing, editing, live feeds and loading by extent.
import {buildings, tracks} from '../../test/support/untidy.js';
import {countries} from '../inputs.js';
import {median, report, reportRatio} from '../measure.js';
import {runInChromium} from '../page.js';

const files = {
  '/world': JSON.stringify(countries()),
  '/buildings': JSON.stringify(buildings(100_000)),
  '/tracks': JSON.stringify(tracks(150)),
};
const WORLD = {center: [1.2e6, 6e6], zoom: 2};
const TOWN = {center: [3950, 3950], resolution: 10};
const STREET = {center: [3950, 3950], resolution: 1};

/** Runs in a page. The times to `rendercomplete` of the first picture, and of each of some changes after it. */
async function timeLayer({url, view, change, options}) {
  const geojson = await (await fetch(url)).json();
  const features = new ol.format.GeoJSON().readFeatures(geojson);
  const all = new ol.source.Vector({features});
  const byExtent = new ol.source.Vector({
    strategy: ol.loadingstrategy.tile(ol.tilegrid.createXYZ({tileSize: 512})),
    loader(extent, resolution, projection, success) {
      const found = all.getFeaturesInExtent(extent).filter((each) => !byExtent.hasFeature(each));
      byExtent.addFeatures(found);
      success(found);
    },
  });
  const source = change === 'pan' ? byExtent : all;
  const vehicles = Array.from({length: change === 'feed' ? 1000 : 0}, (_, i) => {
    const place = [(i * 0.618) % 1, i / 1000].map((share) => (share - 0.5) * 800 * (view.resolution ?? 4e4));
    return new ol.Feature(new ol.geom.Point([view.center[0] + place[0], view.center[1] + place[1]]));
  });
  source.addFeatures(vehicles);
  await stage.settle(stage.map([], view));

  const timed = async (action) => {
    const start = performance.now();
    action();
    await new Promise((resolve) => map.once('rendercomplete', resolve));
    stage.flush(map);
    return performance.now() - start;
  };
  const pixel = map.getView().getResolution();
  const inView = all.getFeaturesInExtent(map.getView().calculateExtent([600, 600]));
  const changes = {
    vertex(step) {
      const geometry = inView[(step * 37) % inView.length].getGeometry();
      const coordinates = geometry.getCoordinates();
      const rings = geometry.getType() === 'Polygon' ? coordinates : coordinates.flat();
      rings.reduce((a, b) => (a.length > b.length ? a : b))[2][0] += pixel;
      return () => geometry.setCoordinates(coordinates);
    },
    feed: () => () => vehicles.forEach((each) => each.getGeometry().translate(pixel, pixel / 2)),
    pan: (step) => () =>
      map.getView().setCenter([view.center[0] + 600 * (step - 4), view.center[1] + 300 * (step - 4)]),
  };
  const layer = options ? new lib.GeneralisedLayer({source, ...options}) : new ol.layer.Vector({source});
  const first = await timed(() => map.addLayer(layer));
  const later = [];
  for (let step = 0; change && step < 7; step++) {
    await stage.idleFrames();
    later.push(await timed(changes[change](step)));
  }
  return {first, later};
}

/** Times both layers, each in fresh pages, taking turns. */
async function compare(inPage, setting, options = {}) {
  const runs = [[], []];
  for (let round = 0; round < 4; round++) {
    runs[round % 2].push(await inPage(timeLayer, {...setting, options: round % 2 ? undefined : options}));
  }
  return {
    first: runs.map((each) => median(each.map(({first}) => first))),
    later: runs.map((each) => median(each.flatMap(({later}) => later))),
  };
}

await runInChromium(files, {
  async redraw(inPage) {
    const {preparing, redraws} = await inPage(async () => {
      const source = stage.features(await (await fetch('/world')).json());
      const layers = [
        new ol.layer.Vector({source}),
        new lib.GeneralisedLayer({source}),
        new lib.GeneralisedLayer({source, method: 'legible', minSize: 2}),
      ];
      stage.map([], {center: [1.2e6, 6e6], zoom: 2});
      await stage.longestTask();
      map.addLayer(layers[1]);
      await stage.settle();
      const result = {preparing: await stage.longestTask(), redraws: {}};
      for (const zoom of [2, 4, 8]) {
        map.getView().setCenter(zoom > 4 ? [7e5, 8.6e6] : [1.2e6, 6e6]);
        map.getView().setZoom(zoom);
        result.redraws[zoom] = [[], [], []];
        for (let round = 0; round < 9; round++) {
          map.setLayers([layers[round % 3]]);
          await stage.settle();
          for (let frame = 0; frame < 7; frame++) {
            layers[round % 3].changed();
            result.redraws[zoom][round % 3].push(stage.frameTime(map));
          }
        }
      }
      return result;
    });
    report('Longest task while preparing the world, ms', preparing, '<= 100');
    for (const [zoom, times] of Object.entries(redraws)) {
      const [plain, whole, legible] = times.map(median);
      reportRatio(`Redraw at zoom ${zoom}, times as fast as VectorLayer`, plain, whole, zoom > 4 ? '>= 1' : '>= 3');
      if (zoom <= 4) reportRatio('  legible, with minSize: 2', plain, legible, '>= 6');
    }
  },

  async countries(inPage) {
    const setting = {url: '/world', view: WORLD, change: 'vertex'};
    reportRatio(
      'Moving a vertex among the countries, against VectorLayer',
      ...(await compare(inPage, setting)).later,
      '<= 3',
    );
    reportRatio(
      '  legible, with minSize: 2',
      ...(await compare(inPage, setting, {method: 'legible', minSize: 2})).later,
    );
  },

  async buildings(inPage) {
    for (const [name, view] of Object.entries({all: TOWN, '2,000': STREET})) {
      const {first, later} = await compare(inPage, {url: '/buildings', view, change: 'vertex'});
      reportRatio(`First picture of 100,000 buildings, ${name} in view`, ...first, '<= 1.3');
      reportRatio('  moving a vertex', ...later, '<= 3');
    }
  },

  async live(inPage) {
    const later = async (url, view, change) => (await compare(inPage, {url, view, change})).later;
    reportRatio('Moving 1,000 points among the countries', ...(await later('/world', WORLD, 'feed')));
    reportRatio('Moving 1,000 points among the buildings', ...(await later('/buildings', STREET, 'feed')));
    reportRatio('Panning over buildings that load by extent', ...(await later('/buildings', STREET, 'pan')));
  },

  async tracks(inPage) {
    const setting = {url: '/tracks', view: {center: [3500, 0], resolution: 8}};
    reportRatio('First picture of 150 GPS tracks', ...(await compare(inPage, setting)).first);
    reportRatio('  with preserveTopology: false', ...(await compare(inPage, setting, {preserveTopology: false})).first);
  },
});
