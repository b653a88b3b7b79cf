import {GeneralisationControl, GeneralisedLayer} from 'ol-cartograph';
import GeoJSON from 'ol/format/GeoJSON.js';
import OlMap from 'ol/Map.js';
import VectorSource from 'ol/source/Vector.js';
import View from 'ol/View.js';
import {feature} from 'topojson-client';
import {unwrapped} from '../unwrapped.js';

const source = new VectorSource({attributions: 'Natural Earth, through world-atlas'});
const layer = new GeneralisedLayer({
  source,
  method: 'legible',
  minSize: 2,
  style: {'fill-color': '#f6f1e2', 'stroke-color': '#7d7668', 'stroke-width': 0.7},
});
const map = new OlMap({target: 'map', layers: [layer], view: new View({center: [1200000, 6000000], zoom: 3})});
map.addControl(new GeneralisationControl({layer, collapsed: false}));
Object.assign(window, {map, layer});

const topology = (await (await fetch('data/countries-10m.json')).json()) as {objects: {countries: unknown}};
source.addFeatures(
  new GeoJSON().readFeatures(unwrapped(feature(topology, topology.objects.countries)), {
    featureProjection: 'EPSG:3857',
  }),
);
