/* global ol, lib, stage, map, surface, contours, hillshade, layer, tools, axe */
import {describe, expect, test} from 'vitest';
import {dropFile} from '../support/browser.js';
import {pathOf} from '../support/files.js';
import {differingShare} from '../support/pictures.js';
import {range} from '../support/random.js';
import {collection, feature} from '../support/shapes.js';
import {saved, useStage} from '../support/stage.js';
import {dxf, dxfFaces, landXml, landXmlSurface, POINTS} from '../support/surveyFiles.js';

const open = useStage({'/endless': (_, response) => response.writeHead(200).write('x')});
const TITLES = [
  'Open a survey',
  'Contours and relief',
  'Height, slope and aspect',
  'Section',
  'Perspective',
  'Output device',
  'Generalisation',
];
const RIVER = collection(
  feature(
    'LineString',
    range(301, (i) => [20 * i - 3000, 30 * Math.sin(i / 2)]),
  ),
);

async function openToolbar(title, options) {
  const page = await open(options);
  await page.evaluate(async (geojson) => {
    await stage.survey();
    window.layer = new lib.GeneralisedLayer({source: stage.features(geojson)});
    map.addLayer(layer);
    window.bar = new lib.Toolbar({surface, generalised: layer, readout: {collapsed: true}});
    map.addControl(window.bar);
    window.tools = window.bar.getControls();
    window.changes = 0;
    for (const control of Object.values(tools)) control.on('change', () => window.changes++);
    await stage.settle();
  }, RIVER);
  if (title) await page.getByRole('button', {name: title, exact: true}).press('Enter');
  return page;
}

describe('opening a survey', () => {
  test('names from a file are text, and its surfaces can be chosen', async () => {
    const page = await openToolbar();
    await dropFile(
      page,
      'site.xml',
      landXml(landXmlSurface('&lt;img src=x&gt;') + landXmlSurface('Design').replace(' 15<', ' 99<')),
    );
    await page.getByLabel('Surface').selectOption('Design');
    await expect
      .poll(() =>
        page.evaluate(() => ({top: surface.getTin().elevationRange[1], fitted: map.getView().getResolution() < 1})),
      )
      .toEqual({top: 99, fitted: true});
    expect(await page.getByLabel('Surface').textContent()).toBe('<img src=x>Design');
    expect(await page.locator('img').count(), 'img elements').toBe(0);
    expect(await page.getByLabel('Warnings').textContent()).toMatch(/no CRS/);
  });

  test("a point list's columns are corrected, and it is given a CRS or pinned", async () => {
    const page = await openToolbar('Open a survey');
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', {name: 'Choose a file…'}).click(),
    ]);
    await chooser.setFiles({
      name: 'a.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(POINTS.map(([x, y, z], i) => `${i},${y},${x},${z}\n`).join('')),
    });
    await expect.poll(() => page.getByLabel('Warnings').textContent()).toMatch(/No header names the columns/);
    await page.getByLabel('Column 2').selectOption('North');
    await expect.poll(() => page.evaluate(() => surface.getTin().extent[0])).toBe(500000);
    await page.getByText('Place on the map', {exact: true}).click();
    await page.getByLabel('CRS').fill('9999');
    await page.keyboard.press('Enter');
    await expect.poll(() => page.getByRole('alert').first().textContent()).toMatch(/EPSG:9999 is not registered/);
    for (const [name, value] of [
      ['Longitude', '10'],
      ['Latitude', '60'],
    ])
      await page.getByLabel(name).fill(value);
    await page.getByRole('button', {name: 'Pin the site'}).click();
    await expect
      .poll(() => page.evaluate(() => ol.proj.toLonLat(map.getView().getCenter())))
      .toEqual([expect.closeTo(10, 4), expect.closeTo(60, 4)]);
  });

  test("a DXF's layers can be chosen, a load cancelled, and a file dropped during another's loading wins", async () => {
    const page = await openToolbar('Open a survey');
    await page.evaluate(() => void surface.load({url: '/endless'}));
    await page.getByRole('progressbar').waitFor();
    await page.getByRole('button', {name: 'Cancel'}).click();
    expect(await page.evaluate(() => surface.getState())).toBe('ready');
    await page.evaluate(() => void surface.load({url: '/endless'}));
    await dropFile(page, 'a.dxf', dxf(dxfFaces() + dxfFaces('ROOF').replaceAll('5000', '5001')));
    await page.getByText('Layers', {exact: true}).click();
    await page.getByLabel('ROOF').uncheck();
    await expect.poll(() => page.evaluate(() => surface.getTin().planArea)).toBe(200);
  });
});

test('relief settings change the layers, follow code, refuse a bad interval and export', async () => {
  const page = await openToolbar('Contours and relief');
  const interval = page.getByLabel('Interval');
  for (const value of ['500', '-3']) {
    await interval.fill(value);
    await interval.press('Enter');
  }
  expect(await page.getByRole('alert').textContent()).toMatch(/interval must be positive/);
  expect(await interval.inputValue()).toBe('500');
  await page.getByLabel('Bands').check();
  await page.getByLabel('Sun azimuth').press('ArrowLeft');
  expect(
    await page.evaluate(() => ({
      interval: contours.getInterval(),
      bands: contours.getBands(),
      azimuth: hillshade.getAzimuth(),
      changes: window.changes,
    })),
  ).toEqual({interval: 500, bands: true, azimuth: 310, changes: 3});
  await page.evaluate(() => (hillshade.setTint('slope'), contours.setSmooth(false)));
  expect(await page.getByLabel('Tint').inputValue()).toBe('slope');
  expect(await page.getByRole('checkbox', {name: 'Smooth'}).isChecked(), 'Smooth is checked').toBe(false);
  expect(new Set(JSON.parse(await saved(page, 'GeoJSON')).features.map(({properties}) => properties.level))).toEqual(
    new Set([1000, 1500, 2000]),
  );
});

test('the readout shows the ground under the pointer, or at the centre from the keyboard', async () => {
  const page = await openToolbar('Height, slope and aspect');
  const expected = (pixel) => page.evaluate((at) => surface.getReading(map.getCoordinateFromPixel(at)), pixel);
  const shown = () => page.locator('.cartograph-reading').allTextContents();
  await page.mouse.move(600, 200);
  const {elevation, slope, aspect} = await expected([600, 200]);
  await expect.poll(shown).toEqual([`${elevation.toFixed(2)} m`, `${slope.toFixed(1)}°`, `${aspect.toFixed(0)}°`]);
  await page.mouse.move(60, 500);
  await expect.poll(shown).toEqual(['–', '–', '–']);
  await page.locator('main > div').press('ArrowLeft');
  await expect
    .poll(async () => (await shown())[0] === `${(await expected([450, 350])).elevation.toFixed(2)} m`)
    .toBe(true);
});

test('a drawn line gives a section, with a gap where it leaves the surface', async () => {
  const page = await openToolbar('Section');
  for (const pixel of [
    [300, 150],
    [860, 200],
    [500, 300],
    [500, 300],
  ])
    await page.mouse.click(...pixel, {delay: 30});
  const canvas = page.locator('.cartograph-chart canvas');
  await canvas.waitFor();
  expect(await page.evaluate(() => tools.section.getSection().length)).toBe(2);
  const filled = await canvas.evaluate((element) => {
    const {data} = element.getContext('2d').getImageData(110, 232, element.width - 150, 1);
    return data.filter((_, i) => i % 4 === 3).reduce((text, alpha) => text + +(alpha > 50), '');
  });
  expect(filled).toMatch(/1{100,}0{100,}1{100,}/);
  await canvas.hover({position: {x: 120, y: 60}});
  await expect
    .poll(() => page.locator('.cartograph-section-panel .cartograph-note').textContent())
    .toMatch(/Distance [\d.]+ m, Height [\d.]+ m/);
  await page.getByRole('button', {name: 'Across the view'}).press('Enter');
  expect(String(await saved(page, 'Save CSV'))).toMatch(/^stretch,distance,x,y,z\n1,[\d.]+,-?0\.000,3500\.000,/);
});

test('the generalisation control sets its layer, counts vertices and shows a ghost', async () => {
  const page = await openToolbar('Generalisation');
  await page.getByLabel('Method').selectOption('vanicek-woolnough');
  await page.getByLabel('Tolerance').press('End');
  await expect.poll(() => page.getByRole('status').textContent()).toBe('2 of 301 vertices');
  const picture = () => page.evaluate(async () => (await stage.settle(), stage.digest()));
  const before = await picture();
  await page.getByLabel('Show the original').check();
  expect(await picture()).not.toBe(before);
  await page.evaluate(() => layer.setMethod('li'));
  expect(await page.getByLabel('Method').inputValue()).toBe('li');
  expect(await page.evaluate(() => layer.getTolerance())).toBe(10);
});

test('the device control switches, replays and saves', async () => {
  const page = await openToolbar('Output device');
  await page.getByLabel('Device', {exact: true}).selectOption('Pen plotter');
  const plotted = await page.evaluate(async () => {
    await stage.settle();
    const drawables = {contours, hillshade, layer, panel: tools.perspective};
    return Object.keys(drawables).filter((name) => drawables[name].getDevice() instanceof lib.PenPlotter);
  });
  expect(plotted).toEqual(['contours', 'hillshade', 'layer', 'panel']);
  for (const name of ['Replay', 'Pause', 'Resume', 'Skip']) await page.getByRole('button', {name, exact: true}).click();
  await page.getByLabel('Scale, 1 to').fill('50000');
  await page.keyboard.press('Enter');
  const xs = [...String(await saved(page, 'Save HPGL')).matchAll(/PU(\d+)/g)].map(([, x]) => x / 40);
  expect(Math.abs(Math.max(...xs) - Math.min(...xs) - 140)).toBeLessThan(0.6);
  expect(String((await saved(page, 'Save PNG')).subarray(1, 4))).toBe('PNG');
  await page.evaluate(() => contours.setDevice(new lib.LinePrinter()));
  expect(await page.getByLabel('Device', {exact: true}).inputValue()).toBe('Line printer');
});

test('on a phone, each control opens by touch, fits the screen and passes axe-core', async () => {
  const page = await openToolbar(undefined, {viewport: {width: 360, height: 640}, hasTouch: true, isMobile: true});
  await page.addScriptTag({path: pathOf('node_modules/axe-core/axe.min.js')});
  await page.evaluate(
    async (data) => {
      await surface.load({data});
      tools.section.setLine([
        [-9, 0],
        [9, 1],
      ]);
      tools.device.setDevice(new lib.PenPlotter());
      for (const details of document.querySelectorAll('details')) details.open = true;
    },
    POINTS.map((point) => `${point}\n`).join(''),
  );
  for (const name of TITLES) {
    const button = page.getByRole('button', {name, exact: true});
    await button.tap();
    const {x, y, width, height} = await page.getByRole('group', {name, exact: true}).boundingBox();
    expect(x >= 0 && y >= 0 && x + width <= 360 && y + height <= 640, `${name} is on the screen`).toBe(true);
    expect(
      await page.evaluate(async () => (await axe.run('main')).violations.map(({id, nodes}) => [id, nodes[0].html])),
    ).toEqual([]);
    await button.tap();
  }
});

test('every label is an option, and two maps do not interfere', async () => {
  const page = await open({viewport: {width: 900, height: 1400}});
  const {texts, others} = await page.evaluate(async () => {
    const bars = [];
    for (let i = 0; i < 2; i++) {
      await stage.survey();
      const generalised = new lib.GeneralisedLayer();
      const plain = new lib.Toolbar({surface, generalised});
      map.addControl(plain);
      const options = Object.entries(plain.getControls()).map(([name, {labels}]) => [
        name,
        {labels: Object.fromEntries(Object.keys(labels).map((key) => [key, '§']))},
      ]);
      map.removeControl(plain);
      bars.push(new lib.Toolbar({surface, generalised, label: '§', ...Object.fromEntries(options)}));
      map.addControl(bars[i]);
    }
    for (const control of Object.values(bars[1].getControls())) control.setActive(true);
    bars[1].getControls().relief.setActive(true);
    const all = [...document.querySelectorAll('.cartograph-panel, .cartograph-panel *, .cartograph-toolbar *')];
    const shown = all.flatMap((element) => [
      element.title,
      element.ariaLabel,
      element.placeholder,
      ...[...element.childNodes].map((node) => node.nodeValue),
    ]);
    return {
      texts: [...new Set(shown.filter((text) => /[a-z]{3}/.test(text ?? '')))],
      others: bars[0].getControls().relief.getActive(),
    };
  });
  // What is left comes from the file, or names an encoding or a paper size.
  const encodings = texts.filter((text) => /^(windows-\d+|shift_jis|gbk|big5|euc-kr)$/.test(text));
  expect(texts).toEqual(['Records', ...encodings, 'letter', 'tabloid']);
  expect(others, "the other map's panel is open").toBe(false);
});

test('removing the controls leaves no element, layer, interaction or listener', async () => {
  const page = await openToolbar();
  const [before, after] = await page.evaluate(async () => {
    const listeners = (target) => Object.values(target.listeners_ ?? {}).flat().length;
    const census = async () => {
      await stage.settle();
      const targets = Object.entries({map, surface, contours, hillshade, layer, source: layer.getSource()});
      return {
        elements: document.querySelectorAll('main *').length,
        interactions: map.getInteractions().getLength(),
        listeners: Object.fromEntries(targets.map(([name, target]) => [name, listeners(target)])),
      };
    };
    map.removeControl(window.bar);
    const first = await census();
    map.addControl(window.bar);
    tools.generalisation.setGhost(true);
    tools.section.setLine([
      [0, 0],
      [900, 900],
    ]);
    for (const control of Object.values(tools)) control.setActive(true);
    await tools.perspective.toPng();
    map.removeControl(window.bar);
    return [first, await census()];
  });
  expect(after).toEqual(before);
});

test('inside a shadow root, the panels look the same and keep their focus', async () => {
  const screenshots = [];
  for (const inShadow of [false, true]) {
    const page = await open();
    await page.evaluate(
      async ({inShadow, data}) => {
        await stage.survey({data});
        if (inShadow) {
          const root = document.body.appendChild(document.createElement('div')).attachShadow({mode: 'open'});
          const links = [...document.querySelectorAll('link[rel=stylesheet]')];
          const loaded = links.map((link) => new Promise((resolve) => link.addEventListener('load', resolve)));
          root.append(...links, map.getTargetElement());
          await Promise.all(loaded);
        }
        const toolbar = new lib.Toolbar({surface, survey: {collapsed: false}, section: {collapsed: false}});
        map.addControl(toolbar);
        toolbar.getControls().section.setLine([
          [-9, 0],
          [9, 1],
        ]);
        await stage.settle();
      },
      {inShadow, data: POINTS.map((point) => `${point}\n`).join('')},
    );
    screenshots.push(await page.screenshot());
    const swap = page.getByLabel('Swap east and north');
    await swap.press('Enter');
    await expect.poll(() => page.getByLabel('Column 1').inputValue()).toBe('N');
    expect(await swap.evaluate((button) => button.matches(':focus')), 'the button has the focus').toBe(true);
  }
  expect(differingShare(...screenshots)).toBeLessThan(0.0005);
});
