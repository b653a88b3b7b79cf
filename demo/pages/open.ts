import {SurveyControl} from 'ol-cartograph';
import {surveyMap} from '../canoeRiver.js';

// A made-up knoll, listed as point, northing, easting, height and code.
const rows = Array.from({length: 600}, (_, i) => {
  const [reach, angle] = [4 * Math.sqrt(i), 2.4 * i];
  const [x, y] = [1.5 * reach * Math.cos(angle), reach * Math.sin(angle)];
  const z = 40 + 14 * Math.exp(-((x - 30) ** 2 + 2 * y ** 2) / 4000) + 2 * Math.sin(x / 28) * Math.cos(y / 22);
  return [i + 1, (2000 + y).toFixed(2), (5000 + x).toFixed(2), z.toFixed(2), 'GS'].join();
});

const {map, surface} = surveyMap('map', {data: `${rows.join('\n')}\n`});
map.addControl(new SurveyControl({surface, collapsed: false}));
