import { Command, Option } from 'commander';
import { VERSION } from '../core/version';
import { msg, type Message } from '../core/i18n/message';
import { addFillFlags, fillCommand, type FillFlags } from './commands/fill';
import type { InitFlags } from './commands/init';
import type { InspectFlags } from './commands/inspect';
import type { RenderFlags } from './commands/render';
import type { UiFlags } from './commands/ui';
import { addWorkerFlags, workerCommand, type WorkerFlags } from './commands/worker';
import { repeated, type Context } from './context';
import { addJobFlags, FONTS_HELP, JSON_HELP, REPLACE_HELP, type JobFlags } from './job-flags';

/** Commander's own headings. */
const TITLES = new Map([
  ['Usage:', msg('Usage')],
  ['Arguments:', msg('Arguments')],
  ['Options:', msg('Options')],
  ['Commands:', msg('Commands')],
]);

const FILES_HELP = msg('a template and a sheet, or a job file');
const EXIT_HELP = msg('Exit status: 0 all rows done, 1 some rows failed, 2 the job could not start.');

/**
 * The commands with their help. `finish` is given the exit status of the one that ran. Each is imported when it is run,
 * so that help is given without the engine.
 */
export function createProgram(context: Context, finish: (status: number) => void): Command {
  const t = context.terminal.translate;
  const examples = (...lines: string[]): string =>
    `\n${t(msg('Examples'))}:\n${lines.map((line) => `  rowpress ${line}`).join('\n')}`;
  const language = (): Option =>
    new Option('--lang <code>', t(msg('the language of messages (default: the system’s)')));
  const program = new Command('rowpress')
    .description(t(msg('Mail merge for Photoshop files: each row of a sheet becomes a finished image.')))
    .version(VERSION, '-V, --version', t(msg('print the version')))
    .helpOption('-h, --help', t(msg('show help')))
    .helpCommand('help [command]', t(msg('show help')))
    .addOption(language())
    .configureHelp({
      styleTitle: (title) => {
        const known = TITLES.get(title);
        return known ? `${t(known)}:` : title;
      },
    })
    .configureOutput({ outputError: () => undefined })
    .exitOverride()
    .addHelpText(
      'after',
      examples('init badge.psd', 'run badge.psd badge.csv', 'ui badge.psd badge.csv', 'run --help'),
    );
  const command = (name: string, description: Message): Command =>
    program.command(name).description(t(description)).addOption(language());
  const onTemplate = (name: string, description: Message): Command =>
    command(name, description).argument('<template.psd>').option('--json', t(JSON_HELP));

  const batches = [
    ['run', msg('Make the files for each row of a sheet.')],
    ['check', msg('Find the problems that a run would meet, and write nothing.')],
  ] as const;
  for (const [kind, description] of batches) {
    addJobFlags(command(kind, description), t, kind)
      .argument('[files...]', t(FILES_HELP))
      .addHelpText(
        'after',
        examples(`${kind} badge.psd guests.csv --fit-text size`, `${kind} job.json --rows 2-5 --format jpg,psd`),
      )
      .addHelpText('after', `\n${t(EXIT_HELP)}`)
      .action(async (files: string[], flags: JobFlags) =>
        finish(await (await import('./commands/batch')).batchCommand(kind, files, flags, context)),
      );
  }

  addFillFlags(command('fill', msg('Write a sheet into one document, or without --data sync a filled one again.')), t)
    .argument('[files...]', t(msg('a template and a sheet')))
    .addHelpText('after', examples('fill team.psd people.csv --out filled.psd', 'fill filled.psd --out new.psd'))
    .action(async (files: string[], flags: FillFlags) => finish(await fillCommand(files, flags, context)));

  onTemplate('render', msg('Draw a template from its layers.'))
    .requiredOption('--out <file>', t(msg('the picture to write; its extension sets the format')))
    .option('--redraw <text|smart>', t(msg('also draw these layers from their source, as rows do')), repeated)
    .option('--fonts <folder>', t(FONTS_HELP), repeated)
    .addHelpText('after', examples('render badge.psd --out badge.png --redraw text'))
    .action(async (template: string, flags: RenderFlags) =>
      finish(await (await import('./commands/render')).renderCommand(template, flags, context)),
    );

  onTemplate('inspect', msg('List a template’s layers and fonts, and what cannot be drawn exactly.'))
    .option('--fonts <folder>', t(FONTS_HELP), repeated)
    .action(async (template: string, flags: InspectFlags) =>
      finish(await (await import('./commands/inspect')).inspectCommand(template, flags, context)),
    );

  onTemplate('init', msg('Write a starter sheet for a template.'))
    .option('--out <file>', t(msg('the CSV file to write (default: named after the template, in this folder)')))
    .option('--all', t(msg('a column for every layer, not only for those that look meant to vary')))
    .option('--replace', t(REPLACE_HELP))
    .action(async (template: string, flags: InitFlags) =>
      finish(await (await import('./commands/init')).initCommand(template, flags, context)),
    );

  addWorkerFlags(command('worker', msg('Make the rows that “run --queue” sends.')), t)
    .addHelpText('after', examples('worker --queue redis://queue-host --root /mnt/shared'))
    .action(async (flags: WorkerFlags) => finish(await workerCommand(flags, context)));

  command('ui', msg('Show the panel in a browser.'))
    .argument('[files...]', t(FILES_HELP))
    .option('--no-open', t(msg('only print the address')))
    .option('--port <number>', t(msg('the port to listen on (default: any free one)')))
    .action(async (files: string[], flags: UiFlags) =>
      finish(await (await import('./commands/ui')).uiCommand(files, { ...program.opts(), ...flags }, context)),
    );

  return program;
}
