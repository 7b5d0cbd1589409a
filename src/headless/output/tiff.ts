import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import { TIFF_COMPRESSION, TIFF_TAGS, type TiffTag } from '../../core/binary/tiff';
import { interleave, inverted } from '../colour/planes';
import type { Mode } from '../colour/space';
import type { Finished } from './finished';

const TYPES = {
  short: { code: 3, bytes: 2, numbers: 1 },
  long: { code: 4, bytes: 4, numbers: 1 },
  rational: { code: 5, bytes: 4, numbers: 2 },
  bytes: { code: 7, bytes: 1, numbers: 1 },
};

type Field = [tag: TiffTag, type: keyof typeof TYPES, values: ArrayLike<number>];

const PHOTOMETRIC: Record<Mode, number> = { gray: 1, rgb: 2, cmyk: 5 };
const [INCHES, HORIZONTAL_DIFFERENCES, STRAIGHT_ALPHA] = [2, 2, 2];
const HEADER_BYTES = 8;
const STRIP_BYTES = 1 << 19;

const evenly = (length: number): number => length + (length & 1);

function bytesOf([, type, values]: Field): Uint8Array {
  if (values instanceof Uint8Array) return values;
  const { bytes } = TYPES[type];
  const buffer = Buffer.alloc(values.length * bytes);
  Array.from(values).forEach((value, index) => buffer.writeUIntLE(value, index * bytes, bytes));
  return buffer;
}

/** A little-endian TIFF: the header, `strips`, the directory, and the values that are too long to stand in it. */
function container(fields: Field[], strips: Uint8Array[]): Buffer {
  const directoryAt = evenly(strips.reduce((sum, strip) => sum + strip.length, HEADER_BYTES));
  const sorted = [...fields].sort(([a], [b]) => TIFF_TAGS[a] - TIFF_TAGS[b]);
  const directory = Buffer.alloc(2 + 12 * sorted.length + 4);
  const longValues: Uint8Array[] = [];
  let end = directoryAt + directory.length;
  directory.writeUInt16LE(sorted.length);
  sorted.forEach((field, index) => {
    const [[tag, type, values], bytes, at] = [field, bytesOf(field), 2 + 12 * index];
    directory.writeUInt16LE(TIFF_TAGS[tag], at);
    directory.writeUInt16LE(TYPES[type].code, at + 2);
    directory.writeUInt32LE(values.length / TYPES[type].numbers, at + 4);
    if (bytes.length <= 4) return directory.set(bytes, at + 8);
    directory.writeUInt32LE(end, at + 8);
    longValues.push(Buffer.concat([bytes], evenly(bytes.length)));
    end += evenly(bytes.length);
  });
  const header = Buffer.from('II*\0\0\0\0\0', 'latin1');
  header.writeUInt32LE(directoryAt, 4);
  const padding = Buffer.alloc(strips.reduce((rest, strip) => rest - strip.length, directoryAt - HEADER_BYTES));
  return Buffer.concat([header, ...strips, padding, directory, ...longValues]);
}

function resolutionFields(resolution: number): Field[] {
  const fraction = [Math.round(resolution * 10000), 10000];
  return [
    ['xResolution', 'rational', fraction],
    ['yResolution', 'rational', fraction],
    ['resolutionUnit', 'short', [INCHES]],
  ];
}

/** EXIF data, which is a TIFF without pixels, that holds only a resolution. */
export const resolutionExif = (resolution: number): Buffer => container(resolutionFields(resolution), []);

function tiffChannelsOf({ mode, planes, alpha }: Finished): Uint8Array[] {
  return [...(mode === 'cmyk' ? planes.map(inverted) : planes), ...(alpha ? [alpha] : [])];
}

function tiffOf(image: Finished, strips: Uint8Array[], storage: Field[]): Buffer {
  const samples = image.planes.length + (image.alpha ? 1 : 0);
  let end = HEADER_BYTES;
  const offsets = strips.map(({ length }) => (end += length) - length);
  const fields: Field[] = [
    ['width', 'long', [image.width]],
    ['height', 'long', [image.height]],
    ['bitsPerSample', 'short', new Array<number>(samples).fill(8)],
    ['photometric', 'short', [PHOTOMETRIC[image.mode]]],
    ['stripOffsets', 'long', offsets],
    ['samplesPerPixel', 'short', [samples]],
    ['stripByteCounts', 'long', strips.map(({ length }) => length)],
    ['planarConfiguration', 'short', [1]],
    ...resolutionFields(image.resolution),
    ...storage,
  ];
  if (image.alpha) fields.push(['extraSamples', 'short', [STRAIGHT_ALPHA]]);
  if (image.profile) fields.push(['profile', 'bytes', image.profile]);
  return container(fields, strips);
}

/** The only way to hand inks to sharp, which takes four raw channels for RGBA. */
export function uncompressedTiff(image: Finished): Buffer {
  const storage: Field[] = [
    ['compression', 'short', [TIFF_COMPRESSION.none]],
    ['rowsPerStrip', 'long', [image.height]],
  ];
  return tiffOf(image, [interleave(tiffChannelsOf(image))], storage);
}

/** Written here because sharp cannot embed a profile without converting to it. A PDF takes `oneStrip` as it is. */
export async function encodeTiff(image: Finished, oneStrip = false): Promise<Uint8Array> {
  const channels = tiffChannelsOf(image);
  const pixels = interleave(channels);
  const samples = channels.length;
  const rowBytes = image.width * samples;
  for (let row = 0; row < pixels.length; row += rowBytes) {
    for (let at = row + rowBytes - 1; at >= row + samples; at--) pixels[at] -= pixels[at - samples];
  }
  const rows = oneStrip ? image.height : Math.min(image.height, Math.ceil(STRIP_BYTES / rowBytes));
  const strips = Array.from({ length: Math.ceil(image.height / rows) }, (_, index) => {
    const strip = pixels.subarray(index * rows * rowBytes, (index + 1) * rows * rowBytes);
    return promisify(deflate)(strip, { level: 3, chunkSize: STRIP_BYTES });
  });
  return tiffOf(image, await Promise.all(strips), [
    ['compression', 'short', [TIFF_COMPRESSION.deflate]],
    ['rowsPerStrip', 'long', [rows]],
    ['predictor', 'short', [HORIZONTAL_DIFFERENCES]],
  ]);
}
