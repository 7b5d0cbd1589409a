import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix, relative } from 'node:path';
import { Refusal, Violation } from './refusal';
import type { Switches } from './unsure';

export type Platform = 'darwin' | 'win32';

const MAC_ROOTS = /^\/(Users|Library|System|Applications|Volumes)(\/|$)/;

const PLACES = {
  darwin: {
    home: '/Users/tester',
    profiles: [
      '/Library/ColorSync/Profiles',
      '/System/Library/ColorSync/Profiles',
      '/Users/tester/Library/ColorSync/Profiles',
      '/Library/Application Support/Adobe/Color/Profiles',
    ],
  },
  win32: {
    home: 'C:\\Users\\tester',
    profiles: [
      'C:\\Windows\\System32\\spool\\drivers\\color',
      'C:\\Program Files (x86)\\Common Files\\Adobe\\Color\\Profiles',
    ],
  },
};

/** Both platforms' disks usually ignore case. */
function ignoringCase(path: string): string {
  if (existsSync(path)) return path;
  const [folder, name] = [ignoringCase(dirname(path)), basename(path)];
  const names = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : [];
  return join(folder, names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
}

/** Maps the paths that a plugin sees to real ones. The scratch folder is drive C:, or holds macOS's top folders. */
export class Disk {
  readonly home: string;
  /** Real paths, as are the schemes' folders. */
  readonly profileFolders: string[];
  readonly schemes: Record<'plugin-data' | 'plugin-temp', string>;
  /** How many more files can be written. */
  room = Infinity;

  constructor(
    readonly platform: Platform,
    readonly scratch: string,
    private readonly unsure: Switches,
  ) {
    this.home = PLACES[platform].home;
    this.profileFolders = PLACES[platform].profiles.map((folder) => this.realPath(folder));
    const own = (name: string): string => join(this.realPath(this.home), 'UXP', name);
    this.schemes = { 'plugin-data': own('Data'), 'plugin-temp': own('Temp') };
    for (const folder of [this.profileFolders[0], ...Object.values(this.schemes)])
      mkdirSync(folder, { recursive: true });
  }

  realPath(nativePath: string): string {
    if (this.platform === 'darwin') {
      if (!nativePath.startsWith('/')) throw new Refusal(`${nativePath} is not a full path`);
      const path = posix.normalize(nativePath);
      return ignoringCase(MAC_ROOTS.test(path) ? join(this.scratch, path) : path).replace(/(.)\/$/, '$1');
    }
    const onDrive = /^c:([\\/].*)?$/is.exec(nativePath);
    if (!onDrive) throw new Refusal(`Could not find the drive of ${nativePath}`);
    const path = posix.normalize((onDrive[1] ?? '/').replaceAll('\\', '/'));
    if (/[<>:"|?*]/.test(path)) throw new Refusal(`${nativePath} is not a valid name`);
    return ignoringCase(join(this.scratch, path)).replace(/\/$/, '');
  }

  nativePath(realPath: string): string {
    const inside = `/${relative(this.scratch, realPath)}`;
    if (this.platform === 'darwin') return MAC_ROOTS.test(inside) ? inside : realPath;
    return `C:${inside.replaceAll('/', '\\')}`;
  }

  realPathOfUrl(url: string): string {
    const [, scheme, whole] = /^(file|plugin-data|plugin-temp):\/+(.*)$/s.exec(url) ?? [];
    if (!scheme) throw new Violation(`There is no evidence for a URL like ${url}`);
    const path = this.decoded(this.unsure.hashEndsUrl ? whole.split('#')[0] : whole);
    if (scheme !== 'file')
      return join(this.schemes[scheme as 'plugin-data'], posix.normalize(`/${path}`)).replace(/\/$/, '');
    return this.realPath(this.platform === 'win32' ? path : `/${path}`);
  }

  /** Every write of a file's bytes goes through here. */
  write(realPath: string, data: Uint8Array, append = false): void {
    if (this.room <= 0) throw new Refusal('Could not save because the disk is full.', -34);
    this.room--;
    try {
      writeFileSync(realPath, data, { flag: append ? 'a' : 'w' });
    } catch {
      throw new Refusal(`Could not save “${basename(realPath)}” because write access was not granted.`, -61);
    }
  }

  private decoded(path: string): string {
    if (!this.unsure.urlsAreEncoded) return path;
    if (/[^!-~]|%(?![\da-f]{2})/i.test(path)) throw new Refusal(`Could not find an entry of '${path}'`);
    return decodeURIComponent(path);
  }
}
