const { builtinModules } = require('node:module');
const js = require('@eslint/js');
const globals = require('globals');
const ts = require('typescript-eslint');

const NODE = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'Node is not there in every host.' };
const ADOBE = { regex: '^(photoshop|uxp)(/.*)?$', message: 'Only src/photoshop talks to Photoshop.' };
const NATIVE = {
  regex: '^(sharp|@napi-rs/.*|ag-psd|harfbuzzjs|lcms-wasm)(/.*)?$',
  message: 'Belongs in src/headless.',
};
const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})(/.*)?$`,
  message: 'This import points against the arrows in docs/architecture.md.',
});

/** What each folder of src may not import. */
const ARROWS = {
  core: [folders('photoshop', 'headless', 'panel', 'cli', 'plugin'), NODE, ADOBE, NATIVE],
  headless: [folders('photoshop', 'panel', 'cli', 'plugin'), ADOBE],
  photoshop: [folders('headless', 'panel', 'cli', 'plugin'), NODE, NATIVE],
  panel: [folders('photoshop', 'headless', 'cli', 'plugin'), NODE, ADOBE, NATIVE],
  plugin: [folders('headless', 'cli'), NODE, ADOBE, NATIVE],
  cli: [folders('photoshop', 'panel', 'plugin'), ADOBE],
};

const NOT_IN_UXP = [
  ...['Buffer', 'process', 'TextDecoder', 'TextEncoder', 'Intl', 'URL', 'URLSearchParams', 'structuredClone'],
  ...['setImmediate', 'queueMicrotask', 'Worker', 'FileReader'],
];

module.exports = ts.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  { files: ['**/*.js', '**/*.mjs'], languageOptions: { globals: globals.node } },
  { files: ['**/*.ts', '**/*.tsx'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts', 'src/**/*.tsx'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: 'error',
    },
  },
  ...Object.entries(ARROWS).map(([folder, patterns]) => ({
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  })),
  {
    files: ['src/{photoshop,plugin,panel}/**'],
    ignores: ['src/panel/browser/**'],
    rules: { 'no-restricted-globals': ['error', ...NOT_IN_UXP] },
  },
  {
    files: ['src/core/**'],
    rules: { 'no-restricted-globals': ['error', ...NOT_IN_UXP, 'window', 'document', 'fetch', 'localStorage'] },
  },
);
