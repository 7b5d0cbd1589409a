import { setImmediate as nextTurn } from 'node:timers/promises';

/** Copying more than this would hold the drawing up for too long. */
const MOST_BYTES_DIRECTLY = 2 ** 22;
/** Handing a call to another thread and back takes about as long as this, in milliseconds. */
const HANDOVER = 0.3;
/** Memory is copied faster than this, and a network is slower. */
const BYTES_A_MILLISECOND = 500_000;
/** How much slower than that the calls may have been, all told, before the disk counts as slow. */
const MOST_LOST = 40;
/** A disk that seemed slow is tried again after this many calls, since a busy machine looks the same. */
const CALLS_TO_FORGET = 2000;
const LONGEST_WITHOUT_A_TURN = 20;

/**
 * A local disk answers small calls sooner than they can be handed to another thread, so they are made directly. On a
 * network share that would stall the drawing, so calls that prove slow are handed over.
 */
export class QuickDisk {
  private lost = 0;
  private lastTurn = 0;

  constructor(private readonly now: () => number = () => performance.now()) {}

  async call<Result>(direct: () => Result, handedOver: () => Promise<Result>, bytes = 0): Promise<Result> {
    if (bytes > MOST_BYTES_DIRECTLY) return handedOver();
    if (this.lost > MOST_LOST) {
      this.lost -= MOST_LOST / CALLS_TO_FORGET;
      return handedOver();
    }
    // Signals and requests are heard only between turns of the event loop.
    if (this.now() - this.lastTurn > LONGEST_WITHOUT_A_TURN) {
      await nextTurn();
      this.lastTurn = this.now();
    }
    const start = this.now();
    try {
      return direct();
    } finally {
      const lost = Math.max(0, this.lost + this.now() - start - HANDOVER - bytes / BYTES_A_MILLISECOND);
      this.lost = lost > MOST_LOST ? 2 * MOST_LOST : lost;
    }
  }
}
