import fs from 'node:fs';
import { Queue, QueueEvents } from 'bullmq';
import { Redis } from 'ioredis';
import { VERSION } from '../../src/core/version';
import { zip } from '../core/sheet/files';
import { codesOf, statusesOf } from '../engines/on-both';
import { BLUE, GREEN, GREY, look, png, RED } from '../support/pictures';
import { box, pixelLayer, pointText, shapeLayer } from '../support/psd';
import { EmbeddedRig, FONTS } from '../support/rig';
import { BIN, contentsOf, freePort, namesIn, Processes, until, type Started } from './process';

const PASSWORD = 'sesame-1234';
const MANY = 120;
const processes = new Processes();
const rig = new EmbeddedRig();
let port: number;
let server: Started;
let redis: Redis;
let workers: Started[] = [];

const url = () => `redis://:${PASSWORD}@127.0.0.1:${port}`;
const template = (paper = GREY) =>
  rig.template(60, 40, [
    pixelLayer('photo', box(0, 0, 10, 10), GREY),
    shapeLayer('brand', box(10, 0, 10, 10), GREY),
    pixelLayer('paper', box(20, 0, 10, 10), paper),
    pointText('title', 'Old', { x: 2, y: 35 }),
  ]);
const local = (data: string, out: string, ...more: string[]) =>
  processes.rowpress(
    rig.folder,
    'run',
    '--template',
    't.psd',
    '--data',
    data,
    '--fonts',
    FONTS,
    '--out',
    out,
    '--json',
    ...more,
  );
const queued = (data: string, out: string, ...more: string[]) => local(data, out, '--queue', url(), ...more);
const made = (out: string) => namesIn(rig, out).filter((name) => name.endsWith('.png'));
const rowKeys = () => redis.keys('rowpress:rows:*-[0-9]*');

async function startRedis() {
  const settings = ['--port', `${port}`, '--bind', '127.0.0.1', '--save', '', '--requirepass', PASSWORD];
  server = processes.start('redis-server', settings, rig.folder);
  await server.says(/Ready to accept/);
}

async function startWorker(stall = '4') {
  const worker = processes.rowpress(rig.folder, 'worker', '--queue', url(), '--root', 'shared', '--stall', stall);
  await worker.says(/Waiting for rows/);
  workers.push(worker);
  return worker;
}

/** Stops a worker at a moment when it has a row. It must be the only one. */
async function freezeInMidRow(worker: Started, out: string) {
  await until(() => made(out).length >= 5);
  await until(async () => {
    worker.child.kill('SIGSTOP');
    return (await redis.llen('rowpress:rows:active')) > 0 || !worker.child.kill('SIGCONT');
  });
}

let whole: Record<string, string>;

beforeAll(async () => {
  port = await freePort();
  await template();
  rig.write('shared/readme.txt', '');
  rig.sheet(
    [
      ['file name', 'brand'],
      ['one', '#ff0000'],
    ],
    'one.csv',
  );
  const rows = Array.from({ length: MANY }, (_, index) => [`${index}`, `rgb(${index}, 0, 0)`]);
  rig.sheet([['file name', 'brand'], ...rows], 'many.csv');
  await startRedis();
  redis = new Redis(url(), { maxRetriesPerRequest: null }).on('error', () => undefined);
  await local('many.csv', 'whole').status;
  whole = contentsOf(rig, 'whole');
});
afterAll(async () => {
  redis.disconnect();
  await processes.stopAll();
  rig.dispose();
});

test('a local run loads neither BullMQ nor a Redis client, nor without pictures sharp', async () => {
  rig.write('spy.js', `process.on('exit', () => console.log(Object.keys(require.cache).join('\\n')));`);
  const args = ['-r', './spy.js', BIN, 'run', '--template', 't.psd', '--data', 'one.csv', '--out', 'plain'];
  const running = processes.start(process.execPath, args, rig.folder);
  expect(await running.status).toBe(0);
  expect(running.stdout).toMatch(/node_modules..napi-rs/);
  expect(running.stdout).not.toMatch(/node_modules.(bullmq|ioredis|sharp)/);
});

test('a Redis that is not there, a wrong password, a bad address and no worker are errors, without the password', async () => {
  const closed = `redis://:${PASSWORD}@127.0.0.1:${await freePort()}`;
  const attempts = [
    local('one.csv', 'never', '--queue', closed),
    local('one.csv', 'never', '--queue', url().replace('1234', '12345')),
    local('one.csv', 'never', '--queue', url().replace('redis', 'http')),
    queued('one.csv', 'never', '--queue-wait', '1'),
  ];
  const worker = processes.rowpress(rig.folder, 'worker', '--queue', closed);
  const reports = await Promise.all(attempts.map((attempt) => attempt.report()));
  expect(reports.map((report) => [report.status, ...codesOf(report)])).toEqual([
    [2, 'queue-unreachable'],
    [2, 'queue-unreachable'],
    [2, 'queue-invalid'],
    [2, 'no-workers'],
  ]);
  expect([await worker.status, worker.stderr]).toEqual([2, expect.stringMatching(/^error: Redis at .*ECONNREFUSED/)]);
  expect([...attempts, worker].map(({ stdout, stderr }) => stdout + stderr).join()).not.toContain(PASSWORD);
  expect(fs.existsSync(rig.real('never'))).toBe(false);
});

test('a worker killed in mid-row, and one that stalls and comes back late, lose nothing and leave nothing', async () => {
  const killed = await startWorker('1');
  const running = queued('many.csv', 'shared/many', '--workers', '4');
  await freezeInMidRow(killed, 'shared/many');
  await killed.stop();
  const late = await startWorker('1');
  const before = made('shared/many').length;
  await until(() => made('shared/many').length > before);
  await freezeInMidRow(late, 'shared/many');
  await startWorker();
  const report = await running.report();
  expect([report.status, report.problems, new Set(statusesOf(report))]).toEqual([0, [], new Set(['done'])]);
  late.child.kill('SIGCONT');
  // It finishes the rows that it still holds before it ends.
  expect(await late.stop('SIGINT')).toBe(0);
  expect(contentsOf(rig, 'shared/many')).toEqual(whole);
  workers = workers.filter(({ isOver }) => !isOver);
});

test('two workers give the report, exit status and files of a local run, with packed pictures, fonts and bundles', async () => {
  await startWorker();
  const inline = `data:image/png;base64,${Buffer.from(await png(10, 10, BLUE)).toString('base64')}`;
  const sheet = `file name,photo,title\na,in.png,Hi\nb,"${inline}",Far too long to fit\nc,gone.png,No\na,in.png,Twin`;
  rig.write('data.zip', zip({ 'd.csv': sheet, 'in.png': await png(10, 10, RED) }));
  const [here, there] = await Promise.all(
    [local, queued].map(async (start, index) => {
      const out = `shared/same-${index}`;
      const { log, ...report } = await start(
        'data.zip',
        out,
        '--format',
        'png,pdf',
        '--pdf',
        `${out}/all.pdf`,
      ).report();
      fs.rmSync(log);
      return [JSON.parse(JSON.stringify(report).replaceAll(out, 'out')), contentsOf(rig, out)];
    }),
  );
  expect(there).toEqual(here);
  expect([there[0].status, ...statusesOf(there[0])]).toEqual([1, 'done', 'done', 'failed', 'done']);
});

test('a worker writes only under its root, with links followed', async () => {
  fs.mkdirSync(rig.real('outside'));
  fs.symlinkSync(rig.real('outside'), rig.real('shared/link'), 'junction');
  const report = await queued('one.csv', 'shared/link').report();
  expect([report.status, codesOf(report), rig.files('outside')]).toEqual([1, ['worker-root'], []]);
});

test('a worker answers nonsense with an error, and goes on', async () => {
  const settings = { connection: redis, prefix: 'rowpress' };
  const [queue, events] = [new Queue('rows', settings), new QueueEvents('rows', { ...settings, lastEventId: '0' })];
  fs.mkdirSync(rig.real('shared/.rowpress.test.tmp'));
  await redis.set('rowpress:run:test', 1, 'EX', 60);
  const output = { format: 'png', layers: 'merge', quality: 10, path: rig.real('outside/chosen.png') };
  const order = { version: VERSION, run: 'test', folder: rig.real('shared'), fonts: [], template: rig.real('t.psd') };
  const good = { ...order, checksum: 'of another version', row: 2, edits: [], outputs: [output] };
  const bad = [
    'text',
    { ...good, run: '../x' },
    { ...good, edits: [{ kind: 'constructor' }] },
    { ...good, version: '0' },
  ];
  const codes = new Map<string, string>();
  events.on('completed', ({ jobId, returnvalue }) => codes.set(jobId, returnvalue.problem?.code));
  const jobs = await queue.addBulk([...bad, good].map((data) => ({ name: 'row', data })));
  await until(() => jobs.every(({ id = '' }) => codes.has(id)));
  await Promise.all([queue.close(), events.close(), redis.del('rowpress:run:test')]);
  expect(jobs.map(({ id = '' }) => codes.get(id))).toEqual([...bad.map(() => 'worker-version'), 'worker-template']);
  expect([rig.files('outside'), rig.files('shared/.rowpress.test.tmp')]).toEqual([[], []]);
});

test('Ctrl+C takes the rows back, and a killed run is resumed without a trace', async () => {
  for (const { child } of workers) child.kill('SIGSTOP');
  // Stopped workers count as alive for a few seconds only.
  await redis.zadd('rowpress:workers', '+inf', 'idle');
  const interrupted = queued('many.csv', 'shared/broken');
  await until(async () => (await rowKeys()).length === MANY);
  await interrupted.stop('SIGINT');
  const report = await interrupted.report();
  expect([report.status, report.stopped, await rowKeys(), namesIn(rig, 'shared/broken')]).toEqual([
    130,
    'cancelled',
    [],
    [],
  ]);
  await redis.zrem('rowpress:workers', 'idle');
  for (const { child } of workers) child.kill('SIGCONT');

  const killed = queued('many.csv', 'shared/broken', '--workers', '8');
  await until(() => made('shared/broken').length >= 5);
  await killed.stop();
  const resumed = await queued('many.csv', 'shared/broken', '--resume').report();
  expect([resumed.status, statusesOf(resumed).includes('skipped')]).toEqual([0, true]);
  expect([contentsOf(rig, 'shared/broken'), await rowKeys()]).toEqual([whole, []]);
});

test('a run outlasts a restart of Redis, and stops with a message when Redis stays away', async () => {
  const running = queued('many.csv', 'shared/restart');
  await until(() => made('shared/restart').length >= 5);
  await server.stop();
  await startRedis();
  expect([(await running.report()).status, contentsOf(rig, 'shared/restart')]).toEqual([0, whole]);

  rig.sheet(
    [['file name', 'brand'], ...Array.from({ length: 1000 }, (_, index) => [`${index}`, '#ff0000'])],
    'more.csv',
  );
  const stranded = queued('more.csv', 'shared/lost', '--queue-wait', '1', '--workers', '4');
  await until(() => made('shared/lost').length >= 2);
  await server.stop();
  const report = await stranded.report();
  expect([report.status, report.stopped, codesOf(report)]).toEqual([1, 'queue-lost', ['queue-lost']]);
  expect(rig.files('shared/lost')).toHaveLength(statusesOf(report).filter((status) => status === 'done').length);
  expect(await workers.pop()?.stop('SIGINT')).toBe(0);
  await startRedis();
});

test('a template that changed between two jobs is read again', async () => {
  await template(GREEN);
  expect(await queued('one.csv', 'shared/changed').status).toBe(0);
  expect((await look(rig.read('shared/changed/one.png'))).at(25, 5)).toEqual(GREEN);
  expect(workers.map(({ stderr }) => stderr).join()).not.toContain(PASSWORD);
});
