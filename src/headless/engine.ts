import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { remembered } from '../core/collections';
import type { Engine, OpenTemplate } from '../core/engine';
import { readFailure, writing } from '../core/file-problems';
import type { Files } from '../core/host';
import { nameOf } from '../core/paths';
import { incomplete } from '../core/plan/sources';
import type { Problem } from '../core/problem';
import type { Task } from '../core/task';
import { applyEdits, type Materials } from './apply-edits';
import { Painter } from './draw/painter';
import { FontLibrary } from './fonts/library';
import { ImageCache } from './image/cache';
import { encode, previewJpeg } from './output/encode';
import { lossesOf } from './output/losses';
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
}

/** Drawing takes the one JavaScript thread; decoding and encoding run beside it, so a few rows in flight fill the cores. */
const defaultConcurrency = (): number => Math.min(8, availableParallelism() + 2);

class EmbeddedTemplate implements OpenTemplate {
  readonly name: string;
  readonly outline: OpenTemplate['outline'];
  private readonly painter: Painter;
  private readonly profiles = new Map<string, Promise<Uint8Array>>();

  constructor(
    readonly path: string,
    private readonly template: Redrawn,
    private readonly materials: Materials,
  ) {
    this.name = nameOf(path);
    this.outline = outlineOf(template.document);
    this.painter = new Painter(template.document);
  }

  async check({ edits, outputs }: Task): Promise<Problem[]> {
    await nextTurn();
    const { document, problems } = await applyEdits(this.template, edits, this.materials, 'check');
    return [...problems, ...outputs.flatMap((output) => lossesOf(document, output))];
  }

  async render({ edits, outputs }: Task): Promise<Problem[]> {
    // Canvas frees its memory, and signals arrive, only between turns of the event loop.
    await nextTurn();
    const { document, problems } = await applyEdits(this.template, edits, this.materials, 'draw');
    const picture = this.painter.paint(document);
    for (const output of outputs) {
      const profile = output.profile?.path === undefined ? undefined : await this.profileAt(output.profile.path);
      const encoded = await encode(document, picture, output, profile);
      await writing(output.path, () => this.materials.files.write(output.path, encoded.bytes));
      problems.push(...encoded.problems);
    }
    return problems;
  }

  async preview({ edits }: Task, size: number): Promise<{ image: string; problems: Problem[] }> {
    const { document, problems } = await applyEdits(this.template, edits, this.materials, 'draw');
    const jpeg = await previewJpeg(document, this.painter.paint(document), size);
    return { image: `data:image/jpeg;base64,${Buffer.from(jpeg).toString('base64')}`, problems };
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  private profileAt(path: string): Promise<Uint8Array> {
    return remembered(this.profiles, path, () =>
      this.materials.files.read(path).catch((thrown: unknown) => {
        throw readFailure('profile', path, thrown);
      }),
    );
  }
}

/** The engine that needs no Photoshop. */
export function embeddedEngine({ files, fonts, systemFonts = true, concurrency }: EmbeddedOptions): Engine {
  const images = new ImageCache();
  let library: Promise<FontLibrary> | undefined;
  return {
    concurrency: concurrency ?? defaultConcurrency(),
    needsExtension: false,
    async open(path) {
      if (path === undefined) throw incomplete('template');
      const template = await openDocument(files, path);
      const opening = (library ??= FontLibrary.open({ folders: fonts, system: systemFonts }));
      const materials = { files, fonts: await opening, images };
      return new EmbeddedTemplate(path, await redraw(template, [], () => opening), materials);
    },
  };
}
