/* global stage, map */
import {execFileSync} from 'node:child_process';
import {closeSync, mkdtempSync, openAsBlob, openSync, readFileSync, rmSync, writeSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {createLazPerf} from 'laz-perf';
import {IGNORE_PROGRESS} from '../../dist/algorithms/progress.js';
import {openSurfaces} from '../../dist/formats/index.js';
import {openSurveys} from '../../dist/formats/open/openSurveys.js';
import {launchChromium} from '../../scripts/chromium.js';
import {serve} from '../../test/support/browser.js';
import {corpusFile, corpusPath} from '../../test/support/files.js';
import {hasGdal} from '../../test/support/gdal.js';
import {lasHeader, lasRecords} from '../../test/support/lasFiles.js';
import {stageRoutes} from '../../test/support/pages.js';
import {randomFrom, range} from '../../test/support/random.js';
import {needsCorpus, race, report, reportRatio} from '../measure.js';

const folder = mkdtempSync(path.join(tmpdir(), 'lidar-'));

/** Ground points in scan lines, about a metre apart, on hills with a 3 m cliff and 5 cm of noise. */
function writeSurvey(count) {
  const file = path.join(folder, `${count}.las`);
  const side = Math.ceil(Math.sqrt(count));
  const layout = {count, format: 1, min: [500_000, 6_700_000, 0], max: [500_001 + side, 6_700_001 + side, 400]};
  const random = randomFrom(1);
  const descriptor = openSync(file, 'w');
  writeSync(descriptor, lasHeader(layout));
  for (let row = 0; row * side < count; row++) {
    const line = range(Math.min(side, count - row * side), (column) => {
      const [x, y] = [column + random(), row + random()];
      let z = 200 + 0.05 * random() + (x > 0.5 * side + 80 * Math.sin(y / 200) ? 3 : 0);
      for (let k = 1; k <= 64; k *= 4)
        z += (60 / k) * Math.sin((k * (3 * x + y)) / 3000 + k) * Math.cos((k * (2 * y - x)) / 2500);
      return [layout.min[0] + x, layout.min[1] + y, z];
    });
    writeSync(descriptor, lasRecords(line, layout));
  }
  closeSync(descriptor);
  return file;
}

/** The memory of all of a browser's processes, with each shared page counted once. It needs Linux. */
async function bytesOf(session) {
  const {processInfo} = await session.send('SystemInfo.getProcessInfo');
  const sizes = processInfo.map(({id}) => {
    try {
      return 1024 * Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))[1]);
    } catch {
      // The process has ended.
      return 0;
    }
  });
  return sizes.reduce((sum, size) => sum + size);
}

const parts = {
  async laz() {
    if (!needsCorpus('LAZ')) return;
    const laz = await createLazPerf();
    for (const name of ['ign_brittany', 'autzen_trim', 'delft_small']) {
      const bytes = corpusFile(`las/${name}.laz`);
      const bare = () => {
        const [file, point, reader] = [laz._malloc(bytes.length), laz._malloc(100), new laz.LASZip()];
        laz.HEAPU8.set(bytes, file);
        reader.open(file, bytes.length);
        for (let left = reader.getCount(); left > 0; left--) reader.getPoint(point);
        reader.delete();
        for (const address of [file, point]) laz._free(address);
      };
      const times = await race([() => openSurveys(bytes, {}, IGNORE_PROGRESS), bare]);
      reportRatio(`${name}.laz to checked points, against laz-perf`, ...times, '<= 1.3');
    }
  },

  async grid() {
    if (!needsCorpus('the grid') || !hasGdal) return;
    const grid = corpusPath('tif/st_helens_after.tif');
    const [theirs, ours] = ['gdal.geojson', 'ours.geojson'].map((name) => path.join(folder, name));
    const program = new URL('../contourGrid.js', import.meta.url).pathname;
    for (const interval of ['100', '20']) {
      const gdal =
        (...output) =>
        () => {
          rmSync(theirs, {force: true});
          execFileSync('gdal_contour', ['-q', '-a', 'level', '-i', interval, grid, ...output]);
        };
      const node =
        (...output) =>
        () =>
          execFileSync(process.execPath, [program, grid, interval, ...output]);
      const times = await race([gdal('-f', 'Memory', 'memory'), node(), gdal(theirs), node(ours)], 2);
      reportRatio(`St Helens every ${interval} ft: gdal_contour's time over ours`, times[0], times[1], '>= 2');
      reportRatio('  with both writing GeoJSON', times[2], times[3], '>= 2');
      const [gdalLength, ourLength] = [theirs, ours].map((file) =>
        JSON.parse(readFileSync(file))
          .features.flatMap(({geometry: {coordinates}}) =>
            coordinates.slice(1).map(([x, y], i) => Math.hypot(x - coordinates[i][0], y - coordinates[i][1])),
          )
          .reduce((sum, length) => sum + length),
      );
      report('  difference in total length, %', 100 * Math.abs(ourLength / gdalLength - 1), '<= 2');
    }
  },

  async growth() {
    const times = [];
    for (const count of [3e5, 3e6, 3e7]) {
      const blob = await openAsBlob(writeSurvey(count));
      times.push(...(await race([() => openSurfaces(blob)], count < 3e7 ? 2 : 1)));
    }
    reportRatio('A LAS of 3 million points to a surface, against 300,000', times[1], times[0], '<= 13');
    reportRatio('30 million, thinned, against 3 million', times[2], times[1], '<= 13');
  },

  async browser() {
    const [server, browser] = await Promise.all([serve(stageRoutes()), launchChromium()]);
    const page = await browser.newPage({viewport: {width: 1280, height: 800}});
    await page.goto(`${server.url}/stage`);
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement('input'), {type: 'file', hidden: true})),
    );
    await page.setInputFiles('input', writeSurvey(3e7));
    const session = await browser.newBrowserCDPSession();
    const idle = await bytesOf(session);
    let peak = 0;
    const timer = setInterval(async () => (peak = Math.max(peak, await bytesOf(session))), 250);
    const {seconds, longest, thinning} = await page.evaluate(async () => {
      let longest = 0;
      const onTasks = (list) => list.getEntries().forEach(({duration}) => (longest = Math.max(longest, duration)));
      new PerformanceObserver(onTasks).observe({type: 'longtask'});
      const start = performance.now();
      const {surface} = await stage.survey({data: document.querySelector('input').files[0]});
      const seconds = (performance.now() - start) / 1000;
      await stage.idleFrames(map);
      return {seconds, longest, thinning: surface.getNotices().find(({code}) => code === 'thinned').values};
    });
    clearInterval(timer);
    const {kept, error, rms} = thinning;
    report(
      '30 million points to a picture in Chromium, s',
      seconds,
      '',
      `${kept} kept, within ${error} m, RMS ${rms} m`,
    );
    report("  peak memory of all Chromium's processes, MB", peak / 1e6, '<= 1500', `${Math.round(idle / 1e6)} before`);
    report('  longest task, ms (0 if none is over 50)', longest, '<= 100');
    await browser.close();
    server.close();
  },
};

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
} finally {
  rmSync(folder, {recursive: true});
}
