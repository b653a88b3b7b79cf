/* global ol, lib, stage, map, surface, contours, hillshade */
import {Tin} from '../../dist/algorithms/index.js';
import {launchChromium} from '../../scripts/chromium.js';
import {serve} from '../../test/support/browser.js';
import {stageRoutes} from '../../test/support/pages.js';
import {countries, fiftyLevels, pointList, roughTerrain} from '../inputs.js';
import {matplotlib, median, needsCorpus, report, reportRatio} from '../measure.js';

const points = roughTerrain(1e6);
const files = {
  '/million': pointList(points),
  '/tenth': pointList(roughTerrain(1e5)),
  '/world': JSON.stringify(countries()),
};
const server = await serve(
  stageRoutes(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, (_, response) => response.end(text)])),
  ),
);
const browser = await launchChromium();

/** Runs a function in a new page of 1280 × 800, which has two more helpers. */
async function inPage(action, argument) {
  const page = await browser.newPage({viewport: {width: 1280, height: 800}});
  await page.goto(`${server.url}/stage`);
  await page.evaluate(() => {
    let longest = 0;
    new PerformanceObserver((list) =>
      list.getEntries().forEach(({duration}) => (longest = Math.max(longest, duration))),
    ).observe({type: 'longtask'});
    // The browser reports only tasks over 50 ms, and a little late.
    stage.longestTask = () => new Promise((resolve) => setTimeout(() => (resolve(longest), (longest = 0)), 300));
    // Reading a pixel back makes the canvas do the drawing that it has put off.
    stage.frameTime = (shown) => {
      const start = performance.now();
      shown.renderSync();
      for (const canvas of shown.getViewport().querySelectorAll('canvas'))
        canvas.getContext('2d').getImageData(0, 0, 1, 1);
      return performance.now() - start;
    };
  });
  const result = await page.evaluate(action, argument);
  await page.close();
  return result;
}

const parts = {
  async world() {
    const {preparing, redraws} = await inPage(async () => {
      const source = stage.features(await (await fetch('/world')).json());
      const layers = [
        new ol.layer.Vector({source}),
        new lib.GeneralisedLayer({source}),
        new lib.GeneralisedLayer({source, minSize: 1}),
      ];
      stage.map([], {center: [1.2e6, 6e6], zoom: 2});
      await stage.longestTask();
      map.addLayer(layers[1]);
      await stage.settle();
      const result = {preparing: await stage.longestTask(), redraws: {}};
      for (const zoom of [2, 4, 8]) {
        map.getView().setCenter(zoom > 4 ? [7e5, 8.6e6] : [1.2e6, 6e6]);
        map.getView().setZoom(zoom);
        result.redraws[zoom] = [[], [], []];
        for (let round = 0; round < 9; round++) {
          map.setLayers([layers[round % 3]]);
          await stage.settle();
          for (let frame = 0; frame < 7; frame++) {
            layers[round % 3].changed();
            result.redraws[zoom][round % 3].push(stage.frameTime(map));
          }
        }
      }
      return result;
    });
    report('Longest task while preparing the world, ms', preparing, '<= 100');
    for (const [zoom, times] of Object.entries(redraws)) {
      const [plain, whole, trimmed] = times.map(median);
      reportRatio(`Redraw at zoom ${zoom}, times as fast as VectorLayer`, plain, whole, zoom > 4 ? '>= 1' : '>= 4');
      if (zoom <= 4) reportRatio('  with minSize: 1', plain, trimmed);
    }
  },

  async million() {
    const tin = Tin.fromPoints(points);
    const peer = matplotlib(tin, fiftyLevels(tin)).time;
    const {longest, intervals, suns, load} = await inPage(async () => {
      const file = await (await fetch('/million')).blob();
      await stage.longestTask();
      const timed = async (change) => {
        const start = performance.now();
        await change();
        await new Promise((resolve) => map.once('rendercomplete', resolve));
        return performance.now() - start;
      };
      const result = {
        load: await timed(async () => (await stage.survey({data: file}), map.render())),
        intervals: [],
        suns: [],
      };
      // The surface fills the picture.
      await timed(() => map.getView().setResolution(10000 / 1280));
      for (const interval of [5, 4, 5, 4, 5]) result.intervals.push(await timed(() => contours.setInterval(interval)));
      for (const azimuth of [0, 45, 90, 135, 180]) result.suns.push(await timed(() => hillshade.setAzimuth(azimuth)));
      contours.setInterval(undefined);
      for (const step of [
        {center: [900, 900]},
        {resolution: 3},
        {center: [-900, 0]},
        {resolution: 0.5},
        {resolution: 14},
      ]) {
        await new Promise((resolve) => map.getView().animate({...step, duration: 300}, resolve));
        await stage.settle();
      }
      return {...result, longest: await stage.longestTask()};
    });
    report('A million points, from the file to the picture, ms', load);
    report('Longest task while loading, panning, zooming and changing, ms', longest, '<= 100');
    reportRatio("A new interval, against matplotlib's contouring", median(intervals), peer, '<= 0.25');
    reportRatio("A new sun, against matplotlib's contouring", median(suns), peer, '<= 0.25');
  },

  async panel() {
    for (const [url, name] of [
      ['/tenth', '100,000'],
      ['/million', 'a million'],
    ]) {
      const looks = await inPage(async (address) => {
        await stage.survey({url: address});
        const panel = new lib.PerspectivePanel({surface, size: [480, 320]});
        map.addControl(panel);
        const results = [];
        for (const look of ['solid', 'lines']) {
          panel.setLook(look);
          await panel.toPng();
          await stage.longestTask();
          let frames = 0;
          const key = panel.on('change:frame', () => frames++);
          const start = performance.now();
          while (performance.now() < start + 4000) {
            document.querySelector('.cartograph-view').dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowLeft'}));
            await new Promise(requestAnimationFrame);
          }
          ol.Observable.unByKey(key);
          await panel.toPng();
          results.push([look, frames / 4, await stage.longestTask()]);
        }
        return results;
      }, url);
      for (const [look, rate, longest] of looks) {
        report(`Orbiting ${name} points, ${look}: frames a second`, rate, url === '/tenth' ? '>= 30' : '');
        if (url === '/million') report('  longest task, ms', longest, '<= 100');
      }
    }
  },

  async devices() {
    if (!needsCorpus('the devices')) return;
    const {Normal, ...others} = await inPage(async () => {
      stage.register('EPSG:3875', '+proj=tmerc +lon_0=21 +k=1 +x_0=21500000 +ellps=GRS80 +units=m');
      await stage.survey({url: '/corpus/landxml/3dwin_M3_Terrain.xml'});
      const devices = {
        Normal: null,
        PenPlotter: new lib.PenPlotter(),
        StorageTube: new lib.StorageTube(),
        LinePrinter: new lib.LinePrinter(),
        DotMatrix: new lib.DotMatrix(),
        'DotMatrix printer': new lib.DotMatrix({output: 'printer'}),
      };
      const times = {};
      for (const [name, device] of [...Object.entries(devices), ...Object.entries(devices)]) {
        for (const layer of [contours, hillshade]) layer.setDevice(device);
        await stage.settle();
        for (let frame = 0; frame < 15; frame++) {
          for (const layer of [contours, hillshade]) layer.changed();
          (times[name] ??= []).push(stage.frameTime(map));
        }
      }
      return times;
    });
    for (const [name, times] of Object.entries(others))
      reportRatio(`A still frame of the M3 on ${name}, against the normal look`, median(times), median(Normal), '<= 2');
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
await browser.close();
server.close();
