import { bindWorkbook, type Binding } from '../bind/binding';
import { columnProblems } from '../bind/column-problems';
import type { Column } from '../bind/columns';
import { breathe } from '../basics/breathe';
import { editor } from '../change/edits';
import type { Edit } from '../edit';
import type { Host } from '../host';
import type { Job } from '../job/job';
import { missingColumn } from '../sheet/table-problems';
import type { Problem } from '../problem';
import { cellProblems, type Row, type Use } from '../sheet/table';
import type { Profile } from '../task';
import { imageFinder } from './find-image';
import type { FolderIndex } from '../files/folder-index';
import { OutputPlan, type WantedOutput } from './output-plan';
import { folderOfSheet, type Source } from './sources';
import type { TemplateFacts } from './template-pool';

/** What all of a job's sources share. */
export interface Setting {
  job: Job;
  host: Host;
  index: FolderIndex;
  folder: string;
  profile?: Profile;
  /** The template for the back of each row's print. */
  back?: TemplateFacts & { problems: Problem[] };
}

export interface RowDraft {
  edits: Edit[];
  /** None where the row cannot be named. */
  wanted: WantedOutput[];
  problems: Problem[];
}

/** A sheet bound to a template. */
export interface BoundSource {
  columns: Column[];
  /** Problems of the whole sheet on this template. */
  problems: Problem[];
  draft(row: Row): Promise<RowDraft>;
}

/** A column is in use where either side of a print uses it, and has a role only where both leave it one. */
function columnsOfBoth([front, back]: Binding[]): Column[] {
  return front.main.columns.map((column, index) => {
    const other = back?.main.columns[index] ?? column;
    const used = column.targets.length || !other.targets.length ? column : other;
    return { ...used, role: other.role && column.role };
  });
}

function useOf(columns: Column[], naming: number[]): Use {
  const uses = columns.map(({ targets, role, index }) => {
    if (targets.length && targets.every(({ as }) => as === 'image' || as === 'colour')) return 'image';
    return targets.length || role || naming.includes(index) ? 'text' : undefined;
  });
  return (column) => uses[column];
}

/** Throws a `Failure` when none of the source's rows can be made. */
export async function bindSource(source: Source, template: TemplateFacts, setting: Setting): Promise<BoundSource> {
  const { job, host, back, profile } = setting;
  const { table } = source;
  const sides: Binding[] = [];
  for (const { outline } of back ? [template, back] : [template]) sides.push(await bindWorkbook(outline, source, job));
  const columns = columnsOfBoth(sides);
  const folder = job.fullPaths ? folderOfSheet(table, job) : setting.folder;
  const outputs = new OutputPlan({ job, table, template, back, columns, folder, home: host.home, profile });
  const headProblems = columnProblems(columns, sides, outputs.columns);
  if (job.fullPaths && !columns.some(({ role }) => role === 'file name')) throw missingColumn('file name', table.heads);

  const findImage = imageFinder(source, setting);
  const [editFront, editBack] = sides.map((side) => editor(side, job, findImage));
  const use = useOf(columns, outputs.columns);
  const draft = async (row: Row): Promise<RowDraft> => {
    await breathe(row.index);
    const front = await editFront(row);
    const behind = back ? await editBack(row) : { edits: [], problems: [] };
    const edits = [...front.edits, ...behind.edits.map((edit): Edit => ({ ...edit, back: true }))];
    const { wanted, problems } = outputs.of(row, edits);
    const faults = cellProblems(table, row, use);
    // `#N/A` is no missing image as well.
    const isEcho = ({ column }: Problem): boolean =>
      faults.some((fault) => fault.severity === 'error' && fault.column === column);
    const ofLayers = [...front.problems, ...behind.problems].filter((problem) => !isEcho(problem));
    return { edits, wanted, problems: [...faults, ...ofLayers, ...problems] };
  };
  return {
    columns,
    problems: [...headProblems, ...sides.flatMap(({ problems }) => problems), ...outputs.problems],
    draft,
  };
}
