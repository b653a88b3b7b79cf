/* global ol, lib, stage, map, surface, contours, hillshade */
import {expect, test} from 'vitest';
import {useStage} from '../support/stage.js';

const open = useStage();

/** For each setting, a good value that is not its default, and a bad one if it can have one. */
const CONTOUR = {
  interval: [100, -1],
  base: [5, NaN],
  levels: [[900], [NaN]],
  unit: ['foot', 'ell'],
  indexEvery: [2, 0],
  smooth: [false],
  labels: [false],
  bands: [true],
};
const HILLSHADE = {
  azimuth: [9, NaN],
  altitude: [9, 91],
  exaggeration: [2, 0],
  multidirectional: [true],
  flat: [true],
  classes: [true],
  tint: ['slope', 'red'],
};
const GENERALISED = {
  tolerance: [2, -1],
  accuracy: [1, -1],
  method: ['li', 'best'],
  smooth: [true],
  minSize: [2, -1],
  passes: [2, 0],
  stretchPoints: [2, -1],
  every: [2, 0],
  accumulate: [true],
  angle: [2, -1],
};
const PANEL = {
  look: ['lines', 'wire'],
  projection: ['orthographic', 'flat'],
  exaggeration: [2, -1],
  spacing: [9, 0],
  fieldOfView: [30, 170],
  walk: [true],
  eyeHeight: [2, 0],
  follow: [true],
  size: [
    [300, 200],
    [0, 1],
  ],
  viewpoint: [
    [1, 2, 3],
    [1, 2],
  ],
  lookAt: [
    [1, 2, 3],
    [NaN, 2, 3],
  ],
  active: [false],
};

test.each([
  ['ContourLayer', {...CONTOUR, color: ['red', 7], labelsUphill: [true]}],
  ['ContourSource', CONTOUR],
  ['HillshadeLayer', HILLSHADE],
  ['HillshadeSource', HILLSHADE],
  ['GeneralisedLayer', GENERALISED],
  ['GeneralisedSource', GENERALISED],
  ['PerspectivePanel', PANEL],
])('each setting of %s is a property with a getter, a setter and one event', async (kind, settings) => {
  const page = await open();
  const outcomes = await page.evaluate(
    ({kind, settings}) =>
      Object.entries(settings).flatMap(([key, [good, bad]]) =>
        ['setter', 'set'].map((way) => {
          const options = kind.startsWith('Generalised')
            ? {source: new ol.source.Vector()}
            : {surface: new lib.SurfaceSource()};
          const owner = new lib[kind](options);
          const name = key[0].toUpperCase() + key.slice(1);
          const set = (value) => (way === 'set' ? owner.set(key, value) : owner[`set${name}`](value));
          // This one getter gives the interval in use.
          const get = () => (kind === 'ContourSource' && key === 'interval' ? owner.get(key) : owner[`get${name}`]());
          const initial = get();
          const events = [];
          owner.on([`change:${key}`, 'propertychange'], (event) => events.push(`${event.type} ${event.key}`));
          set(good);
          set(good);
          const refused = bad === undefined || !!stage.thrown(() => set(bad));
          const outcome = {key, way, refused, getter: get(), property: owner.get(key), events: [...events]};
          owner.unset(key);
          return {...outcome, restored: key === 'active' || get() === initial};
        }),
      ),
    {kind, settings},
  );
  for (const {key, way, ...outcome} of outcomes) {
    const [good] = settings[key];
    const events = [`change:${key} ${key}`, `propertychange ${key}`];
    expect(outcome, `${key} by ${way}`).toEqual({refused: true, getter: good, property: good, events, restored: true});
  }
});

test("a change to the source is the layer's too, and the other way round", async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    await stage.survey(undefined, {levels: [1000]});
    const heard = [];
    for (const layer of [contours, hillshade]) layer.on('propertychange', ({key}) => heard.push(key));
    contours.getSource().setInterval(100);
    hillshade.getSource().configure({azimuth: 10, altitude: 20});
    contours.set('base', 50, true);
    await stage.settle();
    return {
      heard,
      interval: contours.getInterval(),
      levels: contours.getLevels(),
      light: [hillshade.getAzimuth(), hillshade.get('altitude')],
      base: contours.getSource().getBase(),
      lowest: stage.levels()[0] % 100,
    };
  });
  expect(result).toEqual({
    heard: ['interval', 'levels', 'azimuth', 'altitude'],
    interval: 100,
    levels: undefined,
    light: [10, 20],
    base: 50,
    lowest: 50,
  });
});

test('after setSource a layer has the labels, tones and settings of the new source, and its setters reach only that', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const device = stage.recorder();
    await stage.survey(undefined, {interval: 500, device});
    hillshade.setDevice(device);
    const old = contours.getSource();
    const other = new lib.SurfaceSource({tin: stage.tin((x) => x / 100, {size: 5000})});
    const heard = [];
    contours.on('change:interval', () => heard.push(contours.getInterval()));
    contours.setSource(new lib.ContourSource({surface: other, interval: 10}));
    hillshade.setSource(new lib.HillshadeSource({surface: other}));
    contours.setInterval(20);
    hillshade.setAltitude(90);
    old.setInterval(250);
    await stage.settle();
    return {
      heard,
      labels: [...new Set(device.drawing.labels.map(({text}) => text))].sort(),
      tone: device.drawing.toneAt(450, 350),
      toneOffNewSurvey: device.drawing.toneAt(450, 60),
    };
  });
  expect(result).toEqual({
    heard: [10, 20],
    labels: ['20', '40'],
    tone: expect.closeTo(1, 1),
    toneOffNewSurvey: undefined,
  });
});

test('a new color and indexEvery are drawn', async () => {
  const page = await open();
  const {brown, blue, indexLevels} = await page.evaluate(async () => {
    await stage.survey(undefined, {interval: 100});
    hillshade.setVisible(false);
    contours.setColor('#00f');
    contours.setIndexEvery(3);
    await stage.settle();
    const {data} = stage.pixels();
    const count = (matches) => data.filter((_, at) => at % 4 === 0 && matches(data[at], data[at + 2])).length;
    const lines = contours.getSource().getFeatures();
    return {
      brown: count((red, blue) => red > blue + 30),
      blue: count((red, blue) => blue > red + 30),
      indexLevels: lines.filter((line) => line.get('index')).map((line) => line.get('level') % 300),
    };
  });
  expect(brown).toBe(0);
  expect(blue).toBeGreaterThan(5000);
  expect(new Set(indexLevels)).toEqual(new Set([0]));
});

test("the controls' `set` does what their setters do", async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    await stage.survey();
    const device = stage.recorder();
    const panel = new lib.PerspectivePanel({surface, device});
    const section = new lib.SectionControl({surface});
    map.addControl(panel);
    map.addControl(section);
    await panel.toPng();
    const solidStrokes = device.drawing.strokes.length;
    panel.set('look', 'lines');
    panel.set('size', [300, 200]);
    panel.set('viewpoint', [3500, 3500, -9000]);
    const {width} = await createImageBitmap(await panel.toPng());
    section.set('active', true);
    section.set('line', [
      [-900, 0],
      [900, 0],
    ]);
    return {
      solidStrokes,
      hasLines: device.drawing.strokes.length > 0,
      width,
      eyeIsAboveGround: panel.getViewpoint()[2] > surface.getTin().elevationAt(3500, 3500),
      charts: document.querySelectorAll('.cartograph-section-panel:not([hidden]) canvas').length,
    };
  });
  expect(result).toEqual({solidStrokes: 0, hasLines: true, width: 300, eyeIsAboveGround: true, charts: 1});
});

test('setProperties changes settings together, in either order, or not at all', async () => {
  const page = await open();
  const result = await page.evaluate(() => {
    const layer = new lib.ContourLayer({surface: new lib.SurfaceSource()});
    layer.setProperties({levels: [30], interval: 5, title: 'Site'});
    const error = stage.thrown(() => layer.setProperties({base: 3, interval: -1}));
    const generalised = new lib.GeneralisedLayer();
    generalised.setProperties({accuracy: 2, tolerance: 1});
    const kept = {levels: layer.getLevels(), base: layer.getBase(), title: layer.get('title')};
    layer.set('interval', 10);
    return {...kept, error, accuracy: generalised.getAccuracy(), levelsAfterInterval: layer.getLevels()};
  });
  expect(result).toEqual({
    levels: [30],
    base: 0,
    title: 'Site',
    error: expect.stringMatching(/interval/),
    accuracy: 2,
    levelsAfterInterval: undefined,
  });
});

test('an interval that is too fine for a new surface does not block other settings', async () => {
  const page = await open({expected: /too many levels/});
  const errors = await page.evaluate(async () => {
    await stage.survey({tin: stage.tin((x) => x / 100)}, {interval: 0.1});
    await surface.load({tin: stage.tin((x) => 30 * x)});
    return {labels: stage.thrown(() => contours.setLabels(false)), base: stage.thrown(() => contours.setBase(1))};
  });
  expect(errors).toEqual({labels: undefined, base: expect.stringMatching(/too many levels/)});
});
