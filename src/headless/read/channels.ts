import { inflateSync } from 'node:zlib';
import { viewOf } from '../../core/binary/bytes';
import type { Size } from '../../core/geometry';
import { BATCH, inWorkspace } from '../kernels/workspace';

/** How a PSD stores one channel, or all of the composite's one under the other. */
export interface StoredChannel extends Size {
  data: Uint8Array;
  compression: number;
  depth: number;
  /** A PSB, whose row lengths take four bytes. */
  large: boolean;
}

const rowBytesOf = ({ width, depth }: StoredChannel): number => Math.ceil((width * depth) / 8);

function packedRowLengths({ data, height, large }: StoredChannel): Uint32Array {
  const [view, lengths] = [viewOf(data), new Uint32Array(height)];
  for (let y = 0; y < height; y++) lengths[y] = large ? view.getUint32(4 * y) : view.getUint16(2 * y);
  return lengths;
}

function totalOf(lengths: Uint32Array): number {
  let total = 0;
  for (let y = 0; y < lengths.length; y++) total += lengths[y];
  return total;
}

const LONGEST_RUN = 128;

function unpackBits(channel: StoredChannel): Uint8Array {
  const { data, height, large } = channel;
  const rowBytes = rowBytesOf(channel);
  if (!isComplete(channel)) throw new RangeError('The pixels end early');
  const [bytes, lengths, rows] = [
    new Uint8Array(rowBytes * height),
    packedRowLengths(channel),
    Math.ceil(BATCH / rowBytes),
  ];
  for (let y = 0, start = height * (large ? 4 : 2); y < height; y += rows) {
    const own = lengths.subarray(y, y + rows);
    const length = totalOf(own);
    inWorkspace((space) => {
      const [packed, unpacked] = [length, own.length * rowBytes].map((count) => space.room(count + LONGEST_RUN));
      // A run may reach past its row's length, and past the end of the data.
      const stored = data.subarray(start, start + length + LONGEST_RUN);
      space.bytes.fill(0, packed + stored.length, packed + length + LONGEST_RUN).set(stored, packed);
      if (!space.run.unpackBits(packed, space.put(own), own.length, unpacked, rowBytes))
        throw new RangeError('A row of pixels ends early');
      bytes.set(space.view(unpacked, own.length * rowBytes), y * rowBytes);
    });
    start += length;
  }
  return bytes;
}

function undoPrediction(bytes: Uint8Array, channel: StoredChannel): Uint8Array {
  const rowBytes = rowBytesOf(channel);
  const view = viewOf(bytes);
  for (let row = 0; row < bytes.length; row += rowBytes) {
    const end = row + rowBytes;
    if (channel.depth === 16) {
      for (let i = row + 2; i < end; i += 2) view.setUint16(i, view.getUint16(i) + view.getUint16(i - 2));
    } else {
      for (let i = row + 1; i < end; i++) bytes[i] += bytes[i - 1];
    }
    if (channel.depth === 32) {
      // A row holds every float's first byte, then every second byte, and so on.
      const split = Uint8Array.from(bytes.subarray(row, end));
      for (let i = 0; i < rowBytes; i++) bytes[row + i] = split[(i & 3) * channel.width + (i >> 2)];
    }
  }
  return bytes;
}

/** Data that unpacks to more than its rectangle holds is damaged, and could fill the memory. */
const inflated = (channel: StoredChannel): Uint8Array =>
  inflateSync(channel.data, { maxOutputLength: rowBytesOf(channel) * channel.height });

/** In the order of the format's compression codes. */
const DECOMPRESSORS: ((channel: StoredChannel) => Uint8Array)[] = [
  ({ data }) => data,
  unpackBits,
  inflated,
  (channel) => undoPrediction(inflated(channel), channel),
];

/** Whether the data is as long as it says, as far as that can be told without decoding it. */
export function isComplete(channel: StoredChannel): boolean {
  const { data, compression, height, large } = channel;
  if (compression === 0) return data.length >= rowBytesOf(channel) * height;
  if (compression !== 1) return compression < DECOMPRESSORS.length;
  const table = height * (large ? 4 : 2);
  return data.length >= table && data.length >= table + totalOf(packedRowLengths(channel));
}

/** One byte a pixel. 32-bit colour is linear light, so `isColour` gives it a display gamma. Throws on damaged data. */
export function decodeChannel(channel: StoredChannel, isColour: boolean): Uint8Array {
  const { width, height, depth } = channel;
  const rowBytes = rowBytesOf(channel);
  const bytes = DECOMPRESSORS[channel.compression](channel);
  if (bytes.length < rowBytes * height) throw new RangeError('The pixels end early');
  if (depth === 8) return new Uint8Array(bytes.buffer, bytes.byteOffset, width * height);
  const view = viewOf(bytes);
  const samplers: Record<number, (index: number) => number> = {
    1: (i) => ((bytes[Math.floor(i / width) * rowBytes + ((i % width) >> 3)] << ((i % width) & 7)) & 128 ? 0 : 255),
    16: (i) => view.getUint16(2 * i) / 257,
    32: (i) => 255 * Math.min(1, Math.max(0, view.getFloat32(4 * i))) ** (isColour ? 1 / 2.2 : 1),
  };
  const sample = samplers[depth];
  const plane = new Uint8Array(width * height);
  for (let i = 0; i < plane.length; i++) plane[i] = sample(i) + 0.5;
  return plane;
}
