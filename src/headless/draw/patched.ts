import { onceEach } from '../../core/basics/memo';
import { contains, type Rect } from '../../core/geometry';
import { isOpaque } from '../colour/planes';
import type { Raster } from '../document';
import { alphaOf, copyOverlap, crop, paste, reframe } from './raster';

/** A row's picture as the parts in which it may differ from `base`, which all rows share. They do not overlap. */
export interface Patched {
  base: Raster;
  patches: Raster[];
}

export type Painting = Raster | Patched;

export const isPatched = (picture: Painting): picture is Patched => 'patches' in picture;

/** The pixels over `rect`, or all of them. The caller must not change them. */
export function pixelsIn(picture: Painting, rect?: Rect): Raster {
  if (!isPatched(picture)) return rect ? crop(picture, rect) : picture;
  const { base, patches } = picture;
  if (!rect && !patches.length) return base;
  const pixels = crop(base, rect ?? base.rect);
  for (const patch of patches) paste(pixels, patch);
  return pixels;
}

/** For a picture that is drawn from many times, and does not change. */
export const isAllOpaque = onceEach(({ alpha }: Raster) => isOpaque(alpha));

export function isOpaqueIn(picture: Patched, rect: Rect): boolean {
  const { base, patches } = picture;
  if (contains(base.rect, rect) && isAllOpaque(base) && patches.every(({ alpha }) => isOpaque(alpha))) return true;
  const alpha = { rect, data: reframe(alphaOf(base), rect) };
  for (const patch of patches) copyOverlap(alphaOf(patch), alpha);
  return isOpaque(alpha.data);
}
