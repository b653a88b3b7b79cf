/* global ol, stage, map, surface, contours, proj4 */
// Draws every surface of the corpus with no options, fitted and two zooms in, for a person to look over.
// Arguments choose files by a part of their name, or name files from elsewhere.
import {existsSync, mkdirSync, rmSync, statSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {PNG} from 'pngjs';
import {serve} from '../test/support/browser.js';
import {corpusFile, corpusPath, corpusSurveys, hasCorpus} from '../test/support/files.js';
import {stageRoutes} from '../test/support/pages.js';
import {launchChromium} from './chromium.js';
import {root} from './programs.js';

const SIZE = {width: 660, height: 520};
const SURFACES_A_SHEET = 3;
const FOLDER = path.join(root, 'build/contact-sheet');

/** A file, and any sidecars beside it. */
function filesOf(file) {
  const sidecars = ['dbf', 'prj', 'cpg'].map((ending) => file.replace(/\w+$/, ending));
  return [file, ...sidecars.filter((name) => existsSync(name))];
}

function chosenFiles(wanted) {
  const terrain = hasCorpus ? Object.keys(JSON.parse(corpusFile('expected-gis.json'))) : [];
  const names = [...corpusSurveys.map(([name]) => name), ...terrain.filter((name) => !name.startsWith('coverage'))];
  const inCorpus = names.filter((name) => !wanted.length || wanted.some((part) => name.includes(part)));
  return [...inCorpus.map(corpusPath), ...wanted.filter((file) => statSync(file, {throwIfNoEntry: false})?.isFile())];
}

/** Runs in the page. Shows one surface of the file, and returns the names of them all. */
async function showFitted({index, title}) {
  // The demo has the definitions.
  const lookUpProjection = async (code) => {
    const number = Number(code.split(':')[1]);
    stage.register(code, (await (await fetch(`/any/path/epsg/${Math.floor(number / 100)}.json`)).json())[number]);
  };
  ol.proj.proj4.register(proj4);
  await stage.survey({data: [...document.querySelector('input').files], surface: index, lookUpProjection});
  map.getControls().clear();
  const caption = document.body.appendChild(document.createElement('div'));
  caption.style.cssText = 'position: fixed; inset: 0; border: 1px solid #999; padding: 2px; font: 12px sans-serif';
  map.on('postrender', () => {
    caption.textContent = `${title} ${surface.getSurfaceNames()[index]}: interval ${contours.getSource().getInterval()}`;
  });
  await stage.settle();
  return surface.getSurfaceNames();
}

/** Runs in the page. Zooms in on the surveyed point that is nearest to the middle of the surface. */
async function zoomIn() {
  const {tin, placement} = surface.loaded;
  const point = tin.nearestPoint(...ol.extent.getCenter(tin.extent));
  const view = map.getView();
  view.setCenter(placement.toMap(view.getProjection())(tin.points[3 * point], tin.points[3 * point + 1]));
  view.setZoom(view.getZoom() + 2);
  await stage.settle();
}

const server = await serve(stageRoutes());
const browser = await launchChromium();
const pairs = [];
for (const file of chosenFiles(process.argv.slice(2))) {
  let surfaceCount = 1;
  for (let index = 0; index < surfaceCount; index++) {
    const page = await browser.newPage({viewport: SIZE});
    await page.goto(`${server.url}/stage`);
    await page.evaluate(() => document.body.insertAdjacentHTML('beforeend', '<input type="file" multiple hidden>'));
    await page.setInputFiles('input', filesOf(file));
    const start = performance.now();
    try {
      surfaceCount = (await page.evaluate(showFitted, {index, title: path.basename(file)})).length;
      const fitted = await page.screenshot();
      await page.evaluate(zoomIn);
      pairs.push([fitted, await page.screenshot()]);
      const sheet = Math.ceil(pairs.length / SURFACES_A_SHEET);
      console.log(`Sheet ${sheet}: ${path.basename(file)}, ${Math.round(performance.now() - start)} ms`);
    } catch (error) {
      console.log(`${path.basename(file)}: ${error.message.split('\n')[0]}`);
    }
    await page.close();
  }
}
await browser.close();
server.close();

rmSync(FOLDER, {recursive: true, force: true});
mkdirSync(FOLDER, {recursive: true});
for (let first = 0; first < pairs.length; first += SURFACES_A_SHEET) {
  const {width, height} = SIZE;
  const sheet = new PNG({width: SURFACES_A_SHEET * width, height: 2 * height});
  pairs.slice(first, first + SURFACES_A_SHEET).forEach((pair, column) => {
    pair.forEach((shot, row) =>
      PNG.bitblt(PNG.sync.read(shot), sheet, 0, 0, width, height, column * width, row * height),
    );
  });
  writeFileSync(path.join(FOLDER, `${first / SURFACES_A_SHEET + 1}.png`), PNG.sync.write(sheet));
}
console.log(`The sheets are in ${path.relative(process.cwd(), FOLDER)}`);
