import { unzlibSync, zlibSync } from 'fflate';
import { concatenated } from '../binary/bytes';
import { TIFF_COMPRESSION, tiffDirectoryOf, type TiffTag } from '../binary/tiff';
import type { PdfImage } from './pdf-image';

/** By photometric interpretation: white is zero, black is zero, RGB, inks. */
const CHANNELS: Record<number, number | undefined> = { 0: 1, 1: 1, 2: 3, 5: 4 };
const [CLEAR, END, LONGEST_CODE] = [256, 257, 12];

/** Each code stands for a stretch of what is already written, so no table of strings is needed. */
function unpackLzw(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  const starts = new Int32Array(2 ** LONGEST_CODE + 1);
  let [written, next, width, bits, held, at] = [0, END + 1, 9, 0, 0, 0];
  while (written < size) {
    for (; held < width; held += 8) bits = (bits << 8) | (packed[at++] ?? 0);
    const code = (bits >>> (held -= width)) & ((1 << width) - 1);
    if (code === END || code >= next || at > packed.length) throw new Error('damaged LZW data');
    if (code === CLEAR) {
      [next, width] = [END + 1, 9];
      continue;
    }
    // Entry n is the n-th stretch written since the last clearing, and one byte more.
    starts[next++] = written;
    if (code < CLEAR) bytes[written++] = code;
    else for (let from = starts[code], last = starts[code + 1]; from <= last; from++) bytes[written++] = bytes[from];
    if (next >= 1 << width && width < LONGEST_CODE) width++;
  }
  return bytes;
}

const UNPACKERS: Record<number, ((packed: Uint8Array, size: number) => Uint8Array) | undefined> = {
  [TIFF_COMPRESSION.none]: (packed, size) => packed.subarray(0, size),
  [TIFF_COMPRESSION.lzw]: unpackLzw,
  [TIFF_COMPRESSION.deflate]: (packed, size) => unzlibSync(packed, { out: new Uint8Array(size) }),
};

/** One deflated strip goes into a PDF as it is. Photoshop's many strips of LZW are unpacked and deflated as one. */
export function tiffImage(bytes: Uint8Array): PdfImage {
  const directory = tiffDirectoryOf(bytes);
  const number = (tag: TiffTag, otherwise = 1): number => directory.numbers(tag)[0] ?? otherwise;
  const [width, height, samples] = [number('width'), number('height'), number('samplesPerPixel')];
  const [channels, unpack] = [CHANNELS[number('photometric')], UNPACKERS[number('compression')]];
  if (!channels || !unpack || number('bitsPerSample') !== 8 || (number('planarConfiguration') !== 1 && samples > 1))
    throw new Error('a TIFF of an unknown kind');
  const lengths = directory.numbers('stripByteCounts');
  const strips = directory.numbers('stripOffsets').map((at, index) => bytes.subarray(at, at + lengths[index]));

  const repacked = (): Uint8Array => {
    const rows = Math.min(height, number('rowsPerStrip', height));
    const sizeOf = (strip: number): number => Math.min(rows, height - strip * rows) * width * samples;
    const pixels = concatenated(strips.map((strip, index) => unpack(strip, sizeOf(index))));
    return zlibSync(samples === channels ? pixels : pixels.filter((_, at) => at % samples < channels), { level: 3 });
  };
  const isReady = strips.length === 1 && number('compression') === TIFF_COMPRESSION.deflate && samples === channels;
  return {
    width,
    height,
    channels,
    profile: directory.raw('profile'),
    inverted: number('photometric') === 0,
    filter: `/Filter /FlateDecode /DecodeParms << /Predictor ${number('predictor')} /Colors ${channels} /Columns ${width} >>`,
    data: isReady ? strips[0] : repacked(),
  };
}
