import type { Settings } from './desk';
import type { Files } from './host';
import { join } from './paths';
import { writeWhole } from './run/save-row';
import { decodeText } from './sheet/decode';

/** One file for each key, so that a damaged one takes no other with it. */
export function fileSettings(files: Files, folder: () => Promise<string>): Settings {
  const pathOf = async (key: string): Promise<string> => join(await folder(), `${key}.txt`);
  let writes: Promise<unknown> = Promise.resolve();
  return {
    async get(key) {
      await writes;
      const path = await pathOf(key);
      return (await files.kindOf(path)) && decodeText(await files.read(path), path, 'utf-8').text;
    },
    set(key, value) {
      const write = writes.then(async () => writeWhole(files, await pathOf(key), value));
      writes = write.catch(() => undefined);
      return write;
    },
  };
}
