import { Worker } from 'node:worker_threads';
import { areaOf } from '../../headless/draw/raster';
import type { Room } from '../../headless/kernels/memory';
import { pixelsOfUnits } from '../../headless/output/jpeg-coder';
import { splice, type Splicer } from '../../headless/output/jpeg-splice';
import type { Spliced, SpliceReply, SpliceRequest } from './messages';

/** Fewer files than this are done before a thread could start. */
const FILES_TO_START = 3;
/** Four inks and alpha. */
const MOST_CHANNELS = 5;
const MILLISECONDS_IDLE = 2000;

/** Codes the changed blocks of JPEG files beside the drawing. Until it is ready, or if it fails, the caller does. */
export class JpegThread {
  private worker?: Worker;
  private isReady = false;
  private asked = 0;
  private idle?: NodeJS.Timeout;
  private readonly waiting = new Map<number, (reply?: Spliced) => void>();
  /** They go to the thread and back. Copying lines into shared memory would take several times as long. */
  private spares: ArrayBuffer[] = [];

  /** `program` is the built `jpeg-program.ts`. */
  constructor(private readonly program: string) {}

  readonly splice: Splicer = async (scan, channels, units, use) => {
    const id = this.asked++;
    if (id === FILES_TO_START) this.start();
    this.idle?.refresh();
    if (!this.isReady) return splice(scan, channels, units, use);
    const rects = units.map((each) => pixelsOfUnits(each, scan));
    const [forFile, spare] = [2 * scan.bits.length, this.spares.pop()];
    const size = rects.reduce((sum, rect) => sum + MOST_CHANNELS * areaOf(rect), forFile);
    const memory = spare && spare.byteLength >= size ? spare : new ArrayBuffer(Math.ceil(1.25 * size));
    let used = 0;
    const room: Room = (bytes) => new Uint8Array(memory, (used += bytes) - bytes, bytes);
    const parts = rects.map((rect) => ({ rect, planes: channels(rect, room) }));
    const reply = await this.ask({ id, scan, units, parts, room: room(forFile), memory });
    if (!reply) return splice(scan, channels, units, use);
    const file = use(reply.bytes);
    this.spares.push(reply.memory);
    return file;
  };

  /** Nothing if the thread ends first. */
  private ask(request: SpliceRequest): Promise<Spliced | undefined> {
    const { worker, waiting } = this;
    return new Promise<Spliced | undefined>((resolve) => {
      waiting.set(request.id, resolve);
      worker?.ref();
      worker?.postMessage(request, [request.memory]);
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
      else this.waiting.get(reply.id)?.(reply);
    });
    worker.on('error', () => (hasFailed = true));
    worker.once('exit', () => {
      clearTimeout(this.idle);
      [this.isReady, this.idle, this.spares] = [false, undefined, []];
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
