import { Option, type Command } from 'commander';
import { FORMATS, formatNamed } from '../core/formats';
import { msg, type Message, type Translate } from '../core/i18n/message';
import { invalidOption, validOptions, withFullPaths, type JobOptions } from '../core/job/job';
import { PAPERS } from '../core/job/measures';
import { failure, type Failure } from '../core/problem';
import { repeated } from './context';

/** As commander hands them over. Those named like a job option pass straight through. */
export interface JobFlags extends Record<string, unknown> {
  template?: string;
  data?: string;
  out?: string;
  templateColumn?: boolean;
  delimiter?: string;
  format?: string[];
  size?: string[];
  quality?: string;
  maxKb?: string;
  fitFloor?: string;
  seed?: string;
  flatten?: boolean;
  merge?: boolean;
  workers?: string;
  resume?: boolean;
  watch?: boolean;
  queue?: string;
  queueWait?: string;
  lang?: string;
  json?: boolean;
}

export const FONTS_HELP = msg('a folder of fonts, searched before the system’s; may be repeated');
export const JSON_HELP = msg('print the result as one JSON object');
export const REPLACE_HELP = msg('replace files that exist');

const GROUPS: [Message, [string, Message][]][] = [
  [
    msg('Template'),
    [
      ['--template <file>', msg('the PSD file for every row')],
      ['--template-column', msg('each row names its template in a “template” column')],
      ['--templates <list.txt>', msg('a text file with one template a line; the data runs against each')],
      ['--pairs <list.csv>', msg('a CSV file without heads: a template and its data file on each line')],
    ],
  ],
  [
    msg('Data'),
    [
      [
        '--data <file|url>',
        msg('a CSV, XLSX, JSON or ZIP file, or a Google Sheets link; its column heads name layers'),
      ],
      ['--sheet <name>', msg('the workbook’s tab (default: the one whose heads match the template)')],
      ['--transpose', msg('the heads run down the first column')],
      ['--offline', msg('fetch nothing from the network')],
      ['--seed <number>', msg('picks other random or shuffled rows (default: 1)')],
      ['--delimiter <character>', msg('comma, semicolon, tab or any one character (default: detected)')],
      ['--encoding <name>', msg('such as windows-1252 or shift_jis (default: detected)')],
      ['--rows <ranges>', msg('only these rows, as the spreadsheet numbers them: 2-10,14')],
      [
        '--empty <clear|keep>',
        msg('whether an empty cell clears its layer or keeps the template’s content (default: clear)'),
      ],
    ],
  ],
  [
    msg('Content'),
    [
      ['--images <folder>', msg('where image names are looked for (default: the data file’s folder)')],
      ['--fonts <folder>', FONTS_HELP],
      ['--placement <mode>', msg('auto, fill, fit, stretch or match (default: auto)')],
      ['--update-copies', msg('also put each image into the copies that share its smart object')],
      ['--fit-text <size|width|off>', msg('shrink text that does not fit (default: off)')],
      ['--fit-floor <percent>', msg('the least that fitting may leave (default: 25)')],
    ],
  ],
  [
    msg('Output'),
    [
      ['--out <folder>', msg('where the files go (default: “output” beside the data file)')],
      ['--full-paths', msg('the “file name” column holds each file’s whole path')],
      [
        '--name <pattern>',
        msg('a pattern for file names, such as {example}', { example: "'#{team}/#{row_number}_#{name}'" }),
      ],
      ['--subfolders', msg('a folder for each template (default where a job can have several)')],
      ['--no-subfolders', msg('no folder for each template')],
      ['--format <formats>', msg('{choices}; several with commas (default: png)', { choices: FORMATS.join(', ') })],
      ['--size <sizes>', msg('a factor, width or height, such as 2x, 600w or 400h; several with commas (default: 1x)')],
      ['--artboards', msg('a file for each visible artboard (default)')],
      ['--no-artboards', msg('one file of the whole canvas')],
      ['--quality <0-12>', msg('JPG and WebP quality (default: 10)')],
      ['--max-kb <kilobytes>', msg('lower the quality of JPG and WebP files until they are this small')],
      ['--click-tag <column>', msg('the column with each HTML banner’s link (default: clickTag, link or url)')],
      ['--flatten', msg('one opaque Background layer')],
      ['--merge', msg('one merged layer that keeps transparency')],
      ['--profile <name|file>', msg('convert to this colour profile')],
      ['--replace', REPLACE_HELP],
      ['--no-replace', msg('give a new file the ending “copy” where one exists (default)')],
    ],
  ],
  [
    msg('Bundles'),
    [
      ['--pdf <file>', msg('also collect all rows in one PDF')],
      ['--zip <file>', msg('also collect all files in one ZIP, with a gallery')],
      ['--gallery', msg('write a gallery, index.html, into the output folder')],
      ['--no-gallery', msg('leave the gallery out of the ZIP')],
    ],
  ],
  [
    msg('Print sheets'),
    [
      [
        '--paper <size>',
        msg('put many rows on each page of the PDF: {choices}, or a size such as 320x450mm', {
          choices: PAPERS.join(', '),
        }),
      ],
      ['--orientation <portrait|landscape>', msg('how the paper lies (default: the way that holds more)')],
      ['--margin <length>', msg('the least space at the paper’s edges, such as 10mm or 0.5in (default: 6mm)')],
      ['--gap <length>', msg('the space between two pictures (default: 0)')],
      ['--bleed <length>', msg('how much of each of the template’s edges is cut off (default: 0)')],
      ['--crop-marks', msg('mark where to cut (default)')],
      ['--no-crop-marks', msg('print no crop marks')],
      ['--back <file>', msg('a template for the other side, filled from the same row')],
      ['--flip <long|short>', msg('the edge on which the printer turns the paper over (default: long)')],
    ],
  ],
  [
    msg('Running'),
    [
      ['--workers <count>', msg('how many rows are made at once (default: by the number of processors)')],
      ['--resume', msg('make only the rows that are missing or have changed since the last run')],
      ['--strict', msg('a warning fails its row')],
      ['--json', JSON_HELP],
    ],
  ],
];

/** They join the last group. */
const RUN_FLAGS: [string, Message][] = [
  ['--watch', msg('resume whenever the sheet, the template, the job file or a picture is saved')],
  ['--queue <url>', msg('have workers make the rows, through this Redis')],
  ['--queue-wait <seconds>', msg('how long to wait for a worker, or for a lost Redis (default: 30)')],
];

const REPEATABLE = ['fonts', 'format', 'size'];
const DELIMITER_NAMES = new Map(Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t' }));
const MOST = { workers: 64, queuedRows: 10_000, seconds: 86_400 };
/** How a job is run is no part of it. */
const NOT_OPTIONS = ['workers', 'lang', 'json', 'resume', 'watch', 'queue', 'queueWait'];

export function addJobFlags(command: Command, translate: Translate, kind: 'run' | 'check' = 'run'): Command {
  for (const [index, [title, flags]] of GROUPS.entries()) {
    const more = kind === 'run' && index === GROUPS.length - 1 ? RUN_FLAGS : [];
    for (const [spelling, help] of [...flags, ...more]) {
      const option = new Option(spelling, translate(help)).helpGroup(`${translate(title)}:`);
      command.addOption(REPEATABLE.includes(option.name()) ? option.argParser(repeated) : option);
    }
  }
  return command;
}

export const excluding = (first: string, second: string): Failure =>
  failure('option-conflict', msg('{first} and {second} exclude each other; give only one.', { first, second }));

function refuseTogether(given: Record<string, unknown>): void {
  const [first, second] = Object.keys(given).filter((flag) => given[flag]);
  if (second) throw excluding(first, second);
}

/** A flag is its option's name in kebab case, and in the singular where it may be repeated. */
const flagOf = (option: string): string =>
  `--${option.replace(/^(format|size)s$/, '$1').replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** Text that is no number stays text, so that the message can show it. */
const numeric = (text?: string): number | string | undefined =>
  text !== undefined && /^\d+$/.test(text) ? Number(text) : text;

export function jobOptionsOf(flags: JobFlags): JobOptions {
  const { templateColumn, delimiter, format, size, quality, fitFloor, flatten, merge, ...rest } = flags;
  refuseTogether({
    '--template': rest.template,
    '--template-column': templateColumn,
    '--templates': rest.templates,
    '--pairs': rest.pairs,
  });
  refuseTogether({ '--pairs': rest.pairs, '--data': rest.data });
  refuseTogether({ '--flatten': flatten, '--merge': merge });
  const given = {
    ...rest,
    ...Object.fromEntries(NOT_OPTIONS.map((flag) => [flag, undefined])),
    mode: templateColumn ? 'column' : undefined,
    delimiter: DELIMITER_NAMES.get(delimiter?.toLowerCase() ?? '') ?? delimiter,
    formats: format?.flatMap((list) => list.split(',')).map((name) => formatNamed(name) ?? name),
    sizes: size?.flatMap((list) => list.split(',')),
    quality: numeric(quality),
    maxKb: numeric(flags.maxKb),
    fitFloor: numeric(fitFloor),
    seed: numeric(flags.seed),
    layers: flatten ? 'flatten' : merge ? 'merge' : undefined,
  };
  return withFullPaths(validOptions(given, { spell: flagOf }), process.cwd());
}

function countOf(flag: string, text: string | undefined, most: number): number | undefined {
  const count = numeric(text);
  if (count === undefined || (typeof count === 'number' && count >= 1 && count <= most)) return count;
  throw invalidOption(`--${flag}`, count, msg('a whole number from {least} to {most}', { least: 1, most }));
}

export const workersOf = ({ workers }: JobFlags): number | undefined => countOf('workers', workers, MOST.workers);
export const queuedRowsOf = ({ workers }: JobFlags): number | undefined => countOf('workers', workers, MOST.queuedRows);
export const secondsOf = (flag: string, text?: string): number | undefined => countOf(flag, text, MOST.seconds);
