/* global ol, lib, stage, map, contours, hillshade, surface */
import {expect, test} from 'vitest';
import {range} from '../support/random.js';
import {collection, polygon} from '../support/shapes.js';
import {useStage} from '../support/stage.js';

const open = useStage();
const MACHINES = [
  ['PenPlotter', {}],
  ['StorageTube', {flash: false}],
  ['LinePrinter', {}],
  ['DotMatrix', {}],
  ['DotMatrix', {output: 'printer'}],
];

test.each(MACHINES)(
  '%s %o draws every layer and the panel, on one canvas, and null restores the look',
  async (name, options) => {
    const page = await open();
    const result = await page.evaluate(
      async ([kind, given, geojson]) => {
        await stage.survey(undefined, {interval: 100});
        const generalised = new lib.GeneralisedLayer({source: stage.features(geojson)});
        const layers = [hillshade, contours, generalised];
        map.addLayer(generalised);
        const look = async () => (await stage.settle(), stage.digest());
        const normal = await look();
        const device = new lib[kind](given);
        for (const layer of layers) layer.setDevice(device);
        const pictures = [await look()];
        const canvases = document.querySelectorAll('.ol-layer canvas').length;
        const hit = map
          .getFeaturesAtPixel(
            map.getPixelFromCoordinate(contours.getSource().getFeatures()[3].getGeometry().getCoordinateAt(0.01)),
            {hitTolerance: 2},
          )
          .some((line) => line.get('level'));
        const png = await createImageBitmap(await device.toPng());
        for (const layer of layers) {
          for (const other of layers) other.setVisible(other === layer);
          pictures.push(await look());
        }
        const panel = new lib.PerspectivePanel({surface, device});
        map.addControl(panel);
        for (const panelLook of ['solid', 'lines']) {
          panel.setLook(panelLook);
          pictures.push((await panel.toPng()).size);
        }
        const panelDrew = panel.getDrawing().strokes.length > 20;
        map.removeControl(panel);
        for (const layer of layers) layer.setProperties({visible: true, device: null});
        const restored = (await look()) === normal;
        return {
          distinctPictures: new Set([normal, ...pictures]).size,
          canvases,
          hit,
          pngWidth: png.width,
          panelDrew,
          restored,
        };
      },
      [name, options, collection(polygon('-3000 3000, -2000 3000, -2500 2000'))],
    );
    expect(result).toEqual({
      distinctPictures: 7,
      canvases: 1,
      hit: true,
      pngWidth: 900,
      panelDrew: true,
      restored: true,
    });
  },
);

test.each(
  MACHINES.flatMap(([name, options]) => [
    [name, options, 1, 0],
    [name, options, 2, 0.5],
  ]),
)(
  '%s %o keeps its marks on the map while panning, at ratio %i and rotation %d',
  async (name, options, deviceScaleFactor, rotation) => {
    const page = await open({deviceScaleFactor});
    const {changed, inked, repeats, corner} = await page.evaluate(
      async ([kind, given, angle]) => {
        const device = new lib[kind]({...given, paper: false});
        await stage.survey(undefined, {interval: 250, labels: false, device});
        hillshade.setDevice(device);
        map.setView(new ol.View({center: [3.3, 1.7], resolution: 20, rotation: angle}));
        const pan = async (pixel) => {
          map.getView().setCenter(pixel ? map.getCoordinateFromPixel(pixel) : [3.3, 1.7]);
          await stage.settle();
          return stage.pixels();
        };
        const [before, after, again] = [await pan(), await pan([450 + 37, 350 + 23]), await pan()];
        const shift = 4 * devicePixelRatio * (23 * before.width + 37);
        const tally = {
          changed: 0,
          inked: 0,
          repeats: stage.digest(again) === stage.digest(before),
          corner: before.data[0],
        };
        for (let at = shift; at < before.data.length; at += 4) {
          tally.inked += before.data[at] < 215;
          tally.changed += Math.abs(before.data[at] - after.data[at - shift]) > 60;
        }
        return tally;
      },
      [name, options, rotation],
    );
    expect(inked, 'inked pixels').toBeGreaterThan(1000);
    expect({corner, repeats}).toEqual({corner: 255, repeats: true});
    expect(changed / inked).toBeLessThan(0.03);
  },
);

test('a device follows visibility, extents, styles, wrapped worlds and unmanaged layers', async () => {
  const page = await open();
  const result = await page.evaluate(
    async (geojson) => {
      const device = stage.recorder();
      const layers = geojson.map(
        (each, i) => new lib.GeneralisedLayer({source: stage.features(each), device, visible: !i}),
      );
      stage.map(layers, {center: [0, 0], resolution: 1});
      const span = async (change) => {
        change();
        await stage.settle();
        const xs = device.drawing.strokes.flatMap(({points}) => points.filter((_, i) => i % 2 === 0));
        return [Math.min(...xs), Math.max(...xs)].map((x) => Math.round(x - 450)).join();
      };
      const spans = {};
      spans.first = await span(() => {});
      spans.swapped = await span(() => layers.forEach((layer) => layer.setVisible(!layer.getVisible())));
      spans.clipped = await span(() => layers[1].setExtent([150, -900, 900, 900]));
      spans.nextWorld = await span(() => {
        layers[1].setExtent(undefined);
        map.getView().setCenter([40075016.68, 0]);
      });
      spans.unmanaged = await span(() => {
        map.setLayers([]);
        map.getView().setCenter([0, 0]);
        layers[0].setVisible(true);
        layers[0].setMap(map);
      });
      const hits = (await layers[0].getFeatures([500, 340])).length;
      await stage.survey(undefined, {
        device,
        interval: 100,
        labels: false,
        style: (line) => (line.get('index') ? new ol.style.Style() : undefined),
      });
      return {spans, hits, onlyStyledLines: device.drawing.strokes.every(({heavy}) => heavy)};
    },
    [polygon('0 0, 90 0, 90 90'), polygon('100 0, 190 0, 190 90')].map((each) => collection(each)),
  );
  expect(result).toEqual({
    spans: {first: '0,90', swapped: '100,190', clipped: '150,190', nextWorld: '100,190', unmanaged: '0,90'},
    hits: 1,
    onlyStyledLines: true,
  });
});

/** Draws without a map, and returns the pixels. */
const drawAlone = (page, kind, options, tones) =>
  page.evaluate(
    ([name, given, values]) =>
      values.map((tone) => {
        const context = new OffscreenCanvas(768, 576).getContext('2d');
        const strokes = tone === null ? [{points: [5, 7, 700, 300, 90, 550], heavy: true}] : [];
        new lib[name](given).draw(context, {
          width: 768,
          height: 576,
          origin: [0, 0],
          strokes,
          labels: tone === null ? [{text: '1250', x: 300, y: 300, angle: 1}] : [],
          toneAt: (x) => tone ?? x / 768,
        });
        const pixels = new Uint32Array(context.getImageData(0, 0, 768, 576).data.buffer);
        const onGrid = pixels.every(
          (value, i) => value === pixels[i - ((i % 768) % 3) - 768 * (Math.floor(i / 768) % 3)],
        );
        return {ink: pixels.reduce((sum, value) => sum + (value >>> 24), 0), colours: new Set(pixels).size, onGrid};
      }),
    [kind, options, tones],
  );

test("the line printer's ink grows with each of the ten tones", async () => {
  const inks = (
    await drawAlone(
      await open(),
      'LinePrinter',
      {paper: false},
      range(10, (i) => 0.95 - i / 10),
    )
  ).map(({ink}) => ink);
  inks.slice(1).forEach((ink, i) => expect(ink).toBeGreaterThan(inks[i]));
});

test('the dot matrix uses only its 256 × 192 grid and two colours', async () => {
  expect(await drawAlone(await open(), 'DotMatrix', {}, [null])).toMatchObject([{colours: 2, onGrid: true}]);
});

/** Steps a device through time on a clock of its own, and returns how much it has drawn at each step. */
function play([name, options, script]) {
  let now = 0;
  performance.now = () => now;
  const device = new lib[name](options);
  const context = new OffscreenCanvas(200, 200).getContext('2d');
  const strokes = Array.from({length: 20}, (_, i) => ({points: [4, 10 * i + 4, 196, 10 * i + 4], heavy: false}));
  const drawing = {width: 200, height: 200, origin: [0, 0], strokes, labels: [], view: 'first'};
  return script.map((step) => {
    if (typeof step === 'number') now += step;
    else if (step === 'move') drawing.view += '.';
    else device[step]();
    context.reset();
    const more = device.draw(context, {...drawing});
    return {
      more,
      state: device.getPlayback(),
      ink: context.getImageData(0, 0, 200, 200).data.reduce((sum, value, i) => sum + (i % 4 === 3 && value), 0),
    };
  });
}

test.each(MACHINES)(
  '%s %o plays, pauses and skips, but not by default or under reduced motion',
  async (name, options) => {
    const page = await open();
    const given = {
      ...options,
      paper: false,
      speed: {StorageTube: 0.2, PenPlotter: 5, LinePrinter: 1}[name] ?? (options.output ? 2 : 0.3),
    };
    const [start, , going, , paused, , resumed, skipped, replayed] = await page.evaluate(play, [
      name,
      given,
      [0, 250, 250, 'pause', 200, 'resume', 250, 'skip', 'replay'],
    ]);
    expect(going.ink, 'ink while playing').toBeGreaterThan(start.ink);
    expect(paused.ink, 'ink while paused').toBe(going.ink);
    expect(resumed.ink, 'ink after resuming').toBeGreaterThan(paused.ink);
    expect(skipped.ink, 'ink after skipping').toBeGreaterThan(resumed.ink);
    expect(replayed.ink, 'ink on replaying').toBeLessThan(going.ink);
    expect({going, paused, skipped}).toMatchObject({
      going: {state: 'playing', more: true},
      paused: {state: 'paused', more: false},
      skipped: {state: 'still', more: false},
    });
    expect(await page.evaluate(play, [name, {...given, speed: 0}, [0]])).toEqual([skipped]);
    await page.emulateMedia({reducedMotion: 'reduce'});
    expect(await page.evaluate(play, [name, given, [0, 'replay']])).toEqual([skipped, skipped]);
  },
);

test('a skip ends one drawing only, and a machine plays until its last canvas is done', async () => {
  const page = await open();
  const frames = await page.evaluate(play, ['PenPlotter', {speed: 1}, [0, 'skip', 'move']]);
  expect(frames.map(({state}) => state)).toEqual(['playing', 'still', 'playing']);
  const states = await page.evaluate(() => {
    const device = new lib.PenPlotter({speed: 1});
    return [[{points: [0, 0, 900, 0], heavy: false}], []].map((strokes) => {
      device.draw(new OffscreenCanvas(9, 9).getContext('2d'), {
        width: 900,
        height: 9,
        origin: [0, 0],
        strokes,
        labels: [],
      });
      return device.getPlayback();
    });
  });
  expect(states).toEqual(['playing', 'playing']);
});

test('the plotter takes its real time: 300 steps and 10 lifts a second', async () => {
  const frames = await (await open()).evaluate(play, ['PenPlotter', {speed: 1}, [0, ...Array(80).fill(250)]]);
  expect(frames.findIndex(({more}) => !more) / 4).toBeCloseTo((20 * 200 + 200) / 300 + 20 / 10, 0);
});

test('the tube flashes when the view changes, at most about once a second, and never under reduced motion', async () => {
  const page = await open();
  const flashes = async (pause) => {
    const frames = await page.evaluate(play, [
      'StorageTube',
      {paper: false},
      [0, ...range(Math.floor(3000 / pause), () => ['move', pause]).flat()],
    ]);
    return frames.filter(({ink}, i) => i && ink > 1.5 * frames[i - 1].ink).length;
  };
  expect({burst: await flashes(50), steps: await flashes(300), rests: await flashes(1000)}).toEqual({
    burst: 1,
    steps: 1,
    rests: 3,
  });
  await page.emulateMedia({reducedMotion: 'reduce'});
  expect(await flashes(1000)).toBe(0);
});
