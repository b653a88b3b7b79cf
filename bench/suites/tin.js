import Delaunator from 'delaunator';
import Papa from 'papaparse';
import {SaxesParser} from 'saxes';
import {Tin} from '../../dist/algorithms/index.js';
import {readSurfaces} from '../../dist/formats/index.js';
import {readSurveys} from '../../dist/formats/readSurfaces.js';
import {corpusFile} from '../../test/support/files.js';
import {randomFrom, range} from '../../test/support/random.js';
import {pointList, roughTerrain} from '../inputs.js';
import {bytesKept, needsCorpus, race, report, reportRatio} from '../measure.js';

const planOf = (points) => points.filter((_, i) => i % 3 < 2);
const points = roughTerrain(1e6);
const plan = planOf(points);
const random = randomFrom(5);
// A hundred wandering lines of a hundred 30 m segments, which cross here and there.
const breaklines = range(100, () => {
  let [x, y, heading] = [3000 + 4000 * random(), 3000 + 4000 * random(), 7 * random()];
  return range(101, () => [(x += 30 * Math.cos((heading += random() - 0.5))), (y += 30 * Math.sin(heading)), 200]);
});
const [peer, plain, constrained] = await race(
  [() => new Delaunator(plan), () => Tin.fromPoints(points), () => Tin.fromPoints(points, {breaklines})],
  2,
);
reportRatio('Tin.fromPoints on a million, against delaunator', plain, peer, '<= 1.3');
reportRatio('The same with 10,000 breakline segments', constrained, peer, '<= 2');

const list = pointList(points);
reportRatio(
  'Reading a million rows, against papaparse',
  ...(await race([() => readSurveys(list, {}), () => Papa.parse(list, {dynamicTyping: true})], 2)),
  '<= 1',
);

for (const name of needsCorpus('LandXML') ? ['3dwin_M3_Terrain', 'openroads_INDOT'] : []) {
  const bytes = corpusFile(`landxml/${name}.xml`);
  const [bare, read, whole] = await race(
    [() => new SaxesParser().write(String(bytes)).close(), () => readSurveys(bytes, {}), () => readSurfaces(bytes)],
    5,
  );
  reportRatio(`Reading ${name}, against saxes`, read, bare, '<= 1.5');
  reportRatio('The same, up to a finished Tin', whole, bare, '<= 1.5');
}

const kept = bytesKept(() => {
  const tin = Tin.fromPoints(points);
  tin.elevationAt(1, 1);
  return tin;
});
report('Bytes a point, with the index', kept / 1e6, '<= 120');

const many = roughTerrain(1e7);
const manyPlan = planOf(many);
const [manyPeer, manyOurs] = await race([() => new Delaunator(manyPlan), () => Tin.fromPoints(many)], 1);
reportRatio(
  "Growth to ten million, against delaunator's",
  manyOurs / plain,
  manyPeer / peer,
  '<= 1',
  `times; ${(manyOurs / 1000).toFixed(1)} s`,
);
