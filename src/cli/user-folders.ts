import { homedir } from 'node:os';
import { join } from '../core/files/paths';

type Environment = NodeJS.ProcessEnv;

/** The variable that moves each folder on any system, and where it otherwise is. */
const FOLDERS = {
  /** The user's locales and settings. */
  config: { variable: 'XDG_CONFIG_HOME', windows: 'APPDATA', macos: 'Library/Application Support', other: '.config' },
  /** What is worth keeping between runs, but not worth a backup. */
  state: {
    variable: 'XDG_STATE_HOME',
    windows: 'LOCALAPPDATA',
    macos: 'Library/Application Support',
    other: '.local/state',
  },
  /** What may be deleted at any time. */
  cache: { variable: 'XDG_CACHE_HOME', windows: 'LOCALAPPDATA', macos: 'Library/Caches', other: '.cache' },
} as const;

const ON_WINDOWS = { APPDATA: 'AppData/Roaming', LOCALAPPDATA: 'AppData/Local' };

export function userFolder(kind: keyof typeof FOLDERS, env: Environment = process.env): string {
  const { variable, windows, macos, other } = FOLDERS[kind];
  const usual =
    process.platform === 'win32'
      ? (env[windows] ?? join(homedir(), ON_WINDOWS[windows]))
      : join(homedir(), process.platform === 'darwin' ? macos : other);
  return join(env[variable] || usual, 'rowpress');
}
