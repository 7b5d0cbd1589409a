import { starterSheet } from '../../core/bind/starter-sheet';
import { msg } from '../../core/i18n/message';
import { wrongExtension } from '../../core/job/out-file';
import { quoteList } from '../../core/basics/matching';
import { failure } from '../../core/problem';
import { extensionOf, stemOf } from '../../core/files/paths';
import { jsonProblems } from '../../core/report/report';
import { writeWhole } from '../../core/files/write-whole';
import { outlineOf } from '../../headless/read/outline';
import { openDocument } from '../../headless/template';
import { EXIT, fullPath, refuseOverwriting, type Context } from '../context';

export interface InitFlags {
  out?: string;
  all?: boolean;
  replace?: boolean;
  json?: boolean;
}

const EXTENSIONS = ['csv', 'txt'];

/** Shells agree only on how to quote a space, so other signs in a name leave no command to offer. */
function runCommandFor(files: string[]): string | undefined {
  if (!files.every((file) => /^(?!-)[\p{L}\p{M}\p{N} _./\\:-]+$/u.test(file))) return undefined;
  return ['rowpress run', ...files.map((file) => (/[ \\]/.test(file) ? `"${file}"` : file))].join(' ');
}

export async function initCommand(
  template: string,
  flags: InitFlags,
  { host, terminal, problems }: Context,
): Promise<number> {
  const { csv, heads } = starterSheet(outlineOf(await openDocument(host.files, fullPath(template))), flags.all);
  const sheet = flags.out ?? `${stemOf(template)}.csv`;
  const path = fullPath(sheet);
  await refuseOverwriting(host, fullPath(template), path);
  if (!EXTENSIONS.includes(extensionOf(path))) throw wrongExtension(path, EXTENSIONS);
  if (!flags.replace && (await host.files.kindOf(path))) {
    throw failure('output-exists', msg('“{path}” exists; choose another name with --out, or add --replace.', { path }));
  }
  await writeWhole(host.files, path, csv);
  terminal.problems(problems);
  terminal.say(msg('Wrote {path} with the columns {columns}.', { path, columns: quoteList(heads) }));
  terminal.say(
    msg('Add a row for each picture, and delete the columns that should not change: an empty cell clears its layer.'),
  );
  const command = runCommandFor([template, sheet]);
  if (command) terminal.say(msg('Then run: {command}', { command }));
  if (flags.json) terminal.json({ file: path, columns: heads, problems: jsonProblems(problems, terminal.translate) });
  return EXIT.done;
}
