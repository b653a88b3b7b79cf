import {afterAll, beforeAll, expect, onTestFinished} from 'vitest';
import {launchChromium} from '../../scripts/chromium.js';
import {serve} from './browser.js';
import {stageRoutes} from './pages.js';

/** Starts Chromium for a test file. Returns a way to open a page, which fails its test at any error or warning that it logs, but for those that are `expected`. */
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
    page.on('console', (message) => {
      // Chromium warns of the tests' own reading of canvases.
      const isWarning = message.type() === 'warning' && !/willReadFrequently/.test(message.text());
      if (isWarning || message.type() === 'error') errors.push(message.text());
    });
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
    if (process.env.SLOW_PAGES) await slowDown(page);
    await page.goto(server.url + path);
    return page;
  };
}

/** Makes a page a bad day's machine: a slow processor, a clock that ends every slice of work, and late workers. */
async function slowDown(page) {
  await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', {rate: 3});
  await page.addInitScript(() => {
    const now = performance.now.bind(performance);
    let lost = 0;
    performance.now = () => now() + (lost += 10);
    const {postMessage} = Worker.prototype;
    Worker.prototype.postMessage = function (message, transfer) {
      const copy = structuredClone(message, Array.isArray(transfer) ? {transfer} : transfer);
      setTimeout(() => postMessage.call(this, copy), 60);
    };
  });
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
