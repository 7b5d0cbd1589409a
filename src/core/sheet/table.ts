import { readInput, type InputKind } from '../file-problems';
import type { Host } from '../host';
import { msg } from '../i18n/message';
import { failure, type Problem } from '../problem';
import { isBlank, parseCsv } from './csv';
import { decodeText, startsWith, type DecodedText } from './decode';

export interface Row {
  /** As the spreadsheet shows it. */
  number: number;
  /** Among the rows that hold data, from 0. */
  index: number;
  /** One for each head. */
  cells: string[];
  /** Filled cells beyond the last head: a sign that the row's cells have shifted. */
  surplus: string[];
}

export interface Table {
  file: string;
  heads: string[];
  /** Empty rows are left out. */
  rows: Row[];
  problems: Problem[];
}

export interface SheetOptions {
  delimiter?: string;
  encoding?: string;
}

/** ZIP (xlsx, ods, Numbers) and the older Excel container. */
const WORKBOOK_MARKS = [
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
];

export async function readText(host: Host, kind: InputKind, file: string, encoding?: string): Promise<DecodedText> {
  const bytes = await readInput(host, kind, file);
  if (WORKBOOK_MARKS.some((mark) => startsWith(bytes, mark))) {
    throw failure('data-format', msg('This is a workbook and not a CSV file; save it as CSV UTF-8.'), { file });
  }
  return decodeText(bytes, file, encoding);
}

/** The first row that is not empty holds the heads. */
export function tableOf(records: string[][], file: string): Table {
  const [top, ...body] = records
    .map((cells, index) => ({ cells, number: index + 1 }))
    .filter(({ cells }) => !cells.every(isBlank));
  if (!body.length) {
    const message = msg('The sheet has no data; it needs a row of column heads and at least one row below it.');
    throw failure('sheet-empty', message, { file });
  }
  const heads = top.cells;
  const rows = body.map(({ cells, number }, index) => ({
    number,
    index,
    cells: heads.map((_, column) => cells[column] ?? ''),
    surplus: cells.slice(heads.length).filter((cell) => !isBlank(cell)),
  }));
  return { file, heads, rows, problems: [] };
}

export async function readTable(host: Host, file: string, options: SheetOptions = {}): Promise<Table> {
  const { text, problems } = await readText(host, 'data', file, options.encoding);
  return { ...tableOf(parseCsv(text, file, options.delimiter), file), problems };
}

/** A row by its heads. Of two columns with one head, the first counts. */
export function cellsByHead({ heads }: Table, { cells }: Row): Record<string, string> {
  const pairs = heads.map((head, index): [string, string] => [head, cells[index]]);
  return Object.fromEntries(pairs.filter(([head], index) => head !== '' && heads.indexOf(head) === index));
}
