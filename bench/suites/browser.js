/* global ol, lib, stage, map, surface, contours, hillshade */
import {Tin} from '../../dist/algorithms/index.js';
import {fiftyLevels, pointList, roughTerrain} from '../inputs.js';
import {matplotlib, median, needsCorpus, report, reportRatio} from '../measure.js';
import {runInChromium} from '../page.js';

const points = roughTerrain(1e6);
const files = {
  '/million': pointList(points),
  '/tenth': pointList(roughTerrain(1e5)),
};

const parts = {
  async million(inPage) {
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

  async panel(inPage) {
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

  async devices(inPage) {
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

await runInChromium(files, parts);
