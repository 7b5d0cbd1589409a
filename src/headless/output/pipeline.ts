import type { Channels, Sharp } from 'sharp';
import { rectOf } from '../../core/geometry';
import { interleave, PLANE_COUNT } from '../colour/planes';
import { bandsOf } from '../draw/raster';
import { uncleared } from '../kernels/memory';
import { BATCH } from '../kernels/workspace';
import { sharp } from '../vips';
import type { Finished } from './finished';
import { stripsOf, type Strips } from './strips';
import { uncompressedTiff } from './tiff';

/** The picture in sharp, set to come out with its values unchanged and no profile. `room` gives the memory for it. */
export function pipelineOver(image: Strips, room = uncleared): Sharp {
  const { width, height, mode, resolution, hasAlpha } = image;
  const channels = PLANE_COUNT[mode] + Number(hasAlpha);
  if (mode === 'cmyk') {
    const planes = image.channels(rectOf(image));
    const alpha = hasAlpha ? planes.pop() : undefined;
    const options = { ignoreIcc: true, limitInputPixels: false, unlimited: true };
    return sharp(uncompressedTiff({ width, height, mode, resolution, planes, alpha }), options)
      .pipelineColourspace('cmyk')
      .toColourspace('cmyk');
  }
  const pixels = room(width * height * channels);
  for (const band of bandsOf(rectOf(image), BATCH))
    interleave(image.channels(band), pixels.subarray(band.top * width * channels));
  const raw = { width, height, channels: channels as Channels };
  return sharp(pixels, { raw, limitInputPixels: false }).toColourspace(mode === 'gray' ? 'b-w' : 'srgb');
}

export const pipelineOf = (image: Finished): Sharp => pipelineOver(stripsOf(image));
