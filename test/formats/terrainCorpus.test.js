import {describe, expect, test} from 'vitest';
import {openSurfaces} from '../../src/formats/index.ts';
import {corpusFile, hasCorpus} from '../support/files.js';
import {listOf, maxError, open, pointsOf, refusal} from '../support/opening.js';

const EXPECTED = hasCorpus ? Object.entries(JSON.parse(corpusFile('expected-gis.json'))) : [];
const UNITS = {metre: 'meter', m: 'meter', foot: 'foot', 'US survey foot': 'USSurveyFoot'};
const filesOf = (...names) => names.map((name) => ({name, data: corpusFile(name)}));
const near = (values) => values.map((value) => expect.closeTo(value, 5));

function rangesOf({points}) {
  const along = (axis) => points.filter((_, i) => i % 3 === axis).sort();
  return Object.fromEntries(['x', 'y', 'z'].map((name, axis) => [name, [along(axis)[0], along(axis).at(-1)]]));
}

describe.skipIf(!hasCorpus)('real files', () => {
  test.each(EXPECTED.filter(([name]) => !name.startsWith('coverage')))(
    '%s has the figures that others find',
    async (name, expected) => {
      const sidecars = (expected.sidecars ?? []).map((ending) => name.replace(/\w+$/, ending));
      const classes = expected.ground === 0 ? [0] : undefined;
      const [{tin, crs, unit, heightUnit}] = await openSurfaces(filesOf(name, ...sidecars), {classes});
      const figure = (key) => expected[`ground_${key}`] ?? expected[key];
      expect(tin.points.length / 3).toBe(
        expected.faces ? expected.points : (expected.valid_cells ?? figure('distinct_xy')),
      );
      const {x, y, z} = rangesOf(tin);
      expect({x, y}).toEqual({x: near(figure('x')), y: near(figure('y'))});
      // The highest or lowest point may be the second at its place.
      if (expected.ground || expected.valid_cells) expect(z).toEqual(near(figure('z')));
      expect(maxError(tin, expected.samples ?? [])).toBeLessThan(1e-5);
      expect(crs).toBe(expected.crs ?? undefined);
      if (!name.includes('lone_star')) expect(unit).toBe(UNITS[expected.units]);
      if (expected.vertical_units) expect(heightUnit ?? unit).toBe(UNITS[expected.vertical_units]);
    },
  );

  test.each(EXPECTED.filter(([, {classes}]) => classes))(
    '%s has the points of each class that LASzip finds',
    async (name, {classes}) => {
      const [code, count] = Object.entries(classes).at(-1);
      const [{tin, notices}] = await openSurfaces(corpusFile(name), {classes: [Number(code)]});
      const merged = notices
        .filter((notice) => notice.code.includes('duplicate'))
        .reduce((sum, notice) => sum + notice.count, 0);
      expect(tin.points.length / 3 + merged).toBe(count);
    },
  );

  test.each(['las/lone_star.copc.laz', 'las/fullwave.laz'])(
    '%s, with no ground class, gets its lowest points and a warning',
    async (name) => {
      const {tin, notice} = await open(corpusFile(name));
      expect(notice('no-ground-class').message).toMatch(/not a true ground model/);
      expect(tin.elevationRange[0]).toBeCloseTo(new Map(EXPECTED).get(name).z[0], 6);
    },
  );

  test('a geocentric WKT gives no CRS, and says so', async () => {
    const {crs, wkt, codes} = await open(corpusFile('las/lone_star.copc.laz'));
    expect({crs, wkt, codes}).toEqual({codes: ['unread-crs', 'no-ground-class']});
  });

  test.each([
    ['las/ign_brittany.laz', 20_000],
    ['tif/rome.tif', 10_000],
    ['points/bme_lidar.txt', 2000],
  ])('%s is thinned to %i points, within the error that it states', async (name, maxPoints) => {
    const [whole] = await openSurfaces(corpusFile(name));
    const {tin, points, notice} = await open(corpusFile(name), {maxPoints});
    expect(whole.tin.heightError).toBe(0);
    expect(points.length).toBeLessThanOrEqual(maxPoints);
    expect(points.length).toBeGreaterThan(0.9 * maxPoints);
    expect(maxError(tin, pointsOf(whole.tin))).toBeCloseTo(tin.heightError, 5);
    expect(notice('thinned').values.error).toBeGreaterThanOrEqual(tin.heightError);
  });

  test('mass points and their breaklines make one surface', async () => {
    const surfaces = await openSurfaces(filesOf('shp/masspntz.shp', 'shp/brklinz.shp', 'shp/brklinz.dbf'));
    expect(surfaces).toHaveLength(1);
    expect(surfaces[0].tin.points.length / 3).toBe(815 + 1732);
    expect(surfaces[0].tin.breakEdges()).toHaveLength(1736 - 122);
  });

  test('the two grids of St Helens disagree in their heights, and are refused by name', async () => {
    const {code, message} = await refusal(filesOf('tif/st_helens_before.tif', 'tif/st_helens_after.tif'));
    expect(code).toBe('files-disagree');
    expect(message).toMatch(/height unit: st_helens_before.tif has meter.* but st_helens_after.tif has USSurveyFoot/);
  });

  test('two flights over one site are joined with a warning', async () => {
    expect((await open(filesOf('las/bmx_2010.las', 'las/bmx_2023.las'))).codes).toContain('files-overlap');
  });

  describe.each(['las/autzen_trim.laz', 'las/delft_small.laz', 'las/autzen_thin.copc.laz'])('%s', (name) => {
    const changed = (change) => {
      const bytes = Buffer.from(corpusFile(name));
      change(bytes);
      return bytes;
    };
    const withCount = (count) =>
      changed((bytes) => {
        bytes.writeUInt32LE(count, 107);
        if (bytes[25] === 4) bytes.writeBigUInt64LE(BigInt(count), 247);
      });

    test.each([0.3, 0.9])('cut at %f of its length is refused', async (share) => {
      const bytes = corpusFile(name);
      expect(await refusal(bytes.subarray(0, share * bytes.length))).toMatchObject({
        name: 'FormatError',
        code: 'cut-short',
      });
    });

    test.each([0, 500, 140_000, 4e9])('with a count of %i is refused', async (count) => {
      expect(await refusal(withCount(count))).toMatchObject({name: 'FormatError', code: 'malformed'});
    });

    test('with noise in its first chunk is refused, and the next file opens', async () => {
      const damaged = changed((bytes) => bytes.fill(0xa7, bytes.readUInt32LE(96) + 60, bytes.readUInt32LE(96) + 400));
      expect(await refusal(listOf({'a.laz': damaged}))).toMatchObject({name: 'FormatError', code: 'malformed'});
      expect((await open(corpusFile(name))).points.length).toBeGreaterThan(200);
    });
  });
});
