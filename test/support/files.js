import {existsSync, readFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import {fileURLToPath} from 'node:url';
import {feature} from 'topojson-client';

export const pathOf = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
export const corpusPath = (name) => pathOf(`../shared/corpus/${name}`);
export const hasCorpus = existsSync(corpusPath('expected.json'));
export const corpusFile = (name) => readFileSync(corpusPath(name));
export const dataFile = (name) => readFileSync(pathOf(`demo/data/${name}`), 'utf8');
export const misreadFile = (name) => readFileSync(pathOf(`test/fixtures/misread/${name}`));

/** What the corpus says of each of its survey files. */
export const corpusSurveys = hasCorpus
  ? Object.entries(JSON.parse(corpusFile('expected.json'))).filter(([name]) => !name.startsWith('masks'))
  : [];

const RADIUS = 6378137;
export const resolutionAt = (zoom) => (2 * Math.PI * RADIUS) / 256 / 2 ** zoom;

/** One layer of world-atlas or us-atlas, in Web Mercator. */
export function atlas(file, name) {
  const topology = JSON.parse(readFileSync(createRequire(import.meta.url).resolve(file)));
  const project = (value) =>
    typeof value[0] === 'number'
      ? [
          (RADIUS * Math.PI * value[0]) / 180,
          RADIUS * Math.log(Math.tan(Math.PI / 4 + (Math.max(-89, value[1]) * Math.PI) / 360)),
        ]
      : value.map(project);
  const collection = feature(topology, topology.objects[name]);
  for (const {geometry} of collection.features) if (geometry) geometry.coordinates = project(geometry.coordinates);
  return collection;
}
