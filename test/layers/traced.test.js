/* global ol, lib, stage, map */
import {PNG} from 'pngjs';
import {expect, test} from 'vitest';
import {encodePacked} from '../../src/formats/index.ts';
import {bitmapOf} from '../support/bitmaps.js';
import {collection, polygon} from '../support/shapes.js';
import {useStage} from '../support/stage.js';

const {data} = bitmapOf(60, 60, (x, y) => Math.abs(Math.hypot(x - 29.5, y - 29.5) - 18) < 8);
const png = PNG.sync.write({
  width: 60,
  height: 60,
  data: Buffer.from([...data].flatMap((inked) => (inked ? [30, 30, 30, 255] : [220, 220, 220, 255]))),
});
const packed = encodePacked(collection({...polygon('10 60, 11 60, 11 61'), id: 'plot'}), {
  tolerance: 1e-6,
  crs: 'EPSG:4326',
});
const svg = (size) => (_, response) =>
  response.end(
    `<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 60 60"><circle cx="30" cy="30" r="18" fill="none" stroke="#000" stroke-width="16"/></svg>`,
  );
const open = useStage({
  '/slow.png': (_, response) => setTimeout(() => response.end(png), 300),
  '/sized.svg': svg('width="60" height="60"'),
  '/sizeless.svg': svg(''),
  '/ring.png': (_, response) => response.end(png),
  '/ring.pgw': (_, response) => response.end('10\r\n0\r\n0\r\n-10\r\n5\r\n595\r\n'),
  '/plot.vwp': (_, response) => response.end(packed),
});

test('a URL, File, canvas or ImageData traces to the same polygon, by an extent or a world file', async () => {
  const page = await open();
  const results = await page.evaluate(async () => {
    const blob = await (await fetch('/ring.png')).blob();
    const context = Object.assign(document.createElement('canvas'), {width: 60, height: 60}).getContext('2d');
    context.drawImage(await createImageBitmap(blob), 0, 0);
    const extent = [0, 0, 600, 600];
    const inputs = [
      {image: '/ring.png', worldFile: '/ring.pgw'},
      {image: blob, extent},
      {image: context.canvas, extent},
      {image: context.getImageData(0, 0, 60, 60), extent, projection: 'EPSG:3857'},
    ];
    const sources = inputs.map((input) => new lib.TracedSource(input));
    await stage.settle(
      stage.map(
        sources.map((source) => new ol.layer.Vector({source})),
        {center: [300, 300], resolution: 1},
      ),
    );
    return sources.map((source) => ({
      progress: source.getProgress(),
      shapes: source
        .getFeatures()
        .map((feature) => feature.getGeometry())
        .map((shape) => ({
          rings: shape.getLinearRingCount(),
          areaRatio: shape.getArea() / (Math.PI * (260 ** 2 - 100 ** 2)),
          centre: ol.extent.getCenter(shape.getExtent()),
        })),
    }));
  });
  const ring = {rings: 2, areaRatio: expect.closeTo(1, 1), centre: [expect.closeTo(300, 0), expect.closeTo(300, 0)]};
  for (const result of results) expect(result).toEqual({progress: 1, shapes: [ring]});
});

test('it is light when zoomed out and smooth when zoomed in, and a device can draw it', async () => {
  const page = await open();
  const {counts, strokes} = await page.evaluate(async () => {
    const source = new lib.TracedSource({image: '/ring.png', extent: [0, 0, 600, 600]});
    const device = stage.recorder();
    stage.map([new lib.GeneralisedLayer({source, device})], {center: [300, 555], resolution: 1});
    const sizes = [];
    for (const resolution of [0.02, 1, 40]) {
      map.getView().setResolution(resolution);
      await stage.settle();
      sizes.push(source.getFeatures()[0].getGeometry().getFlatCoordinates().length);
    }
    return {counts: sizes, strokes: device.drawing.strokes.length};
  });
  const [near, middle, far] = counts;
  expect(near, 'coordinates when zoomed in').toBeGreaterThan(2 * middle);
  expect(middle, 'coordinates at the middle scale').toBeGreaterThan(2 * far);
  expect(strokes, 'strokes').toBe(2);
});

test('tracing can be cancelled, and bad input gets a clear error', async () => {
  const page = await open();
  const results = await page.evaluate(async () => {
    const extent = [0, 0, 1, 1];
    const cancelled = new lib.TracedSource({image: '/ring.png', extent});
    cancelled.cancel();
    await cancelled.ready();
    const failures = [
      {image: new Blob(['no']), extent},
      {image: '/ring.png'},
      {image: '/ring.png', worldFile: '1\n0\nx\n1\n0\n0'},
    ].map((input) => {
      const source = new lib.TracedSource(input);
      source.on('error', () => {});
      return source.ready().catch(({message}) => message);
    });
    return {cancelledOutline: cancelled.getOutline(), errors: await Promise.all(failures)};
  });
  expect(results).toEqual({
    cancelledOutline: undefined,
    errors: [/cannot be read/, /extent and worldFile/, /Line 3/].map((pattern) => expect.stringMatching(pattern)),
  });
});

test.each([1, 3])('a symbol is sharp, upright and can be hit at pixel ratio %i', async (deviceScaleFactor) => {
  const page = await open({deviceScaleFactor});
  const {inked, blurred, hits, above} = await page.evaluate(async () => {
    const style = lib.tracedSymbol(
      {width: 4, height: 4, data: Uint8Array.of(1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0)},
      {size: 200},
    );
    const source = new ol.source.Vector({features: [new ol.Feature(new ol.geom.Point([0, 0]))]});
    await stage.settle(stage.map([new ol.layer.Vector({source, style})], {center: [0, 0], resolution: 1, rotation: 1}));
    const reds = stage.pixels().data.filter((_, i) => i % 4 === 0);
    const count = (test) => reds.filter(test).length / devicePixelRatio ** 2;
    return {
      inked: count((red) => red < 128),
      blurred: count((red) => red > 20 && red < 235),
      hits: map.getFeaturesAtPixel([450, 300]).length,
      above: stage.colourAt(map.getCoordinateFromPixel([540, 260])),
    };
  });
  expect(inked / 20000, 'inked area, over the true area').toBeCloseTo(1, 1);
  expect(blurred, 'grey pixels').toBeLessThan(1300 / deviceScaleFactor);
  expect({hits, above}).toEqual({hits: 1, above: [0, 0, 0]});
});

test('a VectorSource loads a packed file and reprojects it', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const source = new ol.source.Vector({url: '/plot.vwp', format: new lib.PackedFormat()});
    await stage.settle(stage.map([new ol.layer.Vector({source})]));
    return ol.proj.transformExtent(source.getFeatureById('plot').getGeometry().getExtent(), 'EPSG:3857', 'EPSG:4326');
  });
  expect(result).toEqual([10, 60, 11, 61].map((value) => expect.closeTo(value, 5)));
});

test.each(['an <img> that is still loading', '/sized.svg', '/sizeless.svg'])('%s is traced', async (image) => {
  const page = await open();
  const area = await page.evaluate(async (image) => {
    const input = image.startsWith('/') ? image : Object.assign(new Image(), {src: '/slow.png'});
    const source = new lib.TracedSource({image: input, extent: [0, 0, 600, 600]});
    await stage.settle(stage.map([new ol.layer.Vector({source})], {center: [300, 300], resolution: 1}));
    return source.getFeatures()[0].getGeometry().getArea();
  }, image);
  expect(area / (Math.PI * (260 ** 2 - 100 ** 2))).toBeCloseTo(1, 1);
});

test('an <img> that fails to load gets a clear error', async () => {
  const page = await open({expected: /404/});
  const message = await page.evaluate(() => {
    const source = new lib.TracedSource({image: Object.assign(new Image(), {src: '/none.png'}), extent: [0, 0, 1, 1]});
    source.on('error', () => {});
    return source.ready().catch((error) => error.message);
  });
  expect(message).toMatch(/cannot be read: it failed to load/);
});

test("an image past Safari's limit on a canvas is traced, without a seam between the tiles it is read in", async () => {
  const page = await open();
  const rings = await page.evaluate(async () => {
    const context = new OffscreenCanvas(4500, 4000).getContext('2d');
    context.fillRect(1000, 1500, 3400, 2400);
    const image = await context.canvas.convertToBlob();
    for (const {prototype} of [OffscreenCanvas, HTMLCanvasElement]) {
      const {getContext} = prototype;
      prototype.getContext = function (...args) {
        return this.width * this.height > 4096 * 4096 ? null : getContext.apply(this, args);
      };
    }
    // On the main thread, so that the limit applies.
    const source = new lib.TracedSource({image, extent: [0, 0, 45, 40], worker: false});
    await source.ready();
    return source
      .getOutline()
      .rings.map(({curves}) => ol.extent.createOrUpdateFromFlatCoordinates(curves, 0, curves.length, 2));
  });
  expect(rings).toEqual([[1000, 1500, 4400, 3900].map((value) => expect.closeTo(value, 0))]);
});

test('refresh traces a canvas as it now is', async () => {
  const page = await open();
  const counts = await page.evaluate(async () => {
    const context = Object.assign(document.createElement('canvas'), {width: 60, height: 60}).getContext('2d');
    for (const x of [5, 35]) context.fillRect(x, 5, 20, 20);
    const source = new lib.TracedSource({image: context.canvas, extent: [0, 0, 600, 600]});
    await stage.settle(stage.map([new ol.layer.Vector({source})], {center: [300, 300], resolution: 1}));
    const before = source.getFeatures().length;
    context.clearRect(30, 0, 30, 60);
    source.refresh();
    await stage.settle();
    return {before, after: source.getFeatures().length};
  });
  expect(counts).toEqual({before: 2, after: 1});
});

test('an SVG with no size, and a viewBox that cannot be pixels, is refused', async () => {
  const page = await open();
  const message = await page.evaluate(() => {
    const image = new Blob(['<svg xmlns="http://www.w3.org/2000/svg" width="100%" viewBox="0 0 1 1"/>']);
    const source = new lib.TracedSource({image, extent: [0, 0, 1, 1]});
    source.on('error', () => {});
    return source.ready().catch((error) => error.message);
  });
  expect(message).toMatch(/viewBox of 1 × 1.*give the SVG a width and a height/);
});
