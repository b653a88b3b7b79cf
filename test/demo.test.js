/* global map, surface, contours, hillshade, axe */
import {expect, test} from 'vitest';
import {PAGES} from '../scripts/demoFiles.js';
import {dropFile, settled} from './support/browser.js';
import {corpusFile, hasCorpus, pathOf} from './support/files.js';
import {pyramid} from './support/pyramids.js';
import {saved, useStage} from './support/stage.js';

const open = useStage({'/tiles/': pyramid(() => 77, {encoding: 'mapbox'})});
const openPage = (name, options) => open({path: `/any/path/${name}.html`, ...options});

test.each(Object.keys(PAGES))(
  '%s draws on a phone, under any path, with no network, error or sideways scroll',
  async (name) => {
    const page = await openPage(name, {viewport: {width: 360, height: 640}, isMobile: true, hasTouch: true});
    const isDrawn = () =>
      !!document.querySelector('main > svg path, figure path') ||
      [...document.querySelectorAll('canvas')].some(
        (canvas) =>
          canvas.width && canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean),
      );
    await page.waitForFunction(isDrawn, null, {polling: 300});
    await page.addScriptTag({path: pathOf('node_modules/axe-core/axe.min.js')});
    expect(
      await page.evaluate(async () =>
        (await axe.run({rules: {'scrollable-region-focusable': {enabled: false}}})).violations.map(({id, nodes}) => [
          id,
          nodes[0].html,
        ]),
      ),
    ).toEqual([]);
    expect(await page.locator('main').evaluate(({scrollWidth}) => scrollWidth)).toBe(360);
  },
);

test('the viewer opens on Canoe River, with its base map off', async () => {
  const page = await openPage('index');
  await settled(page);
  expect(
    await page.evaluate(() => ({
      area: surface.getTin().planArea,
      hasContours: contours.getSource().getFeatures().length > 20,
    })),
  ).toEqual({area: 49e6, hasContours: true});
  const base = page.getByLabel('Base map');
  expect({checked: await base.isChecked(), disabled: await base.isDisabled()}).toEqual({
    checked: false,
    disabled: true,
  });
});

test.runIf(hasCorpus)('the M3 survey, dropped on the viewer, has contours and shading in western Finland', async () => {
  const page = await openPage('index');
  await dropFile(page, 'M3.xml', corpusFile('landxml/3dwin_M3_Terrain.xml'));
  await page.getByText('EPSG:3875').waitFor();
  await settled(page);
  const {place, level, height, alpha} = await page.evaluate(() => {
    const line = contours.getSource().getClosestFeatureToCoordinate(map.getView().getCenter());
    const [x, y] = line.getGeometry().getCoordinateAt(0.5);
    const lonLat = [x / 111319.49, (Math.atan(Math.sinh(y / 6378137)) * 180) / Math.PI];
    return {
      place: lonLat,
      level: line.get('level'),
      height: surface.getReading([x, y]).elevation,
      alpha: hillshade.getData(map.getPixelFromCoordinate([x, y]))[3],
    };
  });
  expect(place).toEqual([expect.closeTo(21.571, 1.7), expect.closeTo(61.155, 2)]);
  expect(height).toBeCloseTo(level, 0);
  expect(alpha, 'opacity of the shading').toBeGreaterThan(50);
});

test.runIf(hasCorpus)('a local grid, dropped on the viewer, is drawn with nothing in the console', async () => {
  const page = await openPage('index');
  const logged = [];
  page.on('console', (message) => logged.push(message.text()));
  await dropFile(page, 'bme_lidar.txt', corpusFile('points/bme_lidar.txt'));
  await page.waitForFunction(() => surface.getTin()?.points.length > 1000);
  await page.getByRole('button', {name: 'Perspective', exact: true}).click();
  await page.mouse.move(600, 200);
  await settled(page);
  expect(await page.evaluate(() => contours.getSource().getFeatures().length)).toBeGreaterThan(5);
  expect(logged).toEqual([]);
});

test('the world gains vertices as it is zoomed', async () => {
  const page = await openPage('world');
  const count = async () => Number((await page.getByRole('status').textContent()).split(' of ')[0].replace(/\D/g, ''));
  await expect.poll(count).toBeGreaterThan(20000);
  await settled(page);
  const before = await count();
  await page.getByTitle('Zoom in').click();
  await expect.poll(count).toBeGreaterThan(1.3 * before);
});

test('the world is still drawn, with an error, when the code that loads on demand cannot be fetched', async () => {
  const page = await openPage('world', {expected: /did not load|ERR_FAILED/});
  const tags = await (await page.request.get(page.url())).text();
  await page.route(/\.js$/, (route) =>
    tags.includes(route.request().url().split('/').pop()) ? route.continue() : route.abort(),
  );
  const logged = page.waitForEvent('console', (message) => /legible method did not load/.test(message.text()));
  await page.reload();
  await logged;
  await expect.poll(() => page.getByRole('status').textContent()).toMatch(/of 544/);
  await settled(page);
});

test('the packing and tracing pages follow their sliders, and a tracing can be saved', async () => {
  const packing = await openPage('packing');
  await packing.getByText('Packing factor').waitFor();
  await packing.getByLabel('Tolerance').press('End');
  expect(await packing.getByRole('status').textContent()).toMatch(/^800 µm: 269 points become 8/);
  const tracing = await openPage('tracing');
  await tracing.getByLabel('Scale').press('Home');
  await tracing.getByText('Inked at 0.5×: 36 × 36').waitFor();
  expect(String(await saved(tracing, 'Save SVG'))).toMatch(/<path d="M.*C/);
  await dropFile(tracing, 'notes.txt', 'no image', 'main');
  await tracing.getByText('notes.txt is not an image').waitFor();
});

test('the terrain page gets over its own bad tiles, and opens an address that is typed', async () => {
  const page = await openPage('terrain', {expected: /404/});
  await page.waitForFunction(() => contours.getSource().getFeatures().length > 20);
  await page.evaluate(() => map.getView().setZoom(13));
  await page.getByText(/13\/3365\/3202.png: it is not an image/).waitFor();
  await page.getByRole('button', {name: 'Retry'}).waitFor();

  await page.getByLabel('Address').fill('/tiles/{z}/{x}/{y}.png');
  await page.getByLabel('Encoding').selectOption('Mapbox');
  await page.getByRole('button', {name: 'Open', exact: true}).click();
  await page.getByText('77.00 m').waitFor();
  expect(await page.locator('#status').textContent()).toBe('');
});
