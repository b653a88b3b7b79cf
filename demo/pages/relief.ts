import {LegendControl, ReliefControl} from 'ol-cartograph';
import {surveyMap} from '../canoeRiver.js';

const {map, contours, hillshade} = surveyMap();
contours.setBands(true);
map.addControl(new ReliefControl({contours, hillshade, collapsed: false}));
map.addControl(new LegendControl({contours, hillshade}));
