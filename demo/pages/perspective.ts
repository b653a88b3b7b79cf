import {PerspectivePanel} from 'ol-cartograph';
import {surveyMap} from '../canoeRiver.js';

const {map, surface} = surveyMap();
map.addControl(new PerspectivePanel({surface}));

// Further out, the eye's marker is on the map too.
await surface.ready();
map.getView().adjustZoom(-1.5);
map.getView().adjustCenter([0, -5000]);
