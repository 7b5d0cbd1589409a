import type { Rgb } from '../../core/outline';
import type { Document, Layer } from '../document';
import { cachedAlphaOf } from '../read/pixels';
import { solid } from './raster';
import { drawShape, hasFill, vectorStrokeOf } from './shape';

/** A fill or shape layer with a new solid fill. A shape's stroke keeps its own colour. */
export function recolour(layer: Layer, [r, g, b]: Rgb, document: Document): Layer {
  const old = layer.record;
  const color = { r, g, b };
  const record: Layer['record'] = {
    ...old,
    vectorFill: { type: 'color', color },
    ...(old.vectorStroke && { vectorStroke: { ...old.vectorStroke, fillEnabled: true } }),
  };
  // Where the cached transparency is the fill's alone, it keeps Photoshop's own antialiasing.
  const cached = old.vectorFill?.type === 'color' && hasFill(old) && !vectorStrokeOf(old) && cachedAlphaOf(old);
  const drawn = cached
    ? solid(cached.rect, document.space.valuesOf(color), cached.data)
    : drawShape({ ...layer, record }, document);
  return { ...layer, record, drawn };
}
