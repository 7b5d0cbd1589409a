const fs = require('node:fs');
const path = require('node:path');
const { sources } = require('webpack');
const { fromRoot } = require('./shared');

const FOLDER = fromRoot('src/headless/colour/icc');

/** Puts the built-in colour profiles and their credits beside the bundles, which read each when it is needed. */
module.exports = function copyProfiles(compiler) {
  compiler.hooks.thisCompilation.tap('profiles', (compilation) => {
    for (const name of fs.readdirSync(FOLDER))
      compilation.emitAsset(`icc/${name}`, new sources.RawSource(fs.readFileSync(path.join(FOLDER, name))));
  });
};
