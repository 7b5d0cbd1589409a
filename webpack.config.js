const path = require('node:path');
const { dependencies } = require('./package.json');

// Types are checked by `npm run lint`; checking them here too would double every build.
const typescript = {
  test: /\.tsx?$/,
  loader: 'ts-loader',
  options: { transpileOnly: true, compilerOptions: { noEmit: false } },
};
const resolve = { extensions: ['.ts', '.tsx', '.js'] };

/** These ship as ES modules only and load WebAssembly from their own folder, so they are imported at run time. */
const IMPORTED = ['harfbuzzjs', 'lcms-wasm'];

/** Run-time dependencies stay outside the bundle; what is listed under devDependencies is bundled. */
function external({ request }, done) {
  const name = Object.keys(dependencies).find((each) => request === each || request.startsWith(`${each}/`));
  if (!name) return done();
  return done(null, `${IMPORTED.includes(name) ? 'import' : 'commonjs'} ${request}`);
}

const node = {
  name: 'node',
  mode: 'production',
  target: 'node20',
  entry: { cli: './src/cli/main.ts', api: './src/cli/api.ts' },
  output: { path: path.resolve(__dirname, 'dist/node'), library: { type: 'commonjs-static' }, clean: true },
  module: { rules: [typescript] },
  resolve,
  externals: [external],
  optimization: { minimize: false },
  stats: 'errors-warnings',
};

module.exports = [node];
