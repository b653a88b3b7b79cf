/* global lib, stage, map, surface */
import {expect, test} from 'vitest';
import {hasGdal, runGdal} from '../support/gdal.js';
import {lasFile} from '../support/lasFiles.js';
import {esriGrid, hills, lattice} from '../support/opening.js';
import {useStage} from '../support/stage.js';
import {workbook} from '../support/workbooks.js';

const open = useStage();
const ramp = (x) => x - 499_990;

async function pick(files, input = {}) {
  const page = await open();
  await page.evaluate(async (input) => {
    const surface = (window.surface = new lib.SurfaceSource(input));
    surface.on('error', () => {});
    stage.map([new lib.ContourLayer({surface})]);
    map.addControl(new lib.SurveyControl({surface, collapsed: false}));
  }, input);
  const list = Object.entries(files).map(([name, data]) => ({name, mimeType: '', buffer: Buffer.from(data)}));
  await page.setInputFiles('input[type=file]', list);
  return page;
}

const heightsOf = (page) => expect.poll(() => page.evaluate(() => surface.getTin()?.elevationRange));

test('classes can be chosen, and given back', async () => {
  const page = await pick({
    'a.las': lasFile([...lattice(5, ramp), ...lattice(2, () => 40, [500_001.5, 6_700_001.5], 6)]),
  });
  await heightsOf(page).toEqual([10, 14]);
  await page.getByText('Classes').click();
  expect(await page.getByText('2 Ground (25)').getByRole('checkbox').isChecked()).toBe(true);
  await page.getByLabel('6 Building').check();
  await heightsOf(page).toEqual([10, 40]);
  await page.getByRole('button', {name: 'Automatic'}).click();
  await heightsOf(page).toEqual([10, 14]);
});

test('thinning is stated, and leads to its field', async () => {
  const page = await pick({'a.las': lasFile(lattice(50, hills))}, {maxPoints: 500});
  await page.getByText(/Thinned 2,500 points to \d+\. The surface is within [\d.]+ m/).waitFor();
  await page.getByRole('button', {name: 'Most points…'}).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('9000\n');
  await page.getByText(/^2,500 points/).waitFor();
});

test('a sheet can be chosen', async () => {
  const sheet = (height) => [['x', 'y', 'z'], ...lattice(3, height)];
  const page = await pick({'a.xlsx': workbook({Ground: sheet(ramp), Rock: sheet((x) => ramp(x) - 5)})});
  await heightsOf(page).toEqual([10, 12]);
  await page.getByRole('combobox', {name: 'Sheet'}).selectOption('Rock');
  await heightsOf(page).toEqual([5, 7]);
});

test.skipIf(!hasGdal)('a band can be chosen', async () => {
  const files = runGdal(
    {'in.asc': esriGrid(ramp)},
    'gdal_translate -ot Float32 -b 1 -b 1 -scale_2 0 1 0 2 in.asc a.tif',
  );
  const page = await pick({'a.tif': files['a.tif']});
  await heightsOf(page).toEqual([11, 33]);
  await page.getByRole('combobox', {name: 'Band'}).selectOption('2');
  await heightsOf(page).toEqual([22, 66]);
});

test.skipIf(!hasGdal)("a shapefile's parts are picked together, and its field can be chosen", async () => {
  const rows = lattice(3, ramp).map((point) => `${point},3`);
  const parts = runGdal(
    {'in.csv': `e,n,top,other\n${rows.join('\n')}\n`},
    'ogr2ogr -oo X_POSSIBLE_NAMES=e -oo Y_POSSIBLE_NAMES=n a.shp in.csv',
  );
  delete parts['in.csv'];
  const page = await pick(parts);
  await page.getByRole('button', {name: 'Height from…'}).click();
  await page.getByRole('combobox', {name: 'Height from'}).selectOption('top');
  await heightsOf(page).toEqual([10, 12]);
});
