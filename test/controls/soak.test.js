/* global ol, lib, stage, map */
import {expect, test} from 'vitest';
import {randomCoverage} from '../support/coverage.js';
import {useStage} from '../support/stage.js';

const open = useStage();

test('after 200 rounds of loading, swapping and removing, heap, listeners and workers are where they began', async () => {
  const page = await open({viewport: {width: 480, height: 400}});
  const devtools = await page.context().newCDPSession(page);
  await page.evaluate((geojson) => {
    stage.map([], {center: [0, 0], resolution: 0.3});
    const shared = new lib.SurfaceSource();
    const borders = stage.features(geojson);
    const devices = ['PenPlotter', 'StorageTube', 'LinePrinter', 'DotMatrix'].map((name) => new lib[name]());
    window.soak = async (rounds) => {
      for (let round = 0; round < rounds; round++) {
        const surface = round % 2 ? shared : new lib.SurfaceSource();
        void surface.load({url: stage.CANOE});
        void surface.load({tin: stage.tin((x, y) => 9 * Math.sin(x / 9 + round) * Math.cos(y / 13), {cells: 24})});
        const generalised = new lib.GeneralisedLayer({source: borders});
        const layers = [new lib.HillshadeLayer({surface}), new lib.ContourLayer({surface}), generalised];
        const toolbar = new lib.Toolbar({
          surface,
          generalised,
          perspective: {collapsed: false, size: [240, 140]},
          section: {collapsed: false},
        });
        map.setLayers(layers);
        map.addControl(toolbar);
        toolbar.getControls().section.setLine([
          [-20, 0],
          [20, 9],
        ]);
        toolbar.getControls().device.setDevice(devices[round % 5] ?? null);
        map.getView().setResolution(0.2 + (round % 7) / 20);
        // Every third round is torn down in the middle of its work.
        if (round % 3) await stage.settle();
        else map.renderSync();
        map.removeControl(toolbar);
        map.setLayers([new ol.layer.Vector()]);
        // In OpenLayers, a source holds on to every layer that has it.
        generalised.setSource(null);
      }
      await shared.ready();
      await stage.settle();
    };
  }, randomCoverage(1));
  const census = async (rounds) => {
    await page.evaluate((count) => window.soak(count), rounds);
    await expect.poll(() => page.workers().length).toBe(0);
    for (let pass = 0; pass < 4; pass++) {
      await devtools.send('HeapProfiler.collectGarbage');
      await page.evaluate(() => stage.settle());
    }
    const [{jsEventListeners, nodes}, {usedSize, backingStorageSize}] = await Promise.all([
      devtools.send('Memory.getDOMCounters'),
      devtools.send('Runtime.getHeapUsage'),
    ]);
    return {listeners: jsEventListeners, nodes, megabytes: (usedSize + (backingStorageSize ?? 0)) / 1e6};
  };
  const [before, after] = [await census(30), await census(200)];
  expect(after.listeners).toBeLessThanOrEqual(before.listeners);
  expect(after.nodes).toBeLessThanOrEqual(before.nodes + 40);
  // Compiled code goes on growing a little. One leaked surface a round would add over ten times this.
  expect(after.megabytes).toBeLessThan(before.megabytes + 2.5);
});
