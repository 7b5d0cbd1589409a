import { msg } from '../../core/i18n/message';
import { invalidOption } from '../../core/job/job';
import { join } from '../../core/files/paths';
import { problemFrom } from '../../core/problem';
import { EXIT, fullPath, type Context } from '../context';
import { interruption } from '../interruption';
import { jobNamed } from '../named-files';
import { servedOn } from '../ui/calls';
import { nodeDesk } from '../ui/node-desk';
import { servePanel } from '../ui/server';
import { systemOpen } from '../ui/system-open';

export interface UiFlags {
  open: boolean;
  port?: string;
}

const MOST_PORT = 65535;
/** The bundle is in dist/node. */
const PACKAGE = join(__dirname, '../..');

function portOf({ port = '0' }: UiFlags): number {
  if (/^\d+$/.test(port) && Number(port) <= MOST_PORT) return Number(port);
  throw invalidOption('--port', port, msg('a whole number from {least} to {most}', { least: 0, most: MOST_PORT }));
}

/** Serves the panel until Ctrl+C. */
export async function uiCommand(
  names: string[],
  flags: UiFlags,
  { host, terminal, language }: Context,
): Promise<number> {
  const job = names.length ? await jobNamed(names, {}, host) : undefined;
  const example = join(PACKAGE, 'examples/badge/job.json');
  const served = servedOn(nodeDesk(host, language), {
    job,
    example: (await host.files.kindOf(example)) ? example : undefined,
    folder: fullPath('.'),
    home: host.home,
  });
  const server = await servePanel(served, join(PACKAGE, 'dist/web'), portOf(flags));
  const stopped = interruption().happened;
  terminal.say(msg('The panel is at this address until you press Ctrl+C:'));
  terminal.print([server.address]);
  if (flags.open) {
    await systemOpen(server.address).catch((thrown: unknown) =>
      terminal.problems([{ ...problemFrom(thrown), severity: 'notice' }]),
    );
  }
  await stopped;
  await server.close();
  return EXIT.done;
}
