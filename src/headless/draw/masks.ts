import type { Layer as LayerRecord } from 'ag-psd';
import { grow, intersect, isEmpty, isNear, roundOut, widthOf, type Rect } from '../../core/geometry';
import { inverted, isOpaque } from '../colour/planes';
import type { Raster } from '../document';
import { cachedVectorMaskOf, pixelMaskOf, type Mask } from '../read/pixels';
import { feather, featherReach } from './blur';
import { fillCoverage, pathBounds, vectorMaskOf } from './path';
import { areaOf, multiply, offsetIn, reframe } from './raster';

/** Photoshop's own limit. */
const WIDEST_FEATHER = 1000;

const featherOf = (stored = 0): number => (stored > 0 ? Math.min(stored, WIDEST_FEATHER) : 0);

function feathered(mask: Mask, sigma: number): Mask {
  if (!sigma) return mask;
  const rect = grow(mask.rect, featherReach(sigma));
  // The blur takes the surroundings for black.
  const flip = (data: Uint8Array): Uint8Array => (mask.outside ? inverted(data) : data);
  return { ...mask, rect, data: flip(feather(flip(reframe(mask, rect)), widthOf(rect), sigma)) };
}

/** The mask with its values at the edges of the canvas carried outwards, so that a feather does not fade there. */
function continued(mask: Mask, canvas: Rect, reach: number): Mask {
  const seen = intersect(mask.rect, canvas);
  if (isEmpty(seen)) return mask;
  const margin = (side: keyof Rect): number => (seen[side] === canvas[side] ? reach : 0);
  const rect = {
    left: seen.left - margin('left'),
    top: seen.top - margin('top'),
    right: seen.right + margin('right'),
    bottom: seen.bottom + margin('bottom'),
  };
  const data = new Uint8Array(areaOf(rect));
  for (let y = rect.top; y < rect.bottom; y++) {
    const from = offsetIn(mask.rect, seen.left, Math.max(seen.top, Math.min(seen.bottom - 1, y)));
    const row = mask.data.subarray(from, from + widthOf(seen));
    const to = offsetIn(rect, seen.left, y);
    data.fill(row[0], to - margin('left'), to).set(row, to);
    data.fill(row[row.length - 1], to + row.length, to + row.length + margin('right'));
  }
  return { ...mask, rect, data };
}

function thinned(mask: Mask, density = 1): Mask {
  if (density === 1) return mask;
  const thin = (value: number): number => Math.round(255 - (255 - value) * density);
  return { rect: mask.rect, data: mask.data.map(thin), outside: thin(mask.outside) };
}

/** The layer's enabled pixel mask, with its density and feather. */
export function paintedMask(record: LayerRecord, canvas?: Rect): Mask | undefined {
  const mask = pixelMaskOf(record);
  if (!mask) return undefined;
  const sigma = featherOf(record.mask?.userMaskFeather);
  const whole = sigma && canvas ? continued(mask, canvas, featherReach(sigma)) : mask;
  return thinned(feathered(whole, sigma), record.mask?.userMaskDensity);
}

/** The layer's enabled vector mask or path, with its density and feather. It is right within `limit`. */
export function pathMask(record: LayerRecord, limit: Rect): Mask | undefined {
  const vector = vectorMaskOf(record);
  if (!vector) return undefined;
  const sigma = featherOf(record.mask?.vectorMaskFeather);
  const rasterised = (): Mask => {
    const rect = intersect(roundOut(pathBounds(vector.paths)), grow(limit, featherReach(sigma)));
    return { rect, data: fillCoverage(vector, rect), outside: vector.revealsOutside ? 255 : 0 };
  };
  return thinned(feathered(cachedVectorMaskOf(record) ?? rasterised(), sigma), record.mask?.vectorMaskDensity);
}

/** The part of `rect` that the masks may let through. */
export function revealedPart(rect: Rect, masks: Mask[]): Rect {
  return masks.reduce((part, mask) => (mask.outside ? part : intersect(part, mask.rect)), rect);
}

/** The product of the masks over `rect`; nothing when there are none. */
export function combine(masks: Mask[], rect: Rect): Uint8Array | undefined {
  return masks.length ? masks.map((mask) => reframe(mask, rect)).reduce(multiply) : undefined;
}

/** What the masks leave of a raster. The caller must not change it. */
export function masked({ rect, planes, alpha }: Raster, masks: Mask[]): Raster {
  // A photo that fills its frame.
  if (masks.length === 1 && isNear(masks[0].rect, rect, 0) && isOpaque(alpha))
    return { rect, planes, alpha: masks[0].data };
  const revealed = combine(masks, rect);
  return { rect, planes, alpha: revealed ? multiply(revealed, alpha) : alpha };
}
