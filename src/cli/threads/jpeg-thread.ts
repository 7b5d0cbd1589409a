import { Worker } from 'node:worker_threads';
import { BufferPool } from '../../headless/kernels/buffer-pool';
import { betweenThreads } from '../../headless/kernels/memory';
import { pixelsOfUnits } from '../../headless/output/jpeg-coder';
import { splice, type Splicer } from '../../headless/output/jpeg-splice';
import type { SpliceReply, SpliceRequest } from './messages';

/** Fewer files than this are done before a thread could start. */
const FILES_TO_START = 3;
const MILLISECONDS_IDLE = 2000;

/** Codes the changed blocks of JPEG files beside the drawing. Until it is ready, or if it fails, the caller does. */
export class JpegThread {
  private worker?: Worker;
  private isReady = false;
  private asked = 0;
  private idle?: NodeJS.Timeout;
  private readonly waiting = new Map<number, (bytes?: Uint8Array) => void>();
  private readonly pool = new BufferPool(betweenThreads);

  /** `program` is the built `jpeg-program.ts`. */
  constructor(private readonly program: string) {}

  readonly splice: Splicer = (scan, channels, units, use) =>
    this.pool.lend(async (room) => {
      const id = this.asked++;
      if (id === FILES_TO_START) this.start();
      this.idle?.refresh();
      if (!this.isReady) return splice(scan, channels, units, use);
      const parts = units.map((each) => {
        const rect = pixelsOfUnits(each, scan);
        return { rect, planes: channels(rect, room) };
      });
      const bytes = await this.ask({ id, scan, units, parts, room: room(2 * scan.bits.length) });
      return bytes ? use(bytes) : splice(scan, channels, units, use);
    });

  /** Nothing if the thread ends first. */
  private ask(request: SpliceRequest): Promise<Uint8Array | undefined> {
    const { worker, waiting } = this;
    return new Promise<Uint8Array | undefined>((resolve) => {
      waiting.set(request.id, resolve);
      worker?.ref();
      worker?.postMessage(request);
    }).finally(() => {
      waiting.delete(request.id);
      if (!waiting.size) worker?.unref();
    });
  }

  private start(): void {
    const worker = (this.worker = new Worker(this.program));
    let hasFailed = false;
    worker.on('message', (reply: SpliceReply) => {
      if (reply === 'ready') this.isReady = true;
      else this.waiting.get(reply.id)?.(reply.bytes);
    });
    worker.on('error', () => (hasFailed = true));
    worker.once('exit', () => {
      clearTimeout(this.idle);
      [this.isReady, this.idle] = [false, undefined];
      for (const settle of this.waiting.values()) settle();
      // One that was only idle is started again when it is needed.
      if (!hasFailed) this.asked = 0;
    });
    worker.unref();
    this.idle = setTimeout(
      () => void (this.waiting.size ? this.idle?.refresh() : worker.terminate()),
      MILLISECONDS_IDLE,
    ).unref();
  }
}
