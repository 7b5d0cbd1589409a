import type { FindImage } from '../bind/edits';
import { remembered } from '../collections';
import type { Host } from '../host';
import { msg } from '../i18n/message';
import { fold, nearest, quoteList } from '../matching';
import { extensionOf, folderOf, isAbsolute, isUrl, join, nameOf, resolve, typedPath } from '../paths';
import { failure, notice } from '../problem';
import type { FolderIndex } from './folder-index';

export const IMAGE_EXTENSIONS =
  'png jpg jpeg jpe jfif tif tiff psd psb gif webp bmp svg avif heic heif pdf ai eps'.split(' ');

/** Searching a larger folder for a near name, for each missing image, would stall the check. */
const MOST_FILES_TO_SUGGEST_FROM = 2000;

/** The folder as it is spelt on disk, where exactly one differs from it only by letter case. */
async function folderOnDisk(folder: string, index: FolderIndex): Promise<string> {
  if (folderOf(folder) === folder || (await index.list(folder)).entries.length) return folder;
  const parent = await folderOnDisk(folderOf(folder), index);
  const found = (await index.list(parent)).byName.get(fold(nameOf(folder))) ?? [];
  return join(parent, found.length === 1 ? found[0].name : nameOf(folder));
}

async function locate(path: string, host: Host, index: FolderIndex): Promise<string> {
  const folder = await folderOnDisk(folderOf(path), index);
  const name = nameOf(path);
  const { entries, byName, byStem } = await index.list(folder);
  const named = (byName.get(fold(name)) ?? []).filter(({ kind }) => kind === 'file');
  if (named.some((entry) => entry.name === name)) return join(folder, name);
  const stems = (byStem.get(fold(name)) ?? []).filter(
    (entry) => entry.kind === 'file' && IMAGE_EXTENSIONS.includes(extensionOf(entry.name)),
  );
  const fitting = [...named, ...stems].map((entry) => entry.name);
  if (fitting.length === 1) return join(folder, fitting[0]);
  if (fitting.length) {
    const values = { name, files: quoteList(fitting.sort()) };
    throw failure('image-ambiguous', msg('“{name}” could be any of {files}. Write the whole file name.', values));
  }
  // A folder may let its files be read and yet refuse to list them.
  if (!entries.length && (await host.files.kindOf(path)) === 'file') return path;
  const near =
    entries.length > MOST_FILES_TO_SUGGEST_FROM
      ? undefined
      : nearest(
          name,
          entries.map((entry) => entry.name),
        );
  const message = near
    ? msg('The image “{name}” is not in “{folder}”. Did you mean “{near}”?', { name, folder, near })
    : msg('The image “{name}” is not in “{folder}”. Check the name, or choose another images folder.', {
        name,
        folder,
      });
  throw failure('image-missing', message);
}

/** Finds one sheet's images in `folder`. `chosen` says that the user picked that folder. */
export function imageFinder(host: Host, index: FolderIndex, folder: string, chosen: boolean): FindImage {
  const found = new Map<string, ReturnType<FindImage>>();
  return (cell) =>
    remembered(found, cell, async () => {
      const path = typedPath(cell, host.home);
      if (isUrl(path)) return { source: path, problems: [] };
      const source = await locate(resolve(folder, path), host, index);
      const message = msg('The cell holds a full path, which is used instead of the images folder.');
      return { source, problems: chosen && isAbsolute(path) ? [notice('image-full-path', message)] : [] };
    });
}
