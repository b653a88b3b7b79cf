import proj4 from 'proj4';
import {describe, expect, test} from 'vitest';
import {openSurfaces} from '../../src/formats/index.ts';
import {lasFile} from '../support/lasFiles.js';
import {hills, lattice, maxError, open, refusal, UTM_35_WKT} from '../support/opening.js';
import {range} from '../support/random.js';

const GROUND = lattice(8, hills);
const above = (offset, ...rest) => lattice(3, () => 150, [500_000 + offset, 6_700_000.5], ...rest);
const MIXED = [...above(0.1, 6), ...GROUND, ...above(0.2, 7), ...above(0.3, 18), ...above(0.4, 2, true)];

test.each([[0, 0], [1, 1], [2, 2], [2, 3], [3, 4], [3, 5], ...range(11, (format) => [4, format])])(
  'LAS 1.%i in format %i gives its ground',
  async (minor, format) => {
    const {points} = await open(lasFile(minor ? MIXED : MIXED.slice(0, -9), {minor, format, extraBytes: format % 3}));
    expect(points).toEqual(GROUND);
  },
);

describe('classes', () => {
  test('withheld points go, whatever is chosen', async () => {
    const {points, notice} = await open(lasFile(MIXED), {classes: [2, 6]});
    expect(points).toHaveLength(64 + 9);
    expect(notice('withheld-points').count).toBe(9);
  });

  test('a class that the file lacks gets an error that lists those it has', async () => {
    expect(await refusal(lasFile(MIXED), {classes: [9]})).toMatchObject({
      code: 'nothing-in-classes',
      message: expect.stringContaining('2, 6, 7, 18'),
    });
  });

  test('with no ground, the lowest points are found under trees, and noise goes', async () => {
    const slope = (x) => (x - 500_000) / 8;
    const trees = lattice(100, (x) => slope(x) + 12, [500_000.5, 6_700_000.5], 1).filter(
      ([x, y]) => x < 500_090 && y < 6_700_090,
    );
    const pits = lattice(3, () => -50, [500_020.2, 6_700_020], 7);
    const {points, codes} = await open(lasFile([...trees, ...pits, ...lattice(100, slope, undefined, 1)]));
    expect(points.length).toBeGreaterThan(400);
    expect(points.filter(([x, , z]) => z !== slope(x))).toEqual([]);
    expect(codes).toEqual(['noise-points', 'no-ground-class']);
  });

  test('ground that comes only after several batches is still all that is read', async () => {
    expect((await open(lasFile([...lattice(330, () => 200, undefined, 5), ...GROUND]))).points).toEqual(GROUND);
  });

  test.each([[{classes: 2}], [{classes: [2.5]}], [{maxPoints: 3}], [{maxPoints: '5000'}], [{band: 0}]])(
    '%j is a bad option',
    async (options) => {
      expect(await refusal(lasFile(GROUND), options)).toBeInstanceOf(RangeError);
    },
  );
});

describe('the CRS', () => {
  test('keys give it, and heights in a unit of their own', async () => {
    expect(await open(lasFile(GROUND, {keys: {1024: 1, 3072: 3067, 4099: 9003}}))).toMatchObject({
      crs: 'EPSG:3067',
      unit: 'meter',
      heightUnit: 'USSurveyFoot',
    });
  });

  test('a WKT overrules keys', async () => {
    const wkt = UTM_35_WKT.replace(/]$/, ',AUTHORITY["EPSG","25835"]]');
    expect(await open(lasFile(GROUND, {wkt, keys: {1024: 1, 3072: 2263, 3076: 9003}}))).toMatchObject({
      crs: 'EPSG:25835',
      unit: 'meter',
      wkt,
    });
  });

  test.each([
    [{3074: 16035}, '+proj=utm +zone=35 +ellps=GRS80'],
    [
      {3075: 8, 3076: 9002, 3078: 43, 3079: 45.5, 3084: -120.5, 3085: 41.75, 3086: 1312336},
      '+proj=lcc +lat_1=43 +lat_2=45.5 +lat_0=41.75 +lon_0=-120.5 +x_0=400000.0128 +ellps=GRS80 +units=ft',
    ],
  ])('keys that spell out a projection give its WKT: %j', async (keys, definition) => {
    const {wkt} = await open(lasFile(GROUND, {keys: {1024: 1, 2048: 4269, 3072: 32767, ...keys}}));
    const toDegrees = (from) => proj4(from, 'EPSG:4326', [600_000, 900_000]);
    expect(toDegrees(wkt)).toEqual(toDegrees(definition).map((value) => expect.closeTo(value, 8)));
  });

  test('keys on an old datum are not guessed at', async () => {
    const {crs, wkt, codes} = await open(lasFile(GROUND, {keys: {1024: 1, 2048: 4267, 3072: 32767, 3074: 16035}}));
    expect({crs, wkt, codes}).toEqual({codes: ['unread-crs']});
  });
});

describe('more points than fit in memory', () => {
  const points = lattice(760, (x, y) => Math.round(1000 * (20 * Math.sin(x / 90) * Math.cos(y / 70) + 50)) / 1000);
  const file = lasFile(points);

  test('are read in pieces, and thinned within the error that is stated', async () => {
    const pieces = [];
    class WatchedBlob extends Blob {
      slice(start, end) {
        pieces.push(end - start);
        return super.slice(start, end);
      }
    }
    const steps = [];
    const {tin, notice} = await open(new WatchedBlob([file]), {
      maxPoints: 5000,
      onProgress: (done) => steps.push(done),
    });
    expect(Math.max(...pieces)).toBeLessThan(file.length / 10);
    expect(notice('thinned').values).toMatchObject({total: points.length, kept: tin.points.length / 3});
    expect(maxError(tin, points)).toBeCloseTo(tin.heightError, 6);
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
    expect({first: steps[0], last: steps.at(-1), isGradual: steps.length > 30}).toEqual({
      first: 0,
      last: 1,
      isGradual: true,
    });
  });

  test('can be cancelled part of the way', async () => {
    const controller = new AbortController();
    let reached = 0;
    const onProgress = (done) => {
      reached = done;
      if (done > 0.1) controller.abort();
    };
    await expect(openSurfaces(file, {maxPoints: 5000, signal: controller.signal, onProgress})).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect(reached).toBeLessThan(0.2);
  });
});

test('a LAS file may have 2 GB, and a text file may not', async () => {
  const claiming = (size, content) => Object.defineProperty(new Blob([content]), 'size', {value: size});
  const padded = Buffer.concat([lasFile(GROUND), Buffer.alloc(20)]);
  expect((await open(claiming(2e9, padded))).points).toEqual(GROUND);
  expect((await refusal(claiming(2.2e9, padded))).code).toBe('too-large');
  expect((await refusal(claiming(6e8, 'x,y,z\n'))).code).toBe('too-large');
});

test.each([
  ['more points than it has', (bytes) => bytes.writeUInt32LE(4e9, 107), /declares 4000000000 points, but it has 64/],
  ['fewer', (bytes) => bytes.writeUInt32LE(10, 107), /declares 10 points, but the file has 64/],
  ['none', (bytes) => bytes.writeUInt32LE(0, 107), /declares 0 points/],
  ['too short a record', (bytes) => bytes.writeUInt16LE(0, 105), /has 20 bytes, but the header gives it 0/],
  ['records that it lacks', (bytes) => bytes.writeUInt32LE(4e9, 100), /variable-length records/],
  ['a scale of 0', (bytes) => bytes.writeDoubleLE(0, 139), /scales 0.001, 0, 0.001/],
  ['compression that it lacks', (bytes) => bytes.writeUInt8(128, 104), /no whole LASzip record/],
])('a header that declares %s is refused', async (_, change, message) => {
  const bytes = lasFile(GROUND);
  change(bytes);
  expect(await refusal(bytes)).toMatchObject({name: 'FormatError', message: expect.stringMatching(message)});
});

test('bounds that are out of date only give a warning', async () => {
  const {points, codes} = await open(lasFile(GROUND, {max: [500_003, 6_700_007, 200]}));
  expect({points, codes}).toEqual({points: GROUND, codes: ['outside-header']});
});
