import type { LayerTextData } from 'ag-psd';
import type { FontLibrary } from '../fonts/library';
import type { ParagraphSettings, TypeSettings } from '../fonts/settings';
import type { ShapedGlyph } from '../fonts/typeface';
import { CONTROL, EAST_ASIAN, lettersOf, type Letter } from './letters';
import { ALL_CAPS, characterRuns, paragraphRuns, SMALL_CAPS, styleAt } from './styles';

/** The smallest piece of a line: a letter with its marks, or a ligature. It does not depend on the font size. */
export interface Cluster extends Omit<Letter, 'style'> {
  glyphs: ShapedGlyph[];
  /** In ems. */
  advance: number;
  /** Optical kerning against the next cluster, in ems, without the part that depends on the size. */
  optical?: number;
  /** What is drawn after it when a word is broken here. */
  hyphen?: Cluster;
}

export interface Paragraph extends ParagraphSettings {
  /** Its offset in the text. */
  start: number;
  /** In reading order. */
  clusters: Cluster[];
}

/** Beyond this much tracking, in thousandths of an em, a ligature would stand out as a clump. */
const LIGATURE_TRACKING = 25;
/** Letters that stand apart and are judged by their shapes. Joined scripts keep the font's own kerning. */
const ALPHABETIC = /^[\p{Script=Latn}\p{Script=Grek}\p{Script=Cyrl}\p{Script=Common}]/u;

export function shapeText(text: LayerTextData, settings: TypeSettings, fonts: FontLibrary): Paragraph[] {
  const story = { text, settings, fonts, runs: characterRuns(text), blocks: paragraphRuns(text) };
  let next = 0;
  return text.text.split('\n').map((content) => {
    const start = next;
    next += content.length + 1;
    const { letters, rightToLeft } = lettersOf(content, start, story);
    const clusters = itemsOf(letters).flatMap((item) => shapeItem(item, item.at(-1) === letters.at(-1)));
    clusters.forEach((cluster, index) => {
      const following = clusters.at(index + 1);
      if (following && story.runs[following.run].style.autoKerning)
        cluster.optical = opticalKerning(cluster, following);
    });
    return { ...styleAt(settings.paragraphs, start), start, rightToLeft, clusters };
  });
}

function isOptical({ settings, text, upright, level }: Omit<Letter, 'style'>): boolean {
  return (
    settings.kerning === 'optical' && !upright && level % 2 === 0 && (ALPHABETIC.test(text) || EAST_ASIAN.test(text))
  );
}

function opticalKerning(first: Cluster, second: Cluster): number | undefined {
  if (![first, second].every((each) => isOptical(each) && each.glyphs.length && /\S/.test(each.text))) return undefined;
  if (EAST_ASIAN.test(first.text + second.text)) return 0;
  return first.typeface.opticalKerning(first.glyphs[0].id, second.typeface, second.glyphs[0].id);
}

function featuresOf(letter: Letter): Record<string, boolean> {
  const { style, settings } = letter;
  const tight = Math.abs(style.tracking) <= LIGATURE_TRACKING;
  const kern = style.autoKerning && settings.kerning !== 'none' && !isOptical(letter);
  const features: Record<string, boolean> = Object.assign({}, settings.features, {
    kern,
    liga: style.ligatures && tight,
    clig: style.ligatures && tight,
    dlig: style.dLigatures && tight,
    smcp: style.fontCaps === SMALL_CAPS,
    case: style.fontCaps === ALL_CAPS,
  });
  // An East Asian font is kerned from its proportional widths.
  if (kern) features.palt = features.vpal = true;
  if (!letter.upright) features.vpal = false;
  return features;
}

const SHAPED_ALIKE = ['fontSize', 'fontCaps', 'fontBaseline', 'ligatures', 'dLigatures'] as const;

/** Stretches that are shaped as one. A change of colour does not end one, so kerning and joining carry across it. */
function itemsOf(letters: Letter[]): Letter[][] {
  const continues = (item: Letter[], letter: Letter): boolean => {
    const last = item[item.length - 1];
    const { settings: before } = last;
    const { settings: after } = letter;
    return (
      last.typeface === letter.typeface &&
      last.level === letter.level &&
      last.fauxSmallCap === letter.fauxSmallCap &&
      last.upright === letter.upright &&
      (last.script === undefined || last.script === letter.script) &&
      !CONTROL.test(last.text) &&
      !CONTROL.test(letter.text) &&
      // Kerning is set between a letter and the one before it.
      (item.length === 1 ||
        (last.style.autoKerning === letter.style.autoKerning && before.kerning === after.kerning)) &&
      (before === after || JSON.stringify(before.features) === JSON.stringify(after.features)) &&
      (last.style === letter.style || SHAPED_ALIKE.every((key) => last.style[key] === letter.style[key]))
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

function clusterOf(letter: Omit<Letter, 'style'>, text: string, glyphs: ShapedGlyph[]): Cluster {
  const { run, settings, typeface, borrowed, metrics, level, fauxSmallCap, upright, script, breakAfter } = letter;
  const advance = glyphs.reduce((sum, glyph) => sum + glyph.advance, 0);
  // Listed in full: on Node 20 a spread that then gains keys is many times slower.
  return {
    text,
    run,
    settings,
    typeface,
    borrowed,
    metrics,
    level,
    fauxSmallCap,
    upright,
    script,
    breakAfter,
    glyphs,
    advance,
    optical: undefined,
    hyphen: undefined,
  };
}

function shapeItem(item: Letter[], endsParagraph: boolean): Cluster[] {
  const last = item[item.length - 1];
  const { typeface, level, upright } = last;
  const content = item.map(({ text }) => text).join('');
  const direction = upright ? 'down' : level % 2 ? 'left' : 'right';
  // Photoshop kerns a paragraph's last letter as if a space came next, which moves centred text.
  const shaped = CONTROL.test(content)
    ? []
    : typeface.shape(content + (endsParagraph ? ' ' : ''), direction, featuresOf(last));
  const glyphs = shaped.filter(({ cluster }) => cluster < content.length);

  const letterAt: number[] = [];
  item.forEach(({ text }, index) => {
    for (let unit = 0; unit < text.length; unit++) letterAt.push(index);
  });
  const glyphsOfLetter = item.map((): ShapedGlyph[] => []);
  for (const glyph of glyphs) glyphsOfLetter[letterAt[glyph.cluster]].push(glyph);

  const clusters: Cluster[] = [];
  let hyphen: ShapedGlyph[] | undefined;
  item.forEach((letter, index) => {
    // A letter without glyphs went into the ligature before it, or is invisible.
    if (glyphsOfLetter[index].length || !index) clusters.push(clusterOf(letter, '', glyphsOfLetter[index]));
    const cluster = clusters[clusters.length - 1];
    const { text, breakAfter } = letter;
    const isHyphenated = breakAfter === 'syllable' || breakAfter === 'soft-hyphen';
    cluster.text += text;
    cluster.breakAfter = breakAfter;
    cluster.hyphen = isHyphenated ? clusterOf(letter, '-', (hyphen ??= typeface.shape('-', direction, {}))) : undefined;
  });
  return clusters;
}
