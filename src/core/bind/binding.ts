import { groupBy, remembered } from '../basics/collections';
import type { Job } from '../job/job';
import { squeeze } from '../basics/matching';
import type { Outline } from '../outline';
import { distinctProblems, Failure, problemFrom, type Problem } from '../problem';
import type { Row, Table } from '../sheet/table';
import { findLabelled } from '../tags/labels';
import { repeatGroups, type Repeated, type Spacing } from '../tags/repeat';
import { listSpots, type Spot } from '../tags/spots';
import { missProblem } from './column-problems';
import { bindColumns, CONTENT_OF, type Target } from './columns';
import { fieldsIn } from './fields';
import type { Feed, Tab } from './row-picker';
import { tagProblems } from './tag-problems';

export interface Workbook {
  table: Table;
  /** Throws a `Failure` when there is no such tab. */
  openTab(name: string): Promise<Table>;
}

export interface BindOptions extends Pick<Job, 'mode' | 'bind' | 'updateCopies'> {
  /** The rows of a tab that layers take in turn. By default all. */
  rowsOf?: (table: Table) => Row[];
  /** Whether a layer may be fed or repeated. By default any. */
  isInScope?: (spot: Spot) => boolean;
  spacings?: Map<number, Spacing>;
}

/** A workbook bound to a template. It holds for every row. */
export interface Binding {
  main: Tab;
  repeated: Repeated;
  spots: Spot[];
  /** The job's `bind`. */
  aliases: Record<string, string>;
  /** By layer, in the Layers panel's order. */
  feeds: Map<Spot, Feed[]>;
  problems: Problem[];
}

const readsCells = ({ tags, layer, within, skipped }: Spot): boolean =>
  !skipped && !within.length && (tags.labels.length > 0 || fieldsIn(layer.text?.content ?? '').length > 0);

/** The tabs that layers name, by their squeezed names. `// …` above layers that read no cell is only a remark. */
async function openTabs(spots: Spot[], workbook: Workbook): Promise<Map<string, Table>> {
  const tables = new Map<string, Table>();
  if (workbook.table.tab !== undefined) tables.set(squeeze(workbook.table.tab), workbook.table);
  for (const spot of spots) {
    const { tab, layer, autoNamed, tags } = spot;
    const reads = readsCells(spot) || (tags.repeats && !spot.skipped);
    if (tab === undefined || !reads || tables.has(squeeze(tab)) || (autoNamed && tags.tab)) continue;
    const opened = await workbook.openTab(tab).catch((thrown: unknown) => {
      throw new Failure(problemFrom(thrown, { layer: layer.name }));
    });
    tables.set(squeeze(tab), opened);
  }
  return tables;
}

/** The smart objects that share a fed one's contents and have no column of their own. */
function sharingFeeds(feeds: Feed[], spots: Spot[]): Feed[] {
  const fed = new Set(feeds.filter(({ as }) => as === 'image').map(({ spot }) => spot));
  return spots.flatMap((spot) => {
    const shares = (other: Spot): boolean =>
      other.outline === spot.outline && other.layer.smart?.contents === spot.layer.smart?.contents;
    const feed = spot.layer.smart && !fed.has(spot) && feeds.find((each) => each.as === 'image' && shares(each.spot));
    return feed ? [{ ...feed, spot, original: feed }] : [];
  });
}

/** Content first and labels as they are written, so that the first picks the row and later ones add to it. */
function rankOf({ as, by, spot, column, tab }: Feed): number {
  const label = spot.tags.labels.findIndex(({ text }) => findLabelled(tab.table.heads, text) === column.index);
  if (as === CONTENT_OF[spot.layer.kind]) return -1;
  return by === 'tag' && label >= 0 ? label : spot.tags.labels.length;
}

export async function bindWorkbook(outline: Outline, workbook: Workbook, options: BindOptions): Promise<Binding> {
  const { rowsOf = ({ rows }) => rows, isInScope = () => true } = options;
  const tables = await openTabs(listSpots(outline).filter(isInScope), workbook);
  const tableOf = ({ tab }: Pick<Spot, 'tab'>): Table =>
    (tab === undefined ? undefined : tables.get(squeeze(tab))) ?? workbook.table;
  const rows = new Map<Table, Row[]>();
  const rowsIn = (table: Table): Row[] => remembered(rows, table, () => rowsOf(table));
  const listedBy = (group: Spot, inside: Spot[]): Table => {
    const readers = inside.filter(readsCells);
    // What an inner repeat lists says nothing of how many cards hold it.
    return tableOf(
      readers.find(({ card }) => card && group.layer.children.includes(card.layer)) ?? readers[0] ?? group,
    );
  };

  const repeated = repeatGroups(
    outline,
    (group, inside) => (isInScope(group) ? rowsIn(listedBy(group, inside)).length : undefined),
    options.spacings,
  );
  const spots = listSpots(repeated.outline);
  const tabs = [...new Set([workbook.table, ...tables.values()])].map((table, position): Tab => {
    const naming = position ? { byName: false } : { templateColumn: options.mode === 'column', bind: options.bind };
    const columns = bindColumns(table.heads, spots, { ...naming, isOwn: (spot) => tableOf(spot) === table });
    return { table, rows: rowsIn(table), columns };
  });

  const isRepeated = ({ spot: { card }, by }: Target, { table }: Tab): boolean =>
    card !== undefined && (by === 'tag' || tableOf(card) === table);
  const own = tabs.flatMap((tab) =>
    tab.columns.flatMap((column) =>
      column.targets.map((target): Feed => ({ ...target, tab, column, repeated: isRepeated(target, tab) })),
    ),
  );
  const all = [...own, ...(options.updateCopies ? sharingFeeds(own, spots) : [])];
  const bySpot = groupBy(all, ({ spot }) => spot);
  const chosen = spots.filter(isInScope);
  const feedsOf = (spot: Spot): Feed[] => (bySpot.get(spot) ?? []).sort((a, b) => rankOf(a) - rankOf(b));
  const problems = chosen.filter(readsCells).flatMap((spot) => tagProblems(spot, tableOf(spot).heads, feedsOf(spot)));
  const ofTabs = tabs
    .slice(1)
    .flatMap(({ table, columns }) => [
      ...table.problems,
      ...columns.flatMap((column) => (column.miss?.why === 'repeated' ? missProblem(column.miss, column) : [])),
    ]);
  return {
    main: tabs[0],
    repeated,
    spots,
    aliases: options.bind ?? {},
    feeds: new Map(chosen.filter((spot) => bySpot.has(spot)).map((spot) => [spot, feedsOf(spot)])),
    problems: distinctProblems([...ofTabs, ...repeated.problems, ...problems]),
  };
}
