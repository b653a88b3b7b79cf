import {checkPackage, createPackageFromTarballData} from '@arethetypeswrong/core';
import {execFileSync} from 'node:child_process';
import {cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {build as esbuild} from 'esbuild';
import {publint} from 'publint';
import {build} from 'vite';
import {afterAll, beforeAll, expect, test} from 'vitest';
import {bundle} from '../../scripts/bundle.js';
import {npmInstall, root, run} from '../../scripts/programs.js';
import {hasCorpus, pathOf} from '../support/files.js';
import {hasGdal, runGdal} from '../support/gdal.js';
import {esriGrid, hills, UTM_35_WKT} from '../support/opening.js';
import {pyramid, rangedFile} from '../support/pyramids.js';
import {useStage} from '../support/stage.js';

const scratch = mkdtempSync(path.join(tmpdir(), 'consumers-'));
const manifest = JSON.parse(readFileSync(pathOf('package.json')));
const open = useStage({
  '/consumer/': scratch,
  '/a.asc': (_, response) => response.end(esriGrid(hills)),
  '/tiles/': pyramid(() => 123.5),
  '/a.tif': (...parts) => {
    const text = 'ncols 3\nnrows 1\nxllcorner -50\nyllcorner -50\ncellsize 100\nnodata_value -1\n247 247 -1';
    const files = runGdal({'a.asc': text}, 'gdal_translate -q -a_srs EPSG:3857 -a_scale 0.5 a.asc a.tif');
    rangedFile(files['a.tif'])(...parts);
  },
  '/a.prj': (_, response) => response.end(UTM_35_WKT),
});
const [tarball, oldest, newest] = [`${manifest.name}-${manifest.version}.tgz`, 'oldest', 'newest'].map((name) =>
  path.join(scratch, name),
);
const quiet = (cwd) => ({cwd, stdio: 'pipe'});
const SLOW = 1_200_000;

function createProject(folder, ...packages) {
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'package.json'), '{"type": "module", "private": true}');
  cpSync(pathOf('test/package/consumer'), folder, {recursive: true});
  npmInstall(['install', ...packages], quiet(folder));
}

/** What is in the checkout now, committed or not, as a repository of its own. */
function copyCheckout(folder) {
  const listed = execFileSync('git', ['-c', 'safe.directory=*', 'ls-files', '-co', '--exclude-standard'], {
    cwd: root,
    encoding: 'utf8',
  });
  for (const file of listed.split('\n').filter((name) => name && existsSync(pathOf(name))))
    cpSync(pathOf(file), path.join(folder, file));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const command of [['init'], ['add', '-A'], ['commit', '-m', 'Copy']])
    run('git', [...identity, ...command], quiet(folder));
}

beforeAll(() => {
  // Packing the checkout itself would rebuild the files that other tests are reading.
  const staged = path.join(scratch, 'staged');
  for (const name of [...manifest.files, 'README.md', 'LICENSE'])
    cpSync(pathOf(name), path.join(staged, name), {recursive: true});
  writeFileSync(path.join(staged, 'package.json'), JSON.stringify({...manifest, scripts: {}}));
  run('npm', ['pack', '--pack-destination', scratch], quiet(staged));
  createProject(oldest, tarball, `ol@${manifest.peerDependencies.ol.slice(1)}`);
  createProject(newest, tarball, `ol@${JSON.parse(readFileSync(pathOf('node_modules/ol/package.json'))).version}`);
}, SLOW);
afterAll(() => rmSync(scratch, {recursive: true, force: true}));

async function checkPage(address, workers = 1) {
  const page = await open({path: `/consumer/${address}`});
  const outcome = await (await page.waitForFunction(() => window.outcome)).jsonValue();
  expect(outcome).toEqual({
    levels: [10, 20, 30],
    vertices: {before: 3, after: 2},
    hit: true,
    shaded: true,
    printed: true,
    panel: true,
    styled: true,
  });
  await expect.poll(() => page.workers()).toHaveLength(workers);

  // The program has no proj4, and the oldest ol could not use it for a WKT.
  const openFiles = (url) => page.evaluate((url) => window.openFiles(url), url);
  expect(await openFiles(['/a.asc', '/a.prj'])).toEqual({points: 108, warning: 'unusable-crs'});
  if (hasCorpus)
    expect(await openFiles('/corpus/las/autzen_trim.laz')).toEqual({points: 26_107, warning: 'unusable-crs'});
}

const writePage = (file, tags) =>
  writeFileSync(file, `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>${tags}`);

test('webpack bundles it with the oldest ol, and one copy of that', async () => {
  const stats = await bundle({
    mode: 'production',
    context: oldest,
    entry: './main.js',
    performance: false,
    experiments: {css: true},
    output: {path: path.join(oldest, 'out')},
  });
  const copies = [...stats.compilation.fileDependencies].filter((file) => /[/\\]ol[/\\]Map\.js$/.test(file));
  expect(copies).toHaveLength(1);
  writePage(
    path.join(oldest, 'out/index.html'),
    '<link rel="stylesheet" href="main.css"><script src="main.js"></script>',
  );
  await checkPage('oldest/out/index.html');
});

function buildWithVite(settings) {
  writePage(path.join(newest, 'index.html'), '<script type="module" src="./main.js"></script>');
  return build({root: newest, configFile: false, base: './', logLevel: 'error', build: settings});
}

test('Vite bundles it with the newest ol', async () => {
  await buildWithVite({});
  await checkPage('newest/dist/index.html');
});

test('lowered by Vite for old browsers, it still starts its worker', async () => {
  await buildWithVite({target: 'es2015', outDir: 'lowered'});
  await checkPage('newest/lowered/index.html');
});

test.each([
  ['one old-style script', {format: 'iife', target: 'es2016'}],
  ['modules', {format: 'esm', splitting: true}],
])('esbuild bundles it into %s with keepNames, and it still starts its worker', async (_, options) => {
  const outdir = path.join(newest, options.format);
  await esbuild({
    entryPoints: [path.join(newest, 'main.js')],
    bundle: true,
    minify: true,
    keepNames: true,
    outdir,
    ...options,
  });
  const type = options.format === 'esm' ? 'module' : '';
  writePage(
    path.join(outdir, 'index.html'),
    `<link rel="stylesheet" href="main.css"><script type="${type}" src="main.js"></script>`,
  );
  await checkPage(`newest/${options.format}/index.html`);
});

test('the worker is fetched when a surface first needs it, and the main thread takes over where it is barred', async () => {
  const outdir = path.join(newest, 'lazy');
  const contents = "import {SurfaceSource} from 'ol-cartograph'; window.SurfaceSource = SurfaceSource;";
  await esbuild({stdin: {contents, resolveDir: newest}, bundle: true, format: 'esm', splitting: true, outdir});
  const policy = `<meta http-equiv="Content-Security-Policy" content="worker-src 'none'">`;
  writeFileSync(
    path.join(outdir, 'index.html'),
    `<!doctype html>${policy}<link rel="icon" href="data:,"><script type="module" src="stdin.js"></script>`,
  );
  const page = await open({path: '/consumer/newest/lazy/index.html', expected: /worker/});
  const fetched = () =>
    page.evaluate(() =>
      performance.getEntriesByType('resource').flatMap(({name}) => /(embedded|tasks)-/.exec(name)?.[1] ?? []),
    );

  await page.evaluate(() => {
    window.surface = new window.SurfaceSource();
  });
  expect(await fetched()).toEqual([]);
  expect(await page.evaluate(() => window.surface.load({data: 'x y z\n0 0 0\n4 0 0\n0 4 3\n'}))).toBe(true);
  expect(await fetched()).toEqual(['embedded', 'tasks']);
});

test.each(['oldest', 'newest'])('a script tag works beside the full build of the %s ol', async (project) => {
  const globals =
    'const {ContourLayer, GeneralisedLayer, HillshadeLayer, LinePrinter, PerspectivePanel, SurfaceSource, Toolbar} = olCartograph;';
  const classes = 'const {Feature, View, Map: OlMap, geom: {LineString}, source: {Vector: VectorSource}} = ol;';
  const program = readFileSync(path.join(scratch, project, 'main.js'), 'utf8').replace(/^import[^;]*;/gm, '');
  const styles = ['ol/ol.css', 'ol-cartograph/dist/style.css'].map(
    (file) => `<link rel="stylesheet" href="node_modules/${file}">`,
  );
  const scripts = ['ol/dist/ol.js', 'ol-cartograph/dist/ol-cartograph.js'].map(
    (file) => `<script src="node_modules/${file}"></script>`,
  );
  writePage(
    path.join(scratch, project, 'tag.html'),
    [...styles, ...scripts, `<script>${globals}${classes}${program}</script>`].join(''),
  );
  // The oldest full build starts a worker of its own.
  await checkPage(`${project}/tag.html`, project === 'oldest' ? 2 : 1);
});

test.runIf(hasGdal || process.env.CI).each(['oldest', 'newest'])(
  'a terrain reads the tile sources of the %s ol',
  async (project) => {
    const scripts = ['geotiff/dist-browser/geotiff.js', 'ol/dist/ol.js', 'ol-cartograph/dist/ol-cartograph.js'];
    const tags = scripts.map((file) => `<script src="node_modules/${file}"></script>`);
    writePage(
      path.join(scratch, project, 'terrain.html'),
      `<div id="map" style="width: 300px; height: 200px"></div>${tags.join('')}`,
    );
    const page = await open({path: `/consumer/${project}/terrain.html`});
    const heights = await page.evaluate(async () => {
      const {ol, olCartograph} = window;
      const map = new ol.Map({target: 'map', view: new ol.View({center: [0, 0], zoom: 12})});
      const [url, encoding] = ['/tiles/{z}/{x}/{y}.png', 'terrarium'];
      const heights = [];
      for (const options of [
        {url, encoding},
        {source: new ol.source.XYZ({url}), encoding},
        {source: new ol.source.ImageTile({url}), encoding},
        {source: new ol.source.GeoTIFF({sources: [{url: '/a.tif'}], normalize: false})},
      ]) {
        const surface = new olCartograph.TerrainSource(options);
        map.setLayers([new olCartograph.HillshadeLayer({surface}), new olCartograph.ContourLayer({surface})]);
        await surface.ready();
        await new Promise((resolve) => (map.once('rendercomplete', resolve), map.render()));
        heights.push([0, 200].map((x) => surface.getReading([x, 0])?.elevation));
      }
      return heights;
    });
    expect(heights).toEqual([...Array(3).fill([123.5, 123.5]), [123.5, undefined]]);
  },
);

/** Imports every entry with no DOM, and reads a surface through the source's fallback. */
function runInNode(folder) {
  const program = `
    const [{SurfaceSource}, {Tin, contours}, {readSurfaces}] = await Promise.all(['', '/algorithms', '/formats'].map((entry) => import('ol-cartograph' + entry)));
    const data = 'x y z\\n0 0 0\\n4 0 0\\n0 4 3\\n';
    const surface = new SurfaceSource({data});
    await surface.ready();
    console.log(typeof document, surface.getTin() instanceof Tin, contours(surface.getTin(), {levels: [1]}).length, readSurfaces(data)[0].tin.planArea);`;
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], {cwd: folder, encoding: 'utf8', env: {}}),
  ).toBe('undefined true 1 8\n');
}

test('it imports and works in plain Node', () => [oldest, newest].forEach(runInNode));

test('it installs from a git URL', {timeout: SLOW}, () => {
  const [repository, project] = ['repository', 'from-git'].map((name) => path.join(scratch, name));
  copyCheckout(repository);
  createProject(project, `git+${pathToFileURL(repository)}`);
  runInNode(project);
});

test.each([
  ['bundler', 'esnext'],
  ['nodenext', 'nodenext'],
])('it type-checks strictly under %s resolution', (moduleResolution, module) => {
  for (const folder of [oldest, newest]) {
    const compilerOptions = {strict: true, noEmit: true, target: 'es2022', types: [], module, moduleResolution};
    writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({compilerOptions, files: ['types.ts']}));
    let report = '';
    try {
      execFileSync(process.execPath, [pathOf('node_modules/typescript/bin/tsc')], quiet(folder));
    } catch (error) {
      report = String(error.stdout) || error.message;
    }
    // Libraries are checked too, but the faults of other people's declarations are not ours to mend.
    expect(
      report.split('\n').filter((line) => /^\S/.test(line) && !/^node_modules\/(?!ol-cartograph)/.test(line)),
    ).toEqual([]);
  }
});

test('publint and attw find nothing', async () => {
  const bytes = new Uint8Array(readFileSync(tarball));
  expect((await publint({pack: {tarball: bytes.buffer}, strict: true})).messages).toEqual([]);
  const {problems} = await checkPackage(createPackageFromTarballData(bytes), {excludeEntrypoints: ['./style.css']});
  // The package is for import only.
  expect(problems.filter(({resolutionKind}) => !['node10', 'node16-cjs'].includes(resolutionKind))).toEqual([]);
});
