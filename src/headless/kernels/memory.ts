import { Memo } from '../../core/basics/memo';

/** Gives memory that may hold anything. */
export type Room = (bytes: number) => Uint8Array;

/** Clearing memory that is about to be overwritten takes as long as the copy. */
export const uncleared: Room = (bytes) => new Uint8Array(Buffer.allocUnsafeSlow(bytes).buffer, 0, bytes);

/** Another thread that is sent it sees the same memory, not a copy. */
export const betweenThreads: Room = (bytes) => new Uint8Array(new SharedArrayBuffer(bytes));

const evenPlanes = new Memo<string, Uint8Array>(16 << 20, { weigh: ({ length }) => length });

/** A plane of one value. It is shared, and must not be changed. */
export function evenPlane(value: number, length: number): Uint8Array {
  const size = 2 ** Math.ceil(Math.log2(length + 1));
  return evenPlanes.get(`${value} ${size}`, () => new Uint8Array(size).fill(value)).subarray(0, length);
}
