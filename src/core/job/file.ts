import { isRecord } from '../basics/collections';
import type { Host } from '../host';
import { msg } from '../i18n/message';
import { folderOf, relative } from '../files/paths';
import { failure, reasonOf } from '../problem';
import { readText } from '../sheet/text';
import { invalidOption, jobOf, mapPaths, OPTION_NAMES, validOptions, withFullPaths, type Job } from './job';

/** Raised only when a stored option changes its meaning; `jobFromStored` must then migrate each older version. */
export const JOB_VERSION = 1;

/** A job as files and settings keep it. Defaults are written out, so a later change of default leaves it alone. */
export function storedJob(job: Job): object {
  return { version: JOB_VERSION, ...Object.fromEntries(OPTION_NAMES.map((name) => [name, job[name]])) };
}

export function jobFromStored(stored: unknown, file?: string): Job {
  if (!isRecord(stored)) {
    throw failure('job-unreadable', msg('This is not a job file; it must hold one JSON object.'), { file });
  }
  const { version = 1, ...options } = stored;
  if (typeof version === 'number' && version > JOB_VERSION) {
    throw failure('job-too-new', msg('This job was saved by a newer Rowpress; update Rowpress to open it.'), { file });
  }
  if (version !== JOB_VERSION)
    throw invalidOption('version', version, msg('one of {choices}', { choices: JOB_VERSION }), file);
  // `$schema` is for editors.
  return jobOf(validOptions({ ...options, $schema: undefined }, { file }));
}

/** Relative paths are taken from the job file's folder. */
export function parseJobFile(text: string, file: string): Job {
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch (thrown) {
    const message = msg('The job file is not valid JSON ({reason}); mend it or save it again.', {
      reason: reasonOf(thrown),
    });
    throw failure('job-unreadable', message, { file });
  }
  return withFullPaths(jobFromStored(stored, file), folderOf(file));
}

export async function readJobFile(host: Host, file: string): Promise<Job> {
  return parseJobFile((await readText(host, 'job', file)).text, file);
}

/** Paths are written relative to the file, so that its folder can move to another computer. */
export function formatJobFile(job: Job, file: string): string {
  const portable = mapPaths(job, (path) => relative(folderOf(file), path));
  if (job.profile !== portable.profile && !/^[./]|^[a-z]:/i.test(portable.profile ?? '')) {
    portable.profile = `./${portable.profile}`;
  }
  return `${JSON.stringify(storedJob(portable), undefined, 2)}\n`;
}
