import { latin1, viewOf } from '../binary/bytes';
import { TiffLayout } from '../binary/tiff';
import type { Size } from '../geometry';
import type { FileParts } from '../host';
import { isWebPage } from '../net/links';
import { imageTypeOf, markupOf, TYPE_BYTES } from './image-type';

/** What the start of a file says about it. */
export interface Header {
  /** The extension that suits it; none when it is no image. */
  type?: string;
  isWebPage?: boolean;
  /** The right way up. None for a drawing, or where the header is damaged. */
  size?: Size;
  /** As in EXIF: 1 is upright, and from 5 up it lies on its side. */
  orientation: number;
}

/** Reading past the end of a file's bytes throws a `RangeError`. */
type Read = (start: number, length: number) => Promise<DataView>;
type Stored = Partial<Size> & { orientation?: number };

/** Ends the walk through a file that is all headers. */
const MOST_SEGMENTS = 5000;
const PAGE_BYTES = 4096;

const lettersAt = (view: DataView, at: number): string =>
  String.fromCharCode(...[0, 1, 2, 3].map((offset) => view.getUint8(at + offset)));

/** A TIFF file, or the same structure in another file's EXIF data. */
async function tiff(read: Read, start = 0): Promise<Stored> {
  const layout = new TiffLayout(await read(start, 16));
  const at = start + layout.start;
  const directory = layout.read(await read(at, layout.lengthOf(await read(at, 8))));
  const [[width], [height], [orientation]] = (['width', 'height', 'orientation'] as const).map((tag) =>
    directory.numbers(tag),
  );
  return { width, height, orientation };
}

/** Damaged EXIF data leaves a picture upright, and does not hide its size. */
async function exifOrientation(read: Read, start: number): Promise<number | undefined> {
  try {
    return (await tiff(read, lettersAt(await read(start, 4), 0) === 'Exif' ? start + 6 : start)).orientation;
  } catch {
    return undefined;
  }
}

async function jpeg(read: Read): Promise<Stored> {
  let orientation: number | undefined;
  for (let at = 2, step = 0; step < MOST_SEGMENTS; step++) {
    const view = await read(at, 10);
    const marker = view.getUint8(1);
    if (view.getUint8(0) !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker))
      return { height: view.getUint16(5), width: view.getUint16(7), orientation };
    if (marker === 0xe1 && lettersAt(view, 4) === 'Exif') orientation ??= await exifOrientation(read, at + 4);
    at += 2 + view.getUint16(2);
  }
  return {};
}

async function png(read: Read): Promise<Stored> {
  const head = await read(8, 16);
  if (lettersAt(head, 4) !== 'IHDR') return {};
  const size = { width: head.getUint32(8), height: head.getUint32(12) };
  for (let at = 8, step = 0; step < MOST_SEGMENTS; step++) {
    const chunk = await read(at, 8);
    if (chunk.byteLength < 8 || lettersAt(chunk, 4) === 'IDAT') break;
    if (lettersAt(chunk, 4) === 'eXIf') return { ...size, orientation: await exifOrientation(read, at + 8) };
    at += 12 + chunk.getUint32(0);
  }
  return size;
}

async function webp(read: Read): Promise<Stored> {
  const view = await read(0, 32);
  const bits = (at: number, shift: number, count: number): number => (view.getUint32(at, true) >>> shift) % 2 ** count;
  const kind = lettersAt(view, 12);
  if (kind === 'VP8 ') return { width: bits(26, 0, 14), height: bits(26, 16, 14) };
  if (kind === 'VP8L') return { width: bits(21, 0, 14) + 1, height: bits(21, 14, 14) + 1 };
  const size = { width: bits(24, 0, 24) + 1, height: bits(27, 0, 24) + 1 };
  const hasExif = view.getUint8(20) & 8;
  for (let at = 12, step = 0; hasExif && step < MOST_SEGMENTS; step++) {
    const chunk = await read(at, 8);
    if (chunk.byteLength < 8) break;
    if (lettersAt(chunk, 0) === 'EXIF') return { ...size, orientation: await exifOrientation(read, at + 8) };
    at += 8 + 2 * Math.ceil(chunk.getUint32(4, true) / 2);
  }
  return size;
}

/** AVIF and HEIC list the sizes of their tiles and thumbnails too; the picture is the largest. */
async function heif(read: Read): Promise<Stored> {
  const view = await read(0, TYPE_BYTES);
  const text = latin1(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  const [size] = [...text.matchAll(/ispe\0{4}/g)]
    .map(({ index }) => ({ width: view.getUint32(index + 8), height: view.getUint32(index + 12) }))
    .sort((a, b) => b.width * b.height - a.width * a.height);
  const turn = text.indexOf('\tirot');
  return { ...size, orientation: turn < 0 ? 1 : [1, 8, 3, 6][view.getUint8(turn + 5) & 3] };
}

const fixed =
  (sizeIn: (view: DataView) => [number, number]) =>
  async (read: Read): Promise<Stored> => {
    const [width, height] = sizeIn(await read(0, 26));
    return { width, height };
  };

const psd = fixed((view) => [view.getUint32(18), view.getUint32(14)]);

const READERS: Record<string, ((read: Read) => Promise<Stored>) | undefined> = {
  jpg: jpeg,
  png,
  webp,
  tif: tiff,
  avif: heif,
  heic: heif,
  psd,
  psb: psd,
  gif: fixed((view) => [view.getUint16(6, true), view.getUint16(8, true)]),
  bmp: fixed((view) =>
    view.getUint32(14, true) === 12
      ? [view.getUint16(18, true), view.getUint16(20, true)]
      : [view.getInt32(18, true), Math.abs(view.getInt32(22, true))],
  ),
};

/** Reads only as much of the file as it takes, which is mostly its first 4 KB. */
export async function headerOf(parts: FileParts): Promise<Header> {
  let held = { start: 0, bytes: await parts.read(0, PAGE_BYTES) };
  // Only markup may begin with a long comment.
  if (!READERS[imageTypeOf(held.bytes) ?? '']) held.bytes = await parts.read(0, TYPE_BYTES);
  const type = imageTypeOf(held.bytes);
  if (!type) return { isWebPage: isWebPage(markupOf(held.bytes)), orientation: 1 };
  const read: Read = async (start, length) => {
    if (start < held.start || Math.min(start + length, parts.size) > held.start + held.bytes.length)
      held = { start, bytes: await parts.read(start, Math.max(length, PAGE_BYTES)) };
    return viewOf(held.bytes.subarray(start - held.start, start - held.start + length));
  };
  const stored = await READERS[type]?.(read).catch((thrown: unknown) => {
    // The file is cut short, which the engine will say when it reads it.
    if ((thrown as Error).name === 'RangeError') return undefined;
    throw thrown;
  });
  const { width = 0, height = 0, orientation: said = 1 } = stored ?? {};
  const orientation = said >= 1 && said <= 8 ? said : 1;
  if (width <= 0 || height <= 0) return { type, orientation };
  return { type, orientation, size: orientation > 4 ? { width: height, height: width } : { width, height } };
}
