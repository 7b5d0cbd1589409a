import { partsOf } from '../binary/bytes';
import { inputParts, readingInput } from '../files/problems';
import type { FileParts, Host } from '../host';
import { msg } from '../i18n/message';
import { refuseOver } from '../limits';
import { googleSheetOf, isShareLink, isWebPage, notShared } from '../net/links';
import { extensionOf, folderOf, sourceNameOf } from '../files/paths';
import { entryOfCell, packedSource, pictureCell } from '../picture/source';
import { Failure, failure, hasSeverity } from '../problem';
import { imageTypeOf } from '../picture/image-type';
import type { Tab } from './book';
import { csvGrid } from './csv';
import { decodeText } from './decode';
import { googleTabs } from './google';
import type { Grid } from './grid';
import { jsonGrids } from './json';
import { odsTabs } from './ods';
import { isOldWorkbook, isZip } from './text';
import { xlsxTabs } from './xlsx/workbook';
import { openArchive, type Archive } from './zip';

export interface SheetOptions {
  delimiter?: string;
  encoding?: string;
}

const JSON_EXTENSIONS = ['json', 'jsonl', 'ndjson'];
/** What pickers offer. The kind of a file comes from its bytes. */
export const SHEET_EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'ods', ...JSON_EXTENSIONS, 'zip'];
/** A smaller archive is read at once, so that saving it again during a run does no harm. */
const MOST_BYTES_HELD = 64 * 2 ** 20;

function otherFormat(file: string): Failure {
  const message = msg(
    'Rowpress cannot read this kind of file, such as an old .xls, an .xlsb, a Numbers file or one with a password. Save or export it as XLSX or CSV, without a password.',
  );
  return failure('data-format', message, { file });
}

function picture(file: string): Failure {
  const message = msg('This is a picture or a template, and not a sheet. Choose a CSV or XLSX file as the data.');
  return failure('data-format', message, { file });
}

function webPage(file: string): Failure {
  if (isShareLink(file)) return notShared(file);
  const message = msg(
    'This is a web page and not a sheet. Use the address of the file itself, or save it as XLSX or CSV.',
  );
  return failure('data-web-page', message, { file });
}

function textTabs(bytes: Uint8Array, file: string, options: SheetOptions): Tab[] {
  const { text: whole, problems } = decodeText(bytes, file, options.encoding);
  // A table that was copied from a chat comes inside a code fence.
  const text = whole.startsWith('```') ? whole.replace(/^```\w*|```\s{0,9}$/g, '') : whole;
  if (isWebPage(text)) throw webPage(file);
  if (/^\s*<\?xml/.test(text)) throw otherFormat(file);
  const told = (grid: Grid): Promise<Grid> => Promise.resolve({ ...grid, problems: [...problems, ...grid.problems] });
  const isJson =
    JSON_EXTENSIONS.includes(extensionOf(sourceNameOf(file))) || /^\s*(\{\s*"|\[\s*(\{\s*"|\[|"))/.test(text);
  if (!isJson) return [{ grid: (fit) => told(csvGrid(text, file, options.delimiter, fit)) }];
  try {
    return jsonGrids(text, file).map(({ name, grid }) => ({ name, grid: () => told(grid()) }));
  } catch (thrown) {
    // Half of a Japanese character may be a backslash, and then the encoding is the cause.
    throw hasSeverity(problems, 'warning') ? new Failure({ ...problems[0], severity: 'error' }) : thrown;
  }
}

/** The sheets in a ZIP file, the shallowest first. A text file beside another sheet is taken to be a note. */
async function packedTabs(archive: Archive, options: SheetOptions): Promise<Tab[]> {
  const { file } = archive;
  const sheets = archive.names.filter((name) => SHEET_EXTENSIONS.includes(extensionOf(name)) && !/\.zip$/i.test(name));
  const surely = sheets.filter((name) => extensionOf(name) !== 'txt');
  const names = (surely.length ? surely : sheets).sort((a, b) => a.split('/').length - b.split('/').length);
  const tabs: Tab[] = [];
  let held = 0;
  for (const name of names) {
    try {
      const bytes = await archive.read(name, /\.(xls.|ods)$/i.test(name) ? 'entryBytes' : 'sheetBytes');
      refuseOver('entryBytes', (held += bytes.length), { file });
      const inner = await tabsIn(partsOf(bytes), packedSource(file, name), options, true);
      const packed = { archive, folder: folderOf(`/${name}`) };
      // Two workbooks of one ZIP file give their pictures the same names.
      const fromOutside = (cell: string): string => {
        const entry = entryOfCell(cell);
        return entry ? pictureCell(packedSource(name, entry)) : cell;
      };
      for (const tab of inner) {
        const own = names.length === 1 ? (tab.name ?? name) : inner.length === 1 ? name : `${name}/${tab.name}`;
        const grid: Tab['grid'] = async (fit) => {
          const read = await tab.grid(fit);
          const records = tab.workbook ? read.records.map((cells) => cells.map(fromOutside)) : read.records;
          return { ...read, records, problems: [...archive.problems, ...read.problems] };
        };
        tabs.push({ ...tab, name: own, grid, packed });
      }
    } catch (thrown) {
      if (thrown instanceof Failure && thrown.problem.code === 'over-limit') throw thrown;
      // It says why when it is chosen.
      tabs.push({ name, grid: () => Promise.reject(thrown as Error) });
    }
  }
  if (tabs.length) return tabs;
  if (archive.names.some((name) => /\.(iwa|xls[b]?|numbers)$/i.test(name))) throw otherFormat(file);
  throw failure('zip-no-sheet', msg('The ZIP file holds no sheet; add a CSV, XLSX or JSON file to it.'), { file });
}

async function tabsIn(parts: FileParts, file: string, options: SheetOptions, isPacked = false): Promise<Tab[]> {
  const read = (length: number): Promise<Uint8Array> => readingInput('data', file, () => parts.read(0, length));
  const start = await read(64);
  if (!isZip(start)) {
    if (imageTypeOf(start)) throw picture(file);
    if (isOldWorkbook(start)) throw otherFormat(file);
    refuseOver('sheetBytes', parts.size, { file });
    return textTabs(await read(parts.size), file, options);
  }
  refuseOver('archiveBytes', parts.size, { file });
  const steady = parts.size <= MOST_BYTES_HELD ? partsOf(await read(parts.size)) : parts;
  const archive = await openArchive(steady, file, options.encoding);
  const isOds = archive.has('mimetype') && archive.has('content.xml');
  if (!isOds && !archive.has('_rels/.rels') && !isPacked) return packedTabs(archive, options);
  const tabs = await (isOds ? odsTabs(archive) : xlsxTabs(archive));
  if (!tabs.length) throw otherFormat(file);
  return tabs;
}

/** The tabs of a data file or URL, whatever its kind. There is at least one. */
export async function openTabs(host: Host, file: string, options: SheetOptions): Promise<Tab[]> {
  const google = googleSheetOf(file);
  if (!google) return tabsIn(await inputParts(host, 'data', file), file, options);
  return googleTabs(google, async (url) => tabsIn(await inputParts(host, 'data', file, url), file, { delimiter: ',' }));
}
