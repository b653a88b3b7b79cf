/* global lib, ol, stage, map, surface, contours, proj4, site, moved, placed, failure */
import {describe, expect, test} from 'vitest';
import {hasCorpus} from '../support/files.js';
import {useStage} from '../support/stage.js';

const openStage = useStage();
const UTM = [500_000, 5_100_000];

/** `site` is a square of 100 m in UTM, and `moved` gives the same ground in other coordinates. */
async function open(options) {
  const page = await openStage(options);
  await page.evaluate((origin) => {
    stage.register('EPSG:32610', '+proj=utm +zone=10 +datum=WGS84');
    stage.register(
      'EPSG:2927',
      '+proj=lcc +lat_0=45.3333333333333 +lon_0=-120.5 +lat_1=47.3333333333333 +lat_2=45.8333333333333 +x_0=500000.0001016 +ellps=GRS80 +units=us-ft',
    );
    // Its areas are about 3% too large at the site.
    stage.register('conic', '+proj=lcc +lat_0=39 +lon_0=-96 +lat_1=33 +lat_2=38 +datum=WGS84');
    window.site = (height, cells) => stage.tin(height, {origin, cells});
    window.moved = ({points, triangles}, code, zScale = 1) => {
      const positions = Array.from({length: points.length / 3}, (_, i) => [
        ...proj4('EPSG:32610', code, [points[3 * i], points[3 * i + 1]]),
        zScale * points[3 * i + 2],
      ]);
      return lib.Tin.fromTriangles(positions, triangles);
    };
    window.placed = (tin, more) => new lib.SurfaceSource({tin, projection: 'EPSG:32610', ...more});
    window.failure = (promise) =>
      promise.then(
        () => 'no error',
        (error) => `${error.code ?? error.name}: ${error.message}`,
      );
  }, UTM);
  return page;
}

describe('measureVolumes', () => {
  test.each([
    ['EPSG:32610', 'meter', 'EPSG:2927', 'USSurveyFoot'],
    ['EPSG:2927', 'foot', 'EPSG:4326', 'meter'],
    ['EPSG:3857', 'meter', 'EPSG:32610', 'foot'],
    ['EPSG:4326', 'foot', 'EPSG:3857', 'meter'],
    ['conic', 'meter', 'EPSG:32610', 'meter'],
  ])('gives true volumes for %s in %s over %s in %s', async (...systems) => {
    const page = await open();
    const [metres, yards] = await page.evaluate(async ([crs, unit, baseCrs, baseUnit]) => {
      const source = (tin, projection, heightUnit) =>
        new lib.SurfaceSource({
          tin: moved(tin, projection, heightUnit === 'meter' ? 1 : 1 / 0.3048),
          projection,
          heightUnit,
        });
      const sloping = source(
        site((x) => 8 + x / 10),
        crs,
        unit,
      );
      const level = source(
        site(() => 10, 7),
        baseCrs,
        baseUnit,
      );
      return [await lib.measureVolumes(sloping, level), await lib.measureVolumes(sloping, level, {unit: 'yard'})];
    }, systems);
    // UTM's own scale differs from the ground's by 0.08% in area.
    for (const [name, value] of Object.entries({cut: 2000, fill: 32_000, net: 30_000, area: 10_000})) {
      expect(Math.abs(metres[name] / value - 1), name).toBeLessThan(0.001);
    }
    expect(yards.fill).toBeCloseTo(metres.fill / 0.764554857984, 6);
    expect(yards.area).toBeCloseTo(metres.area / 0.83612736, 6);
  });

  test('compares local grids by their own coordinates, reports what it assumed, and refuses a placed one', async () => {
    const page = await open();
    const found = await page.evaluate(async () => {
      const local = new lib.SurfaceSource({tin: stage.tin(() => 3)});
      const inFeet = new lib.SurfaceSource({
        tin: stage.tin(() => 0, {origin: [50 / 0.3048, 0], size: 1000}),
        unit: 'foot',
      });
      const onMap = placed(site(() => 0));
      return {
        volumes: await lib.measureVolumes(local, inFeet),
        refusals: await Promise.all(
          [lib.measureVolumes(local, onMap), lib.measureVolumes(onMap, local), lib.measureVolumes(local, 'edge')].map(
            failure,
          ),
        ),
      };
    });
    expect(found.volumes.fill).toBeCloseTo(15_000, 6);
    expect(found.volumes.unmeasuredArea).toBeCloseTo(5000, 6);
    expect(found.volumes.notices).toMatchObject([{code: 'volume-units-assumed', values: {role: 'surface'}}]);
    expect(found.refusals).toEqual([
      expect.stringMatching(/^cannot-compare: The base is placed on the map and the surface is a local grid/),
      expect.stringMatching(/^cannot-compare: The surface is placed on the map and the base is a local grid/),
      expect.stringMatching(/^TypeError: The base must be/),
    ]);
  });

  test('finds nothing in common with the other side of the world', async () => {
    const page = await open();
    const area = await page.evaluate(async () => {
      const far = new lib.SurfaceSource({
        tin: stage.tin(() => 0, {origin: [-35, 0], size: 1}),
        projection: 'EPSG:4326',
      });
      return (await lib.measureVolumes(placed(site(() => 1)), far)).area;
    });
    expect(area).toBe(0);
  });

  test.each([undefined, false])('reports progress and can be cancelled, with worker: %s', async (worker) => {
    const page = await open();
    const {steps, cancelled} = await page.evaluate(async (worker) => {
      const [a, b] = [200, 170].map((cells) =>
        placed(
          site((x, y) => Math.sin(x * y), cells),
          {worker},
        ),
      );
      const steps = [];
      await lib.measureVolumes(a, b, {onProgress: (done) => steps.push(done)});
      const controller = new AbortController();
      const work = lib.measureVolumes(a, b, {signal: controller.signal, onProgress: () => controller.abort()});
      return {steps, cancelled: await work.catch(({name}) => name)};
    }, worker);
    expect(steps.length).toBeGreaterThan(5);
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
    expect([steps.at(-1), cancelled]).toEqual([1, 'AbortError']);
  });

  test.skipIf(!hasCorpus)('says how far thinning can have changed a volume', async () => {
    const page = await open();
    const [whole, thinned] = await page.evaluate(() =>
      Promise.all(
        [undefined, 300].map((maxPoints) =>
          lib.measureVolumes(new lib.SurfaceSource({url: '/corpus/grid/west_bijou_gully.asc', maxPoints}), 0),
        ),
      ),
    );
    expect(whole.uncertainty).toBe(0);
    expect(thinned.uncertainty / thinned.area).toBeGreaterThan(
      Math.abs(thinned.net / thinned.area - whole.net / whole.area),
    );
  });
});

test('a difference has readings, contours, a diverging tint and a zero line, and follows edits', async () => {
  const page = await open();
  const seen = await page.evaluate(async ([east, north]) => {
    const design = placed(site((x) => 100 + x / 10));
    const ground = placed(
      moved(
        site(() => 104, 3),
        'EPSG:2927',
        1 / 0.3048,
      ),
      {projection: 'EPSG:2927', heightUnit: 'foot'},
    );
    const surface = new lib.DifferenceSource({surface: design, base: ground});
    const [relief, lines] = [
      new lib.HillshadeLayer({surface}),
      new lib.ContourLayer({surface, interval: 3, labels: false}),
    ];
    stage.map([relief, lines]);
    await surface.ready();
    map.getView().fit(surface.getExtent());
    await stage.settle();
    const at = (x, y = 50) => proj4('EPSG:32610', 'EPSG:3857', [east + x, north + y]);
    const seen = {
      depth: surface.getReading(at(75)).elevation,
      levels: stage.levels(lines),
      colours: [5, 40, 85].map((x) => stage.colourAt(at(x))),
      saved: lib.readSurfaces(await (await surface.exportAs('landxml')).text())[0].crs,
      refusal: stage.thrown(() => lib.editorOf(surface)),
    };
    lib.editorOf(design).setHeight([east + 70, north + 50], 90);
    await surface.ready();
    seen.edited = surface.getReading(at(70)).elevation;
    relief.setTint('none');
    await stage.settle();
    seen.plain = stage.colourAt(at(5));
    surface.on('error', () => undefined);
    await ground.load({tin: stage.tin(() => 0)});
    seen.failed = [await failure(surface.ready()), surface.getTin()];
    return seen;
  }, UTM);
  const [cut, zero, fill] = seen.colours;
  expect([seen.depth, seen.edited]).toEqual([expect.closeTo(3.5, 6), expect.closeTo(-14, 5)]);
  expect(seen).toMatchObject({
    levels: [-3, 0, 3, 6],
    saved: 'EPSG:32610',
    refusal: expect.stringMatching(/edit those instead/),
  });
  expect(cut[0] - cut[2]).toBeGreaterThan(100);
  expect(fill[2] - fill[0]).toBeGreaterThan(100);
  expect(Math.max(...zero)).toBeLessThan(170);
  expect(Math.abs(seen.plain[0] - seen.plain[2])).toBeLessThan(25);
  expect(seen.failed).toEqual([expect.stringMatching(/^cannot-compare/), undefined]);
});

describe('editorOf', () => {
  test.each([
    [10, undefined],
    [10, false],
    [460, undefined],
  ])('has the layers draw what a fresh load would, with %i cells and worker: %s', async (cells, worker) => {
    const page = await open();
    const seen = await page.evaluate(
      async ([cells, worker]) => {
        const tin = stage.tin((x, y) => 20 * Math.sin(x / 15) * Math.cos(y / 20), {cells});
        await stage.survey({tin, worker}, {interval: 2, labels: false});
        const lengths = () =>
          Math.round(
            contours
              .getSource()
              .getFeatures()
              .reduce((sum, line) => sum + line.getGeometry().getLength(), 0),
          );
        const look = async () => {
          await stage.settle();
          return {length: lengths(), hole: stage.colourAt([-17, -16]), outside: stage.colourAt([45, 0])};
        };
        const before = await look();
        const editor = lib.editorOf(surface);
        editor.setHeight([50, 50], 15);
        editor.addPoint([61.01, 33.02, -12]);
        editor.cutHole([
          [31, 31],
          [36, 31],
          [33, 38],
        ]);
        const patched = await look();
        // A worker that has ended is given the edited surface, and must not make the next edit twice.
        surface.loaded.client.stop();
        editor.removePoint([61.01, 33.02]);
        editor.cutBoundary([
          [-9, -9],
          [85.1, -9],
          [85.1, 109],
          [-9, 109],
        ]);
        const cut = await look();
        const edited = surface.getTin();
        while (editor.undo());
        const undone = await look();
        const isClean = !surface.hasUnsavedEdits();
        await surface.load({tin: lib.Tin.fromTriangles(edited.points, edited.triangles)});
        return {
          before,
          patched,
          cut,
          undone,
          fresh: await look(),
          isClean,
          stale: stage.thrown(() => editor.redo()),
          given: tin.elevationAt(50, 50),
        };
      },
      [cells, worker],
    );
    const WHITE = [255, 255, 255];
    expect([seen.before.hole, seen.patched.outside]).not.toContainEqual(WHITE);
    expect([seen.patched.hole, seen.cut.outside]).toEqual([WHITE, WHITE]);
    expect(seen.patched.length).not.toBe(seen.before.length);
    expect(seen.cut.length / seen.fresh.length).toBeCloseTo(1, 2);
    expect(seen.undone.length / seen.before.length).toBeCloseTo(1, 3);
    expect(seen.undone.hole).toEqual(seen.before.hole);
    expect(seen).toMatchObject({isClean: true, stale: expect.stringMatching(/loaded another surface/)});
    expect(seen.given).toBeCloseTo(20 * Math.sin(50 / 15) * Math.cos(2.5));
  });

  test('no load drops edits without asking, unless they are saved', async () => {
    const page = await open();
    const seen = await page.evaluate(async () => {
      const answers = [false, false, false, true];
      await stage.survey({url: stage.CANOE, confirmDiscard: () => answers.shift()});
      const raise = () => lib.editorOf(surface).setHeight([...surface.getTin().points.subarray(0, 2)], 9000);
      raise();
      surface.refresh();
      const declined = [
        await surface.load({tin: stage.tin(() => 1)}),
        await surface.reload({unit: 'foot'}),
        surface.getTin().points[2],
      ];
      await surface.exportAs('geojson');
      const afterSaving = [surface.hasUnsavedEdits(), await surface.reload({unit: 'foot'}), answers.length];
      raise();
      return {
        declined,
        afterSaving,
        accepted: [await surface.reload({unit: 'meter'}), surface.hasUnsavedEdits(), answers.length],
      };
    });
    expect(seen).toEqual({declined: [false, false, 9000], afterSaving: [false, true, 1], accepted: [true, false, 0]});
  });

  test('refuses a surface that follows features', async () => {
    const page = await open();
    const message = await page.evaluate(async () => {
      const features = [
        [0, 0, 1],
        [9, 0, 2],
        [0, 9, 3],
      ].map((position) => new ol.Feature(new ol.geom.Point(position)));
      await stage.survey({source: new ol.source.Vector({features})});
      return stage.thrown(() => lib.editorOf(surface));
    });
    expect(message).toBe('This surface follows its features, so edit those instead');
  });
});

describe.each(['landxml', 'dxf', 'geojson'])('an edited surface saved as %s', (format) => {
  test.each([
    ['EPSG:32610', 'meter'],
    ['EPSG:32610', 'foot'],
    ['EPSG:2927', 'USSurveyFoot'],
    ['EPSG:4326', 'foot'],
    ['EPSG:3857', 'meter'],
    [undefined, undefined],
  ])('reads back in %s with heights in %s', async (projection, heightUnit) => {
    const page = await open();
    const [edited, read] = await page.evaluate(
      async ([format, projection, heightUnit]) => {
        const tin = moved(
          site((x, y) => Math.max(0, x + y - 50) / 7, 5),
          projection ?? 'EPSG:32610',
        );
        const source = new lib.SurfaceSource({tin, projection, heightUnit});
        await source.ready();
        const editor = lib.editorOf(source);
        const [left, bottom, right, top] = source.getTin().extent;
        const at = (x, y) => [left + x * (right - left), bottom + y * (top - bottom)];
        editor.swapEdge(at(0.3, 0.3));
        editor.addBreakline([at(0.15, 0.65), at(0.75, 0.85)]);
        editor.cutHole([at(0.5, 0.1), at(0.9, 0.1), at(0.7, 0.5)]);
        const again = new lib.SurfaceSource({data: await source.exportAs(format)});
        await again.ready();
        return [source, again].map((each) => {
          const {points, triangles} = each.getTin();
          const {toSurvey, metresPerHeight, surveyUnit} = each.loaded.placement;
          const corners = Array.from(triangles, (point) => [
            ...toSurvey(points[3 * point], points[3 * point + 1]),
            points[3 * point + 2] * metresPerHeight,
          ]);
          const facts = {crs: each.getProjection()?.getCode(), surveyUnit, pointCount: points.length / 3};
          return {
            facts,
            corners: corners.flat(),
            breaks: each.getTin().breakEdges().length,
            heightUnit: each.getHeightUnit(),
          };
        });
      },
      [format, projection, heightUnit],
    );
    expect(read.facts).toEqual(edited.facts);
    expect(read.corners).toEqual(
      edited.corners.map((value, i) => expect.closeTo(value, i % 3 < 2 && projection === 'EPSG:4326' ? 11 : 6)),
    );
    if (format !== 'dxf') expect([read.breaks, read.heightUnit]).toEqual([edited.breaks, edited.heightUnit]);
  });
});

test.each(['EPSG:4326', 'EPSG:3857'])(
  'slivers along a straight edge are not turned over by saving in %s',
  async (projection) => {
    const page = await open();
    const warnings = await page.evaluate(async (projection) => {
      const {points} = moved(
        site((x, y) => x * y),
        projection,
      );
      const rows = Array.from({length: points.length / 3}, (_, i) => points.subarray(3 * i, 3 * i + 3).join());
      const source = new lib.SurfaceSource({data: rows.join('\n'), columns: 'ENZ', projection});
      const again = new lib.SurfaceSource({data: await source.exportAs('geojson')});
      await again.ready();
      return again.getNotices().map(({code}) => code);
    }, projection);
    expect(warnings.filter((code) => /faces/.test(code))).toEqual([]);
  },
);
