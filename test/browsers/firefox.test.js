/* global ol, lib, stage, map, surface, contours, tools */
// The main paths, in a second engine.
import {afterAll, beforeAll, describe, expect, onTestFinished, test} from 'vitest';
import {ensureFirefox, launchFirefox} from '../../scripts/firefox.js';
import {serve} from '../support/browser.js';
import {LOOK_VIEWPORT, LOOKS, showLook} from '../support/looks.js';
import {stageRoutes} from '../support/pages.js';
import {differingShare, referenceImage, TOLERATED_SHARE} from '../support/pictures.js';
import {cellAt, pyramid, withGamma} from '../support/pyramids.js';
import {landXml, landXmlSurface} from '../support/surveyFiles.js';

const steps = (x, y, cell) => 1000 + 77.125 * Math.floor(x / cell / 40);
const hasFirefox = !!ensureFirefox();
if (!hasFirefox) console.log('Skipping the tests in Firefox, which is not on PATH or in FIREFOX_BIN.');

describe.runIf(hasFirefox || process.env.CI)('in Firefox', () => {
  let browser, server;
  beforeAll(async () => {
    [browser, server] = await Promise.all([
      launchFirefox(),
      serve(stageRoutes({'/tiles/': pyramid(steps, {convert: withGamma})})),
    ]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function open({path = '/stage', viewport = {width: 900, height: 700}, expected = /^$/} = {}) {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => ['error', 'warn'].includes(message.type()) && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(errors.filter((error) => !expected.test(error))).toEqual([]);
    });
    await page.setViewport(viewport);
    await page.goto(server.url + path);
    return page;
  }

  test.each(Object.keys(LOOKS))('%s looks as it does in Chromium', async (name) => {
    const page = await open({viewport: LOOK_VIEWPORT});
    await page.evaluate(showLook, LOOKS[name]);
    const share = differingShare(Buffer.from(await page.screenshot()), referenceImage(name));
    expect(share).toBeLessThan(TOLERATED_SHARE);
  });

  test.each([
    ['a Blob worker', 'worker-src blob:', undefined, /^$/],
    ['worker.js', "worker-src 'self'", '/dist/worker.js', /^$/],
    ['the main thread', "worker-src 'none'", undefined, /did not start|Content-Security-Policy/],
  ])('under a strict policy, LandXML is contoured and exported by %s', async (_, rule, worker, expected) => {
    const policy = encodeURIComponent(`default-src 'self'; img-src data:; ${rule}`);
    const page = await open({path: `/stage?policy=${policy}`, expected});
    const result = await page.evaluate(
      async (text, worker) => {
        await stage.survey({data: new File([text], 'site.xml'), worker}, {levels: [12, 14]});
        const file = JSON.parse(await (await contours.getSource().exportAs('geojson')).text());
        surface.on('error', () => {});
        const shown = await surface.load({data: 'v 0 0 0\nf 1 2 9\n'});
        const exported = file.features.map(({properties}) => properties.level);
        return {levels: stage.levels(), exported, shown, isFormatError: surface.getError() instanceof lib.FormatError};
      },
      landXml(landXmlSurface()),
      worker,
    );
    expect(result).toEqual({levels: [12, 14], exported: [12, 14], shown: false, isFormatError: true});
  });

  test.each(['url', 'ImageTile', 'XYZ'])('tiles that claim a gamma give exact heights, through %s', async (kind) => {
    const page = await open({viewport: {width: 400, height: 300}});
    const places = [-150.5, -20.5, 60.5, 140.5].map((column) => [column * cellAt(12), 0]);
    const result = await page.evaluate(
      async (kind, places) => {
        const source = ol.source[kind] && new ol.source[kind]({url: '/tiles/{z}/{x}/{y}.png', maxZoom: 12});
        await stage.terrain(source && {source, encoding: 'terrarium'});
        return {
          heights: places.map((place) => surface.getReading(place).elevation),
          hasLines: stage.lines().length > 5,
        };
      },
      kind,
      places,
    );
    expect(result).toEqual({
      heights: places.map((place) => expect.closeTo(steps(...place, cellAt(12)), 6)),
      hasLines: true,
    });
  });

  test('a canvas, an SVG and a loading <img> are traced', async () => {
    const page = await open();
    const areas = await page.evaluate(async () => {
      const context = Object.assign(document.createElement('canvas'), {width: 60, height: 60}).getContext('2d');
      context.fillRect(10, 10, 40, 20);
      const svg = (size) =>
        new Blob([
          `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 60 60"><path d="M10 10h40v20h-40z"/></svg>`,
        ]);
      const images = [
        context.canvas,
        svg('width="60" height="60"'),
        svg(''),
        Object.assign(new Image(), {src: context.canvas.toDataURL()}),
      ];
      const sources = images.map((image) => new lib.TracedSource({image, extent: [0, 0, 600, 600]}));
      await Promise.all(sources.map((source) => source.ready()));
      await stage.settle(
        stage.map(
          sources.map((source) => new ol.layer.Vector({source})),
          {center: [300, 300], resolution: 1},
        ),
      );
      return sources.map((source) => source.getFeatures()[0].getGeometry().getArea() / 80_000);
    });
    expect(areas).toEqual(Array(4).fill(expect.closeTo(1, 1)));
  });

  test('the toolbar reads the ground, draws a section and orbits, by pointer and keyboard', async () => {
    const page = await open();
    await page.evaluate(async () => {
      await stage.survey();
      const toolbar = new lib.Toolbar({surface});
      map.addControl(toolbar);
      window.tools = toolbar.getControls();
    });
    await page.mouse.move(600, 200);
    const elevation = await page.evaluate(() => surface.getReading(map.getCoordinateFromPixel([600, 200])).elevation);
    await expect
      .poll(() => page.$eval('.cartograph-reading', ({textContent}) => textContent))
      .toBe(`${elevation.toFixed(2)} m`);

    await page.click('button[aria-label=Section]');
    await page.click('.cartograph-section-panel .cartograph-action');
    await page.waitForSelector('.cartograph-chart canvas');
    await page.keyboard.press('Escape');

    await page.click('button[aria-label=Perspective]');
    const heading = () =>
      page.evaluate(async () => {
        await tools.perspective.toPng();
        const [dx, dy] = tools.perspective
          .getLookAt()
          .map((value, axis) => value - tools.perspective.getViewpoint()[axis]);
        return (Math.atan2(dx, dy) * 180) / Math.PI;
      });
    const start = await heading();
    const {x, y} = await (await page.$('.cartograph-view')).boundingBox();
    await page.mouse.move(x + 100, y + 100);
    await page.mouse.down();
    await page.mouse.move(x + 200, y + 100, {steps: 5});
    await page.mouse.up();
    await page.keyboard.press('ArrowLeft');
    expect(await heading()).toBeCloseTo(start + 46);
  });
});
