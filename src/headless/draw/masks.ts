import type { Layer as LayerRecord } from 'ag-psd';
import { grow, intersect, roundOut, widthOf, type Rect } from '../../core/geometry';
import { cachedVectorMaskOf, pixelMaskOf, type Mask } from '../read/pixels';
import { feather, featherReach } from './blur';
import { fillCoverage, pathBounds, vectorMaskOf } from './path';
import { inverse, multiply, reframe } from './raster';

function feathered(mask: Mask, sigma: number): Mask {
  const rect = grow(mask.rect, featherReach(sigma));
  // The blur takes the surroundings for black.
  const flip = (data: Uint8Array): Uint8Array => (mask.outside ? inverse(data) : data);
  return { ...mask, rect, data: flip(feather(flip(reframe(mask, rect)), widthOf(rect), sigma)) };
}

function withProperties(mask: Mask, density = 1, sigma = 0): Mask {
  const soft = sigma ? feathered(mask, sigma) : mask;
  if (density === 1) return soft;
  const thin = (value: number): number => Math.round(255 - (255 - value) * density);
  return { rect: soft.rect, data: soft.data.map(thin), outside: thin(soft.outside) };
}

/** The layer's enabled pixel mask, with its density and feather. */
export function paintedMask(record: LayerRecord): Mask | undefined {
  const mask = pixelMaskOf(record);
  return mask && withProperties(mask, record.mask?.userMaskDensity, record.mask?.userMaskFeather);
}

/** The layer's enabled vector mask or path, with its density and feather. It is right within `limit`. */
export function pathMask(record: LayerRecord, limit: Rect): Mask | undefined {
  const vector = vectorMaskOf(record);
  if (!vector) return undefined;
  const { vectorMaskDensity, vectorMaskFeather = 0 } = record.mask ?? {};
  const rasterised = (): Mask => {
    const rect = intersect(roundOut(pathBounds(vector.paths)), grow(limit, featherReach(vectorMaskFeather)));
    return { rect, data: fillCoverage(vector, rect), outside: vector.revealsOutside ? 255 : 0 };
  };
  return withProperties(cachedVectorMaskOf(record) ?? rasterised(), vectorMaskDensity, vectorMaskFeather);
}

/** The part of `rect` that the masks may let through. */
export function revealedPart(rect: Rect, masks: Mask[]): Rect {
  return masks.reduce((part, mask) => (mask.outside ? part : intersect(part, mask.rect)), rect);
}

/** The product of the masks over `rect`; nothing when there are none. */
export function combine(masks: Mask[], rect: Rect): Uint8Array | undefined {
  return masks.length ? masks.map((mask) => reframe(mask, rect)).reduce(multiply) : undefined;
}
