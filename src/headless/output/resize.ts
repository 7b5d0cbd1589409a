import type { Size } from '../../core/geometry';
import { interleave, splitPlanes } from '../colour/planes';
import { sharp } from '../vips';
import type { Finished } from './finished';

/** Three planes go through sharp at a time as if they were RGB, so that any colour mode keeps its values. */
export async function resize(image: Finished, size: Size): Promise<Finished> {
  const { width, height, planes, alpha } = image;
  const channels = alpha ? 4 : 3;
  const pass = async ([first, second = first, third = first]: Uint8Array[]): Promise<Uint8Array[]> => {
    const pixels = interleave([first, second, third, ...(alpha ? [alpha] : [])]);
    const resized = sharp(pixels, { raw: { width, height, channels }, limitInputPixels: false })
      .resize(size.width, size.height, { fit: 'fill' })
      .raw();
    return splitPlanes(await resized.toBuffer(), channels);
  };
  const passes = await Promise.all([planes.slice(0, 3), planes.slice(3)].filter(({ length }) => length).map(pass));
  return {
    ...image,
    ...size,
    resolution: (image.resolution * size.width) / width,
    planes: passes.flatMap((each) => each.slice(0, 3)).slice(0, planes.length),
    alpha: alpha && passes[0][3],
  };
}
