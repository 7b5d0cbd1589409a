import { remembered } from '../collections';
import type { Files } from '../host';
import { fold } from '../matching';
import { folderOf, join, nameOf } from '../paths';
import type { FolderIndex } from './folder-index';

export interface WantedFile {
  /** The path without its extension. */
  stem: string;
  extension: string;
}

const suffixFor = (copy: number): string => (copy === 0 ? '' : copy === 1 ? ' copy' : ` copy ${copy}`);

/** Hands out output paths, so that no file of a run replaces another, an input, or unasked an older file. */
export class NameClaims {
  private readonly taken = new Set<string>();
  private readonly nextCopy = new Map<string, number>();
  private readonly realFolders = new Map<string, Promise<string>>();

  constructor(
    private readonly files: Files,
    private readonly index: FolderIndex,
    private readonly replace: boolean,
  ) {}

  /** Keeps inputs from being replaced, under the name given and under the one that a link leads to. */
  async protect(inputs: Iterable<string>): Promise<void> {
    if (!this.replace) return;
    for (const input of inputs) {
      this.taken.add(await this.keyOf(input));
      this.taken.add(await this.keyOf(await this.files.realPath(input)));
    }
  }

  /** Paths for one row's files. They get the same ` copy` number, so that they still belong together. */
  async claim(wanted: WantedFile[]): Promise<string[]> {
    const family = fold(wanted.map(({ stem, extension }) => `${stem}.${extension}`).join('\n'));
    for (let copy = this.nextCopy.get(family) ?? 0; ; copy++) {
      const paths = wanted.map(({ stem, extension }) => `${stem}${suffixFor(copy)}.${extension}`);
      const keys = await Promise.all(paths.map((path) => this.keyOf(path)));
      const blocked = await Promise.all(paths.map((path) => this.isInTheWay(path)));
      if (blocked.includes(true) || keys.some((key) => this.taken.has(key))) continue;
      keys.forEach((key) => this.taken.add(key));
      this.nextCopy.set(family, copy + 1);
      return paths;
    }
  }

  /** `paths`, or new ones where another program has taken one of them since it was claimed. */
  async confirm(paths: string[], wanted: WantedFile[]): Promise<string[]> {
    if (this.replace) return paths;
    const kinds = await Promise.all(paths.map((path) => this.files.kindOf(path)));
    return kinds.some(Boolean) ? this.confirm(await this.claim(wanted), wanted) : paths;
  }

  private async isInTheWay(path: string): Promise<boolean> {
    const existing = (await this.index.list(folderOf(path))).byName.get(fold(nameOf(path))) ?? [];
    return existing.some(({ kind }) => kind === 'folder' || !this.replace);
  }

  /** The same for two paths that are one file on any file system, whatever this one makes of letter case. */
  private async keyOf(path: string): Promise<string> {
    const folder = folderOf(path);
    return fold(join(await remembered(this.realFolders, folder, () => this.files.realPath(folder)), nameOf(path)));
  }
}
