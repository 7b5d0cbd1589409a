import fs from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import * as v from 'valibot';
import { remembered } from '../../core/basics/collections';
import { Memo } from '../../core/basics/memo';
import { imageEditsOf, imageFileOf } from '../../core/edit';
import type { Engine, OpenTemplate } from '../../core/engine';
import type { Files } from '../../core/host';
import { msg } from '../../core/i18n/message';
import { failure, problemFrom, type Problem } from '../../core/problem';
import { checksumOf } from '../../core/files/checksum';
import { uniqueMark } from '../../core/files/staging';
import type { Output } from '../../core/task';
import { VERSION } from '../../core/version';
import { attemptFile, exchangeFolder, ORDER, type Order, type Reply } from './messages';

export interface WorkshopOptions {
  files: Files;
  /** With links followed. */
  root: string;
  engineFor(fonts: string[]): Engine;
  isRunning(run: string): Promise<boolean>;
}

/** What is open for one run. Nothing is shared between runs, since templates, pictures and fonts change between them. */
interface Bench {
  engine: Engine;
  rowsUnderWay: number;
  /** By checksum and path, the one used last at the end. */
  templates: Memo<string, Promise<OpenTemplate>>;
}

/** A run takes its templates one after another, with at most a back beside each. */
const MOST_TEMPLATES = 4;

/** A pipe or a device would be read for ever. */
async function namesOnlyPlainFiles({ template, edits, outputs }: Order, files: Files): Promise<boolean> {
  const profiles = outputs.flatMap(({ profile }) => profile?.path ?? []);
  for (const file of new Set([template, ...imageEditsOf(edits).map(imageFileOf), ...profiles]))
    if (!(await files.stat(file)) && (await files.kindOf(file)) === 'file') return false;
  return true;
}

async function orderOf(data: unknown, files: Files): Promise<Order> {
  const { success, output } = v.safeParse(ORDER, data);
  if (success && output.version === VERSION && (await namesOnlyPlainFiles(output, files))) return output;
  const message = msg(
    'The worker on {machine} does not understand the row. It has Rowpress {version}; install the same version everywhere.',
    { machine: hostname(), version: VERSION },
  );
  throw failure('worker-version', message);
}

const close = (template: Promise<OpenTemplate>): Promise<void> =>
  template.then((open) => open.close()).catch(() => undefined);

/** A worker's side of a row. Whoever can reach Redis can send one, so nothing in it is believed. */
export class Workshop {
  private readonly benches = new Map<string, Bench>();

  constructor(private readonly options: WorkshopOptions) {}

  async make(data: unknown): Promise<Reply> {
    const attempt = uniqueMark() + uniqueMark();
    let order: Order | undefined;
    const isOver = async (): Promise<boolean> => order !== undefined && !(await this.options.isRunning(order.run));
    try {
      order = await orderOf(data, this.options.files);
      if (await isOver()) return { status: 'dropped' };
      const exchange = await this.exchangeOf(order);
      const outputs = order.outputs.map((output, index) => ({
        ...output,
        path: attemptFile(exchange, attempt, index),
      }));
      return { status: 'made', attempt, problems: await this.render(order, outputs) };
    } catch (thrown) {
      // A run that ends takes its exchange folder with it.
      return (await isOver()) ? { status: 'dropped' } : { status: 'failed', attempt, problem: problemFrom(thrown) };
    }
  }

  /** Frees the memory of runs that are over. */
  async tidy(): Promise<void> {
    for (const [run, bench] of [...this.benches]) {
      if ((await this.options.isRunning(run)) || bench.rowsUnderWay) continue;
      this.benches.delete(run);
      await Promise.all(bench.templates.values().map(close));
    }
  }

  private async exchangeOf({ folder, run }: Order): Promise<string> {
    const { root } = this.options;
    const values = { machine: hostname(), folder, root };
    const real = await fs.realpath(exchangeFolder(folder, run)).catch(() => {
      const message = msg(
        'The worker on {machine} does not see the output folder “{folder}”. Share it under the same path on every machine.',
        values,
      );
      throw failure('worker-unshared', message);
    });
    const way = path.relative(root, real);
    if (way.split(path.sep)[0] !== '..' && !path.isAbsolute(way)) return real;
    const message = msg(
      'The worker on {machine} writes only under “{root}”, and “{folder}” is outside it. Choose another output folder, or give the worker another --root.',
      values,
    );
    throw failure('worker-root', message);
  }

  private async render(order: Order, outputs: Output[]): Promise<Problem[]> {
    const { run, fonts, row, template, edits } = order;
    const fresh = (): Bench => ({
      engine: this.options.engineFor(fonts),
      rowsUnderWay: 0,
      templates: new Memo(MOST_TEMPLATES, { release: (open) => void close(open) }),
    });
    const bench = remembered(this.benches, run, fresh);
    bench.rowsUnderWay++;
    try {
      return await (await this.open(bench, order)).render({ row, template, edits, outputs });
    } finally {
      bench.rowsUnderWay--;
    }
  }

  private open({ engine, templates }: Bench, order: Order): Promise<OpenTemplate> {
    return templates.get(`${order.checksum} ${order.template}`, () => this.openPlanned(engine, order));
  }

  /** The edits name layers by number, so on another version of the file they would silently draw something else. */
  private async openPlanned(engine: Engine, { template, checksum }: Order): Promise<OpenTemplate> {
    const open = await engine.open(template);
    if ((await checksumOf(this.options.files, template)) === checksum) return open;
    await open.close();
    const message = msg(
      'The worker on {machine} sees another version of “{path}” than the run began with. Share one file, then resume the job.',
      { machine: hostname(), path: template },
    );
    throw failure('worker-template', message);
  }
}
