import {SectionControl} from 'ol-cartograph';
import {surveyMap} from '../canoeRiver.js';

const {map, surface} = surveyMap();
const section = new SectionControl({surface, collapsed: false});
map.addControl(section);
section.setLine([
  [-4200, 500],
  [0, 2400],
  [3000, 1400],
]);
