/* global ol, lib, stage, map, surface, contours, hillshade */
import {describe, expect, test} from 'vitest';
import {decodePacked} from '../../src/formats/index.ts';
import {dataFile} from '../support/files.js';
import {pathsOf} from '../support/shapes.js';
import {useStage} from '../support/stage.js';
import {landXml, landXmlSurface, SAMPLES} from '../support/surveyFiles.js';

const canoe = dataFile('canoe-river.records');
const requests = {growing: 0, flaky: 0};
const open = useStage({
  '/growing': (_, response) => {
    requests.growing++;
    response.writeHead(200, {'Cache-Control': 'max-age=600'}).end(`x,y,z\n0,0,0.5\n9,0,0.5\n0,9,${requests.growing}\n`);
  },
  '/flaky': (_, response) => {
    requests.flaky++;
    response.writeHead(requests.flaky % 2 ? 503 : 200).end(canoe);
  },
  '/cut': (_, response) =>
    response.writeHead(200, {'Content-Length': canoe.length}).write(canoe.slice(0, 2000), () => response.destroy()),
  '/endless': (_, response) => response.writeHead(200, {'Content-Length': canoe.length}).write(canoe.slice(0, 2000)),
});
const GK21 = '+proj=tmerc +lon_0=21 +k=1 +x_0=21500000 +ellps=GRS80 +units=m';

describe('SurfaceSource', () => {
  test('takes a URL, a File, bytes, text or a Tin, and with no CRS is a local grid at true size', async () => {
    const page = await open();
    const results = await page.evaluate(async (text) => {
      const bytes = new TextEncoder().encode(text);
      const inputs = [
        {url: stage.CANOE},
        {data: new File([text], 'a')},
        {data: bytes},
        {data: bytes.buffer},
        {data: text},
        {tin: lib.readSurfaces(text)[0].tin},
      ];
      return Promise.all(
        inputs.map(async (input) => {
          const source = new lib.SurfaceSource(input);
          const before = source.getState();
          await source.ready();
          return {
            before,
            after: source.getState(),
            progress: source.getProgress(),
            area: source.getTin().planArea,
            extent: source.getExtent(),
            warnings: source.getWarnings(),
          };
        }),
      );
    }, canoe);
    for (const result of results)
      expect(result).toEqual({
        before: 'loading',
        after: 'ready',
        progress: 1,
        area: 49e6,
        extent: [-3500, -3500, 3500, 3500],
        warnings: [expect.stringMatching(/projection option.*anchor option/)],
      });
  });

  test('a 404, a cut download and a bad file give clear errors, and the last good surface stays', async () => {
    const page = await open({expected: /Failed to load resource/});
    const results = await page.evaluate(async () => {
      await stage.survey();
      const [picture, heard, outcomes] = [stage.digest(), [], []];
      surface.on('error', ({error}) => heard.push(error.message));
      for (const input of [{url: '/missing'}, {url: '/cut'}, {data: 'Dear all'}]) {
        const shown = await surface.load(input);
        await stage.settle();
        outcomes.push({shown, state: surface.getState(), samePicture: stage.digest() === picture});
      }
      return {heard, outcomes};
    });
    expect(results.heard).toEqual(
      [/\/missing.*404/, /Could not load \/cut/, /not LandXML/].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(results.outcomes).toEqual(Array(3).fill({shown: false, state: 'error', samePicture: true}));
  });

  test('a newer load cancels an older one, and a file may hold several surfaces', async () => {
    const page = await open();
    const result = await page.evaluate(
      async (text) => {
        const source = new lib.SurfaceSource();
        const stalled = source.load({url: '/endless'});
        await new Promise((resolve) => source.on('change:progress', () => source.getProgress() > 0 && resolve()));
        const [first, second, third] = await Promise.all([
          stalled,
          source.load({url: stage.CANOE}),
          source.load({data: text}),
        ]);
        await source.reload({surface: 'High'});
        const waiting = source.load({url: '/endless'});
        source.cancel();
        return {
          shown: {first, second, third, cancelled: await waiting},
          state: source.getState(),
          names: source.getSurfaceNames(),
          top: source.getTin().elevationRange[1],
        };
      },
      landXml(landXmlSurface('Low') + landXmlSurface('High').replace(' 15<', ' 99<')),
    );
    expect(result).toEqual({
      shown: {first: false, second: false, third: true, cancelled: false},
      state: 'ready',
      names: ['Low', 'High'],
      top: 99,
    });
  });

  test('the CRS comes from the option, else the file, and must be registered', async () => {
    const page = await open();
    const [message, fromFile, fromOption] = await page.evaluate(
      async ([data, definition]) => {
        const source = new lib.SurfaceSource({data});
        source.on('error', () => {});
        const error = await source.ready().catch(({message}) => message);
        stage.register('EPSG:3875', definition);
        await source.reload();
        const code = source.getProjection().getCode();
        await source.reload({projection: 'EPSG:3857'});
        return [error, code, source.getExtent()];
      },
      [landXml(landXmlSurface(), '<CoordinateSystem epsgCode="3875"/>').replaceAll(' 5000', ' 215000'), GK21],
    );
    expect(message).toMatch(/EPSG:3875 is not registered.*proj4\.defs/);
    expect(fromFile).toBe('EPSG:3875');
    expect(fromOption[1]).toBeCloseTo(6700000, 3);
  });

  test('a site grid in feet is pinned by a point and a rotation', async () => {
    const page = await open();
    const reading = await page.evaluate(async () => {
      const source = new lib.SurfaceSource({
        tin: stage.tin((x, y) => y, {size: 1000}),
        unit: 'foot',
        heightUnit: 'meter',
        anchor: {point: [500, 0], lonLat: [0, 0], rotation: 90},
      });
      await source.ready();
      return source.getReading([152.4 / 111319.49, 0], 'EPSG:4326');
    });
    expect(reading).toEqual({
      elevation: expect.closeTo(500, 3),
      slope: expect.closeTo((Math.atan(1 / 0.3048) * 180) / Math.PI, 6),
      aspect: 180,
    });
  });

  test('degrees are not taken as metres, and Mercator does not flatten relief', async () => {
    const page = await open();
    const [gentle, steep, tone] = await page.evaluate(async () => {
      const degrees = new lib.SurfaceSource({
        data: 'lon,lat,z\n10,60,0\n10.002,60,0\n10,60.001,10\n10.002,60.001,10\n',
      });
      await degrees.ready();
      const origin = ol.proj.fromLonLat([10, 60]);
      await stage.survey({tin: stage.tin((x) => x / 2, {origin}), projection: 'EPSG:3857'});
      const device = stage.recorder();
      hillshade.setProperties({azimuth: 270, adaptive: false});
      hillshade.setDevice(device);
      await stage.settle();
      return [
        degrees.getReading([10.001, 60.0005], 'EPSG:4326').slope,
        surface.getReading([origin[0] + 50, origin[1] + 50]).slope,
        device.drawing.toneAt(450, 350),
      ];
    });
    expect({gentle, steep, tone}).toEqual({
      gentle: expect.closeTo(5.13, 2),
      steep: expect.closeTo(44.93, 1),
      tone: expect.closeTo(1, 2),
    });
  });

  test.each([
    ['a blob worker', 'worker-src blob:', undefined, 1],
    ['its own worker file', "worker-src 'self'", '/dist/worker.js', 1],
    ['the main thread', "worker-src 'none'", undefined, 0],
  ])('under a strict policy it draws through %s', async (_, rule, worker, count) => {
    const page = await open({
      path: `/stage?policy=${encodeURIComponent(`default-src 'self'; img-src data:; ${rule}`)}`,
      expected: /worker/,
    });
    const levels = await page.evaluate(async (address) => {
      await stage.survey({url: stage.CANOE, worker: address}, {interval: 500});
      map.addControl(new lib.Toolbar({surface, perspective: {collapsed: false}}));
      return stage.levels();
    }, worker);
    expect(levels).toEqual([1000, 1500, 2000]);
    await expect.poll(() => page.workers().length).toBe(count);
  });

  test('a worker that crashes gives a clear error, and the next request gets a new one', async () => {
    const page = await open();
    await page.evaluate(async () => {
      await stage.survey();
      contours.getSource().on('error', ({error}) => (window.heard = error.message));
    });
    await page.workers()[0].evaluate(() => {
      self.onmessage = () => {
        throw new Error('out of luck');
      };
    });
    await page.evaluate(() => (contours.setInterval(250), stage.settle()));
    expect(await page.evaluate(() => window.heard)).toMatch(/worker crashed.*out of luck/);
    expect(await page.evaluate(async () => (contours.setInterval(500), await stage.settle(), stage.levels()))).toEqual([
      1000, 1500, 2000,
    ]);
  });
});

describe('ContourLayer', () => {
  test('the interval follows the scale, the newest request wins, and a bad one changes nothing', async () => {
    const page = await open();
    const result = await page.evaluate(async () => {
      await stage.survey();
      const intervals = [contours.getSource().getInterval()];
      map.getView().adjustZoom(-2);
      await stage.settle();
      intervals.push(contours.getSource().getInterval());
      const counts = [];
      for (const interval of [10, 20, 400]) {
        contours.setInterval(interval);
        map.renderSync();
        counts.push(stage.levels().length);
      }
      const errors = [0, -5, NaN, 1e-4].map((interval) => stage.thrown(() => contours.setInterval(interval)));
      await stage.settle();
      return {
        intervals,
        counts: new Set(counts).size,
        errors,
        interval: contours.getInterval(),
        levels: stage.levels(),
      };
    });
    expect(result).toEqual({
      intervals: [50, 200],
      counts: 1,
      errors: Array(4).fill(expect.stringMatching(/interval/)),
      interval: 400,
      levels: [800, 1200, 1600, 2000],
    });
  });

  test('a bad value given to `set` is neither kept nor announced, and `unset` restores the default', async () => {
    const page = await open();
    const result = await page.evaluate(async () => {
      await stage.survey(undefined, {interval: 500});
      const generalised = new lib.GeneralisedLayer({tolerance: 2});
      const heard = [];
      const refused = [
        [contours, 'interval'],
        [hillshade, 'exaggeration'],
        [generalised, 'tolerance'],
      ].map(([layer, key]) => {
        layer.on('propertychange', (event) => heard.push(event.key));
        return {key, refused: stage.thrown(() => layer.set(key, -1))?.includes(key), kept: layer.get(key)};
      });
      const ofNull = stage.thrown(() => generalised.set('tolerance', null));
      const ofProperties = stage.thrown(() => new lib.ContourLayer({surface, properties: {interval: -5}}));
      contours.unset('interval');
      generalised.setProperties({tolerance: 3});
      await stage.settle();
      return {
        refused,
        ofNull,
        ofProperties,
        heard,
        interval: contours.getSource().getInterval(),
        tolerance: generalised.getTolerance(),
      };
    });
    expect(result).toEqual({
      refused: [
        {key: 'interval', refused: true, kept: 500},
        {key: 'exaggeration', refused: true, kept: undefined},
        {key: 'tolerance', refused: true, kept: 2},
      ],
      ofNull: expect.stringMatching(/tolerance/),
      ofProperties: expect.stringMatching(/interval/),
      heard: ['interval', 'tolerance'],
      interval: 50,
      tolerance: 3,
    });
  });

  test('a ramp in metres is contoured and labelled in feet', async () => {
    const page = await open();
    const {levels, places, labels} = await page.evaluate(async () => {
      const device = stage.recorder();
      await stage.survey({tin: stage.tin((x) => x, {size: 60})}, {interval: 50, unit: 'foot', device});
      const lines = contours
        .getSource()
        .getFeatures()
        .sort((a, b) => a.get('level') - b.get('level'));
      return {
        levels: stage.levels(),
        places: lines.map((line) => line.getGeometry().getFirstCoordinate()[0] + 30),
        labels: device.drawing.labels.map(({text}) => text),
      };
    });
    expect(levels).toEqual([50, 100, 150]);
    expect(places).toEqual([15.24, 30.48, 45.72].map((x) => expect.closeTo(x, 9)));
    expect(new Set(labels)).toEqual(new Set(['50', '100', '150']));
  });

  test('labels on a cone stand upright, or face uphill, on a turned map too', async () => {
    const page = await open();
    const [upright, uphill] = await page.evaluate(async () => {
      const device = stage.recorder();
      await stage.survey(
        {tin: stage.tin((x, y) => 50 - Math.hypot(x - 50, y - 50), {cells: 40})},
        {device, interval: 2},
      );
      map.getView().setRotation(2);
      const read = async () => (await stage.settle(), device.drawing.labels.filter(({text}) => !text.includes('.')));
      const first = await read();
      contours.setLabelsUphill(true);
      return [first, await read()];
    });
    expect(upright.length).toBeGreaterThan(6);
    expect(
      upright.filter(({angle}) => !(Math.cos(angle) >= 0)),
      'labels upside down',
    ).toEqual([]);
    const facesSummit = ({x, y, angle}) => Math.sin(angle) * (450 - x) - Math.cos(angle) * (350 - y) > 0;
    expect(
      uphill.filter((label) => !facesSummit(label)),
      'labels facing downhill',
    ).toEqual([]);
  });

  test.each([
    ['at pixel ratio 2', {deviceScaleFactor: 2}, 'EPSG:3857', false],
    ['under useGeographic', {}, 'EPSG:3857', true],
    ['in a view in degrees', {}, 'EPSG:4326', false],
    ["in the survey's own projection", {}, 'EPSG:3875', false],
  ])('lines and shading lie on the ground %s', async (_, options, projection, geographic) => {
    const page = await open(options);
    const result = await page.evaluate(
      async ([definition, code, degrees]) => {
        stage.register('EPSG:3875', definition);
        if (degrees) ol.proj.useGeographic();
        const origin = [21530000, 6782000];
        const hole = [
          [60, 20],
          [80, 20],
          [80, 40],
          [60, 40],
        ].map(([x, y]) => [origin[0] + x, origin[1] + y]);
        await stage.survey(
          {tin: stage.tin((x) => x / 2, {origin, holes: [hole]}), projection: 'EPSG:3875'},
          {levels: [25], labels: false, color: '#f00'},
          {projection: code, rotation: 0.4},
        );
        const onMap = (x, y) =>
          ol.proj.transform([origin[0] + x, origin[1] + y], 'EPSG:3875', degrees ? 'EPSG:4326' : code);
        const image = stage.pixels();
        const isBlank = (x, y) => String(stage.colourAt(onMap(x, y), image)) === '255,255,255';
        const [red, green] = stage.colourAt(onMap(50, 70), image);
        return {
          hit: map
            .getFeaturesAtPixel(map.getPixelFromCoordinate(onMap(50, 70)), {hitTolerance: 1})
            .map((line) => ({level: line.get('level'), index: line.get('index')})),
          red: red > green + 40,
          blank: Object.entries({
            hole: [70, 30],
            west: [-1, 50],
            north: [50, 101],
            holeCorner: [61, 21],
            insideWest: [1, 50],
            besideHole: [59, 30],
            insideCorner: [99, 99],
          })
            .filter(([, [x, y]]) => isBlank(x, y))
            .map(([name]) => name),
        };
      },
      [GK21, projection, geographic],
    );
    expect(result).toEqual({
      hit: [{level: 25, index: true}],
      red: true,
      blank: ['hole', 'west', 'north', 'holeCorner'],
    });
  });

  test('northings a tenth apart are distinct on the screen', async () => {
    const page = await open();
    const rows = await page.evaluate(async (definition) => {
      stage.register('EPSG:3875', definition);
      await stage.survey(
        {tin: stage.tin((x, y) => y, {size: 0.3, cells: 3, origin: [21500000, 4500000]}), projection: 'EPSG:3875'},
        {levels: [0.1, 0.2]},
        {maxZoom: 40},
      );
      return contours
        .getSource()
        .getFeatures()
        .map((line) => map.getPixelFromCoordinate(line.getGeometry().getFirstCoordinate())[1]);
    }, GK21);
    expect(Math.abs(rows[0] - rows[1])).toBeCloseTo(220, 0);
  });

  test("bands cover the surface, and exports are in the survey's own coordinates", async () => {
    const page = await open();
    const {area, files} = await page.evaluate(async (data) => {
      await stage.survey({data, projection: 'EPSG:3857'}, {levels: [12], bands: true, smooth: false});
      const blobs = await Promise.all(
        ['geojson', 'dxf', 'packed'].map((format) => contours.getSource().exportAs(format)),
      );
      const bands = contours
        .getSource()
        .getFeatures()
        .filter((feature) => feature.get('upper'));
      return {
        area: bands.reduce((sum, band) => sum + band.getGeometry().getArea(), 0),
        files: await Promise.all(blobs.map(async (blob) => [...new Uint8Array(await blob.arrayBuffer())])),
      };
    }, SAMPLES['site.csv']);
    const [geojson, dxf, packed] = files.map((bytes) => Buffer.from(bytes));
    expect(area).toBeCloseTo(200, 1);
    for (const collection of [JSON.parse(geojson), decodePacked(packed)]) {
      expect(collection.crs.properties.name).toBe('urn:ogc:def:crs:EPSG::3857');
      expect(collection.features[0].properties.level).toBe(12);
      expect(Math.min(...pathsOf(collection)[0].map(([x]) => x))).toBeCloseTo(500000 + (5 * 1.75) / 4.75, 1);
    }
    expect(String(dxf)).toMatch(/POLYLINE[^]*\n10\n500001\.84/);
  });

  test('a large surface is contoured around the view, wherever that goes', async () => {
    const page = await open();
    const errors = await page.evaluate(async () => {
      await stage.survey(
        {tin: stage.tin((x, y) => x / 10 + 3 * Math.sin(y / 9), {size: 3000, cells: 300})},
        {interval: 2, smooth: false},
      );
      const results = [];
      for (const center of [
        [-1000, 900],
        [1200, -300],
      ]) {
        map.setView(new ol.View({center, resolution: 0.2}));
        await stage.settle();
        const line = contours.getSource().getClosestFeatureToCoordinate(center);
        const place = line.getGeometry().getClosestPoint(center);
        results.push({
          distance: Math.hypot(place[0] - center[0], place[1] - center[1]),
          heightError: Math.abs(surface.getReading(place).elevation - line.get('level')),
        });
      }
      return results;
    });
    for (const {distance, heightError} of errors) {
      expect(distance, 'distance to the nearest contour').toBeLessThan(12);
      expect(heightError, 'its error in height').toBeLessThan(0.06);
    }
  });
});

test('relief changes live with each setting, and has no seam on a plane', async () => {
  const page = await open();
  const {pictures, colours, error} = await page.evaluate(async () => {
    await stage.survey();
    const digests = [stage.digest()];
    for (const [name, value] of Object.entries({
      Azimuth: 90,
      Altitude: 20,
      Exaggeration: 3,
      Multidirectional: true,
      Flat: true,
      Classes: true,
      Tint: 'aspect',
    })) {
      hillshade[`set${name}`](value);
      await stage.settle();
      digests.push(stage.digest());
    }
    const refused = stage.thrown(() => hillshade.setAltitude(120));
    await stage.survey({tin: stage.tin((x) => x / 10)}, {visible: false});
    map.getView().adjustZoom(1.3);
    await stage.settle();
    return {
      pictures: new Set(digests).size,
      colours: new Set(new Int32Array(stage.pixels().data.buffer)).size,
      error: refused,
    };
  });
  expect({pictures, colours, error}).toEqual({pictures: 8, colours: 1, error: expect.stringMatching(/altitude/)});
});

test('two maps that share a source come to rest, and contours never outlast their survey', async () => {
  const page = await open({expected: /too many levels/});
  const [interval, left] = await page.evaluate(async () => {
    const source = new lib.ContourSource({surface: new lib.SurfaceSource({url: stage.CANOE})});
    const maps = [12, 60].map((resolution) => stage.map([new ol.layer.Vector({source})], {center: [0, 0], resolution}));
    await Promise.all(maps.map((each) => stage.settle(each)));
    await stage.survey({tin: stage.tin((x) => x / 100)}, {interval: 0.1});
    await surface.load({tin: stage.tin((x) => 30 * x)});
    await stage.settle();
    return [source.getInterval(), stage.levels()];
  });
  expect({interval, left}).toEqual({interval: 50, left: []});
});

test("the sources work in plain layers, and TinLayer shows Cochrane's 81 points and 216 edges", async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const source = new lib.SurfaceSource({url: stage.CANOE});
    const lines = new ol.layer.Vector({source: new lib.ContourSource({surface: source, levels: [1000]})});
    const mesh = new lib.TinLayer({surface: source});
    stage.map([new ol.layer.Image({source: new lib.HillshadeSource({surface: source})}), lines, mesh]);
    await stage.settle();
    const features = mesh.getSource().getFeatures();
    const edges = features
      .filter((feature) => feature.get('kind') !== 'point')
      .flatMap((feature) => feature.getGeometry().getCoordinates());
    return {
      levels: stage.levels(lines),
      points: features.filter((feature) => feature.get('kind') === 'point').length,
      edges: edges.length,
      isShaded: stage.colourAt([100, 400])[0] < 250,
    };
  });
  expect(result).toEqual({levels: [1000], points: 81, edges: 216, isShaded: true});
});

describe('loading again', () => {
  test('refresh fetches the address again, with the options of the last reload, and reload does not', async () => {
    const page = await open();
    const result = await page.evaluate(async () => {
      await stage.survey({url: '/growing'});
      const top = () => surface.getTin().elevationRange[1];
      const first = top();
      await surface.reload({unit: 'foot'});
      const reloaded = top() - first;
      surface.refresh();
      await surface.ready();
      return {reloaded, refreshed: top() - first, unit: surface.getHeightUnit()};
    });
    expect(result).toEqual({reloaded: 0, refreshed: 1, unit: 'foot'});
  });

  test.each(['first', 'later'])('after a %s download has failed, reload tries it again', async (when) => {
    const page = await open({expected: /503/});
    const result = await page.evaluate(async (when) => {
      const source = new lib.SurfaceSource();
      source.on('error', () => {});
      if (when === 'later') await source.load({tin: stage.tin(() => 1)});
      await source.load({url: '/flaky'});
      const error = await source.ready().catch(({message}) => message);
      return {error, retried: await source.reload(), area: source.getTin().planArea};
    }, when);
    expect(result).toEqual({error: expect.stringMatching(/503/), retried: true, area: 49e6});
  });

  test('a listener to the progress may cancel a load, or start another', async () => {
    const page = await open();
    const result = await page.evaluate(async () => {
      await stage.survey();
      surface.once('change:progress', () => surface.cancel());
      await surface.load({url: '/endless'});
      const cancelled = surface.getState();
      surface.refresh();
      surface.on('change:progress', function loadAtEnd() {
        if (surface.getProgress() < 1) return;
        surface.un('change:progress', loadAtEnd);
        surface.load({url: '/endless'});
      });
      await new Promise((resolve) => surface.on('change:progress', () => surface.getProgress() === 0 && resolve()));
      return {cancelled, restarted: surface.getState()};
    });
    expect(result).toEqual({cancelled: 'ready', restarted: 'loading'});
  });
});
