/* global ol, lib, stage, surface, contours, proj4 */
import {execFileSync} from 'node:child_process';
import {readFileSync} from 'node:fs';
import {gzipSync} from 'node:zlib';
import {describe, expect, test} from 'vitest';
import {corpusPath, hasCorpus, pathOf} from '../support/files.js';
import {hasGdal, readWithGdal, runGdal} from '../support/gdal.js';
import {lasFile} from '../support/lasFiles.js';
import {esriGrid, hills, lattice, plyFile, UTM_35_WKT} from '../support/opening.js';
import {useStage} from '../support/stage.js';
import {workbook} from '../support/workbooks.js';

const POINTS = lattice(20, hills);
const withCode = (wkt) => wkt.replace(/]$/, ',AUTHORITY["EPSG","25835"]]');
const NAD83_WKT =
  'GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
const tiff = (method) =>
  runGdal({'in.asc': esriGrid(hills)}, `gdal_translate -co COMPRESS=${method} in.asc a.tif`)['a.tif'];
const FILES = {
  'a.las': lasFile(POINTS),
  'packed.las.gz': gzipSync(lasFile(POINTS)),
  'a.ply': plyFile(POINTS, []),
  'a.xlsx': workbook({A: [['x', 'y', 'z'], ...POINTS]}),
  'a.asc': esriGrid(hills),
  ...(hasGdal && {'zstd.tif': tiff('ZSTD'), 'lerc.tif': tiff('LERC')}),
};
const MORE_FILES = {
  'a.prj': UTM_35_WKT,
  'coded.las': lasFile(POINTS, {wkt: withCode(UTM_35_WKT)}),
  'keys.las': lasFile(POINTS, {keys: {1024: 1, 3072: 25835}}),
  'odd.las': lasFile(POINTS, {wkt: UTM_35_WKT.replace('Transverse_Mercator', 'Made_Up')}),
  'large.las': lasFile(lattice(900, hills)),
  'degrees.asc': esriGrid((x, y) => 11_100 * (y - 60), {left: -100, bottom: 60, size: 0.001}),
  'degrees.prj': NAD83_WKT,
  'world.asc': esriGrid((x, y) => x + y, {left: -181, bottom: -91, size: 2, columns: 181, rows: 91}),
};
const open = useStage({
  ...Object.fromEntries(
    Object.entries({...FILES, ...MORE_FILES}).map(([name, data]) => [
      `/files/${name}`,
      (_, response) => response.end(data),
    ]),
  ),
  '/alone/worker.js': (_, response) =>
    response.writeHead(200, {'Content-Type': 'text/javascript'}).end(readFileSync(pathOf('dist/worker.js'))),
});

/** Loads a surface after registering proj4 with no definitions, and says how that went. */
const load = (page, input, withProj4 = true) =>
  page.evaluate(
    async ([input, withProj4]) => {
      if (withProj4) ol.proj.proj4.register(proj4);
      const surface = (window.surface = new lib.SurfaceSource(input));
      surface.on('error', () => {});
      await surface.ready().catch(() => {});
      return {
        error: surface.getErrorNotice(),
        codes: surface.getNotices().map(({code}) => code),
        crs: surface.getProjection()?.getCode(),
        centre: surface.isPlaced() ? ol.extent.getCenter(surface.getExtent('EPSG:4326')) : undefined,
        count: surface.getTin()?.points.length / 3,
      };
    },
    [input, withProj4],
  );

describe.each([
  ['a Blob worker', undefined],
  ['worker.js', '/dist/worker.js'],
  ['the main thread', false],
])('in %s', (_, worker) => {
  test('each decoder is fetched only when a file needs it', async () => {
    const page = await open();
    const fetched = [];
    page
      .context()
      .on(
        'request',
        (request) => /(worker|cartograph)\.[\w-]+\.js$/.test(request.url()) && fetched.push(request.url()),
      );
    await load(page, {url: '/demo/data/canoe-river.records', worker});
    expect(fetched).toEqual([]);
    const urls = [
      ...Object.keys(FILES).map((name) => `/files/${name}`),
      ...(hasCorpus ? ['/corpus/las/fullwave.laz', '/corpus/shp/brklinz.shp'] : []),
    ];
    for (const url of urls) {
      const before = new Set(fetched).size;
      const {error, count} = await load(page, {url, worker});
      expect({url, error, hasPoints: count > 100, fetchedMore: new Set(fetched).size > before}).toEqual({
        url,
        hasPoints: true,
        fetchedMore: true,
      });
    }
  });

  test('a long load reports its progress, and can be cancelled', async () => {
    const page = await open();
    const outcome = await page.evaluate(async (worker) => {
      await stage.survey({url: stage.CANOE, worker});
      const before = surface.getTin();
      const steps = [];
      surface.on('change:progress', () => {
        steps.push(surface.getProgress());
        if (steps.at(-1) > 0.3 && steps.at(-1) < 1) surface.cancel();
      });
      const shown = await surface.load({
        data: await (await fetch('/files/large.las')).blob(),
        maxPoints: 50_000,
        worker,
      });
      return {shown, isKept: surface.getTin() === before, isGradual: steps.length > 10, reached: steps.at(-2)};
    }, worker);
    expect(outcome).toEqual({shown: false, isKept: true, isGradual: true, reached: expect.closeTo(0.33, 1)});
  });
});

describe('under a Content Security Policy', () => {
  const under = (policy) =>
    open({path: `/stage?policy=${encodeURIComponent(policy)}`, expected: /Content Security Policy|404|importScripts/});
  const SELF = "script-src 'self'";

  test.each([
    [`${SELF}; worker-src blob:`, undefined, /LAS decoder could not be loaded.*Content Security Policy.*blob:/],
    [`${SELF}; worker-src 'self'`, '/alone/worker.js', /LAS decoder could not be loaded.*worker\.\*\.js/],
  ])('with %s, a decoder that cannot load says why', async (policy, worker, message) => {
    const {error} = await load(await under(policy), {url: '/files/a.las', worker});
    expect(error).toMatchObject({code: 'blocked-decoder', message: expect.stringMatching(message)});
  });

  test.skipIf(!hasCorpus).each([undefined, false])(
    'LAZ needs wasm-unsafe-eval and no more, with the worker option %s',
    async (worker) => {
      const input = {url: '/corpus/las/delft_small.laz', worker};
      const {error} = await load(await under(`${SELF} blob:; worker-src blob:`), input);
      expect(error).toMatchObject({code: 'blocked-decoder', message: expect.stringContaining("'wasm-unsafe-eval'")});
      expect((await load(await under(`${SELF} blob: 'wasm-unsafe-eval'; worker-src blob:`), input)).count).toBe(18_392);
    },
  );
});

describe('a file that carries its WKT', () => {
  const IN_FINLAND = [expect.closeTo(27, 3), expect.closeTo(60.4364, 3)];

  test('is placed by a .prj that is listed with it, and exports that definition', async () => {
    const page = await open();
    expect(await load(page, {url: ['/files/a.asc?version=2', '/files/a.prj']})).toMatchObject({
      centre: IN_FINLAND,
      codes: [],
    });
    const text = await page.evaluate(async () =>
      (await new lib.ContourSource({surface, interval: 5}).exportAs('geojson')).text(),
    );
    if (hasGdal)
      expect(readWithGdal('a.geojson', text, '-t_srs', 'EPSG:4326')[0].geometry.coordinates[0]).toEqual(IN_FINLAND);
  });

  test('is registered under its own code', async () => {
    expect(await load(await open(), {url: '/files/coded.las'})).toMatchObject({
      centre: IN_FINLAND,
      crs: 'EPSG:25835',
      codes: [],
    });
  });

  test('in degrees has true slopes', async () => {
    const page = await open();
    expect((await load(page, {url: ['/files/degrees.asc', '/files/degrees.prj']})).codes).toEqual([]);
    const {slope} = await page.evaluate(() => surface.getReading([-99.995, 60.005], 'EPSG:4326'));
    expect(slope).toBeCloseTo((Math.atan(11_100 / 111_412) * 180) / Math.PI, 2);
  });

  test('is a local grid, with a warning, if proj4 is not registered', async () => {
    expect(await load(await open(), {url: ['/files/a.asc', '/files/a.prj']}, false)).toMatchObject({
      count: 108,
      codes: ['unusable-crs', 'no-crs'],
    });
  });

  test('is one too if proj4 cannot use it, which does not spoil proj4', async () => {
    const page = await open();
    expect(await load(page, {url: '/files/odd.las'})).toMatchObject({count: 400, codes: ['unusable-crs', 'no-crs']});
    expect((await load(page, {url: '/files/coded.las'})).centre).toEqual(IN_FINLAND);
  });

  test('but a code alone still has to be registered', async () => {
    expect((await load(await open(), {url: '/files/keys.las'})).error.code).toBe('unregistered-crs');
  });

  test.skipIf(!hasCorpus || !hasGdal).each([
    ['las/ign_brittany.laz', 'EPSG:2154'],
    ['las/delft_small.laz', 'EPSG:28992'],
    ['las/bmx_2010.las', 'EPSG:2991'],
    ['las/fullwave.laz', 'EPSG:32723'],
    ['las/autzen_trim.laz', 'EPSG:2994'],
    ['shp/courbesZ.shp', corpusPath('shp/courbesZ.prj')],
  ])('%s lands within 5 m of where GDAL puts it', async (name, crs) => {
    const page = await open();
    const sidecars = name.endsWith('shp') ? ['dbf', 'prj'] : [];
    const {codes} = await load(page, {
      url: [name, ...sidecars.map((ending) => name.replace(/shp$/, ending))].map((each) => `/corpus/${each}`),
    });
    const {onPlane, ours} = await page.evaluate(() => {
      const onPlane = ol.extent.getCenter(surface.getTin().extent);
      return {onPlane, ours: ol.proj.transform(onPlane, surface.getProjection(), 'EPSG:4326')};
    });
    const output = execFileSync('gdaltransform', ['-s_srs', crs, '-t_srs', 'EPSG:4326'], {
      input: `${onPlane.join(' ')}\n`,
    });
    const [longitude, latitude] = String(output).split(' ').map(Number);
    expect(111_000 * Math.hypot(ours[0] - longitude, ours[1] - latitude), codes.join()).toBeLessThan(5);
  });
});

test('a grid of the whole world, from pole to pole, gives a finite surface', async () => {
  const page = await open();
  expect((await load(page, {url: '/files/world.asc', projection: 'EPSG:4326'})).error).toBeUndefined();
  const {elevation} = await page.evaluate(() => surface.getReading([21, 31], 'EPSG:4326'));
  expect(elevation).toBeCloseTo(52, 1);
});

test('a thinned surface is drawn, and knows its error', async () => {
  const page = await open();
  const {heightError, stated, levels} = await page.evaluate(async () => {
    await stage.survey({url: '/files/large.las', maxPoints: 40_000}, {interval: 20});
    const {values} = surface.getNotices().find(({code}) => code === 'thinned');
    return {
      heightError: surface.getTin().heightError,
      stated: values.error,
      levels: contours.getSource().getFeatures().length,
    };
  });
  expect(levels).toBeGreaterThan(100);
  expect(stated / heightError).toBeCloseTo(1.04, 1);
});
