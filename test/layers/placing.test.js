/* global ol, lib, stage, map, surface, contours */
import {describe, expect, test} from 'vitest';
import {decodePacked} from '../../src/formats/index.ts';
import {misreadFile} from '../support/files.js';
import {hasGdal, positionsOf, readWithGdal} from '../support/gdal.js';
import {csv} from '../support/reading.js';
import {line} from '../support/shapes.js';
import {saved, useStage} from '../support/stage.js';
import {dxf, dxfPoint, groups, SAMPLES} from '../support/surveyFiles.js';

const PROJECTIONS = {
  'EPSG:2056': '+proj=somerc +lat_0=46.9524 +lon_0=7.4396 +x_0=2600000 +y_0=1200000 +ellps=bessel +units=m',
  'EPSG:26916': '+proj=utm +zone=16 +datum=NAD83 +units=m',
  'EPSG:3067': '+proj=utm +zone=35 +ellps=GRS80 +units=m',
  'EPSG:32760': '+proj=utm +zone=60 +south +datum=WGS84 +units=m',
  'EPSG:2263':
    '+proj=lcc +lat_0=40.1666666666667 +lon_0=-74 +lat_1=41.0333333333333 +lat_2=40.6666666666667 +x_0=300000 +datum=NAD83 +units=us-ft',
};
const open = useStage({
  '/private': ({headers}, response) =>
    response.writeHead(headers.authorization === 'Bearer 7' ? 200 : 401).end(SAMPLES['site.csv']),
});

async function openWithProjections(options) {
  const page = await open(options);
  await page.evaluate((all) => Object.entries(all).forEach((entry) => stage.register(...entry)), PROJECTIONS);
  return page;
}

/** A ramp from 10.5 to 19.5 over a rectangle, which rises to the east and a little to the north. */
const ramp = (x, y, width, height = width) => [
  [x, y, 10.5],
  [x + width, y, 17.5],
  [x + width, y + height, 19.5],
  [x, y + height, 12.5],
];
const list = (points, header = 'X,Y,Z') => csv(header, points);
const codesOf = (page) => page.evaluate(() => surface.getNotices().map(({code}) => code));

describe('a survey across 180°', () => {
  const HALF_WORLD = 20037508.34;
  const acrossInDegrees = line('179.999 -16.8 1, -179.999 -16.8 2, 179.999 -16.799 3, -179.999 -16.799 4');

  test.each([
    ['in GeoJSON', {data: String(misreadFile('antimeridian.geojson'))}],
    ['in a projected CRS', {data: list(ramp(819683, 8140148, 213, 111)), projection: 'EPSG:32760'}],
    [
      'in Web Mercator',
      {
        data: list(acrossInDegrees.map(([x, y, z]) => [(x * HALF_WORLD) / 180, y * 116280 + 56000, z])),
        projection: 'EPSG:3857',
      },
    ],
    ['as a Tin', {points: acrossInDegrees, projection: 'EPSG:4326'}],
  ])('is one piece %s', async (_, input) => {
    const page = await openWithProjections();
    const result = await page.evaluate(async ({points, ...input}) => {
      await stage.survey(points ? {...input, tin: lib.Tin.fromPoints(points)} : input);
      const extent = surface.getExtent();
      const [left, bottom, right, top] = extent;
      const drawnAt = (share) =>
        stage.colourAt([left + share * (right - left), (bottom + top) / 2]).some((value) => value < 250);
      return {
        area: surface.getTin().planArea,
        crosses: Math.abs(left) > 2e7 && Math.round(left / 40075016.68) !== Math.round(right / 40075016.68),
        widths: [extent, contours.getSource().getExtent()].map(ol.extent.getWidth),
        drawn: [0.15, 0.85].map(drawnAt),
        read: [179.9998, -179.9998].map(
          (x) => !!surface.getReading([x, ol.proj.toLonLat([left, (bottom + top) / 2])[1]], 'EPSG:4326'),
        ),
      };
    }, input);
    expect(result).toMatchObject({crosses: true, drawn: [true, true], read: [true, true]});
    expect(result.area / (213 * 111)).toBeCloseTo(1, 1);
    for (const width of result.widths) expect(width).toBeLessThan(230);
  });
});

describe("a drawing's unit", () => {
  const drawing = (insunits, scale, [x, y] = [385000, 6672000]) =>
    dxf(
      ramp(x, y, 100)
        .map((point) => groups(0, 'POINT', dxfPoint(point.map((value) => value * scale))))
        .join(''),
      groups(0, 'SECTION', 2, 'HEADER', 9, '$INSUNITS', 70, insunits, 0, 'ENDSEC'),
    );

  test.each([
    ['inches that are metres', drawing(1, 1), 'meter', ['crs-unit-taken']],
    ['millimetres that are metres', drawing(4, 1), 'meter', ['crs-unit-taken']],
    ['true millimetres', drawing(4, 1000), 'millimeter', ['default-unit', 'converted-to-crs']],
    ['true inches', drawing(1, 1 / 0.0254), 'inch', ['default-unit', 'converted-to-crs']],
    ['feet, which are no default', drawing(2, 1 / 0.3048), 'foot', ['converted-to-crs']],
  ])('%s lie in Helsinki', async (_, data, heightUnit, codes) => {
    const page = await openWithProjections();
    const result = await page.evaluate(async (data) => {
      window.surface = new lib.SurfaceSource({data, projection: 'EPSG:3067'});
      await surface.ready();
      return {corner: surface.getExtent('EPSG:4326').slice(0, 2), heightUnit: surface.getHeightUnit()};
    }, data);
    expect(result).toEqual({corner: [expect.closeTo(24.93, 2), expect.closeTo(60.17, 2)], heightUnit});
    expect(await codesOf(page)).toEqual(codes);
  });

  test('gives way to degrees and to Web Mercator, but not to the unit option', async () => {
    const page = await openWithProjections();
    const inDegrees = dxf(
      ramp(24.9, 60.1, 0.001)
        .map((point) => groups(0, 'POINT', dxfPoint(point)))
        .join(''),
      groups(0, 'SECTION', 2, 'HEADER', 9, '$INSUNITS', 70, 1, 0, 'ENDSEC'),
    );
    const inputs = [
      {data: inDegrees, projection: 'EPSG:4326'},
      {data: drawing(1, 1), projection: 'EPSG:3857'},
      {data: drawing(4, 1000), projection: 'EPSG:3857'},
      {data: drawing(1, 1), projection: 'EPSG:3067', unit: 'inch'},
    ];
    const results = await page.evaluate(
      (inputs) =>
        Promise.all(
          inputs.map(async (input) => {
            const source = new lib.SurfaceSource(input);
            await source.ready();
            return [source.getHeightUnit(), Math.round(source.getExtent(input.projection)[1])];
          }),
        ),
      inputs,
    );
    expect(results).toEqual([
      ['meter', 60],
      ['meter', 6672000],
      ['millimeter', 6672000],
      ['inch', 169469],
    ]);
  });
});

test('coordinates that do not suit a given CRS get a warning, and a CRS answers the warning of degrees', async () => {
  const page = await openWithProjections();
  const codesFor = async (input) => {
    await page.evaluate((input) => (window.surface = new lib.SurfaceSource(input)).ready(), input);
    return codesOf(page);
  };
  expect(await codesFor({data: list(ramp(6672000, 385000, 100)), projection: 'EPSG:3067'})).toEqual([
    'axes-look-swapped',
  ]);
  expect(await codesFor({data: list(ramp(1200000, 2600000, 100)), projection: 'EPSG:2056'})).toEqual([
    'axes-look-swapped',
  ]);
  expect(await codesFor({data: list(ramp(2600000, 1200000, 100)), projection: 'EPSG:2056'})).toEqual([]);
  expect(await codesFor({data: list(ramp(4512300, 5400000, 100)), projection: 'EPSG:3067'})).toEqual(['unlikely-crs']);
  expect(await codesFor({data: list(ramp(24.9, 60.1, 0.001))})).toEqual(['no-crs', 'degrees-without-crs']);
  expect(await codesFor({data: list(ramp(24.9, 60.1, 0.001)), projection: 'EPSG:4326'})).toEqual([]);
});

describe.runIf(hasGdal)('GDAL finds each export where the map shows it', () => {
  const pinned = (lonLat, rotation) => ({
    data: list(ramp(1000, 5000, 900)),
    unit: 'foot',
    anchor: {point: [1100, 5050], lonLat, rotation},
  });

  test.each([
    ['US feet in a CRS of metres', {data: String(misreadFile('feet-in-utm.xml'))}, 'USSurveyFoot', [-86.18, 39.745]],
    [
      'metres in a CRS of US feet',
      {data: list(ramp(300000, 60000, 200)), unit: 'meter', projection: 'EPSG:2263'},
      'meter',
      [-74, 40.707],
    ],
    ['a pinned site', pinned([10, 60], 30), 'foot', [10, 60]],
    ['a pinned site in the south, turned far', pinned([-70, -33], 200), 'foot', [-70, -33]],
    ['a pinned site on the equator', pinned([32, 0]), 'foot', [32, 0]],
    ['longitude and latitude', {data: list(ramp(10.5, 47.2, 0.002), 'Lon,Lat,Elevation (ft)')}, 'foot', [10.5, 47.2]],
  ])('for %s', async (_, input, unit, [longitude, latitude]) => {
    const page = await openWithProjections();
    const {crs, files} = await page.evaluate(async (input) => {
      await stage.survey(input, {interval: 2});
      const formats = ['geojson', 'geojson-wgs84', 'dxf', 'packed'];
      const blobs = await Promise.all(formats.map((format) => contours.getSource().exportAs(format)));
      const bytes = await Promise.all(blobs.map(async (blob) => [...new Uint8Array(await blob.arrayBuffer())]));
      return {crs: surface.getProjection()?.getCode(), files: bytes};
    }, input);
    const [own, wgs84, drawing, packed] = files.map((bytes) => Buffer.from(bytes));
    const ownCrs = crs ?? JSON.parse(own).crs.properties.name;
    const toDegrees = ['-t_srs', 'EPSG:4326'];
    const found = {
      own: readWithGdal('a.geojson', own, ...toDegrees),
      wgs84: readWithGdal('a.geojson', wgs84, ...toDegrees),
      packed: readWithGdal('a.geojson', JSON.stringify(decodePacked(packed)), '-s_srs', ownCrs, ...toDegrees),
      dxf: readWithGdal('a.dxf', drawing, '-s_srs', ownCrs, ...toDegrees),
    };
    for (const [format, features] of Object.entries(found)) {
      expect(features.length, format).toBeGreaterThan(3);
      for (const [i, feature] of features.entries()) {
        const positions = positionsOf([feature]);
        const middle = [0, 1].map((axis) => (positions[0][axis] + positions.at(-1)[axis]) / 2);
        const reading = await page.evaluate((at) => surface.getReading(at, 'EPSG:4326'), middle);
        expect(middle, format).toEqual([expect.closeTo(longitude, 2), expect.closeTo(latitude, 2)]);
        expect(reading.elevation, format).toBeCloseTo(found.own[i].properties.level, 2);
        if (format !== 'dxf') expect(feature.properties.unit, format).toBe(unit);
      }
    }
    expect(JSON.parse(wgs84)).not.toHaveProperty('crs');

    const METRES = {meter: 1, foot: 0.3048, USSurveyFoot: 1200 / 3937};
    const drawingUnit = /^Height unit: (\w+)$/m.exec(drawing)[1];
    const [, , z] = positionsOf(readWithGdal('a.dxf', drawing))[0];
    expect(z * METRES[drawingUnit], "the DXF's first height").toBeCloseTo(
      found.own[0].properties.level * METRES[unit],
      6,
    );
  });
});

test('GeoJSON in WGS 84 is cut at 180°, and needs a survey that is placed', async () => {
  const page = await open();
  const [text, message] = await page.evaluate(
    async (data) => {
      await stage.survey({data}, {levels: [2.5]});
      const file = await (await contours.getSource().exportAs('geojson-wgs84')).text();
      await surface.load({url: stage.CANOE});
      return [
        file,
        await contours
          .getSource()
          .exportAs('geojson-wgs84')
          .catch(({message}) => message),
      ];
    },
    String(misreadFile('antimeridian.geojson')),
  );
  const [{geometry}] = JSON.parse(text).features;
  const spans = geometry.coordinates
    .map((piece) => [piece[0][0], piece.at(-1)[0]].sort((a, b) => a - b))
    .sort(([a], [b]) => a - b);
  expect(spans).toEqual([
    [-180, -179.999],
    [179.999, 180],
  ]);
  expect(message).toMatch(/no CRS or anchor/);
});

test("the panels save WGS 84 for a placed survey, and a section in the survey's own coordinates", async () => {
  const page = await openWithProjections();
  const sectionOf = async (input) => {
    await page.evaluate(async (input) => {
      await surface.load(input);
      const [left, bottom, right, top] = surface.getExtent();
      window.section.setLine([
        [left, bottom],
        [right, top],
      ]);
    }, input);
    return String(await saved(page, 'Save CSV'))
      .trim()
      .split('\n')
      .map((row) => row.split(','));
  };
  await page.evaluate(
    async (data) => {
      await stage.survey({data});
      window.section = new lib.SectionControl({surface, collapsed: false});
      map.addControl(window.section);
      map.addControl(new lib.ReliefControl({contours, collapsed: false}));
    },
    String(misreadFile('feet-in-utm.xml')),
  );
  const [x, y] = JSON.parse(await saved(page, 'GeoJSON')).features[0].geometry.coordinates[0];
  expect({x, y}).toEqual({x: expect.closeTo(-86.18, 2), y: expect.closeTo(39.745, 2)});

  for (const [corner, size, more, units] of [
    [[10.5, 47.2], 0.002, {projection: 'EPSG:4326', heightUnit: 'foot'}, ['meter', 'degree', 'foot']],
    [[1870000, 14435000], 300, {projection: 'EPSG:26916', unit: 'foot'}, ['foot', 'foot', 'foot']],
    [[1100000, 8400000], 300, {projection: 'EPSG:3857'}, ['meter', 'meter', 'meter']],
  ]) {
    const [header, ...rows] = await sectionOf({data: list(ramp(...corner, size)), ...more});
    expect(header.join()).toBe('stretch,distance,x,y,z,distance_unit,xy_unit,z_unit');
    expect(rows.length).toBeGreaterThan(1);
    for (const [, , x, y, z, ...named] of rows) {
      expect(10.5 + (7 * (x - corner[0]) + 2 * (y - corner[1])) / size, 'the height at x and y').toBeCloseTo(
        Number(z),
        2,
      );
      expect(named).toEqual(units);
    }
  }
});

test('fetch options reach the server, and a refusal has a code', async () => {
  const page = await open({expected: /Failed to load resource/});
  const result = await page.evaluate(async () => {
    const source = new lib.SurfaceSource({url: '/private'});
    source.on('error', () => {});
    await source.ready().catch(() => {});
    const refusal = source.getErrorNotice();
    return {refusal, shown: await source.reload({fetchOptions: {headers: new Headers({Authorization: 'Bearer 7'})}})};
  });
  expect(result).toMatchObject({
    refusal: {code: 'download-failed', values: {cause: expect.stringContaining('401')}},
    shown: true,
  });
});
