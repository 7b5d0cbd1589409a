import { placeOf, type TextEdit, type TextRun } from '../../core/edit';
import { chooseFace } from '../../core/fonts/choose-face';
import { standInProblem } from '../../core/fonts/stand-in';
import { runsOf, withStarts } from '../../core/layout/line-styles';
import { stylesMerged } from '../../core/layout/merged-styles';
import type { TextAlign, TextLook } from '../../core/look';
import { distinctProblems, type Problem } from '../../core/problem';
import { choice, points, rgbColour, without, type Descriptor, type Unit } from '../descriptors';
import type { InstalledFonts } from '../fonts';
import type { Canvas } from '../read/canvas';
import type { TextInfo, TextStyle } from '../read/layer-info';
import { alignAt, CAPS, lookOf, scaleOf, seenLookAt } from '../read/text';
import { rangeAt } from '../read/text-style';

/** A stretch of text with its styles as Photoshop takes them. */
export interface Styled {
  text: string;
  style: TextStyle;
  /** For the paragraphs that begin in it. */
  paragraph: Descriptor;
  /** Where it differs from `paragraph`. */
  align?: TextAlign;
}

/** They describe the font that the PostScript name replaces. */
const FONT_KEYS = ['fontName', 'fontStyleName', 'fontAvailable', 'fontScript', 'fontTechnology'];

/** A length in document pixels, without and with the layer's transform. */
type Pair = (length: number) => [Unit, Unit];

const SETTERS: { [Key in keyof TextLook]: (value: TextLook[Key], pair: Pair) => TextStyle } = {
  font: (fontPostScriptName) => ({ fontPostScriptName }),
  size: (size, pair) => ({ size: pair(size)[0], impliedFontSize: pair(size)[1] }),
  colour: (colour) => ({ color: rgbColour(colour) }),
  leading: (leading, pair) =>
    leading === 'auto'
      ? { autoLeading: true }
      : { autoLeading: false, leading: pair(leading)[0], impliedLeading: pair(leading)[1] },
  tracking: (tracking) => ({ tracking: Math.round(tracking) }),
  width: (horizontalScale) => ({ horizontalScale }),
  caps: (caps) => ({ fontCaps: choice('fontCaps', CAPS[caps]) }),
  fauxBold: (syntheticBold) => ({ syntheticBold }),
  fauxItalic: (syntheticItalic) => ({ syntheticItalic }),
  underline: (on) => ({ underline: choice('underline', on ? 'underlineOnLeftInVertical' : 'underlineOff') }),
  strikethrough: (on) => ({
    strikethrough: choice('strikethrough', on ? 'xHeightStrikethroughOn' : 'strikethroughOff'),
  }),
};

/** What is as wanted already stays as it is, so that a CMYK black keeps to one ink. */
function withLook(style: TextStyle, look: Partial<TextLook>, text: TextInfo, canvas: Canvas): TextStyle {
  const present = lookOf(style, text, canvas);
  const pair: Pair = (length) => {
    const implied = (length * 72) / canvas.resolution;
    return [points(implied / scaleOf(text).y), points(implied)];
  };
  const change = <Key extends keyof TextLook>(sofar: TextStyle, key: Key): TextStyle => {
    const value: TextLook[Key] | undefined = look[key];
    if (value === undefined || String(value) === String(present[key])) return sofar;
    return { ...(key === 'font' ? without(sofar, FONT_KEYS) : sofar), ...SETTERS[key](value, pair) };
  };
  return (Object.keys(SETTERS) as (keyof TextLook)[]).reduce(change, style);
}

/** Empty text keeps one run, for the style that it would have. */
function inherited(text: string, given: TextRun[], placeholder: TextInfo): (Styled & Pick<TextRun, 'look'>)[] {
  const runs = text ? given.filter(({ length }) => length) : [{ ...(given[0] ?? { like: 0 }), length: 0 }];
  const paragraphs = placeholder.paragraphStyleRange ?? [];
  return withStarts(runs).map(({ start, length, like, look, align }) => ({
    text: text.slice(start, start + length),
    style: rangeAt(placeholder.textStyleRange, like).textStyle,
    paragraph: paragraphs.length ? rangeAt(paragraphs, like).paragraphStyle : {},
    align: align === alignAt(placeholder, like) ? undefined : align,
    look,
  }));
}

/** The edit's text in the placeholder's styles, with its own looks and face, and with a stand-in for each missing font. */
export function styledText(
  edit: TextEdit,
  placeholder: TextInfo,
  canvas: Canvas,
  fonts: InstalledFonts,
): { runs: Styled[]; problems: Problem[] } {
  const place = placeOf(edit);
  const problems: Problem[] = [];
  const runs = inherited(edit.text, runsOf(edit, placeholder.textKey), placeholder).map(({ look = {}, ...run }) => {
    let style = withLook(run.style, look, placeholder, canvas);
    if (edit.face) {
      const chosen = chooseFace(edit.face, lookOf(style, placeholder, canvas), fonts.all(), place);
      problems.push(...chosen.problems);
      style = withLook(style, chosen.look, placeholder, canvas);
    }
    const missing = fonts.substitution(style);
    if (!missing) return { ...run, style };
    problems.push(standInProblem(missing.font, missing.standIn, place));
    return { ...run, style: withLook(style, { font: missing.standIn.name }, placeholder, canvas) };
  });
  const ends = placeholder.textStyleRange.map(({ to }) => to);
  problems.push(...stylesMerged(edit, placeholder.textKey, ends, (offset) => seenLookAt(placeholder, offset, canvas)));
  return { runs, problems: edit.text ? distinctProblems(problems) : [] };
}

export const textOf = (runs: Styled[]): string => runs.map(({ text }) => text).join('');

/** The part between two offsets. */
export function sliced(runs: Styled[], from: number, to: number): Styled[] {
  let end = 0;
  return runs.flatMap((run) => {
    const start = end;
    end += run.text.length;
    const text = run.text.slice(Math.max(0, from - start), Math.max(0, to - start));
    return text ? { ...run, text } : [];
  });
}
