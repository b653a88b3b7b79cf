/* global ol, lib, stage, map, surface, contours, hillshade, errors */
// What is drawn from a terrain. terrainTiles.test.js has how its tiles are fetched and read.
import {describe, expect, test} from 'vitest';
import {islandHeight, tileHeights} from '../../scripts/madeUpTerrain.js';
import {hasGdal, readWithGdal, runGdal} from '../support/gdal.js';
import {cellAt, HALF_WORLD, pyramid} from '../support/pyramids.js';
import {range} from '../support/random.js';
import {saved, useStage} from '../support/stage.js';

let tiles;
const openStage = useStage({'/tiles/': (...parts) => tiles(...parts)});
const open = (heightAt, options) => {
  tiles = pyramid(heightAt, options);
  return openStage({viewport: {width: 600, height: 500}, expected: options?.fault && /404/});
};

const RADIUS = 6378137;
/** It stands on the corner of four tiles at every level. */
const coneAt = (peakX, peakY) => (x, y) => 1005 - Math.hypot(x - peakX, y - peakY) / 10;
const cone = coneAt(0, 0);
const island = (x, y, cell) => islandHeight(x, y, cell, 17_000);
const isRing = ({points}) => String(points[0]) === String(points.at(-1));
const LEVELS = [300, 500, 700, 900];

describe('contours', () => {
  test.each([
    ['at the last level', {zoom: 12}, LEVELS],
    ['at a coarser one', {zoom: 10.3}, LEVELS],
    ['on a turned map', {zoom: 11.5, rotation: 1}, LEVELS],
    ['far past the last level', {zoom: 16}, [960, 970, 980]],
  ])('of a cone on the corner of four tiles are one ring for each level, %s', async (_, view, levels) => {
    const page = await open(cone);
    const lines = await page.evaluate(
      ({view, levels}) => stage.terrain({}, {center: [0, 0], ...view}, {levels}).then(() => stage.lines()),
      {view, levels},
    );
    expect(lines.map(({level}) => level).sort()).toEqual(levels);
    expect(lines.filter(isRing)).toHaveLength(levels.length);
    const errors = lines.flatMap(({level, points}) =>
      points.map(([x, y]) => Math.abs(Math.hypot(x, y) - 10 * (1005 - level))),
    );
    expect(Math.max(...errors) / cellAt(view.zoom), 'pixels from the true circle').toBeLessThan(0.7);
  });

  test.runIf(hasGdal || process.env.CI)('match those of gdal_contour on the same cells', async () => {
    const cell = cellAt(12);
    const quarters = [2047, 2048].map((y) => [2047, 2048].map((x) => tileHeights(island, [12, x, y])));
    const rows = range(512, (row) =>
      quarters[row >> 8].flatMap((tile) => [...tile.subarray(256 * (row & 255), 256 * (row & 255) + 256)]),
    );
    const header = `ncols 512\nnrows 512\nxllcorner ${-256 * cell}\nyllcorner ${-256 * cell}\ncellsize ${cell}\n`;
    const grid =
      header + rows.map((row) => row.map((z) => (Math.round(256 * z) / 256).toFixed(8)).join(' ')).join('\n');
    const files = runGdal({'a.asc': grid}, 'gdal_contour -q -a level -i 100 -off 0.001 a.asc a.geojson');
    const theirs = JSON.parse(files['a.geojson']).features;

    const page = await open(island);
    const text = await page.evaluate(async () => {
      await stage.terrain({}, undefined, {interval: 100, base: 0.001, smooth: false});
      return (await contours.getSource().exportAs('geojson')).text();
    });
    const ours = readWithGdal('ours.geojson', text);
    const isInside = ([x, y]) => Math.max(Math.abs(x), Math.abs(y)) < 240 * cell;
    const segmentsOf = (features) =>
      features.flatMap(({properties: {level}, geometry: {coordinates}}) =>
        coordinates.slice(1).flatMap((end, i) => {
          const middle = [0, 1].map((axis) => (end[axis] + coordinates[i][axis]) / 2);
          return isInside(middle) ? [{level: Math.round(level), middle, end}] : [];
        }),
      );
    const [a, b] = [ours, theirs].map(segmentsOf);
    /** How many of some segments have no counterpart within a centimetre. */
    const unmatched = (some, others, part) => {
      const keyOf = (segment) => `${segment.level} ${segment[part].map((value) => Math.floor(value / cell + 0.25))}`;
      const near = new Map();
      for (const other of others) near.set(keyOf(other), [...(near.get(keyOf(other)) ?? []), other[part]]);
      const isSame = ([x, y], [otherX, otherY]) => Math.hypot(x - otherX, y - otherY) < 0.01;
      return some.filter((segment) => !near.get(keyOf(segment))?.some((place) => isSame(place, segment[part]))).length;
    };
    const verticesOf = (features) =>
      features.flatMap(({properties, geometry}) =>
        geometry.coordinates.filter(isInside).map((end) => ({level: Math.round(properties.level), end})),
      );
    expect(a.length).toBeGreaterThan(20_000);
    expect(unmatched(verticesOf(ours), verticesOf(theirs), 'end'), 'our vertices').toBe(0);
    expect(unmatched(verticesOf(theirs), verticesOf(ours), 'end'), 'their vertices').toBe(0);
    // At a saddle there are two ways to join the same vertices, and we go by the height in the middle.
    expect(unmatched(a, b, 'middle') / a.length, 'segments').toBeLessThan(0.005);
  });

  test('have labels, spot heights and an interval that follows the scale but not a pan', async () => {
    const page = await open(island);
    const result = await page.evaluate(async () => {
      const device = stage.recorder();
      await stage.terrain({}, undefined, {device});
      const {labels, metresPerPixel} = device.drawing;
      const intervalAt = async (view) => {
        map.getView().animate({...view, duration: 0});
        await stage.settle();
        return contours.getSource().getInterval();
      };
      const intervals = [];
      for (const view of [{}, {center: [9000, 0]}, {center: [14000, 8000]}, {zoom: 15, center: [0, 0]}]) {
        intervals.push(await intervalAt(view));
      }
      return {texts: labels.map(({text}) => text), metresPerPixel, intervals};
    });
    expect(result.texts).toEqual(expect.arrayContaining(['1000', '1500', expect.stringMatching(/^21\d\d$/)]));
    expect(result.metresPerPixel).toBeCloseTo(cellAt(12), 0);
    const [first, ...later] = result.intervals;
    expect(later.slice(0, 2)).toEqual([first, first]);
    expect(later[2]).toBeLessThan(first);
  });

  test("have no spot height from a parent that stands in for the summit's tile", async () => {
    const page = await open(coneAt(1000, 1000), {
      fault: (z, x, y) => z === 12 && x === 2048 && y === 2047 && 'missing',
    });
    const spots = () =>
      page.evaluate(async () => {
        const device = stage.recorder();
        await stage.terrain({}, undefined, {device, interval: 300});
        return device.drawing.labels.map(({text}) => Number(text)).filter((height) => height > 900);
      });
    expect(await spots()).toEqual([]);
    tiles.fault = undefined;
    expect(await spots()).toEqual([expect.closeTo(1003, -1)]);
  });

  test('of heights in whole metres have no square corners past the last level', async () => {
    const page = await open((x, y) => Math.round(30 - Math.hypot(x, y) / 90));
    const lines = await page.evaluate(async () => {
      await stage.terrain({}, {center: [0, 0], zoom: 16}, {levels: [25, 26, 27, 28], labels: false});
      return stage.lines();
    });
    expect(lines.filter(isRing)).toHaveLength(4);
    const turns = lines.flatMap(({points}) => {
      const headings = points.slice(1).map(([x, y], i) => Math.atan2(y - points[i][1], x - points[i][0]));
      return headings.slice(1).map((heading, i) => Math.acos(Math.cos(heading - headings[i])));
    });
    expect((Math.max(...turns) * 180) / Math.PI).toBeLessThan(60);
  });

  test.each([true, false])('cross a view that is smaller than a cell, with smooth %s', async (smooth) => {
    const page = await open((x, y) => 500 + (x + y) / 10);
    const lines = await page.evaluate(async (smooth) => {
      await stage.terrain({}, {center: [0, 0], zoom: 22}, {levels: [500.5], smooth});
      return stage.lines();
    }, smooth);
    expect(lines).toHaveLength(1);
    const eastings = lines[0].points.map(([x]) => x / cellAt(22));
    expect(Math.min(...eastings)).toBeLessThan(-300);
    expect(Math.max(...eastings)).toBeGreaterThan(300);
  });

  test('fill bands that cover the view', async () => {
    const page = await open(island);
    const counts = await page.evaluate(async () => {
      await stage.terrain({}, undefined, {bands: true});
      const source = contours.getSource();
      return Array.from({length: 200}, (_, i) => {
        const place = map.getCoordinateFromPixel([(i * 37.7) % 600, (i * 91.3) % 500]);
        return source.getFeaturesAtCoordinate(place).filter((feature) => feature.get('lower') !== undefined).length;
      });
    });
    expect(new Set(counts)).toEqual(new Set([1]));
  });
});

describe('relief', () => {
  test.each([12, 12.4, 15])(
    'the plane z = x / 10 has no line or tone step where tiles join, at zoom %d',
    async (zoom) => {
      const page = await open((x) => x / 10);
      const {greys, lines} = await page.evaluate(async (zoom) => {
        await stage.terrain({}, {center: [0, 0], zoom}, {levels: [-50, 0, 50], labels: false});
        const lines = stage.lines();
        contours.setVisible(false);
        await stage.settle();
        return {lines, greys: [...new Set(stage.pixels().data.filter((_, i) => i % 4 === 1))]};
      }, zoom);
      expect(Math.max(...greys) - Math.min(...greys)).toBeLessThanOrEqual(1);
      expect(greys[0]).toBeLessThan(250);
      expect(lines.map(({level}) => level)).toEqual([-50, 0, 50]);
      for (const {level, points} of lines) for (const [x] of points) expect(x).toBeCloseTo(10 * level, 1);
    },
  );

  test('slopes are true at any latitude', async () => {
    // The ground rises northwards by 1 in 5, and starts again every 10 km so as to stay within the encoding.
    const northing = (y) => RADIUS * Math.atan(Math.sinh(y / RADIUS));
    const page = await open((x, y) => ((northing(y) + 1e7) % 1e4) / 5);
    const places = [5000, 4_005_000, -6_995_000, 8_905_000].map((north) => [
      1e6,
      RADIUS * Math.asinh(Math.tan(north / RADIUS)),
    ]);
    const results = await page.evaluate(async (places) => {
      await stage.terrain({}, undefined, {visible: false}, {adaptive: false});
      const results = [];
      for (const place of places) {
        map.getView().setCenter(place);
        await stage.settle();
        results.push({...surface.getReading(place), grey: stage.colourAt(place)[1]});
      }
      return results;
    }, places);
    for (const {slope, aspect, grey} of results) {
      // The ellipsoid differs from the sphere by up to 0.7%.
      expect(Math.abs(Math.tan((slope * Math.PI) / 180) / 0.2 - 1)).toBeLessThan(0.008);
      expect(aspect).toBeCloseTo(180, 1);
      expect(Math.abs(grey - results[0].grey)).toBeLessThanOrEqual(1);
    }
  });

  test.each(['EPSG:3857', 'EPSG:32631'])('tints and tones do not jump during a pan, in %s', async (projection) => {
    const page = await open(island);
    const result = await page.evaluate(async (projection) => {
      const center = ol.proj.transform([0, 0], 'EPSG:3857', projection);
      await stage.terrain({}, {center, resolution: 45, projection}, {visible: false}, {tint: 'elevation'});
      const before = stage.pixels().data;
      const shift = 250;
      map.getView().adjustCenter([45 * shift, 0]);
      await stage.settle();
      const panned = stage.pixels().data;
      hillshade.getSource().refresh();
      await stage.settle();
      const fresh = stage.pixels().data;
      const most = (difference) => fresh.reduce((most, _, i) => Math.max(most, Math.abs(difference(i))), 0);
      return {
        joined: most((i) => fresh[i] - panned[i]),
        moved: most((i) => ((i >> 2) % 600 < 600 - shift ? fresh[i] - before[i + 4 * shift] : 0)),
        colours: new Set(new Int32Array(fresh.buffer)).size,
      };
    }, projection);
    expect(result.colours).toBeGreaterThan(1000);
    expect(result.joined).toBeLessThanOrEqual(4);
    expect(result.moved).toBeLessThanOrEqual(4);
  });

  test('stays smooth past the last level', async () => {
    const page = await open(island);
    const step = await page.evaluate(async () => {
      await stage.terrain({}, {center: [700, 0], zoom: 17}, {visible: false}, {adaptive: false});
      const {data} = stage.pixels();
      return data.reduce((most, value, i) => Math.max(most, Math.abs(value - (data[i + 4 * 600] ?? value))), 0);
    });
    expect(step).toBeGreaterThan(0);
    expect(step, 'between one row of pixels and the next').toBeLessThanOrEqual(4);
  });
});

describe('projections and copies of the world', () => {
  const NORTH = 8_399_738;
  test.each([
    ['degrees', 'EPSG:4326', undefined, 0.0006],
    ['UTM', 'EPSG:32631', undefined, 30],
    ['a conic', 'CONIC', '+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +ellps=GRS80 +units=m', 30],
    ['feet', 'FEET', '+proj=aea +lon_0=-40 +lat_1=30 +lat_2=45 +ellps=GRS80 +units=us-ft', 100],
    ['a polar one', 'POLAR', '+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45 +datum=WGS84 +units=m', 30],
    ["Robinson's", 'ROBINSON', '+proj=robin +lon_0=150 +datum=WGS84 +units=m', 70],
  ])('a cone is where it should be in %s', async (_, projection, definition, resolution) => {
    const page = await open(coneAt(0, NORTH));
    const result = await page.evaluate(
      async ([projection, definition, resolution, north, levels]) => {
        if (definition) stage.register(projection, definition);
        const fromTiles = (place) => ol.proj.transform(place, 'EPSG:3857', projection);
        const colorStops = [
          [499.9, '#00f'],
          [500, '#f00'],
        ];
        const view = {projection, resolution, center: fromTiles([0, north])};
        await stage.terrain({}, view, {levels}, {tint: 'elevation', colorStops});
        const lines = stage.lines().map(({level, points}) => ({
          level,
          points: points.map((point) => ol.proj.transform(point, projection, 'EPSG:3857')),
        }));
        contours.setVisible(false);
        await stage.settle();
        const image = stage.pixels();
        const isRedAt = (radius) =>
          [0, 1, 2, 3, 4, 5].map((angle) => {
            const [red, , blue] = stage.colourAt(
              fromTiles([radius * Math.cos(angle), north + radius * Math.sin(angle)]),
              image,
            );
            return red > blue;
          });
        const reading = surface.getReading(fromTiles([3000, north]), projection);
        return {lines, inside: isRedAt(4800), outside: isRedAt(5300), reading, errors};
      },
      [projection, definition, resolution, NORTH, LEVELS],
    );
    expect(result).toMatchObject({errors: [], inside: Array(6).fill(true), outside: Array(6).fill(false)});
    expect(result.reading.elevation).toBeCloseTo(705, 0);
    expect(result.lines.filter(isRing).map(({level}) => level)).toEqual(LEVELS);
    for (const {level, points} of result.lines) {
      for (const [x, y] of points) expect(Math.abs(coneAt(0, NORTH)(x, y) - level)).toBeLessThan(6);
    }
  });

  test.each([
    ['EPSG:3857', 1, HALF_WORLD],
    ['EPSG:3857', -5, HALF_WORLD],
    ['EPSG:4326', 3, 180],
  ])('rings are whole across 180° in %s, %i half worlds out', async (projection, halves, halfWorld) => {
    const page = await open((x, y) => cone(HALF_WORLD - Math.abs(x), y));
    const result = await page.evaluate(
      async ([projection, x, resolution, levels]) => {
        await stage.terrain({}, {projection, center: [x, 0], resolution}, {levels});
        const greys = [-100, 100].map((pixels) => stage.colourAt([x + pixels * resolution, 0])[1]);
        return {lines: stage.lines(), greys, reading: surface.getReading([x + 100 * resolution, 0], projection)};
      },
      [projection, halves * halfWorld, (cellAt(12) * halfWorld) / HALF_WORLD, LEVELS],
    );
    expect(result.lines.map(isRing)).toEqual([true, true, true, true]);
    expect(result.lines[3].points[0][0] / halfWorld).toBeCloseTo(halves, 3);
    expect(result.greys[0] - result.greys[1], 'the lit side less the shaded').toBeGreaterThan(10);
    expect(result.reading).toMatchObject({
      elevation: expect.closeTo(1005 - 10 * cellAt(12), 1),
      aspect: expect.closeTo(90, 1),
    });
  });

  test('tiles of one region are drawn in each copy that is in view', async () => {
    const page = await open((x, y) => 1005 - Math.hypot(x, y) / 5000);
    const lines = await page.evaluate(async () => {
      await stage.terrain(
        {extent: [-4e6, -4e6, 4e6, 4e6]},
        {center: [0, 0], zoom: 0, multiWorld: true},
        {levels: [500]},
      );
      return stage.lines();
    });
    expect(lines.filter(isRing).map(({points}) => Math.round(points[0][0] / (2 * HALF_WORLD)) + 0)).toEqual([-1, 0, 1]);
  });

  test('under useGeographic, lines, readings and the extent are in degrees', async () => {
    const page = await open(cone);
    const result = await page.evaluate(async () => {
      ol.proj.useGeographic();
      await stage.terrain({}, undefined, {levels: [505]});
      return {lines: stage.lines(), reading: surface.getReading([0.018, 0]), extent: surface.getExtent()};
    });
    for (const [lon, lat] of result.lines[0].points) expect(Math.hypot(lon, lat)).toBeCloseTo(5000 / 111_319, 3);
    expect(result.reading.elevation).toBeCloseTo(804.6, 1);
    expect(result.extent.map(Math.round)).toEqual([-180, -85, 180, 85]);
  });
});

describe('controls and exports', () => {
  test('a reading is from the finest tile in hand, and fetches nothing', async () => {
    const page = await open((x, y, cell) => Math.round(Math.log2(cellAt(0) / cell)));
    const readings = await page.evaluate(async () => {
      const early = new lib.TerrainSource({url: '/unused/{z}/{x}/{y}', encoding: 'mapbox'}).getReading([0, 0]);
      await stage.terrain();
      map.getView().setZoom(8);
      await stage.settle();
      return [early, ...[1000, 100_000, 5e6].map((x) => surface.getReading([x, 0])?.elevation)];
    });
    expect(readings).toEqual([undefined, 12, 8, undefined]);
    expect(new Set(tiles.requests.map((name) => name.split('/')[0]))).toEqual(new Set(['12', '8']));
  });

  test('the readout works with no layer', async () => {
    const page = await open(cone);
    await page.evaluate(() => {
      const surface = new lib.TerrainSource({url: '/tiles/{z}/{x}/{y}.png', encoding: 'terrarium', maxZoom: 12});
      stage.map([], {center: [3000, -4000], zoom: 12}).addControl(new lib.ReadoutControl({surface}));
    });
    await page.getByText(/^50[45]\.\d\d m$/).waitFor();
    expect(tiles.requests).toEqual(['12/2048/2048']);
  });

  test('a section fetches the detail that it needs, and measures along the ground', async () => {
    const north = RADIUS * Math.asinh(Math.tan(Math.PI / 3));
    const ripples = (x, y, cell) => 100 + (cell < 40 ? 20 * Math.sin(x / 300) : 0);
    const page = await open(ripples);
    await page.evaluate(async (north) => {
      await stage.terrain({}, {center: [0, north], zoom: 6});
      window.section = new lib.SectionControl({surface, collapsed: false});
      map.addControl(window.section);
      window.section.setLine([
        [-10_000, north],
        [10_000, north],
      ]);
    }, north);
    const csv = String(await saved(page, 'Save CSV'));
    const runs = await page.evaluate(() => window.section.getSection());
    expect(runs).toHaveLength(1);
    for (const {x, y, z} of runs[0]) expect(Math.abs(z - ripples(x, y, 0))).toBeLessThan(0.05);
    // A degree of the parallel at 60° is 55.800 km long.
    expect(runs[0].at(-1).distance).toBeCloseTo((55_800 * 20_000) / 111_319.49, 0);
    expect(csv.trim().split('\n')).toHaveLength(runs[0].length + 1);
    expect(tiles.requests.filter((name) => name.startsWith('12/')).length).toBeLessThanOrEqual(8);
  });

  test('the panel shows what the map does, and then the ground around its target', async () => {
    const hills = (x, y) => 500 + 300 * Math.sin(x / 3000) * Math.cos(y / 4000);
    const page = await open(hills);
    const grounds = await page.evaluate(async () => {
      await stage.terrain();
      const panel = new lib.PerspectivePanel({surface, size: [300, 200]});
      map.addControl(panel);
      const ground = () => panel.toPng().then(() => panel.getGroundAt([150, 100]));
      const grounds = [await ground()];
      map.getView().setCenter([90_000, 50_000]);
      await stage.settle();
      grounds.push(await ground());
      panel.setView([700_000, -4000, 5000], [700_000, 0, 500]);
      return [...grounds, await ground()];
    });
    [
      [0, 0],
      [90_000, 50_000],
      [700_000, 0],
    ].forEach(([x, y], i) => {
      expect(Math.hypot(grounds[i][0] - x, grounds[i][1] - y)).toBeLessThan(6000);
      expect(grounds[i][2]).toBeCloseTo(hills(...grounds[i]), 0);
    });
  });

  test('a toolbar takes it, and a device draws both layers', async () => {
    const page = await open(cone);
    const drawing = await page.evaluate(async () => {
      await stage.terrain();
      map.addControl(new lib.Toolbar({surface, contours, hillshade}));
      const device = stage.recorder();
      for (const layer of [hillshade, contours]) layer.setDevice(device);
      await stage.settle();
      const {strokes, toneAt} = device.drawing;
      return {strokes: strokes.length, lit: toneAt(200, 150), shaded: toneAt(400, 350)};
    });
    expect(drawing.strokes).toBeGreaterThan(5);
    expect(drawing.lit).toBeGreaterThan(drawing.shaded);
    expect(await page.locator('.cartograph-survey').count()).toBe(0);
  });

  test('an interval that is too fine is widened, in the panel and the export too', async () => {
    const page = await open(cone);
    const exported = () =>
      page.evaluate(async () => {
        await stage.settle();
        const {features} = JSON.parse(await (await contours.getSource().exportAs('geojson')).text());
        const [first, second] = [...new Set(features.map(({properties}) => properties.level))].sort((a, b) => a - b);
        return second - first;
      });
    await page.evaluate(async () => {
      await stage.terrain({}, undefined, {interval: 1});
      map.addControl(new lib.ReliefControl({contours, collapsed: false}));
    });
    expect(await exported()).toBe(5);
    expect(await page.getByText('Drawn every 5 m').isVisible()).toBe(true);
    await page.evaluate(() => map.getView().setZoom(15));
    expect(await exported()).toBe(1);
    expect(await page.getByText('Drawn every').isVisible()).toBe(false);
  });

  test('the readout calls north 0°', async () => {
    const page = await open((x, y) => 500 + x / 2000 - y / 10);
    await page.evaluate(async () => {
      await stage.terrain();
      map.addControl(new lib.ReadoutControl({surface}));
    });
    expect(await page.evaluate(() => surface.getReading([0, 0]).aspect)).toBeGreaterThan(359.5);
    await expect.poll(() => page.locator('.cartograph-reading').last().textContent()).toBe('0°');
  });

  test.runIf(hasGdal || process.env.CI)('exports cover the view, in the first copy of the world', async () => {
    const page = await open((x, y) => 500 + (x + y) / 100);
    const files = await page.evaluate(async (x) => {
      const source = new lib.ContourSource({surface: new lib.TerrainSource({url: '/{z}/{x}/{y}', encoding: 'mapbox'})});
      const early = await source.exportAs('dxf').catch(({message}) => message);
      await stage.terrain({}, {center: [x, 0], zoom: 12}, {interval: 10});
      const texts = ['geojson', 'dxf', 'geojson-wgs84'].map(async (format) =>
        (await contours.getSource().exportAs(format)).text(),
      );
      return [early, ...(await Promise.all(texts))];
    }, 2 * HALF_WORLD);
    expect(files[0]).toMatch(/covers the view/);
    const read = [
      readWithGdal('a.geojson', files[1]),
      readWithGdal('a.dxf', files[2]),
      readWithGdal('a.geojson', files[3], '-t_srs', 'EPSG:3857'),
    ];
    for (const features of read) {
      const points = features.flatMap(({geometry}) => geometry.coordinates);
      const box = [Math.min, Math.max].flatMap((end) =>
        [0, 1].map((axis) => end(...points.map((point) => point[axis])) / cellAt(12)),
      );
      box.forEach((side, i) => expect(Math.abs(side - [-300, -250, 300, 250][i])).toBeLessThan(1));
    }
  });
});
