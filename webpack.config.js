module.exports = [require('./webpack/node'), require('./webpack/plugin'), require('./webpack/browser')];
