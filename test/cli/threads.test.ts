import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Task } from '../../src/core/task';
import { nodeHost } from '../../src/cli/node-host';
import { threadedEngine } from '../../src/cli/threads/engine';
import { threadsToAdd } from '../../src/cli/threads/growth';
import { JpegThread } from '../../src/cli/threads/jpeg-thread';
import { createColourSpace } from '../../src/headless/colour/create-space';
import { solid } from '../../src/headless/draw/raster';
import { encodeJpeg } from '../../src/headless/output/jpeg';
import { Sharing } from '../../src/headless/output/sharing';
import { GREY } from '../support/pictures';
import { box, shapeLayer } from '../support/psd';
import { EmbeddedRig, FONTS, ROOT } from '../support/rig';

let rig: EmbeddedRig;
beforeEach(() => (rig = new EmbeddedRig()));
afterEach(() => rig.dispose());

test.each([['--help'], ['--version'], ['run', '--help'], ['fill', '--help']])('%s %s loads no engine', (...args) => {
  const tell = `const { Script } = require('node:vm');
    const [run, scripts] = [Script.prototype.runInThisContext, []];
    Script.prototype.runInThisContext = function () { return scripts.push(this), run.call(this); };
    process.on('exit', () => console.error(JSON.stringify([scripts.length, ...Object.keys(require.cache)])));`;
  rig.write('tell.js', tell);
  const command = ['--require', rig.real('tell.js'), path.join(ROOT, 'bin/rowpress.js'), ...args];
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const [bundles, ...required] = JSON.parse(stderr);
  expect([status, bundles]).toEqual([0, 1]);
  expect(required.filter((file: string) => file.includes('node_modules'))).toEqual([]);
});

describe('the JPEG thread', () => {
  /** Makes files until there are enough, and compares each with libjpeg's. */
  async function filesThrough(program: string, isEnough: (sent: number, made: number) => boolean) {
    const [thread, document] = [new JpegThread(program), { space: await createColourSpace('rgb'), resolution: 72 }];
    const base = solid(box(0, 0, 203, 101), [200, 30, 90]);
    let sent = 0;
    // Only pixels that are to be sent are asked for with room of their own.
    const sharing = new Sharing((scan, channels, ...rest) =>
      thread.splice(scan, (part, room) => ((sent += room ? 1 : 0), channels(part, room)), ...rest),
    );
    for (let made = 0; !isEnough(sent, made); made++) {
      const noisy = solid(box(made % 50, 7, 140, 60), [0, 0, 0]);
      // Every other one is far larger than the shared file.
      for (const plane of made % 2 ? noisy.planes : []) plane.forEach((_, at) => (plane[at] = (at ** 2) >> 3));
      const image = sharing.stripsOf(document, { base, patches: [noisy] }, { transparency: false, targetName: '' });
      const [ours, whole] = [await encodeJpeg(image, 91), await encodeJpeg({ ...image, shared: undefined }, 91)];
      expect(Buffer.compare(ours, whole)).toBe(0);
      await pause(10);
    }
  }

  test('makes the files that libjpeg does', () =>
    filesThrough(path.join(ROOT, 'dist/node/jpeg-thread.js'), (sent) => sent > 10));

  test('loses none when it dies at work', () => {
    const dying = `const { parentPort } = require('node:worker_threads');
      parentPort.on('message', () => { throw new Error(); }).postMessage('ready');`;
    rig.write('dying.js', dying);
    return filesThrough(rig.real('dying.js'), (sent) => sent > 0);
  });

  test('is done without when it cannot start', () => filesThrough(rig.real('missing.js'), (_, made) => made > 15));
});

describe('a batch with a second thread', () => {
  /** Only the main thread writes through these files, which tells who made a row. */
  async function open(program: string) {
    await rig.template(40, 40, [shapeLayer('brand', box(5, 5, 20, 20), GREY)]);
    const { files } = nodeHost();
    const write = jest.fn(files.write);
    const engine = threadedEngine(
      { files: { ...files, write }, fonts: [FONTS] },
      { program, growth: () => (threads) => 2 - threads },
    );
    const template = await engine.open(rig.real('t.psd'));
    const render = (name: string) => {
      const edits = [{ kind: 'colour', layerId: template.outline.layers[0].id, colour: [200, 0, 0] }];
      const outputs = [{ path: rig.real(name), format: 'png', layers: 'merge', quality: 10 }];
      return template.render({ row: 2, edits, outputs } as Task);
    };
    const isMadeHere = async (name: string) => {
      write.mockClear();
      await render(name);
      return write.mock.calls.length > 0;
    };
    return { template, render, isMadeHere };
  }

  test('gets the same file and the same faults from it, though the template changes on disk', async () => {
    const { template, render, isMadeHere } = await open(path.join(ROOT, 'dist/node/row-thread.js'));
    rig.write('t.psd', 'saved over');
    const fault = await render('gone/a.png').catch(({ problem }) => problem);
    expect(await isMadeHere('main.png')).toBe(true);
    while (await isMadeHere('thread.png')) await pause(100);
    expect(rig.read('thread.png')).toEqual(rig.read('main.png'));
    await expect(render('gone/a.png')).rejects.toMatchObject({ problem: { code: fault.code } });
    await template.close();
  });

  test('loses no row when it dies in the middle of one', async () => {
    const dying = `const { parentPort } = require('node:worker_threads');
      parentPort.on('message', () => { require('node:fs').writeFileSync(__filename + '.asked', ''); throw new Error('dead'); });
      parentPort.postMessage('ready');`;
    rig.write('dying.js', dying);
    const { template, isMadeHere } = await open(rig.real('dying.js'));
    for (; !rig.files('.').includes('dying.js.asked'); await pause(20)) expect(await isMadeHere('a.png')).toBe(true);
    expect(await isMadeHere('a.png')).toBe(true);
    await template.close();
  });
});

const MB = 2 ** 20;
const HEAVY = {
  left: 9000,
  opening: 500,
  threads: 1,
  busy: 1,
  aRow: 300,
  coresUsed: 1,
  cores: 8,
  memory: 400 * MB,
  machineMemory: 16000 * MB,
  isAsked: false,
};

test.each([
  ['heavy rows take every core', {}, 7],
  ['but no more than half of the memory', { machineMemory: 2000 * MB }, 2],
  ['a short batch takes none', { left: 1500 }, 0],
  ['nor does one that waits for its files', { busy: 0.4 }, 0],
  ['nor one whose codecs fill the cores', { coresUsed: 7.5 }, 0],
  ['nor one that other programs hold back', { coresUsed: 0.5 }, 0],
  ['light rows stay under 500 MB', { aRow: 10, memory: 240 * MB }, 1],
  ['and take no core that is partly in use', { aRow: 10, memory: 200 * MB, cores: 2, coresUsed: 1.4 }, 0],
  ['which heavy rows do', { cores: 2, coresUsed: 1.4 }, 1],
  ['as light ones do when --workers is given', { aRow: 10, isAsked: true }, 7],
])('further threads: %s', (_, load, count) => expect(threadsToAdd({ ...HEAVY, ...load })).toBe(count));
