import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { request } from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { filesIn, write, writeCardFiles } from '../panel/support/card';
import { eventually, scratchFolder } from '../panel/support/stage';
import { BIN, environmentIn, fakeOpener, startUi } from '../panel/support/ui-process';

const folder = scratchFolder();
const opened = fakeOpener(folder);
const job = { template: path.join(folder, 'card.psd'), data: path.join(folder, 'people.csv') };
let server: Awaited<ReturnType<typeof startUi>>;
let url: URL;

beforeAll(async () => {
  await writeCardFiles(folder);
  server = await startUi(folder, []);
  url = new URL(server.address);
});
afterAll(async () => {
  await server.stop();
  fs.rmSync(folder, { recursive: true });
});

/** Always to the server that this file started, whatever the headers say. */
function ask(target: string, headers: Record<string, string> = {}, body?: string) {
  return new Promise<{ status?: number; headers: Record<string, unknown>; body: string }>((resolve, reject) => {
    const method = body === undefined ? 'GET' : 'POST';
    request({ host: url.hostname, port: url.port, path: target, method, headers }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) }),
    )
      .on('error', reject)
      .end(body);
  });
}

const post = (name: string, body: unknown, headers: Record<string, string> = { origin: url.origin }) =>
  ask(`${url.pathname}call/${name}`, headers, JSON.stringify(body));
const call = async (name: string, body: unknown) => JSON.parse((await post(name, body)).body.trim().split('\n').pop()!);

const failing = (...args: string[]) =>
  spawnSync(process.execPath, [BIN, 'ui', '--no-open', ...args], {
    cwd: folder,
    env: environmentIn(folder),
    encoding: 'utf8',
  });

test('prints a loopback address with a token, opens it, and serves the page under a strict policy', async () => {
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  await eventually(() => expect(opened()).toEqual([server.address]));
  const page = await ask(url.pathname);
  expect(page.body).toContain('<script src="panel.js">');
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect((await ask(url.pathname.slice(0, -1))).headers.location).toBe(url.pathname);
});

test('has another token at each launch, opens nothing with --no-open, and ends with status 0', async () => {
  const second = await startUi(folder);
  expect(new URL(second.address).pathname).not.toBe(url.pathname);
  expect(await second.stop()).toBe(0);
  expect(opened()).not.toContain(second.address);
});

test('needs the token on every request', async () => {
  const wrong = `/${'a'.repeat(32)}/`;
  for (const target of ['/', '/panel.js', wrong, `${wrong}panel.js`]) expect((await ask(target)).status).toBe(403);
  expect((await ask(`${wrong}call/launch`, { origin: url.origin }, '{}')).status).toBe(403);
});

test('checks Host and Origin', async () => {
  expect((await ask(url.pathname, { host: `localhost:${url.port}` })).status).toBe(200);
  expect((await ask(url.pathname, { host: `other.test:${url.port}` })).status).toBe(403);
  expect((await post('profiles', {})).status).toBe(200);
  for (const headers of [{}, { origin: 'null' }, { origin: 'http://other.test' }] as Record<string, string>[])
    expect((await post('profiles', {}, headers)).status).toBe(403);
});

test('serves only its page and its listed calls', async () => {
  expect((await ask(`${url.pathname}../node/cli.js`)).status).toBe(404);
  expect((await ask(`${url.pathname}call/launch`)).status).toBe(404);
  for (const name of ['read', 'constructor']) expect((await post(name, {})).status).toBe(404);
});

test('refuses bad requests, and saves only the kinds of file that it means to', async () => {
  expect((await call('setSetting', { key: '../key', value: '' })).problem).toBeDefined();
  expect((await call('sheets', { job: { ...job, quality: 13 } })).problem.code).toBe('option-invalid');
  const before = fs.readFileSync(job.template);
  expect((await call('saveJob', { job, path: job.template })).problem.code).toBe('save-extension');
  expect(fs.readFileSync(job.template)).toEqual(before);
});

test('stops a run whose page has gone', async () => {
  write(folder, { 'many.csv': `brand\n${'red\n'.repeat(5000)}` });
  const leaving = new AbortController();
  const body = JSON.stringify({ job: { ...job, data: path.join(folder, 'many.csv') }, only: {} });
  await fetch(`${url}call/run`, { method: 'POST', body, headers: { origin: url.origin }, signal: leaving.signal });
  leaving.abort();
  // Batches queue, so this one ends after that one.
  expect((await call('check', { job, only: {} })).result.rows).toHaveLength(3);
  expect(filesIn(path.join(folder, 'output')).length).toBeLessThan(5000);
});

test('says why it cannot start', () => {
  expect(failing('--port', url.port)).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot be used') });
  expect(failing('--port', 'x')).toMatchObject({ status: 2, stderr: expect.stringContaining('from 0 to 65535') });
  expect(failing('gone.json')).toMatchObject({ status: 2, stderr: expect.stringContaining('it does not exist') });
});
