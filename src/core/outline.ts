import { grow, isEmpty, type Quad, type Rect, type Size } from './geometry';

/** `fill` is a solid colour fill without a path; `other` covers adjustments, gradient and pattern fills, video and 3D. */
export type LayerKind = 'pixel' | 'smart' | 'text' | 'fill' | 'shape' | 'group' | 'artboard' | 'other';

export type ColourMode = 'rgb' | 'cmyk' | 'gray' | 'lab' | 'duotone' | 'indexed' | 'bitmap' | 'multichannel';

/** Red, green and blue from 0 to 255. */
export type Rgb = [number, number, number];

/** The share of a shape's stroke that lies inside its path. */
export const SHARE_INSIDE = { inside: 1, center: 0.5, outside: 0 };

export interface OutlineLayer {
  /** Unique in its template. */
  id: number;
  name: string;
  kind: LayerKind;
  /** The layer's own eye, whatever its parents' are. */
  visible: boolean;
  /** Clipped to the nearest unclipped layer below it. */
  clipped: boolean;
  /** Its opaque pixels, without masks or effects. A shape's are its path's; an artboard's are its rectangle. */
  bounds: Rect;
  /** What its enabled pixel and vector masks reveal. A shape's own path is not a mask. */
  mask?: Rect;
  text?: { content: string; box: boolean; fonts: string[] };
  /** `contents` is the same for smart objects that share them; `size` is the contents' own, in pixels. */
  smart?: { corners: Quad; size: Size; warped: boolean; contents: string };
  colour?: Rgb;
  /** What lies over a fill or shape layer's fill: an opaque overlay effect, or its stroke, this many pixels deep. */
  overFill?: { overlay: boolean; stroke: number };
  /** From the top, as in the Layers panel. */
  children: OutlineLayer[];
}

/** What an engine tells the core about a template. */
export interface Outline extends Size {
  /** Pixels an inch. */
  resolution: number;
  mode: ColourMode;
  /** From the top, as in the Layers panel. */
  layers: OutlineLayer[];
}

/** A layer with what surrounds it. */
export interface LayerInPlace {
  layer: OutlineLayer;
  /** From the outermost. */
  parents: OutlineLayer[];
  /** The layer that it is clipped to. */
  base?: OutlineLayer;
}

/** Every layer at every depth, in the Layers panel's order. */
export function listLayers(layers: OutlineLayer[], parents: OutlineLayer[] = []): LayerInPlace[] {
  return layers.flatMap((layer, index) => [
    { layer, parents, base: layer.clipped ? layers.slice(index + 1).find((below) => !below.clipped) : undefined },
    ...listLayers(layer.children, [...parents, layer]),
  ]);
}

/** Nothing of a fill or shape layer's own colour shows. */
export function isFillCovered({ overFill, bounds }: OutlineLayer): boolean {
  const { overlay = false, stroke = 0 } = overFill ?? {};
  return overlay || (stroke > 0 && isEmpty(grow(bounds, -stroke)));
}
