import {featureCollection, lineString} from '@turf/helpers';
import {pack, unpack} from 'ol-cartograph/algorithms';
import {encodePacked} from 'ol-cartograph/formats';
import {byId, digitisedContour, createSvg, svgLine, viewBoxOf} from '../page.js';

const line = await digitisedContour();
const features = featureCollection([lineString(line)]);
const plot = byId<SVGElement>('plot');
plot.setAttribute('viewBox', viewBoxOf(line, 900));

function draw(): void {
  const tolerance = byId('tolerance').valueAsNumber;
  const curve = pack(line, {tolerance});
  const packed = unpack(curve);
  const isCorner = ([x, y]: number[]): boolean =>
    curve.corners.some((value, i) => i % 2 === 0 && value === x && curve.corners[i + 1] === y);
  plot.replaceChildren(
    svgLine(packed, {stroke: '#d9e6f5', 'stroke-width': 2 * tolerance}),
    svgLine(line, {stroke: '#c2372e', 'stroke-width': 1, class: 'hairline'}),
    svgLine(packed, {stroke: '#1c63b7', 'stroke-width': 1.4, class: 'hairline'}),
    ...packed.map(([x, y]) =>
      createSvg('circle', {
        cx: x,
        cy: -y,
        r: isCorner([x, y]) ? 62 : 44,
        fill: isCorner([x, y]) ? '#2a2622' : '#fff',
        stroke: '#2a2622',
        class: 'hairline',
      }),
    ),
  );
  byId('figures').textContent =
    `${tolerance} µm: ${line.length} points become ${packed.length}, of which ${curve.corners.length / 2} are corners (black). ` +
    `Packing factor ${curve.packingFactor.toFixed(2)}. ${encodePacked(features, {tolerance}).length} bytes, against ${JSON.stringify(features).length} of GeoJSON.`;
}

byId('tolerance').oninput = draw;
draw();
