import { CommanderError } from 'commander';
import { loadLanguage } from '../core/i18n/locales';
import { msg } from '../core/i18n/message';
import { error, problemFrom, type Problem } from '../core/problem';
import { jsonReport, notStarted } from '../core/report/report';
import { EXIT } from './context';
import { nodeHost } from './node-host';
import { createProgram } from './program';
import { Terminal } from './terminal';

/** Read ahead of commander, whose help is in this language too. */
function languageOf(args: string[], env: NodeJS.ProcessEnv): string {
  const flagged = args
    .find((arg, index) => arg.startsWith('--lang=') || args[index - 1] === '--lang')
    ?.replace('--lang=', '');
  return flagged || env.LC_ALL || env.LC_MESSAGES || env.LANG || Intl.DateTimeFormat().resolvedOptions().locale;
}

function usageProblem({ message }: CommanderError, command: string | undefined): Problem {
  const reason = message
    .replace(/^error: /, '')
    .replace(/\s+/g, ' ')
    .replace(/\.$/, '');
  return error(
    'usage',
    msg('The command is not understood: {reason}. “{help}” lists what it takes.', {
      reason,
      help: command ? `rowpress ${command} --help` : 'rowpress --help',
    }),
  );
}

async function main(args: string[]): Promise<number> {
  const host = nodeHost();
  const language = languageOf(args, process.env);
  const { translate, problems } = await loadLanguage(host, language);
  const terminal = new Terminal(translate);
  let status: number = EXIT.done;
  const program = createProgram({ host, terminal, language, problems }, (finished) => (status = finished));
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (thrown) {
    if (thrown instanceof CommanderError && thrown.exitCode === 0) return EXIT.done;
    if (thrown instanceof CommanderError && thrown.code === 'commander.help') return EXIT.notStarted;
    const command = program.commands.map((each) => each.name()).find((name) => name === program.args[0]);
    const problem = thrown instanceof CommanderError ? usageProblem(thrown, command) : problemFrom(thrown);
    terminal.problems([...problems, problem]);
    if (args.includes('--json')) terminal.json(jsonReport(notStarted(problem), translate));
    return EXIT.notStarted;
  }
}

// A reader that stops early, such as `head`, must not end a batch.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
