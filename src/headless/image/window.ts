import { grow, heightOf, intersect, rectOf, widthOf, type Rect } from '../../core/geometry';
import { pathTo, type Document, type Layer } from '../document';
import { effectsReach } from '../effects/passes';
import { filterReach } from './filters/apply';

/** The part of an image that is worth drawing. */
export interface Window {
  rect: Rect;
  /** An image of up to this many pixels is drawn whole. */
  wholeUpTo: number;
}

/** Gradient and pattern effects are laid out over the whole layer, so it is kept whole up to this many canvases. */
const CANVASES_WITH_EFFECTS = 4;

/** The canvas, and as much beyond it as the layer's filters and its own and its groups' effects can bring into view. */
export function windowFor(layer: Layer, document: Document): Window {
  const holders = pathTo(document.layers, layer.id);
  const { width, height } = document;
  const reaches = holders.flatMap(({ record }) => effectsReach(record) ?? []);
  const margin = Math.ceil(reaches.reduce((sum, reach) => sum + reach, filterReach(layer)));
  return {
    rect: grow(rectOf(document), Math.min(margin, Math.max(width, height))),
    wholeUpTo: reaches.length ? CANVASES_WITH_EFFECTS * width * height : 0,
  };
}

export function visiblePart(bounds: Rect, { rect, wholeUpTo }: Window): Rect {
  return widthOf(bounds) * heightOf(bounds) <= wholeUpTo ? bounds : intersect(bounds, rect);
}
