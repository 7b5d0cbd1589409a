import { PSD_EXTENSIONS } from '../core/formats';
import type { Host } from '../core/host';
import { msg } from '../core/i18n/message';
import { readJobFile } from '../core/job/file';
import { jobOf, type Job } from '../core/job/job';
import { extensionOf, isUrl } from '../core/files/paths';
import { failure } from '../core/problem';
import { fullPath } from './context';
import { excluding, jobOptionsOf, type JobFlags } from './job-flags';

/** The files that a command is given without a flag. */
interface NamedFiles {
  job?: string;
  template?: string;
  data?: string;
}

/** JSON may be a job or a sheet. A job comes first. */
function kindOf(name: string, mayBeJob: boolean): keyof NamedFiles {
  const extension = extensionOf(name);
  if (isUrl(name)) return 'data';
  if (PSD_EXTENSIONS.includes(extension)) return 'template';
  if (mayBeJob && extension === 'json') return 'job';
  if (extension) return 'data';
  const message = msg(
    '“{name}” is no template, sheet or job file. Put quotes around a name with spaces, and commas between values.',
    { name },
  );
  throw failure('usage', message);
}

/** Sorts the names by kind, beside the flags that say the same. */
export function namedFiles(names: string[], { template, data }: JobFlags, takesJob = true): NamedFiles {
  const files: NamedFiles = { template, data };
  for (const [index, name] of names.entries()) {
    const kind = kindOf(name, takesJob && index === 0);
    const earlier = files[kind];
    if (earlier !== undefined) throw excluding(`“${earlier}”`, `“${name}”`);
    files[kind] = name;
  }
  return files;
}

/** The job file's options, under those of the other files and the flags. */
export async function jobNamed(names: string[], flags: JobFlags, host: Host): Promise<Job> {
  const { job, ...files } = namedFiles(names, flags);
  return jobOf(job === undefined ? {} : await readJobFile(host, fullPath(job)), jobOptionsOf({ ...flags, ...files }));
}
