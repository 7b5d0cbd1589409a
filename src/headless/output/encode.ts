import { sizeOf } from '../../core/geometry';
import { msg } from '../../core/i18n/message';
import { failure, type Problem } from '../../core/problem';
import type { Format, Output, Profile } from '../../core/task';
import { isOpaque, overWhite } from '../colour/planes';
import { builtInProfile, profileFor, unusableProfile } from '../colour/profiles';
import type { Encoding } from '../colour/space';
import type { Document, Raster } from '../document';
import { encodeBmp } from './bmp';
import type { Finished } from './finished';
import { encodeJpeg } from './jpeg';
import { encodeLayeredPsd } from './layered-psd';
import { lossesOf } from './losses';
import { pipelineOf } from './pipeline';
import { encodePng } from './png';
import { encodeOneLayerPsd } from './psd';
import { encodeTiff } from './tiff';

interface Encoder {
  transparency: boolean;
  /** It embeds a profile and can hold CMYK. */
  managed: boolean;
  longestSide?: number;
  write(image: Finished, output: Output, document: Document): Uint8Array | Promise<Uint8Array>;
}

const ENCODERS: Record<Format, Encoder> = {
  bmp: { transparency: false, managed: false, write: encodeBmp },
  png: { transparency: true, managed: false, write: encodePng },
  jpg: {
    transparency: false,
    managed: true,
    longestSide: 65500,
    write: (image, { quality }) => encodeJpeg(image, quality),
  },
  tif: { transparency: true, managed: true, write: encodeTiff },
  psd: {
    transparency: true,
    managed: true,
    longestSide: 30000,
    write: (image, { layers }, document) =>
      layers === 'keep' ? encodeLayeredPsd(document, image) : encodeOneLayerPsd(image, layers),
  },
};

const SRGB: Encoding = { mode: 'rgb' };

function finish({ space, resolution }: Document, picture: Raster, transparency: boolean, target?: Encoding): Finished {
  const planes = transparency ? picture.planes : overWhite(picture.planes, picture.alpha);
  const { mode, profile } = target ?? space;
  return {
    ...sizeOf(picture.rect),
    resolution,
    mode,
    profile,
    planes: target ? space.planesIn(planes, target) : planes,
    alpha: transparency && !isOpaque(picture.alpha) ? picture.alpha : undefined,
  };
}

async function targetOf({ mode, path }: Profile, bytes: Uint8Array | undefined): Promise<Encoding> {
  const profile = path ? profileFor(mode, bytes) : await builtInProfile(mode);
  if (!profile) throw unusableProfile({ file: path });
  return { mode, profile };
}

/** One output file's bytes. `profile` holds the file at `output.profile.path`. */
export async function encode(
  document: Document,
  picture: Raster,
  output: Output,
  profile?: Uint8Array,
): Promise<{ bytes: Uint8Array; problems: Problem[] }> {
  const encoder = ENCODERS[output.format];
  const { longestSide = Infinity } = encoder;
  if (Math.max(document.width, document.height) > longestSide) {
    const message = msg('This format holds at most {pixels} pixels along a side. Save as TIF or PNG.', {
      pixels: longestSide,
    });
    throw failure('output-too-large', message);
  }
  const asked = output.profile && (await targetOf(output.profile, profile));
  const target = !encoder.managed && (asked ?? document.space).mode === 'cmyk' ? SRGB : asked;
  const image = finish(document, picture, encoder.transparency && output.layers !== 'flatten', target);
  const bytes = await encoder.write(encoder.managed ? image : { ...image, profile: undefined }, output, document);
  return { bytes, problems: lossesOf(document, output) };
}

/** In sRGB over white, at most `size` pixels along either side. */
export function previewJpeg(document: Document, picture: Raster, size: number): Promise<Uint8Array> {
  return pipelineOf(finish(document, picture, false, SRGB))
    .resize(size, size, { fit: 'inside', withoutEnlargement: true })
    .jpeg({ quality: 85, chromaSubsampling: '4:4:4' })
    .toBuffer();
}
