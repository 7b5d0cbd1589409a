import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Engine, OpenTemplate } from '../core/engine';
import type { Files } from '../core/host';
import { incomplete } from '../core/job/incomplete';
import { nameOf } from '../core/files/paths';
import type { Problem } from '../core/problem';
import { queue } from '../core/basics/queue';
import type { Task } from '../core/task';
import { applyEdits, pictureProblems } from './apply-edits';
import { compositeProblems } from './composite-check';
import type { Document } from './document';
import { Painter } from './draw/painter';
import type { Materials } from './edit/context';
import { EmbeddedFilling } from './edit/filling';
import { Insides } from './edit/insides';
import { FontLibrary } from './fonts/library';
import { ImageCache } from './image/cache';
import { linksRevision } from './image/links';
import { filmOf } from './output/animation';
import { outputProblems, previewJpeg } from './output/encode';
import type { Film } from './output/finished';
import type { Splicer } from './output/jpeg-splice';
import { videoRefusal } from './output/video';
import { OutputWriter } from './output/writer';
import { outlineOf } from './read/outline';
import { redraw, type Redrawn } from './redraw';
import { openDocument } from './template';

export interface EmbeddedOptions {
  files: Files;
  /** Folders searched before the system's. */
  fonts: string[];
  /** Off keeps pictures the same on every computer. */
  systemFonts?: boolean;
  concurrency?: number;
  splicer?: Splicer;
}

/** Drawing takes the one JavaScript thread; decoding and encoding run beside it, so a few rows in flight fill the cores. */
const defaultConcurrency = (): number => Math.min(8, availableParallelism() + 2);

class EmbeddedTemplate implements OpenTemplate {
  readonly name: string;
  readonly outline: OpenTemplate['outline'];
  private readonly painter: Painter;
  /** A row holds all its frames at once, so animated rows are made one at a time. */
  private readonly films = queue();
  private mismatch?: Problem[];

  constructor(
    readonly path: string,
    private readonly template: Redrawn,
    private readonly materials: Materials,
    private readonly writer: OutputWriter,
  ) {
    this.name = nameOf(path);
    this.outline = outlineOf(template.document);
    this.painter = new Painter(template.document);
  }

  inside(ids: number[]): ReturnType<OpenTemplate['inside']> {
    return this.materials.insides.outline(this.template.document, ids);
  }

  problems(): Promise<Problem[]> {
    const { document } = this.template;
    return Promise.resolve((this.mismatch ??= compositeProblems(document, () => this.painter.paint(document))));
  }

  revision(): Promise<string> {
    return linksRevision(this.template.document);
  }

  async check(task: Task): Promise<Problem[]> {
    const { document, problems } = await this.edited(task, 'check');
    return [...problems, ...task.outputs.flatMap((output) => outputProblems(document, output))];
  }

  render(task: Task): Promise<Problem[]> {
    const work = async (): Promise<Problem[]> => {
      const { document, film, problems } = await this.edited(task, 'draw');
      return [...problems, ...(await this.writer.write(task.outputs, this.painter, document, film))];
    };
    return task.outputs.some(({ animated }) => animated) ? this.films(work) : work();
  }

  async preview({ edits }: Task, size: number): Promise<{ image: string; problems: Problem[] }> {
    const { document, problems } = await applyEdits(this.template, edits, this.materials, 'draw');
    const jpeg = await previewJpeg(document, this.painter.paint(document), size);
    return { image: `data:image/jpeg;base64,${Buffer.from(jpeg).toString('base64')}`, problems };
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  /** With each frame, where an output plays them. */
  private async edited(
    { edits, outputs }: Task,
    purpose: 'draw' | 'check',
  ): Promise<{ document: Document; film?: Film<Document>; problems: Problem[] }> {
    // Canvas frees its memory, and signals arrive, only between turns of the event loop.
    await nextTurn();
    const { document, problems } = await applyEdits(this.template, edits, this.materials, purpose);
    const film = outputs.some(({ animated }) => animated) ? filmOf(this.template.document, document, edits) : undefined;
    const inFrames = film?.frames.flatMap(({ picture }) => pictureProblems(this.template, picture)) ?? [];
    return { document, film, problems: [...problems, ...inFrames] };
  }
}

/** The engine that needs no Photoshop. */
export function embeddedEngine({ files, fonts, systemFonts = true, concurrency, splicer }: EmbeddedOptions): Engine {
  const images = new ImageCache();
  const writer = new OutputWriter(files, splicer);
  let library: Promise<FontLibrary> | undefined;
  const load = async (path: string | undefined): Promise<[path: string, template: Redrawn, materials: Materials]> => {
    if (path === undefined) throw incomplete('template');
    const opening = (library ??= FontLibrary.open({ folders: fonts, system: systemFonts }));
    // They load side by side, and a fault in the template is told first.
    opening.catch(() => undefined);
    const template = await openDocument(files, path);
    const materials = { files, fonts: await opening, images, insides: new Insides() };
    return [path, await redraw(template, [], () => opening), materials];
  };
  return {
    concurrency: concurrency ?? defaultConcurrency(),
    needsExtension: false,
    checksQuickly: true,
    refuses: ({ format }) => videoRefusal(format),
    open: async (path) => new EmbeddedTemplate(...(await load(path)), writer),
    async fill(path, _title, work) {
      const [, template, materials] = await load(path);
      return work(
        new EmbeddedFilling(template, materials, (document, outputs) =>
          writer.write(outputs, new Painter(document), document),
        ),
      );
    },
  };
}
