import type { FolderEntry } from '../host';
import type { Job } from '../job/job';
import type { Problem } from '../problem';
import type { Progress } from '../run/progress';
import type { Service } from './service';

export interface FolderListing {
  folder: string;
  /** Set when the path that was asked for is a file. */
  file?: string;
  entries: FolderEntry[];
}

export interface Launch {
  /** What the command line named. Only the first page that asks is told. */
  job?: Job;
  /** The example's job file, where there is one. */
  example?: string;
  /** Where the picker starts. */
  folder: string;
  home: string;
}

/** Every call that the page of `rowpress ui` can make. */
export interface Served extends Service {
  launch(): Promise<Launch>;
  getSetting(request: { key: string }): Promise<string | undefined>;
  setSetting(request: { key: string; value: string }): Promise<void>;
  /** Names only. Given a file, it lists that file's folder. */
  browse(request: { path: string }): Promise<FolderListing>;
}

/** An answer is lines of JSON: any number of `progress`, then a `result` or a `problem`. */
export interface AnswerLine {
  progress?: Progress;
  result?: unknown;
  problem?: Problem;
}
