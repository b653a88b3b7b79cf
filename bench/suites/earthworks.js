/* global stage, olCartograph, Delaunator */
import {Tin, TinEditor, volumes, difference} from '../../dist/algorithms/index.js';
import {terrain} from '../../test/support/random.js';
import {pointList, roughTerrain} from '../inputs.js';
import {median, race, report, reportRatio} from '../measure.js';
import {runInChromium} from '../page.js';

const ROUNDS = 5;

/** Runs in the page. Times delaunator on one surface's points, and `measureVolumes` on both, in turn. */
async function measure({urls, rounds}) {
  await stage.script('/node_modules/delaunator/delaunator.min.js');
  const [surface, base] = urls.map((url) => new olCartograph.SurfaceSource({url}));
  await Promise.all([surface.ready(), base.ready()]);
  const xy = surface.getTin().points.filter((_, at) => at % 3 < 2);
  const times = {peer: [], ours: []};
  for (let round = 0; round < rounds; round++) {
    for (const [name, task] of Object.entries({
      peer: () => new Delaunator(xy),
      ours: () => olCartograph.measureVolumes(surface, base),
    })) {
      const start = performance.now();
      await task();
      times[name].push(performance.now() - start);
    }
  }
  return times;
}

/** Runs in the page. Times edits and pans up to `rendercomplete`, with the points about so many pixels apart. */
async function editAndPan({url, pixels}) {
  const {map, surface} = await stage.survey({url});
  const view = map.getView();
  const tin = surface.getTin();
  const spacing = Math.sqrt(tin.planArea / (tin.points.length / 3));
  if (pixels) view.setResolution(spacing / pixels);
  const timed = async (action) => {
    // A person looks at each picture before moving on.
    await stage.settle();
    await new Promise((resolve) => setTimeout(resolve, 500));
    const start = performance.now();
    action();
    await new Promise((resolve) => map.once('rendercomplete', resolve));
    return performance.now() - start;
  };
  const [left, bottom, right, top] = tin.extent;
  const times = {edits: [], pans: [], farPans: []};
  for (let step = 0; step < 9; step++) {
    const [x, y] = [(left + right) / 2 + step * spacing, (bottom + top) / 2 + 0.3 * spacing];
    times.edits.push(await timed(() => olCartograph.editorOf(surface).addPoint([x, y, tin.elevationAt(x, y) + 1])));
  }
  const [width, height] = map.getSize().map((side) => side * view.getResolution());
  for (const [name, share] of Object.entries({pans: 0.2, farPans: 0.6})) {
    for (const [east, north] of [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
      [-1, 0],
      [0, -1],
      [1, 0],
      [0, 1],
    ]) {
      times[name].push(await timed(() => view.adjustCenter([share * east * width, share * north * height])));
    }
  }
  return times;
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const files = {'/rough': pointList(roughTerrain(1e6))};
for (const count of [1e5, 1e6]) {
  for (const seed of [1, 2]) files[`/${count}-${seed}.csv`] = pointList(terrain(count, {seed}));
}

await runInChromium(files, {
  async volumes(inPage) {
    const run = (count) => inPage(measure, {urls: [1, 2].map((seed) => `/${count}-${seed}.csv`), rounds: ROUNDS});
    const [small, large] = [await run(1e5), await run(1e6)];
    reportRatio(
      'Volumes of two million-point surfaces, against delaunator on one',
      median(large.ours),
      median(large.peer),
      '<= 3',
    );
    reportRatio('Ten times the points', median(large.ours), median(small.ours), '<= 13');
  },

  async edits(inPage) {
    for (const [name, pixels] of [
      ['with the points 20 pixels apart', 20],
      ['with the whole surface in view', 0],
    ]) {
      const {edits, pans, farPans} = await inPage(editAndPan, {url: '/rough', pixels});
      reportRatio(`An edit against a pan, ${name}`, mean(edits.slice(1)), mean(pans), '<= 1');
      reportRatio('  against a pan beyond the margin', mean(edits.slice(1)), mean(farPans));
      report('  the first edit, ms', edits[0]);
    }
  },

  async algorithms() {
    const pairs = [1e5, 1e6].map((count) => [1, 2].map((seed) => Tin.fromPoints(terrain(count, {seed}))));
    const [small, large] = await race(
      pairs.map((pair) => () => volumes(...pair)),
      2,
    );
    reportRatio('Ten times the points, in Node with no worker', large, small, '<= 13');
    report('The difference of two surfaces of 100,000 points, ms', (await race([() => difference(...pairs[0])], 1))[0]);
    const added = terrain(1000, {seed: 3});
    const addAll =
      ([tin]) =>
      () => {
        const editor = new TinEditor(tin);
        for (let at = 0; at < added.length; at += 3) editor.addPoint([...added.subarray(at, at + 3)]);
      };
    const [few, many] = await race(pairs.map(addAll), 2);
    reportRatio('A thousand edits on a million points, against 100,000', many, few);
  },
});
