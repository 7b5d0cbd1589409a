import { decode as decodeBmp } from 'bmp-ts';
import sharp, { type Metadata, type Sharp, type SharpOptions } from 'sharp';
import { boundsOfCoverage, isEmpty, rectOf, shift, sizeOf, type Rect, type Size } from '../../core/geometry';
import { reasonOf, type Problem } from '../../core/problem';
import { inverted, splitPlanes } from '../colour/planes';
import { profileFor } from '../colour/profiles';
import type { Encoding, Mode } from '../colour/space';
import type { Raster } from '../document';
import { Painter } from '../draw/painter';
import { crop } from '../draw/raster';
import { drawingProblems } from '../draw/unsupported';
import { readDocument } from '../read/document';
import { drawUpright } from './upright';

/** An image the right way up, in its own colours. */
export interface Source extends Size, Encoding {
  /** Set where Photoshop would show this same picture from the file's own bytes. */
  embedAs?: 'jpg' | 'png' | 'tif' | 'psd' | 'psb';
  transparency: boolean;
  /** What could not be drawn of a PSD. */
  problems: Problem[];
  /** All of it, or `part`, reduced to `size` with its corner at the origin. Rejects if the file is damaged. */
  read(size: Size, part?: Rect): Promise<Raster>;
}

const MODES: Record<string, Mode | undefined> = { 'b-w': 'gray', grey16: 'gray', cmyk: 'cmyk' };
/** The range of the longer side, in pixels, at which an SVG is drawn. */
const [SMALLEST_DRAWING, LARGEST_DRAWING] = [1024, 8192];
const CSS_DENSITY = 96;
/** Some phones write an odd scan header, and some editors leave padding between a JPEG's headers. */
const HARMLESS_WARNINGS = /Invalid SOS parameters|extraneous bytes before marker 0x(?!d\d)/;

const opaqueAlpha = ({ width, height }: Size): Uint8Array => new Uint8Array(width * height).fill(255);

function readerOf(whole: Raster): Source['read'] {
  return (size, part = whole.rect) => Promise.resolve(drawUpright(crop(whole, part), rectOf(size), rectOf(size)));
}

async function rasterOf(pipeline: Sharp, mode: Mode, sixteenBitInks = false): Promise<Raster> {
  // Gray is read as RGB, because sharp drops the alpha of raw gray.
  const coloured =
    mode === 'cmyk' ? pipeline.pipelineColourspace('cmyk').toColourspace('cmyk') : pipeline.toColourspace('srgb');
  const { data, info } = await coloured
    .raw({ depth: sixteenBitInks ? 'ushort' : 'uchar' })
    .toBuffer({ resolveWithObject: true });
  const channels = splitPlanes(sixteenBitInks ? splitPlanes(data, 2)[1] : data, info.channels);
  const colours = channels.splice(0, mode === 'cmyk' ? 4 : 3);
  const planes = mode === 'cmyk' ? colours.map(inverted) : colours.slice(0, mode === 'gray' ? 1 : 3);
  return { rect: rectOf(info), planes, alpha: channels[0] ?? opaqueAlpha(info) };
}

function embeddingOf({ format, orientation = 1, hasAlpha }: Metadata): Source['embedAs'] {
  if (format === 'jpeg') return 'jpg';
  if (orientation !== 1) return undefined;
  // Photoshop may open a TIFF's transparency as a saved selection.
  return format === 'png' ? 'png' : format === 'tiff' && !hasAlpha ? 'tif' : undefined;
}

/** sharp refuses a file on any warning, which is what catches corrupt data. A few warnings mean nothing. */
async function decode<Result>(
  bytes: Uint8Array,
  options: SharpOptions,
  job: (image: Sharp) => Promise<Result>,
): Promise<Result> {
  const open = (failOn: SharpOptions['failOn']): Sharp =>
    sharp(bytes, { ignoreIcc: true, autoOrient: true, failOn, ...options });
  try {
    return await job(open('warning'));
  } catch (thrown) {
    if (!HARMLESS_WARNINGS.test(reasonOf(thrown))) throw thrown;
    return job(open('error'));
  }
}

/** sharp draws an SVG afresh at the size that it is resized to. A higher density would enlarge lengths in points. */
async function openSvg(bytes: Uint8Array, reach: number): Promise<Source> {
  // At the usual density a small drawing's size is rounded too coarsely to give its proportions.
  const fine = await sharp(bytes, { density: 8 * CSS_DENSITY, limitInputPixels: false }).metadata();
  const side = Math.max(SMALLEST_DRAWING, Math.min(LARGEST_DRAWING, 2 * reach));
  const scale = side / Math.max(fine.width, fine.height);
  const whole = {
    width: Math.max(1, Math.round(fine.width * scale)),
    height: Math.max(1, Math.round(fine.height * scale)),
  };
  const drawAt = ({ width, height }: Size): Promise<Raster> =>
    rasterOf(sharp(bytes, { density: CSS_DENSITY }).resize(width, height, { fit: 'fill' }), 'rgb');
  const read: Source['read'] = async (size, part) => (part ? readerOf(await drawAt(whole))(size, part) : drawAt(size));
  return { ...whole, mode: 'rgb', transparency: true, problems: [], read };
}

async function openWithSharp(bytes: Uint8Array, options: SharpOptions, reach: number): Promise<Source> {
  const metadata = await decode(bytes, options, (image) => image.metadata());
  if (metadata.format === 'svg') return openSvg(bytes, reach);
  const mode = MODES[metadata.space] ?? 'rgb';
  const read: Source['read'] = ({ width, height }, part) =>
    decode(bytes, options, (image) => {
      if (part) image.extract({ left: part.left, top: part.top, ...sizeOf(part) });
      return rasterOf(image.resize(width, height, { fit: 'fill' }), mode);
    });
  // sharp would clip 16-bit inks to 8 bits, not scale them.
  const hasDeepInks = mode === 'cmyk' && metadata.depth === 'ushort';
  return {
    ...metadata.autoOrient,
    mode,
    profile: profileFor(mode, metadata.icc),
    embedAs: embeddingOf(metadata),
    transparency: metadata.hasAlpha,
    problems: [],
    read: hasDeepInks ? readerOf(await decode(bytes, options, (image) => rasterOf(image, mode, true))) : read,
  };
}

function openBmp(bytes: Uint8Array): Promise<Source> {
  const { data, width, height } = decodeBmp(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), {
    toRGBA: true,
  });
  // A BMP without transparency comes with an alpha of 0 throughout.
  let hasAlpha = false;
  for (let at = 3; at < data.length && !hasAlpha; at += 4) hasAlpha = data[at] > 0;
  if (!hasAlpha) for (let at = 3; at < data.length; at += 4) data[at] = 255;
  return openWithSharp(data, { raw: { width, height, channels: 4 } }, 0);
}

async function openPsd(bytes: Uint8Array, name: string): Promise<Source> {
  const document = await readDocument(bytes, name);
  const { width, height, space } = document;
  return {
    width,
    height,
    mode: space.mode,
    profile: space.profile,
    embedAs: bytes[5] === 2 ? 'psb' : 'psd',
    transparency: true,
    problems: drawingProblems(document),
    read: readerOf(new Painter(document).paint(document)),
  };
}

/** `reach` is about how long the image will be drawn, in pixels, which an SVG needs to know. */
export function openImage(bytes: Uint8Array, name: string, reach: number): Promise<Source> {
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  if (signature === '8BPS') return openPsd(bytes, name);
  return signature.startsWith('BM') ? openBmp(bytes) : openWithSharp(bytes, {}, reach);
}

/** The image without its transparent margins, or nothing if it is all margin. */
export async function trimmed(source: Source): Promise<Source | undefined> {
  if (!source.transparency) return source;
  const { alpha, rect } = await source.read(source);
  const kept = boundsOfCoverage(alpha, rect);
  if (isEmpty(kept)) return undefined;
  const size = sizeOf(kept);
  if (size.width === source.width && size.height === source.height) return source;
  const read: Source['read'] = (wanted, part = rectOf(size)) => source.read(wanted, shift(part, kept.left, kept.top));
  return { ...source, ...size, embedAs: undefined, read };
}
