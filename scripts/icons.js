// Draws icons/: the rows of a sheet beside the picture that they become. `node scripts/icons.js`
const path = require('node:path');
const sharp = require('sharp');

const INKS = { dark: '#d6d6d6', light: '#464646' };
const SIDES = { panel: 23, plugin: 24 };

const drawing = (side, ink) => `<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}" fill="${ink}">
  <path d="M2 6h5v2H2zM2 11h5v2H2zM2 16h5v2H2z"/>
  <rect x="10" y="5" width="10" height="14" rx="1" fill="none" stroke="${ink}" stroke-width="2"/>
  <path d="M11 18v-2l3-4 2 2.5 1-1 2 2.5v2z"/><circle cx="16.5" cy="9" r="1.4"/>
</svg>`;

for (const [name, side] of Object.entries(SIDES)) {
  for (const [theme, ink] of Object.entries(INKS)) {
    for (const scale of [1, 2]) {
      const file = path.join(__dirname, '../icons', `${name}-${theme}@${scale}x.png`);
      sharp(Buffer.from(drawing(side, ink)), { density: 72 * scale }).toFile(file);
    }
  }
}
