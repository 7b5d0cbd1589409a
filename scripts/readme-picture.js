// Lays the example's template beside its results, for the README: `npm run example && node scripts/readme-picture.js`.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const sharp = require('sharp');

const [WIDTH, HEIGHT, GAP, ARROW] = [270, 378, 18, 80];
const fromRoot = (...names) => path.join(__dirname, '..', ...names);

async function main() {
  const output = fromRoot('examples/badge/output');
  const results = fs
    .readdirSync(output)
    .filter((name) => name.endsWith('.png'))
    .map((name) => path.join(output, name));
  const picture = fromRoot('docs/images/example.png');
  execFileSync(process.execPath, [
    fromRoot('bin/rowpress.js'),
    'render',
    fromRoot('examples/badge/badge.psd'),
    '--out',
    picture,
  ]);
  const tiles = await Promise.all(
    [picture, ...results].map(async (file, index) => ({
      input: await sharp(fs.readFileSync(file)).resize(WIDTH, HEIGHT).toBuffer(),
      left: GAP + index * (WIDTH + GAP) + (index ? ARROW : 0),
      top: GAP,
    })),
  );
  const backdrop = `<svg width="${GAP + tiles.length * (WIDTH + GAP) + ARROW}" height="${HEIGHT + 2 * GAP}">
    <rect width="100%" height="100%" rx="12" fill="#dfe1e9"/>
    <path d="M${WIDTH + 2 * GAP + 14} ${GAP + HEIGHT / 2}h52m-18-18 18 18-18 18" fill="none" stroke="#5c617d" stroke-width="6" stroke-linecap="round" stroke-linejoin="round"/>
  </svg>`;
  await sharp(Buffer.from(backdrop)).composite(tiles).toFile(picture);
}

main();
