import { grow, intersect, isEmpty, NOWHERE, union, type Point, type Quad, type Rect, type Size } from './geometry';
import type { Effects, Radii, Rgb, TextAlign, TextLook } from './look';

/** `fill` is a solid colour fill without a path; `other` covers adjustments, gradient and pattern fills, video and 3D. */
export type LayerKind = 'pixel' | 'smart' | 'text' | 'fill' | 'shape' | 'group' | 'artboard' | 'other';

export type ColourMode = 'rgb' | 'cmyk' | 'gray' | 'lab' | 'duotone' | 'indexed' | 'bitmap' | 'multichannel';

/** The share of a shape's stroke that lies inside its path. */
export const SHARE_INSIDE = { inside: 1, center: 0.5, outside: 0 };

export interface OutlineText {
  /** Paragraphs end in `\n`. */
  content: string;
  /** It is paragraph text, in a box of this size. */
  box?: Size;
  fonts: string[];
  /** The anchor of point text, or the corner of the box. */
  origin: Point;
  /** They cover `content`, and none runs on into another paragraph. */
  runs: { length: number; look: TextLook; align: TextAlign }[];
}

export interface OutlineSmart {
  corners: Quad;
  /** The contents' own, in pixels. */
  size: Size;
  warped: boolean;
  /** The same for smart objects that share them. */
  contents: string;
  /** The embedded document. Only the core sets it, for those that a column's path leads into. */
  inside?: Outline;
}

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
  /** From 0 to 1; absent for 1. */
  opacity?: number;
  text?: OutlineText;
  smart?: OutlineSmart;
  /** Absent where it has none of them. */
  effects?: Effects;
  /** For a shape's path, or another layer's vector mask: its corners if it is an upright rectangle, else `other`. */
  path?: Radii | 'other';
  colour?: Rgb;
  /** What lies over the colour of a fill, shape or text layer: an opaque overlay effect, or its stroke, this many pixels deep. */
  overFill?: { overlay: boolean; stroke: number };
  /** From the top, as in the Layers panel. */
  children: OutlineLayer[];
}

/** What an engine tells the core about a template. */
export interface Outline extends Size {
  /** Pixels an inch. */
  resolution: number;
  mode: ColourMode;
  /** Set when it has two frames or more. `shown` has the layers that some frame shows, where the engine can tell. */
  animation?: { shown: number[] };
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

/** A layer and then, upwards, those of its siblings that are clipped to it. */
export function pieceOf(layer: OutlineLayer, siblings: OutlineLayer[]): OutlineLayer[] {
  const above = layer.clipped ? [] : siblings.slice(0, siblings.indexOf(layer)).reverse();
  const end = above.findIndex(({ clipped }) => !clipped);
  return [layer, ...(end < 0 ? above : above.slice(0, end))];
}

/** The run that holds the character at `offset`, or the last. */
export function runAt({ runs }: Pick<OutlineText, 'runs'>, offset: number): OutlineText['runs'][number] | undefined {
  let end = 0;
  return runs.find(({ length }) => offset < (end += length)) ?? runs[runs.length - 1];
}

/** A text's runs, cut where a style `ends` and after each paragraph. `styleAt` is asked about the first offset of each. */
export function outlineRuns(
  content: string,
  ends: number[],
  styleAt: (offset: number) => { look: TextLook; align: TextAlign },
): OutlineText['runs'] {
  const breaks = Array.from(content.matchAll(/\n/g), ({ index }) => index + 1);
  const inside = ends.filter((end) => end < content.length);
  const stops = [...new Set([0, ...inside, ...breaks, content.length])].sort((a, b) => a - b);
  return stops.slice(0, -1).map((start, index) => ({ length: stops[index + 1] - start, ...styleAt(start) }));
}

/** The part of a layer that shows. A group's own bounds are unreliable in Photoshop, so they come from its layers. */
export function shownBounds(layer: OutlineLayer): Rect {
  const own =
    layer.kind === 'group'
      ? layer.children
          .filter(({ visible, clipped }) => visible && !clipped)
          .map(shownBounds)
          .reduce(union, NOWHERE)
      : layer.bounds;
  return layer.mask ? intersect(own, layer.mask) : own;
}

/** Nothing of a fill, shape or text layer's own colour shows. */
export function isFillCovered({ overFill, bounds }: OutlineLayer): boolean {
  const { overlay = false, stroke = 0 } = overFill ?? {};
  return overlay || (stroke > 0 && isEmpty(grow(bounds, -stroke)));
}
