import {simplify, type SimplifyOptions} from 'ol-cartograph/algorithms';
import LineString from 'ol/geom/LineString.js';
import {byId, digitisedContour, createSvg, svgLine, viewBoxOf} from '../page.js';

const METHODS: Record<string, SimplifyOptions> = {
  'Douglas-Peucker': {method: 'douglas-peucker'},
  Li: {method: 'li'},
  Lang: {method: 'lang'},
  'Every Nth point': {method: 'nth-point'},
  'Straight chord': {method: 'chord'},
  'Accumulated chord': {method: 'chord', accumulate: true},
  Angle: {method: 'angle'},
  Visvalingam: {method: 'visvalingam'},
  'Fewest vertices': {method: 'fewest'},
  'Vaníček and Woolnough': {method: 'vanicek-woolnough'},
};
const RUNS = 20;

const line = await digitisedContour();
for (const [name, options] of Object.entries(METHODS)) {
  const run = (): number[][] => simplify(line, {...options, share: 0.2});
  const thinned = run();
  const start = performance.now();
  for (let i = 0; i < RUNS; i++) run();
  const time = (performance.now() - start) / RUNS;
  const result = new LineString(thinned);
  const gaps = line.map(([x, y]) =>
    Math.hypot(...result.getClosestPoint([x, y]).map((value, axis) => value - [x, y][axis])),
  );

  const picture = createSvg(
    'svg',
    {viewBox: viewBoxOf(line, 500), role: 'img', 'aria-label': name, height: 270},
    svgLine(line, {stroke: '#e2a79c', 'stroke-width': 4, class: 'hairline'}),
    svgLine(thinned, {stroke: '#2a2622', 'stroke-width': 1, class: 'hairline'}),
  );
  const caption = document.createElement('figcaption');
  const mean = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
  caption.append(
    Object.assign(document.createElement('b'), {textContent: name}),
    `: ${thinned.length} of ${line.length} points. Displaced ${mean.toFixed(0)} µm on average and ${Math.max(...gaps).toFixed(0)} at worst, in ${time.toFixed(2)} ms.`,
  );
  byId('cards').appendChild(document.createElement('figure')).append(picture, caption);
}
