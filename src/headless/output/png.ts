import { promisify } from 'node:util';
import { constants, crc32, deflateRaw, deflateSync } from 'node:zlib';
import { concatenated, latin1, viewOf } from '../../core/binary/bytes';
import { PNG_SIGNATURE, pngChunk } from '../../core/binary/png-chunks';
import { overlaps, rectOf, type Rect } from '../../core/geometry';
import { uncleared, type Room } from '../kernels/memory';
import { bandsOf } from '../draw/raster';
import { inWorkspace, strideFor } from '../kernels/workspace';
import { pixelsAMetre, type Finished } from './finished';
import { stripsOf, type Strips } from './strips';

const LEVEL = 3;
/** Flat colour shrinks severalfold more at a higher level, and takes little time there. */
const FLAT = { ratio: 12, level: 6 };
/** The pixels that are compressed on their own, so that a band which no edit touches is compressed once. */
const BAND_PIXELS = 1 << 16;
/** Each band costs some thirty bytes, which only a nearly blank picture would notice. It gets wider ones. */
const BLANK = { bytesABand: 800, bandPixels: 1 << 20 };
const BANDS_AT_ONCE = 4;
const ADLER_MODULUS = 65521;
const ZLIB_HEADER = Uint8Array.of(0x78, 0x5e);
const LAST_BLOCK = Uint8Array.of(0x03, 0x00);
const [GRAY, RGB, WITH_ALPHA] = [0, 2, 4];

/** Whole deflate blocks, with the checksum and length of what they hold. */
interface Deflated {
  blocks: Uint8Array;
  adler: number;
  length: number;
}

export function chunksOf(png: Uint8Array): { type: string; data: Uint8Array }[] {
  const chunks = [];
  for (let at = PNG_SIGNATURE.length, length; at < png.length; at += 12 + length) {
    length = viewOf(png).getUint32(at);
    chunks.push({ type: latin1(png.subarray(at + 4, at + 8)), data: png.subarray(at + 8, at + 8 + length) });
  }
  return chunks;
}

export const chunk = (type: string, ...parts: Uint8Array[]): Uint8Array => pngChunk(type, Buffer.concat(parts));

export function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value >>> 0, 4 * index));
  return bytes;
}

const lengthOf = (parts: Uint8Array[]): number => parts.reduce((sum, { length }) => sum + length, 0);

/** A line is filtered against the one above it. */
const reachOf = (band: Rect): Rect => ({ ...band, top: Math.max(0, band.top - 1) });

function filtered(image: Strips, band: Rect, room: Room): { lines: Uint8Array; adler: number } {
  const [channels, first] = [image.channels(reachOf(band)), reachOf(band).top];
  const [stride, line] = [strideFor(channels[0].length), channels.length * image.width];
  const length = (line + 1) * (band.bottom - band.top);
  return inWorkspace((space) => {
    const [planes, spare, lines] = [stride * channels.length, 6 * (line + 80), length].map((size) => space.room(size));
    channels.forEach((plane, index) => space.bytes.set(plane, planes + index * stride));
    space.run.filterRows(
      planes,
      stride,
      channels.length,
      image.width,
      band.top - first,
      band.bottom - first,
      spare,
      lines,
    );
    return { lines: concatenated([space.view(lines, length)], room), adler: space.run.adler32(lines, length) >>> 0 };
  });
}

async function pieceOf(image: Strips, band: Rect, room: Room): Promise<Deflated> {
  const { lines, adler } = filtered(image, band, room);
  const options = { finishFlush: constants.Z_SYNC_FLUSH, chunkSize: lines.length + 1024 };
  const at = (level: number): Promise<Buffer> => promisify(deflateRaw)(lines, { ...options, level });
  const quick = await at(LEVEL);
  const blocks = quick.length * FLAT.ratio < lines.length ? await at(FLAT.level) : quick;
  // zlib gives a small part of a large buffer, which a shared piece must not hold on to.
  return { blocks: new Uint8Array(blocks), adler, length: lines.length };
}

function adlerOf(pieces: Deflated[]): number {
  let [low, high] = [1, 0];
  for (const { adler, length } of pieces) {
    high = (high + (adler >>> 16) + (low + ADLER_MODULUS - 1) * length) % ADLER_MODULUS;
    low = (low + (adler & 0xffff) + ADLER_MODULUS - 1) % ADLER_MODULUS;
  }
  return high * 0x10000 + low;
}

async function piecesOf(image: Strips, bandPixels: number): Promise<Deflated[]> {
  const { shared } = image;
  const bands = bandsOf(rectOf(image), bandPixels);
  const pieces = new Array<Deflated>(bands.length);
  const waiting = bands.entries();
  const drain = async (): Promise<void> => {
    for (const [index, band] of waiting) {
      const make = (): Promise<Deflated> =>
        shared ? shared.pool.lend((room) => pieceOf(image, band, room)) : pieceOf(image, band, uncleared);
      const isShared = shared?.changes.every((rect) => !overlaps(rect, reachOf(band)));
      pieces[index] = await (shared && isShared ? shared.once(`png ${bandPixels} ${index}`, make) : make());
    }
  };
  await Promise.all(Array.from({ length: BANDS_AT_ONCE }, drain));
  return pieces;
}

/** For RGB and gray. The bytes depend on the picture alone, whatever was shared. */
export async function encodePng(picture: Finished | Strips): Promise<Uint8Array> {
  const image = 'planes' in picture ? stripsOf(picture) : picture;
  const narrow = await piecesOf(image, BAND_PIXELS);
  const isBlank = narrow.length > 1 && lengthOf(narrow.map(({ blocks }) => blocks)) < BLANK.bytesABand * narrow.length;
  const pieces = isBlank ? await piecesOf(image, BLANK.bandPixels) : narrow;
  const data = [ZLIB_HEADER, ...pieces.map(({ blocks }) => blocks), LAST_BLOCK, words(adlerOf(pieces))];
  const typed = [Buffer.from('IDAT'), ...data];
  const colourType = (image.mode === 'gray' ? GRAY : RGB) | (image.hasAlpha ? WITH_ALPHA : 0);
  return concatenated(
    [
      PNG_SIGNATURE,
      chunk('IHDR', words(image.width, image.height), Uint8Array.of(8, colourType, 0, 0, 0)),
      ...(image.profile ? [chunk('iCCP', Buffer.from('ICC profile\0\0'), deflateSync(image.profile))] : []),
      chunk('pHYs', words(pixelsAMetre(image), pixelsAMetre(image)), Uint8Array.of(1)),
      words(lengthOf(data)),
      ...typed,
      words(typed.reduce((sum, part) => crc32(part, sum), 0)),
      chunk('IEND'),
    ],
    image.shared?.room,
  );
}
