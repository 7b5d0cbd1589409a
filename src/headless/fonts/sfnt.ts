import { closeSync, openSync, readSync } from 'node:fs';

/** One face of a font file, read a table at a time. */
export interface Tables {
  has(tag: string): boolean;
  read(tag: string): Buffer | undefined;
}

const SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true'];
/** No table that is read here comes near this in a sound font. */
const LARGEST_READ = 1 << 24;

export const tagAt = (bytes: Buffer, offset: number): string => bytes.toString('latin1', offset, offset + 4);

/** The offsets of `count` records of `size` bytes. */
export function records(first: number, count: number, size: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index * size);
}

/** Hands each face of a font or collection to `use`, without loading the file. A broken file has no faces. */
export function withTables<Result>(file: string, use: (faces: Tables[]) => Result[]): Result[] {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    return use(facesIn(descriptor));
  } catch {
    return [];
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function facesIn(descriptor: number): Tables[] {
  const read = (offset: number, length: number): Buffer => {
    const bytes = Buffer.alloc(Math.min(length, LARGEST_READ));
    if (readSync(descriptor, bytes, 0, bytes.length, offset) < length) throw new RangeError('The font is cut short');
    return bytes;
  };
  const faceAt = (start: number): Tables => {
    const header = read(start, 12);
    if (!SIGNATURES.includes(tagAt(header, 0))) throw new RangeError('Not a font');
    const count = header.readUInt16BE(4);
    const directory = read(start + 12, count * 16);
    const places = new Map(
      records(0, count, 16).map((at) => [
        tagAt(directory, at),
        { offset: directory.readUInt32BE(at + 8), length: directory.readUInt32BE(at + 12) },
      ]),
    );
    // A half-copied font has its names but not its glyphs, and would draw blanks.
    read(Math.max(...[...places.values()].map(({ offset, length }) => offset + length)) - 1, 1);
    return {
      has: (tag) => places.has(tag),
      read: (tag) => {
        const place = places.get(tag);
        return place && read(place.offset, place.length);
      },
    };
  };
  const header = read(0, 12);
  if (tagAt(header, 0) !== 'ttcf') return [faceAt(0)];
  const starts = read(12, header.readUInt32BE(8) * 4);
  return records(0, starts.length / 4, 4).map((at) => faceAt(starts.readUInt32BE(at)));
}
