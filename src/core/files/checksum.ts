import { crc32 } from '../binary/crc32';
import type { Files } from '../host';

const STEP_BYTES = 2 ** 21;

/** A batch reads a photo for every row, and new memory for each would keep the garbage collector busy. */
const spares: Uint8Array[] = [];
const MOST_SPARES = 4;

const hex = (value: number): string => (value >>> 0).toString(16).padStart(8, '0');

/** 64 bits of a value's JSON. It tells changes apart, and is no defence against forgery. */
export function digestOf(value: unknown): string {
  const text = JSON.stringify(value);
  let [high, low] = [0x6a09e667, 0x3c6ef372];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    high = Math.imul(high ^ code, 0x85ebca6b);
    high ^= high >>> 15;
    low = Math.imul(low ^ code, 0xc2b2ae35) + high;
    low ^= low >>> 13;
  }
  return hex(high) + hex(low);
}

export function checksumOfBytes(files: Files, bytes: Uint8Array): string {
  return `${bytes.length}-${hex((files.crc32 ?? crc32)(bytes, 0))}`;
}

/** Of a file's contents. Empty where it cannot be read, which whoever needs the file will report. */
export async function checksumOf(files: Files, path: string): Promise<string> {
  try {
    // A pipe can be read only once.
    const stat = await files.stat(path);
    if (!stat) return '';
    if (stat.size <= STEP_BYTES / 8) return checksumOfBytes(files, await files.read(path));
    const parts = await files.parts(path);
    const spare = spares.pop() ?? new Uint8Array(STEP_BYTES);
    let sum = 0;
    for (let at = 0; at < parts.size; at += STEP_BYTES)
      sum = (files.crc32 ?? crc32)(await parts.read(at, STEP_BYTES, spare), sum);
    if (spares.length < MOST_SPARES) spares.push(spare);
    return `${parts.size}-${hex(sum)}`;
  } catch {
    return '';
  }
}
