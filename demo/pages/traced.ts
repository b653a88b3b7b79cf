import {DeviceControl, GeneralisedLayer, TracedSource, tracedSymbol} from 'ol-cartograph';
import Feature from 'ol/Feature.js';
import Point from 'ol/geom/Point.js';
import VectorLayer from 'ol/layer/Vector.js';
import OlMap from 'ol/Map.js';
import VectorSource from 'ol/source/Vector.js';
import View from 'ol/View.js';

// A made-up land mask of 240 × 160 pixels.
const image = new ImageData(240, 160);
for (let pixel = 0; pixel < 240 * 160; pixel++) {
  const [x, y] = [(pixel % 240) - 120, Math.floor(pixel / 240) - 80];
  const height =
    Math.sin(x / 13 + 2 * Math.sin(y / 17)) +
    Math.cos(y / 11 + x / 29) +
    0.5 * Math.sin(x / 5 - y / 4) +
    1.2 -
    (x / 55) ** 2 -
    (y / 38) ** 2;
  image.data[4 * pixel + 3] = height > 0 ? 255 : 0;
}
const extent = [-12000, -8000, 12000, 8000];
const land = new GeneralisedLayer({
  source: new TracedSource({image, extent, ink: 'opaque'}),
  tolerance: 0.1,
  style: {'fill-color': '#f6f1e2', 'stroke-color': '#4d7f9e'},
});

const rows = [
  '....#....',
  '...###...',
  '..#####..',
  '...###...',
  '..#####..',
  '.#######.',
  '#########',
  '....#....',
  '....#....',
];
const tree = {width: 9, height: 9, data: Uint8Array.from(rows.join(''), (cell) => +(cell === '#'))};
const features = [
  [500, 300],
  [-3000, 1500],
  [2800, -600],
].map((place) => new Feature(new Point(place)));
const trees = new VectorLayer({
  source: new VectorSource({features}),
  style: tracedSymbol(tree, {size: 44, color: '#2f6b3c', anchor: [0.5, 1]}),
});

const map = new OlMap({target: 'map', layers: [land, trees], view: new View()});
map.getView().fit(extent);
map.addControl(new DeviceControl({layers: [land]}));
Object.assign(window, {map});
