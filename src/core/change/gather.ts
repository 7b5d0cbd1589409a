import type { Binding } from '../bind/binding';
import { fillFields } from '../bind/fields';
import { ignoredWords, type Marked } from '../bind/overrides';
import { readCell, readingOf, type Reading } from '../bind/reading';
import type { Feed, RowPicker } from '../bind/row-picker';
import { remembered } from '../basics/collections';
import { sizeOf } from '../geometry';
import { msg } from '../i18n/message';
import { shownBounds, type OutlineLayer } from '../outline';
import { Failure, problemFrom, type Problem } from '../problem';
import { cellProblems, type Row } from '../sheet/table';
import type { Declaration } from '../style/parse';
import { findLabelled } from '../tags/labels';
import type { RowIndex } from '../tags/layer-name';
import type { Spot } from '../tags/spots';
import { Change, SAY, type EditOptions, type Origin } from './change';
import { backdropOf } from './flex';
import { isPainted, isPicture } from './picture';
import { qrCode } from './qr';
import { TEXT_KEYS } from './text';

/** Turns an image cell into a full path or URL. Throws a `Failure` when there is no such image. */
export type FindImage = (cell: string) => Promise<{ source: string; problems: Problem[] }>;

export interface Gathering {
  binding: Binding;
  options: EditOptions;
  findImage: FindImage;
  picker: RowPicker;
  /** The batch's row. A fill has none. */
  current?: Row;
}

/** One cell on its way into one layer. */
interface Taking extends Marked {
  feed: Feed;
  change: Change;
  origin: Origin;
  report: (problems: Problem[]) => void;
}

/** The overrides of a cell that is no text or image. A head's are not idle where its column has such cells too. */
function idleWords({ words, feed: { as, column } }: Taking): Problem[] {
  const own = ['text', 'field', 'image'].includes(as) ? words.slice(column.words.length) : words;
  return ignoredWords(own.filter((word) => word !== 'text'));
}

/** Reads one row's cells into what they ask of each layer. Every faulty cell is reported, not only the first. */
export class Gatherer {
  readonly changes = new Map<Spot, Change>();
  readonly problems: Problem[] = [];

  constructor(private readonly gathering: Gathering) {}

  async gather(): Promise<void> {
    for (const [spot, feeds] of this.gathering.binding.feeds) await this.feedLayer(spot, feeds);
    for (const change of [...this.changes.values()]) this.handDown(change);
    for (const change of this.changes.values()) await this.findStylePicture(change);
  }

  private changeOf(spot: Spot): Change {
    return remembered(this.changes, spot, () => new Change(spot));
  }

  private changesOf(layers: OutlineLayer[], { outline }: Spot): Change[] {
    const { spots } = this.gathering.binding;
    return spots
      .filter((spot) => spot.outline === outline && layers.includes(spot.layer))
      .map((spot) => this.changeOf(spot));
  }

  private async feedLayer(spot: Spot, feeds: Feed[]): Promise<void> {
    const { picker } = this.gathering;
    const change = this.changeOf(spot);
    const fields = new Map<number, string>();
    const tagRows = new Map<RowIndex | undefined, Row | undefined>();
    const words: string[] = [];
    let inline: Taking | undefined;
    for (const feed of feeds) {
      const place = { column: feed.column.head, layer: spot.layer.name };
      let report = (problems: Problem[]): void =>
        void this.problems.push(...problems.map((each) => ({ ...place, ...each })));
      try {
        // All of a layer's labels and fields read one row, unless a label has an index of its own.
        const pick = (): Row | undefined => picker.pick(feed);
        const row = feed.by === 'tag' ? remembered(tagRows, feed.index ?? spot.index?.value, pick) : pick();
        report = this.reporter(feed, row, report);
        const taking = this.takingOf(feed, row, change, report);
        const reading = readingOf(taking, feed);
        if (feed.as === 'field') {
          fields.set(feed.column.index, reading.is === 'text' ? reading.text : '');
          // Where the column also fills a whole layer, its overrides are meant for that.
          if (feed.column.targets.every(({ as }) => as === 'field')) words.push(...taking.words);
          inline ??= taking;
        }
        if (feed.as !== 'field' || reading.is === 'command') await this.take(reading, taking);
      } catch (thrown) {
        report([problemFrom(thrown)]);
      }
    }
    if (!inline || change.text || !spot.layer.text) return;
    const { heads } = inline.feed.tab.table;
    const filled = fillFields(spot.layer.text, (name) => fields.get(findLabelled(heads, name)));
    change.text = { ...filled, words, origin: inline.origin };
  }

  /** A problem of a batch belongs to the row being made, so one in another row's cell has to say where that is. */
  private reporter({ tab: { table } }: Feed, row: Row | undefined, report: Taking['report']): Taking['report'] {
    const { current } = this.gathering;
    if (!row || row === current) return report;
    const located = (problem: Problem): Problem => {
      const values = { row: row.number, tab: table.tab ?? '', problem: problem.message };
      if (!current && table === this.gathering.binding.main.table)
        return { ...problem, file: table.file, row: row.number };
      const message = table.tab
        ? msg('In row {row} of “{tab}”: {problem}', values)
        : msg('In row {row}: {problem}', values);
      return { ...problem, message };
    };
    return (problems) => report(problems.map(located));
  }

  private takingOf(feed: Feed, row: Row | undefined, change: Change, report: Taking['report']): Taking {
    const { column, tab, as } = feed;
    const { current, binding } = this.gathering;
    if (row && row !== current) {
      const use = as === 'image' || as === 'colour' ? 'image' : 'text';
      const faults = cellProblems(tab.table, row, (index) => (index === column.index ? use : undefined));
      const fault = faults.find(({ severity }) => severity === 'error');
      if (fault) throw new Failure(fault);
      report(faults.filter((each) => each.column === column.head));
    }
    const origin: Origin = { column: column.head };
    if (row && !current && tab === binding.main) origin.cell = { file: tab.table.file, row: row.number };
    const { value, words } = readCell(column, row?.cells[column.index] ?? '');
    return { value, words, feed, change, origin, report };
  }

  private async take(reading: Reading, taking: Taking): Promise<void> {
    const { feed, change, origin, words, value, report } = taking;
    switch (reading.is) {
      case 'blank':
        return this.empty(taking);
      case 'text':
        change.text = { text: reading.text, words, origin };
        break;
      case 'image': {
        const found = await this.gathering.findImage(reading.name).catch((thrown: unknown) => {
          if (!reading.otherwise || problemFrom(thrown).code !== 'image-missing') throw thrown;
          return reading.otherwise;
        });
        if ('is' in found) return this.take(found, taking);
        change.picture = { source: found.source, words, origin };
        report(found.problems);
        break;
      }
      case 'qr': {
        const { width, height } = sizeOf(shownBounds(feed.spot.layer));
        const side = Math.max(width, height) || Math.min(feed.spot.outline.width, feed.spot.outline.height);
        change.picture = { source: qrCode(reading.text, side), words, crisp: true, origin };
        break;
      }
      case 'colour':
        change.wish({ text: value, style: { fill: reading.colour } }, origin);
        report(idleWords(taking));
        break;
      case 'style':
        return this.takeStyle(reading.declarations, taking);
      case 'command':
        change.show(reading.visible, SAY.told, origin);
        return report(idleWords(taking));
      case 'variant':
        for (const child of this.changesOf([...reading.shown.keys()], feed.spot))
          child.show(reading.shown.get(child.spot.layer) ?? false, SAY.variant, origin);
        report(idleWords(taking));
        break;
      case 'fault':
        return report([reading.problem]);
    }
    if (feed.by === 'tag' && feed.as !== 'tint') change.show(true, SAY.filled, origin);
  }

  private takeStyle(declarations: Declaration[], taking: Taking): void {
    const { change, origin, words, report } = taking;
    for (const { text, style } of declarations)
      change.wish({ text, style: style.picture ? { ...style, picture: { ...style.picture, words } } : style }, origin);
    if (change.peek('visible') !== undefined) change.show(change.take('visible') ?? true, SAY.told, origin);
    if (!declarations.some(({ style }) => style.picture)) report(idleWords(taking));
  }

  private empty({ feed, change, origin, words }: Taking): void {
    if (this.gathering.options.empty === 'keep') return;
    if (feed.as === 'text') change.text = { text: '', words, origin };
    if (feed.as === 'image' || (feed.as === 'text' && feed.by === 'tag')) change.show(false, SAY.emptied, origin);
  }

  /** A group has no colour or type of its own, so those go to what is in it. Inner groups come later, and so win. */
  private handDown(change: Change): void {
    const { spot } = change;
    if (!change.hasStyle || !spot.layer.children.length) return;
    const inside = this.gathering.binding.spots.filter(
      ({ parents, outline }) => outline === spot.outline && parents.includes(spot.layer),
    );
    const heirs = (fits: (layer: OutlineLayer) => unknown): Change[] =>
      inside.filter(({ layer, skipped }) => fits(layer) && skipped === spot.skipped).map((each) => this.changeOf(each));
    const backdrop = backdropOf(spot.layer);
    const canPaint = (layer: OutlineLayer): boolean => isPainted(layer) || isPicture(layer);
    change.handDown('fill', () => heirs((layer) => layer.text ?? canPaint(layer)));
    for (const key of TEXT_KEYS) change.handDown(key, () => heirs(({ text }) => text));
    for (const key of ['background', 'picture'] as const)
      change.handDown(key, () => (backdrop && canPaint(backdrop) ? this.changesOf([backdrop], spot) : []));
  }

  private async findStylePicture(change: Change): Promise<void> {
    const { layer } = change.spot;
    const start = change.editFor('picture');
    const wanted = start && !change.picture && (isPicture(layer) || isPainted(layer)) && change.take('picture');
    if (!wanted) return;
    const origin = { column: start.column, ...(start.cell && { cell: start.cell }) };
    try {
      const { source, problems } = await this.gathering.findImage(wanted.name);
      change.picture = { source, words: wanted.words, origin };
      if (change.visibility?.say === SAY.emptied) change.visibility = undefined;
      this.problems.push(...problems.map((problem) => ({ ...problem, ...change.placeOf(origin) })));
    } catch (thrown) {
      this.problems.push(problemFrom(thrown, change.placeOf(origin)));
    }
  }
}
