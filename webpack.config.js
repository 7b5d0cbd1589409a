const writeLicences = require('./webpack/licences');

module.exports = [require('./webpack/node'), require('./webpack/plugin'), require('./webpack/browser')].map(
  (config) => ({
    ...config,
    plugins: [...(config.plugins ?? []), writeLicences],
  }),
);
