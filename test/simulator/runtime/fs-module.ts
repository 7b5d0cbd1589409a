import * as fs from 'node:fs';
import { textOf, wrong } from '../descriptors/values';
import { Refusal } from '../refusal';
import type { Session } from '../session';
import { bufferOf, bytesOf, onDisk, type Storage } from './storage';
import { strict } from './strict';

type Options = { encoding?: string; flag?: string; recursive?: boolean };

const ENCODINGS: Record<string, { decode(bytes: Buffer): string; encode(text: string): Buffer } | undefined> = {
  'utf-8': { decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) },
  'utf-16le': { decode: (bytes) => bytes.toString('utf16le'), encode: (text) => Buffer.from(text, 'utf16le') },
  'utf-16be': {
    decode: (bytes) => bytes.swap16().toString('utf16le'),
    encode: (text) => Buffer.from(text, 'utf16le').swap16(),
  },
};

function encodingOf(name = 'utf-8') {
  const encoding = ENCODINGS[name];
  if (!encoding) throw wrong('utf-8, utf-16le or utf-16be', name);
  return encoding;
}

/** UXP's `fs`, which takes URLs and native paths. */
export function fsModule(session: Session, storage: Storage) {
  const { disk } = session;
  const opened = new Set<number>();
  const real = (path: string): string => {
    if (/^(file|plugin[-a-z]*):/.test(textOf(path))) return storage.realPathOfUrl(path);
    storage.demandFullAccess();
    return disk.realPath(path);
  };
  const own = (descriptor: number): number => {
    if (!opened.has(descriptor)) throw new Refusal('bad file descriptor');
    return descriptor;
  };
  const now =
    <Values extends unknown[], Result>(run: (...values: Values) => Result) =>
    (...values: Values) =>
      onDisk(() => run(...values));
  const later =
    <Values extends unknown[], Result>(run: (...values: Values) => Result) =>
    async (...values: Values) =>
      now(run)(...values);

  const readFile = (path: string, { encoding }: Options = {}): string | ArrayBuffer => {
    const bytes = fs.readFileSync(real(path));
    return encoding ? encodingOf(encoding).decode(bytes) : bufferOf(bytes);
  };
  const writeFile = (path: string, data: unknown, { encoding, flag = 'w' }: Options = {}): number => {
    const bytes = typeof data === 'string' ? encodingOf(encoding).encode(data) : bytesOf(data);
    disk.write(real(path), bytes, flag.startsWith('a'));
    return bytes.length;
  };
  const lstat = (path: string): fs.Stats => fs.lstatSync(real(path));
  const readdir = (path: string): string[] => fs.readdirSync(real(path));

  const module = {
    readFile: later(readFile),
    readFileSync: now(readFile),
    writeFile: later(writeFile),
    writeFileSync: now(writeFile),
    lstat: later(lstat),
    lstatSync: now(lstat),
    readdir: later(readdir),
    readdirSync: now(readdir),
    open: later((path: string, flag: string = 'r') => {
      const descriptor = fs.openSync(real(path), flag);
      opened.add(descriptor);
      return descriptor;
    }),
    close: later((descriptor: number) => {
      fs.closeSync(own(descriptor));
      opened.delete(descriptor);
      return 0;
    }),
    read: later((descriptor: number, buffer: ArrayBuffer, offset: number, length: number, position: number) => ({
      bytesRead: fs.readSync(own(descriptor), bytesOf(buffer), offset, length, position),
      buffer,
    })),
    write: later((descriptor: number, buffer: ArrayBuffer, offset: number, length: number, position: number) => {
      disk.takeRoom();
      return {
        bytesWritten: fs.writeSync(own(descriptor), bytesOf(buffer), offset, length, position < 0 ? null : position),
        buffer,
      };
    }),
    rename: later((from: string, to: string) => fs.renameSync(real(from), real(to)) ?? 0),
    copyFile: later((from: string, to: string) => disk.write(real(to), fs.readFileSync(real(from))) ?? 0),
    unlink: later((path: string) => fs.unlinkSync(real(path)) ?? 0),
    mkdir: later((path: string, { recursive }: Options = {}) => {
      fs.mkdirSync(real(path), { recursive: Boolean(recursive) });
      return 0;
    }),
    rmdir: later((path: string) => fs.rmdirSync(real(path)) ?? 0),
  };
  return strict('fs', module, session);
}
