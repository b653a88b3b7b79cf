/* global lib, stage, map, surface, contours, hillshade */
// Whatever is released keeps working. test/fixtures/released.txt is the record, and lines are only ever added to it.
import {existsSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {describeOffer, readReleased} from '../../scripts/offer.js';
import {pathOf} from '../support/files.js';
import {useStage} from '../support/stage.js';

const released = readReleased();
const releasedAt = (key) => [...released.get(key)];
const ENTRIES = {'.': 'index.js', './algorithms': 'algorithms/index.js', './formats': 'formats/index.js'};
const open = useStage();

describe('the declarations', () => {
  const offer = describeOffer(released);
  const isDemand = (key) => key.endsWith(' requires');

  test('keep every export, member, option, event, type, CSS name and entry point', () => {
    const lost = [...released]
      .filter(([key]) => !isDemand(key))
      .flatMap(([key, facts]) => [...facts].filter((fact) => !offer.get(key)?.has(fact)).map((fact) => [key, fact]));
    expect(lost).toEqual([]);
  });

  test('ask for no argument or option that was not needed before', () => {
    const isInput = (key) => /Options|Settings|Input|Device\b|Drawable|^typeof |\.\w+ requires$/.test(key);
    // An option that now also takes an object or a function asks nothing of those who give it what they did.
    const hadMembers = (key) => released.get(key.replace(' requires', ''))?.has('object');
    const added = [...offer]
      .filter(([key]) => isDemand(key) && isInput(key) && hadMembers(key))
      .flatMap(([key, facts]) => [...facts].filter((fact) => !released.get(key)?.has(fact)).map((fact) => [key, fact]));
    expect(added).toEqual([]);
  });
});

test.each(Object.entries(ENTRIES))('the entry %s exports its released values', async (entry, file) => {
  const names = Object.keys(await import(pathOf(`dist/${file}`)));
  expect(names).toEqual(expect.arrayContaining(releasedAt(`values of ${entry}`)));
});

test('the files that pages link to stay where they are', () => {
  const missing = ['ol-cartograph.js', 'worker.js', 'style.css'].filter((file) => !existsSync(pathOf(`dist/${file}`)));
  expect(missing).toEqual([]);
});

describe('the script-tag bundle', () => {
  test('has every released value, and every method of each class', async () => {
    const values = Object.keys(ENTRIES).flatMap((entry) => releasedAt(`values of ${entry}`));
    const methods = [...released.keys()]
      .map((key) => /^(\w+)\.(\w+)\(\)$/.exec(key)?.slice(1))
      .filter((method) => values.includes(method?.[0]));
    const page = await open();
    const missing = await page.evaluate(
      ({values, methods}) => [
        ...values.filter((name) => !lib[name]),
        ...methods.filter(([owner, name]) => typeof lib[owner].prototype[name] !== 'function'),
      ],
      {values, methods},
    );
    expect(methods.length).toBeGreaterThan(150);
    expect(missing).toEqual([]);
  });

  test.each([
    ['by default', undefined, 1],
    ['given an address', '/dist/worker.js', 1],
    ['given false', false, 0],
  ])('takes the worker option %s', async (_, worker, workerCount) => {
    const page = await open();
    const levels = await page.evaluate(async (worker) => {
      await stage.survey({url: stage.CANOE, worker}, {interval: 500});
      return stage.levels();
    }, worker);
    expect(levels).toEqual([1000, 1500, 2000]);
    await expect.poll(() => page.workers().length).toBe(workerCount);
  });

  test("fires each setting's event from its setter", async () => {
    const page = await open();
    const silent = await page.evaluate(async () => {
      await stage.survey();
      const generalised = new lib.GeneralisedLayer();
      const device = stage.recorder();
      const changes = [
        [contours, {interval: 100, base: 5, levels: [900], unit: 'foot', smooth: false, labels: false, bands: true}],
        [contours, {labelsUphill: true, device}],
        [hillshade, {azimuth: 9, altitude: 9, exaggeration: 2, multidirectional: true, flat: true, classes: true}],
        [hillshade, {tint: 'slope', device}],
        [generalised, {tolerance: 2, accuracy: 1, method: 'li', smooth: true, minSize: 2, device}],
        [new lib.PerspectivePanel({surface}), {look: 'lines', projection: 'orthographic', exaggeration: 2, spacing: 9}],
        [new lib.PerspectivePanel({surface}), {fieldOfView: 30, walk: true, eyeHeight: 2, follow: true, device}],
        [new lib.GeneralisationControl({layer: generalised}), {ghost: true, active: true}],
        [new lib.SectionControl({surface}), {line: []}],
      ];
      return changes.flatMap(([owner, values]) =>
        Object.keys(values).filter((key) => {
          const name = key[0].toUpperCase() + key.slice(1);
          let heard = 0;
          owner.on(`change:${key}`, () => heard++);
          owner[`set${name}`](values[key]);
          return heard !== 1 || String(owner[`get${name}`]()) !== String(values[key]);
        }),
      );
    });
    expect(silent).toEqual([]);
  });

  test('puts the released CSS classes on its elements', async () => {
    const page = await open();
    const classes = await page.evaluate(async () => {
      await stage.survey({data: 'x,y,z\n0,0,0\n90,0,0\n90,90,0\n0,90,0\n45,45,35\n'});
      const toolbar = new lib.Toolbar({surface, generalised: new lib.GeneralisedLayer()});
      map.addControl(toolbar);
      for (const control of Object.values(toolbar.getControls())) control.setActive(true);
      toolbar.getControls().survey.setActive(true);
      await toolbar.getControls().perspective.toPng();
      contours.setDevice(stage.recorder());
      await stage.settle();
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([], 'site.csv'));
      map.getViewport().dispatchEvent(new DragEvent('dragover', {dataTransfer}));
      return [...document.querySelectorAll('*')].flatMap((element) => [...element.classList]);
    });
    const controls = ['survey', 'relief', 'readout', 'section', 'perspective', 'device', 'generalisation'];
    const unstyled = ['toolbar', 'sheet', ...controls.flatMap((name) => [name, `${name}-panel`])];
    const wanted = [
      ...releasedAt('style.css').flatMap((name) => (name.startsWith('.') ? name.slice(1) : [])),
      ...unstyled.map((name) => `cartograph-${name}`),
    ];
    expect(wanted.filter((name) => !classes.includes(name))).toEqual([]);
  });
});
