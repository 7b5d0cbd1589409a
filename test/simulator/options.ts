import type { Platform } from './disk';
import type { Switches } from './unsure';

export interface Manifest {
  version?: string;
  entrypoints?: { type: string; id: string }[];
  requiredPermissions?: {
    localFileSystem?: string;
    clipboard?: string;
    network?: { domains?: string | string[] };
    launchProcess?: { extensions?: string[] };
  };
}

export interface Options {
  /** Folders. There are no other fonts. */
  fonts?: string[];
  unsure?: Partial<Switches>;
  platform?: Platform;
  /** As Photoshop writes it: en_US. */
  locale?: string;
  /** Answers the plugin's requests. Without it they fail as if there were no network. */
  fetch?: (url: string, init?: RequestInit) => Promise<unknown>;
  /** Its ids and permissions are enforced. Without it any id will do and everything is permitted. */
  manifest?: Manifest;
  /** An existing real folder. Without it one is made, which `dispose` removes. */
  scratch?: string;
}
