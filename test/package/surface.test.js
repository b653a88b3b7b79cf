import {execFileSync} from 'node:child_process';
import {mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {describeApi} from '../../scripts/describeApi.js';
import {BUDGETS, sizeOf} from '../../scripts/size.js';
import {pathOf} from '../support/files.js';

test('the public API is as docs/api.md reports it: after an intended change, run `npm run api`', () => {
  expect(describeApi()).toBe(readFileSync(pathOf('docs/api.md'), 'utf8'));
});

test.each(Object.entries(BUDGETS))('%s loads no more than its budget at first', async (name, {code, limit}) => {
  const {bytes, text} = await sizeOf(name, code);
  expect(bytes).toBeLessThanOrEqual(limit);
  expect(text, 'the readers wait for a file').not.toMatch(/LandXML/);
});

test("the docs' examples compile, and their links lead somewhere", () => {
  const folder = pathOf('build/examples');
  rmSync(folder, {recursive: true, force: true});
  mkdirSync(folder, {recursive: true});
  const pages = [
    'README.md',
    ...readdirSync(pathOf('docs'))
      .filter((name) => name.endsWith('.md') && name !== 'api.md')
      .map((name) => `docs/${name}`),
  ];
  for (const page of pages) {
    const text = readFileSync(pathOf(page), 'utf8');
    [...text.matchAll(/```ts\n([^]*?)```/g)].forEach(([, code], i) =>
      writeFileSync(`${folder}/${page.replace(/\W/g, '-')}-${i}.ts`, `${code}export {};\n`),
    );
    for (const [, link] of text.matchAll(/\]\((?!http)([^)#]+)/g))
      expect(() => readFileSync(new URL(link, new URL(`../../${page}`, import.meta.url)))).not.toThrow();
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
