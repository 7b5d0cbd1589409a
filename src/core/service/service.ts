import type { FileFillReport } from '../fill/fill-file';
import type { Size } from '../geometry';
import type { Language } from '../i18n/locales';
import type { Job } from '../job/job';
import type { TemplateFacts } from '../plan/template-pool';
import type { Problem } from '../problem';
import type { UnfinishedRun } from '../resume/past';
import type { Progress } from '../run/progress';
import type { Report } from '../report/report';
import type { Table } from '../sheet/table';
import type { DeskFill } from './fills';

/** A sheet with the template that it fills. */
export interface Pairing {
  /** An index into `tables`. */
  table: number;
  /** Absent for the active document, and where each row names its own. */
  template?: string;
}

export interface Sheets {
  tables: Table[];
  pairings: Pairing[];
  /** By row number, where each row names its template. */
  rowTemplates: Record<number, string | undefined>;
}

/** Narrows a job's rows where its one range of numbers cannot. */
export interface Narrowing {
  /** Row ranges by data file. */
  sheets?: Record<string, string>;
}

export interface BatchRequest {
  job: Job;
  only: Narrowing;
  /** Only the rows that are missing or have changed since the job's last run. */
  resume?: boolean;
}

export interface RowPreview {
  /** A JPEG data URL. Absent when the row has an error. */
  image?: string;
  problems: Problem[];
}

export type Revealed = 'output' | 'log' | 'locales' | 'sheet';

/**
 * All that the panel asks of files and engines. Requests and results are JSON, so `rowpress ui` answers them in Node
 * and its page needs no way to read or write files. Faults are thrown as a `Failure`. Reports hold no cells or files.
 */
export interface Service {
  /** The language in the settings, or else the host's. */
  language(): Promise<Omit<Language, 'translate'> & { tag: string }>;
  /** Forgets the sheets, templates and images that were read. */
  reload(): Promise<void>;
  /** The job's input files and folders that are not there. */
  missing(request: { job: Job }): Promise<string[]>;
  /** Differs once the job's sheet, list or template has been saved again. */
  stamp(request: { job: Job }): Promise<string>;
  /** A workbook's table says which `tab` was taken, and which `tabs` there are. */
  sheets(request: { job: Job }): Promise<Sheets>;
  /** The tabs of the job's data file, also where `sheets` fails on the chosen one. */
  tabs(request: { job: Job }): Promise<string[]>;
  template(request: { job: Job; template?: string }): Promise<TemplateFacts>;
  preview(request: { job: Job; file: string; template?: string; row: number; size: number }): Promise<RowPreview>;
  /** A Photoshop file with nothing filled in, as a JPEG data URL, and its own size. */
  picture(request: { job: Job; path: string; size: number }): Promise<Size & { image: string }>;
  /** A small picture, as a data URL, of the image that a cell of the sheet `file` names. */
  thumbnail(request: { job: Job; file: string; cell: string }): Promise<string | undefined>;
  profiles(): Promise<string[]>;
  /** A check of every row that is cheap enough to follow each change. */
  glance(request: { job: Job }): Promise<Report>;
  check(request: BatchRequest, onProgress: (progress: Progress) => void): Promise<Report>;
  run(request: BatchRequest, onProgress: (progress: Progress) => void): Promise<Report>;
  fill(request: DeskFill): Promise<FileFillReport>;
  /** How far the job's last run came, if it did not make every file: it crashed, was stopped, or rows failed. */
  unfinished(request: { job: Job }): Promise<UnfinishedRun | undefined>;
  /** Stops the check or run after the rows under way. */
  cancel(): Promise<void>;
  openJob(request: { path: string }): Promise<Job>;
  saveJob(request: { job: Job; path: string }): Promise<void>;
  saveStarterSheet(request: { job: Job; template?: string; path: string }): Promise<void>;
  saveEnglish(request: { path: string }): Promise<void>;
  /** The last run's folder or log, the user's locales folder, or the sheet that was read last. */
  reveal(request: { what: Revealed }): Promise<void>;
}

/** The templates, lists and sheet that a job names itself. */
export const sourceFilesOf = (job: Job): (string | undefined)[] => [
  job.template,
  job.back,
  job.templates,
  job.pairs,
  job.data,
];

/** Differs for two jobs whose sheets may differ. */
export function sheetsKey(job: Job): string {
  const { mode, template, templates, pairs, data, sheet, transpose, offline, delimiter, encoding } = job;
  // Heads that are bound by hand count when a tab is chosen.
  const bound = sheet === undefined ? Object.keys(job.bind ?? {}) : [];
  return JSON.stringify([
    mode,
    template,
    templates,
    pairs,
    data,
    sheet,
    transpose,
    offline,
    delimiter,
    encoding,
    bound,
  ]);
}
