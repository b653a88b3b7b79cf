import {describe, expect, test} from 'vitest';
import {drawContourSheet} from '../../src/algorithms/contour/contourSheet.ts';
import {Ground} from '../../src/algorithms/contour/Ground.ts';
import {sliceLine} from '../../src/algorithms/contour/MeasuredLine.ts';
import {contours, Tin} from '../../src/algorithms/index.ts';
import {readSurfaces} from '../../src/formats/index.ts';
import {corpusFile, hasCorpus} from '../support/files.js';
import {bank, gridOf, noisy, offsetFromBank, roundedHill} from '../support/grounds.js';
import {crossingPairs} from '../support/jsts.js';
import {range, terrain} from '../support/random.js';
import {areaOf, chunks, lengthOf, line, worstDistance} from '../support/shapes.js';
import {validate} from '../support/validate.js';

const SQUARE = line('0 0 0, 10 0 0, 10 10 0, 0 10 0');
const build = (points, options) => validate(Tin.fromPoints(points, options));
const pathsOf = (lines) => lines.map(({coordinates}) => chunks(coordinates));
const linesOf = ({xy, lines}) => lines.map(({start, end}) => chunks(xy.subarray(start, end)));
const middleOf = ({ends: [ax, ay, bx, by]}) => [(ax + bx) / 2, (ay + by) / 2];
const levelCount = ({lines}) => new Set(lines.map(({level}) => level)).size;

function draw(surface, pixel, more) {
  const ground = surface instanceof Ground ? surface : new Ground(surface);
  const usual = {
    within: ground.tin.extent,
    levelsPerHeight: 1,
    smooth: true,
    labels: true,
    bands: false,
    adaptive: true,
  };
  return drawContourSheet(ground, {pixel, ...usual, ...more});
}

/** The parts of a sheet's lines that are outside their gaps, each with its line. */
function strokesOf({xy, lines}) {
  return lines.flatMap((each) => {
    const flat = xy.subarray(each.start, each.end);
    let from = 0;
    return [...each.gaps, [flat.length / 2 - 1, Infinity]].flatMap(([start, end]) => {
      const stroke = start > from ? [{...each, path: chunks(sliceLine(flat, from, start))}] : [];
      from = Math.max(from, end);
      return stroke;
    });
  });
}

/** The share of the most inked square of 20 pixels that the default style would cover. */
function mostInk(sheet, pixel) {
  const inked = new Map();
  for (const {path, index} of strokesOf(sheet)) {
    path.slice(1).forEach(([x, y], i) => {
      const length = lengthOf([path[i], [x, y]]) / pixel;
      const steps = Math.ceil(length);
      for (const share of range(steps, (step) => step / steps)) {
        const key = [x + share * (path[i][0] - x), y + share * (path[i][1] - y)].map((at) =>
          Math.floor(at / pixel / 20),
        );
        inked.set(String(key), (inked.get(String(key)) ?? 0) + ((index ? 1.25 : 0.6) * length) / steps / 400);
      }
    });
  }
  return Math.max(...inked.values());
}

describe('a sheet for the map', () => {
  const tin = build(terrain(5000, {noise: 4}));

  test('part of a large surface is smoothed only where its triangles are several pixels across', () => {
    const large = build(terrain(1e5));
    const sizeOf = (pixel, smooth) =>
      draw(large, pixel, {smooth, interval: 5, within: [300, 0, 600, 300], labels: false}).xy.length;
    expect(sizeOf(1, true), 'zoomed out').toBe(sizeOf(1, false));
    expect(sizeOf(0.2, true), 'zoomed in').toBeGreaterThan(sizeOf(0.2, false));
  });

  test('the interval is round and follows the scale, and generalised lines do not cross', () => {
    const sheets = [0.25, 1, 4].map((pixel) => draw(tin, pixel));
    expect(sheets.map(({interval}) => String(interval)).join(' ')).toMatch(/^((0\.)?[125]0* ?){3}$/);
    expect(sheets[0].interval).toBeLessThan(sheets[2].interval);
    for (const sheet of sheets) expect(crossingPairs(linesOf(sheet)).size).toBe(0);
  });

  test('zoomed out, lines lose vertices but stay within a pixel', () => {
    const exact = pathsOf(contours(tin, {levels: [200]})).sort((a, b) => b.length - a.length)[0];
    const drawn = linesOf(draw(tin, 8, {levels: [200], smooth: false})).sort((a, b) => lengthOf(b) - lengthOf(a))[0];
    expect(drawn.length).toBeLessThan(exact.length / 2);
    expect(worstDistance(exact, drawn)).toBeLessThan(8);
  });

  test('labels and spot heights keep clear of each other', () => {
    const {labels, spots} = draw(tin, 1).lettering;
    const positions = labels.map(middleOf);
    expect(positions.length, 'labels').toBeGreaterThan(10);
    expect(spots.length, 'spot heights').toBeGreaterThan(2);
    positions.push(...spots.map(({x, y}) => [x, y]));
    for (const a of positions) for (const b of positions) if (a !== b) expect(lengthOf([a, b])).toBeGreaterThan(27);
  });

  test('a pit has ticks that point into it, and a peak has none', () => {
    const [pit, peak] = [-10, 10].map((z) => draw(build([...SQUARE, [5, 5, z]]), 0.05, {levels: [z / 2]}));
    const ticks = chunks(pit.xy.subarray(pit.lines[0].end, pit.lines[0].ticksEnd), 4);
    expect(ticks.length).toBeGreaterThan(8);
    for (const [x, y, tipX, tipY] of ticks)
      expect(Math.hypot(tipX - 5, tipY - 5)).toBeLessThan(Math.hypot(x - 5, y - 5));
    expect(peak.lines[0]).toMatchObject({depression: false, ticksEnd: peak.lines[0].end});
  });

  test('a ring around a hole in the survey is not a depression, since water could leave there', () => {
    const depressionsOf = (options) =>
      draw(build([...SQUARE, [5, 5, -10]], options), 0.05, {levels: [-3]}).lines.map(({depression}) => depression);
    expect(depressionsOf({holes: [line('4.5 4.5, 5.5 4.6, 5 5.5')]}), 'a hole inside the ring').toEqual([false]);
    expect(depressionsOf({holes: [line('0.3 4, 0.8 4, 0.5 5')]}), 'a hole outside the ring').toEqual([true]);
  });

  test('a ring too small to see is left out', () => {
    const peak = build([...SQUARE, [5, 5, 10]]);
    expect(draw(peak, 0.2, {levels: [9]}).lines, 'five pixels across').toHaveLength(1);
    expect(draw(peak, 0.5, {levels: [9]}).lines, 'two pixels across').toHaveLength(0);
  });

  test.each([
    {interval: 10, every: 50},
    {interval: 2.5, every: 10},
    {interval: 10, indexEvery: 2, every: 20},
  ])(
    'at an interval of $interval, index contours come every $every, and only they are labelled',
    ({interval, indexEvery, every}) => {
      const {lines, lettering} = draw(tin, 1, {interval, indexEvery, smooth: false, adaptive: false});
      expect(lines.filter(({level, index}) => index !== (level % every === 0))).toEqual([]);
      expect(new Set(lettering.labels.map(({level}) => level % every === 0))).toEqual(new Set([true]));
    },
  );

  test('the packed bands cover the surface, in the units of the levels', () => {
    const {xy, bands} = draw(tin, 1, {bands: true, interval: 100, levelsPerHeight: 3});
    const rings = bands.flatMap(({start, ends}) =>
      ends.flat().map((end, i, all) => chunks(xy.subarray(start + (all[i - 1] ?? 0), start + end))),
    );
    expect(rings.reduce((sum, ring) => sum + areaOf(ring), 0) / tin.planArea).toBeCloseTo(1, 2);
    expect(bands[0].lower).toBeCloseTo(3 * tin.elevationRange[0], 9);
    expect(bands.at(-1).upper).toBeCloseTo(3 * tin.elevationRange[1], 9);
  });

  test('a peak gets a spot height only if it stands out by half an interval', () => {
    const peak = build([...SQUARE, [5, 5, 10.26]]);
    expect(draw(peak, 0.05, {interval: 1}).lettering.spots).toMatchObject([{x: 5, y: 5, peak: true, text: '10.3'}]);
    expect(draw(peak, 0.05, {interval: 20}).lettering.spots).toEqual([]);
  });
});

describe('the automatic interval', () => {
  test.each([4, 1.3, 0.3, 0.05])('gives one bank on flat ground at most 50 levels, at %f m a pixel', (pixel) => {
    const sheet = draw(build(bank()), pixel, {within: [400, 400, 460, 700], labels: false});
    expect(levelCount(sheet)).toBeLessThanOrEqual(50);
    expect(sheet.interval, 'the flats, which rise 0.5 m, have a line').toBeLessThan(0.5);
  });

  test('is as it was without `adaptive`', () => {
    expect(draw(build(bank()), 1.3, {adaptive: false, labels: false}).interval).toBe(0.02);
  });

  test.each([
    ['whole metres', 1, 1, 1],
    ['whole metres, contoured in feet', 1, 1 / 0.3048, 5],
    ['whole feet that were converted to metres', 0.3048, 1, 0.5],
    ['decimetres', 0.1, 1, 0.1],
    ['steps of 2.5', 2.5, 1, 2.5],
    ['steps of 25', 25, 1, 25],
  ])('is no finer than heights in %s', (_, step, levelsPerHeight, interval) => {
    const tin = build(roundedHill().map(([x, y, z]) => [x, y, Math.fround(step * z)]));
    expect(draw(tin, 0.2, {levelsPerHeight, labels: false}).interval).toBe(interval);
  });

  test('is not held back by a few round heights', () => {
    expect(draw(build([...SQUARE, [5, 5, 1]]), 0.02).interval).toBeLessThan(0.2);
  });

  test('goes by the land, where most of a surface is sea', () => {
    const hills = (x, y) => 100 + 80 * Math.sin(x / 20) * Math.sin(y / 20);
    const [land, coast] = [hills, (x, y) => (x < 100 ? hills(x, y) : 0)].map((height) => build(gridOf(150, 7, height)));
    expect(draw(coast, 2, {labels: false}).interval).toBeGreaterThanOrEqual(draw(land, 2, {labels: false}).interval);
  });
});

describe('crowded lines', () => {
  const tin = build(bank());

  test.each([undefined, 0.02, 0.005])('never ink a bank solid, at an interval of %s', (interval) => {
    expect(mostInk(draw(tin, 1.3, {interval}), 1.3)).toBeLessThan(0.6);
    expect(mostInk(draw(tin, 1.3, {interval, adaptive: false}), 1.3), 'without `adaptive`').toBeGreaterThan(2);
  });

  test('drop out on the bank alone, the intermediate ones first', () => {
    const sheet = draw(tin, 1.3, {labels: false});
    const lengthWhere = (strokes, isThere) =>
      strokes
        .flatMap(({path}) => path.slice(1).map((end, i) => [path[i], end]))
        .filter((ends) => ends.every(([x, y]) => isThere(Math.abs(offsetFromBank(x, y)))))
        .reduce((sum, ends) => sum + lengthOf(ends), 0);
    const shareDrawn = (index, isThere) => {
      const [drawn, whole] = [sheet, {...sheet, lines: sheet.lines.map((each) => ({...each, gaps: []}))}].map((each) =>
        lengthWhere(
          strokesOf(each).filter((stroke) => stroke.index === index),
          isThere,
        ),
      );
      return drawn / whole;
    };
    const isOnSide = (offset) => offset > 8 && offset < 24;
    expect(shareDrawn(false, isOnSide), 'intermediate, on the bank').toBeLessThan(0.05);
    expect(shareDrawn(true, isOnSide), 'index, on the bank').toBeGreaterThan(0.45);
    const acrossFlats = strokesOf(sheet).filter(({level}) => level === 10.2);
    expect(
      acrossFlats.reduce((sum, {path}) => sum + lengthOf(path), 0),
      'of 900 m on the flats',
    ).toBeGreaterThan(850);
  });

  test('stay whole as features, and do not cross', () => {
    const sheet = draw(tin, 1.3, {interval: 0.05});
    const lengths = [linesOf(sheet), pathsOf(contours(tin, {interval: 0.05}))].map((paths) =>
      paths.reduce((sum, path) => sum + lengthOf(path), 0),
    );
    expect(lengths[0] / lengths[1]).toBeCloseTo(1, 1);
    expect(crossingPairs(linesOf(sheet)).size).toBe(0);
  });

  test('stay on a kerb that has only one or two', () => {
    const kerb = build(gridOf(40, 1, (x) => (x < 20 ? 0.05 : 0.25)));
    expect(draw(kerb, 1, {interval: 0.1, labels: false}).lines.map(({gaps}) => gaps)).toEqual([[], []]);
  });

  test('do not scribble over level ground whose noise straddles a level', () => {
    const level = build(noisy(() => 100, 0.02));
    expect(mostInk(draw(level, 0.5), 0.5)).toBeLessThan(0.5);
    expect(mostInk(draw(level, 0.5, {adaptive: false, interval: 0.05}), 0.5), 'without `adaptive`').toBeGreaterThan(
      0.5,
    );
  });

  test('leave the straight lines of the flats straight', () => {
    const flats = linesOf(draw(tin, 1.3, {levels: [10.2]})).flat();
    const strays = flats.filter(([x, y]) => Math.abs(offsetFromBank(x, y)) > 60).map(([x]) => Math.abs(x - 400));
    expect(Math.max(...strays)).toBeLessThan(2);
  });
});

test('rings that only noise makes are not drawn, while a small, real mound is', () => {
  const yard = build(noisy((x, y) => 9.8 + x / 500 + Math.max(0, 0.8 - Math.hypot(x - 30, y - 30) / 4), 0.025));
  const ringsOf = (adaptive) =>
    strokesOf(draw(yard, 0.2, {interval: 0.25, adaptive, labels: false}))
      .map(({path}) => path)
      .filter((path) => String(path[0]) === String(path.at(-1)));
  expect(ringsOf(true).filter(([[x]]) => x < 40)).toHaveLength(3);
  expect(ringsOf(true).length).toBeLessThan(ringsOf(false).length / 10);
});

describe('ticks', () => {
  test('go on the lowest ring that is drawn, where lower ones are crowded out', () => {
    const funnel = build(
      gridOf(101, 2, (x, y) => Math.min(Math.hypot(x - 100, y - 100), 20 + Math.hypot(x - 100, y - 100) / 50) + 0.01),
    );
    const ticked = draw(funnel, 0.5, {interval: 0.3}).lines.filter(({end, ticksEnd}) => ticksEnd > end);
    expect(ticked).toHaveLength(1);
  });

  test('mark only the lowest ring of each hollow, though every ring is a depression', () => {
    const bowl = (x, y, centre) => -10 * Math.exp(-((x - centre) ** 2 + (y - 250) ** 2) / 8000);
    const tin = build(gridOf(101, 5, (x, y) => 0.5 + bowl(x, y, 160) + bowl(x, y, 340)));
    const tickedLevels = (adaptive) =>
      draw(tin, 0.5, {interval: 1, adaptive})
        .lines.filter(({end, ticksEnd}) => ticksEnd > end)
        .map(({level}) => level);
    expect(tickedLevels(true)).toEqual([-9, -9]);
    expect(tickedLevels(false).length).toBeGreaterThan(10);
    expect(draw(tin, 0.5, {interval: 1}).lines.filter(({level, depression}) => level < 0 && !depression)).toEqual([]);
  });
});

describe('lettering', () => {
  const tin = build(terrain(8000, {noise: 2}), {holes: [line('300 300, 600 320, 500 600')]});

  test('stays on the surface, and spot heights are its true peaks and pits', () => {
    const {labels, spots} = draw(tin, 1).lettering;
    const corners = labels.flatMap(({ends: [ax, ay, bx, by]}) => {
      const side = 5 / Math.hypot(bx - ax, by - ay);
      return [-side, side].flatMap((k) => [
        [ax - k * (by - ay), ay + k * (bx - ax)],
        [bx - k * (by - ay), by + k * (bx - ax)],
      ]);
    });
    expect(corners.length).toBeGreaterThan(40);
    expect(corners.filter((corner) => tin.elevationAt(...corner) === undefined)).toEqual([]);
    const {peaks, pits} = tin.criticalPoints();
    expect(spots.length).toBeGreaterThan(3);
    for (const {x, y, peak} of spots) expect(peak ? peaks : pits).toContain(tin.nearestPoint(x, y));
  });

  test('has no spot height on a bump at the edge, or on the rim of a plateau', () => {
    const spotsOf = (height) => draw(build(gridOf(101, 5, height)), 1, {interval: 1}).lettering.spots;
    const bump = (centre) => (x, y) => Math.max(0, 9.5 - Math.hypot(x - centre, y - 250) / 8);
    expect(spotsOf(bump(250))).toMatchObject([{x: 250, y: 250}]);
    expect(spotsOf(bump(5))).toEqual([]);
    expect(spotsOf((x, y) => Math.min(4, bump(250)(x, y)))).toEqual([]);
  });

  test.each([
    ['a small surface', tin, 0.4],
    ['a large one', build(terrain(7e4, {noise: 0.2})), 0.4],
  ])('holds still on %s as the view moves', (_, surface, pixel) => {
    const ground = new Ground(surface);
    const first = draw(ground, pixel, {within: [0, 100, 600, 900]}).lettering;
    const second = draw(ground, pixel, {within: [200, 100, 800, 900], earlier: first}).lettering;
    const inBoth = ({labels, spots}) =>
      [...labels.map(middleOf), ...spots.map(({x, y}) => [x, y])].filter(([x]) => x > 210 && x <= 600).sort();
    expect(inBoth(first).length).toBeGreaterThan(15);
    expect(inBoth(second)).toEqual(inBoth(first));
    expect(second.labels.filter((label) => middleOf(label)[0] > 600).length, 'new labels').toBeGreaterThan(3);
  });

  test('labels intermediate lines that run alone over flats', () => {
    const levels = draw(build(bank()), 1.3).lettering.labels.map(({level}) => level);
    expect(levels).toEqual(expect.arrayContaining([10.1, 10.2, 10.3, 10.4]));
  });

  test.runIf(hasCorpus).each(['points/st_helens.xyz', 'points/bme_lidar.txt'])(
    '%s has no line that only long triangles on its hull make',
    (name) => {
      const {tin: surveyed} = readSurfaces(corpusFile(name), {peelHull: true})[0];
      const longestStraight = (surface) =>
        Math.max(
          ...pathsOf(contours(surface, {interval: 20})).map((path) =>
            Math.max(...path.slice(1).map((end, i) => lengthOf([path[i], end]))),
          ),
        );
      expect(longestStraight(surveyed)).toBeLessThan(longestStraight(readSurfaces(corpusFile(name))[0].tin) / 5);
    },
  );
});

test('a huge surface is drawn from a thinned one when zoomed out, with lines near their levels and true spot heights', () => {
  const tin = build(terrain(1e5, {noise: 0.5}));
  const ground = new Ground(tin, 1, 0);
  expect(ground.surfaceFor(3, 10).points.length).toBeLessThan(tin.points.length / 3);
  expect(ground.surfaceFor(0.5, 10)).toBe(tin);
  const sheet = draw(ground, 3, {interval: 10});
  const errors = linesOf(sheet).flatMap((path, i) =>
    path.map((at) => Math.abs(tin.elevationAt(...at) - sheet.lines[i].level) || 0),
  );
  expect(errors.reduce((most, error) => Math.max(most, error))).toBeLessThan(10 / 3);
  expect(sheet.lettering.spots.length).toBeGreaterThan(0);
  for (const {x, y, peak} of sheet.lettering.spots) {
    expect(tin.criticalPoints()[peak ? 'peaks' : 'pits']).toContain(tin.nearestPoint(x, y));
  }
});
