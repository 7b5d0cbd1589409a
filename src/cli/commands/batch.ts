import { formatNamed } from '../../core/formats';
import type { Host } from '../../core/host';
import { msg } from '../../core/i18n/message';
import type { Job } from '../../core/job/job';
import { failure, hasSeverity, problemFrom } from '../../core/problem';
import { checkJob, type BatchOptions } from '../../core/run/batch';
import { countRows, jsonReport, notStarted, type Report } from '../../core/report/report';
import { checkSummary, runSummary } from '../../core/report/wording';
import { EXIT, fullPath, type Context } from '../context';
import { interruption } from '../interruption';
import { queuedRowsOf, secondsOf, workersOf, type JobFlags } from '../job-flags';
import { jobNamed } from '../named-files';
import type { QueueOptions } from '../queue/queued-run';
import { runner } from '../queue/runner';
import { threadedEngine } from '../threads/engine';
import { Inputs } from '../watch';

const MOST_LINES_BESIDE_A_LOG = 50;

type Kind = 'run' | 'check';
type More = Pick<BatchOptions, 'isCancelled' | 'resume' | 'keepWorking'>;

function exitStatusOf({ stopped, problems }: Report): number {
  if (stopped === 'not-started') return EXIT.notStarted;
  if (stopped === 'cancelled') return EXIT.interrupted;
  return hasSeverity(problems, 'error') ? EXIT.rowsFailed : EXIT.done;
}

/** In `fill` and `render` the same flag names a file, so it is easily given one here. */
async function refuseFileAsFolder(out: string, { files }: Host): Promise<void> {
  const extension = /\.(\w+)$/.exec(out)?.[1].toLowerCase() ?? '';
  if ((!formatNamed(extension) && extension !== 'zip') || (await files.kindOf(fullPath(out))) === 'folder') return;
  const message = msg(
    '--out takes a folder, but “{name}” looks like a file. Use --format for the kind of file, and --pdf or --zip for all rows in one.',
    { name: out },
  );
  throw failure('option-invalid', message);
}

async function jobFrom(names: string[], flags: JobFlags, { host }: Context): Promise<Job> {
  const job = await jobNamed(names, flags, host);
  if (flags.out) await refuseFileAsFolder(flags.out, host);
  if (job.mode !== 'single' || (job.template && job.data)) return job;
  throw failure(
    'job-incomplete',
    msg('Give a job file, or both --template and --data; “rowpress run --help” lists the options.'),
  );
}

function queueOf(flags: JobFlags, { terminal }: Context): QueueOptions | undefined {
  if (flags.queue === undefined) return undefined;
  const patienceSeconds = secondsOf('queue-wait', flags.queueWait);
  return { url: flags.queue, rows: queuedRowsOf(flags), patienceSeconds, say: (message) => terminal.say(message) };
}

function perform(kind: Kind, job: Job, flags: JobFlags, context: Context, more: More): Promise<Report> {
  const { host, terminal } = context;
  const queue = queueOf(flags, context);
  return (kind === 'run' ? runner(queue) : checkJob)(job, {
    ...more,
    host,
    engine: threadedEngine({ files: host.files, fonts: job.fonts, concurrency: queue ? 1 : workersOf(flags) }),
    translate: terminal.translate,
    onProgress: (progress) => terminal.progress(progress),
    onChecked: ({ problems, sample }) => {
      terminal.problems([...context.problems, ...problems], MOST_LINES_BESIDE_A_LOG);
      terminal.preview(sample, MOST_LINES_BESIDE_A_LOG);
    },
  });
}

/** Gives the exit status. */
function tell(kind: Kind, result: Report, job: Job | undefined, flags: JobFlags, context: Context): number {
  const { terminal } = context;
  const report = { ...result, problems: [...context.problems, ...result.problems] };
  terminal.problems(report.problems, report.log ? MOST_LINES_BESIDE_A_LOG : Infinity);
  if (report.stopped !== 'not-started') terminal.say(kind === 'run' ? runSummary(report) : checkSummary(report));
  if (report.folder && !job?.fullPaths && countRows(report, 'done'))
    terminal.say(msg('Files: {path}', { path: report.folder }));
  for (const path of kind === 'run' ? (report.bundles ?? []) : []) terminal.say(msg('Files: {path}', { path }));
  if (report.log) terminal.say(msg('Log: {path}', { path: report.log }));
  if (kind === 'run' && report.stopped && countRows(report, 'done'))
    terminal.say(msg('To go on from here, run the same command with --resume.'));
  if (flags.json) terminal.json(jsonReport(report, terminal.translate));
  return exitStatusOf(report);
}

/** Resumes until Ctrl+C. A job that cannot start is told, and tried again at the next save. */
async function watch(names: string[], flags: JobFlags, given: Context): Promise<number> {
  const { isCancelled } = interruption();
  let discardWorking: (() => Promise<void>) | undefined;
  const more: More = { isCancelled, resume: true, keepWorking: (discard) => (discardWorking = discard) };
  for (;;) {
    const inputs = new Inputs(given.host);
    const context = { ...given, host: inputs.host };
    let job: Job | undefined;
    const report = await jobFrom(names, flags, context)
      .then((read) => perform('run', (job = read), flags, context, more))
      .catch((thrown: unknown) => notStarted(problemFrom(thrown)));
    const status = tell('run', report, job, flags, context);
    // No save mends a flag.
    if (report.stopped === 'cancelled' || inputs.isEmpty) return status;
    inputs.ignore([...report.rows.flatMap(({ files }) => files), ...(report.bundles ?? [])]);
    context.terminal.say(msg('Watching for changes. Ctrl+C stops.'));
    await inputs.changed(isCancelled);
    if (isCancelled()) {
      await discardWorking?.();
      return status;
    }
    context.terminal.startAfresh();
  }
}

/** `run` and `check`. */
export async function batchCommand(kind: Kind, names: string[], flags: JobFlags, context: Context): Promise<number> {
  if (kind === 'run' && flags.watch) return watch(names, flags, context);
  const job = await jobFrom(names, flags, context);
  const { isCancelled } = interruption();
  const report = await perform(kind, job, flags, context, { isCancelled, resume: flags.resume });
  return tell(kind, report, job, flags, context);
}
