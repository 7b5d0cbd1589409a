import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, posix, win32 } from 'node:path';

type Environment = Record<string, string | undefined>;

/** Where a system keeps fonts, the user's own first. */
export function systemFontFolders(platform: string, home: string, env: Environment): string[] {
  if (platform === 'darwin') {
    return [
      `${home}/Library/Fonts`,
      `${home}/Library/Application Support/Adobe/CoreSync/plugins/livetype`,
      `${home}/Library/Application Support/Adobe/Fonts`,
      '/Library/Fonts',
      '/Library/Application Support/Adobe/Fonts',
      '/System/Library/Fonts',
      // Fonts that macOS downloads on demand.
      ...[6, 7, 8].map((version) => `/System/Library/AssetsV2/com_apple_MobileAsset_Font${version}`),
    ];
  }
  if (platform === 'win32') {
    return [
      win32.join(env.LOCALAPPDATA ?? win32.join(home, 'AppData/Local'), 'Microsoft/Windows/Fonts'),
      win32.join(env.APPDATA ?? win32.join(home, 'AppData/Roaming'), 'Adobe/CoreSync/plugins/livetype'),
      win32.join(env.WINDIR ?? 'C:/Windows', 'Fonts'),
      win32.join(env.CommonProgramFiles ?? 'C:/Program Files/Common Files', 'Adobe/Fonts'),
    ];
  }
  const shared = (env.XDG_DATA_DIRS ?? '').split(':').filter(Boolean);
  const data = new Set([env.XDG_DATA_HOME || `${home}/.local/share`, ...shared, '/usr/local/share', '/usr/share']);
  return [`${home}/.fonts`, ...[...data].map((folder) => posix.join(folder, 'fonts'))];
}

/** Adobe Fonts on Windows are files with a bare number for a name. */
const FONT_FILE = /\.(ttf|otf|ttc|otc)$|^\.?\d+$/i;

/** Font files at any depth, in a fixed order. Links are followed once; what cannot be read is passed over. */
export function fontFilesIn(folders: string[]): string[] {
  const seen = new Set<string>();
  const visit = (path: string): string[] => {
    try {
      const real = realpathSync(path);
      if (seen.has(real)) return [];
      seen.add(real);
      const stats = statSync(real);
      if (!stats.isDirectory()) return stats.isFile() ? [path] : [];
      return readdirSync(path, { withFileTypes: true })
        .sort((a, b) => (a.name < b.name ? -1 : 1))
        .flatMap((entry) => {
          const child = join(path, entry.name);
          if (!entry.isFile()) return visit(child);
          return FONT_FILE.test(entry.name) ? [child] : [];
        });
    } catch {
      return [];
    }
  };
  return folders.flatMap(visit);
}
