import type { Rect } from './geometry';
import type { ImageTarget } from './layout/placement';
import type { Rgb } from './outline';
import type { Place } from './problem';

interface LayerEdit {
  layerId: number;
  /** The layer's name, for messages. */
  layer: string;
  /** The head of the column that the edit came from. */
  column: string;
}

export type TextFit = 'off' | 'size' | 'width';

export interface TextEdit extends LayerEdit {
  kind: 'text';
  /** Lines end in `\n`. Empty text draws nothing. */
  text: string;
  align?: 'left' | 'center' | 'right';
  /** Only ever set for paragraph text. */
  verticalAlign?: 'top' | 'middle' | 'bottom';
  fit: TextFit;
  /** The least that fitting may leave, in whole percent. */
  floor: number;
  /** Point text overflows when it leaves this rectangle. */
  limit: Rect;
}

export interface ImageEdit extends LayerEdit {
  kind: 'image';
  /** A full path or a URL. Messages name this. */
  source: string;
  /** Where a URL's picture was saved. The batch loop sets it before an engine renders. */
  download?: string;
  /** Cut off transparent margins before placing. */
  trim: boolean;
  target: ImageTarget;
}

export interface ColourEdit extends LayerEdit {
  kind: 'colour';
  /** In the template's own values when it is RGB, as if typed into the colour picker; otherwise sRGB. */
  colour: Rgb;
}

export interface VisibilityEdit extends LayerEdit {
  kind: 'visibility';
  visible: boolean;
}

/** One change to one layer. All grammar ends here: no engine parses a cell. */
export type Edit = TextEdit | ImageEdit | ColourEdit | VisibilityEdit;

/** An engine's table with one entry for each kind of edit, so that the compiler names a missing one. */
export type EditTable<Context, Result> = {
  [Kind in Edit['kind']]: (edit: Extract<Edit, { kind: Kind }>, context: Context) => Result;
};

export function dispatch<Context, Result>(table: EditTable<Context, Result>, edit: Edit, context: Context): Result {
  // TypeScript cannot tie a union's tag to the table entry that it selects.
  return (table[edit.kind] as (edit: Edit, context: Context) => Result)(edit, context);
}

export const placeOf = ({ column, layer }: Edit): Place => ({ column, layer });
export const imageFileOf = (edit: ImageEdit): string => edit.download ?? edit.source;
