import {format, resolveConfig} from 'prettier';
import {expect, test} from 'vitest';
import {TIN_WARNINGS} from '../../src/algorithms/tin/warnings.ts';
import {PANEL_WORDS} from '../../src/controls/survey/noticeLabels.ts';
import {READ_WARNINGS} from '../../src/formats/warnings.ts';
import {VOLUME_WARNINGS} from '../../src/layers/earthworks/warnings.ts';
import {PLACING_WARNINGS} from '../../src/layers/surface/warnings.ts';
import {TERRAIN_WARNINGS} from '../../src/layers/terrain/warnings.ts';
import {pathOf} from '../support/files.js';
import {read, refusal} from '../support/reading.js';
import {landXml, landXmlSurface, SAMPLES} from '../support/surveyFiles.js';

const WARNINGS = {...READ_WARNINGS, ...TIN_WARNINGS, ...PLACING_WARNINGS};
const listOf = (warnings) =>
  Object.entries(warnings)
    .map(([code, text]) => `- \`${code}\`: ${text}.`)
    .join('\n');
const placeholdersOf = (text) => text.match(/\{\w+\}/g) ?? [];

test('a warning has its code, count and first line beside its text', () => {
  const {notices, warnings} = read(`${SAMPLES['site.csv']}6,6700001,500001,,GS\n7,6700002,500001,,GS\n`);
  expect(notices).toEqual([{code: 'missing-height', count: 2, line: 7, message: warnings[0], values: {}}]);
});

test.each([
  ['', {code: 'empty-file'}],
  ['LASF\0\0', {code: 'unsupported-format', values: {format: 'a LAS or LAZ point cloud'}}],
  [SAMPLES['site.csv'].slice(0, -9), {code: 'cut-short', line: 6}],
  ['E,N,Z\n0,0,1\n1,1,2\n2,2,4\n', {code: 'collinear-points', line: 2}],
  [SAMPLES['site.xml'].replace('5 15 45', '5 15 46'), {code: 'malformed', line: 12}],
])('so has an error: %#', (text, parts) => expect(refusal(text)).toMatchObject({count: 1, ...parts}));

test("a file's own text is never taken for a placeholder", () => {
  const {warnings} = read(landXml(`<Surface name="{count} # (s) $&amp;"/>${landXmlSurface()}`));
  expect(warnings).toEqual([expect.stringContaining('"{count} # (s) $&"')]);
});

test('the panel names no option, and asks a warning only for values that it has', () => {
  for (const [code, message] of Object.entries(WARNINGS)) {
    const words = PANEL_WORDS[code] ?? message;
    expect(words, code).not.toMatch(/option|maxEdgeLength|heightProperty/);
    expect(['{count}', ...placeholdersOf(message)], code).toEqual(expect.arrayContaining(placeholdersOf(words)));
  }
});

test('docs/warnings.md lists every warning', async () => {
  const intro =
    'The code and text of each warning. [Survey files](formats.md#warnings-and-errors) says how to use them.';
  const file = pathOf('docs/warnings.md');
  const page = await format(
    `# Warnings\n\n${intro}\n\n${listOf(WARNINGS)}\n\n## Of elevation tiles\n\n${listOf(TERRAIN_WARNINGS)}\n\n## Of volumes\n\n${listOf(VOLUME_WARNINGS)}\n`,
    {
      ...(await resolveConfig(file)),
      filepath: file,
    },
  );
  await expect(page).toMatchFileSnapshot(file);
});
