import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { overriding, type Engine } from '../../core/engine';
import type { Files } from '../../core/host';
import { embeddedEngine, type EmbeddedOptions } from '../../headless/engine';
import { measuredGrowth } from './growth';
import { JpegThread } from './jpeg-thread';
import { ROWS_A_THREAD, RowPool } from './pool';
import { RowThread } from './thread';

export interface ThreadOptions {
  /** The built `row-thread.ts`. That of the JPEG thread is beside it. */
  program?: string;
  growth?: typeof measuredGrowth;
}

/** The embedded engine, which spreads rows over worker threads when that pays. `files` must be the computer's own. */
export function threadedEngine(
  options: Omit<EmbeddedOptions, 'systemFonts' | 'splicer'>,
  { program = join(__dirname, 'row-thread.js'), growth = measuredGrowth }: ThreadOptions = {},
): Engine {
  const { fonts } = options;
  /** The templates that are being opened. */
  const opening = new Map<string | undefined, Promise<Uint8Array>>();
  const files: Files = { ...options.files, read: (path) => opening.get(path) ?? options.files.read(path) };
  const jpegs = availableParallelism() > 1 ? new JpegThread(join(dirname(program), 'jpeg-thread.js')) : undefined;
  const engine = embeddedEngine({ ...options, files, splicer: jpegs?.splice });
  const concurrency = options.concurrency ?? Math.max(engine.concurrency, ROWS_A_THREAD * availableParallelism());
  return {
    ...engine,
    concurrency,
    async open(path) {
      if (path === undefined) return engine.open(path);
      const [began, reading] = [performance.now(), options.files.read(path)];
      opening.set(path, reading);
      const template = await engine.open(path).finally(() => opening.delete(path));
      const bytes = await reading;
      const pool = new RowPool(template, {
        rowsAlone: engine.concurrency,
        mostThreads: concurrency,
        growth: growth(performance.now() - began, options.concurrency !== undefined),
        start: (onReady) => new RowThread(program, { path, bytes, fonts }, onReady),
      });
      return overriding(template, {
        expect: (rows) => pool.expect(rows),
        render: (task) => pool.render(task),
        close: () => pool.close().then(() => template.close()),
      });
    },
  };
}
