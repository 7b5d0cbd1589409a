import { viewOf } from './bytes';

export const TIFF_TAGS = {
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  resolutionUnit: 296,
  predictor: 317,
  extraSamples: 338,
  profile: 34675,
};
export type TiffTag = keyof typeof TIFF_TAGS;

export const TIFF_COMPRESSION = { none: 1, lzw: 5, deflate: 8 };

const BIG_TIFF = 43;
const BYTES_OF_TYPE: Record<number, number | undefined> = { 3: 2, 4: 4, 16: 8 };
const MOST_ENTRIES = 5000;

/** What a TIFF file's first directory says. */
export interface TiffDirectory {
  raw(tag: TiffTag): Uint8Array | undefined;
  /** Empty where the tag is absent. */
  numbers(tag: TiffTag): number[];
}

/** How a TIFF or BigTIFF file is laid out, from its first 16 bytes. Reading past the end throws a `RangeError`. */
export class TiffLayout {
  /** Of the first directory. */
  readonly start: number;
  private readonly little: boolean;
  /** The bytes of an offset, of a directory's count and of an entry. */
  private readonly sizes: { offset: number; count: number; entry: number };

  constructor(head: DataView) {
    this.little = head.getUint8(0) === 0x49;
    const isBig = head.getUint16(2, this.little) === BIG_TIFF;
    this.sizes = isBig ? { offset: 8, count: 8, entry: 20 } : { offset: 4, count: 2, entry: 12 };
    this.start = this.numberAt(head, this.sizes.offset, this.sizes.offset);
  }

  /** The bytes of a directory, from its first 8. */
  lengthOf(directory: DataView): number {
    const { count, entry } = this.sizes;
    return count + entry * Math.min(MOST_ENTRIES, this.numberAt(directory, 0, count));
  }

  /** Without the `file`, only the values that lie in their entries can be read. */
  read(directory: DataView, file: Uint8Array = new Uint8Array()): TiffDirectory {
    const { offset, count, entry } = this.sizes;
    const end = Math.min(directory.byteLength, this.lengthOf(directory));
    const entries = new Map<number, number>();
    for (let at = count; at + entry <= end; at += entry) entries.set(this.numberAt(directory, at, 2), at);
    const field = (tag: TiffTag): { bytes: Uint8Array; each: number } | undefined => {
      const at = entries.get(TIFF_TAGS[tag]);
      if (at === undefined) return undefined;
      const each = BYTES_OF_TYPE[this.numberAt(directory, at + 2, 2)] ?? 1;
      const [length, value] = [each * this.numberAt(directory, at + 4, offset), at + 4 + offset];
      if (length <= offset)
        return { bytes: new Uint8Array(directory.buffer, directory.byteOffset + value, length), each };
      const start = this.numberAt(directory, value, offset);
      return { bytes: file.subarray(start, start + length), each };
    };
    return {
      raw: (tag) => field(tag)?.bytes,
      numbers: (tag) => {
        const { bytes = new Uint8Array(), each = 1 } = field(tag) ?? {};
        const view = viewOf(bytes);
        return Array.from({ length: bytes.length / each }, (_, index) => this.numberAt(view, index * each, each));
      },
    };
  }

  /** Of eight bytes, the lower half. */
  private numberAt(view: DataView, at: number, bytes: number): number {
    if (bytes <= 2) return bytes === 1 ? view.getUint8(at) : view.getUint16(at, this.little);
    return view.getUint32(at + (bytes === 8 && !this.little ? 4 : 0), this.little);
  }
}

export function tiffDirectoryOf(file: Uint8Array): TiffDirectory {
  const layout = new TiffLayout(viewOf(file));
  return layout.read(viewOf(file.subarray(layout.start)), file);
}
