import { breathe } from '../basics/breathe';
import { imageEditsOf, type Edit } from '../edit';
import { refuseBlockedFolder, withNearFile } from '../files/problems';
import type { Host } from '../host';
import { msg } from '../i18n/message';
import { incomplete } from '../job/incomplete';
import type { Job } from '../job/job';
import { rowFilter } from '../job/row-ranges';
import { outputFolderOf, subfoldersOf } from '../job/effective';
import { noChosenRows } from '../sheet/table-problems';
import { isUrl } from '../files/paths';
import { kindOfSource } from '../picture/fetch';
import { Cancelled, Failure, hasSeverity, notice, problemFrom, type Place, type Problem } from '../problem';
import type { Row, Table } from '../sheet/table';
import type { Archive } from '../sheet/zip';
import type { Task } from '../task';
import { FolderIndex } from '../files/folder-index';
import { NameClaims } from './name-claims';
import { clashProblems } from './name-clash';
import type { WantedOutput } from './output-plan';
import { refuseUnfitProfile } from './output-settings';
import { bindSource, type Setting } from './plan-source';
import { findProfile } from './profiles';
import { archivesOf, readSources, type Source, type Sources } from './sources';
import { factsFor, type TemplatePool } from './template-pool';

/** A task without its edits, which would be most of a large plan's memory. */
export type PlannedTask = Omit<Task, 'edits'>;

export interface PlannedRow {
  table: Table;
  row: Row;
  /** Of its pictures, once for each edit. */
  sources: string[];
  editsOf: (row: Row) => Promise<Edit[]>;
  /** The data file and row, and the template where the job has several. */
  place: Place;
  /** Absent when the row has already failed. */
  task?: PlannedTask;
  /** What there is of a failed row, without files, so that a check finds its other problems too. */
  remains?: PlannedTask;
  wanted: WantedOutput[];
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
  /** The ZIP files and workbooks that hold pictures. */
  archives: Archive[];
}

export interface PlanOptions {
  /** Narrows the job's rows further, where one range of numbers cannot: each of several sheets has its own. */
  only?: (place: Place) => boolean;
  /** The job's sheets, where the caller has read them already. */
  sources?: () => Promise<Sources>;
  /** Only the rows that are missing or have changed since the job's last run are made. */
  resume?: boolean;
}

/** What earlier runs of the job have to say about names. */
export interface Earlier {
  owns(path: string): Promise<boolean>;
  /** Called before any row has its names. */
  meet(drafted: DraftedRows): Promise<void>;
}

export interface DraftedRows {
  /** With the rows that are left out, where those have files to keep. */
  drafts: Draft[];
  names: NameClaims;
  archives: Archive[];
  /** No row is left out. */
  isWhole: boolean;
}

export interface Draft extends Omit<PlannedRow, 'task' | 'remains'> {
  hasEdits: boolean;
  template?: string;
  /** The column that is there to name its files. */
  namedBy?: number;
  chosen: boolean;
}

/** The edits of later rows are worked out a second time when their turn comes. */
const ROWS_WITH_EDITS_HELD = 1000;

async function settingOf(job: Job, host: Host): Promise<Setting> {
  const folder = outputFolderOf(job);
  if (folder === undefined) throw incomplete('folder');
  await refuseBlockedFolder(host.files, folder);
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
  isWhole = true;
  private readonly told = new Set<string | undefined>();

  constructor(
    private readonly setting: Setting,
    private readonly templates: TemplatePool,
    private readonly isChosen: (place: Place) => boolean,
    /** The job has one template and one sheet, so a fault in them leaves nothing to do. */
    private readonly alone: boolean,
    private readonly resume: boolean,
  ) {}

  async add(source: Source): Promise<void> {
    const { job, back, host } = this.setting;
    const { table, template } = source;
    const around: Place = job.mode === 'single' ? { file: table.file } : { file: table.file, template };
    const all = source.rows.map((row) => {
      const { file } = table;
      const place = job.mode === 'single' ? { file, row: row.number } : { file, template, row: row.number };
      return { row, place, chosen: this.isChosen(place) };
    });
    if (template) this.inputs.add(template);
    this.isWhole &&= all.every(({ chosen }) => chosen);
    if (!all.some(({ chosen }) => chosen)) return;
    // Rows that are left out still claim their names, or a part of a batch would replace their files.
    const rows = job.replace || this.resume ? all : all.filter(({ chosen }) => chosen);
    let faultPlace: Place = {};
    try {
      if (source.fault) throw new Failure(source.fault);
      const facts = await this.templates.describe(template);
      if (facts.path) this.inputs.add(facts.path);
      faultPlace = around;
      const bound = await bindSource(source, await factsFor(facts, table.heads, job), this.setting);
      if (!this.told.has(template))
        this.problems.push(...facts.problems.map((each) => ({ file: facts.path, ...each })));
      this.told.add(template);
      this.problems.push(...bound.problems.map((problem) => ({ ...around, ...problem })));
      const warned = hasSeverity(
        [...facts.problems, ...(back?.problems ?? []), ...bound.problems, ...table.problems],
        'warning',
      );
      const namer = ['file name', 'name'].flatMap((role) => bound.columns.filter((column) => column.role === role));
      const namedBy = namer[0]?.index;
      const held = new Map<Row, Edit[]>();
      const editsOf = async (row: Row): Promise<Edit[]> => held.get(row) ?? (await bound.draft(row)).edits;
      // Spelt out, since objects that are made by spreading take several times the memory.
      for (const { row, place, chosen } of rows) {
        const { edits, wanted, problems } = await bound.draft(row);
        if (this.drafts.length < ROWS_WITH_EDITS_HELD) held.set(row, edits);
        const [sources, hasEdits] = [imageEditsOf(edits).map(({ source }) => source), edits.length > 0];
        this.drafts.push({
          table,
          template,
          row,
          place,
          chosen,
          sources,
          hasEdits,
          editsOf,
          wanted,
          problems,
          namedBy,
          warned,
        });
      }
    } catch (thrown) {
      if (thrown instanceof Cancelled) throw thrown;
      const found = problemFrom(thrown, faultPlace);
      const problem =
        template && found.code === 'template-missing' ? await withNearFile(found, template, host.files) : found;
      if (this.alone) throw new Failure(problem);
      const fault = { ...problem, file: table.file };
      const nothing = { sources: [], hasEdits: false, editsOf: () => Promise.resolve([]), wanted: [], warned: false };
      for (const each of rows) this.drafts.push({ ...each, ...nothing, table, template, problems: [fault] });
    }
  }
}

async function plannedRows(drafts: Draft[], names: NameClaims): Promise<PlannedRow[]> {
  const rows: PlannedRow[] = [];
  const firsts = new Map<string, number>();
  for (const draft of drafts) {
    const { table, row, place, template, sources, editsOf, wanted, warned } = draft;
    await breathe(row.index);
    // A failed row keeps its name too, so that mending it renames no other row's file.
    const paths = await names.claim(wanted);
    const problems = [...draft.problems, ...clashProblems(draft, paths, firsts)].map((each) => ({ ...place, ...each }));
    if (!draft.chosen) continue;
    const failed = hasSeverity(problems, 'error');
    const outputs = failed ? [] : paths.map((path, index) => ({ path, ...wanted[index].settings }));
    const task = { row: row.number, template, outputs };
    const [whole, remains] = failed ? [undefined, draft.hasEdits ? task : undefined] : [task];
    rows.push({ table, row, sources, editsOf, place, task: whole, remains, wanted, warned, problems });
  }
  return rows;
}

/** Turns a job into tasks with output names, and writes nothing. Throws a `Failure` when the job cannot start. */
export async function planJob(
  job: Job,
  host: Host,
  templates: TemplatePool,
  options: PlanOptions = {},
  earlier?: Earlier,
): Promise<Plan> {
  const { sources, problems } = await (options.sources?.() ??
    readSources(job, host, async (template) => (await templates.describe(template)).outline));
  const setting = await settingOf(job, host);
  const back = job.back ? await templates.describe(job.back) : undefined;
  if (back) setting.back = { ...(await factsFor(back, sources[0].table.heads, job)), problems: back.problems };
  const ofBack = (back?.problems ?? []).map((each) => ({ file: job.back, ...each }));
  const inRange = rowFilter(job.rows);
  const isChosen = (place: Place): boolean => inRange(place.row ?? 0) && (options.only?.(place) ?? true);
  const { resume = false } = options;
  const alone = sources.length === 1 && !hasSeverity(problems, 'error');
  const planner = new Planner(setting, templates, isChosen, alone, resume);
  for (const source of sources) await planner.add(source);

  const { inputs, isWhole } = planner;
  // The rows keep the planner alive, and need no drafts.
  const drafts = planner.drafts.splice(0);
  if (!drafts.length) throw noChosenRows(sources[0].table);
  if (job.mode === 'column') drafts.sort((a, b) => a.row.number - b.row.number);

  const tables = [...new Set(sources.map(({ table }) => table))];
  const archives = archivesOf(sources);
  const images = drafts
    .flatMap((draft) => draft.sources)
    .filter((source) => kindOfSource(source, { host, archives }) === 'file');
  const read = [...inputs, ...tables.map(({ file }) => file), ...(job.back ? [job.back] : []), ...images];
  const mayReplace = resume && earlier ? (path: string) => earlier.owns(path) : undefined;
  const names = new NameClaims(host.files, setting.index, job.replace, mayReplace);
  await names.protect([...new Set(read)].filter((path) => !isUrl(path)));
  await earlier?.meet({ drafts, names, archives, isWhole });
  return {
    job,
    folder: setting.folder,
    rows: await plannedRows(job.replace ? drafts : drafts.filter(({ chosen }) => chosen), names),
    problems: [
      ...optionProblems(job),
      ...problems,
      ...ofBack,
      ...tables.flatMap((table) => table.problems),
      ...planner.problems,
    ],
    names,
    archives,
  };
}
