import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { types } from 'node:util';
import { listOf, only, textOf, wrong } from '../descriptors/values';
import { messageOf, Refusal, Violation } from '../refusal';
import type { Session } from '../session';
import { strict } from './strict';

interface Located {
  path: string;
  readOnly: boolean;
}

type Overwrite = { overwrite?: boolean };
type Format = { format?: symbol; append?: boolean };

export interface Entry {
  isEntry: true;
  isFile: boolean;
  isFolder: boolean;
  name: string;
  nativePath: string;
  getMetadata(): Promise<{ name: string; size: number; dateModified: Date; isFile: boolean; isFolder: boolean }>;
  delete(): Promise<number>;
  moveTo(folder: Entry, options?: Overwrite & { newName?: string }): Promise<void>;
  read?(options?: Format): Promise<string | ArrayBuffer>;
  write?(data: unknown, options?: Format): Promise<number>;
  getEntries?(): Promise<Entry[]>;
  getEntry?(name: string): Promise<Entry>;
  createFile?(name: string, options?: Overwrite): Promise<Entry>;
  createFolder?(name: string): Promise<Entry>;
}

const formats = { utf8: Symbol('utf8'), binary: Symbol('binary') };

export function bytesOf(data: unknown): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (types.isArrayBuffer(data)) return new Uint8Array(data);
  throw wrong('an ArrayBuffer', data);
}

const bufferOf = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

/** The disk's own errors, without the real path. */
export function onDisk<Result>(run: () => Result): Result {
  try {
    return run();
  } catch (thrown) {
    if (!(thrown as { syscall?: string }).syscall) throw thrown;
    throw new Refusal(messageOf(thrown).replace(/^\w+: |,.*/gs, ''));
  }
}

/** `uxp.storage`, over real files. */
export class Storage {
  /** What the user will choose in the next pickers: native paths, or null to cancel. */
  readonly answers: (string | null)[] = [];
  private readonly entries = new WeakMap<object, Located>();

  constructor(private readonly session: Session) {}

  locate(entry: unknown): Located {
    const located = this.entries.get(entry as object);
    if (!located) throw new Violation('This needs an entry, not a path or a token');
    return located;
  }

  private tokenFor(located: Located): string {
    const token = randomUUID();
    this.session.tokens.set(token, located);
    return token;
  }

  realPathOfUrl(url: unknown): string {
    if (textOf(url).startsWith('file:')) this.demandFullAccess();
    return this.session.disk.realPathOfUrl(textOf(url));
  }

  demandFullAccess(): void {
    this.session.demand('full access to files', ({ localFileSystem }) => localFileSystem === 'fullAccess');
  }

  module() {
    const { disk } = this.session;
    const checkTypes = (options: unknown): void => {
      const { types: extensions = [] } = only(options, ['types', 'initialDomain', 'initialLocation'], 'the options');
      if (listOf(extensions).some((type) => textOf(type).startsWith('.')))
        throw new Violation('File types have no dot');
    };
    const localFileSystem = {
      getFileForOpening: async (options: { types?: string[] } = {}) => {
        checkTypes(options);
        return this.ask().map((path) => this.existing(path, true))[0] ?? null;
      },
      getFileForSaving: async (name: string, options: { types?: string[] } = {}) => {
        textOf(name);
        checkTypes(options);
        return this.ask().map((path) => this.entry(path, false))[0] ?? null;
      },
      getFolder: async () => this.ask().map((path) => this.existing(path))[0] ?? null,
      getEntryWithUrl: async (url: string) => this.existing(this.realPathOfUrl(url)),
      createEntryWithUrl: async (url: string, options?: Overwrite) => this.createFile(this.realPathOfUrl(url), options),
      createSessionToken: (entry: Entry) => this.tokenFor(this.locate(entry)),
      getDataFolder: async () => this.existing(disk.schemes['plugin-data']),
      getTemporaryFolder: async () => this.existing(disk.schemes['plugin-temp']),
    };
    const storage = {
      localFileSystem: strict('localFileSystem', localFileSystem, this.session),
      formats,
    };
    return strict('storage', storage, this.session);
  }

  private ask(): string[] {
    this.session.demand('access to files', ({ localFileSystem }) => localFileSystem && localFileSystem !== 'plugin');
    const answer = this.answers.shift();
    if (answer === undefined) throw new Violation('A picker opened, and the test had queued no answer');
    return [answer ?? []].flat().map((path) => this.session.disk.realPath(path));
  }

  private existing(path: string, readOnly = false): Entry {
    if (!fs.existsSync(path)) throw new Refusal(`Could not find an entry of '${this.session.disk.nativePath(path)}'`);
    return this.entry(path, fs.statSync(path).isDirectory(), readOnly);
  }

  private createFile(path: string, { overwrite }: Overwrite = {}): Entry {
    this.existing(dirname(path));
    if (fs.existsSync(path) && (!overwrite || fs.statSync(path).isDirectory()))
      throw new Refusal('An entry with this name exists');
    return this.entry(path, false);
  }

  private createFolder(path: string): Entry {
    if (this.session.unsure.createFolderNeedsNewName || !fs.existsSync(path)) onDisk(() => fs.mkdirSync(path));
    return this.existing(path);
  }

  private entry(path: string, isFolder: boolean, readOnly = false): Entry {
    const { disk } = this.session;
    const located = { path, readOnly };
    const writable = (): string => {
      if (readOnly) throw new Violation(`${basename(path)} was opened only for reading`);
      return located.path;
    };
    const child = (folder: string, name: string): string => disk.realPath(`${disk.nativePath(folder)}/${textOf(name)}`);
    const newChild = (name: string): string => {
      if (/[/\\]/.test(name)) throw new Refusal(`${name} is not a valid name`);
      return child(writable(), name);
    };
    const file: Partial<Entry> = {
      read: async ({ format } = {}) => {
        const bytes = onDisk(() => fs.readFileSync(located.path));
        return format === formats.binary ? bufferOf(bytes) : bytes.toString();
      },
      write: async (data, { format, append } = {}) => {
        const bytes = format === formats.binary ? bytesOf(data) : Buffer.from(textOf(data));
        disk.write(writable(), bytes, append);
        return bytes.length;
      },
    };
    const folder: Partial<Entry> = {
      getEntries: async () =>
        onDisk(() => fs.readdirSync(path)).map((name) => this.existing(join(path, name), readOnly)),
      getEntry: async (name) => this.existing(child(path, name), readOnly),
      createFile: async (name, options) => this.createFile(newChild(name), options),
      createFolder: async (name) => this.createFolder(newChild(name)),
    };
    const shape: Entry = {
      isEntry: true,
      isFile: !isFolder,
      isFolder,
      get name() {
        return basename(located.path);
      },
      get nativePath() {
        return disk.nativePath(located.path);
      },
      getMetadata: async () => {
        const { size, mtime } = onDisk(() => fs.statSync(located.path));
        return { name: shape.name, size, dateModified: mtime, isFile: !isFolder, isFolder };
      },
      delete: async () => onDisk(() => (isFolder ? fs.rmdirSync : fs.unlinkSync)(writable())) ?? 0,
      moveTo: async (to, { overwrite, newName = shape.name } = {}) => {
        const next = this.locate(this.createFile(child(this.locate(to).path, newName), { overwrite })).path;
        onDisk(() => fs.renameSync(writable(), next));
        located.path = next;
      },
      ...(isFolder ? folder : file),
    };
    const entry = strict(isFolder ? 'Folder' : 'File', shape, this.session);
    this.entries.set(entry, located);
    return entry;
  }
}
