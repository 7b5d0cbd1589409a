// Runs Rowpress, the floor and ImageMagick, each in processes of its own. Times are in seconds.
const { execFile, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { availableParallelism } = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');
const sharp = require('sharp');
const { FONTS, ROWPRESS } = require('../../examples/layers');
const { photograph, roundedMask, veil } = require('./artwork');
const { PLATE, SIDE, SLOT, TEXTS } = require('./inputs');

const filesIn = (folder) => fs.readdirSync(folder).map((name) => path.join(folder, name));

/** Times `work`, which must leave `count` files in the folder that it is given. */
async function timed({ folder }, name, count, work) {
  const out = path.join(folder, name);
  fs.rmSync(out, { recursive: true, force: true });
  fs.mkdirSync(out);
  const start = performance.now();
  const usage = await work(out);
  const wall = (performance.now() - start) / 1000;
  const files = filesIn(out);
  if (files.length !== count) throw new Error(`${name} wrote ${files.length} files, not ${count}`);
  return { wall, ...usage, files };
}

function node(args, env) {
  const { status, output } = spawnSync(process.execPath, ['--require', require.resolve('./usage'), ...args], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    env: { ...process.env, ...env },
  });
  if (status !== 0) throw new Error(String(output[2]));
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return { cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

async function rowpress(inputs, { template, count, withPhoto, format }) {
  const data = await inputs.sheet(count, withPhoto);
  const flags = ['--template', template, '--data', data, '--fonts', FONTS, '--format', format, '--quality', '9'];
  // Each run is a first one, with no journal to read.
  const state = path.join(inputs.folder, 'state');
  fs.rmSync(state, { recursive: true, force: true });
  return timed(inputs, 'rowpress', count, (out) =>
    node([ROWPRESS, 'run', ...flags, '--out', out], { XDG_STATE_HOME: state }),
  );
}

/** `sample` is a picture that Rowpress made. The floor encodes its pixels for every row. */
async function floor(inputs, { count, withPhoto, format, slot = SLOT }, sample) {
  const [frame, job] = ['frame.raw', 'floor.json'].map((name) => path.join(inputs.folder, name));
  const { data, info } = await sharp(sample).raw().toBuffer({ resolveWithObject: true });
  const raw = { width: info.width, height: info.height, channels: info.channels };
  const rows = await inputs.rows(count, withPhoto);
  fs.writeFileSync(frame, data);
  fs.writeFileSync(job, JSON.stringify({ rows, frame, raw, slot, format, out: path.join(inputs.folder, 'floor') }));
  const threads = { UV_THREADPOOL_SIZE: String(Math.max(4, availableParallelism())) };
  return timed(inputs, 'floor', count, () => node([require.resolve('./floor'), job], threads));
}

const MAGICK = ['magick', 'convert'].find((name) =>
  String(spawnSync(name, ['-version']).stdout).includes('ImageMagick'),
);

/** The same design from ready layers, with the photo shrunk on load. */
function magickArguments({ background, mask, overlay }, row, format) {
  const { left, top, width, height } = SLOT;
  const size = `${width}x${height}`;
  const written = ({ name, y, size: points, font }, down = 0) => [
    ...[
      '-font',
      path.join(FONTS, `${font}.ttf`),
      '-pointsize',
      points,
      '-annotate',
      `+0+${y - points + down}`,
      row[name],
    ],
  ];
  const photo = ['-define', `jpeg:size=${size}`, row.photo, '-resize', `${size}^`, '-extent', size, mask];
  const masked = ['(', ...photo, '-alpha', 'off', '-compose', 'CopyOpacity', '-composite', ')', '-compose', 'Over'];
  const plate = `roundrectangle ${PLATE.left},${PLATE.top} ${PLATE.right},${PLATE.bottom} ${PLATE.radius},${PLATE.radius}`;
  const shadow = ['(', '-size', `${SIDE}x120`, 'xc:none', '-fill', '#0009', ...written({ ...TEXTS[0], y: 80 })];
  return [
    background,
    ...(row.photo ? [...masked, '-geometry', `+${left}+${top}`, '-composite'] : []),
    ...[overlay, '-geometry', '+0+0', '-composite', '-fill', `#${PLATE.colour}cc`, '-draw', plate, '-gravity', 'North'],
    ...[...shadow, '-blur', '0x3', ')', '-geometry', `+0+${TEXTS[0].y - 76}`, '-composite', '-fill', 'white'],
    ...TEXTS.flatMap((each) => written(each)),
    ...['-alpha', 'off', '-depth', 8],
    // For PNG the tens are zlib's level, and 5 is adaptive filtering.
    ...(format === 'png' ? ['-quality', 35] : ['-quality', 91, '-sampling-factor', '4:4:4']),
    ...['-define', 'jpeg:optimize-coding=false'],
  ].map(String);
}

/** The shell's `times` ends with the user and system time of its children. */
async function cpuOf(command, args) {
  const options = { env: { ...process.env, MAGICK_THREAD_LIMIT: '1' } };
  const { stdout } = await promisify(execFile)('sh', ['-c', '"$@" && times', 'sh', command, ...args], options);
  const times = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return times.reduce((sum, [, minutes, seconds]) => sum + 60 * minutes + Number(seconds), 0);
}

/** One process a row, as many at once as there are cores. Nothing if it is not installed. */
async function imageMagick(inputs, { count, withPhoto, format }) {
  if (!MAGICK || process.platform === 'win32') return undefined;
  const layer = (name, draw) =>
    inputs.file(name, async (file) => (await draw()).png({ compressionLevel: 0 }).toFile(file));
  const layers = {
    background: await layer('background.png', () => photograph(SIDE, SIDE, 100)),
    mask: await layer('mask.png', () => roundedMask(SLOT.width, SLOT.height)),
    overlay: await layer('overlay.png', () => veil(SIDE, SIDE)),
  };
  const waiting = (await inputs.rows(count, withPhoto)).entries();
  return timed(inputs, 'imagemagick', count, async (out) => {
    let cpu = 0;
    const drain = async () => {
      for (const [index, row] of waiting) {
        const args = [...magickArguments(layers, row, format), path.join(out, `${index}.${format}`)];
        const used = await cpuOf(MAGICK, args);
        cpu += used;
      }
    };
    await Promise.all(Array.from({ length: availableParallelism() }, drain));
    return { cpu };
  });
}

module.exports = { floor, imageMagick, rowpress };
