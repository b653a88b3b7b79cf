import {
  ContourLayer,
  GeneralisedLayer,
  PenPlotter,
  PerspectivePanel,
  SurfaceSource,
  TerrainSource,
  Toolbar,
  type Device,
  type FailureEvent,
} from 'ol-cartograph';
import {contours, Tin, type Contour} from 'ol-cartograph/algorithms';
import {readSurfaces} from 'ol-cartograph/formats';
import 'ol-cartograph/style.css';
import OlMap from 'ol/Map.js';
import GeoTIFF from 'ol/source/GeoTIFF.js';
import VectorSource from 'ol/source/Vector.js';

const tin: Tin = readSurfaces('')[0].tin;
export const lines: Contour[] = contours(Tin.fromPoints(tin.points), {interval: 1});
const surface = new SurfaceSource({tin, projection: 'EPSG:3857'});
const layer = new ContourLayer({surface, opacity: 0.5, device: new PenPlotter()});
const own: Device = {draw: (context, {width}) => context.fillRect(0, 0, width, 1)};
layer.setDevice(own);
layer.on('change:interval', () => layer.getInterval());
surface.on('error', (event: FailureEvent) => event.error.message);
const panel = new PerspectivePanel({surface, labels: {title: 'View'}});
panel.on('change:viewpoint', () => panel.getViewpoint());
new OlMap({layers: [layer, new GeneralisedLayer({source: new VectorSource(), tolerance: 1})], controls: [panel]});

// A layer knows which kind of source it has, and with no more said, that is a SurfaceSource.
const terrain = new TerrainSource({source: new GeoTIFF({sources: [{url: 'a.tif'}], normalize: false})});
terrain.on('error', (event: FailureEvent) => event.error.message);
const fromTiles = new ContourLayer({surface: terrain});
fromTiles.getSource()?.getSurface().retry();
export const plain: ContourLayer = layer;
plain.getSource()?.getSurface().getTin();
new OlMap({layers: [fromTiles], controls: [new Toolbar({surface: terrain, contours: fromTiles})]});

// @ts-expect-error A method must be one of those listed.
new GeneralisedLayer({method: 'best'});
