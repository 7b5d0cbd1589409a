import Papa from 'papaparse';
import { compareRanks } from '../collections';
import { msg } from '../i18n/message';
import { failure } from '../problem';

const DELIMITERS = [',', ';', '\t'];
const SAMPLE_ROWS = 50;
const SAMPLE_CHARACTERS = 200_000;

export const isBlank = (cell: string): boolean => cell.trim() === '';

/**
 * papaparse takes one kind of line end for a whole file, and edited files mix them. With `padded`, the space after
 * each delimiter goes too. Quoted cells stay as they are.
 */
function tidied(text: string, delimiter: string, padded: boolean): string {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const quotedCell = `(?<=^|[\\r\\n]|${mark}${padded ? ' ?' : ''})"[^"]*(?:""[^"]*)*"`;
  const pattern = new RegExp(`${quotedCell}|\\r\\n?${padded ? `|(?<=${mark}) ` : ''}`, 'g');
  return text.replace(pattern, (found) => (found.startsWith('"') ? found : found === ' ' ? '' : '\n'));
}

function parse(text: string, delimiter: string, preview = 0, padded = false): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(tidied(text, delimiter, padded), { delimiter, newline: '\n', preview });
}

/** Typed by hand as `name, role`: every delimiter, in the heads too, is followed by a space that is not data. */
function isPadded(text: string, delimiter: string): boolean {
  const later = parse(text.slice(0, SAMPLE_CHARACTERS), delimiter, SAMPLE_ROWS).data.map((cells) => cells.slice(1));
  const heads = later.find((cells) => cells.length);
  return Boolean(heads?.every((head) => /^ \S/.test(head))) && later.flat().every((cell) => /^( |$)/.test(cell));
}

/** The delimiter that splits the first row and gives the other rows as many cells. */
function detectDelimiter(text: string): string {
  const trials = DELIMITERS.map((delimiter) => {
    const { data, errors } = parse(text.slice(0, SAMPLE_CHARACTERS), delimiter, SAMPLE_ROWS);
    const widths = data.filter((cells) => cells.length > 1 || !isBlank(cells[0])).map((cells) => cells.length);
    const width = widths[0] ?? 0;
    const agreement = widths.filter((each) => each === width).length / Math.max(1, widths.length);
    return { delimiter, rank: [Number(width > 1), Number(errors.length === 0), agreement, width] };
  });
  trials.sort((a, b) => compareRanks(b.rank, a.rank));
  return trials[0].delimiter;
}

/** Every record, blank ones too, so that index + 1 is the row that a spreadsheet shows. */
export function parseCsv(source: string, file: string, chosen?: string): string[][] {
  // Excel obeys and hides a first line of `sep=;`. DOS programs end a file with Ctrl+Z.
  const declaration = /^"?sep=([^"\r\n])"?(?:\r\n?|\n)/i.exec(source);
  const text = source.slice(declaration?.[0].length ?? 0, source.endsWith('\x1a') ? -1 : undefined);
  const delimiter = chosen ?? declaration?.[1] ?? detectDelimiter(text);
  const { data, errors } = parse(text, delimiter, 0, isPadded(text, delimiter));
  if (errors.length) {
    // From a stray quote on, cells and rows run together, so nothing after it can be trusted.
    const message = msg(
      'A quotation mark is not closed or not doubled; put the cell in quotes and write "" for each " in it.',
    );
    throw failure('csv-quotes', message, { file, row: (errors[0].row ?? 0) + 1 });
  }
  return data;
}

/** CSV for Excel: marked as UTF-8, and with a space before whatever it would run as a formula. */
export function formatCsv(records: string[][]): string {
  const inert = records.map((cells) => cells.map((cell) => (/^[=+\-@\t\r]/.test(cell) ? ` ${cell}` : cell)));
  return `\ufeff${Papa.unparse(inert)}\r\n`;
}
