import {describe, expect, test} from 'vitest';
import {Tin, TinEditor} from '../../src/algorithms/index.ts';
import {landformsOver} from '../../src/algorithms/shade/landforms.ts';
import {gradientsOf} from '../../src/algorithms/shade/gradients.ts';
import {Pyramid} from '../../src/algorithms/shade/Pyramid.ts';
import {sampleSurface} from '../../src/algorithms/shade/sample.ts';
import {Shader} from '../../src/algorithms/shade/Shader.ts';
import {RAMPS, scaleOf} from '../../src/algorithms/shade/tints.ts';
import {readSurfaces} from '../../src/formats/index.ts';
import {corpusFile, hasCorpus} from '../support/files.js';
import {gridOf, noisy, roundedHill} from '../support/grounds.js';
import {randomFrom, range, terrain} from '../support/random.js';
import {chunks, line} from '../support/shapes.js';

/** A picture of a box, or of the whole surface, as it looks on white. Its greys are NaN off the surface. */
function picture(tin, style = {}, {width = 400, box = tin.extent, shader = new Shader(tin)} = {}) {
  const [left, bottom, right, top] = box;
  const pixel = (right - left) / width;
  const frame = {
    width,
    height: Math.round((top - bottom) / pixel),
    lattice: Float64Array.of(left, top, right, top, left, bottom, right, bottom),
  };
  const {colours, tones} = shader.paint({frame, pixel, pixelRatio: 1, style: {adaptive: true, ...style}});
  const onWhite = chunks(colours, 4).map((rgba) =>
    rgba.slice(0, 3).map((value) => Math.round(255 - ((255 - value) * rgba[3]) / 255)),
  );
  const greys = onWhite.map(([red, green, blue], i) => (tones[i] ? 0.3 * red + 0.59 * green + 0.11 * blue : NaN));
  const indexOf = (x, y) => Math.floor((top - y) / pixel) * width + Math.floor((x - left) / pixel);
  return {greys, greyAt: (x, y) => greys[indexOf(x, y)], colourAt: (x, y) => onWhite[indexOf(x, y)]};
}

const sorted = (values) => values.filter(Number.isFinite).sort((a, b) => a - b);
const percentile = (values, share) => sorted(values)[Math.floor(share * (sorted(values).length - 1))];
const spreadOf = ({greys}) => percentile(greys, 0.95) - percentile(greys, 0.05);
const swells = (height) => (x, y) => 100 + height * Math.sin(x / 16) * Math.sin(y / 20);
const corpusTin = (name) => readSurfaces(corpusFile(name), {peelHull: true})[0].tin;
const planeOf = (height) => Tin.fromPoints(gridOf(21, 10, height));

describe('adaptive tones', () => {
  test.each([
    ['slopes of 0.5%', () => noisy(swells(0.1), 0)],
    ['slopes of 2%, with 2 cm of noise', () => noisy(swells(0.4), 0.02)],
    ['a hillside that faces the light', () => noisy((x, y) => swells(0.3)(x, y) + 0.02 * (x - y), 0)],
    ['a hillside that faces away', () => noisy((x, y) => swells(0.3)(x, y) - 0.02 * (x - y), 0)],
    ['a few dozen points', () => gridOf(8, 25, (x, y) => swells(0.5)(x / 2, y / 2))],
    ['a hill in whole metres', roundedHill],
  ])('use 50 grey levels on %s', (_, points) => {
    const tin = Tin.fromPoints(points());
    expect(spreadOf(picture(tin))).toBeGreaterThanOrEqual(50);
    expect(spreadOf(picture(tin, {adaptive: false})), "by Lambert's law").toBeLessThan(15);
  });

  test.each([0.002, 0.02, 0.05])('make no hills of %f m of noise on level ground', (noise) => {
    const tin = Tin.fromPoints(noisy(() => 100, noise));
    for (const width of [100, 400, 1000]) expect(spreadOf(picture(tin, {}, {width}))).toBeLessThan(12);
  });

  test('leave a plane one tone to its edges, lightest where it faces the light', () => {
    const tones = [(x, y) => (x - y) / 3, () => 0, (x, y) => (y - x) / 3].map((height) =>
      sorted(picture(planeOf(height)).greys),
    );
    for (const greys of tones) expect(greys.at(-1) - greys[0]).toBeLessThan(1.5);
    expect(tones[0][0] - tones[1][0]).toBeGreaterThan(15);
    expect(tones[1][0] - tones[2][0]).toBeGreaterThan(30);
  });

  test('are the same for a place in every picture of one scale', () => {
    const tin = Tin.fromPoints(terrain(3e4));
    for (const size of [200, 600]) {
      const [first, second] = [0, 0.33 * size].map((left) =>
        picture(tin, {}, {width: 300, box: [left, 100, left + size, 100 + size]}),
      );
      const places = range(2000, (i) => [
        size * (0.3301 + (0.66 * (i % 50)) / 50),
        100.01 + (size * Math.floor(i / 50)) / 40.3,
      ]);
      const differences = places.map((place) => Math.abs(first.greyAt(...place) - second.greyAt(...place)));
      expect(percentile(differences, 0.99)).toBeLessThan(3);
    }
  });

  test('darken the level floor of a hollow, which sees less sky than the level ground above it', () => {
    const {greyAt} = picture(
      Tin.fromPoints(gridOf(201, 2, (x, y) => Math.max(0, Math.min(8, Math.hypot(x - 200, y - 200) - 12)))),
    );
    expect(greyAt(20, 20) - greyAt(200, 200)).toBeGreaterThan(10);
  });

  test('tell apart the flanks of ridges that run towards the light', () => {
    const tin = Tin.fromPoints(gridOf(201, 2, (x) => 3 * Math.sin(x / 6)));
    const contrast = (style) => {
      const {greyAt} = picture(tin, {azimuth: 0, ...style});
      return Math.abs(greyAt(60 * Math.PI, 200) - greyAt(66 * Math.PI, 200));
    };
    expect(contrast({})).toBeGreaterThan(30);
    expect(contrast({adaptive: false}), "by Lambert's law").toBeLessThan(2);
    const grid = new Pyramid(tin, (frame) => sampleSurface(tin, gradientsOf(tin), frame), 1).grid(1);
    const turns = chunks(landformsOver(grid, tin.extent, 1, 0).values, 4).map(([, , , turn]) => Math.abs(turn));
    expect(percentile(turns, 1), 'the turn, in radians').toBeLessThan(0.53);
  });

  test('leave a lake beside hills level', () => {
    const [width, height] = [90, 40];
    const random = randomFrom(5);
    const values = Float32Array.from({length: 3 * width * height}, (_, i) =>
      Math.floor(i / 3) % width < 30 ? (random() - 0.5) * 10 ** (-8 * random()) : 0,
    );
    const grid = {left: 0, bottom: 0, cellSize: 1, width, height, channels: 3, values};
    const turns = chunks(landformsOver(grid, [0, 0, width, height], 1, 0).values, 4).map(([, , , turn]) =>
      Math.abs(turn),
    );
    expect(Math.max(...turns.filter((_, cell) => cell % width > 45))).toBeLessThan(0.01);
  });

  test('show landforms when zoomed out, where one sample a pixel shows noise', () => {
    const tin = Tin.fromPoints(noisy((x, y) => swells(6)(x / 2, y / 2), 0.4, 400));
    const roughness = (style) => {
      const view = picture(tin, style, {width: 80});
      const bends = view.greys.map((grey, i, all) => Math.abs(2 * grey - all[i - 1] - all[i + 1]));
      return percentile(bends, 0.5) / spreadOf(view);
    };
    expect(roughness({})).toBeLessThan(roughness({adaptive: false}) / 3);
  });

  test("keep a wall's shadow off the pad below it", () => {
    const tin = Tin.fromPoints(line('0 0 5, 0 100 5, 10 0 5, 10 100 5, 11 0 0, 11 100 0, 100 0 0, 100 100 0'));
    const bleed = (style) =>
      Math.abs(
        picture(tin, style).greyAt(40, 50) -
          picture(
            planeOf(() => 0),
            style,
          ).greyAt(40, 50),
      );
    expect(bleed({})).toBeLessThan(1);
    expect(bleed({adaptive: false}), "by Lambert's law").toBeGreaterThan(2);
  });

  test.runIf(hasCorpus)('leave no false shadows on the two level terraces of the Carlson design', () => {
    const tin = corpusTin('landxml/carlson_nunosurf.xml');
    const {greys} = picture(tin, {}, {width: 600});
    expect(percentile(greys, 0.5) - percentile(greys, 0.01)).toBeLessThan(40);
  });

  test.runIf(hasCorpus)('show the hollows of the subdivision', () => {
    expect(spreadOf(picture(corpusTin('landxml/landdesktop_subdivision.xml')))).toBeGreaterThanOrEqual(50);
  });

  test.runIf(hasCorpus)(
    'neither clip on the lit slopes of Mount St Helens, nor hide brown lines in its shadows',
    () => {
      const {greys} = picture(corpusTin('points/st_helens.xyz'), {}, {width: 700});
      expect(percentile(greys, 1) - percentile(greys, 0.99), 'grey levels in the lightest 1%').toBeGreaterThan(2);
      expect(percentile(greys, 1)).toBeLessThan(253);
      // The lines' own grey level is 95.
      expect(percentile(greys, 0)).toBeGreaterThan(125);
    },
  );
});

describe('tints', () => {
  const ramp = planeOf((x) => x / 1000);
  const near = (colour) => colour.map((value) => expect.closeTo(value, -1));

  test('give level ground the colour of its stop, or a blend of two', () => {
    const tint = {
      by: 'elevation',
      stops: [
        [0, 200, 0, 0, 1],
        [10, 0, 0, 200, 1],
      ],
    };
    const colourOf = (z) =>
      picture(
        planeOf(() => z),
        {tint},
      ).colourAt(100, 100);
    expect([-5, 5, 20].map(colourOf)).toEqual([near([200, 0, 0]), near([100, 0, 100]), near([0, 0, 200])]);
  });

  test('class slopes by their true angle, and leave gentler ones alone', () => {
    const tint = {
      by: 'slope',
      stepped: true,
      stops: [
        [10, 0, 200, 0, 1],
        [30, 200, 0, 0, 1],
      ],
    };
    const colourOf = (degrees, style = {tint}) =>
      picture(
        planeOf((x) => x * Math.tan((degrees * Math.PI) / 180)),
        style,
      ).colourAt(100, 100);
    expect(colourOf(9)).toEqual(colourOf(9, {}));
    for (const degrees of [11, 29]) expect(colourOf(degrees)[1] - colourOf(degrees)[0]).toBeGreaterThan(100);
    expect(colourOf(31)[0] - colourOf(31)[1]).toBeGreaterThan(100);
  });

  test('class the slopes around a gully by the triangles, which smoothing would flatten', () => {
    const tint = {
      by: 'slope',
      stepped: true,
      stops: [
        [0, 200, 0, 0, 1],
        [0.5, 0, 200, 0, 1],
      ],
    };
    const {colourAt} = picture(
      planeOf((x, y) => (Math.abs(x - 100) + Math.abs(y - 100)) / 100),
      {tint},
    );
    const [red, green] = colourAt(101, 101);
    expect(green - red).toBeGreaterThan(100);
  });

  test('colour by aspect, except on level ground, which faces no way', () => {
    // Under a light straight overhead, ground of one steepness has one tone.
    const colourOf = (height, tint) =>
      picture(planeOf(height), {tint, altitude: 90, adaptive: false}).colourAt(100, 100);
    const tint = {by: 'aspect', ...scaleOf(RAMPS.aspect, 0, 360)};
    expect(colourOf((x) => x / 2, tint)).not.toEqual(colourOf((x, y) => y / 2, tint));
    expect(colourOf(() => 0, tint)).toEqual(colourOf(() => 0));
  });

  test.each([true, false])('make water blue up to its level and no further, with adaptive %s', (adaptive) => {
    const [wet, dry] = [{water: scaleOf(RAMPS.water, 0, 0.1)}, {}].map((style) => picture(ramp, {adaptive, ...style}));
    const [red, , blue] = wet.colourAt(98, 100);
    expect(blue - red).toBeGreaterThan(30);
    expect(wet.colourAt(102, 100)).toEqual(dry.colourAt(102, 100));
  });
});

test.each([
  ['close up', [490, 510, 510, 510, 490, 490, 510, 490]],
  ['zoomed out', [0, 1000, 1000, 1000, 0, 0, 1000, 0]],
])('a large surface that is edited is shaded as if afresh, %s', (_, corners) => {
  const tin = Tin.fromPoints(terrain(70_000, {noise: 0}), {
    breaklines: [
      [
        [480, 495],
        [520, 503],
      ],
    ],
  });
  const frame = {width: 200, height: 200, lattice: Float64Array.from(corners)};
  const request = {frame, pixel: (corners[2] - corners[0]) / 200, pixelRatio: 1, style: {adaptive: true}};
  const shader = new Shader(tin);
  const before = shader.paint(request).tones;
  const editor = new TinEditor(tin);
  const [x, y, z] = tin.points.subarray(3 * tin.nearestPoint(500, 500));
  editor.setHeight([x, y], z + 15);
  expect(shader.follow(editor.toTin(), [490, 490, 510, 510])).toBe(true);
  const fresh = new Shader(editor.toTin()).paint(request).tones;
  const furthest = (tones) => tones.reduce((most, tone, i) => Math.max(most, Math.abs(tone - fresh[i])), 0);
  expect(furthest(before)).toBeGreaterThan(20);
  expect(furthest(shader.paint(request).tones)).toBeLessThanOrEqual(1);
});
