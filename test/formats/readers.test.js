import {describe, expect, test} from 'vitest';
import {Tin} from '../../src/algorithms/index.ts';
import {FormatError, readSurfaces} from '../../src/formats/index.ts';
import {buildSurvey} from '../../src/formats/buildSurvey.ts';
import {parseNumber, readNumbers} from '../../src/formats/numbers.ts';
import {readSurveys} from '../../src/formats/readSurfaces.ts';
import {corpusFile, corpusSurveys, dataFile, hasCorpus} from '../support/files.js';
import {randomFrom, range} from '../support/random.js';
import {collection, feature, line, polygon} from '../support/shapes.js';
import {
  dxf,
  dxfFaces,
  dxfPoint,
  FACES,
  groups,
  landXml,
  landXmlSurface,
  northFirst,
  POINTS,
  SAMPLES,
} from '../support/surveyFiles.js';
import {validate} from '../support/validate.js';

function read(input, options) {
  const [surface] = readSurfaces(input, options);
  validate(surface.tin);
  return surface;
}

/** Reads a file that should hold the sample surface. */
function readSample(input, options) {
  const surface = read(input, options);
  expect(surface.tin.extent).toEqual([500000, 6700000, 500010, 6700020]);
  expect(surface.tin.planArea).toBe(200);
  expect(surface.tin.elevationAt(500005, 6700010)).toBe(15);
  return surface;
}

test.each(Object.keys(SAMPLES))('%s is told by its content, in any encoding and line ending', (name) => {
  const text = SAMPLES[name];
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  const forms = [
    text,
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
    new TextEncoder().encode(text).buffer,
    `${text}\x1a`,
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
  ];
  for (const form of forms) expect(readSample(form).warnings).toEqual([]);
});

test.runIf(hasCorpus).each(corpusSurveys)('%s gives what the corpus expects', (name, expected) => {
  const surfaces = readSurfaces(corpusFile(name));
  expect(surfaces).toHaveLength(expected.surfaces.length);
  surfaces.forEach(({tin, ...surface}, i) => {
    const {name: title, x, y, z, area2d, area3d, triangles, zero_plan_area: flat} = expected.surfaces[i];
    validate(tin, {overlaps: surface.warnings.some((warning) => warning.includes('overlap'))});
    if (title) expect(surface.name).toBe(title);
    expect(surface.crs).toBe(expected.crs);
    if (name.startsWith('landxml')) expect(surface.unit).toBe(expected.units);
    if (name.startsWith('dxf')) expect(surface.unit).toBe('meter');
    if (x) {
      const near = (values) => values.map((value) => expect.closeTo(value, 5));
      expect(tin.extent).toEqual(near([x[0], y[0], x[1], y[1]]));
      expect(tin.elevationRange).toEqual(near(z));
    }
    if (area2d) expect(tin.planArea).toBeCloseTo(area2d, 3);
    if (area3d && !flat) expect(tin.surfaceArea).toBeCloseTo(area3d, 2);
    if (triangles) expect(triangles - tin.triangles.length / 3).toBeLessThanOrEqual(flat);
  });
});

describe('LandXML', () => {
  test('several surfaces come in file order, with units, CRS and a declared encoding', () => {
    const head =
      '<Units><Imperial linearUnit="USSurveyFoot" elevationUnit="meter"/></Units><CoordinateSystem epsgCode="2263"/>';
    const text = landXml(
      `<Surfaces>${landXmlSurface('Ylä')}<Surface name="Void"/>${landXmlSurface('B &amp; C')}</Surfaces>`,
      head,
    );
    const surfaces = readSurfaces(Buffer.from(text.replace('?>', ' encoding="ISO-8859-1"?>'), 'latin1'));
    expect(surfaces.map(({name}) => name)).toEqual(['Ylä', 'B & C']);
    expect(surfaces[1]).toMatchObject({
      crs: 'EPSG:2263',
      unit: 'USSurveyFoot',
      heightUnit: 'meter',
      warnings: [expect.stringContaining('"Void"')],
    });
  });

  test("a WKT's last authority gives the CRS", () => {
    const wkt = 'PROJCS["TM35FIN",GEOGCS["ETRS89",AUTHORITY["EPSG","4258"]],AUTHORITY["EPSG","3067"]]';
    expect(readSample(landXml(landXmlSurface(), `<CoordinateSystem ogcWktCode='${wkt}'/>`)).crs).toBe('EPSG:3067');
  });

  test('invisible faces go, and prefixes and either winding work', () => {
    expect(read(SAMPLES['site.xml'].replace('<F>', '<F i="1">')).tin.planArea).toBe(150);
    readSample(SAMPLES['site.xml'].replace('5 15 45', '45 15 5').replace(/<(\/?)(?=\w)/g, '<$1lx:'));
  });

  test('with no faces, source data or CgPoints are triangulated', () => {
    const list = (points) => `<PntList3D>${points.map(northFirst).join(' ')}</PntList3D>`;
    const source = (more = '') =>
      landXml(
        `<Surface><SourceData><DataPoints>${list(POINTS.slice(0, 3))}</DataPoints><Breaklines><Breakline>${list(POINTS.slice(3))}</Breakline></Breaklines>${more}</SourceData></Surface>`,
      );
    expect(readSample(source()).tin.breakEdges()).toHaveLength(1);
    const hole =
      '<Boundary bndType="void"><PntList2D>6700001 500001 6700001 500003 6700003 500003</PntList2D></Boundary>';
    expect(read(source(hole)).tin.planArea).toBeCloseTo(198);
    const square = (type, side) => {
      const corners = [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ].flatMap(([x, y]) => [6700010 + (y * side) / 2, 500005 + (x * side) / 2]);
      return `<Boundary bndType="${type}"><PntList2D>${corners.join(' ')}</PntList2D></Boundary>`;
    };
    const nested = [square('void', 8), square('island', 6), square('void', 2)];
    for (const rings of [nested, nested.toReversed()])
      expect(read(source(rings.join(''))).tin.planArea).toBeCloseTo(200 - 64 + 36 - 4);
    const holes = [
      [
        [500001, 6700006],
        [500009, 6700006],
        [500009, 6700014],
        [500001, 6700014],
      ],
    ];
    expect(read(source(nested.join('')), {holes}).tin.planArea).toBeCloseTo(200 - 64);
    expect(read(source(square('texture', 8))).tin.planArea).toBe(200);
    expect(read(source(square('outer', 8) + square('outer', 6))).tin.planArea).toBeCloseTo(64);
    expect(
      readSample(landXml(POINTS.map((point) => `<CgPoint>${northFirst(point)}</CgPoint>`).join(''))).warnings[0],
    ).toMatch(/CgPoints/);
  });

  test('a point may refer to a CgPoint, and a face to a later point, by any id', () => {
    const points = '<P id="a" pntRef="CP1"/><P id="4000000000">0 10 2</P><P id="3">20 0 3</P>';
    const text = landXml(`<CgPoint name="CP1">0 0 1</CgPoint><Surface><F>a 4000000000 03</F>${points}</Surface>`);
    expect(Array.from(read(text).tin.points)).toEqual(line('0 0 1, 10 0 2, 0 20 3').flat());
    expect(() => readSurfaces(text.replace('id="3"', 'id="a"'))).toThrow(/Two points have the id "a"/);
  });

  test('source contours take their heights from elev', () => {
    const contour = (elev, list) => `<Contour elev="${elev}"><PntList2D>${list}</PntList2D></Contour>`;
    const {tin} = read(landXml(`<Surface>${contour(4, '0 0 0 10')}${contour(6, '10 0 10 10')}</Surface>`));
    expect(tin.elevationAt(2, 5)).toBeCloseTo(5);
  });

  test('a surface that cannot be built is left out with a warning, unless it is the only one', () => {
    const lone = '<Surface name="Lone"><P id="1">0 0 0</P></Surface>';
    expect(readSample(landXml(lone + landXmlSurface())).warnings).toEqual([
      expect.stringContaining('Left out the surface "Lone"'),
    ]);
    expect(() => readSurfaces(landXml(lone))).toThrow(FormatError);
  });

  test('a surface whose faces are all invisible is not triangulated again', () => {
    expect(() => readSurfaces(SAMPLES['site.xml'].replaceAll('<F>', '<F i="1">'))).toThrow(/no surface with visible/);
  });

  test('entities are never expanded, and depth is limited', () => {
    const doctype = '<!DOCTYPE LandXML [<!ENTITY a "expanded">]>\n';
    expect(() => readSurfaces(doctype + landXml(landXmlSurface('&a;')).slice(22))).toThrow(/never expanded/);
    expect(() => readSurfaces(landXml('<a>'.repeat(1e5)))).toThrow(/200 deep/);
  });
});

describe('point lists', () => {
  const rows = (make) => POINTS.map(([x, y, z], i) => `${make(x, y, z, i + 1)}\n`).join('');
  const comma = (value) => value.toFixed(2).replace('.', ',');

  test.each([
    `z,Y,X\n${rows((x, y, z) => [z, y, x])}`,
    `Nr;Rechtswert;Hochwert;Höhe;Code\n${rows((x, y, z, i) => [i, comma(x), comma(y), comma(z), 'B;'].join(';'))}`,
    `Job 12, 2024\n\n# surveyed in May\n"Name"\t"Northing (m)"\t"Easting (m)"\t"Elev. [m]"\n${rows((x, y, z, i) => `"P ${i}"\t${y}\t${x}\t${z}\n`)}`,
    `Point ID   North   East   RL\n${rows((x, y, z, i) => `  ${i}  ${y}   ${x} ${z} top of bank`)}`,
    `code,e,n,h\n${rows((x, y, z) => `"a ""big"", old oak","${comma(x)}","${comma(y)}","${comma(z)}"`)},,,\n`,
    `//X,Y,Z\n${rows((x, y, z) => [x.toExponential(), y, z].join(', '))}`,
    `Piste;Pohjoinen;Itä;Korkeus\n${rows((x, y, z, i) => [i, y.toLocaleString('de', {minimumFractionDigits: 2}), x.toLocaleString('fr'), comma(z)].join(';'))}`,
    `N°;Est;Nord;Z\n${rows((x, y, z, i) => [i, x, y, z].join(';'))}`,
    `N.;E;N;Quota\n${rows((x, y, z, i) => [i, x, y, z].join(';'))}`,
    `X [N];Y (Øst);Z\n${rows((x, y, z) => [y, x, z].join(';'))}`,
    `Punkt Nr Rechtswert Hochwert Höhe Code\n${rows((x, y, z, i) => [i, x, y, z, 7].join(' '))}`,
    `N,X,Y,Z\n${rows((x, y, z, i) => [i, x, y, z])}`,
    `X (Northing),Y (Easting),Z\n${rows((x, y, z) => [y, x, z])}`,
  ])('a header in any order and dialect: %#', (text) => expect(readSample(text).warnings).toEqual([]));

  test('with no header, easting is taken first, with a warning that names the option', () => {
    for (const text of [
      rows((x, y, z) => [x, y, z].join(' ')),
      rows((x, y, z, i) => [i, x, y, z, 7]),
      rows((x, y, z, i) => [`p${i}`, x, y, z]),
      rows((x, y, z) => [x, y, z, 200]),
    ]) {
      expect(readSample(text).warnings).toEqual([expect.stringContaining('columns option')]);
    }
    expect(
      readSample(
        rows((x, y, z, i) => [i, y, x, z, 'GS']),
        {columns: 'PNEZD'},
      ).warnings,
    ).toEqual([]);
    expect(() => readSurfaces(SAMPLES['site.csv'], {columns: 'PNE'})).toThrow(/columns must name/);
  });

  test('what is dropped or merged is counted, with its first line', () => {
    const {warnings} = readSample(
      `${SAMPLES['site.csv']}6,6700001,500001,,GS\n7,6700002,500001,-9999,GS\n8,lost,500001,3,GS\n9,6700010,500005,8,GS\n`,
    );
    expect(warnings).toEqual(
      [/1 row .*line 9/, /2 points with a missing height .*line 7/, /1 duplicate .*line 10/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });

  test.each([
    [`Easting,Northing,Elevation\n${rows((x, y, z, i) => [i, x, y, z])}`, /3 names for 4 columns/],
    [
      `Pt,Desc,E,N,Z\n${rows((x, y, z, i) => [i, 'OAK', x, y, z])}6,OAK,12,500001,6700001,9\n`,
      /more or fewer cells.*line 7[^]*far from all/,
    ],
    [`E N Z Code\n${rows((x, y, z) => `${x} ${y} ${z} 7`)}500001 6700001      7\n`, /more or fewer cells.*line 7/],
    [`E,N,h,H\n${rows((x, y, z) => [x, y, z + 20, z])}`, /Of the heights "h" and "H"/],
    [`${SAMPLES['site.csv']}#6,6700001,500001,9,GS\n`, /start like a comment.*line 7/],
    [`${SAMPLES['site.csv']}6,6700001,500001,-999,GS\n`, /far above or below.*line 7/],
    ['E;N;Z\n1.000;5.000;101,250\n1.010;5.000;102,250\n1.010;5.010;103,250\n', /comma was taken as the decimal mark/],
    ['E,N,Z\n0,0,101.25\n9,0,102.25\n0,9,10', /may be cut short.*line 4/],
  ])('doubtful list %# is not read without a word', (text, warning) =>
    expect(read(text).warnings.join('\n')).toMatch(warning),
  );

  test('a number such as 101,250 follows the decimal mark of the rest of the file', () => {
    expect(read('E;N;Z\n0,5;0;101,250\n9,5;0;102,250\n0,5;9;103,250\n').tin.elevationRange).toEqual([101.25, 103.25]);
    expect(read('E;N;Z\n0.5;0;1,250\n9.5;0;1,260\n0.5;9;1,270\n').tin.elevationRange).toEqual([1250, 1270]);
  });

  test('with no header, distinct whole eastings are not taken for point numbers', () => {
    const {tin} = read('500000 6700000 10 7\n500010 6700001 11 7\n500004 6700020 12 7\n');
    expect(tin.extent).toEqual([500000, 6700000, 500010, 6700020]);
  });

  test('a height of 0 among high ground gets a warning', () => {
    const list = (lastHeight) =>
      `E,N,Z\n${range(12, (i) => [i % 4, i >> 2, i < 11 ? 100 + i : lastHeight]).join('\n')}\n`;
    expect(read(list(0)).warnings).toEqual([expect.stringMatching(/far above or below.*line 13/)]);
    expect(read(list(90)).warnings).toEqual([]);
  });

  test('a Windows code page is read with a warning, or as the option says', () => {
    const bytes = Buffer.from(`x;y;Höhe\n${rows((x, y, z) => [x, y, z].join(';'))}`, 'latin1');
    expect(readSample(bytes).warnings[0]).toMatch(/windows-1252/);
    expect(readSample(bytes, {encoding: 'windows-1250'}).warnings).toEqual([]);
  });

  test('a header can give units, or longitude and latitude', () => {
    expect(readSample(`Easting (ft),Northing (ft),Elevation (m AHD)\n${rows((x, y, z) => [x, y, z])}`)).toMatchObject({
      unit: 'foot',
      heightUnit: 'meter',
    });
    expect(read('lat,lon,alt\n60,10,1\n60,11,2\n61,10,3\n')).toMatchObject({
      crs: 'EPSG:4326',
      tin: {extent: [10, 60, 11, 61]},
    });
  });

  test('numbers parse to the same doubles as Number gives', () => {
    const random = randomFrom(1);
    const texts = range(20000, (i) => ((random() - 0.5) * 10 ** (i % 9)).toFixed(i % 13));
    texts.push('5.', '.5', '+5', '1e3', '.', '1.2.3', '5x', '-', `0.${'3'.repeat(400)}`);
    const listed = [];
    readNumbers(` ${texts.join(', ')}`, listed);
    expect(texts.map((text) => parseNumber(text))).toEqual(texts.map(Number));
    expect(listed).toEqual(texts.map(Number));
  });
});

describe("Cochrane's records", () => {
  const canoe = dataFile('canoe-river.records');

  test('Canoe River has 81 points, 136 triangles and a plan area of 49,000,000', () => {
    const {tin, warnings} = read(canoe);
    expect(tin.points).toHaveLength(3 * 81);
    expect(tin.triangles).toHaveLength(3 * 136);
    expect(tin.planArea).toBe(49e6);
    expect(tin.elevationRange).toEqual([695, 2404]);
    expect(warnings).toEqual([]);
    expect(tin.neighbours(7).map((point) => point + 1)).toEqual([81, 7, 21, 20, 19, 18, 9, 6]);
  });

  test('a triangle that only one corner names is left out', () => {
    const {tin} = read(canoe.replace('1570.    6    8   18', '1570.    6    8   17'));
    expect(tin.triangles).toHaveLength(3 * 136);
  });

  test('pointers that disagree are reported by label', () => {
    const {tin, warnings} = read(canoe.replace('1570.    6    8   18', '1570.    6    8   17'));
    expect(tin.planArea).toBe(49e6);
    expect(warnings[0]).toMatch(/9 points to 17, but 17 not to 9 \(line 9\)/);
  });
});

describe('DXF', () => {
  test('a polyface mesh, a MESH and an inserted block are faces', () => {
    const vertices = POINTS.map((point) => groups(0, 'VERTEX', dxfPoint(point), 70, 192)).join('');
    const faces = FACES.map(([a, b, c]) =>
      groups(0, 'VERTEX', dxfPoint([0, 0, 0]), 70, 128, 71, a + 1, 72, -b - 1, 73, c + 1),
    ).join('');
    readSample(dxf(groups(0, 'POLYLINE', 70, 64) + vertices + faces + groups(0, 'SEQEND')));
    const meshVertices = groups(
      92,
      5,
      POINTS.flatMap((point) => dxfPoint(point)),
    );
    const faceList = FACES.flatMap((face) => [3, ...face]).flatMap((value) => [90, value]);
    readSample(dxf(groups(0, 'MESH') + meshVertices + groups(93, 16, faceList, 94, 0, 90, 0)));
    const blocks =
      groups(0, 'SECTION', 2, 'BLOCKS', 0, 'BLOCK', 2, 'B', dxfPoint([500000, 6700000, 0])) +
      dxfFaces('0') +
      groups(0, 'ENDBLK', 0, 'ENDSEC');
    const {tin} = read(dxf(groups(0, 'INSERT', 8, 'TIN', 2, 'B', dxfPoint([100, 0, 0]), 41, 2, 50, 90), blocks), {
      layers: ['tin'],
    });
    expect(tin.extent.map(Math.round)).toEqual([80, 0, 100, 20]);
    // GDAL's ogrinfo gives the same extent.
    const array = (...counts) =>
      dxf(
        groups(0, 'INSERT', 2, 'B', dxfPoint([100, 0, 0]), 41, 2, 50, 90, 70, counts[0], 71, counts[1], 44, 25, 45, 30),
        blocks,
      );
    const copies = read(array(3, 2)).tin;
    expect(copies.extent.map(Math.round)).toEqual([50, 0, 100, 70]);
    expect(Math.round(copies.planArea)).toBe(6 * 400);
    expect(() => readSurfaces(array(32767, 32767))).toThrow(/inserted too often/);
    const trees = groups(0, 'INSERT', 8, 'TREES', 2, 'B', 70, 999, 71, 999, 44, 25, 45, 30);
    expect(read(dxf(dxfFaces() + trees, blocks), {layers: ['TIN']}).tin.planArea).toBe(200);
  });

  test('layers can be chosen', () => {
    const text = dxf(
      dxfFaces() +
        groups(
          0,
          '3DFACE',
          8,
          'ROOF',
          [
            [0, 0, 1],
            [1, 0, 1],
            [1, 1, 1],
            [0, 1, 1],
          ].flatMap((point, i) => dxfPoint(point, 10 + i)),
        ),
    );
    expect(read(text).warnings[0]).toMatch(/TIN, ROOF/);
    readSample(text, {layers: ['TIN']});
    expect(() => readSurfaces(text, {layers: ['TREES']})).toThrow(/layers are: TIN, ROOF/);
  });

  test('with no faces, points and elevated polylines make the surface, with arcs and mirrored planes', () => {
    const mirrored = POINTS.slice(0, 4).flatMap(([x, y]) => [10, -x, 20, y]);
    const outline = groups(0, 'LWPOLYLINE', 70, 1, 38, -10.25, mirrored, dxfPoint([0, 0, -1], 210));
    const {tin, warnings} = readSample(
      dxf(
        groups(0, 'POINT', dxfPoint(POINTS[4])) +
          outline +
          groups(0, 'LINE', dxfPoint([0, 0, 0]), dxfPoint([9, 9, 0], 11)),
      ),
    );
    expect(tin.breakEdges()).toHaveLength(4);
    expect(tin.elevationRange[0]).toBe(10.25);
    expect(warnings).toEqual([expect.stringMatching(/1 line at height 0/)]);
    const half = read(dxf(groups(0, 'LWPOLYLINE', 70, 1, 38, 5, 10, -10, 20, 0, 42, 1, 10, 10, 20, 0))).tin;
    expect(half.extent[1], 'bottom of the half disc').toBeCloseTo(-10);
    expect(half.planArea / (50 * Math.PI), 'share of the true area').toBeCloseTo(1, 2);
  });

  test('a block that inserts itself is refused', () => {
    const insert = groups(0, 'INSERT', 2, 'B');
    const blocks =
      groups(0, 'SECTION', 2, 'BLOCKS', 0, 'BLOCK', 2, 'B') + insert + insert + groups(0, 'ENDBLK', 0, 'ENDSEC');
    expect(() => readSurfaces(dxf(insert, blocks))).toThrow(/nested too deeply/);
  });
});

test('GeoJSON takes heights from a named property, and lines as breaklines', () => {
  const features = [
    {
      type: 'Feature',
      properties: {top: 10.25},
      geometry: {type: 'LineString', coordinates: POINTS.slice(0, 4).map(([x, y]) => [x, y])},
    },
    {type: 'Feature', properties: {top: '15'}, geometry: {type: 'Point', coordinates: POINTS[4].slice(0, 2)}},
  ];
  const text = JSON.stringify({
    type: 'FeatureCollection',
    crs: {type: 'name', properties: {name: 'urn:ogc:def:crs:EPSG::3067'}},
    features,
  });
  const {tin, crs} = readSample(text, {heightProperty: 'top'});
  expect(tin.breakEdges()).toHaveLength(3);
  expect(crs).toBe('EPSG:3067');
  expect(() => readSurfaces(text)).toThrow(/heightProperty/);
});

test('GeoJSON polygons are faces if most are triangles, and otherwise breaklines', () => {
  const square = polygon('0 0 1, 4 0 1, 4 4 1, 0 4 1');
  const triangles = [polygon('10 0 1, 12 0 1, 10 2 1'), polygon('12 0 1, 12 2 1, 10 2 1')];
  const mesh = read(JSON.stringify(collection(square, ...triangles)));
  expect(mesh.tin.planArea).toBe(4);
  expect(mesh.warnings).toEqual([expect.stringContaining('Left out 1 polygon ring')]);
  const outline = read(JSON.stringify(square));
  expect(outline.tin.planArea).toBe(16);
  expect(outline.tin.breakEdges()).toHaveLength(4);
});

test('GeoJSON without Z takes a property that is named like a height, and without a CRS is in degrees if it fits', () => {
  const points = (scale) =>
    JSON.stringify(
      collection(
        ...line('0 0 5, 1 0 6, 0 1 7').map(([x, y, z]) => feature('Point', [scale * x, scale * y], {id: 1, ELEV: z})),
      ),
    );
  const {tin, crs, warnings} = read(points(1));
  expect(tin.elevationRange).toEqual([5, 7]);
  expect(warnings).toEqual([expect.stringContaining('3 heights from the property "ELEV"')]);
  expect(crs).toBe('EPSG:4326');
  expect(read(points(1000)).crs).toBeUndefined();
});

test('a survey built on another plane takes the breaklines and boundary of its options along', async () => {
  const [survey] = readSurveys(new TextEncoder().encode('E,N,Z\n0,0,0\n8,0,0\n8,8,0\n0,8,0\n').buffer, {});
  const options = {breaklines: [line('1 2 5, 3 2 5')], boundary: line('0 0, 4 0, 4 8, 0 8')};
  const tin = new Tin(buildSurvey(survey, options, (x, y) => [100 + 2 * x, y]));
  expect(tin.extent).toEqual([100, 0, 108, 8]);
  expect(tin.elevationAt(104, 2)).toBeCloseTo(5);
});

test('a concave OBJ face and a higher-order 2dm element cover their own area', () => {
  expect(read('v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 4 0\nf -4 -3 \\\n -2 -1\n').tin.planArea).toBe(6);
  const nodes = [
    [0, 0],
    [1, 0],
    [2, 0],
    [2, 1],
    [2, 2],
    [1, 2],
    [0, 2],
    [0, 1],
    [1, 1],
  ].map(([x, y], i) => `ND ${i + 1} ${x} ${y} 0\n`);
  expect(read(`MESH2D\nE9Q 1 1 2 3 4 5 6 7 8 9 1\n${nodes.join('')}`).tin.planArea).toBe(4);
});

test('an OBJ whose y axis seems to point up gets a warning', () => {
  expect(read('v 0 0 0\nv 50 1 0\nv 0 2 50\nf 1 2 3\n').warnings).toEqual([expect.stringContaining('z up')]);
});

describe('bad files', () => {
  test.each([
    ['', /empty/],
    ['Dear all,\nthe survey is late.', /not LandXML, DXF.*line 1/],
    ['<html><body/></html>', /not LandXML.*line 1/],
    ['{"a": 1}', /not GeoJSON/],
    ['{"type": "Topology"}', /TopoJSON/],
    ['E,N,Z\n', /a header, but no rows.*line 1/],
    ['E,N,Z\n1,5,2,5,3,5\n', /decimal commas need quotes.*line 2/],
    ['LASF\0\0', /LAS/],
    ['AC1032\0\0', /DWG/],
    ['II*\0', /GeoTIFF/],
    ['ncols 4\nnrows 4\n', /ESRI/],
    ['PK\x03\x04', /ZIP/],
    ['\x1f\x8b\x08', /gzip/],
    [SAMPLES['site.xml'].replace('5 15 45', '5 15 46'), /"46".*line 12/],
    [SAMPLES['site.xml'].slice(0, 300), /cut short.*line \d/],
    [SAMPLES['site.dxf'].slice(0, 300), /cut short.*line \d/],
    [SAMPLES['site.geojson'].slice(0, 300), /cut short.*line \d/],
    [SAMPLES['site.csv'].slice(0, -9), /cut short.*line 6/],
    [SAMPLES['site.2dm'].slice(0, -12), /cut short.*line 10/],
    [SAMPLES['site.obj'].slice(0, -6), /corners.*line 9/],
    [dataFile('canoe-river.records').slice(0, 2000), /cut short.*line \d/],
  ])('%# gets an error with its cause and place', (text, message) =>
    expect(() => readSurfaces(Buffer.from(text, 'latin1'))).toThrow(message),
  );

  test('a file past the limit is refused unread', () => {
    expect(() => readSurfaces(new ArrayBuffer(500_000_001))).toThrow(/limit/);
  });

  test.each(Object.entries({...SAMPLES, records: dataFile('canoe-river.records')}))(
    'any damage to %s gives a surface or our own error',
    (_, text) => {
      const pieces = ['\n', ' ', '-', '9e99', '1e999', '0', '"', ',', '<', 'null', '[]', '32000', '\xff', '.'];
      for (let seed = 0; seed < 700; seed++) {
        const random = randomFrom(seed);
        const pick = (count) => Math.floor(count * random());
        let damaged = text;
        for (let edits = 1 + pick(4); edits > 0; edits--) {
          const at = pick(damaged.length);
          const from = pick(text.length);
          damaged =
            damaged.slice(0, at) +
            (random() < 0.6 ? pieces[pick(pieces.length)] : text.slice(from, from + pick(60))) +
            damaged.slice(at + pick(random() < 0.9 ? 4 : 200));
        }
        let surfaces = [];
        try {
          surfaces = readSurfaces(Buffer.from(damaged, 'latin1'));
        } catch (error) {
          expect(error).toBeInstanceOf(FormatError);
        }
        for (const {tin} of surfaces) validate(tin, {overlaps: true});
      }
    },
  );
});
