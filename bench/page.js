/* global stage */
import {execFileSync} from 'node:child_process';
import {launchChromium} from '../scripts/chromium.js';
import {serve} from '../test/support/browser.js';
import {stageRoutes} from '../test/support/pages.js';

/**
 * Runs the parts of a suite that are named on the command line, or all, with Chromium.
 * @param files The text to serve at each path, or a request handler.
 * @param parts Each is given `inPage`.
 */
export async function runInChromium(files, parts) {
  const server = await serve(
    stageRoutes(
      Object.fromEntries(
        Object.entries(files).map(([name, text]) => [
          name,
          typeof text === 'function' ? text : (_, response) => response.end(text),
        ]),
      ),
    ),
  );
  const browser = await launchChromium();

  /** Runs a function in a new page of 1280 × 800, which has three more helpers, and `measureMemory`. */
  async function inPage(action, argument) {
    const page = await browser.newPage({viewport: {width: 1280, height: 800}});
    await page.goto(`${server.url}/stage`);
    await page.exposeFunction('measureMemory', () => memoryOf(browser, page));
    await page.evaluate(() => {
      let longest = 0;
      new PerformanceObserver((list) =>
        list.getEntries().forEach(({duration}) => (longest = Math.max(longest, duration))),
      ).observe({type: 'longtask'});
      // The browser reports only tasks over 50 ms, and a little late.
      stage.longestTask = () => new Promise((resolve) => setTimeout(() => (resolve(longest), (longest = 0)), 300));
      // Reading a pixel back makes the canvas do the drawing that it has put off.
      stage.flush = (shown) => {
        for (const canvas of shown.getViewport().querySelectorAll('canvas'))
          canvas.getContext('2d').getImageData(0, 0, 1, 1);
      };
      stage.frameTime = (shown) => {
        const start = performance.now();
        shown.renderSync();
        stage.flush(shown);
        return performance.now() - start;
      };
    });
    const result = await page.evaluate(action, argument);
    await page.close();
    return result;
  }

  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name](inPage);
  await browser.close();
  server.close();
}

/** The megabytes of a page's objects and arrays after a collection, and of its whole process, with its workers. */
async function memoryOf(browser, page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const {usedSize, backingStorageSize} = await session.send('Runtime.getHeapUsage');
  const {processInfo} = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const ids = processInfo.filter(({type}) => type === 'renderer').map(({id}) => id);
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], {encoding: 'utf8'}).split('\n').map(Number);
  return {heap: (usedSize + backingStorageSize) / 1e6, process: Math.max(...sizes) / 1e3};
}
