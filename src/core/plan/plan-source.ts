import { columnProblems } from '../bind/column-problems';
import { bindColumns, type Column } from '../bind/columns';
import { editsOf, type Binding } from '../bind/edits';
import { breathe } from '../breathe';
import type { Edit } from '../edit';
import type { Host } from '../host';
import { msg } from '../i18n/message';
import type { Job } from '../job/job';
import { quoteList } from '../matching';
import { error, failure, problemFrom, type Problem } from '../problem';
import type { Row } from '../sheet/table';
import type { Profile } from '../task';
import { imageFinder } from './find-image';
import type { FolderIndex } from './folder-index';
import type { WantedFile } from './name-claims';
import { parseNamePattern } from './name-pattern';
import { wantedPath, type Naming } from './output-paths';
import { outputSettings, type OutputSettings } from './output-settings';
import { folderOfSheet, type Source } from './sources';
import type { TemplateFacts } from './template-pool';

/** What all of a job's sources share. */
export interface Setting {
  job: Job;
  host: Host;
  index: FolderIndex;
  folder: string;
  profile?: Profile;
}

export interface RowDraft {
  edits: Edit[];
  /** One for each of the source's `settings`, or none where the row cannot be named. */
  wanted: WantedFile[];
  problems: Problem[];
}

/** A sheet bound to a template. */
export interface BoundSource {
  columns: Column[];
  settings: OutputSettings[];
  /** Problems of the whole sheet on this template. */
  problems: Problem[];
  draft(row: Row): Promise<RowDraft>;
}

function surplusProblems({ surplus }: Row): Problem[] {
  if (!surplus.length) return [];
  const message = msg(
    'The row has more cells than there are heads: {cells} left over. Put quotes around cells that hold the delimiter.',
    {
      cells: quoteList(surplus, 3),
    },
  );
  return [error('row-too-long', message)];
}

/** Throws a `Failure` when none of the source's rows can be made. */
export function bindSource({ table }: Source, { name, outline }: TemplateFacts, setting: Setting): BoundSource {
  const { job, host, index } = setting;
  const columns = bindColumns(table.heads, outline, job.mode === 'column', job.bind);
  const pattern = job.name === undefined ? undefined : parseNamePattern(job.name, table.heads);
  const headProblems = columnProblems(columns, table, outline, pattern?.columns ?? []);
  if (job.fullPaths && !columns.some(({ role }) => role === 'file name')) {
    const values = { head: 'file name', columns: quoteList(table.heads) };
    throw failure('column-missing', msg('The sheet has no column “{head}”, only {columns}; add it.', values));
  }
  const { settings, problems } = outputSettings(job, outline.mode, setting.profile);

  const sheetFolder = folderOfSheet(table, job);
  const findImage = imageFinder(host, index, job.images ?? sheetFolder, job.images !== undefined);
  const binding: Binding = { outline, columns, options: job, findImage };
  const folder = job.fullPaths ? sheetFolder : setting.folder;
  const naming: Naming = { job, folder, home: host.home, data: table.file, template: name, outline, columns, pattern };

  const draft = async (row: Row): Promise<RowDraft> => {
    await breathe(row.index);
    const { edits, problems } = await editsOf(row.cells, binding);
    problems.unshift(...surplusProblems(row));
    try {
      const wanted = job.formats.map((format) => ({ stem: wantedPath(row, format, naming), extension: format }));
      return { edits, wanted, problems };
    } catch (thrown) {
      return { edits, wanted: [], problems: [...problems, problemFrom(thrown)] };
    }
  };
  return { columns, settings, problems: [...headProblems, ...problems], draft };
}
