/* global stage, olCartograph */
import {pointList, roughTerrain} from '../inputs.js';
import {median, report, reportRatio} from '../measure.js';
import {runInChromium} from '../page.js';
import {releasedBundle} from '../released.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const released = releasedBundle();

/** Runs in the page. Opens a point list under contours and relief, and times each step up to `rendercomplete`. */
async function explore({url, bundle}) {
  if (bundle) {
    await new Promise((onload) =>
      document.head.append(Object.assign(document.createElement('script'), {src: bundle, onload})),
    );
  }
  const data = await (await fetch(url)).blob();
  const map = stage.map();
  const view = map.getView();
  await stage.longestTask();
  const timed = async (action) => {
    const start = performance.now();
    await action();
    await new Promise((resolve) => map.once('rendercomplete', resolve));
    const time = performance.now() - start;
    // A person looks at each picture before moving on.
    await new Promise((resolve) => setTimeout(resolve, 500));
    return time;
  };
  const first = await timed(async () => {
    const surface = new olCartograph.SurfaceSource({data});
    map.setLayers([new olCartograph.HillshadeLayer({surface}), new olCartograph.ContourLayer({surface})]);
    await surface.ready();
    view.fit(surface.getExtent());
  });
  // Reading the longest task resets it, which leaves loading out of the figure.
  await stage.longestTask();
  const zooms = [];
  const pans = [];
  // Each zoom is to a scale that has not been drawn yet.
  for (const step of [1, 1, 1, 1, -0.5, -1, -1, -1]) {
    zooms.push(await timed(() => view.adjustZoom(step)));
    if (step < 0) continue;
    const [width, height] = map.getSize().map((side) => (side * view.getResolution()) / 5);
    for (const move of [
      [width, 0],
      [0, height],
      [-width, 0],
      [0, -height],
    ])
      pans.push(await timed(() => view.adjustCenter(move)));
  }
  return {first, zooms, pans, longest: await stage.longestTask()};
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const summarise = (runs) => ({
  first: median(runs.map(({first}) => first)),
  zoom: median(runs.map(({zooms}) => mean(zooms))),
  pan: median(runs.map(({pans}) => mean(pans))),
  longest: median(runs.map(({longest}) => longest)),
});

const files = {'/million': pointList(roughTerrain(1e6)), '/five': pointList(roughTerrain(5e6))};
await runInChromium(files, {
  async surfaces(inPage) {
    const cases = [{url: '/million', bundle: released}, {url: '/million'}, {url: '/five'}];
    const runs = cases.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [i, each] of cases.entries()) runs[i].push(await inPage(explore, each));
    }
    const [before, now, five] = runs.map(summarise);
    reportRatio('From a point list to the first picture, against the release', now.first, before.first, '<= 0.6');
    reportRatio('A zoom, against the release', now.zoom, before.zoom, '<= 0.5');
    reportRatio('A pan by a fifth of the view, against a zoom', now.pan, now.zoom, '<= 0.5');
    reportRatio('  the same in the release', before.pan, before.zoom);
    reportRatio('A zoom on five million points, against one million', five.zoom, now.zoom, '<= 1.3');
    report('  longest task, ms', five.longest, '<= 100');
    report('  from the point list to the first picture, ms', five.first);
  },
});
