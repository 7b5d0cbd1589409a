import direct, { type Stats } from 'node:fs';
import fs from 'node:fs/promises';
import os from 'node:os';
import { crc32 } from 'node:zlib';
import { partsOf } from '../core/binary/bytes';
import type { FileParts, Files, FileStat, FolderEntry, Host } from '../core/host';
import { downloader } from '../core/net/download';
import { join, normalise } from '../core/files/paths';
import { profileFoldersOf } from '../core/plan/profiles';
import { VERSION } from '../core/version';
import { QuickDisk } from './quick-disk';
import { userFolder } from './user-folders';

const disk = new QuickDisk();

const statsOf = (path: string): Promise<Stats | undefined> =>
  disk
    .call(
      () => direct.statSync(path, { throwIfNoEntry: false }),
      () => fs.stat(path),
    )
    .catch(() => undefined);

const write = (path: string, data: Uint8Array | string, flag: 'w' | 'a'): Promise<void> =>
  disk.call(
    () => direct.writeFileSync(path, data, { flag }),
    () => fs.writeFile(path, data, { flag }),
    data.length,
  );

async function read(path: string): Promise<Uint8Array> {
  const stats = await statsOf(path);
  // A pipe has no size, and may never end.
  return disk.call<Uint8Array>(
    () => direct.readFileSync(path),
    () => fs.readFile(path),
    stats?.isFile() ? stats.size : Infinity,
  );
}

/** Gives how many bytes it has read. */
function readInto(bytes: Uint8Array, path: string, start: number): Promise<number> {
  const directly = (): number => {
    const file = direct.openSync(path, 'r');
    try {
      return direct.readSync(file, bytes, 0, bytes.length, start);
    } finally {
      direct.closeSync(file);
    }
  };
  const handedOver = async (): Promise<number> => {
    const file = await fs.open(path);
    try {
      return (await file.read(bytes, 0, bytes.length, start)).bytesRead;
    } finally {
      await file.close();
    }
  };
  return disk.call(directly, handedOver, bytes.length);
}

async function kindOf(path: string): Promise<FolderEntry['kind'] | undefined> {
  const stats = await statsOf(path);
  return stats && (stats.isDirectory() ? 'folder' : 'file');
}

async function stat(path: string): Promise<FileStat | undefined> {
  const stats = await statsOf(path);
  return stats?.isFile() ? { size: stats.size, modified: stats.mtimeMs, changed: stats.ctimeMs } : undefined;
}

async function list(folder: string): Promise<FolderEntry[]> {
  const entries = await fs.readdir(folder, { withFileTypes: true });
  return Promise.all(
    entries.map(async (entry): Promise<FolderEntry> => {
      const isFolder = entry.isSymbolicLink()
        ? (await kindOf(join(folder, entry.name))) === 'folder'
        : entry.isDirectory();
      return { name: entry.name, kind: isFolder ? 'folder' : 'file' };
    }),
  );
}

/** Level by level: Node's recursive `mkdir` never returns on some file systems that refuse new folders. */
async function makeFolder(path: string): Promise<void> {
  if ((await kindOf(path)) === 'folder') return;
  const parent = join(path, '..');
  if (parent !== normalise(path)) await makeFolder(parent);
  await fs.mkdir(path).catch(async (thrown: unknown) => {
    if ((await kindOf(path)) !== 'folder') throw thrown;
  });
}

async function parts(path: string): Promise<FileParts> {
  const stats = (await statsOf(path)) ?? (await fs.stat(path));
  if (stats.isDirectory()) throw new Error('EISDIR');
  // A pipe has no size, and can be read only once.
  if (!stats.isFile()) return partsOf(await fs.readFile(path));
  const readPart: FileParts['read'] = async (start, length, spare) => {
    const count = Math.max(0, Math.min(length, stats.size - start));
    const bytes = spare?.subarray(0, count) ?? new Uint8Array(count);
    return bytes.length ? bytes.subarray(0, await readInto(bytes, path, start)) : bytes;
  };
  return { size: stats.size, read: readPart };
}

const files: Files = {
  read,
  write: (path, data) => write(path, data, 'w'),
  append: (path, data) => write(path, data, 'a'),
  parts,
  kindOf,
  stat,
  crc32,
  list,
  makeFolder,
  rename: (from, to) =>
    disk.call(
      () => direct.renameSync(from, to),
      () => fs.rename(from, to),
    ),
  remove: (path) => fs.rm(path, { force: true }),
  removeFolder: (path) => fs.rmdir(path).catch(() => undefined),
  realPath: (path) => fs.realpath(path).then(normalise, () => path),
};

function profileFolders(home: string, env: NodeJS.ProcessEnv): string[] {
  if (process.platform === 'win32') return profileFoldersOf.windows(env.SystemRoot ?? 'C:/Windows');
  if (process.platform === 'darwin') return profileFoldersOf.macos(home);
  const own = env.XDG_DATA_HOME || join(home, '.local/share');
  const shared = (env.XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':').filter(Boolean);
  return [join(own, 'icc'), join(home, '.color/icc'), ...[own, ...shared].map((root) => join(root, 'color/icc'))];
}

export function nodeHost(env: NodeJS.ProcessEnv = process.env): Host {
  const home = normalise(os.homedir());
  return {
    files,
    home,
    download: downloader((url, signal) => fetch(url, { signal, headers: { 'user-agent': `rowpress/${VERSION}` } })),
    temporaryFolder: () => Promise.resolve(normalise(os.tmpdir())),
    profileFolders: () => Promise.resolve(profileFolders(home, env)),
    localesFolder: () => Promise.resolve(join(userFolder('config', env), 'locales')),
    journalFolder: () => Promise.resolve(join(userFolder('state', env), 'journals')),
  };
}
