/* global lib, ol, stage, map, surface, controls, axe */
import {describe, expect, test} from 'vitest';
import {pathOf} from '../support/files.js';
import {drag, saved, useStage} from '../support/stage.js';

const openStage = useStage();

/** A square of 100 m with a point every 10 m, level at 10 m but for a pile in the middle. A metre is 5 pixels. */
async function open(options, input = {}) {
  const page = await openStage({viewport: {width: 1300, height: 900}, ...options});
  await page.evaluate(async (input) => {
    const rows = Array.from({length: 121}, (_, i) => [10 * (i % 11), 10 * Math.floor(i / 11), i === 60 ? 16 : 10]);
    await stage.survey({data: `E,N,Z\n${rows.join('\n')}\n`, unit: 'meter', ...input});
    map.getView().setResolution(0.2);
    map.getView().setCenter([0, 0]);
    const toolbar = new lib.Toolbar({surface, volume: {}, edit: {}});
    map.addControl(toolbar);
    window.controls = toolbar.getControls();
    await stage.settle();
  }, input);
  return page;
}

const pixelOf = ([x, y]) => [650 + 5 * (x - 50), 450 - 5 * (y - 50)];
const press = (page, name) => page.getByRole('button', {name, exact: true}).click();
const clickAt = async (page, ...places) => {
  for (const place of places) await page.mouse.click(...pixelOf(place));
};
const heightAt = (page, place) => page.evaluate(([x, y]) => surface.getTin().elevationAt(x, y), place);
const countsOf = (page) =>
  page.evaluate(() => {
    const tin = surface.getTin();
    return {points: tin.points.length / 3, area: Math.round(tin.planArea), breaks: tin.breakEdges().length};
  });
const expectFigures = (page, figures) =>
  expect.poll(() => page.locator('.cartograph-figures td').allTextContents(), {timeout: 30_000}).toEqual(figures);
const level = (z) => `E,N,Z\n0,10,${z}\n50,10,${z}\n50,90,${z}\n0,90,${z}\n`;

function dropOn(page, selector, name, text) {
  return page.locator(selector).evaluate(
    (element, [name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      element.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
    },
    [name, text],
  );
}

async function violations(page) {
  await page.addScriptTag({path: pathOf('node_modules/axe-core/axe.min.js')});
  return page.evaluate(async () =>
    (await axe.run('.cartograph-panel:not([hidden])')).violations.map(({id, nodes}) => `${id} ${nodes[0].html}`),
  );
}

describe('VolumeControl', () => {
  test('measures over a level within a drawn boundary, in either unit, and saves a report', async () => {
    const page = await open();
    await press(page, 'Section');
    await press(page, 'Cut and fill');
    await page.getByLabel('Base', {exact: true}).selectOption('level');
    await page.getByRole('spinbutton', {name: 'Height'}).fill('12');
    await page.keyboard.press('Enter');
    await press(page, 'Draw');
    await clickAt(page, [70, 70], [110, 70], [110, 90], [70, 90], [70, 70]);
    await expectFigures(page, ['1,200 m³', '0.00 m³', '-1,200 m³', '600.0 m²']);
    expect(await page.locator('.cartograph-volume-panel .cartograph-warnings:visible').textContent()).toMatch(
      /^200.0 m² could not be measured/,
    );
    expect(await page.evaluate(() => controls.section.getLine())).toBeUndefined();
    await page.getByRole('combobox', {name: 'Unit'}).selectOption('yard');
    await expectFigures(page, ['1,570 yd³', '0.00 yd³', '-1,570 yd³', '717.6 yd²']);
    const report = String(await saved(page, 'Save CSV'));
    expect(report).toContain(
      'base_level,12.000,m\ncut,1569.541,yd3\nfill,0.000,yd3\nnet,-1569.541,yd3\narea,717.594,yd2\n',
    );
    expect(report).toContain('boundary,"POLYGON ((70.000 70.000, 110.000 70.000,');
    expect(await violations(page)).toEqual([]);
  });

  test("picks a feature's ring, and says why it cannot", async () => {
    const page = await open();
    await page.evaluate(() => {
      const square = (x, size) => [
        [x, -size],
        [x + size, -size],
        [x + size, 0],
        [x, 0],
        [x, -size],
      ];
      const features = [[square(-45, 20)], [square(20, 20), square(21, 2).map(([x, y]) => [x, y - 1])]];
      map.addLayer(
        new ol.layer.Vector({
          source: new ol.source.Vector({features: features.map((rings) => new ol.Feature(new ol.geom.Polygon(rings)))}),
        }),
      );
      controls.volume.setProperties({active: true, base: 9});
      return stage.settle();
    });
    await press(page, 'Pick');
    await page.mouse.dblclick(...pixelOf([80, 35]));
    expect(await page.getByRole('alert').filter({hasText: /./}).textContent()).toMatch(/has holes/);
    await clickAt(page, [15, 40]);
    await expectFigures(page, ['0.00 m³', '400.0 m³', '400.0 m³', '400.0 m²']);
    expect(await page.evaluate(() => map.getView().getResolution())).toBe(0.2);
  });

  test('takes a base that is dropped on it, and shows both in the section', async () => {
    const page = await open();
    await press(page, 'Cut and fill');
    await dropOn(page, '.cartograph-volume-panel', '=<b>.csv', level(13));
    await expect
      .poll(() => page.evaluate(() => controls.volume.getVolumes()?.area), {timeout: 30_000})
      .toBeCloseTo(4000);
    expect((await countsOf(page)).points).toBe(121);
    expect(String(await saved(page, 'Save CSV'))).toContain("base,'=<b>.csv,");
    await page.evaluate(() =>
      controls.section.setProperties({
        active: true,
        line: [
          [-50, 0],
          [50, 0],
        ],
      }),
    );
    const chart = page.locator('.cartograph-chart');
    expect(await chart.locator('.cartograph-row').textContent()).toBe('SurfaceBaseCut 127.5 m²Fill 7.50 m²');
    expect([
      await chart.locator('path.cartograph-cut').count(),
      await chart.locator('path.cartograph-fill').count(),
    ]).toEqual([1, 1]);
    const warmth = async () => {
      const [red, , blue] = await page.evaluate(() => stage.colourAt([-20, 20]));
      return red - blue;
    };
    await expect.poll(warmth, {timeout: 30_000}).toBeGreaterThan(80);

    await dropOn(page, '.cartograph-volume-panel', 'empty.csv', '');
    await page.getByText('The file is empty').waitFor();
    await expectFigures(page, ['–', '–', '–', '–']);
    await press(page, 'Cut and fill');
    expect(await chart.locator('svg').count()).toBe(0);
  });

  test('refuses a local base for a placed surface, until it is said to share the grid', async () => {
    const page = await open({expected: /useGeographic/}, {anchor: {point: [0, 0], lonLat: [24, 60], rotation: 30}});
    await press(page, 'Cut and fill');
    await dropOn(page, '.cartograph-volume-panel', 'base.csv', level(20));
    await page.getByText('The base is a local grid and the surface is placed').waitFor();
    await press(page, 'The base is on the same grid');
    await expect
      .poll(() => page.evaluate(() => controls.volume.getVolumes()?.area), {timeout: 30_000})
      .toBeCloseTo(4000);
  });

  test('offers the other surfaces of the file', async () => {
    const page = await open();
    await page.evaluate(async () => {
      await surface.load({
        data: lib.writeLandXml([1, 4].map((z) => ({name: `At ${z}`, tin: stage.tin(() => z), unit: 'foot'}))),
      });
      controls.volume.setActive(true);
    });
    await page.getByLabel('Base', {exact: true}).selectOption('At 4');
    await expectFigures(page, ['1,111 yd³', '0.00 yd³', '-1,111 yd³', '1,111 yd²']);
  });
});

describe('EditControl', () => {
  test('makes every edit by mouse, snapping to points, and undoes them', async () => {
    const page = await open();
    await press(page, 'Section');
    await press(page, 'Edit the surface');
    await press(page, 'Set height');
    await clickAt(page, [21, 79]);
    await page.keyboard.type('14');
    await page.keyboard.press('Enter');
    await page.getByRole('spinbutton', {name: 'Height'}).press('Control+z');
    expect(await heightAt(page, [20, 80])).toBe(10);
    await press(page, 'Redo');
    expect(await heightAt(page, [20, 80])).toBe(14);
    await press(page, 'Move point');
    await drag(page, pixelOf([20.5, 80]), pixelOf([24, 83]));
    expect(await heightAt(page, [24, 83])).toBeCloseTo(14);
    await press(page, 'Add point');
    await page.getByRole('spinbutton', {name: 'Height'}).fill('7');
    await clickAt(page, [75, 86]);
    expect(await heightAt(page, [75, 86])).toBeCloseTo(7);
    await press(page, 'Remove point');
    await clickAt(page, [75.6, 86]);
    await press(page, 'Swap edge');
    const before = await heightAt(page, [55, 55]);
    await page.mouse.dblclick(...pixelOf([55.2, 55.4]));
    expect([before, await heightAt(page, [55, 55])].sort()).toEqual([10, 13]);
    await press(page, 'Breakline');
    await clickAt(page, [61, 90], [90, 71], [90, 71]);
    await press(page, 'Remove triangle');
    await clickAt(page, [15, 62]);
    expect(await countsOf(page)).toEqual({points: 121, area: 9950, breaks: 1});
    await press(page, 'Hole');
    await clickAt(page, [30, 30], [40, 30], [40, 40], [30, 30]);
    await press(page, 'Boundary');
    await clickAt(page, [-10, 25], [110, 25], [110, 110], [-10, 110]);
    await press(page, 'Finish');
    expect((await countsOf(page)).area).toBe(7400);
    expect(
      await page.evaluate(() => [controls.section.getLine(), map.getView().getResolution(), map.getView().getCenter()]),
    ).toEqual([undefined, 0.2, [0, 0]]);
    for (let edit = 0; edit < 9; edit++) await press(page, 'Undo');
    expect(await countsOf(page)).toEqual({points: 121, area: 10_000, breaks: 0});
    expect(await page.getByRole('button', {name: 'Undo'}).isDisabled()).toBe(true);

    await press(page, 'Swap edge');
    await clickAt(page, [55, 99.5]);
    await page.getByText('An edge on the border cannot be swapped.').waitFor();
    expect(await violations(page)).toEqual([]);
  });

  test('works by keyboard', async () => {
    const page = await open();
    await press(page, 'Edit the surface');
    await page.getByRole('button', {name: 'Move point', exact: true}).press('Enter');
    for (const key of ['Enter', 'ArrowRight', 'ArrowUp', 'Shift+ArrowUp', 'Enter']) await page.keyboard.press(key);
    expect(await heightAt(page, [52, 52.2])).toBeCloseTo(16);
    await page.keyboard.press('Control+z');
    expect(await heightAt(page, [50, 50])).toBe(16);
    await page.keyboard.press('Control+Shift+Z');
    await page.getByRole('button', {name: 'Breakline'}).press('Enter');
    for (const key of ['Enter', 'Escape', 'Enter', ...Array(9).fill('ArrowRight'), 'Enter', 'Enter'])
      await page.keyboard.press(key);
    expect((await countsOf(page)).breaks).toBeGreaterThan(0);
    expect(await page.evaluate(() => map.getView().getCenter())).toEqual([0, 0]);
  });

  test('works by touch, with a wider reach', async () => {
    const page = await open({hasTouch: true});
    await press(page, 'Edit the surface');
    await press(page, 'Move point');
    for (const place of [
      [53, 50],
      [46, 45],
    ])
      await page.touchscreen.tap(...pixelOf(place));
    expect(await heightAt(page, [46, 45])).toBeCloseTo(16);
    const session = await page.context().newCDPSession(page);
    for (const [type, place] of [
      ['touchStart', [46, 45]],
      ['touchMove', [50, 50]],
      ['touchMove', [55, 56]],
      ['touchEnd'],
    ]) {
      await session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: place ? [{x: pixelOf(place)[0], y: pixelOf(place)[1]}] : [],
      });
    }
    await expect.poll(() => heightAt(page, [55, 56])).toBeCloseTo(16);
  });

  test('mending a spike reaches the contours, the section, the panel and the volumes', async () => {
    const page = await open();
    await page.evaluate(() => {
      controls.volume.setProperties({active: true, base: 9});
      controls.section.setProperties({
        active: true,
        line: [
          [-50, 0],
          [50, 0],
        ],
      });
      controls.perspective.setProperties({active: true, size: [200, 120]});
      controls.perspective.setView([50, -80, 60], [50, 50, 10]);
      controls.edit.setActive(true);
    });
    const look = () =>
      page.evaluate(async () => {
        await stage.settle();
        const png = new Uint8Array(await (await controls.perspective.toPng()).arrayBuffer());
        return {top: stage.levels().at(-1) ?? 10, eye: controls.perspective.getViewpoint(), picture: String(png)};
      });
    const before = await look();
    await press(page, 'Find spikes');
    await press(page, 'Next');
    expect(await page.getByRole('listbox').textContent()).toBe('16.00 m: 6.00 m too high');
    await press(page, 'Flatten');
    await expectFigures(page, ['0.00 m³', '10,000 m³', '10,000 m³', '10,000 m²']);
    const after = await look();
    expect([before.top > 14, after.top <= 10, after.picture !== before.picture, after.eye]).toEqual([
      true,
      true,
      true,
      before.eye,
    ]);
    expect(await page.locator('.cartograph-chart .cartograph-row').textContent()).toContain('Fill 100.0 m²');
    await press(page, 'Undo');
    expect(await page.getByRole('listbox').locator('option').count()).toBe(1);
  });

  test('asks before a dropped file or another reading loses edits, and not once they are saved', async () => {
    const page = await open();
    const asked = [];
    page.on('dialog', (dialog) => {
      asked.push(dialog.message());
      dialog.dismiss();
    });
    await press(page, 'Edit the surface');
    await press(page, 'Remove point');
    await clickAt(page, [50, 50]);
    await dropOn(page, '.ol-viewport', 'other.csv', level(1));
    await page.getByLabel('Column 1').selectOption('N');
    expect(asked).toEqual(Array(2).fill('The surface has edits that are not saved. Discard them?'));
    expect([await page.getByLabel('Column 1').inputValue(), (await countsOf(page)).points]).toEqual(['E', 120]);
    await press(page, 'Edit the surface');
    expect(String(await saved(page, 'LandXML')).match(/<P /g).length).toBe(120);
    await dropOn(page, '.ol-viewport', 'other.csv', level(1));
    await expect.poll(async () => (await countsOf(page)).points).toBe(4);
    expect(asked.length).toBe(2);
  });

  test('leaves nothing on the map', async () => {
    const page = await open();
    const counts = await page.evaluate(async () => {
      const count = () => [
        map.getInteractions().getLength(),
        map.getListeners('precompose')?.length ?? 0,
        surface.getListeners('change').length,
      ];
      const cycle = async () => {
        for (const active of [true, false]) {
          for (const name of ['section', 'volume', 'edit']) controls[name].setActive(active);
          await stage.settle();
        }
        return count();
      };
      return [count(), await cycle(), await cycle()];
    });
    expect(counts).toEqual([counts[0], counts[0], counts[0]]);
  });
});
