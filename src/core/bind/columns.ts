import { groupBy } from '../basics/collections';
import { fold, squeeze } from '../basics/matching';
import type { LayerKind, Outline } from '../outline';
import { findLabelled } from '../tags/labels';
import type { RowIndex } from '../tags/layer-name';
import { listSpots, type Spot } from '../tags/spots';
import { fieldsIn } from './fields';
import { headReadings, layerPathOf, nearHead, spotsAtPath, type Aspect } from './heads';
import { splitHead } from './overrides';

export type Content = 'text' | 'image' | 'colour' | 'variant';

/** What a layer makes of a cell. */
export const CONTENT_OF: Partial<Record<LayerKind, Content>> = {
  text: 'text',
  pixel: 'image',
  smart: 'image',
  fill: 'colour',
  shape: 'colour',
  group: 'variant',
  artboard: 'variant',
};

export interface Target {
  spot: Spot;
  /** `field` is one or more `{fields}` in its text. */
  as: Content | Aspect | 'field';
  by: 'name' | 'path' | 'tag';
  /** The label's own. */
  index?: RowIndex;
}

/** Why a column feeds no layer. */
export type Miss =
  | { why: 'blank' }
  | { why: 'unknown'; near?: string }
  | { why: 'ambiguous'; names: string[] }
  | { why: 'no-content'; name: string }
  | { why: 'repeated'; other: string };

export interface Column {
  index: number;
  head: string;
  /** The overrides on the head. */
  words: string[];
  targets: Target[];
  /** Set when `targets` is empty, unless the job has given the column's layer to another. */
  miss?: Miss;
  /** What else the column is for. */
  role?: Role;
}

export type Role = 'file name' | 'template' | 'name' | 'folder' | 'quantity';

export interface ColumnOptions {
  templateColumn?: boolean;
  /** The job's option, which has a head read as another. */
  bind?: Record<string, string>;
  /** Whether heads name layers, as they do only in the job's own tab. */
  byName?: boolean;
  /** The sheet's name in its workbook. */
  tab?: string;
  /** Whether this layer's tags and fields read from this sheet, where `tab` does not settle that. */
  isOwn?: (spot: Spot) => boolean;
}

function targetsAmong(named: Spot[], aspect: Aspect | undefined, by: Target['by']): Target[] {
  const all = named.flatMap((spot): Target[] => {
    const as = aspect ?? CONTENT_OF[spot.layer.kind];
    return as ? [{ spot, as, by }] : [];
  });
  // A group is often called after the layer in it, whose cell it could make nothing of.
  const leaves = all.filter(({ as }) => as !== 'variant');
  return leaves.length ? leaves : all;
}

/** Heads pasted from a web page bring spaces that only look plain, or do not show at all. */
const asSeen = (name: string): string => fold(name.replace(/[\u200b\u200e\u200f\ufeff]/g, '').replace(/\s/g, ' '));

function bindColumn(head: string, index: number, spots: Spot[], heads: string[] = []): Column & { exact: boolean } {
  const unbound = { index, head, words: splitHead(head).words, targets: [], exact: false };
  if (!head.trim()) return { ...unbound, miss: { why: 'blank' } };
  const readings = headReadings(head);
  const outer = spots.filter(({ within }) => !within.length);
  for (const exact of [true, false]) {
    for (const { name, words, aspect } of readings) {
      const named = outer.filter(({ layer }) => (exact ? layer.name === name : asSeen(layer.name) === asSeen(name)));
      const found = named.length ? named : spotsAtPath(spots, name, exact);
      if (!found.length) continue;
      const targets = targetsAmong(found, aspect, named.length ? 'name' : 'path');
      const names = [...new Set(targets.map(({ spot }) => spot.layer.name))];
      if (names.length > 1) return { ...unbound, miss: { why: 'ambiguous', names } };
      if (!targets.length) return { ...unbound, miss: { why: 'no-content', name: found[0].layer.name } };
      return { index, head, words, targets, exact };
    }
  }
  const untagged = outer.filter(({ tags }) => !tags.labels.length);
  const names = head.includes('/')
    ? spots.map((spot) => layerPathOf(spot).join('/'))
    : untagged.map(({ layer }) => layer.name);
  return { ...unbound, miss: { why: 'unknown', near: nearHead(readings, [...new Set(names)], heads) } };
}

/** The index of the column with one of the reserved heads, or -1. */
export function findHead(heads: string[], wanted: string): number {
  return heads.includes(wanted) ? heads.indexOf(wanted) : heads.findIndex((head) => fold(head) === fold(wanted));
}

/** A path beats a name, and a path that reaches fewer layers beats another. */
function withPathsFirst(columns: Column[]): Column[] {
  const paths = columns.filter(({ targets }) => targets[0]?.by === 'path');
  return columns.map((column) => {
    const { targets } = column;
    const stronger = paths.filter((path) => targets[0]?.by === 'name' || path.targets.length < targets.length);
    const winners = targets.map(({ spot, as }) =>
      stronger.find((path) => path.targets.some((other) => other.spot === spot && other.as === as)),
    );
    const left = targets.filter((_, index) => !winners[index]);
    const miss: Miss | undefined =
      winners[0] && !left.length ? { why: 'repeated', other: winners[0].head } : column.miss;
    return { ...column, targets: left, miss };
  });
}

/** Columns by the layers that their heads name. One layer takes one column for each thing that it can be given. */
function bindByName(heads: string[], spots: Spot[], aliases: Map<string, string>): Column[] {
  const matches = heads.map((head, index) => {
    const aliased = bindColumn(aliases.get(head) ?? '', index, spots);
    // Of a job's several templates, some may lack the layer and have one named like the head.
    if (!aliased.targets.length) return { ...bindColumn(head, index, spots, heads), chosen: false };
    return { ...aliased, head, words: [...splitHead(head).words, ...aliased.words], chosen: true };
  });
  const columns = matches.map(({ index, head, words, targets, miss }): Column => ({
    index,
    head,
    words,
    targets,
    miss,
  }));

  const bound = matches.filter(({ targets }) => targets.length);
  const keyOf = (targets: Target[]): string =>
    targets.map(({ spot, as, by }) => `${spots.indexOf(spot)} ${as} ${by}`).join();
  for (const rivals of groupBy(bound, ({ targets }) => keyOf(targets)).values()) {
    const winner = rivals.find(({ chosen }) => chosen) ?? rivals.find(({ exact }) => exact) ?? rivals[0];
    for (const { index, chosen } of rivals.filter((rival) => rival !== winner)) {
      const miss: Miss | undefined = winner.chosen && !chosen ? undefined : { why: 'repeated', other: winner.head };
      columns[index] = { ...columns[index], targets: [], miss };
    }
  }
  return withPathsFirst(columns);
}

/** What a layer's labels and inline fields take from these heads, each with its column's index. */
function taggedTargets(spot: Spot, heads: string[], named: boolean): [number, Target][] {
  const labels = named ? [] : spot.tags.labels;
  const labelled = labels.map(({ text, index }, position): [number, Target] => [
    findLabelled(heads, text),
    { spot, as: (!position && CONTENT_OF[spot.layer.kind]) || 'style', by: 'tag', index },
  ]);
  // `photo:visible` reaches a layer tagged `#photo`, as it would one of that name.
  const aspects = labels.slice(0, 1).flatMap(({ text, index }) =>
    heads.flatMap((head, column): [number, Target][] => {
      const { name, aspect } = headReadings(head)[2] ?? {};
      return aspect && findLabelled([name], text) === 0 ? [[column, { spot, as: aspect, by: 'tag', index }]] : [];
    }),
  );
  const fields = new Set(fieldsIn(spot.layer.text?.content ?? '').map(({ name }) => findLabelled(heads, name)));
  const inline = [...fields].map((column): [number, Target] => [column, { spot, as: 'field', by: 'tag' }]);
  return [...labelled, ...aspects, ...inline].filter(([column]) => column >= 0);
}

/** A tag, a field or a role takes one of several columns with one head, and so hides the others. */
function withRepeats(columns: Column[]): Column[] {
  const keyOf = ({ head }: Column): string => squeeze(splitHead(head).value);
  const used = new Map(
    columns.filter(({ targets, role }) => targets.length || role).map((each) => [keyOf(each), each]),
  );
  return columns.map((column) => {
    const other = column.miss?.why === 'unknown' && !column.role && used.get(keyOf(column));
    const hides = other && (fold(other.head) === fold(column.head) || other.targets.some(({ by }) => by === 'tag'));
    return hides ? { ...column, miss: { why: 'repeated', other: other.head } } : column;
  });
}

/** Which layers each column feeds, and as what. */
export function bindColumns(heads: string[], spots: Spot[], options: ColumnOptions = {}): Column[] {
  const { templateColumn, bind = {}, byName = true } = options;
  const { isOwn = ({ tab }: Spot) => (tab === undefined ? byName : squeeze(tab) === squeeze(options.tab ?? '')) } =
    options;
  const aliases = new Map(Object.entries(bind));
  const columns = bindByName(heads, byName ? spots : [], aliases);

  const roles: Role[] = ['file name', 'name', 'folder', 'quantity', ...(templateColumn ? (['template'] as const) : [])];
  for (const role of roles) {
    const aliased = role === 'file name' ? columns.find(({ head }) => aliases.get(head) === role) : undefined;
    const column: Column | undefined = aliased ?? columns[findHead(heads, role)];
    const reserved = role === 'file name' || role === 'template';
    if (column && (reserved || column.miss?.why === 'unknown')) column.role = role;
  }

  const contents = columns.flatMap(({ targets }) =>
    targets.filter(({ spot, as }) => as === CONTENT_OF[spot.layer.kind]),
  );
  const named = new Set(contents.map(({ spot }) => spot));
  for (const spot of spots.filter((each) => !each.skipped && !each.within.length && isOwn(each))) {
    for (const [index, target] of taggedTargets(spot, heads, named.has(spot))) {
      // A group that is called after the column only holds the tagged layers.
      columns[index].targets = [
        ...columns[index].targets.filter(({ as, by }) => as !== 'variant' || by !== 'name'),
        target,
      ];
      if (columns[index].miss?.why === 'unknown') columns[index].miss = undefined;
      // A quantity that is printed on the label is no number of labels.
      if (['folder', 'quantity'].includes(columns[index].role ?? '')) columns[index].role = undefined;
    }
  }
  return withRepeats(columns);
}

/** Whether a head, as the job's `bind` gives one, names any of these layers. */
export const namesLayer = (head: string, spots: Spot[]): boolean => bindColumn(head, 0, spots).targets.length > 0;

/** How many of these heads the template has a use for. */
export function countBound(heads: string[], outline: Outline): number {
  return bindColumns(heads, listSpots(outline)).filter(({ targets }) => targets.length).length;
}
