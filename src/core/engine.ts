import type { Outline } from './outline';
import type { Problem } from './problem';
import type { Task } from './task';

/**
 * A template held open. Every call starts from the pristine template. A fault that fails the row is thrown as a
 * `Failure`; the problems that are returned name their layer and column, and the caller adds the row.
 */
export interface OpenTemplate {
  /** The file's or document's name, with its extension. */
  name: string;
  /** Where it is saved, if it is. */
  path?: string;
  outline: Outline;
  /** What `render` would report, as far as the engine can tell without drawing. */
  check(task: Task): Promise<Problem[]>;
  /** Writes `task.outputs` to exactly their paths. */
  render(task: Task): Promise<Problem[]>;
  /** The row's picture over white, at most `size` pixels along either side, as a JPEG data URL. */
  preview(task: Task, size: number): Promise<{ image: string; problems: Problem[] }>;
  close(): Promise<void>;
}

export interface Engine {
  /** How many tasks may be under way at once. */
  concurrency: number;
  /** It can only save to a name that ends in the format's extension, so unfinished files are `.tmp.png`. */
  needsExtension: boolean;
  /** Opens a file, or with no path Photoshop's active document. Throws a `Failure` that names the file. */
  open(path: string | undefined): Promise<OpenTemplate>;
}
