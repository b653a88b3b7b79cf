import {ReadoutControl} from 'ol-cartograph';
import {surveyMap} from '../canoeRiver.js';

const {map, surface} = surveyMap();
map.addControl(new ReadoutControl({surface}));
