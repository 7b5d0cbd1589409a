import { Command } from 'commander';
import { FILL_OPTIONS, fillSummary } from '../../core/fill/fill';
import { msg, type Translate } from '../../core/i18n/message';
import { incomplete } from '../../core/job/incomplete';
import { hasSeverity } from '../../core/problem';
import { jsonProblems } from '../../core/report/report';
import { EXIT, fullPath, repeated, type Context } from '../context';
import { addJobFlags, jobOptionsOf, type JobFlags } from '../job-flags';
import { namedFiles } from '../named-files';

export interface FillFlags extends JobFlags {
  out: string;
  artboard?: string[];
  layer?: string[];
  column?: string;
  shuffle?: boolean;
}

const SHARED_FLAGS = [...FILL_OPTIONS, 'fonts', 'quality', 'replace', 'json'];

export function addFillFlags(command: Command, t: Translate): Command {
  command
    .option('--template <file>', t(msg('the PSD file to fill; it is not changed')))
    .requiredOption('--out <file>', t(msg('the picture to write; its extension sets the format')))
    .option('--artboard <name>', t(msg('fill only this artboard; may be repeated')), repeated)
    .option('--layer <name>', t(msg('fill only the layers and groups of this name; may be repeated')), repeated)
    .option('--column <head>', t(msg('put this one column into the chosen layers')))
    .option('--shuffle', t(msg('take the rows in a random order')));
  for (const option of addJobFlags(new Command(), t).options)
    if (SHARED_FLAGS.includes(option.attributeName())) command.addOption(option);
  return command;
}

export async function fillCommand(names: string[], flags: FillFlags, context: Context): Promise<number> {
  const { host, terminal } = context;
  const [{ fillFile }, { embeddedEngine }] = await Promise.all([
    import('../../core/fill/fill-file'),
    import('../../headless/engine'),
  ]);
  const named = { ...flags, ...namedFiles(names, flags, false) };
  const { template, out, artboard = [], layer = [], column, shuffle, ...rest } = named;
  if (template === undefined) throw incomplete('template');
  const job = jobOptionsOf(rest);
  const layers = [...artboard, ...layer];
  const report = await fillFile(
    {
      template: fullPath(template),
      out: fullPath(out),
      job,
      layers: layers.length ? layers : undefined,
      column,
      shuffle,
    },
    { host, engine: embeddedEngine({ files: host.files, fonts: job.fonts ?? [] }) },
  );
  const problems = [...context.problems, ...report.problems];
  terminal.problems(problems);
  if (report.file)
    [fillSummary(report), msg('Files: {path}', { path: report.file })].forEach((line) => terminal.say(line));
  if (flags.json) terminal.json({ ...report, problems: jsonProblems(problems, terminal.translate) });
  return report.stopped ? EXIT.notStarted : hasSeverity(problems, 'error') ? EXIT.rowsFailed : EXIT.done;
}
