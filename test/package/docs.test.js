import {execFileSync} from 'node:child_process';
import {existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import {writeApi} from '../../scripts/api.js';
import {pathOf} from '../support/files.js';

const pagesIn = (folder) =>
  readdirSync(pathOf(folder), {recursive: true})
    .filter((name) => name.endsWith('.md'))
    .sort();
const textsIn = (folder) =>
  Object.fromEntries(pagesIn(folder).map((name) => [name, readFileSync(pathOf(`${folder}/${name}`), 'utf8')]));
const PAGES = ['README.md', 'CONTRIBUTING.md', ...pagesIn('docs').map((name) => `docs/${name}`)];

test('docs/api is what the source says: after an intended change, run `npm run api`', async () => {
  await writeApi(pathOf('build/api'));
  expect(textsIn('docs/api')).toEqual(textsIn('build/api'));
});

test('every link in the docs leads to a file', () => {
  const broken = PAGES.flatMap((page) =>
    [...readFileSync(pathOf(page), 'utf8').matchAll(/\]\((?!http)([^)#]+)/g)]
      .map(([, link]) => path.join(path.dirname(page), link))
      .filter((file) => !existsSync(pathOf(file)))
      .map((file) => `${page}: ${file}`),
  );
  expect(broken).toEqual([]);
});

test("the manual's list of CSS names is the style sheet's", () => {
  const namesIn = (file) => new Set(readFileSync(pathOf(file), 'utf8').match(/(\.|--)cartograph-[\w-]+/g));
  const listed = namesIn('docs/controls.md');
  expect([...namesIn('src/style.css')].filter((name) => !listed.has(name))).toEqual([]);
});

test("the manual's examples compile", () => {
  const folder = pathOf('build/examples');
  rmSync(folder, {recursive: true, force: true});
  mkdirSync(folder, {recursive: true});
  for (const page of PAGES.filter((name) => !/^docs.api|^CONTRIBUTING/.test(name))) {
    const examples = [...readFileSync(pathOf(page), 'utf8').matchAll(/```ts\n([^]*?)```/g)];
    examples.forEach(([, code], i) =>
      writeFileSync(`${folder}/${page.replace(/\W/g, '-')}-${i}.ts`, `${code}export {};\n`),
    );
  }
  expect(readdirSync(folder).length).toBeGreaterThan(10);
  const config = {
    extends: '../../tsconfig.json',
    compilerOptions: {rootDir: '../..', paths: {}},
    include: ['.', '../../test/package/examples.d.ts'],
  };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(config));
  execFileSync(process.execPath, [pathOf('node_modules/typescript/bin/tsc'), '-p', folder], {stdio: 'inherit'});
});
