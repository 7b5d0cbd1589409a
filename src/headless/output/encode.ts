import { TRAITS, type PictureFormat } from '../../core/formats';
import { sizeOf } from '../../core/geometry';
import { msg } from '../../core/i18n/message';
import { refuseOverPixels } from '../../core/limits';
import { canHold } from '../../core/plan/output-settings';
import { failure, type Problem } from '../../core/problem';
import { bestWithin, capProblems, LEAST_PERCENT, QUALITY_PERCENT } from '../../core/picture/size-cap';
import type { Output, Profile } from '../../core/task';
import { isOpaque, overWhite } from '../colour/planes';
import { builtInProfile, profileFor, unusableProfile } from '../colour/profiles';
import type { Encoding } from '../colour/space';
import type { Document, Raster } from '../document';
import { isPatched, pixelsIn, type Painting } from '../draw/patched';
import type { Room } from '../kernels/memory';
import { encodeApng } from './apng';
import { encodeBmp } from './bmp';
import { stillOf, type Film, type Finished } from './finished';
import { encodeJpeg } from './jpeg';
import { encodeLayeredPsd } from './layered-psd';
import { lossesOf } from './losses';
import { pipelineOf } from './pipeline';
import { encodePng } from './png';
import { encodeOneLayerPsd } from './psd';
import { resize } from './resize';
import { Sharing } from './sharing';
import type { Strips } from './strips';
import { encodeTiff } from './tiff';
import { encodeVideo } from './video';
import { encodeGif, encodeWebp } from './web-images';

interface Work {
  /** The film's first frame. */
  image: Finished;
  film: Film;
  /** The quality. */
  percent: number;
  output: Output;
  document: Document;
}

interface Encoder {
  embedsProfile?: true;
  longestSide?: number;
  write(work: Work): Uint8Array | Promise<Uint8Array>;
  /** The same file, by a way that encodes only once what rows share. */
  splice?: (image: Strips, percent: number) => Promise<Uint8Array>;
}

const ENCODERS: Record<PictureFormat, Encoder> = {
  bmp: { write: ({ image }) => encodeBmp(image) },
  png: { write: ({ image }) => encodePng(image), splice: encodePng },
  jpg: {
    embedsProfile: true,
    longestSide: 65500,
    write: ({ image, percent, output }) => encodeJpeg(image, percent, output.mostBytes !== undefined),
    splice: encodeJpeg,
  },
  tif: { embedsProfile: true, write: ({ image, output }) => encodeTiff(image, output.forPrint) },
  psd: {
    embedsProfile: true,
    longestSide: 30000,
    write: ({ image, output: { layers }, document }) =>
      layers === 'keep' ? encodeLayeredPsd(document, image) : encodeOneLayerPsd(image, layers),
  },
  webp: { longestSide: 16383, write: ({ film, percent }) => encodeWebp(film, percent) },
  gif: { longestSide: 65535, write: ({ film }) => encodeGif(film) },
  apng: { write: ({ film }) => encodeApng(film) },
  mp4: { longestSide: 16384, write: ({ film }) => encodeVideo(film, 'mp4') },
  webm: { longestSide: 16384, write: ({ film }) => encodeVideo(film, 'webm') },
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

function targetOf({ mode, path }: Profile, bytes: Uint8Array | undefined): Encoding {
  const profile = path ? profileFor(mode, bytes) : builtInProfile(mode);
  if (!profile) throw unusableProfile({ file: path });
  return { mode, profile };
}

/** What the file will lack. Throws a `Failure` when its format cannot hold the picture at all. */
export function outputProblems(document: Document, output: Output): Problem[] {
  const { longestSide: pixels = Infinity } = ENCODERS[output.format];
  const size = output.size ?? (output.area ? sizeOf(output.area) : document);
  if (Math.max(size.width, size.height) > pixels) {
    const message = msg('This format holds at most {pixels} pixels along a side. Save as TIF or PNG.', { pixels });
    throw failure('output-too-large', message);
  }
  refuseOverPixels('imagePixels', size);
  return lossesOf(document, output);
}

/** One output file's bytes, from a drawing of the whole canvas or a film of them. `profile` holds the file at `output.profile.path`, and the bytes may be put in `room`. */
export async function encode(
  document: Document,
  drawing: Painting | Film<Painting>,
  output: Output,
  profile?: Uint8Array,
  sharing = new Sharing(),
  room?: Room,
): Promise<{ bytes: Uint8Array; problems: Problem[] }> {
  const { format, area, size, mostBytes = Infinity } = output;
  const encoder = ENCODERS[format];
  const problems = outputProblems(document, output);
  const { colours, layers } = TRAITS[format];
  const isSrgb = colours === 'srgb' || !canHold(format, (output.profile ?? document.space).mode);
  const target = isSrgb ? SRGB : output.profile && targetOf(output.profile, profile);
  const transparency = layers !== 'flatten' && output.layers !== 'flatten';
  const percents: [number, number] = [LEAST_PERCENT, QUALITY_PERCENT[output.quality]];

  if (encoder.splice && !('frames' in drawing) && isPatched(drawing) && !size && mostBytes === Infinity) {
    const targetName = JSON.stringify(isSrgb || (output.profile ?? false));
    const image = sharing.stripsOf(document, drawing, { area, transparency, target, targetName }, room);
    const bytes = await encoder.splice(encoder.embedsProfile ? image : { ...image, profile: undefined }, percents[1]);
    return { bytes, problems };
  }

  const { frames, plays } = 'frames' in drawing ? drawing : stillOf(drawing);
  const film: Film = { frames: [], plays };
  for (const { picture, delay } of frames) {
    const whole = finish(document, pixelsIn(picture, area), transparency, target);
    const image = encoder.embedsProfile ? whole : { ...whole, profile: undefined };
    film.frames.push({ picture: size ? await resize(image, size) : image, delay });
  }
  const bytes = await bestWithin(mostBytes, percents, async (percent) =>
    encoder.write({ image: film.frames[0].picture, film, percent, output, document }),
  );
  return { bytes, problems: [...problems, ...capProblems(output, bytes.length)] };
}

/** In sRGB over white, at most `size` pixels along either side. */
export function previewJpeg(document: Document, picture: Raster, size: number): Promise<Uint8Array> {
  return pipelineOf(finish(document, picture, false, SRGB))
    .resize(size, size, { fit: 'inside', withoutEnlargement: true })
    .jpeg({ quality: 85, chromaSubsampling: '4:4:4' })
    .toBuffer();
}
