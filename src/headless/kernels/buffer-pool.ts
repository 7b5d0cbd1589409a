import { uncleared, type Room } from './memory';

/** Sizes go in steps of a quarter, so that a buffer also serves rows that need a little more or less. */
const sizeFor = (bytes: number): number => Math.ceil(1.25 ** Math.ceil(Math.log(bytes + 1) / Math.log(1.25)));
const MOST_IDLE = 64;

/** Large buffers that are used again, because new ones for every row would keep the garbage collector busy. */
export class BufferPool {
  /** From the one that was used longest ago. */
  private idle: Uint8Array[] = [];

  /** What `room` gives may be used until `work` has settled. */
  async lend<Result>(work: (room: Room) => Promise<Result>): Promise<Result> {
    const lent: Uint8Array[] = [];
    try {
      return await work((bytes) => {
        let at = this.idle.length - 1;
        while (at >= 0 && (this.idle[at].length < bytes || this.idle[at].length > 2 * sizeFor(bytes))) at--;
        const [buffer] = at < 0 ? [uncleared(sizeFor(bytes))] : this.idle.splice(at, 1);
        lent.push(buffer);
        return buffer.subarray(0, bytes);
      });
    } finally {
      this.idle = [...this.idle, ...lent].slice(-MOST_IDLE);
    }
  }
}
