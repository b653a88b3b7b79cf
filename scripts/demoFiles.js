import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {root} from './programs.js';
import {projectionFiles} from './demoProjections.js';
import {demoTiles} from './demoTiles.js';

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

/** A webpack plugin that adds the demo's pages, styles and data. */
export function demoFiles(compiler) {
  const projections = projectionFiles();
  const tiles = demoTiles();
  compiler.hooks.thisCompilation.tap('demoFiles', (compilation) =>
    compilation.hooks.afterProcessAssets.tap('demoFiles', () => {
      const files = [
        ...Object.keys(PAGES).map((name) => [
          `${name}.html`,
          pageOf(name, compilation.entrypoints.get(name).getFiles()),
        ]),
        ...readdirSync(path.join(root, 'demo/data')).map((file) => [`data/${file}`, read(`demo/data/${file}`)]),
        ...projections,
        ...tiles,
        ['data/countries-10m.json', read('node_modules/world-atlas/countries-10m.json')],
        ['demo.css', ['node_modules/ol/ol.css', 'src/style.css', 'demo/demo.css'].map(read).join('\n')],
      ];
      for (const [name, content] of files) compilation.emitAsset(name, new compiler.webpack.sources.RawSource(content));
    }),
  );
}
