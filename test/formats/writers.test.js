import {execFileSync} from 'node:child_process';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {expect, onTestFinished, test} from 'vitest';
import {findProgram} from '../../scripts/programs.js';
import {contours, Tin} from '../../src/algorithms/index.ts';
import {
  readSurfaces,
  writeContoursDxf,
  writeContoursGeoJson,
  writeGeoJson,
  writeLandXml,
  writeRecords,
} from '../../src/formats/index.ts';
import {dataFile} from '../support/files.js';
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

test.runIf(findProgram('ogrinfo')).each([
  ['contours.geojson', writeContoursGeoJson],
  ['contours.dxf', writeContoursDxf],
])('GDAL reads %s', (name, write) => {
  const folder = mkdtempSync(path.join(tmpdir(), 'contours-'));
  onTestFinished(() => rmSync(folder, {recursive: true}));
  const lines = contours(canoe.tin, {interval: 250});
  writeFileSync(path.join(folder, name), write(lines, {crs: 'EPSG:3875', unit: 'meter'}));
  const report = execFileSync('ogrinfo', ['-al', path.join(folder, name)], {encoding: 'utf8'});
  const features = report.split('OGRFeature').slice(1);
  expect(features).toHaveLength(lines.length);
  features.forEach((text, i) => {
    const positions = line(/LINESTRING (?:Z )?\((.*)\)/.exec(text)[1]);
    expect(positions.map(([x, y]) => [x, y])).toEqual(
      chunks(lines[i].coordinates).map((position) => position.map((value) => expect.closeTo(value, 6))),
    );
    expect(positions[0][2] ?? Number(/level .* = (.*)/.exec(text)[1])).toBe(lines[i].level);
  });
  if (name.endsWith('json')) expect(report).toContain('ID["EPSG",3875]');
});
