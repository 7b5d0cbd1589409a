import { withRowFiles } from '../bundle/row-files';
import { groupBy } from '../basics/collections';
import type { Engine, OpenTemplate } from '../engine';
import type { Host } from '../host';
import { msg } from '../i18n/message';
import type { Plan, PlannedRow, PlannedTask } from '../plan/plan';
import type { TemplatePool } from '../plan/template-pool';
import { Cancelled, distinctProblems, error, hasSeverity, problemFrom, type Problem } from '../problem';
import { cellsByHead } from '../sheet/table';
import type { Task } from '../task';
import { ProgressMeter, type Progress } from './progress';
import { type Report, type RowResult, type RowStatus } from '../report/report';

export interface PassOptions {
  host: Host;
  engine: Engine;
  onProgress?: (progress: Progress) => void;
  /** Asked before each row. Rows under way are finished. */
  isCancelled?: () => boolean;
  /** Milliseconds since 1970. */
  now?: () => number;
}

export interface Step {
  row: PlannedRow;
  task: PlannedTask;
}

export const wholeTask = async ({ row, task }: Step): Promise<Task> => ({ ...task, edits: await row.editsOf(row.row) });

/** A problem names the row that is being made, unless it is in a cell of another. */
export function placed(problem: Problem, { place }: PlannedRow): Problem {
  return problem.row === undefined ? { ...problem, ...place } : { ...place, ...problem };
}

/** One pass over a plan's rows, to save them or only to check them. */
export class Pass {
  stopped: Report['stopped'];
  /** In the order in which they are taken. */
  readonly steps: Step[];
  private readonly groups: Map<string | undefined, Step[]>;
  private readonly problems = new Map<PlannedRow, Problem[]>();
  private readonly outcomes = new Map<PlannedRow, { status: RowStatus; files: string[] }>();

  constructor(
    readonly plan: Plan,
    private readonly templates: TemplatePool,
    private readonly options: PassOptions,
    /** What there is to do for a row, if anything. */
    taskOf: (row: PlannedRow) => PlannedTask | undefined,
  ) {
    const steps = plan.rows.flatMap((row) => {
      const task = taskOf(row);
      return task ? [{ row, task }] : [];
    });
    this.groups = groupBy(steps, ({ task }) => task.template);
    this.steps = [...this.groups.values()].flat();
  }

  /** Takes the rows template by template, as many at once as the engine allows. */
  async each(work: (row: PlannedRow, task: Task, template: OpenTemplate) => Promise<void>): Promise<void> {
    const { engine, onProgress, isCancelled, now = Date.now } = this.options;
    const meter = new ProgressMeter(this.steps.length, now);
    onProgress?.(meter.progress);
    for (const [path, group] of this.groups) {
      let opening: Promise<OpenTemplate> | undefined;
      const queue = group.values();
      const drain = async (): Promise<void> => {
        for (const { row, task } of queue) {
          if (isCancelled?.()) this.stopped ??= 'cancelled';
          if (this.stopped) return;
          try {
            await work(row, await wholeTask({ row, task }), await (opening ??= this.open(path, group.length)));
          } catch (thrown) {
            this.fail(row, thrown);
          }
          meter.count();
          onProgress?.(meter.progress);
        }
      };
      await Promise.all(Array.from({ length: engine.concurrency }, drain));
      await this.templates.close(path);
    }
  }

  /** Keeps what has been found so far, whatever becomes of the row. */
  note(row: PlannedRow, found: Problem[]): void {
    if (found.some(({ code }) => code === 'disk-full')) this.stopped = 'disk-full';
    if (found.length) this.problems.set(row, [...(this.problems.get(row) ?? []), ...found]);
  }

  /** Notes what the engine found, and says whether the row still stands. */
  judge(row: PlannedRow, found: Problem[]): boolean {
    this.note(row, found);
    const all = [...row.problems, ...(this.problems.get(row) ?? [])];
    const failed = hasSeverity(all, 'error');
    const tooStrict = this.plan.job.strict && !failed && (row.warned || hasSeverity(all, 'warning'));
    const strictness = error(
      'strict',
      msg('The row has warnings, which fail it in strict mode. Mend them, or turn strict mode off.'),
    );
    if (tooStrict) this.note(row, [strictness]);
    if (tooStrict || failed) this.outcomes.set(row, { status: 'failed', files: [] });
    return !tooStrict && !failed;
  }

  finish(row: PlannedRow, files: string[], status: 'done' | 'skipped'): void {
    // A copy has no spare room, of which a list that was built up has 130 bytes.
    this.outcomes.set(row, { status, files: files.slice() });
  }

  get report(): Report {
    const { plan } = this;
    const rows = plan.rows.map((planned): RowResult => {
      const { table, row, place, task } = planned;
      const untried = task
        ? { status: 'planned' as const, files: task.outputs.map(({ path }) => path) }
        : { status: 'failed' as const, files: [] };
      const { status, files } = this.outcomes.get(planned) ?? untried;
      return {
        row: row.number,
        status,
        files,
        cells: cellsByHead(table, row),
        data: table.file,
        template: place.template,
      };
    });
    const inRows = plan.rows.flatMap((row) => {
      const found = (this.problems.get(row) ?? []).map((problem) => placed(problem, row));
      return distinctProblems([...row.problems, ...found]);
    });
    return { rows, problems: [...plan.problems, ...inRows], folder: plan.folder, stopped: this.stopped };
  }

  private async open(path: string | undefined, rows: number): Promise<OpenTemplate> {
    const { templates, options } = this;
    const template = await templates.open(path);
    template.expect?.(rows);
    return withRowFiles(template, options.host.files, (back) => templates.open(back));
  }

  private fail(row: PlannedRow, thrown: unknown): void {
    if (thrown instanceof Cancelled) {
      this.stopped ??= 'cancelled';
      return;
    }
    this.judge(row, [problemFrom(thrown)]);
  }
}
