import type { Edit } from './edit';
import type { Move } from './layout/move';
import type { Outline } from './outline';
import type { Problem } from './problem';
import type { Output, Task } from './task';

export interface Outlined {
  outline: Outline;
  /** The document in the embedded smart object that these layer ids lead to, if it holds one with layers. */
  inside(ids: number[]): Promise<Outline | undefined>;
}

/** A document while it is being filled. Changes add up, and `outline` and `inside` follow them. */
export interface Filling extends Outlined {
  /** What `remember` was last given, in this or an earlier fill. */
  memory: string | undefined;
  /** `moves` are those that the list's own arrange edits came to, in order. */
  apply(edits: Edit[]): Promise<{ problems: Problem[]; moves: Move[] }>;
  remember(memory: string): Promise<void>;
  /** Writes the document as it is now to exactly these paths. */
  save(outputs: Output[]): Promise<Problem[]>;
}

/**
 * A template held open. Every call starts from the pristine template. A fault that fails the row is thrown as a
 * `Failure`; the problems that are returned name their layer and column, and the caller adds the row.
 */
export interface OpenTemplate extends Outlined {
  /** The file's or document's name, with its extension. */
  name: string;
  /** Where it is saved, if it is. */
  path?: string;
  /** What is wrong with the template as a whole, whatever the rows hold. */
  problems?(): Promise<Problem[]>;
  /** Differs when anything but its own file has changed that its pictures depend on: a linked file, unsaved changes. */
  revision?(): Promise<string>;
  /** Is told how many rows are about to be made or checked, so that it can get ready for a long batch. */
  expect?(rows: number): void;
  /** What `render` would report, as far as the engine can tell without drawing. */
  check(task: Task): Promise<Problem[]>;
  /** Writes `task.outputs` to exactly their paths. */
  render(task: Task): Promise<Problem[]>;
  /** The row's picture over white, at most `size` pixels along either side, as a JPEG data URL. */
  preview(task: Task, size: number): Promise<{ image: string; problems: Problem[] }>;
  close(): Promise<void>;
}

/** The template with some of its methods replaced. A spread would lose those of a class. */
export function overriding(template: OpenTemplate, methods: Partial<OpenTemplate>): OpenTemplate {
  return {
    name: template.name,
    path: template.path,
    outline: template.outline,
    inside: (ids) => template.inside(ids),
    problems: template.problems?.bind(template),
    revision: template.revision?.bind(template),
    expect: template.expect?.bind(template),
    check: (task) => template.check(task),
    render: (task) => template.render(task),
    preview: (task, size) => template.preview(task, size),
    close: () => template.close(),
    ...methods,
  };
}

export interface Engine {
  /** How many tasks may be under way at once. */
  concurrency: number;
  /** It can only save to a name that ends in the format's extension, so unfinished files are `.tmp.png`. */
  needsExtension: boolean;
  /** Checking a row's text costs little beside making the row, so a run does it ahead. */
  checksQuickly?: boolean;
  /** Why it cannot write this format, or an animation in it. The job is then refused before its first row. */
  refuses?(output: Pick<Output, 'format' | 'animated'>): Promise<Problem | undefined>;
  /** Opens a file, or with no path Photoshop's active document. Throws a `Failure` that names the file. */
  open(path: string | undefined): Promise<OpenTemplate>;
  /**
   * Lends a document to `work`. With no path it is Photoshop's active document itself, where all of the work is one
   * undo step named `title`, and is undone if it throws. A file is never changed.
   */
  fill<Result>(path: string | undefined, title: string, work: (filling: Filling) => Promise<Result>): Promise<Result>;
}
