/* global ol, stage, measureMemory */
import mlcontour from 'maplibre-contour';
import {gridIsolines} from '../../dist/algorithms/contour/gridIsolines.js';
import {levelsOf} from '../../dist/algorithms/contour/levels.js';
import {rangeOf} from '../../dist/algorithms/grid/grid.js';
import {Squares} from '../../dist/algorithms/grid/Squares.js';
import {joinTiles} from '../../dist/algorithms/terrain/joinTiles.js';
import {encodeTile, HALF_WORLD, tileHeights, worldHeight} from '../../scripts/madeUpTerrain.js';
import {range} from '../../test/support/random.js';
import {median, race, report, reportRatio} from '../measure.js';
import {runInChromium} from '../page.js';

const LAPS = Number(process.env.LAPS ?? 10);
const MAX_ZOOM = 12;
/** Each level of the world repeats itself, mirrored, after so many tiles, so that the server can have them all ready. */
const PERIOD = 4;

function mirroredTile(z, x, y) {
  const half = (PERIOD * HALF_WORLD) / 2 ** z;
  const fold = (value) => Math.abs(((value + 3 * HALF_WORLD) % (2 * half)) - half);
  return encodeTile(tileHeights((east, north, cell) => worldHeight(fold(east), fold(north), cell), [z, x, y]));
}

const made = new Map();
function tileAt(z, x, y) {
  const key = [z, x % PERIOD, y % PERIOD];
  if (!made.has(String(key))) made.set(String(key), mirroredTile(...key));
  return made.get(String(key));
}

const requests = [];
function serveTile(request, response) {
  const tile = request.url.match(/\d+/g).map(Number);
  requests.push(tile);
  response.writeHead(200, {'Cache-Control': 'no-store'}).end(tileAt(...tile));
}

/** Six tiles by four, and the ring around them that maplibre-contour needs. */
async function raw() {
  const {HeightTile, generateIsolines} = mlcontour;
  const places = range(48, (i) => [i % 8, Math.floor(i / 8)]);
  const heights = new Map(
    places.map(([x, y]) => [`0/${x}/${y}`, Float32Array.from(tileHeights(worldHeight, [12, 2100 + x, 1400 + y]))]),
  );
  const level = {
    origin: [0, 0],
    cellSize: [1, 1],
    tileSize: [256, 256],
    cells: {left: 0, top: 0, right: 2048, bottom: 1536},
  };
  const inner = places.filter(([x, y]) => x % 7 && y % 5);
  const neighbourhood = ([x, y]) =>
    HeightTile.combineNeighbors(
      range(9, (i) => {
        const data = heights.get(`0/${x - 1 + (i % 3)}/${y - 1 + Math.floor(i / 3)}`);
        return HeightTile.fromRawDem({width: 256, height: 256, data});
      }),
    );
  const prepared = inner.map((place) => neighbourhood(place).materialize(1));
  for (const interval of [100, 20]) {
    const ours = () => {
      const grid = joinTiles({pyramid: [level], level: 0, heights}, {left: 255, top: 255, right: 1793, bottom: 1281});
      return gridIsolines(new Squares(grid), levelsOf({interval}, ...rangeOf(grid)));
    };
    // These are its own steps for a tile, up to where it encodes the lines.
    const theirs = () =>
      inner.map((place) => {
        const tile = neighbourhood(place).materialize(2).averagePixelCentersToGrid().scaleElevation(1).materialize(1);
        return generateIsolines(interval, tile);
      });
    const tracing = () => prepared.map((tile) => generateIsolines(interval, tile));
    const [ourTime, theirTime, tracingTime] = await race([ours, theirs, tracing]);
    const vertices = ours().reduce((sum, {coordinates}) => sum + coordinates.length / 2, 0);
    const theirVertices = tracing().flatMap(Object.values).flat(2).length / 2;
    reportRatio(`Raw contours every ${interval} m: maplibre-contour's time over ours`, theirTime, ourTime, '>= 1');
    reportRatio('  Its tracing alone, over all of ours', tracingTime, ourTime, '>= 1');
    reportRatio('  Its vertices over ours', theirVertices, vertices, '', 'vertices');
  }
}

async function countRequests(inPage) {
  let most = 0;
  const totals = {ours: 0, plain: 0, ringed: 0};
  for (const i of range(12)) {
    const view = {center: [1e6 + 77_777 * i, 5e6 - 33_333 * i], zoom: 5 + 0.77 * i, rotation: i % 4 === 3 ? 0.4 : 0};
    requests.length = 0;
    await inPage(async (view) => {
      const source = new ol.source.ImageTile({url: '/tiles/{z}/{x}/{y}.png', maxZoom: 12});
      await stage.settle(stage.map([new ol.layer.Tile({source})], view));
    }, view);
    const plain = requests.splice(0);
    const ringed = new Set(
      plain.flatMap(([z, x, y]) => range(9, (k) => String([z, x + (k % 3), y + Math.floor(k / 3)]))),
    );
    await inPage((view) => stage.terrain({}, view).then(() => {}), view);
    most = Math.max(most, requests.length / ringed.size);
    totals.ours += requests.length;
    totals.plain += plain.length;
    totals.ringed += ringed.size;
  }
  report("Requests over a tile layer's and one ring, at worst of 12 views", most, '<= 1');
  reportRatio('  In all', totals.ours, totals.ringed, '', 'requests');
  reportRatio("  Over the tile layer's alone", totals.ours, totals.plain, '', 'requests');
}

/** Runs in the page. Each lap has 50 views from zoom 4 to 14, of the same shapes in another part of the world. */
async function fly({laps, period, halfWorld, maxZoom}) {
  const {map, errors} = await stage.terrain({}, {center: [0, 0], zoom: 4}, {}, {tint: 'elevation'});
  const results = [];
  for (let lap = 0; lap < laps; lap++) {
    const times = [];
    await stage.longestTask();
    for (let i = 0; i < 50; i++) {
      const zoom = 4 + (10 / 9) * Math.floor(i / 5);
      const step = (2 * period * halfWorld) / 2 ** Math.min(maxZoom, Math.round(zoom));
      const pixel = halfWorld / 128 / 2 ** zoom;
      const x = step * Math.round(((lap / laps - 0.5) * 2 * halfWorld) / step) + 400 * pixel * (i % 5);
      const y = step * Math.trunc((Math.sin(lap) * 0.3 * halfWorld) / step) + 150 * pixel * (i % 5);
      const start = performance.now();
      map.getView().animate({center: [x, y], zoom, duration: 0});
      await new Promise((resolve) => map.once('rendercomplete', resolve));
      times.push(performance.now() - start);
    }
    results.push({times, longest: await stage.longestTask(), ...(await measureMemory())});
  }
  if (errors.length) throw new Error(errors[0]);
  return results;
}

async function flight(inPage) {
  for (let z = 4; z <= MAX_ZOOM; z++) for (const i of range(PERIOD ** 2)) tileAt(z, i % PERIOD, Math.floor(i / PERIOD));
  requests.length = 0;
  const laps = await inPage(fly, {laps: LAPS, period: PERIOD, halfWorld: HALF_WORLD, maxZoom: MAX_ZOOM});
  const [first, last] = [laps[0], laps.at(-1)];
  const early = laps[Math.min(2, laps.length - 1)];
  const each = (key) => laps.map((lap) => Math.round(lap[key])).join(' ');
  report(`Flight of ${50 * LAPS} views: tiles fetched`, requests.length);
  report(
    "  The page's heap at the end, over that after 150 views",
    last.heap / early.heap,
    '<= 1.1',
    `${each('heap')} MB`,
  );
  report('  Its whole process, likewise', last.process / early.process, '<= 1.1', `${each('process')} MB`);
  report('  Longest task, ms', Math.max(...laps.map(({longest}) => longest)), '<= 100', each('longest'));
  reportRatio(
    '  Median of the last 50 views, over that of the first',
    median(last.times),
    median(first.times),
    '<= 1.1',
  );
}

await runInChromium({'/tiles/': serveTile}, {raw, requests: countRequests, flight});
