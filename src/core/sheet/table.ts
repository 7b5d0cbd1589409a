import { groupBy } from '../basics/collections';
import { msg } from '../i18n/message';
import { formatRowRanges } from '../job/row-ranges';
import { refuseOver } from '../limits';
import { quoteList } from '../basics/matching';
import { shownSource } from '../files/paths';
import { entryOfCell } from '../picture/source';
import { error, failure, notice, type Problem } from '../problem';
import { isBlank, unmerged, type Grid } from './grid';
import { findHeads, type Fit } from './heads';

export interface Row {
  /** As the spreadsheet shows it. */
  number: number;
  /** Among the rows that hold data, from 0. */
  index: number;
  /** One for each head. */
  cells: string[];
  /** Filled cells beyond the last head: a sign that the row's cells have shifted. */
  surplus: string[];
  /** What is wrong with single cells, whether or not they are used. */
  faults?: { column: number; problem: Problem }[];
}

export interface Table {
  file: string;
  /** Its name in a workbook. */
  tab?: string;
  /** All of that workbook's tabs. */
  tabs?: string[];
  /** Of a text file. */
  delimiter?: string;
  heads: string[];
  /** Empty rows are left out. */
  rows: Row[];
  problems: Problem[];
}

/** The records from the heads to the end of the data. */
export function extentOf(grid: Grid, records: string[][], fit?: Fit): { top: number; end: number } {
  const { table, headed } = grid;
  if (headed) return { top: 0, end: records.length };
  const top = findHeads(records, fit);
  const declared = table && (table.first.row === top || !fit?.(records[top] ?? []));
  return declared ? { top: table.first.row, end: table.last.row + 1 } : { top, end: records.length };
}

function skippedProblems(numbers: number[], heads: number, file: string): Problem[] {
  if (!numbers.length) return [];
  const message = msg('The heads are in row {heads}. Rows outside their table are ignored: {numbers}.', {
    heads,
    numbers: formatRowRanges(numbers),
  });
  return [notice('rows-outside-table', message, { file })];
}

const TOTAL = /^\s*((grand |sub)?totals?|sum|summe|gesamt|totaal|totale|合計|合计):?\s*$/i;

function totalProblems({ cells, number }: Row, file: string): Problem[] {
  if (!TOTAL.test(cells.find((cell) => !isBlank(cell)) ?? '')) return [];
  const message = msg('The last row looks like a total, and is made like any other. To leave it out, choose the rows.');
  return [notice('row-total', message, { file, row: number })];
}

export function tableOf(grid: Grid, file: string, fit?: Fit): Table {
  const records = unmerged(grid, file);
  const { top, end } = extentOf(grid, records, fit);
  const faults = groupBy(grid.faults, ({ row }) => row);
  const filled = records.flatMap((cells, at) => (cells.every(isBlank) && !faults.has(at) ? [] : at));
  const body = filled.filter((at) => at > top && at < end);
  if (!body.length) {
    const message = msg('The sheet has no data; it needs a row of column heads and at least one row below it.');
    throw failure('sheet-empty', message, { file });
  }
  // Only in a text file can cells shift. Elsewhere, what stands beyond the last head is a column without one.
  const { delimiter } = grid;
  const width = (delimiter ? [top] : [top, ...body]).reduce((most, at) => Math.max(most, records[at]?.length ?? 0), 0);
  refuseOver('sheetCells', width * body.length, { file });
  const cellsOf = (cells: string[] = []): string[] =>
    // A copy has none of the spare room that the parser's lists have.
    cells.length === width ? cells.slice() : Array.from({ length: width }, (_, column) => cells[column] ?? '');

  const rows = body.map((at, index): Row => {
    const surplus = records[at].slice(width).filter((cell) => !isBlank(cell));
    const own = faults.get(at)?.map(({ column, problem }) => ({ column, problem }));
    return { number: at + 1, index, cells: cellsOf(records[at]), surplus, ...(own && { faults: own }) };
  });
  const skipped = filled.flatMap((at) => (at < top || at >= end ? at + 1 : []));
  const inHeads = (faults.get(top) ?? []).map(({ problem }): Problem => ({
    ...problem,
    severity: 'warning',
    file,
    row: top + 1,
  }));
  const problems = [
    ...grid.problems,
    ...inHeads,
    ...skippedProblems(skipped, top + 1, file),
    ...totalProblems(rows[rows.length - 1], file),
  ];
  return { file, delimiter, heads: cellsOf(records[top]), rows, problems };
}

/** A row by its heads. Of two columns with one head, the first counts. */
export function cellsByHead({ heads }: Table, { cells }: Row): Record<string, string> {
  const byHead = new Map<string, string>();
  heads.forEach((head, column) => head !== '' && !byHead.has(head) && byHead.set(head, cells[column]));
  return Object.fromEntries(byHead);
}

/** What a column is used as. Anything but an image counts as text. */
export type Use = (column: number) => 'text' | 'image' | undefined;

/** What is wrong with a row's cells as they were read. A fault in a column that is not used fails nothing. */
export function cellProblems({ heads }: Table, { cells, surplus, faults = [] }: Row, useOf: Use): Problem[] {
  const found = faults.map(({ column, problem }): Problem => {
    const harmless = !useOf(column) && problem.code !== 'csv-rows-joined';
    return { ...problem, column: heads[column], ...(harmless && { severity: 'notice' }) };
  });
  cells.forEach((cell, column) => {
    if (!entryOfCell(cell) || useOf(column) !== 'text') return;
    const message = msg(
      'The cell holds a picture, but its column is used as text. Move the picture to its own column.',
    );
    found.push(error('cell-picture', message, { column: heads[column] }));
  });
  if (!surplus.length) return found;
  const message = msg(
    'The row has more cells than there are heads: {cells} left over. Put quotes around cells that hold the delimiter.',
    { cells: quoteList(surplus.map(shownSource), 3) },
  );
  return [error('row-too-long', message), ...found];
}
