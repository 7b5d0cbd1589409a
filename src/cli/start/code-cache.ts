import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

/** How one part of the bundle asks for another. */
const CHUNK = /^\.\/\d+\.js$/;
const STAMP_BYTES = 4;

type Wrapper = (exports: object, require: (name: string) => unknown, folder: string) => void;

/** Joined as bytes, since joining strings of this size would copy them twice more. */
function wrappedSourceOf(file: string): Buffer {
  const [head, tail, handle] = ['(function (exports, require, __dirname) {', '\n})', fs.openSync(file, 'r')];
  try {
    const { size } = fs.fstatSync(handle);
    const source = Buffer.allocUnsafe(head.length + size + tail.length);
    const end = source.write(head) + fs.readSync(handle, source, head.length, size, 0);
    return source.subarray(0, end + source.write(tail, end));
  } finally {
    fs.closeSync(handle);
  }
}

/** V8 tells scripts apart only by their length, and crashes on damaged data. */
function stampOf(sourceSum: number, code: Uint8Array): Buffer {
  const stamp = Buffer.alloc(STAMP_BYTES);
  stamp.writeUInt32BE(crc32(code, sourceSum));
  return stamp;
}

/** Runs the bundle's scripts with the code that V8 compiled for them last time. Node 20 has no such cache. */
export class CodeCache {
  private readonly loaded: { file: string; sum: number; script: Script; isCached: boolean }[] = [];

  /** Without a folder, nothing is kept. */
  constructor(private readonly folder?: string) {}

  /** Gives the script's exports. It cannot use `import()`. */
  load(file: string): object {
    const source = wrappedSourceOf(file);
    const sum = crc32(source);
    const cachedData = this.read(file, sum);
    const script = new Script(source.toString(isAscii(source) ? 'latin1' : 'utf8'), { filename: file, cachedData });
    this.loaded.push({ file, sum, script, isCached: Boolean(cachedData) && !script.cachedDataRejected });
    const [exports, folder, usual] = [{}, dirname(file), createRequire(file)];
    const asked = (name: string): unknown => (CHUNK.test(name) ? this.load(join(folder, name)) : usual(name));
    (script.runInThisContext() as Wrapper)(exports, asked, folder);
    return exports;
  }

  /** When one script is new, the others have run new functions too. */
  save(): void {
    const { folder, loaded } = this;
    if (!folder || loaded.every(({ isCached }) => isCached)) return;
    const staged = join(folder, `${process.pid}.tmp`);
    try {
      makeFolder(folder);
      for (const { file, sum, script } of loaded) {
        const code = script.createCachedData();
        fs.writeFileSync(staged, Buffer.concat([stampOf(sum, code), code]), { mode: 0o600 });
        fs.renameSync(staged, join(folder, `${basename(file)}.v8`));
      }
    } catch {
      // Without it the next start is only slower.
      fs.unlink(staged, () => undefined);
    }
  }

  private read(file: string, sum: number): Buffer | undefined {
    if (!this.folder) return undefined;
    const path = join(this.folder, `${basename(file)}.v8`);
    try {
      // Under sudo the folder may be another user's, whose code must not run.
      if (process.geteuid && fs.statSync(path).uid !== process.geteuid()) return undefined;
      const stored = fs.readFileSync(path);
      const code = stored.subarray(STAMP_BYTES);
      return stampOf(sum, code).equals(stored.subarray(0, STAMP_BYTES)) ? code : undefined;
    } catch {
      return undefined;
    }
  }
}

/** Level by level: Node's recursive `mkdir` never returns on some file systems that refuse new folders. */
function makeFolder(path: string): void {
  if (fs.existsSync(path) || dirname(path) === path) return;
  makeFolder(dirname(path));
  fs.mkdirSync(path);
}
