import * as v from 'valibot';
import type { TextFit } from '../edit';
import type { Format } from '../formats';
import { msg, type Message } from '../i18n/message';
import type { Placement } from '../layout/placement';
import { nearest } from '../basics/matching';
import { isUrl, resolve } from '../files/paths';
import { failure, type Failure } from '../problem';
import type { Output } from '../task';
import { RULES } from './option-rules';

export type TemplateMode = 'single' | 'column' | 'list' | 'pairs';

/** Every option of a batch. `docs/jobs.md` describes them. */
export interface Job {
  /** One template, a template named in each row, a list of templates, or a list of templates with their data. */
  mode: TemplateMode;
  /** For mode `single`. In Photoshop, leave it out to use the active document. */
  template?: string;
  /** For mode `list`: a text file with one template a line. */
  templates?: string;
  /** For mode `pairs`: a CSV file without heads, of template and data file. */
  pairs?: string;
  /** A sheet's file or URL. */
  data?: string;
  /** A workbook's tab. Left out, it is the one whose heads match the template. */
  sheet?: string;
  /** The heads run down the first column. */
  transpose: boolean;
  /** Nothing is fetched from the network. */
  offline: boolean;
  /** Makes random and shuffled rows repeatable. */
  seed: number;
  delimiter?: string;
  encoding?: string;
  /** As the spreadsheet numbers them: `2-10,14`. */
  rows?: string;
  /** Binds a column whose head names no layer: `{ "Guest": "name", "VIP": "star:visible" }`. */
  bind?: Record<string, string>;
  empty: 'clear' | 'keep';
  images?: string;
  fonts: string[];
  placement: Placement;
  /** An image also goes into the copies that share a smart object's contents. */
  updateCopies: boolean;
  fitText: TextFit;
  /** The least that text fitting may leave, in percent. */
  fitFloor: number;
  out?: string;
  fullPaths: boolean;
  /** A pattern such as `#{team}/#{row_number}_#{name}`. */
  name?: string;
  subfolders?: boolean;
  formats: Format[];
  /** Factors, widths or heights: `1x`, `2x`, `600w`, `400h`. */
  sizes: string[];
  /** A file for each visible artboard, and not one of the whole canvas. */
  artboards: boolean;
  quality: number;
  /** JPG and WebP files lose quality until they have at most this many thousand bytes. */
  maxKb?: number;
  /** The head of the column that holds an HTML banner's link. */
  clickTag?: string;
  layers: Output['layers'];
  /** The name of an installed colour profile, or an `.icc` or `.icm` file. */
  profile?: string;
  replace: boolean;
  /** One PDF of all rows. */
  pdf?: string;
  /** One ZIP of all files. */
  zip?: string;
  /** Left out, only the ZIP has a gallery; `true` puts one into the output folder too. */
  gallery?: boolean;
  /** Makes the PDF print sheets of this size: `a4`, `letter`, `320x450mm`. */
  paper?: string;
  orientation: 'auto' | 'portrait' | 'landscape';
  /** Lengths such as `3mm` or `0.125in`. */
  margin: string;
  gap: string;
  /** How much of each of the template's edges is cut off after printing. */
  bleed: string;
  cropMarks: boolean;
  /** A template for the other side, filled from the same row. */
  back?: string;
  /** The edge of the paper on which the printer turns it over. */
  flip: 'long' | 'short';
  strict: boolean;
}

export type JobOptions = Partial<Job>;

export const DEFAULT_JOB: Job = {
  mode: 'single',
  transpose: false,
  offline: false,
  seed: 1,
  empty: 'clear',
  fonts: [],
  placement: 'auto',
  updateCopies: false,
  fitText: 'off',
  fitFloor: 25,
  fullPaths: false,
  formats: ['png'],
  sizes: ['1x'],
  artboards: true,
  quality: 10,
  layers: 'keep',
  replace: false,
  orientation: 'auto',
  margin: '6mm',
  gap: '0mm',
  bleed: '0mm',
  cropMarks: true,
  flip: 'long',
  strict: false,
};

export const OPTION_NAMES = Object.keys(RULES) as (keyof Job)[];

export function invalidOption(option: string, value: unknown, wanted: Message, file?: string): Failure {
  const values = { option, value: JSON.stringify(value), wanted };
  return failure('option-invalid', msg('The option “{option}” is {value}, but must be {wanted}.', values), { file });
}

/** Where options came from, for messages. */
interface Origin {
  file?: string;
  /** An option as the user wrote it. */
  spell?: (option: string) => string;
}

/** The options that are set, checked one by one. */
export function validOptions(options: object, { file, spell }: Origin = {}): JobOptions {
  const valid: Record<string, unknown> = {};
  for (const [option, value] of Object.entries(options)) {
    if (value === undefined || value === null) continue;
    const key = OPTION_NAMES.find((name) => name === option);
    if (!key) {
      const near = nearest(option, OPTION_NAMES);
      const message = near
        ? msg('There is no option “{option}”; did you mean “{near}”?', { option, near })
        : msg('There is no option “{option}”; remove it.', { option });
      throw failure('option-unknown', message, { file });
    }
    const result = v.safeParse(RULES[key].schema, value);
    if (!result.success) throw invalidOption(spell?.(option) ?? option, value, RULES[key].wanted, file);
    valid[option] = result.output;
  }
  return valid;
}

/** Later options beat earlier ones. Naming a template or a list without a mode chooses its mode. */
export function jobOf(...layers: JobOptions[]): Job {
  return layers.reduce<Job>((job, layer) => {
    const options = validOptions(layer);
    const implied = options.pairs ? 'pairs' : options.templates ? 'list' : options.template ? 'single' : job.mode;
    return { ...job, mode: implied, ...options };
  }, DEFAULT_JOB);
}

export const isProfileFile = (profile: string): boolean => /\.ic[cm]$|^([a-z]:|\.\.?)?[\\/]/i.test(profile);

const PATH_OPTIONS = [
  'template',
  'templates',
  'pairs',
  'back',
  'data',
  'images',
  'out',
  'profile',
  'pdf',
  'zip',
] as const;

/** The options with each path put through `map`. */
export function mapPaths<Options extends JobOptions>(options: Options, map: (path: string) => string): Options {
  const mapped = { ...options };
  for (const key of PATH_OPTIONS) {
    const value = options[key];
    if (value !== undefined && (key === 'profile' ? isProfileFile(value) : !isUrl(value))) mapped[key] = map(value);
  }
  if (options.fonts) mapped.fonts = options.fonts.map((folder) => map(folder));
  return mapped;
}

export function withFullPaths<Options extends JobOptions>(options: Options, folder: string): Options {
  return mapPaths(options, (path) => resolve(folder, path));
}
