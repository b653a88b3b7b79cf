import {execFileSync} from 'node:child_process';
import {PNG} from 'pngjs';
import {describe, expect, test} from 'vitest';
import {findProgram} from '../../scripts/programs.js';
import {contours, Tin} from '../../src/algorithms/index.ts';
import {readSurfaces} from '../../src/formats/index.ts';
import {walkCells} from '../../src/renderers/Grid.ts';
import {orderPaths} from '../../src/renderers/plotter/orderPaths.ts';
import {toPenSteps} from '../../src/renderers/plotter/penPaths.ts';
import {PenPlotter} from '../../src/renderers/plotter/PenPlotter.ts';
import {printRelief} from '../../src/renderers/printer/printRelief.ts';
import {corpusFile, dataFile, hasCorpus} from '../support/files.js';
import {randomFrom, range} from '../support/random.js';
import {chunks, distanceToPath, lengthOf, line} from '../support/shapes.js';
import {validate} from '../support/validate.js';

const canoe = validate(readSurfaces(dataFile('canoe-river.records'))[0].tin);
const drawingOf = (lines, more) => ({
  width: 700,
  height: 700,
  origin: [0, 0],
  metresPerPixel: 10,
  labels: [],
  strokes: lines.map((points) => ({points, heavy: false})),
  ...more,
});
const svgPaths = (svg) =>
  [...svg.matchAll(/d="M([^"]*)"/g)].map(([, numbers]) => chunks(numbers.split(' ').map(Number)));
const hpglPaths = (hpgl) =>
  hpgl
    .split('PU')
    .map((path) => chunks((path.split('SP')[0].match(/\d+/g) ?? []).map((value) => value / 40)))
    .filter(({length}) => length > 1);

describe('the pen plotter', () => {
  test('every move is one of eight unit steps, within a step of the true line', () => {
    const random = randomFrom(1);
    for (const ends of range(300, () => range(4, () => 200 * random()))) {
      const corners = chunks(toPenSteps(ends.map(Math.round)));
      corners.slice(1).forEach(([x, y], i) => {
        const dx = Math.abs(x - corners[i][0]);
        const dy = Math.abs(y - corners[i][1]);
        expect(Number.isInteger(dx + dy), 'whole steps').toBe(true);
        expect(dx === 0 || dy === 0 || dx === dy, 'straight or diagonal').toBe(true);
      });
      walkCells(corners.flat(), (x, y) => {
        const nearest = Math.min(
          ...range(401, (i) =>
            Math.max(
              Math.abs(ends[0] + ((ends[2] - ends[0]) * i) / 400 - x),
              Math.abs(ends[1] + ((ends[3] - ends[1]) * i) / 400 - y),
            ),
          ),
        );
        expect(nearest).toBeLessThanOrEqual(1);
      });
    }
  });

  test('a kilometre at 1:10,000 measures 100 mm, to a step, in HPGL and SVG', () => {
    const options = {
      drawing: drawingOf([
        [300, 350, 350, 350],
        [400, 350, 350, 350],
      ]),
      scale: 10000,
      paper: 'A3',
    };
    const plotter = new PenPlotter();
    for (const paths of [svgPaths(plotter.toSvg(options)), hpglPaths(plotter.toHpgl(options))]) {
      expect(paths).toHaveLength(1);
      expect(Math.abs(lengthOf(paths[0]) - 100)).toBeLessThan(0.127);
    }
    expect(plotter.toSvg(options)).toContain('width="420mm" height="297mm" viewBox="0 0 420 297"');
    expect(() => plotter.toSvg({...options, paper: 'B9'})).toThrow(/paper must be/);
  });

  test('labels and pens cannot break out of either file', () => {
    const drawing = drawingOf([], {labels: [{text: '</g><script>\x03;IN;LB', x: 300, y: 300, angle: 0}]});
    const plotter = new PenPlotter({pens: {label: {color: '"><script>'}}});
    expect(plotter.toSvg({drawing})).not.toContain('<script');
    expect(plotter.toHpgl({drawing})).toMatch(/^IN;PA;\n((SP\d|P[UD][\d,]*);\n?){20,}$/);
  });

  test('darker tones get more hatching', () => {
    const lengths = [0.9, 0.7, 0.55, 0.4, 0.3, 0.2, 0].map((tone) =>
      svgPaths(new PenPlotter().toSvg({drawing: drawingOf([], {toneAt: () => tone})})).reduce(
        (sum, path) => sum + lengthOf(path),
        0,
      ),
    );
    expect(lengths[0], 'hatching of the lightest tone').toBe(0);
    expect(new Set(lengths).size, 'distinct amounts of hatching').toBe(7);
    expect(lengths).toEqual(lengths.toSorted((a, b) => a - b));
  });

  test.runIf(findProgram('hp2xx'))('hp2xx draws the HPGL where the SVG has its lines, and nowhere else', () => {
    const drawing = drawingOf(
      contours(canoe, {interval: 200}).map(({coordinates}) => Array.from(coordinates, (value) => value / 10)),
    );
    const plotter = new PenPlotter();
    const paths = svgPaths(plotter.toSvg({drawing}));
    const image = PNG.sync.read(
      execFileSync('hp2xx', '-q -m png -t -d 100 -f - -'.split(' '), {input: plotter.toHpgl({drawing})}),
    );
    const inked = range(image.width * image.height)
      .filter((pixel) => image.data[4 * pixel] < 128)
      .map((pixel) => [pixel % image.width, Math.floor(pixel / image.width)].map((value) => value * 0.254));
    const corner = (places) =>
      [0, 1].map((axis) => places.reduce((least, place) => Math.min(least, place[axis]), Infinity));
    const from = corner(inked);
    const to = corner(paths.flat());
    const moved = inked.map(([x, y]) => [x - from[0] + to[0], y - from[1] + to[1]]);
    for (const place of moved.filter((_, i) => i % 20 === 0))
      expect(Math.min(...paths.map((path) => distanceToPath(place, path)))).toBeLessThan(0.7);
    for (const [x, y] of paths.flat().filter((_, i) => i % 10 === 0))
      expect(moved.some((place) => Math.hypot(place[0] - x, place[1] - y) < 0.7)).toBe(true);
  });

  test.runIf(hasCorpus)("ordering at least halves the pen-up travel of the M3's contours, and loses no line", () => {
    const paths = contours(validate(readSurfaces(corpusFile('landxml/3dwin_M3_Terrain.xml'))[0].tin), {
      interval: 0.5,
    }).map(({coordinates}) => Array.from(coordinates));
    const travel = (all) => all.slice(1).reduce((sum, path, i) => sum + lengthOf([all[i].slice(-2), path]), 0);
    const drawn = (all) => all.reduce((sum, path) => sum + lengthOf(chunks(path)), 0);
    const ordered = orderPaths(paths);
    expect(travel(ordered)).toBeLessThan(travel(paths) / 2);
    expect(drawn(ordered)).toBeCloseTo(drawn(paths), 5);
  });
});

describe('printRelief', () => {
  test('square ground prints square in 132 columns, with carriage returns for overprints', () => {
    const lines = printRelief(canoe).slice(0, -1).split('\n');
    const passes = lines.flatMap((text) => text.split('\r'));
    expect(lines).toHaveLength(79);
    expect(Math.max(...passes.map(({length}) => length)), 'widest pass').toBe(132);
    expect(Math.max(...lines.map((text) => text.split('\r').length)), 'most passes over a line').toBe(4);
  });

  test('plain text, a title and a frame are options', () => {
    const level = validate(Tin.fromPoints(line('0 0 0, 10 0 0, 10 5 0, 0 5 0')));
    expect(printRelief(level, {columns: 9, title: 'A\fB', frame: true})).toBe(
      'A B\n\n+-------+\n|-------|\n|-------|\n+-------+\n',
    );
    expect(printRelief(canoe, {overprint: false})).not.toContain('\r');
    expect(() => printRelief(canoe, {columns: 133})).toThrow(/132/);
  });
});
