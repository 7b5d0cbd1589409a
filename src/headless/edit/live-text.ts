import type { Justification, LayerTextData, ParagraphStyleRun } from 'ag-psd';
import { placeOf, type TextEdit, type TextRun } from '../../core/edit';
import { chooseFace } from '../../core/fonts/choose-face';
import type { Point } from '../../core/geometry';
import type { Candidate } from '../../core/fonts/stand-in';
import { remembered } from '../../core/basics/collections';
import { onceEach } from '../../core/basics/memo';
import { runsOf, withStarts } from '../../core/layout/line-styles';
import type { TextAlign } from '../../core/look';
import type { Problem } from '../../core/problem';
import type { ColourSpace } from '../colour/space';
import { compose, matrixOf, translation } from '../matrix';
import { characterRuns, merged, styleAt, stylesFrom, type BlockStyle, type CharacterStyle } from '../text/styles';
import { alignOf, lookOf, originOf, unitOf, withLook } from './text-look';

interface PlacedRun extends TextRun {
  start: number;
}

function aligned(style: BlockStyle, align: TextAlign | undefined): BlockStyle {
  if (!align || align === alignOf(style.justification)) return style;
  return merged(style, { justification: align === 'justify' ? 'justify-left' : align });
}

/** With hyphenation or the every-line composer, Photoshop would break these lines elsewhere when it redraws them. */
const lineByLine = onceEach((style: BlockStyle) => merged(style, { autoHyphenate: false, everyLineComposer: false }));

/** Empty text keeps one run, for the style that it would have. */
function placedRuns(edit: TextEdit, content: string, placeholder: LayerTextData): PlacedRun[] {
  const given = runsOf({ text: content, runs: edit.runs }, placeholder.text);
  const runs = withStarts(given).filter(({ length }) => length);
  return runs.length ? runs : [{ like: 0, ...given.at(0), start: 0, length: content.length }];
}

/** Kerning by hand belongs to a pair of characters, so it stays only where they do. */
function inheritedStyle(
  { start, length, like }: PlacedRun,
  content: string,
  placeholder: LayerTextData,
): CharacterStyle {
  const isKept =
    like > 0 && start > 0 && placeholder.text.startsWith(content.slice(start - 1, start + length), like - 1);
  return isKept ? styleAt(characterRuns(placeholder), like) : stylesFrom(placeholder, like).style;
}

const blockStyle = ({ like, align }: PlacedRun, placeholder: LayerTextData): BlockStyle =>
  aligned(stylesFrom(placeholder, like).paragraphStyle, align);

/** Each run styles the paragraphs that begin in it. */
function paragraphsOf(
  runs: PlacedRun[],
  content: string,
  placeholder: LayerTextData,
  edit: TextEdit,
): ParagraphStyleRun[] {
  const paragraphs = runs.flatMap((run) => {
    const start = run.start && content.indexOf('\n', run.start - 1) + 1;
    return !run.start || (start && start < run.start + run.length)
      ? { start, style: blockStyle(run, placeholder) }
      : [];
  });
  return paragraphs.map(({ start, style }, index) => ({
    length: (paragraphs.at(index + 1)?.start ?? content.length) - start,
    style: aligned(lineByLine(style), edit.align),
  }));
}

function resized(text: LayerTextData, { width, height }: TextEdit['box'] = {}): LayerTextData {
  if (text.shapeType !== 'box' || !text.boxBounds) return text;
  const [left, top, right, bottom] = text.boxBounds;
  const unit = unitOf(text);
  return {
    ...text,
    boxBounds: [
      left,
      top,
      width === undefined ? right : left + width / unit.x,
      height === undefined ? bottom : top + height / unit.y,
    ],
  };
}

/** The transform that puts the anchor of point text, or the corner of the box, at `origin`. */
function movedTo(text: LayerTextData, origin: Point): number[] {
  const now = originOf(text);
  return compose(translation(origin.x - now.x, origin.y - now.y), matrixOf(text.transform));
}

/**
 * The placeholder with the edit's words, styles and box, not yet fitted. `anchorFrom` is how its first paragraph
 * would be aligned without `edit.align`.
 */
export function liveText(
  placeholder: LayerTextData,
  edit: TextEdit,
  space: ColourSpace,
  installed: () => Candidate[],
): { text: LayerTextData; anchorFrom: Justification; problems: Problem[] } {
  const content = edit.runs ? edit.text : edit.text.replace(/\r\n?/g, '\n');
  const runs = placedRuns(edit, content, placeholder);
  const choices = new Map<string, ReturnType<typeof chooseFace>>();
  const styleRuns = runs.map((run) => {
    const inherited = inheritedStyle(run, content, placeholder);
    const style = run.look ? withLook(inherited, run.look, placeholder, space) : inherited;
    const { face } = edit;
    if (!face) return { length: run.length, style };
    const { look } = remembered(choices, `${style.font.name} ${style.fauxBold} ${style.fauxItalic}`, () =>
      chooseFace(face, lookOf(style, placeholder, space), installed(), placeOf(edit)),
    );
    return { length: run.length, style: withLook(style, look, placeholder, space) };
  });
  const paragraphs = paragraphsOf(runs, content, placeholder, edit);
  const text: LayerTextData = {
    ...resized(placeholder, edit.box),
    ...(edit.origin && { transform: movedTo(placeholder, edit.origin) }),
    text: content,
    style: styleRuns[0].style,
    paragraphStyle: paragraphs[0].style,
    styleRuns,
    paragraphStyleRuns: paragraphs,
  };
  if (styleRuns.length === 1) delete text.styleRuns;
  if (paragraphs.length === 1) delete text.paragraphStyleRuns;
  return {
    text,
    anchorFrom: blockStyle(runs[0], placeholder).justification,
    problems: [...choices.values()].flatMap(({ problems }) => problems).slice(0, 1),
  };
}
