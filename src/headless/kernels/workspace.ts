import binary from './binary.json';
import { uncleared } from './memory';

type Name =
  | 'adler32'
  | 'blend'
  | 'boxBlur'
  | 'bytesToFloats'
  | 'copyBits'
  | 'encodeUnits'
  | 'fillOutline'
  | 'filterRows'
  | 'floatsToBytes'
  | 'halvePlane'
  | 'interleave'
  | 'layTile'
  | 'multiply'
  | 'padPlane'
  | 'sampleMesh'
  | 'sampleProjected'
  | 'setSampler'
  | 'setSource'
  | 'split'
  | 'stuff'
  | 'sweepDistances'
  | 'tentBlur'
  | 'toYcc'
  | 'unpackBits';

/** The functions that wasm/index.ts exports. */
type Kernels = Record<Name, (...numbers: number[]) => number> & { memory: WebAssembly.Memory };

const MODULE = new WebAssembly.Module(Buffer.from(binary, 'base64'));
const PAGE = 1 << 16;
/** Growing is slow, and memory that is never touched costs nothing. */
const GROWTH = 4 << 20;
/** A kernel may run this far over the end of its data. */
const SLACK = 64;
/** WebAssembly's memory never shrinks, so a workspace that has outgrown this is dropped. */
const MOST_KEPT = 64 << 20;

/** Work that goes pixel by pixel takes this many at a time, which stay in the processor's cache. */
export const BATCH = 1 << 15;

/** How far apart to lay planes of `count` bytes. */
export const strideFor = (count: number): number => 16 * Math.ceil(count / 16) + SLACK;

/** The pixel loops in WebAssembly, and the memory that they work in. */
export class Workspace {
  readonly run = new WebAssembly.Instance(MODULE).exports as Kernels;
  /** Good until the next `room` or `stretch`. */
  bytes = new Uint8Array();
  private end = 0;

  /** The address of `count` bytes, which hold whatever was there before. It is never 0. */
  room(count: number): number {
    const at = this.end + SLACK;
    this.stretch(at + count);
    return at;
  }

  /** Makes the latest room reach at least as far as the address `end`. */
  stretch(end: number): void {
    this.end = Math.max(this.end, strideFor(end));
    if (this.end <= this.bytes.length) return;
    const { memory } = this.run;
    memory.grow(Math.ceil((this.end + GROWTH - this.bytes.length) / PAGE));
    this.bytes = new Uint8Array(memory.buffer);
  }

  put({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const at = this.room(byteLength);
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    return at;
  }

  view(at: number, count: number): Uint8Array {
    return this.bytes.subarray(at, at + count);
  }

  copy(at: number, count: number): Uint8Array {
    const copy = uncleared(count);
    copy.set(this.view(at, count));
    return copy;
  }

  /** The rooms that `work` takes are free again afterwards. */
  briefly<Result>(work: () => Result): Result {
    const { end } = this;
    const result = work();
    this.end = end;
    return result;
  }

  /** Gives the size of its memory. */
  empty(): number {
    this.end = 0;
    return this.bytes.length;
  }
}

/** This thread's, one for each use within another. Nothing in them outlives a use. */
const idle: Workspace[] = [];

/** `work` must not wait, nor keep a view of the memory. */
export function inWorkspace<Result>(work: (space: Workspace) => Result): Result {
  const space = idle.pop() ?? new Workspace();
  try {
    return work(space);
  } finally {
    if (space.empty() <= MOST_KEPT) idle.push(space);
  }
}
