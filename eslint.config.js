import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The folders that each folder of src/ may import, besides base/. docs/code.md gives the reasons. */
const MAY_IMPORT = {
  base: [],
  series: [],
  engine: ['series'],
  apex: ['series'],
  obs: ['series'],
  project: ['series', 'engine', 'apex', 'obs'],
  study: ['series', 'engine', 'apex', 'obs', 'project'],
  report: ['series', 'engine', 'apex', 'obs', 'project', 'study'],
  components: ['series'],
  screens: ['series', 'engine', 'apex', 'obs', 'project', 'study', 'report', 'components'],
  commands: ['series', 'engine', 'apex', 'obs', 'project', 'study', 'report', 'components', 'screens'],
  'demo-model': ['series', 'apex'],
};

const ALSO_BARRED = {
  series: [{ regex: '^node:|/base/', message: 'series imports nothing.' }],
  engine: [{ regex: '^node:|^execa$|/base/(?!text)', message: 'The engine touches no files and no processes.' }],
  'demo-model': [
    { regex: '/apex/(?!(layouts|input-file|numbers)\\.js)', message: "Only APEX's file layouts are shared." },
  ],
};

const importDirections = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const barred = Object.keys(MAY_IMPORT).filter((other) => ![folder, 'base', ...allowed].includes(other));
  const direction = { regex: `^(\\.\\./)+(${barred.join('|')})/`, message: `src/${folder} may not import this.` };
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [direction, ...(ALSO_BARRED[folder] ?? [])] }] },
  };
});

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  {
    files: ['src/**', 'scripts/**/*.ts', 'bench/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importDirections,
);
