import { breathe } from '../breathe';
import type { Host } from '../host';
import { msg } from '../i18n/message';
import type { Job } from '../job/job';
import { rowFilter } from '../job/row-ranges';
import { outputFolderOf, subfoldersOf } from '../job/rules';
import { folderOf, isUrl } from '../paths';
import { Cancelled, Failure, failure, hasSeverity, notice, problemFrom, type Place, type Problem } from '../problem';
import type { Row, Table } from '../sheet/table';
import type { Task } from '../task';
import { writeFailure } from '../file-problems';
import { FolderIndex } from './folder-index';
import { NameClaims, type WantedFile } from './name-claims';
import { refuseUnfitProfile, type OutputSettings } from './output-settings';
import { bindSource, type RowDraft, type Setting } from './plan-source';
import { findProfile } from './profiles';
import { incomplete, readSources, type Source } from './sources';
import type { TemplatePool } from './template-pool';

export interface PlannedRow {
  table: Table;
  row: Row;
  /** The data file and row, and the template where the job has several. */
  place: Place;
  /** Absent when the row has already failed. */
  task?: Task;
  wanted: WantedFile[];
  problems: Problem[];
  /** A warning about its whole sheet or template touches it. */
  warned: boolean;
}

export interface Plan {
  job: Job;
  /** The output folder, or with full paths the data file's. The log goes here. */
  folder: string;
  /** The chosen rows, in the order of the lists and sheets. */
  rows: PlannedRow[];
  /** Problems that belong to no one row. */
  problems: Problem[];
  names: NameClaims;
}

export interface PlanOptions {
  /** Narrows the job's rows further, where one range of numbers cannot: to retry failed rows of several sheets. */
  only?: (place: Place) => boolean;
}

interface Draft extends RowDraft, Pick<PlannedRow, 'table' | 'row' | 'place' | 'warned'> {
  template?: string;
  settings: OutputSettings[];
  chosen: boolean;
}

/** Finds, without writing, a file that stands where the output folder or one of its parents should be. */
async function refuseBlockedFolder(host: Host, folder: string): Promise<void> {
  for (let path = folder; folderOf(path) !== path; path = folderOf(path)) {
    const kind = await host.files.kindOf(path);
    if (kind === 'folder') return;
    if (kind === 'file') throw writeFailure(folder, new Error('ENOTDIR'));
  }
}

async function settingOf(job: Job, host: Host): Promise<Setting> {
  const folder = outputFolderOf(job);
  if (folder === undefined) throw incomplete('folder');
  await refuseBlockedFolder(host, folder);
  const profile = job.profile === undefined ? undefined : await findProfile(host, job.profile);
  if (profile) refuseUnfitProfile(job, profile);
  return { job, host, index: new FolderIndex(host.files), folder, profile };
}

function optionProblems(job: Job): Problem[] {
  const { value, forced } = subfoldersOf(job);
  const problems = forced && job.subfolders === !value ? [notice('option-overruled', forced)] : [];
  if (job.fullPaths && job.out)
    problems.push(notice('option-overruled', msg('With full paths the output folder is not used.')));
  return problems;
}

class Planner {
  readonly drafts: Draft[] = [];
  readonly problems: Problem[] = [];
  readonly inputs = new Set<string>();

  constructor(
    private readonly setting: Setting,
    private readonly templates: TemplatePool,
    private readonly isChosen: (place: Place) => boolean,
    /** The job has one template and one sheet, so a fault in them leaves nothing to do. */
    private readonly alone: boolean,
  ) {}

  async add(source: Source): Promise<void> {
    const { job } = this.setting;
    const { table, template } = source;
    const around: Place = job.mode === 'single' ? { file: table.file } : { file: table.file, template };
    const all = source.rows.map((row) => {
      const place = { ...around, row: row.number };
      return { table, row, place, template, chosen: this.isChosen(place) };
    });
    if (template) this.inputs.add(template);
    if (!all.some(({ chosen }) => chosen)) return;
    // Rows that are left out still claim their names, or a part of a batch would replace their files.
    const rows = job.replace ? all : all.filter(({ chosen }) => chosen);
    let faultPlace: Place = {};
    try {
      if (source.fault) throw new Failure(source.fault);
      const facts = await this.templates.describe(template);
      if (facts.path) this.inputs.add(facts.path);
      faultPlace = around;
      const bound = bindSource(source, facts, this.setting);
      this.problems.push(...bound.problems.map((problem) => ({ ...around, ...problem })));
      const warned = hasSeverity([...bound.problems, ...table.problems], 'warning');
      for (const each of rows)
        this.drafts.push({ ...each, ...(await bound.draft(each.row)), settings: bound.settings, warned });
    } catch (thrown) {
      if (thrown instanceof Cancelled) throw thrown;
      const problem = problemFrom(thrown, faultPlace);
      if (this.alone) throw new Failure(problem);
      const fault = { ...problem, file: table.file };
      for (const each of rows)
        this.drafts.push({ ...each, edits: [], wanted: [], settings: [], problems: [fault], warned: false });
    }
  }
}

async function plannedRows(drafts: Draft[], names: NameClaims): Promise<PlannedRow[]> {
  const rows: PlannedRow[] = [];
  for (const { table, row, place, template, edits, wanted, settings, problems, warned, chosen } of drafts) {
    await breathe(row.index);
    // A failed row keeps its name too, so that mending it renames no other row's file.
    const paths = await names.claim(wanted);
    if (!chosen) continue;
    const outputs = paths.map((path, index) => ({ path, ...settings[index] }));
    const task = hasSeverity(problems, 'error') ? undefined : { row: row.number, template, edits, outputs };
    rows.push({
      table,
      row,
      place,
      task,
      wanted,
      warned,
      problems: problems.map((problem) => ({ ...place, ...problem })),
    });
  }
  return rows;
}

/** Turns a job into tasks with output names, and writes nothing. Throws a `Failure` when the job cannot start. */
export async function planJob(job: Job, host: Host, templates: TemplatePool, options: PlanOptions = {}): Promise<Plan> {
  const { sources, problems } = await readSources(job, host);
  const setting = await settingOf(job, host);
  const inRange = rowFilter(job.rows);
  const isChosen = (place: Place): boolean => inRange(place.row ?? 0) && (options.only?.(place) ?? true);
  const planner = new Planner(setting, templates, isChosen, sources.length === 1 && !hasSeverity(problems, 'error'));
  for (const source of sources) await planner.add(source);

  const { drafts, inputs } = planner;
  if (!drafts.length) {
    const { file, rows } = sources[0].table;
    const values = { first: rows[0].number, last: rows[rows.length - 1].number };
    throw failure('no-rows', msg('None of the chosen rows holds data; choose among rows {first} to {last}.', values), {
      file,
    });
  }
  if (job.mode === 'column') drafts.sort((a, b) => a.row.number - b.row.number);

  const tables = [...new Set(sources.map(({ table }) => table))];
  const images = drafts.flatMap(({ edits }) => edits.flatMap((edit) => (edit.kind === 'image' ? [edit.source] : [])));
  const names = new NameClaims(host.files, setting.index, job.replace);
  await names.protect(
    [...new Set([...inputs, ...tables.map(({ file }) => file), ...images])].filter((path) => !isUrl(path)),
  );
  return {
    job,
    folder: setting.folder,
    rows: await plannedRows(drafts, names),
    problems: [...optionProblems(job), ...problems, ...tables.flatMap((table) => table.problems), ...planner.problems],
    names,
  };
}
