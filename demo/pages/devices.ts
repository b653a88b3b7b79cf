import {DeviceControl, PenPlotter} from 'ol-cartograph';
import {surveyMap} from '../canoeRiver.js';

const {map, contours, hillshade} = surveyMap();
const control = new DeviceControl({layers: [contours, hillshade], collapsed: false});
control.setDevice(new PenPlotter());
map.addControl(control);
