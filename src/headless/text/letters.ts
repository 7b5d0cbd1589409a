import type { LayerTextData } from 'ag-psd';
import bidiFactory from 'bidi-js';
import defer * as lineBreaks from 'linebreak';
import type { Font, FontLibrary } from '../fonts/library';
import type { Metrics } from '../fonts/metrics';
import type { CharacterSettings, Run, TypeSettings } from '../fonts/settings';
import type { Typeface } from '../fonts/typeface';
import { boxOf, isVertical } from './frame';
import { hyphenationPoints, SOFT_HYPHEN } from './hyphenation';
import { ALL_CAPS, runAt, SMALL_CAPS, styleAt, type BlockStyle, type CharacterStyle } from './styles';

/** A grapheme before shaping. */
export interface Letter {
  text: string;
  /** Its character style, by position among the runs. */
  run: number;
  style: CharacterStyle;
  settings: CharacterSettings;
  typeface: Typeface;
  /** That is another font than its style's, which lacks it. */
  borrowed: boolean;
  /** Those of the font that its style names, whichever font draws it. */
  metrics: Metrics;
  /** Odd for right-to-left. */
  level: number;
  /** A capital that is scaled down to act as a small one. */
  fauxSmallCap: boolean;
  /** It stands upright in a vertical line. */
  upright: boolean;
  /** Its place in `SCRIPTS`, or that of the letter before it. */
  script?: number;
  /** After a `syllable` or a `soft-hyphen`, a hyphen is drawn. */
  breakAfter?: 'allowed' | 'forced' | 'syllable' | 'soft-hyphen';
}

export interface Story {
  text: LayerTextData;
  runs: Run<CharacterStyle>[];
  blocks: Run<BlockStyle>[];
  settings: TypeSettings;
  fonts: FontLibrary;
}

const bidi = bidiFactory();
/** All before the Hebrew block, common punctuation and currency signs are left-to-right or neutral. */
const MAY_TURN = /[^ -\u058f\u2010-\u2027\u2030-\u205f\u20a0-\u20cf]/;

/** `Intl.Segmenter` takes time in the square of a text's length on Node 20. */
const GRAPHEME = /\p{RI}{2}|.(?:\p{M}|\p{Emoji_Modifier}|[\u{e0020}-\u{e007f}\u200c]|\u200d\p{ExtPict}?)*/gsu;
export const CONTROL = /^[\p{Cc}\u2028\u2029]/u;
/** Scripts whose words only a dictionary can tell apart. */
const UNSPACED = /[\p{Script=Thai}\p{Script=Lao}\p{Script=Khmer}\p{Script=Myanmar}]+/gu;
export const EAST_ASIAN = /[\p{scx=Hani}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}\p{scx=Bopo}\u3000-\u303f\uff01-\uff60]/u;
const UPRIGHT_ROMAN = 1;

/** Scripts with shaping rules of their own, which must not share a run. */
const SCRIPTS = (
  'Latn Grek Cyrl Arab Hebr Syrc Thaa Nkoo Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Thai Laoo Tibt Mymr ' +
  'Khmr Mong Hang Hani'
)
  .split(' ')
  .map((script) => new RegExp(`\\p{Script=${script}}`, 'u'));

/** The offsets before which a line may break. */
function breaksIn(content: string): Set<number> {
  const breaks = new Set(Array.from(new lineBreaks.LineBreaker(content), ({ position }) => position));
  for (const { 0: words, index: start } of content.matchAll(UNSPACED)) {
    for (const { index } of new Intl.Segmenter('th', { granularity: 'word' }).segment(words)) {
      if (index) breaks.add(start + index);
    }
  }
  return breaks;
}

function breakAfter(grapheme: string, allowed: boolean, endsSyllable: boolean): Letter['breakAfter'] {
  if (/^[\v\f\u0085\u2028\u2029]/.test(grapheme)) return 'forced';
  if (allowed) return grapheme === SOFT_HYPHEN ? 'soft-hyphen' : 'allowed';
  return endsSyllable ? 'syllable' : undefined;
}

/** A space lies on its side, so that it takes its own width and not a whole cell. */
function standsUpright(grapheme: string, { baselineDirection }: CharacterStyle): boolean {
  if (EAST_ASIAN.test(grapheme) || /\p{Emoji_Presentation}/u.test(grapheme)) return true;
  return baselineDirection === UPRIGHT_ROMAN && /\S/.test(grapheme);
}

function withDigits(grapheme: string, { zero }: CharacterSettings): string {
  return zero ? grapheme.replace(/\d/, (digit) => String.fromCharCode(zero.charCodeAt(0) + Number(digit))) : grapheme;
}

/** The letters of the paragraph that begins at `start`, each with the font that draws it. */
export function lettersOf(paragraph: string, start: number, story: Story): { letters: Letter[]; rightToLeft: boolean } {
  const { runs, fonts } = story;
  // Photoshop writes a forced line break as U+0003.
  const content = paragraph.replaceAll('\u0003', '\u2028');
  const direction = styleAt(story.settings.paragraphs, start).rightToLeft ? 'rtl' : 'auto';
  const turns = direction === 'rtl' || MAY_TURN.test(content) ? bidi.getEmbeddingLevels(content, direction) : undefined;
  const [box, vertical] = [boxOf(story.text), isVertical(story.text)];
  // Point text is as wide as it likes.
  const breaks = box || story.settings.frame ? breaksIn(content) : new Set<number>();
  const syllables = new Set(
    box && hyphenationPoints(content, styleAt(story.blocks, start), styleAt(runs, start).language),
  );
  let latest: { style: CharacterStyle; settings: CharacterSettings; font: Font } | undefined;
  let script: number | undefined;
  const letters = Array.from(content.matchAll(GRAPHEME), ({ 0: typed, index }): Letter => {
    const run = runAt(runs, start + index);
    const { style } = runs[run];
    const settings = styleAt(story.settings.characters, start + index);
    if (latest?.style !== style || latest.settings !== settings) {
      const { name } = style.font;
      const font = fonts.font(name, settings.variation?.font === name ? settings.variation.values : []);
      latest = { style, settings, font };
    }
    const { typeface: primary, metrics } = latest.font;
    const grapheme = withDigits(typed, settings);
    const capital = grapheme.toUpperCase();
    const fauxSmallCap =
      style.fontCaps === SMALL_CAPS && capital !== grapheme && !(primary.hasSmallCaps && primary.canDraw(grapheme));
    const text = fauxSmallCap || style.fontCaps === ALL_CAPS ? capital : grapheme;
    const typeface = CONTROL.test(text) || primary.canDraw(text) ? primary : (fonts.fallback(primary, text) ?? primary);
    if (/\p{L}/u.test(text)) script = SCRIPTS.findIndex((pattern) => pattern.test(text));
    const end = index + typed.length;
    const upright = vertical && standsUpright(text, style);
    return {
      text,
      run,
      style,
      settings,
      typeface,
      metrics,
      fauxSmallCap,
      script,
      upright,
      borrowed: typeface !== primary,
      level: upright || !turns ? 0 : turns.levels[index],
      breakAfter: breakAfter(text, breaks.has(end), syllables.has(end)),
    };
  });
  return { letters, rightToLeft: turns?.paragraphs.at(0)?.level === 1 };
}
