import {afterAll, beforeAll, expect, onTestFinished} from 'vitest';
import {launchChromium} from '../../scripts/chromium.js';
import {serve} from './browser.js';
import {corpusPath, pathOf} from './files.js';

/** The script-tag bundle beside OpenLayers' full build, with the page's own helpers from inPage.js. */
export const STAGE = `<!doctype html><html lang="en"><title>Stage</title><meta name="viewport" content="width=device-width">
<link rel="icon" href="data:,"><link rel="stylesheet" href="/dist/style.css"><link rel="stylesheet" href="/node_modules/ol/ol.css">
<body><main></main><script src="/node_modules/ol/dist/ol.js"></script><script src="/dist/ol-cartograph.js"></script>
<script src="/node_modules/proj4/dist/proj4.js"></script><script src="/test/support/inPage.js"></script>`;

export function stageRoutes(more = {}) {
  const stage = (request, response) => {
    const policy = new URL(request.url, 'http://localhost').searchParams.get('policy');
    response
      .writeHead(200, {'Content-Type': 'text/html', ...(policy && {'Content-Security-Policy': policy})})
      .end(STAGE);
  };
  return {...more, '/stage': stage, '/corpus/': corpusPath(''), '/any/path/': pathOf('build/demo'), '/': pathOf('')};
}

/** Starts Chromium for a test file. Returns a way to open a page, which fails its test at any error that it logs. */
export function useStage(routes) {
  let browser, server;
  beforeAll(async () => {
    [browser, server] = await Promise.all([launchChromium(), serve(stageRoutes(routes))]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });
  return async ({path = '/stage', expected = /^$/, ...options} = {}) => {
    const page = await browser.newPage({viewport: {width: 900, height: 700}, ...options});
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on(
      'request',
      (request) =>
        /^(blob|data):/.test(request.url()) || request.url().startsWith(server.url) || errors.push(request.url()),
    );
    page.setDefaultTimeout(90_000);
    onTestFinished(async () => {
      await page.close();
      expect(errors.filter((error) => !expected.test(error))).toEqual([]);
    });
    await page.goto(server.url + path);
    return page;
  };
}

/** Clicks a button, and returns the file that it saves. */
export async function saved(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', {name, exact: true}).click(),
  ]);
  return Buffer.concat(await (await download.createReadStream()).toArray());
}

export async function drag(page, [x, y], [endX, endY]) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(endX, endY, {steps: 6});
  await page.mouse.up();
}
