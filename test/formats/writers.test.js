import {execFileSync} from 'node:child_process';
import {expect, test} from 'vitest';
import {findProgram} from '../../scripts/programs.js';
import {contours, Tin} from '../../src/algorithms/index.ts';
import {unitOfCrs} from '../../src/formats/crs.ts';
import {
  readSurfaces,
  writeContoursDxf,
  writeContoursGeoJson,
  writeDxf,
  writeGeoJson,
  writeLandXml,
  writeRecords,
} from '../../src/formats/index.ts';
import {metresPerUnit, UNITS} from '../../src/formats/units.ts';
import {dataFile, misreadFile} from '../support/files.js';
import {hasGdal, positionsOf, readWithGdal} from '../support/gdal.js';
import {range, terrain} from '../support/random.js';
import {chunks, line} from '../support/shapes.js';
import {validate} from '../support/validate.js';

const facesOf = (tin) =>
  chunks(validate(tin).triangles, 3)
    .map((face) =>
      face
        .map((corner) => tin.points.slice(3 * corner, 3 * corner + 3).join())
        .sort()
        .join(' '),
    )
    .sort();
const canoe = readSurfaces(dataFile('canoe-river.records'))[0];

test.each([writeLandXml, writeGeoJson])('%o reads back as the same surface, and a name stays text', (write) => {
  const tin = Tin.fromPoints(terrain(200), {
    breaklines: [line('100 100 5, 900 800 9')],
    holes: [line('600 100, 800 100, 700 300')],
  });
  const surface = {name: '"/><P id="1"> & \'ä\'\n', crs: 'EPSG:2263', unit: 'USSurveyFoot', heightUnit: 'meter'};
  const [back] = readSurfaces(write({...surface, tin}));
  expect(back).toMatchObject({...surface, warnings: []});
  expect(facesOf(back.tin)).toEqual(facesOf(tin));
  expect(back.tin.breakEdges()).toHaveLength(tin.breakEdges().length);
  expect(readSurfaces(write({tin: Tin.fromPoints(line('0 0 0, 1 0 0, 0 1 0'))}))[0].crs).toBeUndefined();
});

test('records read back as the same surface, with holes, pinches and long lists of neighbours', () => {
  const wheel = Tin.fromPoints([
    [0, 0, 9],
    ...range(20, (i) => [Math.round(900 * Math.cos(i * 0.314)), Math.round(900 * Math.sin(i * 0.314)), 1]),
  ]);
  const ragged = Tin.fromPoints(
    terrain(300).map((value) => +value.toFixed(3)),
    {maxEdgeLength: 90},
  );
  for (const tin of [canoe.tin, wheel, ragged]) {
    const [back] = readSurfaces(writeRecords({tin}));
    expect(facesOf(back.tin)).toEqual(facesOf(tin));
    expect(back.warnings).toEqual([]);
  }
  expect(writeRecords(canoe).split('\n').slice(0, 9)).toEqual(dataFile('canoe-river.records').split('\n').slice(0, 9));
});

test('writers refuse what their format cannot hold', () => {
  expect(() => writeRecords({tin: Tin.fromPoints(terrain(9))})).toThrow(/10 columns/);
  expect(() => writeRecords({tin: Tin.fromPoints(range(32400, (i) => [i % 180, Math.floor(i / 180), 0]))})).toThrow(
    /too many points/,
  );
  expect(() => writeLandXml([canoe, {...canoe, unit: 'foot'}])).toThrow(/different/);
  expect(() => writeLandXml({...canoe, crs: 'ESRI:102100'})).toThrow(/needs an EPSG code/);
});

test.runIf(hasGdal).each([
  ['contours.geojson', writeContoursGeoJson],
  ['contours.dxf', writeContoursDxf],
])('GDAL reads %s', (name, write) => {
  const lines = contours(canoe.tin, {interval: 250});
  const features = readWithGdal(name, write(lines, {crs: 'EPSG:3875', unit: 'meter'}));
  expect(features).toHaveLength(lines.length);
  features.forEach(({geometry: {coordinates}, properties}, i) => {
    expect(coordinates.map(([x, y]) => [x, y])).toEqual(
      chunks(lines[i].coordinates).map((position) => position.map((value) => expect.closeTo(value, 6))),
    );
    expect(coordinates[0][2] ?? properties.level).toBe(lines[i].level);
  });
});

test.runIf(hasGdal)("a surface whose unit is not its CRS's lies in its place for GDAL, and keeps its heights", () => {
  const [surface] = readSurfaces(misreadFile('feet-in-utm.xml'));
  const lines = contours(surface.tin, {levels: [710]});
  const toDegrees = ['-t_srs', 'EPSG:4326'];
  const drawn = readWithGdal('a.dxf', writeContoursDxf(lines, surface), '-s_srs', surface.crs, ...toDegrees);
  const traced = readWithGdal('a.geojson', writeContoursGeoJson(lines, surface), ...toDegrees);
  const triangles = readWithGdal('a.geojson', writeGeoJson(surface), ...toDegrees);
  for (const [x, y] of positionsOf([...drawn, ...traced, ...triangles])) {
    expect({x, y}, 'in Indiana').toEqual({x: expect.closeTo(-86.18, 2), y: expect.closeTo(39.745, 2)});
  }
  expect(positionsOf(drawn)[0][2], "the DXF's height in metres").toBeCloseTo((710 * 1200) / 3937, 6);
  expect(traced[0].properties).toMatchObject({level: 710, unit: 'USSurveyFoot'});
  expect(readSurfaces(writeGeoJson(surface))[0]).toMatchObject({
    unit: 'meter',
    heightUnit: 'USSurveyFoot',
    tin: {elevationRange: [700, 720]},
  });
});

test.runIf(findProgram('gdalsrsinfo')).each([4326, 4269, 7844, 3857, 27700, 2263, 2222, 6539, 25832])(
  "the unit of EPSG:%d is GDAL's",
  (code) => {
    const definition = execFileSync('gdalsrsinfo', ['-o', 'proj4', `EPSG:${code}`], {encoding: 'utf8'});
    const unit = {m: 'meter', ft: 'foot', 'us-ft': 'USSurveyFoot'}[/\+units=(\S+)/.exec(definition)?.[1]] ?? 'degree';
    expect(unitOfCrs(`EPSG:${code}`)).toBe(unit);
  },
);

test("LandXML has only its schema's units, and the heights stay true", () => {
  const LINEAR = {
    Metric: ['millimeter', 'centimeter', 'meter', 'kilometer'],
    Imperial: ['foot', 'USSurveyFoot', 'inch', 'mile'],
  };
  const [{tin, ...asRead}] = readSurfaces(misreadFile('usft-elev-feet.xml'));
  const pairs = [undefined, ...UNITS].flatMap((unit) => UNITS.map((heightUnit) => ({unit, heightUnit})));
  for (const units of [asRead, ...pairs, ...UNITS.map((unit) => ({unit}))]) {
    const text = writeLandXml({...units, tin});
    const [, system, linearUnit, elevationUnit = 'meter'] =
      /<(\w+) [^>]*linearUnit="(\w+)"(?: elevationUnit="(\w+)")?/.exec(text);
    expect(LINEAR[system]).toContain(linearUnit);
    expect(['meter', 'kilometer', 'feet', 'miles']).toContain(elevationUnit);
    const [back] = readSurfaces(text);
    const topOf = ({unit, heightUnit = unit}, {elevationRange}) => elevationRange[1] * metresPerUnit(heightUnit);
    expect(topOf(back, back.tin), JSON.stringify(units)).toBeCloseTo(topOf(units, tin), 9);
  }
  expect(writeLandXml({tin, crs: 'EPSG:2263', heightUnit: 'meter'})).toContain('linearUnit="USSurveyFoot"');
});

test.skipIf(!hasGdal)('GDAL finds the faces of a DXF, with heights in the unit of the plan', () => {
  const {tin} = canoe;
  const features = readWithGdal(
    'site.dxf',
    writeDxf({tin, unit: 'meter', heightUnit: 'foot', crs: 'EPSG:32611\n0\nEOF'}),
  );
  const corners = features.flatMap(({geometry}) => geometry.coordinates[0].slice(0, 3)).flat();
  const wanted = Array.from(tin.triangles).flatMap((point) =>
    [1, 1, 0.3048].map((scale, axis) => scale * tin.points[3 * point + axis]),
  );
  expect(corners).toEqual(wanted.map((value) => expect.closeTo(value, 6)));
});

test.each([writeLandXml, writeDxf])('a CRS that has only a WKT is kept: %#', (write) => {
  const wkt = `PROJCS["Site <A> & ${'B '.repeat(300)}",UNIT["metre",1]]`;
  expect(readSurfaces(write({tin: canoe.tin, wkt}))[0].wkt).toBe(wkt);
});
