import sharp, { type Channels, type Sharp } from 'sharp';
import { interleave } from '../colour/planes';
import type { Finished } from './finished';
import { uncompressedTiff } from './tiff';

/** The picture in sharp, set to come out with its values unchanged and no profile. */
export function pipelineOf(image: Finished): Sharp {
  const { width, height, mode, planes, alpha } = image;
  if (mode === 'cmyk') {
    const tiff = uncompressedTiff({ ...image, profile: undefined });
    const options = { ignoreIcc: true, limitInputPixels: false, unlimited: true };
    return sharp(tiff, options).pipelineColourspace('cmyk').toColourspace('cmyk');
  }
  const channels = alpha ? [...planes, alpha] : planes;
  const raw = { width, height, channels: channels.length as Channels };
  return sharp(interleave(channels), { raw, limitInputPixels: false }).toColourspace(mode === 'gray' ? 'b-w' : 'srgb');
}
