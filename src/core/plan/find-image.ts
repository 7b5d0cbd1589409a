import type { FindImage } from '../change/gather';
import { remembered } from '../basics/collections';
import type { FolderEntry, Host } from '../host';
import { msg } from '../i18n/message';
import type { Job } from '../job/job';
import { fold, nearest, quoteList } from '../basics/matching';
import { offline } from '../net/links';
import { extensionOf, folderOf, isAbsolute, isDataUri, isUrl, join, nameOf, resolve, typedPath } from '../files/paths';
import { entryOfCell, packedSource } from '../picture/source';
import { failure, notice, type Failure } from '../problem';
import { IMAGE_EXTENSIONS } from '../picture/image-type';
import type { Tab } from '../sheet/book';
import { listingOf, type FolderIndex, type Listing } from '../files/folder-index';
import { folderOfSheet, type Data } from './sources';

/** Searching a larger folder for a near name, for each missing image, would stall the check. */
const MOST_FILES_TO_SUGGEST_FROM = 2000;
/** So would doing it for every row of a sheet whose images are all elsewhere. */
const MOST_SUGGESTIONS = 200;
const MOST_SUBFOLDERS = 12;

/** The folder as it is spelt on disk, where exactly one differs from it only by letter case. */
async function folderOnDisk(folder: string, index: FolderIndex): Promise<string> {
  if (folderOf(folder) === folder || (await index.list(folder)).entries.length) return folder;
  const parent = await folderOnDisk(folderOf(folder), index);
  const found = (await index.list(parent)).byName.get(fold(nameOf(folder))) ?? [];
  return join(parent, found.length === 1 ? found[0].name : nameOf(folder));
}

/** The files that a name may mean: the one spelt just so, else those that differ in letter case or add an extension. */
function fitting(name: string, { byName, byStem }: Listing): FolderEntry[] {
  const named = (byName.get(fold(name)) ?? []).filter(({ kind }) => kind === 'file');
  const exact = named.filter((entry) => entry.name === name);
  const stems = (byStem.get(fold(name)) ?? []).filter(
    (entry) => entry.kind === 'file' && IMAGE_EXTENSIONS.includes(extensionOf(entry.name)),
  );
  return exact.length ? exact : [...named, ...stems];
}

function ambiguous(name: string, files: string[]): Failure {
  const values = { name, files: quoteList(files.sort()) };
  return failure('image-ambiguous', msg('“{name}” could be any of {files}. Write the whole file name.', values));
}

function nearName(name: string, { entries }: Listing): string | undefined {
  const names = entries.length <= MOST_FILES_TO_SUGGEST_FROM ? entries.map((entry) => entry.name) : [];
  return nearest(name, names);
}

/** The subfolder that holds the image. Pictures are often kept in one beside the sheet. */
async function inSubfolder(name: string, folder: string, index: FolderIndex): Promise<string | undefined> {
  const subfolders = (await index.list(folder)).entries.filter(({ kind }) => kind === 'folder');
  for (const subfolder of subfolders.slice(0, MOST_SUBFOLDERS)) {
    const [found] = fitting(name, await index.list(join(folder, subfolder.name)));
    if (found) return subfolder.name;
  }
  return undefined;
}

function missing(name: string, folder: string, near?: string): Failure {
  const message = near
    ? msg('The image “{name}” is not in “{folder}”. Did you mean “{near}”?', { name, folder, near })
    : msg('The image “{name}” is not in “{folder}”. Check the name, or choose another images folder.', {
        name,
        folder,
      });
  return failure('image-missing', message);
}

/** The pictures of a ZIP file. People zip their folders in every way, so a name is looked for in all of them. */
class PackedPictures {
  readonly listing: Listing;
  private readonly paths = new Map<FolderEntry, string>();

  constructor(private readonly packed: NonNullable<Tab['packed']>) {
    for (const path of packed.archive.names) this.paths.set({ name: nameOf(path), kind: 'file' }, path);
    this.listing = listingOf([...this.paths.keys()]);
  }

  find(typed: string): string | undefined {
    const { archive, folder } = this.packed;
    const name = nameOf(typed);
    const { byName, byStem } = this.listing;
    const alike = [...(byName.get(fold(name)) ?? []), ...(byStem.get(fold(name)) ?? [])];
    const folderIs = (entry: FolderEntry): string => fold(folderOf(`/${this.paths.get(entry)}`));
    const own = fold(folderOf(resolve(folder, typed)));
    const tail = fold(folderOf(join('/', typed))).replace(/^\/$/, '');
    // A full path is of another computer. A relative one keeps its folders, since they may tell namesakes apart.
    const searches = [
      alike.filter((entry) => folderIs(entry) === own),
      alike.filter((entry) => folderIs(entry).endsWith(tail)),
      isAbsolute(typed) ? alike : [],
    ];
    const found = searches
      .map((entries) => fitting(name, listingOf([...new Set(entries)])))
      .find(({ length }) => length);
    const paths = (found ?? []).map((entry) => this.paths.get(entry) ?? '');
    if (paths.length > 1) throw ambiguous(typed, paths);
    return paths.length ? packedSource(archive.file, paths[0]) : undefined;
  }
}

async function locate(path: string, { host, index }: Search): Promise<{ source?: string; folder: string }> {
  const folder = await folderOnDisk(folderOf(path), index);
  const listing = await index.list(folder);
  const names = fitting(nameOf(path), listing).map(({ name }) => name);
  if (names.length > 1) throw ambiguous(nameOf(path), names);
  if (names.length) return { source: join(folder, names[0]), folder };
  // A folder may let its files be read and yet refuse to list them.
  return !listing.entries.length && (await host.files.kindOf(path)) === 'file' ? { source: path, folder } : { folder };
}

interface Search {
  job: Job;
  host: Host;
  index: FolderIndex;
}

async function whyMissing(name: string, folder: string, { host, index }: Search): Promise<Failure> {
  if (!(await host.files.kindOf(folder))) {
    const message = msg(
      'The image “{name}” is looked for in “{folder}”, but there is no such folder. Check its path.',
      { name, folder },
    );
    return failure('image-missing', message);
  }
  const subfolder = await inSubfolder(name, folder, index);
  if (subfolder === undefined) return missing(name, folder, nearName(name, await index.list(folder)));
  const message = msg(
    'The image “{name}” is not in “{folder}” but in its subfolder “{subfolder}”. Choose that as the images folder.',
    { name, folder, subfolder },
  );
  return failure('image-missing', message);
}

/** Finds one sheet's images: in its workbook, in its ZIP file, in the images folder, or wherever the cell says. */
export function imageFinder({ table, archives, packed }: Data, setting: Search): FindImage {
  const { job, host } = setting;

  const inZip = packed && new PackedPictures(packed);
  const found = new Map<string, ReturnType<FindImage>>();
  let misses = 0;

  const find: FindImage = async (cell) => {
    const entry = entryOfCell(cell);
    if (entry && archives.length) return { source: packedSource(table.file, entry), problems: [] };
    const path = typedPath(cell, host.home);
    if (isUrl(path) && job.offline) throw offline(path);
    const isHere = inZip && isAbsolute(path) && (await host.files.kindOf(path)) === 'file';
    const direct = isUrl(path) ? path : isHere ? undefined : inZip?.find(path);
    if (direct) return { source: direct, problems: [] };

    const { source, folder } = await locate(resolve(job.images ?? folderOfSheet(table, job), path), setting);
    const message = msg('The cell holds a full path, which is used instead of the images folder.');
    if (source) return { source, problems: job.images && isAbsolute(path) ? [notice('image-full-path', message)] : [] };
    const suggest = misses++ < MOST_SUGGESTIONS;
    if (inZip && !job.images && !isAbsolute(path))
      throw missing(path, table.file, suggest ? nearName(path, inZip.listing) : undefined);
    const name = nameOf(path);
    throw suggest ? await whyMissing(name, folder, setting) : missing(name, folder);
  };
  return (cell) =>
    isDataUri(cell.trim())
      ? Promise.resolve({ source: cell.trim(), problems: [] })
      : remembered(found, cell, () => find(cell));
}
