import js from '@eslint/js';
import {defineConfig} from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of src may import only from those after it. */
const HOUSE = ['controls', 'layers', 'worker', 'renderers', 'formats', 'algorithms'];
const ALSO_BARRED = {worker: ['renderers'], renderers: ['formats']};
const PURE = ['worker', 'formats', 'algorithms'];

const oneWayImports = HOUSE.map((folder, level) => {
  const barred = ['demo', ...HOUSE.slice(0, level), ...(ALSO_BARRED[folder] ?? [])];
  const patterns = [
    {regex: `(^|/)(${barred.join('|')})/|^ol-cartograph`, message: 'Imports run one way: see docs/architecture.md.'},
  ];
  if (level > 1) patterns.push({regex: '^ol(-ext)?($|/)', message: 'Only layers and controls know OpenLayers.'});
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', {patterns}],
      'no-restricted-globals': PURE.includes(folder)
        ? ['error', 'window', 'document', 'DOMParser', 'Image', 'navigator']
        : 'off',
    },
  };
});

export default defineConfig(
  {ignores: ['dist', 'build', '**/node_modules']},
  js.configs.recommended,
  {files: ['**/*.js'], languageOptions: {globals: {...globals.node, ...globals.browser}}},
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}],
    },
  },
  {
    // One effect in a statement, and long functions cut into named stages.
    files: ['src/**'],
    rules: {
      'max-lines-per-function': ['error', {max: 60, skipBlankLines: true, skipComments: true}],
      'no-nested-ternary': 'error',
      'no-sequences': ['error', {allowInParentheses: false}],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'AssignmentExpression:not(ExpressionStatement > *, ForStatement > *, ForStatement > * > *)',
          message: 'Make the assignment a statement of its own.',
        },
        {
          selector: ':not(ExpressionStatement) > UnaryExpression[operator="void"]',
          message: 'Use a block and a plain `if`.',
        },
      ],
    },
  },
  oneWayImports,
);
