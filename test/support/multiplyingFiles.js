// Small files whose cost would grow with the square of their size, or faster.
import {range} from './random.js';
import {dxf, dxfPoint, dxfSection, groups, landXml, landXmlSurface} from './surveyFiles.js';

const repeat = (count, make) => range(count, make).join('');
const segment = (from, to) => groups(0, 'LINE', dxfPoint(from), dxfPoint(to, 11));
const onCircle = (i, count) => [Math.cos, Math.sin].map((part) => (1000 * part((6.28 * i) / count)).toFixed(4));
const FACE = groups(0, '3DFACE', 10, 0, 11, 1, 12, 0, 22, 1);
const PADDING = groups(5, 1).repeat(100_000);

/** For each, the file, and the number of surfaces or the code of the error that it gives. */
export const MULTIPLYING_FILES = {
  'lines that cross 36 million times': [
    () => dxf(repeat(6000, (i) => segment([i, -1, 5], [i, 6000, 5]) + segment([-1, i, 6], [6000, i, 6]))),
    'too-many-crossings',
  ],
  'lines that all meet at one point': [
    () => dxf(repeat(25_000, (i) => segment([0.5, 0, 5], [...onCircle(i, 25_000), 5]))),
    'too-many-crossings',
  ],
  'good and unbuildable surfaces': [
    () =>
      landXml(repeat(5000, (i) => `${landXmlSurface()}<Surface name="${i}"><P id="1">0 0 0</P></Surface><Surface/>`)),
    5000,
  ],
  'surfaces with nothing in them': [() => landXml('<Surface/>'.repeat(160_000)), 'too-large'],
  'a long chain of references': [
    () =>
      landXml(
        repeat(30_000, (i) => `<CgPoint name="p${i}" pntRef="p${i + 1}"/>`) +
          landXmlSurface().replace('<Pnts>', `<Pnts>${repeat(30_000, (i) => `<P id="q${i}" pntRef="p${i}"/>`)}`),
      ),
    1,
  ],
  arcs: [
    () => dxf(repeat(800, () => groups(0, 'LWPOLYLINE', 38, 5) + repeat(100, (i) => groups(10, i, 20, i % 7, 42, 99)))),
    'too-large',
  ],
  'blocks in blocks': [
    () =>
      dxf(
        groups(0, 'INSERT', 2, 0),
        dxfSection(
          'BLOCKS',
          repeat(15, (i) => groups(0, 'BLOCK', 2, i) + groups(0, 'INSERT', 2, i + 1).repeat(2000)) +
            groups(0, 'BLOCK', 2, 15) +
            FACE,
        ),
      ),
    'too-large',
  ],
  'a long block entry, often inserted': [
    () =>
      dxf(
        groups(0, 'INSERT', 2, 'B').repeat(30_000),
        dxfSection('BLOCKS', groups(0, 'BLOCK', 2, 'B') + PADDING + FACE),
      ),
    1,
  ],
};
