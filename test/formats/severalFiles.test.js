import {gzipSync} from 'node:zlib';
import {zipSync} from 'fflate';
import {describe, expect, test} from 'vitest';
import {openSurfaces} from '../../src/formats/index.ts';
import {lasFile} from '../support/lasFiles.js';
import {esriGrid, hills, lattice, listOf, maxError, open, plyFile, refusal, UTM_35_WKT} from '../support/opening.js';
import {csv} from '../support/reading.js';
import {SAMPLES} from '../support/surveyFiles.js';
import {workbook} from '../support/workbooks.js';

const GRID = esriGrid(hills);
const POINTS = lattice(6, hills);
const EAST = lattice(6, hills, [500_006, 6_700_000]);
const zip = (files, level) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)])), {level}),
  );
const lineFile = (...coordinates) =>
  JSON.stringify({type: 'Feature', properties: {}, geometry: {type: 'LineString', coordinates}});
const KEYS = {1024: 1, 3072: 3067};

describe('tiles', () => {
  const tile = (left, bottom, more) => esriGrid(hills, {left: 500_000 + left, bottom: 6_700_000 + bottom, ...more});

  test('four grids make the surface that one would', async () => {
    const whole = await open(tile(0, 0, {columns: 24, rows: 18}));
    const tiles = await open(
      listOf({'ne.asc': tile(24, 18), 'sw.asc': tile(0, 0), 'se.asc': tile(24, 0), 'nw.asc': tile(0, 18)}),
    );
    expect({points: tiles.points, triangles: tiles.tin.triangles, codes: tiles.codes}).toEqual({
      points: whole.points,
      triangles: whole.tin.triangles,
      codes: [],
    });
  });

  test('tiles that disagree where they overlap get a warning, and the first stands', async () => {
    const raised = esriGrid((x, y) => hills(x, y) + 5, {left: 500_020});
    const {tin, notice} = await open(listOf({'a.asc': GRID, 'b.asc': raised}));
    expect(notice('tiles-disagree')).toMatchObject({count: 18, values: {difference: 5}});
    expect(tin.elevationAt(500_021, 6_700_001)).toBe(hills(500_021, 6_700_001));
  });

  test('a missing tile is not bridged', async () => {
    const {tin} = await open(listOf({'sw.asc': tile(0, 0), 'se.asc': tile(24, 0), 'nw.asc': tile(0, 18)}));
    expect(tin.elevationAt(500_028, 6_700_022)).toBeUndefined();
  });

  test('grids of two cell sizes are joined too', async () => {
    const {tin, codes} = await open(listOf({'a.asc': tile(0, 0), 'b.asc': tile(24, 0, {size: 3, rows: 6})}));
    expect({extent: tin.extent, codes}).toEqual({
      extent: [500_001, 6_700_001, 500_058.5, 6_700_017],
      codes: ['cells-triangulated'],
    });
  });

  test('grids of the same ground stay apart, under their names', async () => {
    const surfaces = await openSurfaces(listOf({'before.asc': GRID, 'after.asc': esriGrid(() => 7)}));
    expect(surfaces.map(({name}) => name)).toEqual(['before.asc', 'after.asc']);
    const alike = await openSurfaces(zip({'dtm/a.asc': GRID, 'dsm/a.asc': GRID}));
    expect(alike.map(({name}) => name)).toEqual(['dtm/a.asc', 'dsm/a.asc']);
  });

  test('meshes that meet are welded', async () => {
    const square = (points) =>
      plyFile(
        [0, 5, 35, 30].map((i) => points[i]),
        [[0, 1, 2, 3]],
      );
    const {tin} = await open(
      listOf({'a.ply': square(POINTS), 'b.ply': square(lattice(6, hills, [500_005, 6_700_000]))}),
    );
    expect({area: tin.planArea, borderEdges: tin.halfedges.filter((twin) => twin < 0).length}).toEqual({
      area: 50,
      borderEdges: 6,
    });
  });

  test('lidar tiles share one budget, and one with no ground is named', async () => {
    const [west, east] = [lattice(60, hills), lattice(60, hills, [500_060, 6_700_000])];
    const sea = lattice(4, () => 0, [500_200, 6_700_000], 9);
    const {tin, points, notice} = await open(
      listOf({'sea.las': lasFile(sea), 'w.las': lasFile(west), 'e.las': lasFile(east)}),
      {maxPoints: 1000},
    );
    expect(points.length).toBeLessThanOrEqual(1000);
    expect(maxError(tin, [...west, ...east])).toBeCloseTo(tin.heightError, 6);
    expect(notice('no-chosen-points')).toMatchObject({file: 'sea.las', message: expect.stringMatching(/^sea.las: /)});
  });
});

describe('breaklines in a file of their own', () => {
  const bank = lineFile([500_000.5, 6_700_001.5, 99], [500_004.5, 6_700_003.5, 99]);

  test.each([
    ['a.csv', csv('x,y,z', POINTS)],
    ['a.las', lasFile(POINTS)],
    ['a.asc', GRID],
    ['a.xlsx', workbook({A: [['x', 'y', 'z'], ...POINTS]})],
  ])('shape the points of %s', async (name, data) => {
    const surfaces = await openSurfaces(listOf({'bank.geojson': bank, [name]: data}));
    expect(surfaces).toHaveLength(1);
    expect(surfaces[0].tin.elevationAt(500_002.5, 6_700_002.5)).toBe(99);
  });

  test('take their heights from the ground if they have none', async () => {
    const plan = lineFile([500_000.5, 6_700_001.2], [500_004.5, 6_700_003.2]);
    const {tin, codes} = await open(listOf({'a.csv': csv('x,y,z', POINTS), 'plan.geojson': plan}));
    expect(codes).toEqual(['lines-draped']);
    expect(tin.breakEdges().length).toBeGreaterThan(0);
  });

  test('a warning and an error name their file and line', async () => {
    const files = {'bank.geojson': bank, 'a.csv': csv('x,y,z', [...POINTS, POINTS[0]])};
    expect((await open(listOf(files))).notice('duplicate-points')).toMatchObject({file: 'a.csv', line: 38});
    expect(await refusal(listOf({...files, 'a.csv': files['a.csv'].slice(0, -10)}))).toMatchObject({
      code: 'cut-short',
      file: 'a.csv',
      line: 38,
      message: expect.stringMatching(/^a.csv: .*line 38/),
    });
  });
});

describe('agreement', () => {
  const pair = (first, second) => listOf({'a.las': lasFile(POINTS, first), 'b.las': lasFile(EAST, second)});

  test.each([
    [{keys: KEYS}, {keys: {...KEYS, 3072: 3878}}, /CRS: a.las has EPSG:3067, but b.las has EPSG:3878/],
    [{keys: KEYS}, {keys: {...KEYS, 3076: 9002}}, /plan unit: a.las has meter, but b.las has foot/],
    [
      {keys: KEYS},
      {keys: {...KEYS, 4099: 9002}},
      /height unit: a.las has meter, going by its plan unit, but b.las has foot/,
    ],
    [
      {wkt: UTM_35_WKT},
      {wkt: UTM_35_WKT.replace('27.0', '21.0').replace('35N', '34N')},
      /a.las has \w+35N, but b.las has \w+34N/,
    ],
  ])('files that disagree are refused by name: %#', async (first, second, message) => {
    expect(await refusal(pair(first, second))).toMatchObject({
      code: 'files-disagree',
      message: expect.stringMatching(message),
    });
  });

  test('a code and a WKT that cannot be compared disagree if their ground lies far apart', async () => {
    const files = listOf({
      'a.las': lasFile(POINTS, {wkt: UTM_35_WKT}),
      'b.las': lasFile(lattice(6, hills, [170_000, 6_700_000]), {keys: KEYS}),
    });
    expect((await refusal(files)).code).toBe('files-disagree');
  });

  test.each([
    ['one says nothing', {}, []],
    ['one spells the CRS another way', {wkt: UTM_35_WKT.replaceAll('.0]', ']').replace('ETRS_1989_UTM', 'Other')}, []],
    ['one has only a code', {keys: KEYS}, ['crs-not-compared']],
  ])('they are joined if %s', async (_, second, codes) => {
    const joined = await open(pair({wkt: UTM_35_WKT}, second));
    expect(joined.points).toHaveLength(72);
    expect(joined.codes.filter((code) => code !== 'no-epsg-code')).toEqual(codes);
  });
});

describe('archives', () => {
  const FILES = {
    ...SAMPLES,
    'a.las': lasFile(POINTS),
    'a.asc': GRID,
    'a.ply': plyFile(POINTS, []),
    'a.xlsx': workbook({A: [['x', 'y', 'z'], ...POINTS]}),
  };

  test.each(Object.entries(FILES))('%s is the same inside any', async (name, data) => {
    const {points} = await open(data);
    for (const archive of [
      gzipSync(data),
      zip({[name]: data}),
      zip({[`in/${name}`]: data}, 0),
      zip({'in.zip': zip({[`${name}.gz`]: gzipSync(data)})}),
    ]) {
      expect((await open(archive)).points).toEqual(points);
    }
  });

  test('a gzip of several members is read whole', async () => {
    expect((await open(Buffer.concat([gzipSync(GRID.slice(0, 300)), gzipSync(GRID.slice(300))]))).points).toHaveLength(
      108,
    );
  });

  test('a delivery finds its sidecar, passes over litter, and lists what it left out', async () => {
    const {wkt, notices} = await open(
      zip({
        'job/dem.asc': GRID,
        'job/dem.prj': UTM_35_WKT,
        '__MACOSX/job/._dem.asc': 'x',
        'read me.txt': 'Flown in May.',
        'report.pdf': '%PDF-1.4',
        'about.xml': '<metadata/>',
        'old.prj': UTM_35_WKT,
      }),
    );
    expect(wkt).toBe(UTM_35_WKT);
    expect(notices.slice(1).map(({values}) => values.name)).toEqual([
      '"read me.txt"',
      '"report.pdf"',
      '"about.xml"',
      '"old.prj"',
    ]);
  });

  test("a delivery's footprints and its table of tiles are not taken for ground", async () => {
    const footprints = JSON.stringify({
      type: 'Polygon',
      coordinates: [
        [
          [27, 60],
          [28, 60],
          [28, 61],
          [27, 61],
          [27, 60],
        ],
      ],
    });
    const table = csv(
      'tile,xmin,ymin,xmax,ymax',
      [0, 1, 2, 3].map((i) => [i + 1, 500_000 + 9 * i, 6_700_000 + i * i, 500_009 + 9 * i, 6_700_009]),
    );
    const {points, codes} = await open(
      zip({'a.las': lasFile(POINTS, {keys: KEYS}), 'index.geojson': footprints, 'tiles.csv': table}),
    );
    expect({points, codes}).toEqual({points: POINTS, codes: ['file-left-out', 'file-left-out']});
  });

  test('a damaged tile in a delivery is an error that names it', async () => {
    expect(await refusal(zip({'a.las': lasFile(POINTS), 'b.las': lasFile(EAST).subarray(0, -9)}))).toMatchObject({
      code: 'cut-short',
      file: 'b.las',
    });
  });

  const changed = (bytes, change) => {
    change(bytes, bytes.indexOf('PK\x01\x02'));
    return bytes;
  };
  const ZEROS = Buffer.alloc(2 ** 24);

  test.each([
    ['is cut short', () => zip({a: GRID}).subarray(0, 200), 'cut-short'],
    ['has a changed byte', () => changed(zip({a: GRID}, 0), (bytes) => bytes.write('x', 200)), 'malformed'],
    [
      'has a password',
      () => changed(zip({a: GRID}), (bytes, entry) => bytes.writeUInt16LE(1, entry + 8)),
      'unsupported-format',
    ],
    [
      'declares 4 GB',
      () => changed(zip({a: GRID}), (bytes, entry) => bytes.writeUInt32LE(4e9, entry + 24)),
      'too-large',
    ],
    [
      'declares 600 MB of text',
      () => changed(zip({a: GRID}), (bytes, entry) => bytes.writeUInt32LE(6e8, entry + 24)),
      'too-large',
    ],
    [
      'expands past what it declares',
      () => changed(zip({a: ZEROS}), (bytes, entry) => bytes.writeUInt32LE(99, entry + 24)),
      'malformed',
    ],
    ['lies four deep', () => zip({a: zip({b: zip({c: zip({d: GRID})})})}), 'too-large'],
    ['holds no ground', () => zip({'report.pdf': '%PDF-1.4'}), 'unsupported-format'],
    ['is empty', () => zip({}), 'empty-file'],
    ['is a gzip cut short', () => gzipSync(GRID).subarray(0, 150), 'cut-short'],
    ['is a gzip with no trailer', () => gzipSync(GRID).subarray(0, -3), 'cut-short'],
    ['is a gzip of 537 MB', () => Buffer.concat(Array(32).fill(gzipSync(ZEROS))), 'too-large'],
  ])('one that %s is refused', async (_, make, code) => {
    expect(await refusal(make())).toMatchObject({name: 'FormatError', code});
  });
});

test("today's formats are thinned only on request", async () => {
  const points = lattice(50, hills);
  const text = csv('x,y,z', points);
  expect((await open(text)).points).toHaveLength(2500);
  const {tin, codes} = await open(text, {maxPoints: 600});
  expect({codes, isThinned: tin.points.length / 3 <= 600}).toEqual({codes: ['thinned'], isThinned: true});
  expect(maxError(tin, points)).toBeCloseTo(tin.heightError, 6);
});
