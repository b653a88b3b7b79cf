/* global lib, stage, map, surface */
import {expect, test} from 'vitest';
import {dropFile} from '../support/browser.js';
import {misreadFile} from '../support/files.js';
import {collection, feature, line} from '../support/shapes.js';
import {useStage} from '../support/stage.js';

const open = useStage();

async function openPanel(name, content = misreadFile(name)) {
  const page = await open();
  await page.evaluate(async () => {
    await stage.survey();
    window.control = new lib.SurveyControl({surface, collapsed: false});
    map.addControl(window.control);
  });
  await dropFile(page, name, content);
  await page.waitForFunction(() => surface.getSurfaceNames()[0] !== 'Records' && surface.getState() !== 'loading');
  return page;
}

const heightsOf = (page) => expect.poll(() => page.evaluate(() => surface.getTin().elevationRange));
const follow = (page, link) =>
  page
    .getByRole('button', {name: `${link}…`})
    .first()
    .click();

test.each([
  ['prefixed-header.csv', 'The values are depths', [6.2, 8.1]],
  ['everything-at-zero.dxf', 'Take the written levels', [61.2, 63.1]],
  ['points-at-zero.dxf', 'Keep heights of 0', [0, 112]],
  ['y-up.obj', 'Turn upright', [10, 55]],
])('the warning about %s leads to the switch that mends it', async (name, link, heights) => {
  const page = await openPanel(name);
  expect(await page.getByLabel('Warnings').textContent()).not.toMatch(/option/);
  await follow(page, link);
  // This one is on already, so its link only leads to it.
  if (link.includes('depths')) await page.keyboard.press('Space');
  await heightsOf(page).toEqual(heights);
  expect(await page.getByRole('checkbox', {name: link}).isVisible(), 'it can be undone').toBe(true);
});

test('a hidden layer is unticked, and can be brought back', async () => {
  const page = await openPanel('frozen-points.dxf');
  await follow(page, 'Layers');
  expect(await page.getByLabel('OLD').isChecked()).toBe(false);
  await page.getByLabel('OLD').check();
  await heightsOf(page).toEqual([100, 130]);
});

test('the units can be set', async () => {
  const page = await openPanel('insunits-inches.dxf');
  await follow(page, 'Plan unit');
  await page.getByLabel('Plan unit').selectOption('Metres');
  await expect.poll(() => page.evaluate(() => surface.getExtent()[2])).toBe(25);
  await page.getByLabel('Height unit').selectOption('Feet');
  await expect.poll(() => page.evaluate(() => surface.getHeightUnit())).toBe('foot');
});

test('depths stay depths when east and north are swapped', async () => {
  const page = await openPanel('prefixed-header.csv');
  await page.getByLabel('Swap east and north').click();
  await expect.poll(() => page.getByLabel('Column 3').inputValue()).toBe('E');
  await heightsOf(page).toEqual([-8.1, -6.2]);
});

test('depths that are chosen by hand become negative too', async () => {
  const page = await openPanel('a.csv', 'E,N,Altitude,Depth\n0,0,101,4\n9,0,102,5\n0,9,103,6\n');
  await page.getByLabel('Column 4').selectOption('Height');
  await heightsOf(page).toEqual([-6, -4]);
  const features = line('0 0 7, 9 0 8, 0 9 9').map(([x, y, depth]) => feature('Point', [x, y, 100 + x], {depth}));
  await dropFile(page, 'a.geojson', JSON.stringify(collection(...features)));
  await follow(page, 'Height from');
  await page.getByLabel('Height from').selectOption('depth');
  await heightsOf(page).toEqual([-9, -7]);
});

test('a refused file shows the fields that can open it', async () => {
  const features = line('0 0 5, 9 0 6, 0 9 7').map(([x, y, z]) => feature('Point', [x, y], {id: x, '<b>top</b>': z}));
  const page = await openPanel('a.geojson', JSON.stringify(collection(...features)));
  await follow(page, 'Height from');
  await page.getByLabel('Height from').selectOption('<b>top</b>');
  await heightsOf(page).toEqual([5, 7]);

  await dropFile(page, 'a.csv', 'Time,Temp,Pressure\n0,0,1\n9,0,2\n0,9,3\n');
  await expect.poll(() => page.getByRole('alert').first().textContent()).toMatch(/^No columns look like.*Time,Temp/);
  await page.getByRole('button', {name: 'Use these columns'}).click();
  await heightsOf(page).toEqual([1, 3]);
});

test('warnings and errors are translated by their codes', async () => {
  const page = await open();
  await page.evaluate(
    async (data) => {
      await stage.survey({data});
      const labels = {
        'origin-left-out': '{count} Punkte bei 0, 0 wurden ausgelassen',
        fromLine: '{text} (ab Zeile {line}).',
        'cut-short': ({line}) => `Die Datei bricht in Zeile ${line} ab.`,
        keepOrigin: 'Behalten',
      };
      map.addControl(new lib.SurveyControl({surface, labels, collapsed: false}));
    },
    String(misreadFile('no-fix-rows.csv')),
  );
  expect(await page.getByLabel('Warnings').textContent()).toBe(
    '18 Punkte bei 0, 0 wurden ausgelassen (ab Zeile 3). Behalten…',
  );
  await dropFile(page, 'a.xml', '<LandXML>\n<Surface>');
  await expect.poll(() => page.getByRole('alert').first().textContent()).toBe('Die Datei bricht in Zeile 2 ab.');
});
