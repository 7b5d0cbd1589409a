import type { LinkedFile } from 'ag-psd';
import { cornersOf, heightOf, rectOf, sizeOf, widthOf, type Rect, type Size } from '../../core/geometry';
import { isOpaque } from '../colour/planes';
import type { Encoding } from '../colour/space';
import type { Raster } from '../document';
import { blank, crop } from '../draw/raster';
import { encodePng } from '../output/png';
import { encodeOneLayerPsd } from '../output/psd';
import { drawFlat, UNIT } from './place';
import type { Source } from './source';

type Kind = NonNullable<Source['embedAs']>;

/** An image at `box` on a transparent sheet. */
export interface Padding {
  size: Size;
  box: Rect;
}

const FILE_TYPES: Record<Kind, string> = { jpg: 'JPEG', png: 'png ', tif: 'TIFF', psd: '8BPS', psb: '8BPB' };
const LONGEST_PADDED_SIDE = 8192;

/** A warp bends all of an object's contents, so an image that is not exactly the surface needs a sheet that is. */
export function paddingFor(image: Size, box: Rect, surface: Size): Padding | undefined {
  const offsets = [box.left, box.top, box.right - surface.width, box.bottom - surface.height];
  if (offsets.every((offset) => Math.abs(offset) < 0.01)) return undefined;
  const sharpest = Math.max(1, image.width / widthOf(box), image.height / heightOf(box));
  const scale = Math.min(sharpest, LONGEST_PADDED_SIDE / Math.max(surface.width, surface.height));
  const [width, height] = [surface.width, surface.height].map((side) => Math.max(1, Math.round(side * scale)));
  const [x, y] = [width / surface.width, height / surface.height];
  return {
    size: { width, height },
    box: { left: box.left * x, top: box.top * y, right: box.right * x, bottom: box.bottom * y },
  };
}

async function padded(source: Source, { size, box }: Padding): Promise<Raster> {
  const rect = rectOf(size);
  return crop(await drawFlat(source, cornersOf(box), { rect, wholeUpTo: 0 }), rect);
}

async function encoded({ rect, planes, alpha }: Raster, { mode, profile }: Encoding): Promise<[Kind, Uint8Array]> {
  const image = { ...sizeOf(rect), mode, profile, planes, alpha: isOpaque(alpha) ? undefined : alpha, resolution: 72 };
  return mode === 'cmyk' ? ['psd', encodeOneLayerPsd(image, 'merge')] : ['png', await encodePng(image)];
}

/** The file to embed: the image's own `bytes` if they show what was placed. Without a source, one clear pixel. */
export async function contentsOf(
  source: Source | undefined,
  bytes: Uint8Array,
  name: string,
  padding?: Padding,
): Promise<Omit<LinkedFile, 'id'>> {
  const file = ([kind, data]: [Kind, Uint8Array]): Omit<LinkedFile, 'id'> => ({
    name: `${name.replace(/\.[^.]*$/, '')}.${kind}`,
    type: FILE_TYPES[kind],
    data,
  });
  if (!source) return file(await encoded(blank(rectOf(UNIT), 1), { mode: 'gray' }));
  if (source.embedAs && !padding) return file([source.embedAs, bytes]);
  return file(await encoded(await (padding ? padded(source, padding) : source.read(source)), source));
}
