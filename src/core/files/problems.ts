import { nearest } from '../basics/matching';
import { partsOf } from '../binary/bytes';
import type { FileParts, Files, Host } from '../host';
import { msg, type Message } from '../i18n/message';
import { refuseOver } from '../limits';
import { isRefusedShare, notShared, sharedFileOf } from '../net/links';
import { folderOf, isUrl, nameOf } from './paths';
import { Failure, failure, problemFrom, reasonOf, type Problem } from '../problem';
import { finalPathOf } from './staging';

const DISK_FULL = /ENOSPC|EDQUOT|no space left|disks? (is |are )?full|out ?of ?space|not enough space/i;

/** Node and UXP both put the system's error name or its English description in what they throw. */
const REASONS: [RegExp, Message][] = [
  [/ENOENT|no such file|could not find|not found/i, msg('it does not exist')],
  [/EACCES|EPERM|EROFS|permission|read-only/i, msg('permission was denied')],
  [/EBUSY|resource busy|being used/i, msg('another program has it open')],
  [/EISDIR/, msg('it is a folder')],
  [/ENOTDIR|EEXIST/, msg('a file is in the way')],
  [/ENAMETOOLONG/, msg('the path is too long')],
];

/** What was thrown, without the quoted paths in it: a file's name must not pass for a cause. */
function causeOf(thrown: unknown): string {
  const name = thrown instanceof Error ? thrown.name : '';
  return `${name} ${reasonOf(thrown).replace(/['"“].*['"”]/, '')}`;
}

export function fileReason(thrown: unknown): Message | string {
  return REASONS.find(([pattern]) => pattern.test(causeOf(thrown)))?.[1] ?? reasonOf(thrown);
}

export const isDiskFull = (thrown: unknown): boolean => DISK_FULL.test(causeOf(thrown));

export function diskFull(written: string): Failure {
  const path = finalPathOf(written);
  return failure(
    'disk-full',
    msg('The disk is full, so “{path}” was not saved and the run has stopped. Free some space and run again.', {
      path,
    }),
  );
}

export function writeFailure(written: string, thrown: unknown): Failure {
  if (isDiskFull(thrown)) return diskFull(written);
  const path = finalPathOf(written);
  const reason = fileReason(thrown);
  return failure(
    'output-unwritable',
    msg('“{path}” cannot be written ({reason}); choose a place that you may write to.', { path, reason }),
  );
}

/** Finds, without writing, a file that stands where `folder` or one of its parents should be. The failure names `path`. */
export async function refuseBlockedFolder(files: Files, folder: string, path = folder): Promise<void> {
  for (let each = folder; folderOf(each) !== each; each = folderOf(each)) {
    const kind = await files.kindOf(each);
    if (kind === 'folder') return;
    if (kind === 'file') throw writeFailure(path, new Error('ENOTDIR'));
  }
}

/** Runs `write`, and words its failure for the user. */
export async function writing(path: string, write: () => Promise<void>): Promise<void> {
  try {
    await write();
  } catch (thrown) {
    throw writeFailure(path, thrown);
  }
}

const CANNOT_READ = {
  template: (values: Values) =>
    failure('template-missing', msg('The template “{path}” cannot be opened ({reason}); check its path.', values)),
  data: (values: Values) =>
    failure('data-missing', msg('The data file “{path}” cannot be opened ({reason}); check its path.', values)),
  list: (values: Values) =>
    failure('list-missing', msg('The list “{path}” cannot be opened ({reason}); check its path.', values)),
  job: (values: Values) =>
    failure('job-missing', msg('The job file “{path}” cannot be opened ({reason}); check its path.', values)),
  profile: (values: Values) =>
    failure('profile-missing', msg('The colour profile “{path}” cannot be opened ({reason}); check its path.', values)),
};
type Values = { path: string; reason: Message | string };
export type InputKind = keyof typeof CANNOT_READ;

export function readFailure(kind: InputKind, path: string, thrown: unknown): Failure {
  return CANNOT_READ[kind]({ path, reason: isUrl(path) ? reasonOf(thrown) : fileReason(thrown) });
}

/** The problem of a missing file, with the name in its folder that was most likely meant. */
export async function withNearFile(problem: Problem, path: string, files: Files): Promise<Problem> {
  const names = (await files.list(folderOf(path)).catch(() => [])).map(({ name }) => name);
  const near = names.includes(nameOf(path)) ? undefined : nearest(nameOf(path), names);
  if (near === undefined) return problem;
  return { ...problem, message: msg('{problem} Did you mean “{near}”?', { problem: problem.message, near }) };
}

/** Runs `read`, and words its failure for the user. */
export async function readingInput<Result>(
  kind: InputKind,
  path: string,
  read: () => Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch (thrown) {
    if (thrown instanceof Failure) throw thrown;
    throw isRefusedShare(path, thrown) ? notShared(path) : readFailure(kind, path, thrown);
  }
}

/** A file or URL that the job names. `url` is where a link's file really is. */
export function inputParts(
  host: Host,
  kind: InputKind,
  path: string,
  url = sharedFileOf(path) ?? path,
): Promise<FileParts> {
  if (isUrl(path)) return readingInput(kind, path, () => host.download(url).then(partsOf));
  return readingInput(kind, path, () => host.files.parts(path)).catch(async (thrown: unknown) => {
    throw new Failure(await withNearFile(problemFrom(thrown), path, host.files));
  });
}

/** The bytes of a list or job file. */
export async function readInput(host: Host, kind: InputKind, path: string): Promise<Uint8Array> {
  const parts = await inputParts(host, kind, path);
  refuseOver('sheetBytes', parts.size, { file: path });
  return readingInput(kind, path, () => parts.read(0, parts.size));
}
