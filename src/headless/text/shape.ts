import type { LayerTextData } from 'ag-psd';
import bidiFactory from 'bidi-js';
import { LineBreaker } from 'linebreak';
import type { FontLibrary } from '../fonts/library';
import type { TypeSettings } from '../fonts/settings';
import type { Metrics, ShapedGlyph, Typeface } from '../fonts/typeface';
import { ALL_CAPS, characterRuns, runAt, SMALL_CAPS, type CharacterStyle, type Run } from './styles';

/** The smallest piece of a line: a letter with its marks, or a ligature. It does not depend on the font size. */
export interface Cluster {
  text: string;
  /** Its character style, by position among the runs. */
  run: number;
  typeface: Typeface;
  glyphs: ShapedGlyph[];
  /** In ems. */
  advance: number;
  /** Those of the font that its style names, whichever font draws it. */
  metrics: Metrics;
  /** Odd for right-to-left. */
  level: number;
  /** A capital that is scaled down to act as a small one. */
  fauxSmallCap: boolean;
  breakAfter?: 'allowed' | 'forced';
}

export interface Paragraph {
  /** Its offset in the text. */
  start: number;
  rightToLeft: boolean;
  /** In reading order. */
  clusters: Cluster[];
}

/** A grapheme before shaping. */
interface Letter extends Pick<Cluster, 'text' | 'run' | 'typeface' | 'metrics' | 'level' | 'fauxSmallCap'> {
  /** The offset after it, in its paragraph. */
  end: number;
  style: CharacterStyle;
  script?: number;
}

const bidi = bidiFactory();

/** `Intl.Segmenter` takes time in the square of a text's length on Node 20. */
const GRAPHEME = /\p{RI}{2}|.(?:\p{M}|\p{Emoji_Modifier}|[\u{e0020}-\u{e007f}\u200c]|\u200d\p{ExtPict}?)*/gsu;
const CONTROL = /^[\p{Cc}\u2028\u2029]/u;
/** Scripts whose words only a dictionary can tell apart. */
const UNSPACED = /[\p{Script=Thai}\p{Script=Lao}\p{Script=Khmer}\p{Script=Myanmar}]+/gu;

/** Scripts with shaping rules of their own, which must not share a run. */
const SCRIPTS = (
  'Latn Grek Cyrl Arab Hebr Syrc Thaa Nkoo Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Thai Laoo Tibt Mymr ' +
  'Khmr Mong Hang Hani'
)
  .split(' ')
  .map((script) => new RegExp(`\\p{Script=${script}}`, 'u'));

/** Beyond this much tracking, in thousandths of an em, a ligature would stand out as a clump. */
const LIGATURE_TRACKING = 25;

export function shapeText(text: LayerTextData, settings: TypeSettings, fonts: FontLibrary): Paragraph[] {
  const runs = characterRuns(text);
  let next = 0;
  return text.text.split('\n').map((content) => {
    const start = next;
    next += content.length + 1;
    // Photoshop writes a forced line break as U+0003.
    const plain = content.replaceAll('\u0003', '\u2028');
    const { levels, paragraphs } = bidi.getEmbeddingLevels(plain, settings.rightToLeft ? 'rtl' : 'auto');
    const breaks = breaksIn(plain);
    const letters = lettersOf(plain, start, runs, levels, fonts);
    return {
      start,
      rightToLeft: paragraphs.at(0)?.level === 1,
      clusters: itemsOf(letters).flatMap((item) => shapeItem(item, breaks, settings, item.at(-1) === letters.at(-1))),
    };
  });
}

/** The offsets before which a line may break. */
function breaksIn(content: string): Set<number> {
  const breaks = new Set(Array.from(new LineBreaker(content), ({ position }) => position));
  for (const { 0: words, index: start } of content.matchAll(UNSPACED)) {
    for (const { index } of new Intl.Segmenter('th', { granularity: 'word' }).segment(words)) {
      if (index) breaks.add(start + index);
    }
  }
  return breaks;
}

function lettersOf(
  content: string,
  start: number,
  runs: Run<CharacterStyle>[],
  levels: Uint8Array,
  fonts: FontLibrary,
): Letter[] {
  let script: number | undefined;
  return Array.from(content.matchAll(GRAPHEME), ({ 0: grapheme, index }) => {
    const run = runAt(runs, start + index);
    const { style } = runs[run];
    const { typeface: primary, metrics } = fonts.font(style.font.name);
    const capital = grapheme.toUpperCase();
    const fauxSmallCap =
      style.fontCaps === SMALL_CAPS && capital !== grapheme && !(primary.hasSmallCaps && primary.canDraw(grapheme));
    const text = fauxSmallCap || style.fontCaps === ALL_CAPS ? capital : grapheme;
    const typeface = CONTROL.test(text) || primary.canDraw(text) ? primary : (fonts.fallback(primary, text) ?? primary);
    if (/\p{L}/u.test(text)) script = SCRIPTS.findIndex((pattern) => pattern.test(text));
    const end = index + grapheme.length;
    return { text, end, run, style, typeface, metrics, level: levels[index], fauxSmallCap, script };
  });
}

function featuresOf(style: CharacterStyle): Record<string, boolean> {
  const tight = Math.abs(style.tracking) <= LIGATURE_TRACKING;
  return {
    liga: style.ligatures && tight,
    clig: style.ligatures && tight,
    dlig: style.dLigatures && tight,
    smcp: style.fontCaps === SMALL_CAPS,
    case: style.fontCaps === ALL_CAPS,
  };
}

const SHAPED_ALIKE = ['fontSize', 'fontCaps', 'fontBaseline', 'ligatures', 'dLigatures'] as const;

/** Stretches that are shaped as one. A change of colour does not end one, so kerning and joining carry across it. */
function itemsOf(letters: Letter[]): Letter[][] {
  const continues = (item: Letter[], letter: Letter): boolean => {
    const last = item[item.length - 1];
    return (
      last.typeface === letter.typeface &&
      last.level === letter.level &&
      last.fauxSmallCap === letter.fauxSmallCap &&
      (last.script === undefined || last.script === letter.script) &&
      !CONTROL.test(last.text) &&
      !CONTROL.test(letter.text) &&
      (item.length === 1 || last.style.autoKerning === letter.style.autoKerning) &&
      SHAPED_ALIKE.every((key) => last.style[key] === letter.style[key])
    );
  };
  const items: Letter[][] = [];
  for (const letter of letters) {
    const item = items.at(-1);
    if (item && continues(item, letter)) item.push(letter);
    else items.push([letter]);
  }
  return items;
}

function shapeItem(item: Letter[], breaks: Set<number>, settings: TypeSettings, endsParagraph: boolean): Cluster[] {
  const { typeface, level, style } = item[item.length - 1];
  const content = item.map(({ text }) => text).join('');
  const features = { ...settings.features, ...featuresOf(style), kern: style.autoKerning };
  // Photoshop kerns a paragraph's last letter as if a space came next, which moves centred text.
  const shaped = CONTROL.test(content)
    ? []
    : typeface.shape(content + (endsParagraph ? ' ' : ''), level % 2 === 1, features);
  const glyphs = shaped.filter(({ cluster }) => cluster < content.length);

  const letterAt = item.flatMap(({ text }, index) => Array<number>(text.length).fill(index));
  const glyphsOfLetter = item.map((): ShapedGlyph[] => []);
  for (const glyph of glyphs) glyphsOfLetter[letterAt[glyph.cluster]].push(glyph);

  const clusters: Cluster[] = [];
  item.forEach(({ text, run, metrics, fauxSmallCap, end }, index) => {
    const own = glyphsOfLetter[index];
    // A letter without glyphs went into the ligature before it, or is invisible.
    if (own.length || !index) {
      const advance = own.reduce((sum, glyph) => sum + glyph.advance, 0);
      clusters.push({ text: '', run, typeface, glyphs: own, advance, metrics, level, fauxSmallCap });
    }
    const cluster = clusters[clusters.length - 1];
    cluster.text += text;
    cluster.breakAfter = breakAfter(text, breaks.has(end));
  });
  return clusters;
}

function breakAfter(letter: string, allowed: boolean): Cluster['breakAfter'] {
  if (/^[\v\f\u0085\u2028\u2029]/.test(letter)) return 'forced';
  // Breaking at a soft hyphen would need a hyphen drawn.
  return allowed && letter !== '\u00ad' ? 'allowed' : undefined;
}
