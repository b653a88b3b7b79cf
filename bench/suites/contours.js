import {tricontour} from 'd3-tricontour';
import Delaunator from 'delaunator';
import {drawContourSheet} from '../../dist/algorithms/contour/contourSheet.js';
import {Ground} from '../../dist/algorithms/contour/Ground.js';
import {contours, Tin} from '../../dist/algorithms/index.js';
import {bank} from '../../test/support/grounds.js';
import {chunks, lengthOf} from '../../test/support/shapes.js';
import {fiftyLevels, roughTerrain} from '../inputs.js';
import {bytesKept, matplotlib, race, report, reportRatio} from '../measure.js';

const [tin, tenth] = [1e6, 1e5].map((count) => Tin.fromPoints(roughTerrain(count)));
const levels = fiftyLevels(tin);
const [ours, small] = await race([() => contours(tin, {levels}), () => contours(tenth, {levels})], 3);
const peer = matplotlib(tin, levels);
const lines = contours(tin, {levels});
reportRatio('50 levels on a million points, times as fast as matplotlib', peer.time, ours, '>= 10');
report("Lines that differ from matplotlib's count", Math.abs(lines.length - peer.lines), '<= 0', `of ${lines.length}`);
report(
  "Length's difference, in parts a million",
  1e6 * Math.abs(lines.reduce((sum, {coordinates}) => sum + lengthOf(chunks(coordinates)), 0) / peer.length - 1),
  '<= 1',
);

// d3-tricontour triangulates at each call, so it is handed a finished triangulation.
const points = chunks(tin.points, 3);
const {triangles, halfedges, hull, coords} = Delaunator.from(points);
const inedges = new Int32Array(points.length).fill(-1);
halfedges.forEach((twin, edge) => {
  const point = triangles[edge % 3 === 2 ? edge - 2 : edge + 1];
  if (twin < 0 || inedges[point] < 0) inedges[point] = edge;
});
const [d3] = await race(
  [
    () =>
      tricontour()
        .triangulate(() => ({triangles, halfedges, hull, inedges, points: coords}))
        .thresholds(levels)(points),
  ],
  1,
);
reportRatio('The same, times as fast as d3-tricontour', d3, ours, '>= 30');
reportRatio('Time for ten times the points', ours, small, '<= 13');
reportRatio(
  'Memory for ten times the points',
  ...[1e6, 1e5].map(
    (count) =>
      bytesKept(() => [Tin.fromPoints(roughTerrain(count))].map((each) => [each, contours(each, {levels})])) / 1e6,
  ),
  '<= 11',
  'MB',
);

const banked = new Ground(Tin.fromPoints(bank()));
const view = {pixel: 1.3, within: banked.tin.extent, levelsPerHeight: 1, smooth: true, labels: true, adaptive: true};
const sheets = await race(
  [0.002, 0.02].map((interval) => () => drawContourSheet(banked, {...view, interval})),
  3,
);
reportRatio('A sheet of a bank with ten times the levels', ...sheets, '<= 13');
