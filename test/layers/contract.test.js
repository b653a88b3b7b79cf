/* global ol, lib, stage, map, VueReactivity */
// What any OpenLayers layer and source does. The plain classes run through the same tests as ours, as the reference.
import {describe, expect, test} from 'vitest';
import {pathOf} from '../support/files.js';
import {useStage} from '../support/stage.js';

const open = useStage();

/**
 * Runs in the page, and defines `kinds`. Each makes a layer, and a source for it, that draws over the square of 400
 * pixels about the origin. With `other`, it draws only in the square's right half.
 */
function defineKinds() {
  const hill = (x, y) => 50 - Math.hypot(x - 50, y - 50);
  const boxOf = (other) => (other ? [10, -20, 50, 20] : [-50, -50, 50, 50]);
  const surfaceOf = ({other, attributions}) => {
    const [left, bottom, right] = boxOf(other);
    const size = right - left;
    const tin = stage.tin((x, y) => hill((100 * x) / size, (100 * y) / size), {size, origin: [left, bottom]});
    return new lib.SurfaceSource({tin, projection: 'EPSG:3857', attributions});
  };
  // A plain source needs a loader to have anything after a refresh.
  const vectorOf = ({other, attributions}) => {
    const [left, bottom, right, top] = boxOf(other);
    const ring = Array.from({length: 4000}, (_, i) => [
      (left + right + (right - left) * Math.cos(i / 637)) / 2,
      (bottom + top + (top - bottom) * Math.sin(i / 637)) / 2,
    ]);
    const source = new ol.source.Vector({
      attributions,
      loader(extent, resolution, projection, success) {
        const features = [new ol.Feature(new ol.geom.Polygon([[...ring, ring[0]]]))];
        setTimeout(() => {
          source.addFeatures(features);
          success(features);
        }, 30);
      },
    });
    return source;
  };
  const discOf = () => {
    const context = Object.assign(document.createElement('canvas'), {width: 60, height: 60}).getContext('2d');
    context.arc(30, 30, 28, 0, 7);
    context.fill();
    return context.canvas;
  };
  const style = {'stroke-color': '#000', 'stroke-width': 3};
  const inLayer = (Layer, source) => ({
    source,
    layer: (options, given) => new Layer({style, ...options, source: source(given)}),
  });
  const ofSurface = (Layer, source, settings) => ({
    source,
    layer: (options, given) => new Layer({...settings, ...options, surface: surfaceOf(given)}),
  });
  const contourSource = (given) => new lib.ContourSource({surface: surfaceOf(given), interval: 2});
  const hillshadeSource = (given) => new lib.HillshadeSource({surface: surfaceOf(given)});

  window.kinds = {
    'the plain VectorLayer': inLayer(ol.layer.Vector, vectorOf),
    'the plain ImageLayer': inLayer(
      ol.layer.Image,
      ({other, attributions}) =>
        new ol.source.ImageStatic({url: discOf().toDataURL(), imageExtent: boxOf(other), attributions}),
    ),
    GeneralisedLayer: inLayer(lib.GeneralisedLayer, vectorOf),
    ContourLayer: ofSurface(lib.ContourLayer, contourSource, {interval: 2}),
    HillshadeLayer: ofSurface(lib.HillshadeLayer, hillshadeSource),
    TinLayer: ofSurface(lib.TinLayer, (given) => new lib.TinLayer({surface: surfaceOf(given)}).getSource()),
    GeneralisedSource: inLayer(ol.layer.Vector, (given) => new lib.GeneralisedSource({source: vectorOf(given)})),
    ContourSource: inLayer(ol.layer.Vector, contourSource),
    HillshadeSource: inLayer(ol.layer.Image, hillshadeSource),
    TracedSource: inLayer(
      ol.layer.Vector,
      ({other, attributions}) => new lib.TracedSource({image: discOf(), extent: boxOf(other), attributions}),
    ),
  };
}

/** Runs in the page, and defines ways to show a kind of layer and to measure what it draws. */
function defineMeasures(name) {
  window.kind = window.kinds[name];
  window.show = (options = {}, given = {}) => {
    const layer = window.kind.layer(options, given);
    stage.map([layer], {center: [0, 0], resolution: 0.25});
    return layer;
  };
  /** The darkness left and right of the map's centre line, leaving out the pixels that touch it. */
  window.inkNow = () => {
    const {data, width} = stage.pixels();
    const ink = {left: 0, right: 0};
    for (let pixel = 0; pixel < data.length / 4; pixel++) {
      const offset = (pixel % width) + 0.5 - width / 2;
      if (Math.abs(offset) > 1) ink[offset < 0 ? 'left' : 'right'] += 255 - data[4 * pixel + 1];
    }
    return ink;
  };
  window.ink = async () => {
    await stage.settle();
    return window.inkNow();
  };
}

const KINDS = [
  'the plain VectorLayer',
  'the plain ImageLayer',
  'GeneralisedLayer',
  'ContourLayer',
  'HillshadeLayer',
  'TinLayer',
  'GeneralisedSource',
  'ContourSource',
  'HillshadeSource',
  'TracedSource',
];
const BLANK = {left: 0, right: 0};

/* global kind, show, ink, inkNow */
describe.each(KINDS)('%s', (name) => {
  /** Runs some steps in a new page. They return the measures `full`, of the layer as it comes, and others. */
  async function measure(steps) {
    const page = await open({viewport: {width: 500, height: 460}});
    await page.addScriptTag({path: pathOf('node_modules/@vue/reactivity/dist/reactivity.global.prod.js')});
    await page.evaluate(defineKinds);
    await page.evaluate(defineMeasures, name);
    const result = await page.evaluate(steps);
    expect(result.full.left, 'ink on the left').toBeGreaterThan(10_000);
    expect(result.full.right, 'ink on the right').toBeGreaterThan(10_000);
    return result;
  }

  test('is complete at the first rendercomplete, and then the map rests', async () => {
    const {first, full, frames} = await measure(async () => {
      show();
      await new Promise((resolve) => map.once('rendercomplete', resolve));
      const first = inkNow();
      const full = await ink();
      return {first, full, frames: await stage.idleFrames()};
    });
    expect(first).toEqual(full);
    expect(frames).toBe(0);
  });

  test('fades with its opacity, and is clipped to its extent', async () => {
    const {full, half, none, clipped, outside} = await measure(async () => {
      const layer = show();
      const full = await ink();
      layer.setOpacity(0.5);
      const half = await ink();
      layer.setOpacity(0);
      const none = await ink();
      layer.setProperties({opacity: 1, extent: [0, -100, 100, 100]});
      const clipped = await ink();
      layer.setExtent([900, 900, 999, 999]);
      return {full, half, none, clipped, outside: await ink()};
    });
    expect(half.left / full.left).toBeCloseTo(0.5, 1);
    expect({none, outside}).toEqual({none: BLANK, outside: BLANK});
    expect(clipped.left).toBe(0);
    expect(clipped.right / full.right).toBeCloseTo(1, 1);
  });

  test('obeys its visibility and zoom limits, without holding back rendercomplete', async () => {
    const {full, ...hidden} = await measure(async () => {
      const layer = show();
      // Hidden in the middle of its first work.
      map.renderSync();
      layer.setMaxZoom(3);
      const maxZoom = await ink();
      layer.setProperties({maxZoom: Infinity, minResolution: 1});
      const minResolution = await ink();
      layer.setProperties({minResolution: 0, visible: false});
      const invisible = await ink();
      layer.setVisible(true);
      return {maxZoom, minResolution, invisible, full: await ink()};
    });
    expect(full).not.toEqual(BLANK);
    expect(hidden).toEqual({maxZoom: BLANK, minResolution: BLANK, invisible: BLANK});
  });

  test("takes on a group's opacity, extent and visibility, also beside a decluttered layer", async () => {
    const {full, faded, hidden} = await measure(async () => {
      const layer = show();
      const full = await ink();
      map.removeLayer(layer);
      const group = new ol.layer.Group({layers: [layer], opacity: 0.5, extent: [0, -100, 100, 100]});
      map.setLayers([group, new ol.layer.Vector({source: new ol.source.Vector(), declutter: true})]);
      const faded = await ink();
      group.setVisible(false);
      return {full, faded, hidden: await ink()};
    });
    expect(faded.left).toBe(0);
    expect(faded.right / full.right).toBeCloseTo(0.5, 1);
    expect(hidden).toEqual(BLANK);
  });

  test('shows only the source that setSource gives it', async () => {
    const {full, other, none, again} = await measure(async () => {
      const layer = show();
      const full = await ink();
      const first = layer.getSource();
      layer.setSource(kind.source({other: true}));
      const other = await ink();
      layer.setSource(null);
      const none = await ink();
      layer.setSource(first);
      return {full, other, none, again: await ink()};
    });
    expect(other.left).toBe(0);
    expect(other.right).toBeGreaterThan(5000);
    expect({none, again}).toEqual({none: BLANK, again: full});
  });

  test('is drawn again after a refresh', async () => {
    const {full, refreshed} = await measure(async () => {
      const layer = show();
      const full = await ink();
      layer.getSource().refresh();
      return {full, refreshed: await ink()};
    });
    expect(refreshed).toEqual(full);
  });

  test('gives its attributions while it shows', async () => {
    const {shown, hidden} = await measure(async () => {
      const credits = () => [...document.querySelectorAll('.ol-attribution li')].map(({textContent}) => textContent);
      const layer = show({}, {attributions: 'A surveyor'});
      const full = await ink();
      const shown = credits();
      layer.setVisible(false);
      await ink();
      return {full, shown, hidden: credits()};
    });
    expect({shown, hidden}).toEqual({shown: ['A surveyor'], hidden: []});
  });

  test('leaves nothing when removed, and can come back, unmanaged too', async () => {
    const {full, removed, added, unmanaged, byOption, disposed} = await measure(async () => {
      const layer = show();
      const full = await ink();
      map.removeLayer(layer);
      const removed = await ink();
      map.addLayer(layer);
      const added = await ink();
      map.removeLayer(layer);
      // No map waits for an unmanaged layer, so it is watched until it has drawn, or is given up on.
      const inkOnceDrawn = async () => {
        for (let round = 0; round < 300 && (await ink()).left !== full.left; round++) await stage.idleFrames();
        return inkNow();
      };
      layer.setMap(map);
      const unmanaged = await inkOnceDrawn();
      layer.setMap(null);
      layer.dispose();
      const disposed = await ink();
      kind.layer({map}, {});
      return {full, removed, added, unmanaged, disposed, byOption: await inkOnceDrawn()};
    });
    expect({removed, disposed}).toEqual({removed: BLANK, disposed: BLANK});
    expect({added, unmanaged, byOption}).toEqual({added: full, unmanaged: full, byOption: full});
  });

  test("draws the same inside Vue's proxies", async () => {
    const {full, ofLayer, ofSource} = await measure(async () => {
      const layer = show();
      const full = await ink();
      map.setLayers([VueReactivity.reactive(kind.layer({}, {}))]);
      const ofLayer = await ink();
      layer.setSource(VueReactivity.reactive(kind.source({})));
      map.setLayers([layer]);
      return {full, ofLayer, ofSource: await ink()};
    });
    expect({ofLayer, ofSource}).toEqual({ofLayer: full, ofSource: full});
  });

  test('keeps its class, properties and render events, and has no method patched', async () => {
    const facts = await measure(async () => {
      const layer = show({className: 'mine', properties: {title: 'Site'}});
      const events = new Set();
      layer.on(['prerender', 'postrender'], ({type}) => events.add(type));
      const full = await ink();
      const overriddenIn = (object) =>
        Object.getOwnPropertyNames(object).filter((key) => key in Object.getPrototypeOf(object));
      // OpenLayers gives each object its own `on`, `once` and `un`.
      const patched = [layer, layer.getSource()]
        .flatMap(overriddenIn)
        .filter((key) => !['on', 'once', 'un'].includes(key));
      return {
        full,
        patched,
        events: [...events],
        title: layer.get('title'),
        hasDevice: 'device' in layer.getProperties(),
        canvases: document.querySelectorAll('.mine canvas').length,
      };
    });
    expect(facts).toEqual({
      full: expect.anything(),
      patched: [],
      events: ['prerender', 'postrender'],
      title: 'Site',
      hasDevice: false,
      canvases: 1,
    });
  });
});
