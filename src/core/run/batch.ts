import { groupBy } from '../collections';
import type { Engine, OpenTemplate } from '../engine';
import { writing } from '../file-problems';
import type { Host } from '../host';
import { english, msg, type Translate } from '../i18n/message';
import type { Job } from '../job/job';
import { isUrl, join } from '../paths';
import { planJob, type Plan, type PlannedRow, type PlanOptions } from '../plan/plan';
import { TemplatePool } from '../plan/template-pool';
import { Cancelled, error, hasSeverity, problemFrom, type Problem } from '../problem';
import { cellsByHead } from '../sheet/table';
import { stagingPath } from '../staging';
import type { Task } from '../task';
import { Downloads } from './downloads';
import { writeLog } from './log';
import { ProgressMeter, type Progress } from './progress';
import { notStarted, type Report, type RowResult, type RowStatus } from './report';
import { saveRow } from './save-row';

export interface BatchOptions extends PlanOptions {
  host: Host;
  engine: Engine;
  /** The language of the log. */
  translate?: Translate;
  onProgress?: (progress: Progress) => void;
  /** Asked before each row. Rows under way are finished. */
  isCancelled?: () => boolean;
  /** Milliseconds since 1970. */
  now?: () => number;
}

export interface CheckOptions extends BatchOptions {
  /** `engine` asks the engine about each row; `network`, the default, also fetches every URL. */
  depth?: 'engine' | 'network';
}

/** One pass over a plan's rows, to save them or only to check them. */
class Batch {
  stopped: Report['stopped'];
  private readonly problems = new Map<PlannedRow, Problem[]>();
  private readonly outcomes = new Map<PlannedRow, { status: RowStatus; files: string[] }>();

  constructor(
    readonly plan: Plan,
    private readonly templates: TemplatePool,
    private readonly options: BatchOptions,
  ) {}

  /** Takes the rows template by template, as many at once as the engine allows. */
  async each(work: (row: PlannedRow, task: Task, template: OpenTemplate) => Promise<void>): Promise<void> {
    const { engine, onProgress, isCancelled, now = Date.now } = this.options;
    const ready = this.plan.rows.flatMap((row) => (row.task ? [{ row, task: row.task }] : []));
    const meter = new ProgressMeter(ready.length, now);
    onProgress?.(meter.progress);
    for (const [path, group] of groupBy(ready, ({ task }) => task.template)) {
      let opening: Promise<OpenTemplate> | undefined;
      const queue = group.values();
      const drain = async (): Promise<void> => {
        for (const { row, task } of queue) {
          if (isCancelled?.()) this.stopped ??= 'cancelled';
          if (this.stopped) return;
          try {
            await work(row, task, await (opening ??= this.templates.open(path)));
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

  /** Notes what the engine found, and says whether the row still stands. */
  judge(row: PlannedRow, found: Problem[]): boolean {
    const all = [...row.problems, ...found];
    const failed = hasSeverity(all, 'error');
    const tooStrict = this.plan.job.strict && !failed && (row.warned || hasSeverity(all, 'warning'));
    const strictness = error(
      'strict',
      msg('The row has warnings, which fail it in strict mode. Mend them, or turn strict mode off.'),
    );
    this.problems.set(row, tooStrict ? [...found, strictness] : found);
    if (tooStrict || failed) this.outcomes.set(row, { status: 'failed', files: [] });
    return !tooStrict && !failed;
  }

  finish(row: PlannedRow, files: string[]): void {
    if (files.length) this.outcomes.set(row, { status: 'done', files });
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
      const found = (this.problems.get(row) ?? []).map((problem) => ({ ...problem, ...row.place }));
      // Layers of one name often share a problem, which one line tells.
      return [...new Map([...row.problems, ...found].map((problem) => [JSON.stringify(problem), problem])).values()];
    });
    return { rows, problems: [...plan.problems, ...inRows], folder: plan.folder, stopped: this.stopped };
  }

  private fail(row: PlannedRow, thrown: unknown): void {
    if (thrown instanceof Cancelled) {
      this.stopped ??= 'cancelled';
      return;
    }
    const problem = problemFrom(thrown);
    if (problem.code === 'disk-full') this.stopped = 'disk-full';
    this.judge(row, [...(this.problems.get(row) ?? []), problem]);
  }
}

const tasksOf = ({ rows }: Plan): Task[] => rows.flatMap(({ task }) => task ?? []);

/** Plans the job and hands it to `work`. A job that cannot start is a report too, and no template stays open. */
async function withBatch(job: Job, options: BatchOptions, work: (batch: Batch) => Promise<Report>): Promise<Report> {
  const templates = new TemplatePool(options.engine);
  try {
    return await work(new Batch(await planJob(job, options.host, templates, options), templates, options));
  } catch (thrown) {
    return thrown instanceof Cancelled
      ? { rows: [], problems: [], stopped: 'cancelled' }
      : notStarted(problemFrom(thrown));
  } finally {
    await templates.closeAll();
  }
}

/** Stops the job before its first row when the output folder takes no files. */
async function tryFolder({ files }: Host, folder: string): Promise<void> {
  const probe = stagingPath(join(folder, 'rowpress'));
  await writing(folder, async () => {
    await files.makeFolder(folder);
    try {
      await files.write(probe, 'rowpress');
    } finally {
      await files.remove(probe);
    }
  });
}

/** Makes every row's files, and a log when there were problems. */
export function runJob(job: Job, options: BatchOptions): Promise<Report> {
  const { host, engine, translate = english, now = Date.now } = options;
  return withBatch(job, options, async (batch) => {
    const { plan } = batch;
    if (!job.fullPaths) await tryFolder(host, plan.folder);
    const downloads = new Downloads(host, tasksOf(plan));
    try {
      await batch.each(async (row, task, template) => {
        const paths = task.outputs.map(({ path }) => path);
        const accept = async (found: Problem[]): Promise<string[]> =>
          batch.judge(row, found) ? plan.names.confirm(paths, row.wanted) : [];
        const saving = { files: host.files, needsExtension: engine.needsExtension, accept };
        batch.finish(row, await downloads.during(task, (fetched) => saveRow(fetched, template, saving)));
      });
    } finally {
      await downloads.discardAll();
    }
    return writeLog(batch.report, { files: host.files, folder: plan.folder, translate, time: new Date(now()) });
  });
}

/** Finds what a run would report, and writes nothing. */
export function checkJob(job: Job, options: CheckOptions): Promise<Report> {
  const { host, depth = 'network' } = options;
  return withBatch(job, options, async (batch) => {
    const downloads = new Downloads(host, tasksOf(batch.plan), false);
    await batch.each(async (row, task, template) => {
      const local = { ...task, edits: task.edits.filter((edit) => edit.kind !== 'image' || !isUrl(edit.source)) };
      const ask = (): Promise<Problem[]> => template.check(local);
      batch.judge(row, await (depth === 'engine' ? ask() : downloads.during(task, ask)));
    });
    return batch.report;
  });
}
