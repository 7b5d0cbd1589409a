import type { Files } from '../host';
import type { Translate } from '../i18n/message';
import { join } from '../paths';
import { FolderIndex } from '../plan/folder-index';
import { NameClaims } from '../plan/name-claims';
import { problemFrom } from '../problem';
import type { Report } from './report';
import { writeWhole } from './save-row';
import { reportText } from './wording';

export interface LogSetting {
  files: Files;
  folder: string;
  translate: Translate;
  time: Date;
}

/** `2026-03-01-142530`, in local time. */
function stamp(time: Date): string {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace('T', '-').replace(/:/g, '');
}

/** Writes the log when there were problems. Each run gets its own, so an old log never passes for a new one. */
export async function writeLog(report: Report, { files, folder, translate, time }: LogSetting): Promise<Report> {
  if (!report.problems.length) return report;
  try {
    const names = new NameClaims(files, new FolderIndex(files), false);
    const [log] = await names.claim([{ stem: join(folder, `rowpress-log-${stamp(time)}`), extension: 'txt' }]);
    await writeWhole(files, log, reportText(report, translate));
    return { ...report, log };
  } catch (thrown) {
    // The pictures are made, so a log that cannot be written fails nothing.
    if (report.stopped === 'disk-full') return report;
    return { ...report, problems: [...report.problems, { ...problemFrom(thrown), severity: 'warning' }] };
  }
}
