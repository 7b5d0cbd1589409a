import { findHead } from '../bind/columns';
import { groupBy } from '../collections';
import type { Host } from '../host';
import { msg } from '../i18n/message';
import type { Job, TemplateMode } from '../job/job';
import { homeFolderOf } from '../job/rules';
import { quoteList } from '../matching';
import { extensionOf, folderOf, isUrl, resolve, typedPath } from '../paths';
import { error, Failure, failure, problemFrom, type Problem } from '../problem';
import { isBlank, parseCsv } from '../sheet/csv';
import { readTable, readText, type Row, type Table } from '../sheet/table';

/** Rows of one sheet that go into one template. */
export interface Source {
  /** Absent for Photoshop's active document. */
  template?: string;
  table: Table;
  rows: Row[];
  /** Set when the rows name no template. */
  fault?: Problem;
}

export interface Sources {
  sources: Source[];
  problems: Problem[];
}

export function incomplete(what: 'template' | 'data' | 'list' | 'folder'): Failure {
  const messages = {
    template: msg('No template is chosen; choose a PSD file.'),
    data: msg('No data file is chosen; choose a CSV file.'),
    list: msg('No list is chosen; choose the file that lists the templates.'),
    folder: msg('No output folder is chosen; choose one.'),
  };
  return failure('job-incomplete', messages[what]);
}

export const noDocument = (): Failure =>
  failure('no-document', msg('No document is open. Open the template in Photoshop, or choose a template file.'));

/** Where a sheet's relative paths start. */
export function folderOfSheet({ file }: Table, job: Job): string {
  return isUrl(file) ? (homeFolderOf(job) ?? '') : folderOf(file);
}

function readData(job: Job, host: Host): Promise<Table> {
  if (!job.data) throw incomplete('data');
  return readTable(host, job.data, job);
}

/** A template as a sheet or list names it. `.psd` may be left out. */
async function templateAt(folder: string, typed: string, host: Host): Promise<string> {
  const path = resolve(folder, typedPath(typed, host.home));
  const complete = ['psd', 'psb'].includes(extensionOf(path)) || (await host.files.kindOf(path)) === 'file';
  return complete ? path : `${path}.psd`;
}

const emptyList = (file: string): Failure =>
  failure('list-empty', msg('The list is empty; it needs one template on each line.'), { file });

async function single(job: Job, host: Host): Promise<Sources> {
  const table = await readData(job, host);
  return { sources: [{ template: job.template, table, rows: table.rows }], problems: [] };
}

async function column(job: Job, host: Host): Promise<Sources> {
  const table = await readData(job, host);
  const index = findHead(table.heads, 'template');
  if (index < 0) {
    const message = msg('The sheet has no column “{head}”, only {columns}; add it.', {
      head: 'template',
      columns: quoteList(table.heads),
    });
    throw failure('column-missing', message, { file: table.file });
  }
  const paths = new Map<string, string | undefined>();
  for (const cell of new Set(table.rows.map(({ cells }) => cells[index]))) {
    paths.set(cell, isBlank(cell) ? undefined : await templateAt(folderOfSheet(table, job), cell, host));
  }
  const unnamed = error(
    'template-unnamed',
    msg('The row names no template. Write the path of a PSD file in this cell.'),
    {
      column: table.heads[index],
    },
  );
  const groups = [...groupBy(table.rows, ({ cells }) => paths.get(cells[index]))];
  return {
    sources: groups.map(([template, rows]) => ({ template, table, rows, fault: template ? undefined : unnamed })),
    problems: [],
  };
}

async function list(job: Job, host: Host): Promise<Sources> {
  const file = job.templates;
  if (!file) throw incomplete('list');
  const { text, problems } = await readText(host, 'list', file);
  const lines = text.split(/[\r\n]+/).filter((line) => !isBlank(line));
  if (!lines.length) throw emptyList(file);
  const table = await readData(job, host);
  const templates = await Promise.all(lines.map((line) => templateAt(folderOf(file), line, host)));
  return { sources: templates.map((template) => ({ template, table, rows: table.rows })), problems };
}

async function pairs(job: Job, host: Host): Promise<Sources> {
  const file = job.pairs;
  if (!file) throw incomplete('list');
  const { text, problems } = await readText(host, 'list', file, job.encoding);
  const records = parseCsv(text, file);
  if (records.every((cells) => cells.every(isBlank))) throw emptyList(file);
  const sources: Source[] = [];
  const faults: Problem[] = [];
  for (const [index, cells] of records.entries()) {
    if (cells.every(isBlank)) continue;
    const [template, data = ''] = cells;
    try {
      if (isBlank(template) || isBlank(data)) {
        throw failure('list-pair', msg('Each line of this list needs two cells: a template and its data file.'));
      }
      const path = typedPath(data, host.home);
      const table = await readTable(host, isUrl(path) ? path : resolve(folderOf(file), path), job);
      sources.push({ template: await templateAt(folderOf(file), template, host), table, rows: table.rows });
    } catch (thrown) {
      const problem = problemFrom(thrown);
      faults.push(problem.file ? problem : { ...problem, file, row: index + 1 });
    }
  }
  if (!sources.length) throw new Failure(faults[0]);
  return { sources, problems: [...problems, ...faults] };
}

const READERS: Record<TemplateMode, (job: Job, host: Host) => Promise<Sources>> = { single, column, list, pairs };

/** Reads the job's lists and sheets, and pairs their rows with templates. */
export function readSources(job: Job, host: Host): Promise<Sources> {
  return READERS[job.mode](job, host);
}
