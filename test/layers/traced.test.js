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
const open = useStage({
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
    return sources.map((source) => [
      source.getProgress(),
      ...source
        .getFeatures()
        .map((feature) => feature.getGeometry())
        .flatMap((shape) => [
          shape.getLinearRingCount(),
          shape.getArea() / (Math.PI * (260 ** 2 - 100 ** 2)),
          ...ol.extent.getCenter(shape.getExtent()),
        ]),
    ]);
  });
  for (const result of results)
    expect(result).toEqual([1, 2, expect.closeTo(1, 1), expect.closeTo(300, 0), expect.closeTo(300, 0)]);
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
  expect([counts[0] > 2 * counts[1], counts[1] > 2 * counts[2], strokes]).toEqual([true, true, 2]);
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
    return [cancelled.getOutline(), ...(await Promise.all(failures))];
  });
  expect(results).toEqual([
    undefined,
    ...[/cannot be read/, /extent and worldFile/, /Line 3/].map((pattern) => expect.stringMatching(pattern)),
  ]);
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
  expect([inked / 20000, blurred < 1300 / deviceScaleFactor, hits, above]).toEqual([
    expect.closeTo(1, 1),
    true,
    1,
    [0, 0, 0],
  ]);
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
