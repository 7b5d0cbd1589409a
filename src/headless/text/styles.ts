import type { Color, LayerTextData, ParagraphStyle, TextStyle } from 'ag-psd';
import { onceEach } from '../../core/basics/memo';
import type { Run } from '../fonts/settings';

/** What Photoshop takes for a setting that a file leaves out. */
const CHARACTER_DEFAULTS = {
  font: { name: 'MyriadPro-Regular' },
  fontSize: 12,
  fillColor: { r: 0, g: 0, b: 0 },
  fauxBold: false,
  fauxItalic: false,
  autoLeading: true,
  leading: 0,
  horizontalScale: 1,
  verticalScale: 1,
  tracking: 0,
  autoKerning: true,
  kerning: 0,
  baselineShift: 0,
  fontCaps: 0,
  fontBaseline: 0,
  underline: false,
  strikethrough: false,
  ligatures: true,
  dLigatures: false,
} satisfies TextStyle;

const PARAGRAPH_DEFAULTS = {
  justification: 'left',
  firstLineIndent: 0,
  startIndent: 0,
  endIndent: 0,
  spaceBefore: 0,
  spaceAfter: 0,
  autoLeading: 1.2,
  wordSpacing: [0.8, 1, 1.33],
  letterSpacing: [0, 0, 0],
  glyphSpacing: [1, 1, 1],
} satisfies ParagraphStyle;

export type CharacterStyle = TextStyle & Required<Pick<TextStyle, keyof typeof CHARACTER_DEFAULTS>>;
export type BlockStyle = ParagraphStyle & Required<Pick<ParagraphStyle, keyof typeof PARAGRAPH_DEFAULTS>>;

export const SMALL_CAPS = 1;
export const ALL_CAPS = 2;
export const SUPERSCRIPT = 1;
export const SUBSCRIPT = 2;

/** On Node 20 a spread that then gains keys is many times slower. */
export const merged = <Base extends object, More>(base: Base, more: More): Base => Object.assign({}, base, more);

/** ag-psd moves what all runs share into a base style. The last run is left open, to cover the text's end. */
function complete<Full extends object, Part>(
  base: Full,
  runs: { length: number; style: Part }[] | undefined,
): Run<Full>[] {
  if (!runs?.length) return [{ end: Infinity, style: base }];
  let end = 0;
  return runs.map(({ length, style }, index) => ({
    end: index === runs.length - 1 ? Infinity : (end += length),
    style: merged(base, style),
  }));
}

/** Row after row has the same few styles, and merging one takes as long as shaping a word. */
const fullStyle = onceEach((style: TextStyle): CharacterStyle => merged(CHARACTER_DEFAULTS, style));
const fullBlock = onceEach((style: ParagraphStyle): BlockStyle => merged(PARAGRAPH_DEFAULTS, style));

export const characterRuns = onceEach((text: LayerTextData): Run<CharacterStyle>[] =>
  complete<CharacterStyle, TextStyle>(fullStyle(text.style ?? {}), text.styleRuns),
);

export const paragraphRuns = onceEach((text: LayerTextData): Run<BlockStyle>[] =>
  complete<BlockStyle, ParagraphStyle>(fullBlock(text.paragraphStyle ?? {}), text.paragraphStyleRuns),
);

/** The text engine counts gray as light, where the rest of a PSD counts ink. */
export function colourOf({ fillColor }: CharacterStyle): Color {
  return 'k' in fillColor && !('c' in fillColor) ? { k: 255 - fillColor.k } : fillColor;
}

export const runAt = <Style>(runs: Run<Style>[], offset: number): number => runs.findIndex(({ end }) => offset < end);
export const styleAt = <Style>(runs: Run<Style>[], offset: number): Style => runs[runAt(runs, offset)].style;

/** The styles of the runs that hold more than white space. */
export function visibleStyles(text: LayerTextData): CharacterStyle[] {
  return characterRuns(text)
    .filter(({ end }, index, runs) => /\S/.test(text.text.slice(index ? runs[index - 1].end : 0, end)))
    .map(({ style }) => style);
}

const autoKerned = onceEach((style: CharacterStyle) => merged(style, { autoKerning: true, kerning: 0 }));
const unkerned = onceEach((style: CharacterStyle) => merged(style, { autoKerning: false, kerning: 0 }));

/** The styles that new text takes from the placeholder's character at `first`. */
export function stylesFrom(text: LayerTextData, first: number): { style: CharacterStyle; paragraphStyle: BlockStyle } {
  const runs = characterRuns(text);
  // Kerning is set between a character and the one before it, so Photoshop marks a first character as unkerned.
  const pairs = runs.filter(({ end }) => Math.min(end, text.text.length) > first + 1);
  const autoKerning = !pairs.length || pairs.some(({ style }) => style.autoKerning);
  return {
    style: (autoKerning ? autoKerned : unkerned)(styleAt(runs, first)),
    paragraphStyle: styleAt(paragraphRuns(text), first),
  };
}
