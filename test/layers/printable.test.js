/* global ol, lib, stage, map, surface, contours, hillshade */
import {describe, expect, test} from 'vitest';
import {asPointList, bank, gridOf, spurContours} from '../support/grounds.js';
import {terrain} from '../support/random.js';
import {chunks, collection, feature} from '../support/shapes.js';
import {useStage} from '../support/stage.js';

const open = useStage({
  '/bank': (_, response) => response.end(asPointList(bank())),
  '/large': (_, response) => response.end(asPointList(chunks(terrain(21e4, {size: 4000}), 3))),
});

/** Runs in the page. From then on, `lettered()` draws a frame and lists its texts, and where on the map they are. */
function watchText() {
  let drawn = [];
  const {prototype} = CanvasRenderingContext2D;
  const {fillText, strokeText} = prototype;
  let halo;
  prototype.strokeText = function (...args) {
    halo = {color: this.strokeStyle, width: this.lineWidth / 2};
    strokeText.apply(this, args);
  };
  prototype.fillText = function (text, ...args) {
    const {e, f} = this.getTransform();
    drawn.push({text, font: this.font, halo, at: map.getCoordinateFromPixel([e, f])});
    halo = undefined;
    fillText.call(this, text, ...args);
  };
  window.lettered = async () => {
    await stage.settle();
    drawn = [];
    map.renderSync();
    return [...drawn];
  };
}

async function openWatched(options) {
  const page = await open(options);
  await page.evaluate(watchText);
  return page;
}

describe('a SurfaceSource', () => {
  test('peels the hull, unless its option or the field in the panel says not to', async () => {
    const page = await open();
    const data = asPointList(gridOf(41, 2, (x) => x / 10).filter(([x, y]) => x <= 20 || y <= 20));
    await page.evaluate(async (data) => {
      await stage.survey({data});
      map.addControl(new lib.SurveyControl({surface, collapsed: false}));
    }, data);
    const notch = () =>
      page.evaluate(() => surface.ready().then(() => surface.getTin().elevationAt(40, 40) ?? 'empty'));
    expect(await notch()).toBe('empty');
    expect(await page.getByLabel('Swap flat triangles').isVisible(), 'with no lines').toBe(false);
    await page.getByLabel('Trim long edge triangles').click();
    expect(await notch()).toBeCloseTo(4);
  });

  test('swaps the flat triangles between contours, with a switch of its own', async () => {
    const page = await open();
    const data = JSON.stringify(collection(...spurContours().map((path) => feature('LineString', path))));
    await page.evaluate(async (data) => {
      await stage.survey({data});
      map.addControl(new lib.SurveyControl({surface, collapsed: false}));
    }, data);
    const flatCount = () =>
      page.evaluate(async () => {
        await surface.ready();
        const {points, triangles} = surface.getTin();
        const heightAt = (corner) => points[3 * triangles[corner] + 2];
        return triangles.filter(
          (_, at) => at % 3 === 0 && heightAt(at) === heightAt(at + 1) && heightAt(at) === heightAt(at + 2),
        ).length;
      });
    const swapped = await flatCount();
    await page.getByLabel('Swap flat triangles').click();
    expect(await flatCount()).toBeGreaterThan(swapped + 50);
  });
});

describe('contours', () => {
  test.each([
    ['the default style', undefined],
    ['a flat style', {'stroke-color': '#8a5428', 'stroke-width': ['case', ['get', 'index'], 1.25, 0.6]}],
  ])('leave paper showing on a bank, in %s', async (_, style) => {
    const page = await open();
    const ink = await page.evaluate(async (style) => {
      await stage.survey({url: '/bank'}, {style, interval: 0.02, labels: false});
      hillshade.setVisible(false);
      const measure = async () => {
        await stage.settle();
        const image = stage.pixels();
        let sum = 0;
        for (let x = 100; x < 900; x++) {
          const y = 500 + 150 * Math.sin(x / 160) + 8 + (x % 17);
          sum += (255 - stage.colourAt(surface.loaded.placement.toMap('EPSG:3857')(x, y), image)[2]) / 215 / 800;
        }
        return sum;
      };
      const adaptive = await measure();
      contours.setAdaptive(false);
      return {adaptive, plain: await measure()};
    }, style);
    expect(ink.adaptive).toBeGreaterThan(0.1);
    expect(ink.adaptive).toBeLessThan(0.5);
    expect(ink.plain).toBeGreaterThan(0.8);
  });

  test("take the labels' font, format and halo, and still export", async () => {
    const page = await openWatched();
    const {texts, bare, file} = await page.evaluate(async () => {
      const labelFormat = (height, kind) => (kind === 'spot' ? `^${height}` : `${height} m`);
      await stage.survey(undefined, {
        labelFont: 'bold 16px serif',
        labelFormat,
        labelHalo: {color: '#ffff00', width: 3},
      });
      const texts = await window.lettered();
      const file = await contours.getSource().exportAs('geojson');
      contours.setProperties({labelHalo: {width: 0}, labelFormat: (height) => `<${height}>`});
      return {texts, bare: await window.lettered(), file: file.size};
    });
    expect(texts.map(({text}) => text)).toEqual(expect.arrayContaining(['1000 m', '^1280']));
    for (const text of texts) expect(text).toMatchObject({font: 'bold 16px serif', halo: {color: '#ffff00', width: 3}});
    expect(bare.length).toBeGreaterThan(5);
    for (const text of bare) expect(text).toMatchObject({text: expect.stringMatching(/^<\d+>$/), halo: undefined});
    expect(file).toBeGreaterThan(1000);
  });

  test.each([0, 0.7])(
    'give way to a decluttered layer above, and take the place of one below, turned by %f',
    async (rotation) => {
      const page = await openWatched();
      const counts = await page.evaluate(async (rotation) => {
        await stage.survey(undefined, {declutter: true});
        const alone = await window.lettered();
        map.getView().setRotation(rotation);
        const {labels} = contours.getSource().sheet;
        const [[ax, ay], [bx, by]] = labels[0].ends;
        const middle = [(ax + bx) / 2, (ay + by) / 2];
        const source = new ol.source.Vector({features: [new ol.Feature(new ol.geom.Point(middle))]});
        const style = {'circle-radius': 4, 'circle-fill-color': '#00f'};
        const marker = new ol.layer.Vector({source, style, declutter: true});
        const before = (await window.lettered()).length;
        map.addLayer(marker);
        const under = (await window.lettered()).length;
        const blue = () =>
          stage.pixels().data.filter((value, i, all) => i % 4 === 2 && value > 200 && all[i - 2] < 40).length;
        const markerAbove = blue();
        marker.setZIndex(-1);
        hillshade.setVisible(false);
        const over = (await window.lettered()).length;
        map.getFeaturesAtPixel(map.getPixelFromCoordinate(middle));
        return {alone: alone.length, hidden: before - under, back: before - over, markerAbove, markerBelow: blue()};
      }, rotation);
      expect(counts).toMatchObject({hidden: 1, back: 0, markerBelow: 0});
      expect(counts.alone).toBeGreaterThan(10);
      expect(counts.markerAbove).toBeGreaterThan(20);
    },
  );
});

test('a large surface keeps its labels and tones through pans, repaints only the new strip, and has two workers', async () => {
  const page = await openWatched();
  const steps = await page.evaluate(async () => {
    await stage.survey({url: '/large'});
    const view = map.getView();
    view.setResolution(1.25);
    const painted = [];
    const {postMessage} = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...more) {
      if (message.task === 'relief') painted.push(message.args[0].frame.width * message.args[0].frame.height);
      postMessage.call(this, message, ...more);
    };
    const look = async ([left, bottom, right, top]) => {
      const texts = (await window.lettered()).filter(({at: [x, y]}) => x > left && x < right && y > bottom && y < top);
      contours.setOpacity(0);
      await stage.settle();
      const image = stage.pixels();
      contours.setOpacity(1);
      const greys = Array.from(
        {length: 300},
        (_, i) => stage.colourAt([left + 0.3 + ((right - left) * i) / 300, bottom + 100.3], image)[1],
      );
      return {labels: texts.map(({text, at}) => `${text} ${at.map((value) => value.toFixed(2))}`).sort(), greys};
    };
    const results = [];
    for (let step = 0; step < 4; step++) {
      const [left, bottom, right, top] = view.calculateExtent();
      const shared = [left + 230, bottom, right, top];
      const before = await look(shared);
      painted.length = 0;
      view.adjustCenter([225, 0]);
      results.push({
        before,
        after: await look(shared),
        painted: painted.reduce((sum, size) => sum + size, 0) / (900 * 700),
      });
    }
    return results;
  });
  for (const {before, after, painted} of steps) {
    expect(before.labels.length).toBeGreaterThan(5);
    expect(after).toEqual(before);
    expect(painted).toBeGreaterThan(0.1);
    expect(painted).toBeLessThan(0.3);
  }
  expect(page.workers()).toHaveLength(2);
  await page.evaluate(() => map.setLayers([]));
  await expect.poll(() => page.workers().length).toBe(0);
  // Both start again, the second from the first.
  const grey = await page.evaluate(async () => {
    map.setLayers([hillshade]);
    map.getView().setResolution(3);
    await stage.settle();
    return stage.colourAt(map.getView().getCenter())[1];
  });
  expect(grey).toBeLessThan(254);
});

describe('relief', () => {
  test("adapts unless an option of Lambert's law is set, and takes the tint that has colours", async () => {
    const page = await open();
    const found = await page.evaluate(() => {
      const surface = new lib.SurfaceSource();
      const stops = [[0, 'red']];
      return [
        {},
        {azimuth: 90},
        {exaggeration: 1},
        {altitude: 45},
        {exaggeration: 2, adaptive: true},
        {colorStops: stops},
        {slopeClasses: stops},
        {colorStops: stops, tint: 'none'},
      ]
        .map((options) => new lib.HillshadeLayer({surface, ...options}))
        .map((layer) => `${layer.getAdaptive()} ${layer.getTint()}`);
    });
    expect(found).toEqual([
      'true none',
      'true none',
      'false none',
      'false none',
      'true none',
      'true elevation',
      'true slope',
      'true none',
    ]);
  });

  test('shows colour stops and water on the map', async () => {
    const page = await open();
    const colours = await page.evaluate(async () => {
      await stage.survey({tin: stage.tin((x) => 100 + x / 10)});
      contours.setVisible(false);
      hillshade.setProperties({
        waterLevel: 102,
        colorStops: [
          [105, 'green'],
          [105, 'rgb(200 0 0)'],
        ],
      });
      await stage.settle();
      return [10, 40, 60].map((x) => stage.colourAt(surface.loaded.placement.toMap('EPSG:3857')(x, 50)));
    });
    expect(colours.map((colour) => colour.indexOf(Math.max(...colour)))).toEqual([2, 1, 0]);
  });
});

test.each([
  ['HillshadeLayer', {colorStops: ['red']}, /colorStops must list pairs/],
  [
    'HillshadeLayer',
    {
      colorStops: [
        [5, 'red'],
        [1, 'blue'],
      ],
    },
    /must rise, but 1 follows 5/,
  ],
  ['HillshadeLayer', {slopeClasses: [[5, 'reddish']]}, /slopeClasses\[0\] is not a CSS colour: reddish/],
  ['HillshadeLayer', {waterLevel: '3'}, /waterLevel must be a finite number/],
  ['HillshadeLayer', {adaptive: 'yes'}, /adaptive must be one of/],
  ['ContourLayer', {labelFont: 'serif'}, /labelFont must have a size and a family/],
  ['ContourLayer', {labelFormat: '0.0'}, /labelFormat must be a function/],
  ['ContourLayer', {labelHalo: {width: -1}}, /must not be negative/],
])('a %s refuses %j', async (name, options, message) => {
  const page = await open();
  const make = ([name, options]) => stage.thrown(() => new lib[name]({surface: new lib.SurfaceSource(), ...options}));
  expect(await page.evaluate(make, [name, options])).toMatch(message);
});

test("the layers come through ol-ext's print dialog at 300 dpi as they look on the screen, but sharp", async () => {
  const print = async (pixelRatio) => {
    const page = await open({viewport: {width: 1100, height: 900}});
    await page.addStyleTag({url: '/node_modules/ol-ext/dist/ol-ext.css'});
    await page.addScriptTag({url: '/node_modules/ol-ext/dist/ol-ext.js'});
    return page.evaluate(async (pixelRatio) => {
      const surface = new lib.SurfaceSource({url: stage.CANOE});
      const layers = [new lib.HillshadeLayer({surface, tint: 'elevation'}), new lib.ContourLayer({surface})];
      const target = document.querySelector('main');
      target.style.height = '400px';
      window.map = new ol.Map({target, layers, pixelRatio, view: new ol.View({center: [0, 0], zoom: 13})});
      const dialog = new ol.control.PrintDialog({lang: 'en'});
      map.addControl(dialog);
      map.getView().fit(await surface.ready().then(() => surface.getExtent()));
      await stage.settle();
      dialog.print({size: 'A5', orientation: 'landscape', margin: 0});
      await stage.settle();

      // The dialog's own files have 96 dpi, so it is given a larger canvas to draw on.
      const [width, height] = map.getSize();
      const canvas = Object.assign(document.createElement('canvas'), {
        width: width * pixelRatio,
        height: height * pixelRatio,
      });
      const context = canvas.getContext('2d');
      context.fillStyle = '#fff';
      context.fillRect(0, 0, canvas.width, canvas.height);
      context.scale(pixelRatio, pixelRatio);
      await new Promise((resolve) => dialog.getPrintControl().fastPrint({canvas}, resolve));
      const {data} = context.getImageData(0, 0, canvas.width, canvas.height);
      const blocks = new Array(40 * 30).fill(0);
      let ink = 0;
      for (let at = 0; at < data.length / 4; at++) {
        const block =
          Math.floor((30 * Math.floor(at / canvas.width)) / canvas.height) * 40 +
          Math.floor((40 * (at % canvas.width)) / canvas.width);
        blocks[block] += (data[4 * at + 2] * 1200) / (data.length / 4);
        if (data[4 * at + 2] < 50) ink++;
      }
      return {width: canvas.width, blocks, solidInk: ink / (data.length / 4)};
    }, pixelRatio);
  };
  const [screen, paper] = [await print(1), await print(300 / 96)];
  expect(paper.width / (210 / 25.4), 'dots an inch').toBeCloseTo(300, -1);
  const differences = paper.blocks.map((block, i) => Math.abs(block - screen.blocks[i])).sort((a, b) => a - b);
  expect(Math.min(...paper.blocks)).toBeLessThan(150);
  expect(differences[Math.floor(0.95 * differences.length)]).toBeLessThan(15);
  expect(paper.solidInk, 'pixels wholly in a line').toBeGreaterThan(3 * screen.solidInk);
});
