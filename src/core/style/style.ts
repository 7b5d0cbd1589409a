import type { TextEdit } from '../edit';
import type { Point } from '../geometry';
import type { Flex } from '../layout/flex';
import type { Mixer, Rgb, Shadow, TextAlign, Tint } from '../look';

export interface Length {
  value: number;
  unit: 'px' | 'em' | '%';
}

/** `stage` is the layer's artboard or else the canvas; `page` is always the canvas. */
export interface Position extends Length {
  from: 'parent' | 'stage' | 'page';
}

export type TransformStep = { angle: number } | { scale: Point } | { shift: [Length, Length] };

export const SIDES = ['top', 'right', 'bottom', 'left'] as const;
export type Side = (typeof SIDES)[number];

type BySide<Part extends string, Value> = { [Each in Side as `${Each}${Part}`]?: Value };

/** What a cell's style values ask for, whichever way they were spelt and before it is known which layer gets them. */
export interface Style extends BySide<'Border', number>, BySide<'BorderTint', Tint>, BySide<'Padding', number> {
  visible?: boolean;
  opacity?: number;
  /** The colour of any kind of layer. */
  fill?: Rgb;
  /** CSS `color`, which on a group reaches only text. */
  ink?: Rgb;
  background?: Rgb;
  /** An image's name or URL, and the overrides that place it. */
  picture?: { name: string; words: string[] };
  width?: Length;
  height?: Length;
  x?: Position;
  y?: Position;
  /** Degrees anticlockwise. */
  rotation?: number;
  /** As written, so the last is made first. */
  transform?: TransformStep[];
  radii?: Length[];
  shadows?: (Shadow & { inset: boolean })[];
  filter?: Filter;
  fontSize?: Length;
  families?: string[];
  weight?: number;
  italic?: boolean;
  lineHeight?: Length | 'auto';
  letterSpacing?: Length;
  letterCase?: 'none' | 'uppercase' | 'lowercase' | 'capitalize';
  align?: TextAlign;
  verticalAlign?: TextEdit['verticalAlign'];
  direction?: Flex['direction'];
  gap?: number;
  justify?: Flex['justify'];
  alignItems?: Flex['align'];
}

export interface Filter {
  blur: number;
  opacity: number;
  /** In the order in which they act. */
  mixers: Mixer[];
  shadows: Shadow[];
}

/** A row of the syntax reference, and how its values are read. Undefined is a value that is not understood. */
export interface Property {
  example: string;
  means: string;
  read(value: string): Style | undefined;
}

/** `whole` is what 100% comes to. */
export function pixelsOf({ value, unit }: Length, whole: number, em = whole): number {
  return value * { px: 1, em, '%': whole / 100 }[unit];
}
