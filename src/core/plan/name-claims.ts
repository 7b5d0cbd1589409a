import { remembered } from '../basics/collections';
import type { Files } from '../host';
import { fold } from '../basics/matching';
import { folderOf, join, nameOf } from '../files/paths';
import type { FolderIndex } from '../files/folder-index';

export interface WantedFile {
  /** The path without its extension. */
  stem: string;
  extension: string;
  /** The stem is a folder, and this is the name in it. */
  inside?: string;
  /** Only the bundles need it. It is removed after them, and its name is already the run's own. */
  working?: true;
}

const suffixFor = (copy: number): string => (copy === 0 ? '' : copy === 1 ? ' copy' : ` copy ${copy}`);

export function wantedPath({ stem, extension, inside, working }: WantedFile, copy = 0): string {
  return `${stem}${working ? '' : suffixFor(copy)}${inside === undefined ? '' : `/${inside}`}.${extension}`;
}

/** Hands out output paths, so that no file of a run replaces another, an input, or unasked an older file. */
export class NameClaims {
  private readonly reserved = new Map<WantedFile[], string[]>();
  private readonly taken = new Set<string>();
  private readonly nextCopy = new Map<string, number>();
  private readonly realFolders = new Map<string, Promise<string>>();

  constructor(
    private readonly files: Files,
    private readonly index: FolderIndex,
    private readonly replace: boolean,
    /** Says which files an earlier run of the job made, so that this one may replace them unasked. */
    private readonly mayReplace?: (path: string) => Promise<boolean>,
  ) {}

  /** Keeps inputs from being replaced, under the name given and under the one that a link leads to. */
  async protect(inputs: Iterable<string>): Promise<void> {
    if (!this.replace && !this.mayReplace) return;
    for (const input of inputs) {
      this.taken.add(await this.keyOf(input));
      this.taken.add(await this.keyOf(await this.files.realPath(input)));
    }
  }

  /** Sets aside the paths that a row had in an earlier run, for its `claim`, unless one of them is taken. */
  async reserve(wanted: WantedFile[], paths: string[]): Promise<boolean> {
    const keys = await Promise.all(paths.filter((_, index) => !wanted[index].working).map((path) => this.keyOf(path)));
    if (keys.some((key) => this.taken.has(key))) return false;
    keys.forEach((key) => this.taken.add(key));
    this.reserved.set(wanted, paths);
    return true;
  }

  /** Paths for one row's files. They get the same ` copy` number, so that they still belong together. */
  async claim(wanted: WantedFile[]): Promise<string[]> {
    const reserved = this.reserved.get(wanted);
    if (reserved && this.reserved.delete(wanted)) return reserved;
    const lasting = wanted.filter(({ working }) => !working);
    const family = fold(lasting.map((file) => wantedPath(file)).join('\n'));
    for (let copy = this.nextCopy.get(family) ?? 0; ; copy++) {
      const paths = lasting.map((file) => wantedPath(file, copy));
      const keys = await Promise.all(paths.map((path) => this.keyOf(path)));
      const blocked = await Promise.all(paths.map((path) => this.isInTheWay(path)));
      if (blocked.includes(true) || keys.some((key) => this.taken.has(key))) continue;
      keys.forEach((key) => this.taken.add(key));
      if (copy) this.nextCopy.set(family, copy + 1);
      return wanted.map((file) => wantedPath(file, copy));
    }
  }

  /** `paths`, or new ones where another program has taken one of them since it was claimed. */
  async confirm(paths: string[], wanted: WantedFile[]): Promise<string[]> {
    if (this.replace) return paths;
    const isTaken = async (path: string): Promise<boolean> =>
      (await this.files.kindOf(path)) !== undefined && !(await this.mayReplace?.(path));
    const taken = await Promise.all(paths.filter((_, index) => !wanted[index].working).map(isTaken));
    return taken.includes(true) ? this.confirm(await this.claim(wanted), wanted) : paths;
  }

  private async isInTheWay(path: string): Promise<boolean> {
    const existing = (await this.index.list(folderOf(path))).byName.get(fold(nameOf(path))) ?? [];
    if (existing.some(({ kind }) => kind === 'folder')) return true;
    return existing.length > 0 && !this.replace && !(await this.mayReplace?.(path));
  }

  /** The same for two paths that are one file on any file system, whatever this one makes of letter case. */
  private async keyOf(path: string): Promise<string> {
    const folder = folderOf(path);
    return fold(join(await remembered(this.realFolders, folder, () => this.files.realPath(folder)), nameOf(path)));
  }
}
