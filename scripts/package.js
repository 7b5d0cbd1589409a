// Zips the built plugin into dist/rowpress.ccx, with manifest.json at the root.
const fs = require('node:fs');
const path = require('node:path');
const { zipSync } = require('fflate');

const dist = path.join(__dirname, '../dist');
const plugin = path.join(dist, 'plugin');
const files = fs
  .readdirSync(plugin, { recursive: true })
  .filter((name) => fs.statSync(path.join(plugin, name)).isFile())
  .map((name) => [name.replaceAll(path.sep, '/'), fs.readFileSync(path.join(plugin, name))]);

fs.writeFileSync(path.join(dist, 'rowpress.ccx'), zipSync(Object.fromEntries(files), { level: 9 }));
console.log('Wrote dist/rowpress.ccx');
