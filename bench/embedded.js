// Times the embedded engine on the example badge: `npm run bench`. Start-up and writing the files are included.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const ROWS = 200;
const RUNS = 3;
const example = path.join(__dirname, '../examples/badge');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rowpress-bench-'));

/** Every row has a photo file of its own, so that none is served from the cache. */
function writeSheet(name, columns) {
  const [heads, ...guests] = fs
    .readFileSync(path.join(example, 'guests.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const rows = Array.from({ length: ROWS }, (_, index) => {
    const [guest, role, photo, ...rest] = guests[index % guests.length];
    const own = path.join(folder, `${index}.jpg`);
    fs.writeFileSync(
      own,
      Buffer.concat([fs.readFileSync(path.join(example, 'pictures', photo)), Buffer.from(`${index}`)]),
    );
    return [`${guest} ${index}`, role, own, ...rest];
  });
  fs.writeFileSync(
    path.join(folder, name),
    [heads, ...rows].map((cells) => cells.slice(0, columns).join(',')).join('\n'),
  );
  return path.join(folder, name);
}

function rowsASecond(data, format) {
  const flags = ['--data', data, '--format', format, '--out', path.join(folder, 'out')];
  const speeds = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, [
      path.join(__dirname, '../bin/rowpress.js'),
      'run',
      path.join(example, 'job.json'),
      ...flags,
    ]);
    if (status !== 0) throw new Error(String(stderr));
    return ROWS / ((performance.now() - start) / 1000);
  });
  return speeds.sort((a, b) => a - b)[Math.floor(RUNS / 2)].toFixed(0);
}

console.log(
  `${os.availableParallelism()} × ${os.cpus()[0].model}, Node ${process.version}; rows a second, median of ${RUNS} runs of ${ROWS} rows`,
);
for (const [label, columns] of [
  ['two texts', 2],
  ['texts, photo, logo, colour, ribbon', 6],
]) {
  const data = writeSheet(`${columns}.csv`, columns);
  console.log(
    `${label}: ${['jpg', 'png', 'psd'].map((format) => `${format} ${rowsASecond(data, format)}`).join(', ')}`,
  );
}
fs.rmSync(folder, { recursive: true });
