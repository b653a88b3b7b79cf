/* global ol, lib, stage, map, surface, errors */
import {readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {corpusPath, hasCorpus, pathOf} from '../support/files.js';
import {hasGdal, runGdal} from '../support/gdal.js';
import {rangedFile} from '../support/pyramids.js';
import {range} from '../support/random.js';
import {useStage} from '../support/stage.js';

let file;
const openStage = useStage({'/dem.tif': (...parts) => file(...parts)});
const open = (bytes, expected) => {
  file = rangedFile(bytes);
  return openStage({viewport: {width: 600, height: 500}, expected});
};

const [, recipe] = /```sh\n(gdalwarp[^`]*)```/.exec(readFileSync(pathOf('docs/terrain-tiles.md'), 'utf8'));

const [EAST, NORTH] = [500_000, 5_000_000];
const hills = (x, y) => Math.round(900 + 400 * Math.sin((x - EAST) / 700) * Math.cos((y - NORTH) / 900));

/** An ASCII grid of cells of 10 m. */
function gridText(size, [left, bottom] = [EAST, NORTH], height = hills) {
  const rows = range(size, (row) =>
    range(size, (column) => height(left + 10 * column + 5, bottom + 10 * (size - row) - 5)),
  );
  return `ncols ${size}\nnrows ${size}\nxllcorner ${left}\nyllcorner ${bottom}\ncellsize 10\n${rows.map((row) => row.join(' ')).join('\n')}`;
}

const tiffOf = (options, text = gridText(100)) =>
  runGdal({'a.asc': text}, `gdal_translate -q -a_srs EPSG:32633 ${options} a.asc a.tif`)['a.tif'];

/** The x, y and height of some cells, as GDAL reads them. */
function cellsByGdal(bytes) {
  const files = runGdal(
    {'a.tif': bytes},
    'gdal_translate -q -unscale -ot Float64 -a_nodata -99999 -of XYZ a.tif a.xyz',
  );
  const rows = String(files['a.xyz']).trim().split('\n');
  return range(300, (i) => rows[Math.floor((i * (rows.length - 1)) / 299)].split(' ').map(Number));
}

/** Shows the whole file in its own CRS, at its finest level, and reads the heights at some places. */
function readAll(page, places, options = {}) {
  return page.evaluate(
    async ([places, options]) => {
      const source = await stage.geoTiff('/dem.tif', options);
      const {projection, center, extent} = await source.getView();
      const resolution = source.getTileGrid().getResolutions().at(-1);
      const size = [ol.extent.getWidth(extent), ol.extent.getHeight(extent)].map((side) =>
        Math.ceil(side / resolution),
      );
      await stage.terrain({source}, {projection, center, resolution}, {visible: false});
      map.setSize(size);
      await stage.settle();
      const heights = places.map((place) => surface.getReading(place, projection)?.elevation);
      return {heights, errors, unit: surface.getHeightUnit()};
    },
    [places, options],
  );
}

describe.runIf(hasGdal || process.env.CI)('a GeoTIFF source', () => {
  test("the manual's recipe joins a folder into a file of which a view reads only its own part", async () => {
    const corners = [
      [EAST, NORTH],
      [EAST + 10_000, NORTH],
      [EAST, NORTH + 10_000],
    ];
    const files = runGdal(
      Object.fromEntries(corners.map((corner, i) => [`${i}.asc`, gridText(1000, corner)])),
      'mkdir elevation',
      ...corners.map((_, i) => `gdal_translate -q -ot UInt16 -a_srs EPSG:32633 ${i}.asc elevation/${i}.tif`),
      ['sh', '-c', `${recipe}rm -r elevation && gdalinfo terrain.tif > info`],
    );
    expect(String(files.info)).toMatch(/Size is 2000, 2000[^]*LAYOUT=COG[^]*Overviews: 1000x1000/);
    const page = await open(files['terrain.tif']);
    const places = [
      [9995, 9995],
      [10_005, 9995],
      [9995, 10_005],
      [10_505, 10_505],
    ].map(([x, y]) => [EAST + x, NORTH + y]);
    const result = await page.evaluate(async (places) => {
      const center = ol.proj.transform(places[0], 'EPSG:32633', 'EPSG:3857');
      await stage.terrain({source: await stage.geoTiff('/dem.tif')}, {center, zoom: 15});
      return {
        errors,
        heights: places.map((place) => surface.getReading(place, 'EPSG:32633')?.elevation),
        levels: stage.levels(),
      };
    }, places);
    expect(result.errors).toEqual([]);
    expect(result.heights).toEqual([
      ...places.slice(0, 3).map((place) => expect.closeTo(hills(...place), 4)),
      undefined,
    ]);
    expect(result.levels[0], 'no cliff into the corner that has no file').toBeGreaterThanOrEqual(500);
    expect(file.sent).toBeLessThan(files['terrain.tif'].length / 3);
  });

  test('the recipe keeps heights in feet when it changes the CRS', async () => {
    const {'terrain.tif': bytes} = runGdal(
      {'a.asc': gridText(100, undefined, () => 8000)},
      'mkdir elevation',
      'gdal_translate -q -a_srs EPSG:32633+6360 a.asc elevation/a.tif',
      ['sh', '-c', `${recipe.replace('gdalwarp', 'gdalwarp -t_srs EPSG:3857')}rm -r elevation`],
    );
    const [x, y] = cellsByGdal(bytes)[150];
    expect(await readAll(await open(bytes), [[x, y]])).toEqual({errors: [], heights: [8000], unit: 'USSurveyFoot'});
  });

  test.each(['', '-dstnodata -1'])('an alpha band makes holes %s', async (options) => {
    const warp = `gdalwarp -q -dstalpha -ot Float32 -te ${EAST - 500} ${NORTH} ${EAST + 500} ${NORTH + 1000} -tr 10 10`;
    const files = runGdal({'a.tif': tiffOf('')}, `${warp} ${options} a.tif b.tif`.replace('  ', ' '));
    const places = [EAST - 205, EAST + 205].map((x) => [x, NORTH + 5]);
    const result = await readAll(await open(files['b.tif']), places);
    expect(result).toMatchObject({errors: [], heights: [undefined, hills(...places[1])]});
  });

  test.each([
    ['open', () => true, /Could not open \/dem.tif: .*range requests/],
    ['give a tile', ({headers}) => !headers.range.startsWith('bytes=0-'), /Could not load the tile/],
  ])('retry gets over a server that would not %s', async (_, refuses, message) => {
    const page = await open(tiffOf('-of COG -ot Float64 -co COMPRESS=NONE', gridText(300)), /./);
    const healthy = file;
    file = (request, response) => (refuses(request) ? response.writeHead(503).end() : healthy(request, response));
    const place = [EAST + 1505, NORTH + 1505];
    await page.evaluate(async (place) => {
      class Dem extends (await stage.geoTiff('/dem.tif')).constructor {
        constructor(url) {
          super({sources: [{url}], normalize: false});
        }
      }
      await stage.terrain({source: new Dem('/dem.tif')}, {projection: 'EPSG:32633', center: place, resolution: 10});
    }, place);
    file = healthy;
    const result = await page.evaluate(async (place) => {
      surface.retry();
      await stage.settle();
      return {errors, height: surface.getReading(place, 'EPSG:32633')?.elevation, error: surface.getError()};
    }, place);
    expect(result).toEqual({errors: [expect.stringMatching(message)], height: hills(...place), error: undefined});
  });

  test.each([
    ['strips', '', 'meter'],
    ['points for cells', '-mo AREA_OR_POINT=Point', 'meter'],
    ['a scale and an offset', '-ot Int16 -a_scale 0.1 -a_offset 50', 'meter'],
    ['oblong cells', '-of COG -co BLOCKSIZE=64 -a_ullr 500000 5003000 501000 5000000', 'meter'],
    ['heights in feet', '-a_srs EPSG:32633+6360', 'USSurveyFoot'],
    ['a CRS in feet', '-a_srs EPSG:2227', 'USSurveyFoot'],
    ['ZSTD', '-of COG -co COMPRESS=ZSTD -ot Float32', 'meter'],
  ])('with %s has the heights that GDAL reads, in the same places', async (_, options, unit) => {
    const bytes = tiffOf(options);
    const cells = cellsByGdal(bytes);
    const result = await readAll(
      await open(bytes),
      cells.map(([x, y]) => [x, y]),
    );
    expect(result).toEqual({errors: [], unit, heights: cells.map(([, , z]) => expect.closeTo(z, 3))});
  });

  test
    .runIf(hasCorpus)
    .each(['sao_miguel_cog', 'sao_miguel', 'rocky_mountain', 'rome', 'st_helens_before', 'whitebox_point'])(
    'so has %s.tif',
    async (name) => {
      const bytes = readFileSync(corpusPath(`tif/${name}.tif`));
      const cells = cellsByGdal(bytes);
      const hasNoCode = /helens|whitebox/.test(name);
      const {heights} = await readAll(
        await open(bytes),
        cells.map(([x, y]) => [x, y]),
        hasNoCode ? {projection: 'EPSG:32610'} : {},
      );
      expect(heights).toEqual(cells.map(([, , z]) => (Math.abs(z) > 30_000 ? undefined : expect.closeTo(z, 2))));
    },
  );

  test('a value for no data that Float32 cannot hold exactly is still a hole', async () => {
    const text = gridText(100, undefined, (x, y) => (x < EAST + 500 ? -999.9 : hills(x, y)));
    const {heights} = await readAll(await open(tiffOf('-ot Float32 -a_nodata -999.9', text)), [
      [EAST + 5, NORTH + 5],
      [EAST + 505, NORTH + 5],
    ]);
    expect(heights).toEqual([undefined, hills(EAST + 505, NORTH + 5)]);
  });

  test('without normalize: false it is refused at once', async () => {
    const page = await open(tiffOf(''));
    const message = await page.evaluate(async () => {
      const source = await stage.geoTiff('/dem.tif', {normalize: undefined});
      return stage.thrown(() => new lib.TerrainSource({source}));
    });
    expect(message).toMatch(/needs the option normalize: false/);
  });

  test.each([
    [
      'big-endian with a predictor',
      '-ot Int16 -co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2',
      /big-endian.*gdal_translate/,
    ],
    ['upside down', '-a_ullr 500000 5000000 501000 5001000', /turned or mirrored.*gdalwarp/],
    ['with no EPSG code', '-a_srs ESRI:102003', /no projection.*projection option/],
    ['in a CRS that is not registered', '-a_srs EPSG:27700', /EPSG:27700.*no transform to EPSG:3857.*proj4/],
    ['of several bands', '-b 1 -b 1 -b 1', /3 bands.*choose the band/],
    ['that is no TIFF', '-of PNG -ot Byte', /Could not open \/dem.tif/],
  ])('a file %s gives one clear error, and the map goes on', async (_, options, message) => {
    const page = await open(tiffOf(options), /Invalid byte order/);
    const messages = await page.evaluate(async () => {
      await stage.terrain(
        {source: await stage.geoTiff('/dem.tif')},
        {center: ol.proj.fromLonLat([15, 45.16]), zoom: 13},
      );
      return errors;
    });
    expect(messages).toEqual([expect.stringMatching(message)]);
  });

  test('LERC gets a warning', async () => {
    const page = await open(tiffOf('-ot Float32 -co COMPRESS=LERC'), /LERC/);
    await readAll(page, []);
    expect(await page.evaluate(() => surface.getNotices())).toMatchObject([{code: 'lerc-voids'}]);
  });

  test('its tints span its own heights, and the panel shows one in degrees true to scale', async () => {
    const page = await open(tiffOf('-a_srs EPSG:4326 -a_ullr 10 60.05 10.1 60', gridText(200)));
    const result = await page.evaluate(async () => {
      const {contours, hillshade} = await stage.terrain(
        {source: await stage.geoTiff('/dem.tif')},
        {},
        {},
        {tint: 'elevation'},
      );
      const panel = new lib.PerspectivePanel({surface});
      const legend = new lib.LegendControl({contours, hillshade, collapsed: false});
      for (const control of [panel, legend]) map.addControl(control);
      await panel.toPng();
      return {
        key: map.getOverlayContainerStopEvent().textContent,
        target: ol.proj.toLonLat(panel.getLookAt()),
      };
    });
    expect(result.key).toMatch(/1200/);
    expect(result.key).not.toMatch(/3000/);
    expect(result.target.slice(0, 2)).toEqual([expect.closeTo(10.05, 1), expect.closeTo(60.025, 1)]);
  });
});
