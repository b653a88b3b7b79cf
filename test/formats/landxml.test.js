import {describe, expect, test} from 'vitest';
import {readSurfaces} from '../../src/formats/index.ts';
import {randomFrom, range} from '../support/random.js';
import {read, refusal} from '../support/reading.js';
import {chunks, line} from '../support/shapes.js';
import {landXml, landXmlSurface, northFirst} from '../support/surveyFiles.js';

const list = (points) =>
  `<PntList${points[0].length}D>${points.map(northFirst).join(' ')}</PntList${points[0].length}D>`;
const element = (name, attributes, points) => `<${name} ${attributes}>${list(points)}</${name}>`;
const plane = (x, y) => 100 + x / 10 + y / 20;
const GRID = range(121, (i) => [10 * (i % 11), 10 * Math.floor(i / 11)]).map(([x, y]) => [x, y, plane(x, y)]);
const source = (more, points = GRID) =>
  landXml(`<Surface><SourceData>${element('DataPoints', '', points)}${more}</SourceData></Surface>`);
const box = (left, bottom, right, top) =>
  line(`${left} ${bottom}, ${right} ${bottom}, ${right} ${top}, ${left} ${top}`);

describe('breaklines drawn in plan', () => {
  test.each(['proximity', 'nondestructive'])('of the type %s take their heights from the ground', (type) => {
    const {tin} = read(source(element('Breakline', `brkType="${type}"`, line('13 24 5, 47 66 0, 85 35 500'))));
    for (const [x, y, z] of chunks(tin.points, 3)) expect(z).toBeCloseTo(plane(x, y), 9);
    expect(tin.breakEdges().length).toBeGreaterThan(1);
  });

  test('a proximity line joins the points that it was drawn near, and a non-destructive one changes nothing', () => {
    const ridge = line('0 10 105, 100 10 105, 50 0 100, 50 20 100');
    const middle = (type) =>
      read(source(element('Breakline', `brkType="${type}"`, line('0.3 10.1, 99.8 9.9')), ridge)).tin.elevationAt(
        50,
        10,
      );
    expect({proximity: middle('proximity'), nondestructive: middle('nondestructive')}).toEqual({
      proximity: 105,
      nondestructive: expect.closeTo(100, 6),
    });
  });
});

describe('boundaries', () => {
  const areaWith = (...rings) =>
    read(source(rings.map(([attributes, ring]) => element('Boundary', attributes, ring)).join(''))).tin.planArea;

  test('several outer ones make several pieces', () => {
    expect(areaWith(['bndType="outer"', box(5, 5, 25, 25)], ['bndType="outer"', box(55, 55, 95, 65)])).toBeCloseTo(800);
  });

  test('one that does not trim keeps whole triangles only', () => {
    expect(areaWith(['bndType="outer" edgeTrim="false"', box(8, 8, 42, 32)])).toBe(30 * 20);
    expect(areaWith(['bndType="outer" edgeTrim="false"', box(10.001, 10, 40, 29.999)]), 'rounded').toBe(30 * 20);
    expect(areaWith(['bndType="void" edgeTrim="0"', box(12, 12, 38, 28)])).toBe(1e4 - 30 * 20);
    expect(areaWith(['bndType="outer" edgeTrim="true"', box(8, 8, 42, 32)])).toBeCloseTo(34 * 24);
  });

  test('a convex one that does not trim keeps just the triangles whose corners it holds', () => {
    for (let seed = 0; seed < 10; seed++) {
      const random = randomFrom(seed);
      const points = range(150, () => [100 * random(), 100 * random(), 100 + random()]);
      const cornersOf = ({tin}) =>
        chunks(tin.triangles, 3).map((face) => face.map((point) => [...tin.points.subarray(3 * point, 3 * point + 2)]));
      const within = (margin) => (corners) =>
        corners.every(([x, y]) => Math.abs(x - 50) + Math.abs(y - 50) < 40 + margin);
      const all = cornersOf(read(source('', points)));
      const kept = cornersOf(
        read(source(element('Boundary', 'edgeTrim="false"', line('10 50, 50 10, 90 50, 50 90')), points)),
      );
      expect(kept.filter(within(0))).toEqual(all.filter(within(0)));
      expect(kept.every(within(0.3)), 'none reaches outside').toBe(true);
    }
  });
});

describe('DTMAttribute', () => {
  const cgPoints = (attributes, points) =>
    `<CgPoints ${attributes}>${points.map((point) => `<CgPoint>${northFirst(point)}</CgPoint>`).join('')}</CgPoints>`;
  const roofs = line('15 15 130, 25 15 130');
  const onGround = (ring) => ring.map(([x, y]) => [x, y, plane(x, y)]);

  test.each([
    ['a list', source(element('DataPoints', 'DTMAttribute="donotinclude"', roofs))],
    [
      'a group',
      landXml(cgPoints('', GRID) + `<CgPoints DTMAttribute="donotinclude">${cgPoints('', roofs)}</CgPoints>`),
    ],
    [
      'points',
      landXml(
        `<Surface>${[...GRID, ...roofs].map((point, i) => `<P id="${i}" ${i > 120 ? 'DTMAttribute="donotinclude"' : ''}>${northFirst(point)}</P>`).join('')}</Surface>`,
      ),
    ],
  ])('leaves out %s', (_, text) => {
    expect(read(text).z).toEqual([100, 115]);
    expect(read(text).notice('excluded-points').count).toBe(2);
  });

  test('makes a group a boundary, a void or a breakline', () => {
    const rings =
      cgPoints('DTMAttribute="boundary"', onGround(box(5, 5, 55, 55))) +
      cgPoints(
        'DTMAttribute="drapevoid"',
        box(15, 15, 25, 25).map((corner) => [...corner, 7]),
      );
    const {tin} = read(landXml(cgPoints('', GRID) + rings));
    expect(tin.planArea).toBeCloseTo(2400);
    expect(tin.elevationRange[0]).toBeCloseTo(plane(5, 5));
    expect(
      read(
        source(element('DataPoints', 'DTMAttribute="spotandbreak"', onGround(line('12 15, 18 15')))),
      ).tin.breakEdges(),
    ).toHaveLength(1);
  });
});

describe('references and bad points', () => {
  const face = (third, more = '') =>
    `<Surface name="s"><P id="1">0 0 1</P><P id="2">0 9 2</P>\n<P id="3" ${third}</P>${more}<F>1 2 3</F></Surface>`;

  test('a pntRef may lead forward, and through others', () => {
    const named = '<CgPoint name="A" pntRef="B"/><CgPoint name="C">9 0 3</CgPoint><CgPoint name="B" pntRef="C"/>';
    expect(read(landXml(face('pntRef="A">') + named))).toMatchObject({z: [1, 3], y: [0, 9], codes: []});
  });

  test.each(['pntRef="missing">', 'pntRef="loop">', '>NaN NaN NaN', '>7'])(
    'the bad point %s spoils only a surface that uses it',
    (point) => {
      const loop = '<CgPoint name="loop" pntRef="loop"/>';
      expect(refusal(landXml(face(point) + loop))).toMatchObject({name: 'FormatError', line: 4});
      expect(readSurfaces(landXml(face(point) + landXmlSurface('good') + loop)).map(({name}) => name)).toEqual([
        'good',
      ]);
      const unused = read(landXml(face('>9 0 3').replace('<P id="1"', `<P id="0" ${point}</P>$&`) + loop));
      expect(unused).toMatchObject({z: [1, 3], points: 3, codes: ['unreadable-points']});
    },
  );
});

describe('a compound CRS', () => {
  const horizontal =
    'PROJCS["UTM 16N",GEOGCS["NAD83",UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4269"]],UNIT["metre",1],AUTHORITY["EPSG","26916"]]';
  const wkt1 = `COMPD_CS["both",${horizontal},VERT_CS["NAVD88",UNIT["US survey foot",0.304800609601219],AUTHORITY["EPSG","6360"]]]`;
  const wkt2 =
    'COMPOUNDCRS["both",PROJCRS["UTM",BASEGEOGCRS["NAD83",ID["EPSG",4269]],AXIS["E",east,LENGTHUNIT["metre",1]],ID["EPSG",26916]],VERTCRS["NAVD88",AXIS["H",up,LENGTHUNIT["ftUS",0.304800609601219]],ID["EPSG",6360]]]';

  test.each([
    `ogcWktCode='${wkt1}'`,
    `ogcWktCode='${wkt2}'`,
    'epsgCode="26916+6360"',
    'epsgCode="26916" verticalCoordinateSystemName="EPSG:6360"',
  ])('gives its horizontal code and vertical unit: %#', (attributes) => {
    expect(read(landXml(landXmlSurface(), `<CoordinateSystem ${attributes}/>`))).toMatchObject({
      crs: 'EPSG:26916',
      heightUnit: 'USSurveyFoot',
    });
  });

  test("gives way to the file's elevationUnit", () => {
    const head = `<Units><Metric linearUnit="meter" elevationUnit="meter"/></Units><CoordinateSystem ogcWktCode='${wkt1}'/>`;
    expect(read(landXml(landXmlSurface(), head)).heightUnit).toBeUndefined();
  });
});
