import { placeOf, type TextEdit } from '../edit';
import { msg } from '../i18n/message';
import type { TextLook } from '../look';
import { notice, type Problem } from '../problem';
import { passagesOf } from './line-styles';

/** A look, with the settings that no edit changes but that a reader sees. */
export interface SeenLook extends TextLook {
  /** The vertical scale, in percent. */
  height: number;
  baselineShift: number;
  /** Normal, superscript or subscript, by any name. */
  script: string | number;
}

/** Spacing does not count, nor does rounding noise. */
function countLooks(looks: SeenLook[]): number {
  const rounded = (key: string, value: unknown): unknown =>
    key === 'leading' || key === 'tracking' ? undefined : typeof value === 'number' ? value.toFixed(1) : value;
  return new Set(looks.map((look) => JSON.stringify(look, rounded))).size;
}

/** A notice when new text shows fewer styles than its placeholder, whose styles change at `ends`. */
export function stylesMerged(
  edit: TextEdit,
  placeholder: string,
  ends: number[],
  lookAt: (offset: number) => SeenLook,
): Problem[] {
  if (edit.runs || ends.length < 2 || !edit.text.trim()) return [];
  const inked = [0, ...ends.slice(0, -1)].filter((start, index) => placeholder.slice(start, ends[index]).trim());
  const kept = passagesOf(edit.text, placeholder).map(({ source }) => source);
  if (countLooks(kept.map(lookAt)) >= countLooks(inked.map(lookAt))) return [];
  const message = msg(
    'The placeholder mixes text styles, and each line of new text takes only the first style of its line. Give each style a layer of its own.',
  );
  return [notice('text-styles-merged', message, placeOf(edit))];
}
