const path = require('node:path');

const ROOT = path.join(__dirname, '..');

/** The page that `rowpress ui` serves: index.html and one script. */
module.exports = {
  name: 'browser',
  mode: 'production',
  target: ['web', 'es2020'],
  context: ROOT,
  entry: { panel: ['./src/panel/browser/main.tsx', './src/panel/browser/index.html'] },
  output: { path: path.join(ROOT, 'dist/web'), publicPath: '', asyncChunks: false, clean: true },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: 'ts-loader', options: { transpileOnly: true, compilerOptions: { noEmit: false } } },
      { test: /\.css$/, type: 'asset/source' },
      { test: /\.html$/, type: 'asset/resource', generator: { filename: '[base]' } },
    ],
  },
  resolve: { extensions: ['.ts', '.tsx', '.js'] },
  // It is only ever loaded over loopback, where minifying would save less time than it takes.
  optimization: { minimize: false },
  performance: false,
  stats: 'errors-warnings',
};
