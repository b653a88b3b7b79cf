import {TinLayer, Toolbar} from 'ol-cartograph';
import ScaleLine from 'ol/control/ScaleLine.js';
import TileLayer from 'ol/layer/Tile.js';
import OSM from 'ol/source/OSM.js';
import {surveyMap} from '../canoeRiver.js';
import {byId} from '../page.js';

const {map, surface, hillshade, contours} = surveyMap();
const base = new TileLayer({source: new OSM(), visible: false});
const triangles = new TinLayer({surface, visible: false});
map.getLayers().insertAt(0, base);
map.addLayer(triangles);
map.addControl(new ScaleLine());
map.addControl(new Toolbar({surface, legend: {collapsed: true}, volume: {}, edit: {}}));

for (const [id, layer] of Object.entries({base, relief: hillshade, lines: contours, triangles})) {
  byId(id).onchange = () => layer.setVisible(byId(id).checked);
}

surface.on('change', () => {
  // A local grid stands nowhere in particular, so a base map under it would mislead.
  byId('base').disabled = !surface.isPlaced();
  if (!surface.isPlaced()) base.setVisible((byId('base').checked = false));
  byId('place').textContent =
    surface.getProjection()?.getCode() ?? (surface.isPlaced() ? 'Pinned site grid' : 'Local grid, with no CRS');
});
