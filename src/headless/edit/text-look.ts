import type { Justification, LayerTextData } from 'ag-psd';
import { sizeOf, type Point } from '../../core/geometry';
import type { TextAlign, TextLook } from '../../core/look';
import type { SeenLook } from '../../core/layout/merged-styles';
import { outlineRuns, type OutlineText } from '../../core/outline';
import type { ColourSpace } from '../colour/space';
import { apply, matrixOf } from '../matrix';
import {
  ALL_CAPS,
  characterRuns,
  colourOf,
  paragraphRuns,
  SMALL_CAPS,
  styleAt,
  type CharacterStyle,
} from '../text/styles';
import { colourFrom } from './colour';

const CAPS: Record<TextLook['caps'], number> = { none: 0, small: SMALL_CAPS, all: ALL_CAPS };

/** How many document pixels one unit of the text's own space is, across and down. */
export function unitOf({ transform }: LayerTextData): Point {
  const [xx, xy, yx, yy] = matrixOf(transform);
  return { x: Math.hypot(xx, xy) || 1, y: Math.hypot(yx, yy) || 1 };
}

export function alignOf(justification: Justification): TextAlign {
  return (['left', 'center', 'right'] as const).find((align) => align === justification) ?? 'justify';
}

export function lookOf(style: CharacterStyle, text: LayerTextData, space: ColourSpace): TextLook {
  const { tracking, fauxBold, fauxItalic, underline, strikethrough } = style;
  const unit = unitOf(text).y;
  return {
    font: style.font.name,
    size: style.fontSize * unit,
    colour: space.rgbOf(colourOf(style)),
    leading: style.autoLeading ? 'auto' : style.leading * unit,
    tracking,
    width: style.horizontalScale * 100,
    caps: (['small', 'all'] as const).find((caps) => CAPS[caps] === style.fontCaps) ?? 'none',
    fauxBold,
    fauxItalic,
    underline,
    strikethrough,
  };
}

export function seenLookAt(text: LayerTextData, offset: number, space: ColourSpace): SeenLook {
  const style = styleAt(characterRuns(text), offset);
  const { verticalScale, baselineShift, fontBaseline } = style;
  return { ...lookOf(style, text, space), height: 100 * verticalScale, baselineShift, script: fontBaseline };
}

export function withLook(
  style: CharacterStyle,
  look: Partial<TextLook>,
  text: LayerTextData,
  space: ColourSpace,
): CharacterStyle {
  const { font, size, colour, leading, width, caps, ...switches } = { ...lookOf(style, text, space), ...look };
  const [unit, own] = [unitOf(text).y, colourOf(style)];
  const fill = colourFrom(colour, own, space);
  return {
    ...style,
    ...switches,
    font: font === style.font.name ? style.font : { name: font },
    fontSize: size / unit,
    fillColor: fill === own ? style.fillColor : fill,
    ...(leading === 'auto' ? { autoLeading: true } : { autoLeading: false, leading: leading / unit }),
    horizontalScale: width / 100,
    fontCaps: CAPS[caps],
  };
}

function runsIn(text: LayerTextData, space: ColourSpace): OutlineText['runs'] {
  const [characters, paragraphs] = [characterRuns(text), paragraphRuns(text)];
  const ends = characters.map(({ end }) => end);
  return outlineRuns(text.text, ends, (start) => ({
    look: lookOf(styleAt(characters, start), text, space),
    align: alignOf(styleAt(paragraphs, start).justification),
  }));
}

export function originOf({ shapeType, boxBounds, transform }: LayerTextData): Point {
  const [x = 0, y = 0] = (shapeType === 'box' && boxBounds) || [];
  return apply(matrixOf(transform), { x, y });
}

export function outlineText(text: LayerTextData, space: ColourSpace): OutlineText {
  const { shapeType, boxBounds, style, styleRuns } = text;
  const fonts = styleRuns?.length ? styleRuns.map((run) => run.style.font ?? style?.font) : [style?.font];
  const [left = 0, top = 0, right = 0, bottom = 0] = (shapeType === 'box' && boxBounds) || [];
  const { width, height } = sizeOf({ left, top, right, bottom });
  const unit = unitOf(text);
  return {
    content: text.text,
    ...(shapeType === 'box' && { box: { width: width * unit.x, height: height * unit.y } }),
    fonts: [...new Set(fonts.flatMap((font) => font?.name ?? []))],
    origin: originOf(text),
    runs: runsIn(text, space),
  };
}
