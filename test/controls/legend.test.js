/* global lib, stage, map, surface, contours, hillshade, axe */
import {expect, test} from 'vitest';
import {pathOf} from '../support/files.js';
import {useStage} from '../support/stage.js';

const open = useStage();

async function openLegend(contourOptions, labels) {
  const page = await open();
  await page.evaluate(
    async ([contourOptions, labels]) => {
      await stage.survey(undefined, contourOptions);
      map.addControl(new lib.LegendControl({contours, hillshade, labels}));
    },
    [contourOptions, labels],
  );
  return page;
}

async function linesOf(page) {
  await page.evaluate(() => stage.settle());
  return page.locator('.cartograph-legend-panel .cartograph-body :is(p, li)').allTextContents();
}

test('follows the interval in use, and its unit', async () => {
  const page = await openLegend();
  expect(await linesOf(page)).toEqual(['Contour interval 50 m', 'Every 50 m', 'Every 250 m']);
  await page.evaluate(() => map.getView().adjustZoom(-2));
  expect((await linesOf(page))[0]).toBe(
    `Contour interval ${await page.evaluate(() => contours.getSource().getInterval())} m`,
  );
  await page.evaluate(() => contours.setProperties({unit: 'foot', interval: 250}));
  expect(await linesOf(page)).toEqual(['Contour interval 250 ft', 'Every 250 ft', 'Every 1000 ft']);
  await page.evaluate(() => contours.setVisible(false));
  expect(await linesOf(page)).toEqual(['Nothing to explain']);
});

test("lists the bands in the colours of the layer's own style", async () => {
  const style = {
    'stroke-color': '#123456',
    'fill-color': ['case', ['<', ['get', 'lower'], 1500], '#00ff00', '#ff0000'],
  };
  const page = await openLegend({levels: [1000, 1500], bands: true, style});
  expect(await linesOf(page)).toEqual([
    'Contours, m',
    'Listed levels',
    'Bands, m',
    '1500 to 2404',
    '1000 to 1500',
    '695 to 1000',
  ]);
  const colours = await page
    .locator('.cartograph-swatch')
    .evaluateAll((swatches) => swatches.map(({style}) => style.borderTopColor || style.backgroundColor));
  expect(colours).toEqual(['rgb(18, 52, 86)', 'rgb(255, 0, 0)', 'rgb(0, 255, 0)', 'rgb(0, 255, 0)']);
});

test('explains each tint and the water, keeps labels as text, and passes axe', async () => {
  const page = await openLegend({visible: false}, {water: '<b>Vesi</b>'});
  const after = async (settings) => {
    await page.evaluate((settings) => hillshade.setProperties(settings), settings);
    return linesOf(page);
  };
  expect(
    await after({
      slopeClasses: [
        [5, 'yellow'],
        [20, 'red'],
      ],
    }),
  ).toEqual(['Slope, degrees', 'Over 20', '5 to 20']);
  expect(await after({tint: 'aspect'})).toEqual(['Slopes facing', 'North', 'East', 'South', 'West']);
  expect(
    await after({
      tint: 'elevation',
      colorStops: [
        [700, 'green'],
        [2000, 'white'],
      ],
      waterLevel: 750,
    }),
  ).toEqual(['Height, m', '2000', '700', '<b>Vesi</b>', 'Below 750 m']);
  await page.addScriptTag({path: pathOf('node_modules/axe-core/axe.min.js')});
  const {violations} = await page.evaluate(() => axe.run('.cartograph-legend-panel'));
  expect(violations.map(({id}) => id)).toEqual([]);
});

test('joins a toolbar only when asked', async () => {
  const page = await openLegend();
  const found = await page.evaluate(() =>
    [undefined, {}].map((legend) => {
      const toolbar = new lib.Toolbar({surface, legend});
      map.addControl(toolbar);
      return toolbar.getControls().legend instanceof lib.LegendControl;
    }),
  );
  expect(found).toEqual([false, true]);
});
