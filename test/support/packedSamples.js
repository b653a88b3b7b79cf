import {range} from './random.js';
import {feature, line, polygon, ring} from './shapes.js';

export const EVERY_KIND = {
  type: 'FeatureCollection',
  name: 'Every kind',
  features: [
    {...feature('Point', [3, 4, 5.5], {name: 'Ylä ✓', tags: ['a', {b: null}], open: false}), id: 7},
    {...feature('MultiPoint', line('1 1, -2 2'), JSON.parse('{"__proto__": 1}')), id: 'seven'},
    feature(
      'LineString',
      range(400, (i) => [20 * Math.cos(i / 70), 20 * Math.sin(i / 70), i / 8, i]),
      {open: false},
    ),
    feature('MultiLineString', [line('0 30, 5 35, 9 30'), line('2 2, 2 2')], null),
    polygon('30 0, 40 0, 41 5, 40 10, 30 10', '32 2, 32.002 2.001, 32.001 2.003', '35 0, 36 2, 34 2'),
    feature('MultiPolygon', [[ring('41 5, 40 0, 50 0, 50 10, 40 10')], [ring('60 0, 61 0, 61 1')]]),
    {
      type: 'Feature',
      properties: {},
      geometry: {type: 'GeometryCollection', geometries: [{type: 'Point', coordinates: [0, 0]}]},
    },
    {type: 'Feature', properties: {}, geometry: null, title: 'A foreign member'},
    ...['Point', 'LineString', 'Polygon', 'MultiPolygon'].map((type) => feature(type, [])),
  ],
};
