import type { FileParts } from '../host';

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Each byte as one character. For a few thousand bytes at most. */
export const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

export function partsOf(bytes: Uint8Array): FileParts {
  return { size: bytes.length, read: (start, length) => Promise.resolve(bytes.subarray(start, start + length)) };
}

export function concatenated(
  chunks: Uint8Array[],
  room = (bytes: number): Uint8Array => new Uint8Array(bytes),
): Uint8Array {
  const whole = room(chunks.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
