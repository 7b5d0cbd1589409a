import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';

export const ROOT = path.join(__dirname, '../../..');
export const BIN = path.join(ROOT, 'bin/rowpress.js');

/** Keeps a command's settings, locales and language inside the test's own folder. */
export const environmentIn = (folder: string) => ({
  ...process.env,
  XDG_CONFIG_HOME: path.join(folder, 'config'),
  LC_ALL: 'en_US.UTF-8',
  // Only the stand-in for the system's opener can be found.
  PATH: path.join(folder, 'bin'),
});

/** Starts the built `rowpress ui` in `folder`, and waits for its address. */
export async function startUi(folder: string, args = ['--no-open']) {
  const child = spawn(process.execPath, [BIN, 'ui', ...args], { cwd: folder, env: environmentIn(folder) });
  const exited = once(child, 'close').then(([status]) => status as number);
  let said = '';
  child.stderr.on('data', (chunk) => (said += chunk));
  const address = await Promise.race([
    once(child.stdout, 'data').then(([chunk]) => String(chunk).trim()),
    exited.then((status) => Promise.reject(new Error(`exit ${status}: ${said}`))),
  ]);
  return { address, stop: () => (child.kill('SIGTERM'), exited) };
}

/** Puts a stand-in for the system's opener on the command's PATH. Gives a reader of what it was asked to open. */
export function fakeOpener(folder: string) {
  const record = path.join(folder, 'bin/opened');
  fs.mkdirSync(path.dirname(record));
  fs.writeFileSync(record, '');
  for (const name of ['xdg-open', 'open'])
    fs.writeFileSync(path.join(folder, 'bin', name), `#!/bin/sh\necho "$1" >> "${record}"\n`, { mode: 0o755 });
  return () => fs.readFileSync(record, 'utf8').split('\n').filter(Boolean);
}
