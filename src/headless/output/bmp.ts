import { encode } from 'bmp-ts';
import { interleave } from '../colour/planes';
import { pixelsAMetre, type Finished } from './finished';

/** 24 bits a pixel, for RGB and gray. */
export function encodeBmp(image: Finished): Uint8Array {
  const [red, green = red, blue = red] = image.planes;
  // bmp-ts reads alpha, blue, green, red, and at this depth passes over the first.
  const { buffer } = interleave([red, blue, green, red]);
  const [{ width, height }, density] = [image, pixelsAMetre(image)];
  return encode({ data: Buffer.from(buffer), width, height, bitPP: 24, hr: density, vr: density }).data;
}
