/* global ol, olpmtiles, lib, stage, map, surface, contours, errors */
// How a terrain's tiles are fetched and read. terrain.test.js has what is drawn from them.
import {describe, expect, test} from 'vitest';
import {hasGdal, runGdal} from '../support/gdal.js';
import {cellAt, pmtilesOf, pyramid, rangedFile, withGamma} from '../support/pyramids.js';
import {range} from '../support/random.js';
import {useStage} from '../support/stage.js';

let tiles;
const openStage = useStage({'/tiles/': (...parts) => tiles(...parts)});
const open = (handler, expected) => {
  tiles = handler;
  return openStage({viewport: {width: 600, height: 500}, expected});
};

const NOT_LOADED = /Failed to load resource/;
const plane = (x, y) => 1000 + x / 50 + y / 100;
/** Every channel varies, and either encoding holds each height exactly. */
const rough = (x, y, cell) => 0.5 * ((Math.floor(x / cell) * 7919 + Math.floor(y / cell) * 104_729) % 9000);
const centresOf = (cell) => range(200, (i) => [(((i * 37) % 500) - 249.5) * cell, (((i * 53) % 400) - 199.5) * cell]);
const heightsAt = (page, places) =>
  page.evaluate((places) => places.map((place) => surface.getReading(place)?.elevation), places);
const expectHeights = async (page, heightAt, cell = cellAt(12), digits = 4) => {
  const places = centresOf(cell);
  expect(await heightsAt(page, places)).toEqual(
    places.map((place) => expect.closeTo(heightAt(...place, cell), digits)),
  );
};
const levelsAskedFor = () => [...new Set(tiles.requests.map((name) => Number(name.split('/')[0])))];
const isBad = (z, x, y) => z === 12 && x === 2048 && y === 2047;

describe('tiles at a URL', () => {
  test.each([
    ['terrarium', 256, 12],
    ['mapbox', 256, 12],
    ['mapbox', 512, 11],
    ['terrarium', 512, 11],
  ])('%s tiles of %i pixels give exact heights, though they claim a gamma', async (encoding, size, z) => {
    const page = await open(pyramid(rough, {encoding, size, convert: withGamma}));
    await page.evaluate((encoding) => stage.terrain({encoding}, undefined, {visible: false}).then(() => {}), encoding);
    await expectHeights(page, rough);
    const others = tiles.requests.filter((name) => !name.startsWith(`${z}/`));
    expect(others.length, 'requests before the size was known').toBeLessThanOrEqual(size === 256 ? 0 : 4);
    expect(await page.evaluate(() => errors)).toEqual([]);
  });

  test.runIf(hasGdal || process.env.CI)('so do WebP tiles', async () => {
    const convert = (png) => runGdal({'a.png': png}, 'gdal_translate -q -co LOSSLESS=YES a.png a.webp')['a.webp'];
    const page = await open(pyramid(rough, {size: 512, convert}));
    await page.evaluate(() => stage.terrain({tileSize: 512}, undefined, {visible: false}).then(() => {}));
    await expectHeights(page, rough);
    expect(levelsAskedFor()).toEqual([11]);
  });

  test('a function decodes them, rows may count from the south, and headers are sent', async () => {
    const inner = pyramid(plane);
    const page = await open((request, response) => {
      const [z, x, y] = request.url.match(/\d+/g).map(Number);
      if (request.headers.key !== 'open') response.writeHead(401).end();
      else inner({url: `${z}/${x}/${2 ** z - 1 - y}`}, response);
    });
    const unit = await page.evaluate(async () => {
      const encoding = (red, green, blue) => 2 * (256 * red + green + blue / 256 - 32768);
      await stage.terrain({
        url: '/tiles/{z}/{x}/{-y}',
        encoding,
        heightUnit: 'foot',
        fetchOptions: {headers: {key: 'open'}},
      });
      return surface.getHeightUnit();
    });
    expect(unit).toBe('foot');
    await expectHeights(page, (x, y) => 2 * plane(x, y), cellAt(12), 1);
  });

  test.each([
    ['mapbox', 'terrarium'],
    ['terrarium', 'mapbox'],
  ])('%s tiles read as %s get one warning that names the right encoding', async (other, encoding) => {
    const page = await open(pyramid(plane, {encoding: other}), /cannot be ground/);
    const warnings = [];
    page.on('console', (message) => /cannot be ground/.test(message.text()) && warnings.push(message.text()));
    const notices = await page.evaluate(
      (encoding) => stage.terrain({encoding}).then(() => surface.getNotices()),
      encoding,
    );
    expect(notices).toMatchObject([{code: 'absurd-heights', values: {encoding, other}}]);
    expect(warnings).toEqual([expect.stringContaining(`may need the encoding '${other}'`)]);
  });

  test('bad options are refused, by name', async () => {
    const page = await open(pyramid(plane));
    const messages = await page.evaluate(() => {
      const good = {url: '/{z}/{x}/{y}', encoding: 'mapbox'};
      const source = new ol.source.XYZ();
      const bad = [
        undefined,
        {...good, source},
        {...good, url: 'dem.tif'},
        {url: good.url},
        {...good, encoding: 'rgb'},
        {...good, maxZoom: '14'},
        {...good, minZoom: 16},
        {...good, encoding: () => {}},
        {...good, projection: 'EPSG:4326'},
        {...good, extent: [5, 45, 6, 46]},
        {...good, extent: [5, 0, 1, 1]},
        {...good, elevationRange: [0]},
        {...good, heightUnit: 'cubit'},
        {source: new ol.source.Vector()},
        {source: new ol.source.VectorTile({})},
        {source, maxZoom: 5},
      ];
      return bad.map((options) => stage.thrown(() => new lib.TerrainSource(options)));
    });
    const causes = [
      /either url or source/,
      /either url/,
      /template.*dem\.tif.*GeoTIFF/,
      /need an encoding/,
      /^encoding/,
      /^maxZoom.*'14'/,
      /^minZoom/,
      /^encoding must return/,
      /^projection/,
      /^extent.*degrees/,
      /^extent must go from least/,
      /^elevationRange/,
      /^heightUnit/,
      /^source/,
      /^source/,
      /^maxZoom goes with url/,
    ];
    expect(messages).toEqual(causes.map((cause) => expect.stringMatching(cause)));
  });
});

describe('fetching', () => {
  test.each([
    {zoom: 12, center: [0, 0]},
    {zoom: 9.55, center: [123_456, -65_432]},
    {zoom: 7.4, center: [-3e6, 9e6], rotation: 0.6},
    {zoom: 15, center: [5000, 5000]},
  ])('both layers together ask once for what a tile layer does, and at most one ring more: %j', async (view) => {
    const page = await open(pyramid(() => 5));
    await page.evaluate(async (view) => {
      const source = new ol.source.ImageTile({url: '/tiles/{z}/{x}/{y}.png', maxZoom: 12});
      const plain = stage.map([new ol.layer.Tile({source})], view);
      await stage.settle();
      plain.getTargetElement().remove();
    }, view);
    const theirs = tiles.requests.splice(0).map((name) => name.split('/').map(Number));
    await page.evaluate((view) => stage.terrain({}, view).then(() => {}), view);
    expect(new Set(tiles.requests).size).toBe(tiles.requests.length);
    const ring = new Set(
      theirs.flatMap(([z, x, y]) => range(9, (i) => `${z}/${x - 1 + (i % 3)}/${y - 1 + Math.floor(i / 3)}`)),
    );
    const beyond = tiles.requests.filter((name) => !ring.has(name));
    // OpenLayers skips the corners of a turned view's extent.
    expect(beyond.length).toBeLessThanOrEqual(view.rotation ? 4 : 0);
    expect(tiles.requests.length).toBeLessThanOrEqual(ring.size);
    expect(await page.evaluate(() => stage.idleFrames())).toBe(0);
  });

  test('what is no longer needed is cancelled, when the view moves and when the layers go', async () => {
    const page = await open(pyramid(plane, {fault: (z) => z === 12 && 'hung'}));
    await page.evaluate(() => void stage.terrain());
    await expect.poll(() => tiles.requests.length).toBe(4);
    await page.evaluate(async () => {
      map.getView().setZoom(8);
      await stage.settle();
    });
    await expect.poll(() => tiles.cancelled.toSorted()).toEqual(tiles.requests.slice(0, 4).sort());
    await page.evaluate(() => map.getView().setZoom(12));
    const hung = () => tiles.requests.filter((name) => name.startsWith('12/')).length;
    await expect.poll(hung).toBeGreaterThan(4);
    await page.evaluate(() => map.setLayers([]));
    await expect.poll(() => hung() - tiles.cancelled.length).toBe(0);
    expect(await page.evaluate(() => errors)).toEqual([]);
  });

  test.each([
    [undefined, false],
    [20, true],
    [0, true],
  ])('with a cacheSize of %s, coming back fetches again: %s', async (cacheSize, fetchesAgain) => {
    const page = await open(pyramid(() => 5));
    const kept = await page.evaluate(async (cacheSize) => {
      await stage.terrain({cacheSize});
      const kept = [];
      for (const x of [1e5, 2e5, 0]) {
        map.getView().setCenter([x, 0]);
        await stage.settle();
        kept.push(!!surface.getReading([0, 0]));
      }
      return kept.slice(1);
    }, cacheSize);
    expect(kept).toEqual([!fetchesAgain, true]);
    expect(tiles.requests.filter((name) => name === '12/2048/2048')).toHaveLength(fetchesAgain ? 2 : 1);
  });

  test('a view that is too far out for the coarsest level fetches nothing, and says so', async () => {
    const page = await open(pyramid(plane), /too many tiles/);
    const codes = await page.evaluate(async () => {
      await stage.terrain({minZoom: 11}, {center: [0, 0], zoom: 4});
      return surface.getNotices().map(({code}) => code);
    });
    expect({codes, requests: tiles.requests}).toEqual({codes: ['too-far-out'], requests: []});
  });

  test('the rest is drawn while one tile is awaited', async () => {
    const page = await open(pyramid(plane, {fault: (...tile) => isBad(...tile) && 'hung'}));
    await page.evaluate(() => void stage.terrain({timeout: 1e6}));
    await page.waitForFunction(() => stage.lines().length && stage.colourAt([-3000, -3000])[0] < 250);
    expect(await page.evaluate(() => contours.getSource().loading)).toBe(true);
  });
});

describe('faults', () => {
  const LINES = {interval: 50, smooth: false};
  const expectPlane = (lines) => {
    expect(lines.length).toBeGreaterThan(10);
    expect(new Set(lines.map(({level}) => level)).size, 'one line for each level').toBe(lines.length);
    for (const {level, points} of lines) for (const point of points) expect(plane(...point)).toBeCloseTo(level, 1);
  };

  test.each([
    ['slow', []],
    ['missing', []],
    ['refused', [/2048\/2047\.png: the server answered 503/]],
    ['corrupt', [/2048\/2047\.png: it is not an image/]],
    ['hung', [/2048\/2047\.png: there was no answer for 4 s/]],
  ])('a %s tile leaves no cliff, and rendercomplete fires', async (fault, messages) => {
    const page = await open(pyramid(plane, {fault: (...tile) => isBad(...tile) && fault}), NOT_LOADED);
    const result = await page.evaluate(
      async ([options, timeout]) => {
        await stage.terrain({timeout}, undefined, options);
        return {
          errors,
          lines: stage.lines(),
          greys: [
            [3000, 3000],
            [-3000, 3000],
          ].map((place) => (contours.setVisible(false), map.renderSync(), stage.colourAt(place)[1])),
        };
      },
      [LINES, fault === 'hung' ? 4000 : undefined],
    );
    expect(result.errors).toEqual(messages.map((message) => expect.stringMatching(message)));
    expectPlane(result.lines);
    expect(Math.abs(result.greys[0] - result.greys[1])).toBeLessThanOrEqual(1);
    expect(levelsAskedFor()).toEqual(fault === 'slow' ? [12] : [12, 11]);
  });

  test('with no parent, a missing tile is a hole, as transparent cells are', async () => {
    const holed = (x, y) => (Math.hypot(x + 4000, y + 4000) < 1000 ? NaN : plane(x, y));
    const page = await open(pyramid(holed, {fault: (...tile) => isBad(...tile) && 'missing'}), NOT_LOADED);
    const places = [
      [3000, 3000],
      [-4000, -4000],
    ];
    const {lines, colours} = await page.evaluate(
      async ([options, places]) => {
        await stage.terrain({minZoom: 12}, undefined, options);
        return {lines: stage.lines(), colours: places.map((place) => stage.colourAt(place))};
      },
      [LINES, places],
    );
    expect(await heightsAt(page, places)).toEqual([undefined, undefined]);
    expect(colours.flat()).toEqual(Array(6).fill(255));
    for (const {level, points} of lines) for (const point of points) expect(plane(...point)).toBeCloseTo(level, 1);
  });

  test('many failures fire error once, and retry asks for those tiles alone', async () => {
    const page = await open(pyramid(rough, {fault: (z, x) => z === 12 && x >= 2048 && 'refused'}), NOT_LOADED);
    const state = () =>
      page.evaluate(() => ({
        errors: errors.length,
        code: surface.getErrorNotice()?.code,
        notices: surface.getNotices(),
      }));
    const retry = () => page.evaluate(() => (surface.retry(), stage.settle()));
    await page.evaluate(() => stage.terrain({}, undefined, {visible: false}).then(() => {}));
    const failed = tiles.requests.filter((name) => /^12\/20(48|49)/.test(name));
    expect(await state()).toMatchObject({
      errors: 1,
      code: 'download-failed',
      notices: [{code: 'failed-tiles', count: failed.length}],
    });
    await retry();
    expect(await state()).toMatchObject({errors: 2});

    const before = await page.evaluate(() => stage.digest());
    tiles.fault = undefined;
    tiles.requests.length = 0;
    await retry();
    expect(await state()).toEqual({errors: 2, code: undefined, notices: []});
    expect(tiles.requests.sort()).toEqual(failed.sort());
    await expectHeights(page, rough);
    expect(await page.evaluate(() => stage.digest())).not.toBe(before);
  });

  test.each([
    ['missing', /neither it nor any other tile was found/],
    ['hung', /no answer/],
    ['refused', /503/],
  ])('a server at which every tile is %s gives one error', async (fault, message) => {
    const page = await open(
      pyramid(() => 0, {fault: () => fault}),
      NOT_LOADED,
    );
    const timeout = fault === 'hung' ? 500 : undefined;
    const messages = await page.evaluate((timeout) => stage.terrain({timeout}).then(() => errors), timeout);
    expect(messages).toEqual([expect.stringMatching(message)]);
  });

  test('tiles of a size that cannot be right are refused', async () => {
    const page = await open(pyramid(plane, {size: 260}));
    const messages = await page.evaluate(() => stage.terrain({minZoom: 12}).then(() => errors));
    expect(messages).toEqual([expect.stringMatching(/260 by 260 pixels, where 256 by 256.*gutter/)]);
  });

  test('refresh reads every tile again', async () => {
    const page = await open(pyramid(plane));
    await page.evaluate(() => stage.terrain({}, undefined, {interval: 100}).then(() => {}));
    tiles = pyramid((x, y) => plane(x, y) + 2000);
    const levels = await page.evaluate(() => (surface.refresh(), stage.settle().then(() => stage.levels())));
    expect(Math.min(...levels)).toBeGreaterThan(2000);
  });
});

describe('sources of OpenLayers', () => {
  test.each(['ImageTile', 'XYZ'])('%s gives exact heights and its credit, and follows a new URL', async (kind) => {
    const inner = pyramid(rough, {size: 512, convert: withGamma});
    const page = await open(
      (request, response) => (/key=new/.test(request.url) ? inner(request, response) : response.writeHead(403).end()),
      NOT_LOADED,
    );
    const messages = await page.evaluate(async (kind) => {
      const source = new ol.source[kind]({
        url: '/tiles/{z}/{x}/{y}?key=old',
        maxZoom: 12,
        minZoom: 10,
        attributions: 'Surveyed by us',
      });
      await stage.terrain({source, encoding: 'terrarium'}, undefined, {visible: false});
      source.setUrl('/tiles/{z}/{x}/{y}?key=new');
      await stage.settle();
      return {errors, now: surface.getError()};
    }, kind);
    expect(messages).toEqual({errors: [expect.stringMatching(/Could not load the tile 12\//)], now: undefined});
    await expectHeights(page, rough);
    await page.getByText('Surveyed by us').waitFor({state: 'attached'});
  });

  test('a PMTiles archive works through ol-pmtiles, with a parent for the tile that it lacks', async () => {
    const addresses = [11, 12].flatMap((z) =>
      range(4, (i) => [z, 2 ** (z - 1) - 1 + (i % 2), 2 ** (z - 1) - 1 + (i >> 1)]),
    );
    const page = await open(
      rangedFile(
        pmtilesOf(
          plane,
          addresses.filter((tile) => !isBad(...tile)),
        ),
      ),
    );
    const messages = await page.evaluate(async () => {
      await stage.script('/node_modules/ol-pmtiles/dist/olpmtiles.js');
      await stage.terrain({
        source: new olpmtiles.PMTilesRasterSource({url: '/tiles/a.pmtiles'}),
        encoding: 'terrarium',
      });
      return errors;
    });
    expect(messages).toEqual([]);
    await expectHeights(page, plane, cellAt(12), 2);
  });

  test('a DataTile source may give plain heights, with a gutter', async () => {
    const page = await open(pyramid(plane));
    await page.evaluate(async (cell) => {
      const loader = (z, x, y) =>
        Float32Array.from({length: 260 * 260}, (_, i) => {
          const east = ((x - 2048) * 256 + (i % 260) - 1.5) * cell;
          return 1000 + east / 50 - (((y - 2048) * 256 + Math.floor(i / 260) - 1.5) * cell) / 100;
        });
      await stage.terrain({source: new ol.source.DataTile({loader, gutter: 2, maxZoom: 12})});
    }, cellAt(12));
    await expectHeights(page, plane, cellAt(12), 3);
  });

  test('images with no encoding, and a source that is never ready, give an error each', async () => {
    const page = await open(pyramid(plane));
    const messages = await page.evaluate(async () => {
      const sources = [new ol.source.ImageTile({url: '/tiles/{z}/{x}/{y}', minZoom: 12}), new ol.source.ImageTile()];
      const first = await stage.terrain({source: sources[0]});
      const second = await stage.terrain({source: sources[1], encoding: 'terrarium', timeout: 200});
      return [...first.errors, ...second.errors, surface.getState()];
    });
    expect(messages).toEqual([
      expect.stringMatching(/give the encoding/),
      expect.stringMatching(/not ready after 0.2 s/),
      'error',
    ]);
  });
});
