const { common, fromRoot } = require('./shared');

const page = { test: /\.html$/, type: 'asset/resource', generator: { filename: '[base]' } };

// The page that `rowpress ui` serves: index.html and one script.
module.exports = {
  ...common,
  name: 'browser',
  target: ['web', 'es2020'],
  entry: { panel: ['./src/panel/browser/main.tsx', './src/panel/browser/index.html'] },
  output: { path: fromRoot('dist/web'), publicPath: '', asyncChunks: false, clean: true },
  module: { rules: [...common.module.rules, page] },
  // It is only ever loaded over loopback, where minifying would save less time than it takes.
  optimization: { minimize: false },
};
