import { execFile, spawn } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { check, run } from '../../src/cli/api';
import { namedFiles } from '../../src/cli/named-files';
import { GREY, look, png, RED } from '../support/pictures';
import { box, pixelLayer, pointText, psdBytes, shapeLayer } from '../support/psd';
import { EmbeddedRig, FONTS, ROOT } from '../support/rig';

const BIN = path.join(ROOT, 'bin/rowpress.js');
const JOB = ['--template', 't.psd', '--data', 'data.csv', '--fonts', FONTS];
let rig: EmbeddedRig;
const options = () => ({ cwd: rig.folder, env: { ...process.env, LC_ALL: 'C', XDG_CONFIG_HOME: rig.real('config') } });

function rowpress(...args: string[]) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((done) => {
    execFile(process.execPath, [BIN, ...args], options(), (error, stdout, stderr) =>
      done({ status: Number(error?.code ?? 0), stdout, stderr }),
    );
  });
}

beforeEach(async () => {
  rig = new EmbeddedRig();
  const layers = [
    pixelLayer('photo', box(0, 0, 20, 20), GREY),
    shapeLayer('brand', box(20, 0, 20, 20), GREY),
    pointText('title', '=Old', { x: 5, y: 45 }),
  ];
  await rig.template(100, 50, layers);
  rig.write('red.png', await png(20, 20, RED));
  rig.sheet([
    ['title', 'photo', 'titel'],
    ['One', 'red', ''],
    ['', '', ''],
    ['Two', 'gone.png', ''],
  ]);
});
afterEach(() => rig.dispose());

test('run prints one JSON object, says the rest on standard error, and exits 1 when a row fails', async () => {
  const { status, stdout, stderr } = await rowpress('run', ...JOB, '--json', '--format', 'PNG,jpeg');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    rows: [
      {
        row: 2,
        status: 'done',
        files: ['output/One.png', 'output/One.jpg'].map(rig.real),
        cells: { title: 'One', photo: 'red', titel: '' },
      },
      { row: 4, status: 'failed', files: [] },
    ],
    problems: [
      { severity: 'notice', code: 'column-unmatched' },
      { severity: 'error', code: 'image-missing', row: 4, column: 'photo', layer: 'photo' },
    ],
  });
  expect(stderr).toMatch(
    /^error: data.csv, row 4, column “photo”, layer “photo”: .*\nnotice: .*\nRows done: 1 of 2. Failed: 1.\nFiles: .*\nLog: /,
  );
});

test('flags override a job file, whose paths are its own folder’s', async () => {
  rig.write(
    'jobs/job.json',
    JSON.stringify({
      version: 1,
      template: '../t.psd',
      data: '../data.csv',
      fonts: [FONTS],
      out: 'made',
      formats: ['bmp'],
    }),
  );
  expect((await rowpress('run', 'jobs/job.json', '--rows', '2', '--format', 'tif', '--flatten')).status).toBe(0);
  expect(rig.files('jobs/made')).toEqual(['One.tif']);
});

test('files without a flag are told apart by their kind, and only a first JSON file is a job', () => {
  const link = 'https://example.org/sheet';
  expect(namedFiles(['a.XLSX', 'b.PSB'], {})).toEqual({ template: 'b.PSB', data: 'a.XLSX' });
  expect(namedFiles(['a.json', link], {})).toEqual({ job: 'a.json', data: link });
  expect(namedFiles(['b.psd', 'a.json'], {})).toEqual({ template: 'b.psd', data: 'a.json' });
  expect(namedFiles(['a.json'], { template: 'b.psd' }, false)).toEqual({ template: 'b.psd', data: 'a.json' });
});

test('check reports the same and writes nothing', async () => {
  const before = rig.files('.');
  const { status, stdout } = await rowpress('check', ...JOB, '--json');
  expect([status, JSON.parse(stdout).rows.map((row: { status: string }) => row.status), rig.files('.')]).toEqual([
    1,
    ['planned', 'failed'],
    before,
  ]);
});

test.each([
  ['no job', ['run'], 'Give a job file'],
  ['an unknown flag', ['run', '--tempate', 'x'], "unknown option '--tempate'"],
  ['a bad value', ['run', ...JOB, '--fit-floor', '900'], '“--fit-floor” is 900, but must be a whole number from 1'],
  ['two templates', ['run', ...JOB, 'u.psd'], '“t.psd” and “u.psd” exclude each other'],
  ['values without commas', ['run', ...JOB, '--format', 'png', 'jpg'], '“jpg” is no template, sheet or job'],
  ['a file as the output folder', ['run', ...JOB, '--out', 'all.pdf'], '--out takes a folder'],
  ['a template as the sheet', ['run', ...JOB, '--data', 't.psd'], 'a template, and not a sheet'],
  ['flatten with merge', ['run', ...JOB, '--flatten', '--merge'], 'exclude each other'],
  ['a missing template', ['run', ...JOB, '--template', 'gone.psd'], 'gone.psd'],
  ['a corrupt template', ['inspect', 'red.png'], 'not a Photoshop file'],
  ['rows without data', ['run', ...JOB, '--rows', '90'], 'rows 2 to 4'],
  ['an unknown profile', ['run', ...JOB, '--profile', 'Nope'], '“Nope”'],
  ['rendering over the template', ['render', 't.psd', '--out', './t.psd'], 'the template itself'],
  ['a starter sheet as a workbook', ['init', 't.psd', '--out', 't.xlsx'], 'ends in one of csv'],
])('%s is one line and exit status 2', async (_name, args, words) => {
  const { status, stderr } = await rowpress(...args);
  expect([status, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(words)]]);
  expect(stderr).toMatch(/^error: /);
});

test('init writes a sheet that runs, holds no formula, and replaces nothing unasked', async () => {
  const { status, stderr } = await rowpress('init', 't.psd');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Then run: rowpress run t.psd t.csv\n$/)]);
  expect(rig.read('t.csv').toString()).toBe('\ufefffile name,title,brand,photo\r\nexample," =Old",#808080,\r\n');
  expect((await rowpress('init', 't.psd')).status).toBe(2);
  expect(await rowpress('run', 't.psd', 't.csv', '--fonts', FONTS)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Rows done: 1 of 1/),
  });
});

test('a starter sheet leaves out shapes whose namesakes have other colours', async () => {
  const shapes = [
    ['dot', RED],
    ['dot', GREY],
    ['band', RED],
    ['band', RED],
    ['Shape 1', RED],
  ] as const;
  await rig.template(
    9,
    9,
    shapes.map(([name, colour]) => shapeLayer(name, box(0, 0, 5, 5), colour)),
  );
  await rowpress('init', 't.psd');
  expect(rig.read('t.csv').toString()).toBe('\ufefffile name,band\r\nexample,#FF0000\r\n');
});

test('inspect lists layers and fonts, and names what it cannot draw', async () => {
  rig.write(
    't.psd',
    psdBytes(50, 50, [
      pointText('title', 'A', { x: 0, y: 30 }),
      { name: 'tone', adjustment: { type: 'vibrance', vibrance: 50 } },
    ]),
  );
  const { stdout, stderr } = await rowpress('inspect', 't.psd', '--fonts', FONTS);
  expect(stdout).toMatch(/title +text, Poppins-Regular, “A”[\s\S]*Poppins-Regular: found/);
  expect(stderr).toMatch(/^warning: layer “tone”: .*Vibrance/);
});

test('render draws the template, also text that was saved without pixels', async () => {
  rig.write('t.psd', psdBytes(50, 50, [pointText('title', 'H', { x: 0, y: 30 })]));
  expect(await rowpress('render', 't.psd', '--out', 'a/t.png', '--fonts', FONTS)).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect((await look(rig.read('a/t.png'))).ink().bottom).toBe(30);
});

test('a user’s locale file is picked up', async () => {
  rig.write(
    'config/rowpress/locales/eo.json',
    JSON.stringify({ 'Rows ready: {ready} of {total}.': 'Pretaj: {ready} el {total}.' }),
  );
  expect((await rowpress('check', ...JOB, '--lang', 'eo')).stderr).toContain('Pretaj: 1 el 2.');
});

test('sheets and images are downloaded, through a redirect and after a busy answer', async () => {
  let asked = 0;
  const server = http.createServer(({ url, headers }, response) => {
    if (url === '/data.csv') response.end(`photo\nhttp://${headers.host}/moved\nhttp://${headers.host}/gone\n`);
    else if (url === '/moved') response.writeHead(302, { location: '/busy' }).end();
    else if (url === '/busy') response.writeHead(asked++ ? 200 : 503).end(rig.read('red.png'));
    else response.writeHead(404).end();
  });
  await new Promise<void>((ready) => server.listen(0, '127.0.0.1', ready));
  const { stderr } = await rowpress(
    'run',
    ...JOB,
    '--data',
    `http://127.0.0.1:${(server.address() as AddressInfo).port}/data.csv`,
  );
  server.close();
  expect(stderr).toMatch(/row 3.*HTTP 404/);
  expect((await look(rig.read('output/moved.png'))).at(5, 5)).toEqual(RED);
});

test('Ctrl+C ends a run in good order', async () => {
  rig.sheet([['title'], ...Array.from({ length: 20_000 }, (_, index) => [`${index}`])]);
  const child = spawn(process.execPath, [BIN, 'run', ...JOB], options());
  const ended = new Promise((done) => child.on('exit', done));
  while (!fs.existsSync(rig.real('output/0.png'))) await new Promise((again) => setTimeout(again, 20));
  child.kill('SIGINT');
  expect(await ended).toBe(130);
  expect(rig.files('output').filter((name) => !name.endsWith('.png'))).toEqual([]);
});

test('the API runs the same job, and reports bad input without rejecting', async () => {
  const job = { template: rig.real('t.psd'), data: rig.real('data.csv'), fonts: [FONTS], rows: '2' };
  const seen: number[] = [];
  expect((await run(job, { onProgress: ({ finished }) => seen.push(finished) })).rows).toMatchObject([
    { status: 'done' },
  ]);
  expect(seen).toEqual([0, 1]);
  expect(await check({ ...job, quality: 99 })).toMatchObject({
    stopped: 'not-started',
    problems: [{ code: 'option-invalid' }],
  });
  expect(await run(job, { signal: AbortSignal.abort() })).toMatchObject({
    stopped: 'cancelled',
    rows: [{ status: 'planned' }],
  });
});
