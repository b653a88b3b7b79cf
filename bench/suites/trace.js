import ImageTracer from 'imagetracerjs';
import {ink, toBitmap, trace} from '../../dist/algorithms/index.js';
import {bitmapOf, corpusMask, MASKS, overlap} from '../../test/support/bitmaps.js';
import {bytesInUse, needsCorpus, race, report, reportRatio} from '../measure.js';

const PALETTE = [0, 255].map((grey) => ({r: grey, g: grey, b: grey, a: 255}));
const countSegments = ({rings}) => rings.reduce((sum, {curves}) => sum + (curves.length - 2) / 6, 0);

/** imagetracerjs's black paths as an outline, so that both are inked alike. */
function outlineOf({layers: [paths], width, height}) {
  const rings = paths.map(({segments, isholepath}) => {
    const curves = segments.flatMap(({type, x1, y1, x2, y2, x3, y3}) =>
      type === 'L'
        ? [x1, y1, x2, y2, x2, y2]
        : [(x1 + 2 * x2) / 3, (y1 + 2 * y2) / 3, (x3 + 2 * x2) / 3, (y3 + 2 * y2) / 3, x3, y3],
    );
    return {hole: isholepath, parent: -1, curves: [segments[0].x1, segments[0].y1, ...curves]};
  });
  return {width, height, rings};
}

for (const name of needsCorpus('the masks') ? Object.keys(MASKS) : []) {
  const bitmap = corpusMask(name);
  const image = {
    ...bitmap,
    data: new Uint8ClampedArray(4 * bitmap.data.length).map((_, i) => (i % 4 < 3 && bitmap.data[i >> 2] ? 0 : 255)),
  };
  let outline, traced;
  // Both start from RGBA, at their default tolerances. It is told the two colours, and to keep specks as we do.
  const options = {pal: PALETTE, colorquantcycles: 1, pathomit: 0};
  const times = await race(
    [() => (traced = ImageTracer.imagedataToTracedata(image, {...options})), () => (outline = trace(toBitmap(image)))],
    bitmap.data.length > 1e7 ? 1 : 3,
  );
  const theirs = outlineOf(traced);
  const [own, peer] = [outline, theirs].map((each) => overlap(ink(each), bitmap));
  reportRatio(`${name}: times as fast as imagetracerjs`, ...times, '>= 3');
  report(
    '  its wrong pixels over ours',
    (1 - peer) / (1 - own),
    '>= 1',
    `overlap ${own.toFixed(5)} against ${peer.toFixed(5)}`,
  );
  reportRatio('  our segments over its', countSegments(outline), countSegments(theirs), '<= 1', 'segments');
  const before = bytesInUse();
  let most = 0;
  trace(bitmap, {onProgress: (done) => void (done > 0.7 && (most = Math.max(most, bytesInUse() - before)))});
  report('  working bytes a pixel', most / bitmap.data.length, '<= 4');
}

const boards = [632, 200].map((side) => bitmapOf(side, side, (x, y) => (x + y) % 2));
reportRatio(
  'Time for a chequerboard of ten times the pixels',
  ...(await race(
    boards.map((board) => () => trace(board)),
    3,
  )),
  '<= 13',
);
