// A user's program. It shows contours, a generalised layer and the panel, and says what it found.
import {
  ContourLayer,
  GeneralisedLayer,
  HillshadeLayer,
  LinePrinter,
  PerspectivePanel,
  SurfaceSource,
  Toolbar,
} from 'ol-cartograph';
import Feature from 'ol/Feature.js';
import LineString from 'ol/geom/LineString.js';
import OlMap from 'ol/Map.js';
import VectorSource from 'ol/source/Vector.js';
import View from 'ol/View.js';
import 'ol/ol.css';
import 'ol-cartograph/style.css';

/** Opens files whose decoders are loaded on demand. */
window.openFiles = async (url) => {
  const surface = new SurfaceSource({url});
  await surface.ready();
  return {points: surface.getTin().points.length / 3, warning: surface.getNotices()[0].code};
};

async function main() {
  const surface = new SurfaceSource({data: 'x,y,z\n0,0,0\n90,0,0\n90,90,0\n0,90,0\n45,45,35\n'});
  const contours = new ContourLayer({surface, interval: 10});
  const hillshade = new HillshadeLayer({surface});
  const river = new Feature(
    new LineString([
      [-40, 0],
      [0, 0.01],
      [40, 0],
    ]),
  );
  const generalised = new GeneralisedLayer({source: new VectorSource({features: [river]}), method: 'legible'});
  const target = document.body.appendChild(document.createElement('div'));
  target.style.height = '600px';
  const map = new OlMap({
    target,
    layers: [hillshade, contours, generalised],
    view: new View({center: [0, 0], resolution: 0.2}),
  });
  const panel = new PerspectivePanel({surface});
  map.addControl(panel);
  map.addControl(new Toolbar({surface, perspective: false}));
  const drawn = () => new Promise((resolve) => map.once('rendercomplete', resolve));
  await surface.ready();
  await drawn();
  const shaded = hillshade.getData(map.getPixelFromCoordinate([20, 5]))[3] > 0;
  contours.setDevice(new LinePrinter());
  await drawn();
  return {
    levels: contours
      .getSource()
      .getFeatures()
      .map((line) => line.get('level'))
      .sort(),
    vertices: generalised.getVertexCounts(),
    hit: map.getFeaturesAtPixel(map.getPixelFromCoordinate([-10, 0]), {hitTolerance: 2}).includes(river),
    shaded,
    printed: contours.getDrawing().strokes.length >= 3,
    panel: (await panel.toPng()).size > 2000,
    styled: getComputedStyle(document.querySelector('.cartograph-dock')).position === 'absolute',
  };
}

window.outcome = main();
