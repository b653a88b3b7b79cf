import {execFileSync} from 'node:child_process';
import {readdirSync, readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {BUDGETS, sizeOf} from '../../scripts/size.js';
import {pathOf} from '../support/files.js';

test.each(Object.entries(BUDGETS))('%s loads no more than its budget at first', async (name, {code, limit}) => {
  const {bytes, text} = await sizeOf(name, code);
  expect(bytes).toBeLessThanOrEqual(limit);
  expect(text, 'the readers wait for a file').not.toMatch(/LandXML/);
});

test('each source file has one module in dist, with its own source map', () => {
  const sources = readdirSync(pathOf('src'), {recursive: true}).filter((file) => /(?<!\.d)\.ts$/.test(file));
  const unmatched = sources.filter((file) => {
    const {sourcesContent} = JSON.parse(readFileSync(pathOf(`dist/${file.replace(/ts$/, 'js.map')}`), 'utf8'));
    return String(sourcesContent) !== readFileSync(pathOf(`src/${file}`), 'utf8');
  });
  expect(sources.length).toBeGreaterThan(100);
  expect(unmatched).toEqual([]);
});

test("a bad option's stack names our functions and source files", () => {
  const program = `
    import {simplify} from 'ol-cartograph/algorithms';
    try { simplify([[0, 0], [1, 1]], {tolerance: -1}); } catch (error) { console.log(error.stack); }`;
  const options = {cwd: pathOf(''), encoding: 'utf8'};
  const stack = execFileSync(process.execPath, ['--enable-source-maps', '--input-type=module', '-e', program], options);
  expect(stack).toMatch(/at checkNotNegative .*checks\.ts:\d+[^]*at simplify .*simplify\.ts:\d+/);
});
