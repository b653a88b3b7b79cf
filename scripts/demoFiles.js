import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {root} from './programs.js';

const read = (file) => readFileSync(path.join(root, file), 'utf8');

/** Each page of the gallery: its title and what it shows. */
export const PAGES = JSON.parse(read('demo/pages.json'));

function pageOf(name, files) {
  const [title, about] = PAGES[name];
  const links = Object.entries(PAGES).map(
    ([other, [text]]) => `<a href="${other}.html"${other === name ? ' aria-current="page"' : ''}>${text}</a>`,
  );
  const scripts = files.map((file) => `<script src="${file}"></script>`).join('\n');
  const values = {
    scripts,
    title,
    about,
    links: links.join('\n'),
    body: readdirSync(path.join(root, 'demo/pages')).includes(`${name}.html`)
      ? read(`demo/pages/${name}.html`)
      : '<div id="map" class="fill" tabindex="0" role="application" aria-label="Map"></div>',
  };
  return read('demo/page.html').replace(/\{\{(\w+)\}\}/g, (_, key) => values[key]);
}

/** Shifts to WGS 84 for the datums whose definitions have none, or only a grid: EPSG 1314, 1777, 1173, 1564, 1236 and 6192. */
const DATUM_SHIFTS = {
  Ordnance_Survey_of_Great_Britain_1936: '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489',
  Deutsches_Hauptdreiecksnetz: '598.1,73.7,418.2,0.202,0.045,-2.455,6.7',
  North_American_Datum_1927: '-8,160,176',
  New_Zealand_Geodetic_Datum_1949: '59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993',
  Australian_Geodetic_Datum_1984: '-116,-50.47,141.69,0.23,0.39,0.344,0.0983',
  'Corrego_Alegre_1970-72': '-205.57,168.77,-4.12',
};

const datumOf = (wkt) => /DATUM\["([^"]*)/.exec(wkt)?.[1];

/** A grid file cannot be used offline, and with no shift in its place a survey would be a hundred metres out. */
function withoutGrids(definition, wkt, shiftsByDatum) {
  const bare = definition.replace(/\+(nadgrids|geoidgrids)=(?!@null)("[^"]*"|\S+)/g, '');
  const datum = datumOf(wkt);
  const shift = /towgs84/.test(bare) ? undefined : (DATUM_SHIFTS[datum] ?? shiftsByDatum.get(datum));
  return shift ? `${bare} +towgs84=${shift}` : bare;
}

/** Projection definitions by the hundred, so that the demo fetches only the few it needs. */
function projectionFiles() {
  const systems = JSON.parse(read('node_modules/epsg-index/all.json'));
  // A compound system lacks the shift that its horizontal part has.
  const shiftsByDatum = new Map(
    Object.values(systems).flatMap(({proj4, wkt}) => {
      const shift = /towgs84=(\S+)/.exec(proj4)?.[1];
      return shift && wkt ? [[datumOf(wkt), shift]] : [];
    }),
  );
  const groups = {};
  for (const [code, {proj4, wkt}] of Object.entries(systems)) {
    if (proj4) (groups[Math.floor(code / 100)] ??= {})[code] = withoutGrids(proj4, wkt, shiftsByDatum);
  }
  return Object.entries(groups).map(([group, definitions]) => [`epsg/${group}.json`, JSON.stringify(definitions)]);
}

/** A webpack plugin that adds the demo's pages, styles and data. */
export function demoFiles(compiler) {
  const projections = projectionFiles();
  compiler.hooks.thisCompilation.tap('demoFiles', (compilation) =>
    compilation.hooks.afterProcessAssets.tap('demoFiles', () => {
      const files = [
        ...Object.keys(PAGES).map((name) => [
          `${name}.html`,
          pageOf(name, compilation.entrypoints.get(name).getFiles()),
        ]),
        ...readdirSync(path.join(root, 'demo/data')).map((file) => [`data/${file}`, read(`demo/data/${file}`)]),
        ...projections,
        ['data/countries-10m.json', read('node_modules/world-atlas/countries-10m.json')],
        ['demo.css', ['node_modules/ol/ol.css', 'src/style.css', 'demo/demo.css'].map(read).join('\n')],
      ];
      for (const [name, content] of files) compilation.emitAsset(name, new compiler.webpack.sources.RawSource(content));
    }),
  );
}
