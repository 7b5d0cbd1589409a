import { bindWorkbook, type Binding } from '../bind/binding';
import { columnProblems } from '../bind/column-problems';
import { CONTENT_OF } from '../bind/columns';
import { headReadings } from '../bind/heads';
import { namedIn, withInsides } from '../bind/insides';
import type { Feed } from '../bind/row-picker';
import { editor } from '../change/edits';
import type { Filling } from '../engine';
import type { Host } from '../host';
import { msg } from '../i18n/message';
import type { Job } from '../job/job';
import { rowFilter } from '../job/row-ranges';
import { missingColumn, noChosenRows } from '../sheet/table-problems';
import { listLayers, pieceOf, type Outline } from '../outline';
import { imageFinder } from '../plan/find-image';
import { FolderIndex } from '../files/folder-index';
import { archivesOf, readSources, type Source } from '../plan/sources';
import { failure, notice, type Problem } from '../problem';
import { shuffled } from '../basics/random';
import { Pictures } from '../run/pictures';
import type { Row, Table } from '../sheet/table';
import { findLabelled } from '../tags/labels';
import { offsetAt, spreadingEdits } from '../tags/repeat';
import { ancestorsOf, cardsOf, type Spot } from '../tags/spots';
import type { Memory, FillPass } from './memory';
import { restore } from './restore';
import { placeholderTrace, Tracer, withPlaceholders } from './traces';

export interface PassSetting {
  filling: Filling;
  host: Host;
  mostEnlargement?: number;
}

export interface Passed {
  memory: Memory;
  problems: Problem[];
  /** How many layers took a cell. */
  filled: number;
  /** The ids of the document's layers, from before to after. */
  ids: Map<number, number>;
}

/** A column goes into the chosen layers themselves; otherwise what is in them counts too. */
export function scopeOf({ layers, column }: Pick<FillPass, 'layers' | 'column'>): (spot: Spot) => boolean {
  const chosen = new Set(layers);
  return (spot) => {
    const outer = spot.within[0] ?? spot;
    return (
      !layers || [outer.layer, ...(column === undefined ? ancestorsOf(outer) : [])].some(({ id }) => chosen.has(id))
    );
  };
}

/** The binding in which one column feeds each of the chosen layers, whatever they are called. */
function withColumn(binding: Binding, head: string, isChosen: (spot: Spot) => boolean): Binding {
  const tab = binding.main;
  const { heads } = tab.table;
  const column = tab.columns[heads.includes(head) ? heads.indexOf(head) : findLabelled(heads, head)];
  if (!column) throw missingColumn(head, heads);
  const aspect = headReadings(column.head)[2]?.aspect;
  const feedOf = (spot: Spot): Feed => {
    const as = aspect ?? CONTENT_OF[spot.layer.kind] ?? 'style';
    return { spot, as, by: 'name', tab, column, repeated: false };
  };
  const chosen = binding.spots.filter((spot) => isChosen(spot) && !spot.within.length);
  return { ...binding, feeds: new Map(chosen.map((spot) => [spot, [feedOf(spot)]])) };
}

/** A new child of a repeating group holds the pictures of the first, and has to know their placeholders too. */
function inheritedTraces({ repeated }: Binding, outline: Outline, traces: Memory['traces']): Memory['traces'] {
  const all = { ...traces };
  const known = new Set(listLayers(repeated.outline.layers).map(({ layer }) => layer.id));
  // Inner groups first, as they were repeated.
  for (const { layer: group } of listLayers(outline.layers).reverse()) {
    const spacing = repeated.spacings.get(group.id);
    if (!spacing) continue;
    const cards = cardsOf(group).map((card) => listLayers(pieceOf(card, group.children)).map(({ layer }) => layer));
    for (const [position, layers] of cards.entries()) {
      for (const [index, layer] of layers.entries()) {
        const source = known.has(layer.id) ? undefined : all[cards[0][index]?.id]?.before.placeholder;
        const trace = placeholderTrace(layer, source, offsetAt(spacing, position));
        if (trace) all[layer.id] = trace;
      }
    }
  }
  return all;
}

function rowCountProblems(taken: number, rows: number): Problem[] {
  if (!taken || taken === rows) return [];
  const message =
    taken > rows
      ? msg('There are layers for {taken} rows but only {rows} rows, so rows are used again.', { taken, rows })
      : msg('There are layers for only {taken} of the {rows} rows. Add layers, or put “@#” in their group’s name.', {
          taken,
          rows,
        });
  return [notice('fill-row-count', message)];
}

function bindingProblems(binding: Binding, pass: FillPass): Problem[] {
  if (pass.layers && !binding.feeds.size) {
    const message = msg(
      'No column matches the chosen layers. Name or tag them after a column, or choose other layers.',
    );
    throw failure('nothing-bound', message);
  }
  const { columns, table } = binding.main;
  const heads = pass.layers ? [] : columnProblems(columns, [binding], []);
  return [...table.problems, ...heads.map((problem) => ({ file: table.file, ...problem })), ...binding.problems];
}

function binder(
  source: Source,
  job: Job,
  pass: FillPass,
  { spacings }: Memory,
): (outline: Outline) => Promise<Binding> {
  const isInScope = scopeOf(pass);
  const inRange = rowFilter(job.rows);
  const rowsOf = (table: Table): Row[] => {
    const rows = table === source.table ? table.rows.filter(({ number }) => inRange(number)) : table.rows;
    if (!rows.length) throw noChosenRows(table);
    return pass.shuffle ? shuffled(rows, job.seed) : rows;
  };
  const options = {
    ...job,
    rowsOf,
    spacings: new Map(Object.entries(spacings).map(([id, spacing]) => [Number(id), spacing])),
    isInScope: (spot: Spot) => pass.column === undefined && !spot.skipped && isInScope(spot),
  };
  return async (outline) => {
    const binding = await bindWorkbook(outline, source, options);
    return pass.column === undefined ? binding : withColumn(binding, pass.column, isInScope);
  };
}

/** One fill: takes back what earlier ones did in its scope, repeats groups, writes the data, and notes what it did. */
export async function runPass(job: Job, pass: FillPass, earlier: Memory, setting: PassSetting): Promise<Passed> {
  const { filling, host, mostEnlargement } = setting;
  const memory = await restore(filling, earlier, scopeOf(pass));
  const { sources } = await readSources(job, host, () => Promise.resolve(filling.outline));
  const [source] = sources;
  const bind = binder(source, job, pass, memory);
  const read = (): Promise<Outline> =>
    withInsides(filling, namedIn([...source.table.heads, ...Object.values(job.bind ?? {})]));

  let { traces } = memory;
  const first = await bind(withPlaceholders(await read(), traces));
  const problems = bindingProblems(first, pass);
  let binding = first;
  if (first.repeated.edits.length) {
    await filling.apply([...first.repeated.edits, ...spreadingEdits(first.repeated)]);
    const outline = await read();
    traces = inheritedTraces(first, outline, traces);
    binding = await bind(withPlaceholders(outline, traces));
  }

  const findImage = imageFinder(source, { job, host, index: new FolderIndex(host.files) });
  const made = await editor(binding, { ...job, lasting: true }, findImage)();
  const pictures = new Pictures(host, [made], { archives: archivesOf(sources), offline: job.offline, mostEnlargement });
  const before = binding.repeated.outline;
  const { moves, edits } = await pictures
    .despiteFaults(made, before, async (ready, found) => {
      const applied = await filling.apply(ready.edits);
      problems.push(
        ...made.problems,
        ...found,
        ...applied.problems,
        ...rowCountProblems(made.taken, binding.main.rows.length),
      );
      return { moves: applied.moves, edits: ready.edits };
    })
    .finally(() => pictures.close());

  const tracer = new Tracer(traces, moves);
  tracer.compare(before.layers, (await read()).layers, edits);
  const { ids, keys } = tracer;
  const kept = Object.entries(traces).map(([key, trace]) => [keys.get(key) ?? key, trace] as const);
  const allMoves = [...memory.moves, ...moves].flatMap((move) => {
    const layerId = ids.get(move.layerId);
    return layerId === undefined ? [] : [{ ...move, layerId }];
  });
  return {
    memory: {
      ...memory,
      traces: { ...Object.fromEntries(kept), ...tracer.traces },
      moves: allMoves,
      spacings: { ...memory.spacings, ...Object.fromEntries(first.repeated.spacings) },
    },
    problems,
    filled: binding.feeds.size,
    ids,
  };
}
