// Which of a drawing's entities are the ground.
import {describe, expect, test} from 'vitest';
import {misreadFile} from '../support/files.js';
import {range} from '../support/random.js';
import {rangeOf, read, refusal, site} from '../support/reading.js';
import {chunks, line} from '../support/shapes.js';
import {dxf, dxfFaces, dxfPoint, dxfSection, groups} from '../support/surveyFiles.js';

const GROUND = site().map(({e, n, z}) => [e, n, z]);
const HEIGHTS = rangeOf(GROUND.map(([, , z]) => z));
const header = (variable, code, value) => dxfSection('HEADER', groups(9, variable, code, value));
const block = (name, content) => groups(0, 'BLOCK', 2, name) + content + groups(0, 'ENDBLK');
const point = (position, layer = 'SPOT', ...more) => groups(0, 'POINT', 8, layer, dxfPoint(position), more);
const insert = (name, position, layer = 'SYMBOLS', ...more) =>
  groups(0, 'INSERT', 8, layer, 2, name, dxfPoint(position), more);
const face = (corners, layer = '0') =>
  groups(
    0,
    '3DFACE',
    8,
    layer,
    line(corners).flatMap((corner, i) => dxfPoint(corner, 10 + i)),
  );
const segment = (ends, layer) =>
  groups(
    0,
    'LINE',
    8,
    layer,
    line(ends).flatMap((end, i) => dxfPoint(end, 10 + i)),
  );
const SPOTS = GROUND.map((position) => point(position)).join('');

describe('hidden content', () => {
  const layers = dxfSection(
    'TABLES',
    groups(
      0,
      'LAYER',
      2,
      'Frozen',
      70,
      1,
      62,
      7,
      0,
      'LAYER',
      2,
      'Off',
      70,
      0,
      62,
      -7,
      0,
      'LAYER',
      2,
      'Locked',
      70,
      4,
      62,
      7,
    ),
  );
  const peak = [512340, 4181230, 90];

  test.each([
    ['FROZEN', point(peak, 'FROZEN')],
    ['Off', segment('512340 4181230 90, 512341 4181230 90', 'Off')],
    ['Locked', point(peak, 'Locked', 60, 1)],
    ['Defpoints', point(peak, 'Defpoints')],
    ['Frozen', insert('B', peak, 'Frozen')],
  ])('on the layer %s is left out until that is named', (layer, entity) => {
    const text = dxf(SPOTS + entity, layers);
    expect(read(text)).toMatchObject({
      z: HEIGHTS,
      codes: ['hidden-objects'],
      warnings: [expect.stringContaining(layer)],
    });
    expect(read(text, {layers: ['SPOT', layer]}).z[1]).toBe(90);
  });

  test("a frozen insert hides all of its block, and one that is off only what is on the block's layer 0", () => {
    const blocks = dxfSection('BLOCKS', block('B', face('0 0 1, 4 0 1, 0 4 2') + face('4 4 1, 2 4 1, 4 2 2', 'OWN')));
    expect(read(dxf(insert('B', [0, 0, 0], 'Off'), layers + blocks)).tin.planArea).toBe(2);
    expect(refusal(dxf(insert('B', [0, 0, 0], 'Frozen'), layers + blocks))).toMatchObject({
      code: 'nothing-on-layers',
      values: {layers: 'Frozen, OWN'},
    });
  });
});

describe('symbols', () => {
  const crown = range(200, (i) =>
    face(`0 0 9, ${Math.cos(i)} ${Math.sin(i)} 3, ${Math.cos(i + 1)} ${Math.sin(i + 1)} 3`),
  ).join('');
  const trees = site(2000, 2)
    .map(({e, n}) => insert('TREE', [e, n, 0]))
    .join('');
  const blocks = (more = '') => dxfSection('BLOCKS', block('TREE', crown), more);

  test('with faces neither use up the limit nor replace the points or the faces', () => {
    expect(read(dxf(SPOTS + trees, blocks()))).toMatchObject({z: HEIGHTS, points: 40});
    expect(read(dxf(dxfFaces() + trees, blocks())).tin.planArea).toBe(200);
    expect(read(dxf(insert('SITE', [0, 0, 0]), blocks(block('SITE', dxfFaces() + trees)))).tin.planArea).toBe(200);
  });

  test('at heights are spot heights, even with nothing else', () => {
    const surface = read(dxf(GROUND.map((position) => insert('TREE', position)).join(''), blocks()));
    expect(surface).toMatchObject({z: HEIGHTS, points: 40});
    expect(surface.notice('insert-heights').count).toBe(40);
  });

  test('an exploded one does not replace the points, unless its layer is chosen', () => {
    const text = dxf(SPOTS + face('512340 4181230 1, 512341 4181230 1, 512340 4181231 1', 'ARROW'));
    expect(read(text)).toMatchObject({z: HEIGHTS, codes: ['small-faces']});
    expect(read(text, {layers: ['ARROW']}).z).toEqual([1, 1]);
  });

  test('nor does a roof', () => {
    expect(
      read(dxf(SPOTS + face('512340 4181230 70, 512350 4181230 70, 512350 4181238 73, 512340 4181238 73'))).z,
    ).toEqual(HEIGHTS);
  });

  test('a surface in a block still wins over the points on it', () => {
    const site = block('SITE', face('0 0 61, 80 0 65, 80 60 65, 0 60 61'));
    expect(read(dxf(SPOTS + insert('SITE', [512300, 4181200, 0]), blocks(site))).tin.planArea).toBe(4800);
  });
});

describe('levels written beside points at 0', () => {
  const text = (position, content, layer = 'TEXT', type = 'TEXT') =>
    groups(0, type, 8, layer, dxfPoint(position), 40, 0.25, 1, content);
  const drawn = (draw, points = GROUND) => dxf(points.map(([x, y, z], i) => draw(x, y, z, i)).join(''));
  const attribute = (tag, value) => groups(0, 'ATTRIB', 2, tag, 1, value);
  const expectLevels = (file, points = GROUND) => {
    const {tin} = read(file, {textHeights: true});
    expect(chunks(tin.points, 3)).toEqual(points);
  };

  test.each([
    [
      'text, beside a point number',
      (x, y, z, i) => point([x, y, 0]) + text([x + 0.1, y, 0], i) + text([x + 0.3, y - 0.4, 0], z.toFixed(3)),
    ],
    [
      'formatted text with a comma',
      (x, y, z) =>
        point([x, y, 0]) + text([x, y, 0], `{\\fArial|b0;+${z.toFixed(3).replace('.', ',')}}`, 'TEXT', 'MTEXT'),
    ],
    [
      'a layer of their own, beside nearer decimal numbers',
      (x, y, z, i) => point([x, y, 0]) + text([x + 0.1, y, 0], `1.0${i}`, 'NR') + text([x + 0.3, y, 0], z, 'HOEHE'),
    ],
    [
      'stacked text',
      (x, y, z, i) => point([x, y, 0]) + text([x, y, 0], `${i}\\P${z.toFixed(3)}\\PGS`, 'TEXT', 'MTEXT'),
    ],
    ['text beside a symbol', (x, y, z) => insert('X', [x, y, 0]) + text([x + 0.2, y, 0], `RL ${z.toFixed(3)}`)],
    [
      'attributes',
      (x, y, z, i) =>
        insert('X', [x, y, 0], 'SPOT', 66, 1) +
        attribute('POINT', `${i}.1`) +
        attribute('ELEV', z) +
        groups(0, 'SEQEND'),
    ],
  ])('in %s are mentioned, and taken on request', (_, draw) => {
    const file = drawn(draw);
    const notice = refusal(file) ?? read(file).notice('text-heights-found');
    expect(notice).toMatchObject({count: 40, message: expect.stringMatching(/height 0.*textHeights/)});
    expectLevels(file);
  });

  test("go to their own points where another's is nearer", () => {
    const grid = range(64, (i) => [i % 8, i >> 3, 50.5 + i]);
    expectLevels(
      drawn((x, y, z) => point([x, y, 0]) + text([x + 0.8, y + 0.3, 0], z), grid),
      grid,
    );
  });

  test('join the heights that a drawing has', () => {
    expect(read(misreadFile('points-at-zero.dxf'), {textHeights: true}).tin.elevationAt(512310, 4181210)).toBe(110.5);
  });
});

describe('lines at height 0', () => {
  const contours = (levels, layer = 'C') => levels.map((z) => segment(`0 ${z} ${z}, 50 ${z} ${z}`, layer)).join('');

  test.each([
    ['the first of a series of contours', contours([0, 5, 10, 15]), 0],
    ['a shoreline on a layer of its own', contours([1, 2, 3]) + contours([0], 'Coastline'), 0],
    ['a fence on a shore', contours([1, 2, 3]) + contours([0], 'FENCE'), 1],
    ['a contour that lost its height', contours([0, 110, 111, 112]), 110],
  ])('as %s', (_, entities, lowest) => expect(read(dxf(entities)).z[0]).toBe(lowest));

  test('are kept on request', () => {
    expect(read(dxf(contours([0, 110, 111])), {keepZeroHeights: true}).z).toEqual([0, 111]);
  });
});

describe('the header', () => {
  const METRES = {
    inch: 0.0254,
    foot: 0.3048,
    mile: 1609.344,
    millimeter: 1e-3,
    centimeter: 0.01,
    meter: 1,
    kilometer: 1e3,
    USSurveyFoot: 1200 / 3937,
  };
  const US_FOOT = METRES.USSurveyFoot;
  // From 1 to 24, in the order of AutoCAD's documentation.
  const LENGTHS = [
    0.0254,
    0.3048,
    1609.344,
    1e-3,
    0.01,
    1,
    1e3,
    2.54e-8,
    2.54e-5,
    0.9144,
    1e-10,
    1e-9,
    1e-6,
    0.1,
    10,
    100,
    1e9,
    1.495978707e11,
    9.4607304726e15,
    3.0856775815e16,
    US_FOOT,
    US_FOOT / 12,
    3 * US_FOOT,
    5280 * US_FOOT,
  ];
  const inUnits = (value, size = 10) => dxf(face(`0 0 1, ${size} 0 1, 0 ${size} 2`), header('$INSUNITS', 70, value));

  test.each(LENGTHS.map((metres, i) => [i + 1, metres]))('the unit %d is %d m', (value, metres) => {
    const {x, z, unit} = read(inUnits(value));
    expect((x[1] * METRES[unit]) / metres).toBeCloseTo(10, 8);
    expect((z[1] * METRES[unit]) / metres).toBeCloseTo(2, 8);
  });

  test('inches always get a warning, and millimetres past 100,000, unless the caller gives the unit', () => {
    const warns = (...file) => read(inUnits(...file)).codes.includes('default-unit');
    expect({inches: warns(1), small: warns(4, 90_000), large: warns(4, 110_000), feet: warns(2, 110_000)}).toEqual({
      inches: true,
      small: false,
      large: true,
      feet: false,
    });
    expect(read(inUnits(10), {unit: 'meter'})).toMatchObject({x: [0, 10], unit: 'meter', codes: []});
    expect(read(inUnits(99)).codes).toEqual(['unknown-unit']);
  });

  test.each([
    ['ANSI_1250', '\xa3\xb9ka', 'Łąka'],
    ['ansi_932', '\x92\x6e\x8c\x60', '地形'],
    ['ANSI_1252', '\\U+0420\\U+0435\\U+043B', 'Рел'],
    ['ANSI_1251', 'H\xc3\xb6he', 'Höhe'],
  ])('a layer in %s is named in its own letters', (codePage, bytes, name) => {
    const file = Buffer.from(dxf(dxfFaces(bytes), header('$DWGCODEPAGE', 3, codePage)), 'latin1');
    expect(read(file, {layers: [name]}).codes).toEqual([]);
  });
});
