import { remembered } from '../basics/collections';
import { msg } from '../i18n/message';
import { listLayers, type OutlineLayer } from '../outline';
import { failure } from '../problem';
import { Deck } from '../basics/random';
import { isBlank } from '../sheet/grid';
import type { Row, Table } from '../sheet/table';
import { INDEX_MODES, type RowIndex } from '../tags/layer-name';
import type { Spot } from '../tags/spots';
import type { Column, Target } from './columns';

/** A tab of the workbook, bound to the template. */
export interface Tab {
  table: Table;
  /** Those that layers take in turn: in a fill, the chosen ones, perhaps shuffled. */
  rows: Row[];
  columns: Column[];
}

/** One column on its way into one layer. */
export interface Feed extends Target {
  tab: Tab;
  column: Column;
  /** It is in a repeated child that stands for a row of its tab. */
  repeated: boolean;
  /** It is for a copy of a smart object, which takes the same row as this. */
  original?: Feed;
}

/** What stays the same from one row of a batch to the next. */
export class RowFacts {
  private readonly filled = new Map<Column, Row[]>();
  private readonly units = new Map<Spot, OutlineLayer>();

  constructor(private readonly cards: Set<OutlineLayer>) {}

  filledRows({ tab, column }: Feed): Row[] {
    return remembered(this.filled, column, () => tab.rows.filter(({ cells }) => !isBlank(cells[column.index])));
  }

  /** The innermost card around the layer. */
  cardOf({ parents }: Spot): OutlineLayer | undefined {
    return parents.filter((group) => this.cards.has(group)).pop();
  }

  /** The layer or group that takes one row as a whole, under an index that it or a parent bears. A list of cards does not. */
  unitOf(spot: Spot): OutlineLayer {
    return remembered(this.units, spot, () => {
      const line = [...spot.parents, spot.layer];
      const from = Math.max(line.indexOf(spot.index?.bearer ?? spot.layer), line.indexOf(spot.card?.layer ?? line[0]));
      return line.slice(from).find(({ children }) => !children.some((child) => this.cards.has(child))) ?? spot.layer;
    });
  }
}

/** Gives each layer its row, in one pass over the layers from the top. */
export class RowPicker {
  private readonly taken = new Map<Tab, Map<string, number>>();
  private readonly picked = new Map<Feed, Row | undefined>();
  private readonly decks = new Map<Column, Map<string, Deck>>();
  private readonly rowsOfUnits = new Map<OutlineLayer, Map<string, Row | undefined>>();

  /** `current` is a batch's row of the tab `main`; a fill has none. */
  constructor(
    private readonly facts: RowFacts,
    private readonly seed: number,
    private readonly main: Tab,
    private readonly current?: Row,
  ) {}

  /** Undefined when the index asks for a filled cell and there is none. */
  pick(feed: Feed): Row | undefined {
    const { original = feed } = feed;
    return remembered(this.picked, original, () => this.rowFor(original));
  }

  /** The most layers that took turns at one column of the job's own tab. */
  get mostTaken(): number {
    return Math.max(0, ...(this.taken.get(this.main)?.values() ?? []));
  }

  private rowFor(feed: Feed): Row | undefined {
    const { spot, tab, by } = feed;
    const index = by === 'tag' ? (feed.index ?? spot.index?.value) : undefined;
    if (typeof index === 'number') return this.numbered(tab.table, index);
    if (index === 'n') return this.inTurn(feed);
    if (index) return this.ofUnit(feed, index);
    if (feed.repeated) return tab.rows[(spot.card?.position ?? 0) % tab.rows.length];
    if (!this.current) return this.inTurn(feed);
    return tab === this.main ? this.current : tab.rows[this.current.index % tab.rows.length];
  }

  private numbered({ rows }: Table, number: number): Row {
    if (rows[number - 1]) return rows[number - 1];
    const message = msg('The layer’s name asks for data row {number}, but the rows run from 1 to {count}. Change it.', {
      number,
      count: rows.length,
    });
    throw failure('index-out-of-range', message);
  }

  /** Sentences that differ are parts of one design, and the same sentence twice is a list, as are cards. */
  private inTurn(feed: Feed): Row | undefined {
    const { as, spot, tab } = feed;
    if (as !== 'field') return this.next(feed, tab.rows, `n ${feed.column.index}`);
    const sentence = `${spot.layer.text?.content}`;
    const card = this.facts.cardOf(spot);
    const siblings = card ? listLayers(card.children) : [];
    if (!card || siblings.filter(({ layer }) => layer.text?.content === sentence).length > 1)
      return this.next(feed, tab.rows, `sentence ${sentence}`);
    const picked = remembered(this.rowsOfUnits, card, () => new Map<string, Row | undefined>());
    return remembered(picked, `card ${tab.table.tab}`, () => this.next(feed, tab.rows, `card ${feed.column.index}`));
  }

  /** Each `key` counts its own turns. */
  private next(feed: Feed, rows: Row[], key: string): Row | undefined {
    const { tab } = feed;
    const counts = remembered(this.taken, tab, () => new Map<string, number>());
    const count = counts.get(key) ?? 0;
    counts.set(key, count + 1);
    const from = tab === this.main && !feed.repeated ? (this.current?.index ?? 0) : 0;
    const start = rows === tab.rows ? from : rows.findIndex((row) => !from || row.index >= from);
    return rows[(Math.max(0, start) + count) % rows.length];
  }

  private ofUnit(feed: Feed, mode: Exclude<RowIndex, number>): Row | undefined {
    const { random, skipsBlanks } = INDEX_MODES[mode];
    const picked = remembered(this.rowsOfUnits, this.facts.unitOf(feed.spot), () => new Map<string, Row | undefined>());
    return remembered(picked, `${mode} ${feed.tab.table.tab}`, () => {
      const rows = skipsBlanks ? this.facts.filledRows(feed) : feed.tab.rows;
      if (!random) return this.next(feed, rows, `${mode} ${feed.column.index}`);
      const decks = remembered(this.decks, feed.column, () => new Map<string, Deck>());
      const seeds = [this.seed, this.current?.index ?? 0, feed.column.index];
      return rows[remembered(decks, mode, () => new Deck(rows.length, seeds)).draw()];
    });
  }
}
