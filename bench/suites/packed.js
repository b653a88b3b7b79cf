import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {gzipSync} from 'node:zlib';
import * as geobuf from 'geobuf';
import {PbfWriter} from 'pbf';
import simplifyJs from 'simplify-js';
import {topology} from 'topojson-server';
import wkx from 'wkx';
import {contours} from '../../dist/algorithms/index.js';
import {decodePacked, encodePacked, readSurfaces} from '../../dist/formats/index.js';
import {corpusFile, pathOf, resolutionAt} from '../../test/support/files.js';
import {range} from '../../test/support/random.js';
import {chunks, collection, feature} from '../../test/support/shapes.js';
import {coastlines} from '../inputs.js';
import {needsCorpus, race, report, reportRatio} from '../measure.js';
import {twkbOf} from '../twkb.js';

// One feature and no properties is what suits the peers best: TWKB could hold no properties at all.
const collectionOf = (lines) => collection(feature('MultiLineString', lines));

/** Each peer's bytes, with a share of the error given to Douglas-Peucker and the rest to a grid. */
function peerFiles(lines, tolerance, share) {
  const grid = (1 - share) * tolerance * Math.SQRT2;
  const [left, bottom] = lines[0][0];
  const cells = lines.map((line) =>
    simplifyJs(
      line.map(([x, y]) => ({x, y})),
      share * tolerance,
      true,
    )
      .map(({x, y}) => [Math.round((x - left) / grid), Math.round((y - bottom) / grid)])
      .filter((cell, i, all) => i < 2 || String(cell) !== String(all[i - 1])),
  );
  const spans = [0, 1].map((axis) =>
    cells
      .flat()
      .reduce(([low, high], cell) => [Math.min(low, cell[axis]), Math.max(high, cell[axis])], [Infinity, -Infinity]),
  );
  const twkb = twkbOf(cells);
  assert.equal(String(wkx.Geometry.parseTwkb(twkb).toGeoJSON().coordinates.at(-1)), String(cells.at(-1)));
  const topojson = JSON.stringify(
    topology({lines: collectionOf(cells)}, Math.max(...spans.map(([low, high]) => high - low)) + 1),
  );
  return {geobuf: geobuf.encode(collectionOf(cells), new PbfWriter()), TWKB: twkb, TopoJSON: Buffer.from(topojson)};
}

const coasts = coastlines();
const cases = [2, 4, 6].map((zoom) => [`Coastlines at zoom ${zoom}`, coasts, resolutionAt(zoom) / 2]);
if (needsCorpus("the M3's contours")) {
  const lines = contours(readSurfaces(corpusFile('landxml/3dwin_M3_Terrain.xml'))[0].tin, {interval: 0.2}).map(
    ({coordinates}) => chunks(coordinates),
  );
  cases.push(...[0.5, 0.1, 0.02].map((tolerance) => [`M3 contours at ${tolerance} m`, lines, tolerance]));
}

for (const [name, lines, tolerance] of cases) {
  const ours = encodePacked(collectionOf(lines), {tolerance});
  const peers = range(9, (i) => Object.entries(peerFiles(lines, tolerance, 0.1 * (i + 1)))).flat();
  for (const [form, size] of Object.entries({
    raw: ({length}) => length,
    gzipped: (bytes) => gzipSync(bytes, {level: 9}).length,
  })) {
    const [peer, least] = peers.map(([format, bytes]) => [format, size(bytes)]).sort((a, b) => a[1] - b[1])[0];
    report(
      `${name}, ${form}: % under the best peer`,
      100 * (1 - size(ours) / least),
      '>= 10',
      `${size(ours)} / ${least} bytes (${peer})`,
    );
  }
  const [, smallest] = peers.filter(([format]) => format === 'geobuf').sort((a, b) => a[1].length - b[1].length)[0];
  const input = JSON.stringify([ours, smallest].map((bytes) => Buffer.from(bytes).toString('base64')));
  const times = execFileSync(process.execPath, ['--expose-gc', pathOf('bench/decodeRace.js')], {input});
  reportRatio(`${name}: decoding against geobuf`, ...JSON.parse(times), '<= 1');
}

const inputs = [10, 1].map((count) =>
  collectionOf(range(count).flatMap((copy) => coasts.map((line) => line.map(([x, y]) => [x + 5e7 * copy, y])))),
);
const encode = (input) => encodePacked(input, {tolerance: resolutionAt(6) / 2});
reportRatio(
  'Encoding ten times the data',
  ...(await race(
    inputs.map((input) => () => encode(input)),
    2,
  )),
  '<= 13',
);
reportRatio(
  'Decoding ten times the data',
  ...(await race(
    inputs.map(encode).map((bytes) => () => decodePacked(bytes)),
    4,
  )),
  '<= 15',
);
