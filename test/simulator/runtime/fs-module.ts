import * as fs from 'node:fs';
import { textOf } from '../descriptors/values';
import { Refusal } from '../refusal';
import type { Session } from '../session';
import { bytesOf, onDisk, type Storage } from './storage';
import { strict } from './strict';

/** The part of UXP's `fs` that the plugin uses. It takes URLs and native paths. */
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
  const module = {
    writeFile: async (path: string, data: unknown, { flag = 'w' } = {}) => {
      const bytes = bytesOf(data);
      disk.write(real(path), bytes, flag.startsWith('a'));
      return bytes.length;
    },
    open: async (path: string, flag: string) => {
      const descriptor = onDisk(() => fs.openSync(real(path), flag));
      opened.add(descriptor);
      return descriptor;
    },
    close: async (descriptor: number) => {
      fs.closeSync(own(descriptor));
      opened.delete(descriptor);
      return 0;
    },
    read: async (descriptor: number, buffer: ArrayBuffer, offset: number, length: number, position: number) => ({
      bytesRead: onDisk(() => fs.readSync(own(descriptor), bytesOf(buffer), offset, length, position)),
      buffer,
    }),
  };
  return strict('fs', module, session);
}
