/* global lib, stage, surface, contours, VueReactivity */
import {readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {pathOf} from '../support/files.js';
import {useStage} from '../support/stage.js';

const script = (text) => (_, response) => response.writeHead(200, {'Content-Type': 'text/javascript'}).end(text);
const open = useStage({
  '/empty.js': script(''),
  '/outdated.js': script('postMessage({})'),
  '/alone/worker.js': (request, response) => script(readFileSync(pathOf('dist/worker.js')))(request, response),
});

const LEVELS = [1000, 1500, 2000];
const drawCanoe = (page, worker) =>
  page.evaluate(async (worker) => {
    await stage.survey({url: stage.CANOE, worker}, {interval: 500});
    return stage.levels();
  }, worker);

test.each([
  ['never answers', '/empty.js', /no answer in 5 seconds/],
  ['is from another version', '/outdated.js', /not the worker.js of this version/],
  ['is missing', '/missing.js', /missing/],
])('if the worker %s, the main thread takes over with a warning', async (_, worker, warning) => {
  const page = await open({expected: /404|did not start/});
  const warned = page.waitForEvent('console', (message) => warning.test(message.text()));
  expect(await drawCanoe(page, worker)).toEqual(LEVELS);
  expect((await warned).text()).toContain(worker);
  await expect.poll(() => page.workers()).toHaveLength(0);
});

test.each([
  ['from a Blob', undefined, []],
  ['from a copy of worker.js', '/alone/worker.js', ['/alone/worker.js']],
  ['on the main thread', false, []],
])('the script-tag bundle needs no other script to work %s', async (_, worker, expected) => {
  const page = await open();
  const scripts = [];
  page.on('request', (request) => request.url().endsWith('.js') && scripts.push(new URL(request.url()).pathname));
  expect(await drawCanoe(page, worker)).toEqual(LEVELS);
  expect(scripts).toEqual(expected);
});

describe.each([
  ['in the worker', undefined],
  ['on the main thread', false],
])('%s', (_, worker) => {
  test('an error keeps its class and its line', async () => {
    const page = await open();
    const errors = await page.evaluate(async (worker) => {
      const data = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n';
      const describe = (error) => ({
        isFormatError: error instanceof lib.FormatError,
        line: error.line,
        message: error.message,
      });
      const failureOf = (source) => {
        source.on('error', () => {});
        return source.ready().catch((error) => error);
      };
      const image = new ImageData(9, 9);
      const badOption = await failureOf(new lib.TracedSource({image, extent: [0, 0, 1, 1], tolerance: -1, worker}));
      return {
        loaded: describe(await failureOf(new lib.SurfaceSource({data, worker}))),
        direct: stage.thrown(() => lib.readSurfaces(data)),
        isRangeError: badOption instanceof RangeError,
      };
    }, worker);
    expect(errors.loaded).toEqual({isFormatError: true, line: 4, message: errors.direct});
    expect(errors.isRangeError).toBe(true);
  });

  test("options in Vue's proxies work as plain ones do", async () => {
    const page = await open();
    await page.addScriptTag({path: pathOf('node_modules/@vue/reactivity/dist/reactivity.global.prod.js')});
    const [plain, proxied] = await page.evaluate(async (worker) => {
      const results = [];
      for (const wrap of [(value) => value, VueReactivity.reactive]) {
        const anchor = {point: [0, 0], lonLat: [10, 60], rotation: 20};
        const breaklines = [
          [
            [10, 10, 30],
            [80, 80, 30],
          ],
        ];
        const inputs = [
          {tin: stage.tin((x) => x / 2), anchor},
          {data: 'x,y,z\n0,0,0\n90,0,0\n90,90,0\n0,90,0\n', breaklines, anchor},
        ];
        const pictures = [];
        for (const input of inputs) {
          await stage.survey(wrap({...input, worker}), wrap({levels: [10, 20]}));
          const panel = new lib.PerspectivePanel(wrap({viewpoint: [0, -99, 99], lookAt: [50, 50, 0], surface}));
          window.map.addControl(panel);
          const file = await contours.getSource().exportAs('geojson');
          pictures.push({
            levels: stage.levels(),
            map: stage.digest(),
            panel: await panel.toSvg(),
            file: await file.text(),
          });
        }
        results.push(pictures);
      }
      return results;
    }, worker);
    expect(plain.map(({levels}) => levels)).toEqual([
      [10, 20],
      [10, 20],
    ]);
    expect(proxied).toEqual(plain);
  });
});
