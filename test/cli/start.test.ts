import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { QuickDisk } from '../../src/cli/quick-disk';
import { CodeCache } from '../../src/cli/start/code-cache';
import { EmbeddedRig } from '../support/rig';
import { BIN } from './process';

let rig: EmbeddedRig;
beforeEach(() => (rig = new EmbeddedRig()));
afterEach(() => rig.dispose());

describe('the code cache', () => {
  const stored = () => rig.real('cache/code/main.js.v8');
  const run = () => {
    const cache = new CodeCache(rig.real('cache/code'));
    const { answer } = cache.load(rig.real('main.js')) as { answer: () => string };
    const given = answer();
    cache.save();
    return given;
  };
  const inode = () => fs.statSync(stored()).ino;

  beforeEach(() => {
    rig.write('main.js', 'exports.answer = () => require("./1.js").word + require("node:path").basename("a/é")');
    rig.write('1.js', 'exports.word = "old"');
  });

  test('is written once, and never stands in for a changed script of the same length', () => {
    expect(run()).toBe('oldé');
    const first = inode();
    expect([run(), inode()]).toEqual(['oldé', first]);
    rig.write('1.js', 'exports.word = "new"');
    expect(run()).toBe('newé');
  });

  test.each([
    ['cut short', (bytes: Buffer) => bytes.subarray(0, 60)],
    ['empty', (bytes: Buffer) => bytes.subarray(0, 0)],
    ['overwritten in part', (bytes: Buffer) => bytes.fill(7, 40, 200)],
  ])('is made again when it is %s', (_, damage) => {
    run();
    const damaged = damage(fs.readFileSync(stored()));
    fs.writeFileSync(stored(), damaged);
    expect(run()).toBe('oldé');
    expect(fs.readFileSync(stored()).equals(damaged)).toBe(false);
  });

  test('can be turned off, and its folder need not take files', () => {
    const version = (env: object) =>
      spawnSync(process.execPath, [BIN, '--version'], { env: { ...process.env, ...env }, encoding: 'utf8' });
    const cached = () => fs.existsSync(path.join(rig.real('cache'), 'rowpress/code/main.js.v8'));
    expect(version({ XDG_CACHE_HOME: rig.real('main.js') })).toMatchObject({ status: 0, stderr: '' });
    version({ XDG_CACHE_HOME: rig.real('cache'), NODE_DISABLE_COMPILE_CACHE: '1' });
    expect(cached()).toBe(false);
    version({ XDG_CACHE_HOME: rig.real('cache') });
    expect(cached()).toBe(true);
  });
});

describe('a disk', () => {
  /** How many of the calls were made directly, on a clock that only they move. */
  async function directOf(count: number, milliseconds: (call: number) => number) {
    let [time, direct] = [0, 0];
    const disk = new QuickDisk(() => time);
    for (let call = 0; call < count; call++)
      await disk.call(
        () => ((time += milliseconds(call)), direct++),
        () => Promise.resolve(0),
      );
    return direct;
  }

  test('that is quick is used directly, even after one slow call', async () => {
    expect(await directOf(1000, (call) => (call === 10 ? 30 : 0.05))).toBe(1000);
  });

  test('that is slow has nearly all its calls handed over', async () => {
    expect(await directOf(10_000, () => 5)).toBeLessThan(30);
  });

  test('that was slow for a moment is used directly again', async () => {
    expect(await directOf(10_000, (call) => (call === 10 ? 500 : 0.05))).toBeGreaterThan(7500);
  });

  test('leaves turns for signals', async () => {
    let isHeard = false;
    setImmediate(() => (isHeard = true));
    await directOf(1000, () => 0.05);
    expect(isHeard).toBe(true);
  });
});
