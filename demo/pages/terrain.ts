import {ContourLayer, HillshadeLayer, TerrainSource, Toolbar, type TerrainSourceOptions} from 'ol-cartograph';
import OlMap from 'ol/Map.js';
import GeoTIFF from 'ol/source/GeoTIFF.js';
import {createXYZ} from 'ol/tilegrid.js';
import {byId} from '../page.js';

const map = new OlMap({target: 'map'});
let shown: {surface: TerrainSource; toolbar: Toolbar} | undefined;

function say(text: string, canRetry = false): void {
  byId('status').textContent = text;
  byId('retry').hidden = !canRetry;
}

function show(options: TerrainSourceOptions, waterLevel?: number): void {
  const surface = new TerrainSource(options);
  const hillshade = new HillshadeLayer({surface, tint: 'elevation', waterLevel});
  const contours = new ContourLayer({surface});
  const toolbar = new Toolbar({surface, contours, hillshade});
  if (shown) map.removeControl(shown.toolbar);
  shown?.surface.dispose();
  shown = {surface, toolbar};
  byId('map').classList.toggle('water', waterLevel !== undefined);
  map.setLayers([hillshade, contours]);
  map.addControl(toolbar);
  Object.assign(window, {map, surface, contours, hillshade});

  const report = (): void => {
    const error = surface.getError();
    say(error?.message ?? surface.getWarnings().join(' '), !!error);
  };
  surface.on('error', report);
  surface.on('change', report);
  report();
  const fit = (): void => {
    const extent = surface.isPlaced() ? surface.getExtent() : undefined;
    map.getView().fit(extent ?? [-2e7, -2e7, 2e7, 2e7]);
  };
  surface.ready().then(fit, report);
}

byId('retry').onclick = () => shown?.surface.retry();
byId<HTMLFormElement>('tiles').onsubmit = (event) => {
  event.preventDefault();
  const url = byId('address').value.trim();
  const encoding = byId('encoding').value as 'terrarium' | 'mapbox';
  try {
    if (url.includes('{')) show({url, encoding, maxZoom: byId('zoom').valueAsNumber});
    else show({source: new GeoTIFF({sources: [{url}], normalize: false})});
  } catch (error) {
    say((error as Error).message);
  }
};

const extent = createXYZ().getTileCoordExtent([10, 420, 400]);
show({url: 'data/island/{z}/{x}/{y}.png', encoding: 'terrarium', minZoom: 10, maxZoom: 13, extent}, 0.1);
