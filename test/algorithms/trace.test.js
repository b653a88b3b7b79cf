import {describe, expect, test} from 'vitest';
import {chainCodes, chainPoints, ink, toBitmap, toPolygons, toSvgPath, trace} from '../../src/algorithms/index.ts';
import {flattenRing} from '../../src/algorithms/trace/outline.ts';
import {bitmapOf, corpusMask, countParts, MASKS, overlap} from '../support/bitmaps.js';
import {hasCorpus} from '../support/files.js';
import {isValid, toJts} from '../support/jsts.js';
import {randomFrom, range} from '../support/random.js';
import {areaOf, chunks, distanceToPath, worstDistance} from '../support/shapes.js';

const disc = bitmapOf(45, 45, (x, y) => (x - 22) ** 2 + (y - 22) ** 2 <= 400);
const segmentsOf = ({rings}) => rings.reduce((sum, {curves}) => sum + (curves.length - 2) / 6, 0);
const pathsOf = ({rings}) => rings.map(({curves}) => chunks(flattenRing(curves, 0.001)));
const partsOf = ({rings}) => ({
  shapes: rings.filter(({hole}) => !hole).length,
  holes: rings.filter(({hole}) => hole).length,
});

function edgeMidpoints({data, width, height}) {
  const at = (x, y) => (x >= 0 && y >= 0 && x < width && y < height ? data[y * width + x] : 0);
  return range((width + 1) * (height + 1), (i) => [i % (width + 1), Math.floor(i / (width + 1))]).flatMap(([x, y]) => [
    ...(at(x, y) !== at(x - 1, y) ? [[x, y + 0.5]] : []),
    ...(at(x, y) !== at(x, y - 1) ? [[x + 0.5, y]] : []),
  ]);
}

describe("the report's disc", () => {
  test('has a chain code of its 113 boundary points', () => {
    const [code] = chainCodes(disc);
    const points = chainPoints(code);
    const isOnEdge = (x, y) => disc.data[45 * y + x] && [1, -1, 45, -45].some((step) => !disc.data[45 * y + x + step]);
    expect(points).toHaveLength(113);
    expect(code.bits, 'bytes').toHaveLength(42);
    expect(points.at(-1), 'the last point').toEqual(points[0]);
    expect(new Set(points.map(String))).toEqual(
      new Set(
        range(45 * 45, (i) => [i % 45, Math.floor(i / 45)])
          .filter(([x, y]) => isOnEdge(x, y))
          .map(String),
      ),
    );
  });

  test('takes at most 6 segments at 0.9 and 12 at 0.5', () => {
    expect(segmentsOf(trace(disc, {tolerance: 0.9}))).toBeLessThanOrEqual(6);
    expect(segmentsOf(trace(disc, {tolerance: 0.5}))).toBeLessThanOrEqual(12);
  });

  test.each(['cubic', 'parabola'])('is symmetric and has no kink with the %s', (fit) => {
    const outline = trace(disc, {tolerance: 0.5, fit});
    const [path] = pathsOf(outline);
    for (const image of [([x, y]) => [45 - x, y], ([x, y]) => [y, x]]) {
      expect(worstDistance(path.map(image), path), 'distance from a mirror image').toBeLessThan(0.003);
    }
    const points = chunks(outline.rings[0].curves);
    for (let at = 3; at < points.length; at += 3) {
      const controls = [points[at - 1], points[at + 1] ?? points[1]];
      expect(distanceToPath(points[at], controls), 'kink at a join').toBeLessThan(1e-6);
    }
  });
});

const SHAPES = {
  disc: (x, y) => Math.hypot(x - 60.3, y - 59.6) < 48,
  ring: (x, y) => Math.abs(Math.hypot(x - 60.3, y - 59.6) - 38) < 14,
  ellipse: (x, y) => ((x + y - 121) / 74) ** 2 + ((x - y) / 44) ** 2 < 1,
  'turned square': (x, y) =>
    Math.max(Math.abs(0.92 * (x - 60) + 0.39 * (y - 60)), Math.abs(0.92 * (y - 60) - 0.39 * (x - 60))) < 40,
  flower: (x, y) => Math.hypot(x - 60, y - 60) < 42 + 12 * Math.sin(5 * Math.atan2(y - 60, x - 60)),
};

test.each(Object.keys(SHAPES))('a %s inks close to its formula at any scale', (name) => {
  const exact = (across, down = across) =>
    bitmapOf(120 * across, 120 * down, (x, y) => SHAPES[name]((x + 0.5) / across, (y + 0.5) / down));
  const source = exact(1);
  const outline = trace(source, {tolerance: 0.5});
  for (const scale of [1, 3, 0.5, 1.75]) {
    expect(overlap(ink(outline, {scale}), exact(scale)), `overlap at scale ${scale}`).toBeGreaterThanOrEqual(0.97);
  }
  expect(overlap(ink(outline, {scale: [2, 0.75]}), exact(2, 0.75))).toBeGreaterThanOrEqual(0.97);
  const truth = exact(8).data;
  const wrong = ({data}) => data.filter((value, i) => value !== truth[i]).length;
  expect(wrong(ink(outline, {scale: 8}))).toBeLessThan(
    0.8 * wrong(bitmapOf(960, 960, (x, y) => source.data[120 * (y >> 3) + (x >> 3)])),
  );
});

test.each(['cubic', 'parabola'])('on random images the %s holds the error, the nesting and validity', (fit) => {
  for (let seed = 0; seed < 60; seed++) {
    const random = randomFrom(seed);
    const a = random();
    const b = random();
    const noise = [0, 0.4, 3][seed % 3];
    const bitmap = bitmapOf(
      22,
      18,
      (x, y) => Math.sin(a * x + b * y) * Math.cos(b * x - a * y) + noise * (random() - 0.5) > 0,
    );
    const tolerance = [0.1, 0.5, 0.5, 0.9, 2][seed % 5];
    const outline = trace(bitmap, {tolerance, fit});
    const paths = pathsOf(outline);
    expect(partsOf(outline)).toEqual(countParts(bitmap));
    const worst = Math.max(
      ...edgeMidpoints(bitmap).map((point) => Math.min(...paths.map((path) => distanceToPath(point, path)))),
    );
    expect(worst).toBeLessThanOrEqual(tolerance + 0.002);
    for (const flatness of [0.005, 0.1, 1]) {
      const coordinates = toPolygons(outline, {flatness}).features.map(({geometry}) => geometry.coordinates);
      expect(isValid({type: 'MultiPolygon', coordinates}), `seed ${seed} is valid at flatness ${flatness}`).toBe(true);
    }
    if (tolerance <= 0.5) expect(countParts(ink(outline))).toEqual(countParts(bitmap));
  }
});

test('small symmetric bitmaps trace symmetrically', () => {
  for (let seed = 0; seed < 300; seed++) {
    const size = 3 + (seed % 9);
    const bitmap = bitmapOf(size, size, (x, y) => randomFrom(1000 * seed + 20 * y + Math.min(x, size - 1 - x))() < 0.6);
    const paths = pathsOf(trace(bitmap, {tolerance: 0.5}));
    const distances = paths
      .flat()
      .filter((_, i) => i % 7 === 0)
      .map(([x, y]) => Math.min(...paths.map((path) => distanceToPath([size - x, y], path))));
    expect(Math.max(0, ...distances), `asymmetry of seed ${seed}`).toBeLessThan(0.05);
  }
});

test('a rectangle keeps its corners and its full size, at the edge of the image too', () => {
  for (const [bitmap, area] of [
    [bitmapOf(20, 20, (x, y) => x > 2 && x < 15 && y > 4 && y < 12), 84],
    [bitmapOf(9, 7, () => true), 63],
  ]) {
    const outline = trace(bitmap, {tolerance: 0.5});
    expect(segmentsOf(outline)).toBe(4);
    expect(toJts(toPolygons(outline).features[0]).getArea()).toBeCloseTo(area, 6);
    expect(ink(outline)).toEqual(bitmap);
    expect(toSvgPath(outline)).toMatch(/^M[\d. ]+C[\d. ]+Z$/);
  }
});

test('thin lines and dots survive, and do not break up when reduced', () => {
  const bitmap = bitmapOf(
    80,
    80,
    (x, y) =>
      (y === 5 && x > 3) || (x === y && x > 20 && x < 50) || (x === 70 && y === 40) || (y === 65 + (x >> 3) && x < 60),
  );
  const outline = trace(bitmap, {tolerance: 0.5});
  for (const scale of [1, 0.7, 0.5, 0.25, 3]) expect(countParts(ink(outline, {scale}))).toEqual({shapes: 4, holes: 0});
  expect(trace(bitmap, {speckSize: 1}).rings).toHaveLength(3);
});

test('a dot that falls between the scanlines of a reduced image still inks a pixel', () => {
  for (let at = 0; at < 16; at++) {
    const dot = trace(bitmapOf(16, 16, (x, y) => x === at && y === 15 - at));
    const expected = bitmapOf(4, 4, (x, y) => x === at >> 2 && y === (15 - at) >> 2);
    expect(ink(dot, {scale: 0.25})).toEqual(expected);
  }
});

test('removing a speck leaves each later hole with its own shape', () => {
  const isFrame = (x, y) => x > 2 && y > 2 && x < 13 && y < 13 && !(x > 5 && y > 5 && x < 10 && y < 10);
  const bitmap = bitmapOf(16, 16, (x, y) => x + y === 0 || isFrame(x, y));
  const {rings} = trace(bitmap, {speckSize: 1});
  expect(rings).toMatchObject([
    {hole: false, parent: -1},
    {hole: true, parent: 0},
  ]);
});

test.each([
  ['no transform', undefined],
  ['a transform that flips y', (x, y) => [x, -y]],
])('with %s, shells run counter-clockwise and holes clockwise', (_, transform) => {
  const outline = trace(bitmapOf(120, 120, SHAPES.ring));
  const [shell, hole] = toPolygons(outline, {transform}).features[0].geometry.coordinates;
  expect(areaOf(shell)).toBeGreaterThan(0);
  expect(areaOf(hole)).toBeLessThan(0);
});

test('the two sides of a diagonal leave no gap wider than the tolerance', () => {
  const [upper, lower] = [true, false].map(
    (side) =>
      pathsOf(
        trace(
          bitmapOf(12, 12, (x, y) => x > y === side),
          {tolerance: 0.5},
        ),
      )[0],
  );
  for (const along of range(80, (i) => 2 + i / 10)) {
    expect(
      distanceToPath([along + 0.5, along], upper) + distanceToPath([along + 0.5, along], lower),
    ).toBeLessThanOrEqual(0.5);
  }
});

test('a blank image works, and a wrong or huge size is refused', () => {
  expect(ink(trace(bitmapOf(4, 4, () => false)), {scale: 2})).toEqual(bitmapOf(8, 8, () => false));
  expect(() => trace({...disc, width: 44})).toThrow(/needs 1980 bytes/);
  expect(() => trace({...disc, width: 4.5})).toThrow(/whole numbers/);
  expect(() => toBitmap(disc)).toThrow(/4 bytes a pixel/);
  expect(() => trace({...disc, width: 1e5, height: 1e5})).toThrow(/limit/);
  expect(() => ink(trace(disc), {scale: 1e5})).toThrow(/limit/);
});

test('ink may be dark, light or opaque, at a threshold that is found or given', () => {
  const image = {width: 3, height: 1, data: Uint8Array.of(150, 150, 150, 255, 230, 230, 230, 255, 0, 0, 0, 0)};
  const inked = (options) => [...toBitmap(image, options).data];
  expect(inked(), 'dark, by Otsu').toEqual([1, 0, 0]);
  expect(inked({threshold: 100}), 'darker than 100').toEqual([0, 0, 0]);
  expect(inked({ink: 'light', threshold: 200}), 'lighter than 200').toEqual([0, 1, 0]);
  expect(inked({ink: 'opaque'}), 'opaque').toEqual([1, 1, 0]);
});

test('the threshold that is found leaves the least variance within ink and paper', () => {
  const scatter = (values) => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  };
  for (let seed = 0; seed < 20; seed++) {
    const random = randomFrom(seed);
    const greys = range(60, () => Math.floor(256 * random() ** (1 + (seed % 3))));
    const image = {width: 60, height: 1, data: Uint8Array.from(greys.flatMap((grey) => [grey, grey, grey, 255]))};
    const scatterWithin = (isInk) => scatter(greys.filter(isInk)) + scatter(greys.filter((grey, i) => !isInk(grey, i)));
    const {data} = toBitmap(image);
    const least = Math.min(...range(256, (cut) => scatterWithin((grey) => grey < cut)));
    expect(scatterWithin((_, i) => data[i])).toBeCloseTo(least, 6);
  }
});

test.runIf(hasCorpus).each(Object.keys(MASKS))('%s keeps its components and holes', (name) => {
  const bitmap = corpusMask(name);
  const inked = ink(trace(bitmap, {tolerance: 0.5}));
  expect(countParts(inked)).toEqual(countParts(bitmap));
  expect(overlap(inked, bitmap)).toBeGreaterThan(0.95);
});
