const Terser = require('terser-webpack-plugin');
const { dependencies } = require('../package.json');
const copyProfiles = require('./profiles');
const { common, fromRoot } = require('./shared');

/** These ship as ES modules only and load WebAssembly from their own folder, so they are imported at run time. */
const IMPORTED = ['harfbuzzjs', 'lcms-wasm'];

/** Run-time dependencies stay outside the bundle; what is listed under devDependencies is bundled. */
function external({ request }, done) {
  const name = Object.keys(dependencies).find((each) => request === each || request.startsWith(`${each}/`));
  if (!name) return done();
  if (!IMPORTED.includes(name)) return done(null, `commonjs ${request}`);
  return done(null, `promise require("./import-module.js").importModule("${request}")`);
}

module.exports = {
  ...common,
  name: 'node',
  target: 'node20',
  entry: {
    cli: './src/cli/start/index.ts',
    main: './src/cli/main.ts',
    'import-module': './src/cli/start/import-module.ts',
    api: './src/cli/api.ts',
    'jpeg-thread': './src/cli/threads/jpeg-program.ts',
    'row-thread': './src/cli/threads/row-thread.ts',
  },
  // The scripts find one another in their folder.
  node: { __dirname: false },
  output: { path: fromRoot('dist/node'), library: { type: 'commonjs-static' }, clean: true },
  // Its parts are imported by path too, and must be the same copies.
  resolve: { ...common.resolve, alias: { 'ag-psd$': require.resolve('ag-psd') } },
  externals: [external],
  plugins: [copyProfiles],
  // The code cache makes a `require` of its own, which is not webpack's to follow.
  module: { ...common.module, parser: { javascript: { createRequire: false } } },
  // Node loads a script in a third of the time when it is plain ASCII. Names and statements stay as they are.
  optimization: {
    minimizer: [
      new Terser({
        minify: Terser.swcMinify,
        extractComments: false,
        terserOptions: { compress: false, mangle: false, format: { asciiOnly: true } },
      }),
    ],
  },
};
