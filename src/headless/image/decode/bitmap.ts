import type { Metadata, Sharp, SharpOptions } from 'sharp';
import { rectOf, sizeOf, type Size } from '../../../core/geometry';
import { refuseOverPixels } from '../../../core/limits';
import { reasonOf } from '../../../core/problem';
import { intoPlanes, inverted, splitPlanes } from '../../colour/planes';
import { profileFor } from '../../colour/profiles';
import type { Mode } from '../../colour/space';
import type { Raster } from '../../document';
import { evenPlane } from '../../kernels/memory';
import { sourceFrom, type Source } from '../source';
import { sharp } from '../../vips';

const MODES: Record<string, Mode | undefined> = { 'b-w': 'gray', grey16: 'gray', cmyk: 'cmyk' };
/** Some phones write an odd scan header, and some editors leave padding between a JPEG's headers. */
const HARMLESS_WARNINGS = /Invalid SOS parameters|extraneous bytes before marker 0x(?!d\d)/;

const opaqueAlpha = ({ width, height }: Size): Uint8Array => evenPlane(255, width * height);

export async function rasterOf(pipeline: Sharp, mode: Mode, sixteenBitInks = false): Promise<Raster> {
  // Gray is read as RGB, because sharp drops the alpha of raw gray.
  const coloured =
    mode === 'cmyk' ? pipeline.pipelineColourspace('cmyk').toColourspace('cmyk') : pipeline.toColourspace('srgb');
  const { data, info } = await coloured
    .raw({ depth: sixteenBitInks ? 'ushort' : 'uchar' })
    .toBuffer({ resolveWithObject: true });
  const channels = intoPlanes(sixteenBitInks ? splitPlanes(data, 2)[1] : data, info.channels);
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
    sharp(bytes, { ignoreIcc: true, autoOrient: true, limitInputPixels: false, failOn, ...options });
  try {
    return await job(open('warning'));
  } catch (thrown) {
    if (!HARMLESS_WARNINGS.test(reasonOf(thrown))) throw thrown;
    return job(open('error'));
  }
}

/** Any of the formats that sharp decodes, or with `raw` in `options` bare pixels. `opaque` drops its alpha. */
export async function openBitmap(bytes: Uint8Array, options: SharpOptions = {}, opaque = false): Promise<Source> {
  const metadata = await decode(bytes, options, (image) => image.metadata());
  refuseOverPixels('imagePixels', metadata);
  const mode = MODES[metadata.space] ?? 'rgb';
  const kept = (image: Sharp): Sharp => (opaque ? image.removeAlpha() : image);
  const read: Source['read'] = ({ width, height }, part) =>
    decode(bytes, options, (image) => {
      if (part) image.extract({ left: part.left, top: part.top, ...sizeOf(part) });
      return rasterOf(kept(image).resize(width, height, { fit: 'fill' }), mode);
    });
  // sharp would clip 16-bit inks to 8 bits, not scale them.
  const hasDeepInks = mode === 'cmyk' && metadata.depth === 'ushort';
  return {
    ...metadata.autoOrient,
    mode,
    profile: profileFor(mode, metadata.icc),
    embedAs: embeddingOf(metadata),
    transparency: metadata.hasAlpha && !opaque,
    problems: [],
    read: hasDeepInks
      ? sourceFrom(await decode(bytes, options, (image) => rasterOf(kept(image), mode, true)), { mode }).read
      : read,
  };
}
