import type { TextInfo, TextStyle } from './layer-info';

/** A style's own value, or the one that it inherits. */
export function styleValue<Key extends keyof TextStyle>(style: TextStyle, key: Key): TextStyle[Key] {
  return style[key] ?? style.baseParentStyle?.[key];
}

/** The range that holds an offset, or else the last. */
export function rangeAt<Range extends { to: number }>(ranges: Range[], offset: number): Range {
  return ranges.find(({ to }) => to > offset) ?? ranges[ranges.length - 1];
}

export const isBox = (text: TextInfo): boolean => text.textShape?.[0]?.char?._value === 'box';

/** The styles of the characters that show, in order. A layer of only spaces has its first. */
export function visibleStyles({ textKey, textStyleRange }: TextInfo): TextStyle[] {
  const inked = textStyleRange.filter(({ from, to }) => textKey.slice(from, to).trim());
  return (inked.length ? inked : textStyleRange.slice(0, 1)).map(({ textStyle }) => textStyle);
}

export function fontsOf(text: TextInfo): string[] {
  return [
    ...new Set(text.textStyleRange.flatMap(({ textStyle }) => styleValue(textStyle, 'fontPostScriptName') ?? [])),
  ];
}
