const path = require('node:path');

const fromRoot = (...names) => path.resolve(__dirname, '..', ...names);

// Types are checked by `npm run lint`; checking them here too would double every build.
const typescript = {
  test: /\.tsx?$/,
  loader: 'ts-loader',
  options: { transpileOnly: true, compilerOptions: { noEmit: false } },
};

const common = {
  mode: 'production',
  context: fromRoot(),
  module: { rules: [typescript, { test: /\.css$/, type: 'asset/source' }] },
  resolve: { extensions: ['.ts', '.tsx', '.js'] },
  // `import defer` puts off a library's start-up until it is first used.
  experiments: { deferImport: true },
  performance: false,
  stats: 'errors-warnings',
};

module.exports = { common, fromRoot };
