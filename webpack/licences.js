const fs = require('node:fs');
const path = require('node:path');
const { Compilation, sources } = require('webpack');

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version} (${license})\n\n${file ? fs.readFileSync(path.join(folder, file), 'utf8').trim() : ''}`;
}

/** Writes the licences of the packages in a bundle beside it, as those licences ask. */
module.exports = function writeLicences(compiler) {
  compiler.hooks.thisCompilation.tap('licences', (compilation) => {
    compilation.hooks.processAssets.tap({ name: 'licences', stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, () => {
      const scripts = [...compilation.fileDependencies].filter((file) => /\.[cm]?js$/.test(file));
      const folders = new Set(scripts.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
      const text = [...folders]
        .sort()
        .map(noticeOf)
        .join(`\n\n${'-'.repeat(80)}\n\n`);
      compilation.emitAsset('THIRD-PARTY-LICENCES.txt', new sources.RawSource(`${text}\n`));
    });
  });
};
