import {TinLayer} from 'ol-cartograph';
import {surveyMap} from '../canoeRiver.js';

const {map, surface, contours, hillshade} = surveyMap();
contours.setOpacity(0.45);
contours.setLabels(false);
hillshade.setFlat(true);
map.addLayer(new TinLayer({surface}));
