// Times the built command beside the floor and ImageMagick: `npm run bench -- [parts]`. docs/performance.md has the method.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const sharp = require('sharp');
const { floor, imageMagick, rowpress } = require('./embedded/contenders');
const { encoding } = require('./embedded/floor');
const { Inputs, UNBOUND } = require('./embedded/inputs');

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: 'string', default: '200' },
    runs: { type: 'string', default: '3' },
    // The inputs are kept there and used again.
    folder: { type: 'string' },
  },
});
const [ROWS, RUNS] = [options.rows, options.runs].map(Number);
const SIZE_SAMPLES = 5;

const CASES = [
  { label: 'photo and text, JPG', withPhoto: true, format: 'jpg', target: 1.3 },
  { label: 'text only, JPG', withPhoto: false, format: 'jpg', target: 1.5 },
  { label: 'photo and text, PNG', withPhoto: true, format: 'png', target: 1.1 },
  { label: 'text only, PNG', withPhoto: false, format: 'png', target: 0.6 },
];

const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const median = (values) => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];
const sum = (values) => values.reduce((total, value) => total + value, 0);

function heads(...cells) {
  console.log();
  print(...cells);
  print(...cells.map(() => '---'));
}

/** The first rows as PNG, which keeps their exact pixels. */
async function samplesOf(inputs, job) {
  const { files } = await rowpress(inputs, { ...job, count: SIZE_SAMPLES, format: 'png' });
  return files.map((file) => fs.readFileSync(file));
}

/** How much larger our files are than sharp makes the same pixels in one piece. */
async function growthOf(inputs, job, samples) {
  const { files } = await rowpress(inputs, { ...job, count: SIZE_SAMPLES });
  const plain = await Promise.all(samples.map((sample) => encoding(sharp(sample), job.format)));
  const growth = sum(files.map((file) => fs.statSync(file).size)) / sum(plain.map(({ length }) => length)) - 1;
  return `${growth < 0 ? '' : '+'}${(100 * growth).toFixed(1)}%`;
}

/** We and the floor take turns, so that a busy spell falls on both. */
async function besideFloor(inputs, job) {
  const samples = await samplesOf(inputs, job);
  const pairs = [];
  for (let run = 0; run < RUNS; run++) pairs.push([await rowpress(inputs, job), await floor(inputs, job, samples[0])]);
  const of = (measure) => median(pairs.map((pair) => measure(...pair)));
  const cells = [
    of((ours) => job.count / ours.wall).toFixed(1),
    of((_, least) => job.count / least.wall).toFixed(1),
    of((ours, least) => ours.wall / least.wall).toFixed(2),
    of((ours, least) => ours.cpu / least.cpu).toFixed(2),
    await growthOf(inputs, job, samples),
    `${of((ours) => ours.megabytes).toFixed(0)} MB`,
  ];
  return { cells, wall: of((ours) => ours.wall), cpu: of((ours) => ours.cpu) };
}

const FLOOR_HEADS = ['Rows a second', 'Floor’s', 'Wall ÷ floor', 'CPU ÷ floor', 'File size', 'Memory'];

async function ratios(inputs, withImageMagick) {
  const template = await inputs.post();
  heads(`${ROWS} rows`, 'Target', ...FLOOR_HEADS, ...(withImageMagick ? ['ImageMagick ÷ ours: wall, CPU'] : []));
  for (const { label, target, ...rows } of CASES) {
    const job = { template, count: ROWS, ...rows };
    const ours = await besideFloor(inputs, job);
    // It starts anew for each row, so a share of the rows tells as much as all.
    const count = Math.ceil(ROWS / 5);
    const theirs = withImageMagick && (await imageMagick(inputs, { ...job, count }));
    const slower = theirs
      ? ['wall', 'cpu'].map((key) => (theirs[key] / count / (ours[key] / ROWS)).toFixed(1)).join(', ')
      : 'not installed';
    print(label, target, ...ours.cells, ...(withImageMagick ? [slower] : []));
  }
}

const PARTS = {
  compare: (inputs) => ratios(inputs, true),
  floor: (inputs) => ratios(inputs, false),

  async heavy(inputs) {
    const job = { template: await inputs.poster(), count: Math.ceil(ROWS / 5), slot: { width: 2000, height: 1500 } };
    heads(`A4, ${job.count} rows`, ...FLOOR_HEADS);
    for (const { label, withPhoto, format } of CASES.slice(0, 2))
      print(label, ...(await besideFloor(inputs, { ...job, withPhoto, format })).cells);
  },

  async layers(inputs) {
    const kinds = Object.keys(UNBOUND);
    const extra = kinds.map(() => [[], []]);
    // The templates take turns, and the difference between two lengths leaves out opening them.
    for (let run = 0; run < RUNS; run++) {
      for (const [index, rows] of CASES.slice(0, 2).entries()) {
        for (const [at, kind] of kinds.entries()) {
          const [template, counts] = [await inputs.post(kind), [Math.ceil(ROWS / 5), ROWS * (rows.withPhoto ? 1 : 5)]];
          const cpuOf = async (count) => (await rowpress(inputs, { template, count, ...rows })).cpu;
          extra[at][index].push(((await cpuOf(counts[1])) - (await cpuOf(counts[0]))) / (counts[1] - counts[0]));
        }
      }
    }
    heads('Unbound layers', ...CASES.slice(0, 2).map(({ label }) => `CPU ms a row: ${label}`));
    kinds.forEach((kind, at) => print(kind, ...extra[at].map((seconds) => (1000 * median(seconds)).toFixed(1))));
  },

  async memory(inputs) {
    const [template, counts] = [await inputs.post(), [5 * ROWS, 50 * ROWS]];
    heads('Peak memory', ...counts.map((count) => `${count} rows`));
    for (const { label, ...rows } of CASES.slice(0, 2)) {
      const peaks = [];
      for (const count of counts) peaks.push((await rowpress(inputs, { template, count, ...rows })).megabytes);
      print(label, ...peaks.map((peak) => `${peak.toFixed(0)} MB`));
    }
  },
};

async function main(parts) {
  const unknown = parts.find((part) => !Object.hasOwn(PARTS, part));
  if (unknown) throw new Error(`“${unknown}” is not one of ${Object.keys(PARTS).join(', ')}`);
  const folder = path.resolve(options.folder ?? fs.mkdtempSync(path.join(os.tmpdir(), 'rowpress-bench-')));
  console.log(`${os.availableParallelism()} × ${os.cpus()[0].model}, Node ${process.version}; medians of ${RUNS} runs`);
  try {
    for (const part of parts) await PARTS[part](new Inputs(folder));
  } finally {
    if (!options.folder) fs.rmSync(folder, { recursive: true });
  }
}

main(positionals.length ? positionals : ['compare', 'heavy']);
