import type { Engine, Filling } from '../engine';
import type { Host } from '../host';
import { msg, type Message } from '../i18n/message';
import { JOB_VERSION, jobFromStored } from '../job/file';
import { jobOf, mapPaths, type Job, type JobOptions } from '../job/job';
import { fold, quoteList } from '../basics/matching';
import { listLayers, type Outline } from '../outline';
import { folderOf, isUrl, relative, resolve } from '../files/paths';
import { Cancelled, distinctProblems, failure, problemFrom, warning, type Problem } from '../problem';
import { listSpots } from '../tags/spots';
import { withDuplicates } from './duplicates';
import { parseMemory, type Memory, type FillPass } from './memory';
import { runPass, scopeOf } from './pass';
import { completeUndo, stepsAfter } from './undo';

/** The options of a job that a fill heeds, and that a document therefore remembers. */
export const FILL_OPTIONS = [
  'data',
  'sheet',
  'transpose',
  'delimiter',
  'encoding',
  'rows',
  'bind',
  'empty',
  'images',
  'placement',
  'updateCopies',
  'fitText',
  'fitFloor',
  'offline',
  'seed',
] as const;

export interface FillRequest {
  /** With no `data` it is a sync: the document's earlier fills are made again, with these options changed. */
  job: JobOptions;
  /** The layers or artboards to fill, by id or by name. By default the whole document. */
  layers?: (number | string)[];
  /** Puts this one column into `layers`, whatever they are called. */
  column?: string;
  shuffle?: boolean;
}

export interface FillSetting {
  host: Host;
  mostEnlargement?: number;
  engine: Engine;
  /** A file. Without one it is Photoshop's active document. */
  template?: string;
  /** Where the document is now, and where it will be. */
  paths: { from?: string; to?: string };
  /** Of the undo step. */
  title: string;
  /** Writes the filled document. */
  save?: (filling: Filling) => Promise<Problem[]>;
}

export interface FillReport {
  /** How many layers took a cell. */
  filled: number;
  problems: Problem[];
  /** Set when the document was left as it was. */
  stopped?: 'not-started' | 'cancelled';
}

function fillOptionsOf(job: JobOptions): JobOptions {
  return Object.fromEntries(FILL_OPTIONS.flatMap((name) => (job[name] === undefined ? [] : [[name, job[name]]])));
}

const storedOptions = (job: Job): object => ({ version: JOB_VERSION, ...fillOptionsOf(job) });

function idsOf(wanted: (number | string)[], { layers }: Outline): number[] {
  const all = listLayers(layers).map(({ layer }) => layer);
  return wanted.flatMap((name) => {
    if (typeof name === 'number') return name;
    const exact = all.filter((layer) => layer.name === name);
    const named = exact.length ? exact : all.filter((layer) => fold(layer.name) === fold(name));
    if (named.length) return named.map(({ id }) => id);
    const values = { name, layers: quoteList(all.map((layer) => layer.name)) };
    throw failure(
      'layer-missing',
      msg('There is no layer or artboard “{name}”, only {layers}. Choose one of those.', values),
    );
  });
}

/** A document that was moved or copied together with its data uses the data beside it. */
async function besideDocument(job: Job, { folder }: Memory, { files }: Host, document?: string): Promise<Job> {
  if (folder === undefined || document === undefined || !job.data || isUrl(job.data)) return job;
  const moved = mapPaths(job, (path) => resolve(folderOf(document), relative(folder, path)));
  return moved.data && (await files.kindOf(moved.data)) ? moved : job;
}

/** The earlier fills that a new one leaves standing. */
function outlasting(passes: FillPass[], next: FillPass, outline: Outline): FillPass[] {
  const covered = new Set(listSpots(outline).flatMap((spot) => (scopeOf(next)(spot) ? [spot.layer.id] : [])));
  const isCovered = ({ layers, column }: FillPass): boolean =>
    (next.column === undefined || column !== undefined) && (layers?.every((id) => covered.has(id)) ?? false);
  return next.layers ? passes.filter((pass) => !isCovered(pass)) : [];
}

/** All the fills that the document is to remember, and how many of the first are made already. */
async function passesFor(
  request: FillRequest,
  memory: Memory,
  filling: Filling,
  setting: FillSetting,
): Promise<[FillPass[], number]> {
  const { job, layers, column, shuffle } = request;
  const withOptions = async (pass: FillPass, options: JobOptions): Promise<FillPass> => {
    const stored = await besideDocument(jobFromStored(pass.job), memory, setting.host, setting.paths.from);
    return { ...pass, job: storedOptions(jobOf(stored, options)) };
  };
  if (job.data === undefined) {
    const message = msg(
      'This document has not been filled before, so there is nothing to sync. Choose a sheet and fill it.',
    );
    if (!memory.passes.length) throw failure('fill-nothing-remembered', message);
    const again = memory.passes.map((pass) =>
      withOptions({ ...pass, shuffle: shuffle ?? pass.shuffle }, fillOptionsOf(job)),
    );
    return [await Promise.all(again), 0];
  }
  if (layers ? !layers.length : column !== undefined)
    throw failure('fill-nothing-chosen', msg('No layer is chosen. Select the layers or the artboard to fill.'));
  const next = {
    job: storedOptions(jobOf(job)),
    layers: layers && idsOf(layers, filling.outline),
    column,
    shuffle: shuffle ?? false,
  };
  const kept = await Promise.all(outlasting(memory.passes, next, filling.outline).map((pass) => withOptions(pass, {})));
  return [[...kept, next], kept.length];
}

async function fillWith(filling: Filling, request: FillRequest, setting: FillSetting): Promise<FillReport> {
  const earlier = await completeUndo(filling, parseMemory(filling.memory));
  const before = filling.outline;
  let memory = withDuplicates(earlier, before);
  const [passes, made] = await passesFor(request, memory, filling, setting);
  const report: FillReport = { filled: 0, problems: [] };
  for (const pass of passes.slice(made)) {
    const present = new Set(listLayers(filling.outline.layers).map(({ layer }) => layer.id));
    if (pass.layers && !pass.layers.some((id) => present.has(id))) {
      passes.splice(passes.indexOf(pass), 1);
      report.problems.push(
        warning('fill-layers-gone', msg('The layers of an earlier fill are gone, so it is forgotten.')),
      );
      continue;
    }
    const job = { ...jobFromStored(pass.job), template: setting.paths.from };
    const passed = await runPass(job, pass, memory, { ...setting, filling });
    for (const each of passes) each.layers = each.layers?.map((id) => passed.ids.get(id) ?? id);
    memory = passed.memory;
    report.filled += passed.filled;
    report.problems.push(...passed.problems);
  }
  const { to } = setting.paths;
  const lastId = listLayers(filling.outline.layers).reduce((last, { layer }) => Math.max(last, layer.id), 0);
  // Only an open document has a history.
  const steps = setting.template === undefined ? stepsAfter(earlier, before, filling.outline) : undefined;
  await filling.remember(JSON.stringify({ ...memory, passes, steps, lastId, folder: to && folderOf(to) }));
  return { ...report, problems: distinctProblems([...report.problems, ...((await setting.save?.(filling)) ?? [])]) };
}

/** Writes the data into the document itself. A faulty cell is an error, and leaves only its own layer unfilled. */
export async function fillDocument(request: FillRequest, setting: FillSetting): Promise<FillReport> {
  try {
    return await setting.engine.fill(setting.template, setting.title, (filling) => fillWith(filling, request, setting));
  } catch (thrown) {
    return thrown instanceof Cancelled
      ? { filled: 0, problems: [], stopped: 'cancelled' }
      : { filled: 0, problems: [problemFrom(thrown)], stopped: 'not-started' };
  }
}

/** The sheet of a document's last fill, from what `Filling.remember` was given. */
export function rememberedData(memory: string | undefined): string | undefined {
  const last = parseMemory(memory).passes.pop();
  return last && jobFromStored(last.job).data;
}

export const fillSummary = ({ filled }: FillReport): Message => msg('Layers filled: {count}.', { count: filled });
