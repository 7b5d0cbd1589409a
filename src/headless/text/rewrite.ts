import type { LayerTextData, UnitsBounds } from 'ag-psd';
import type { TextEdit } from '../../core/edit';
import { NOWHERE, union, type Rect } from '../../core/geometry';
import { SHARE_ABOVE } from '../../core/layout/fit-text';
import { passagesOf } from '../../core/layout/line-styles';
import type { FontLibrary } from '../fonts/library';
import type { TypeSettings } from '../fonts/settings';
import { boxOf, isVertical, turnOf } from './frame';
import { layOut, shareLeft, type Layout } from './layout';
import { inkOf, marksOf } from './marks';
import { apply, boundsAfter, compose, matrixOf, translation } from './matrix';
import { shapeText } from './shape';
import { characterRuns, stylesFrom, visibleStyles } from './styles';

function moved(text: LayerTextData, x: number, y: number): LayerTextData {
  const by = apply(turnOf(text), { x, y });
  return { ...text, transform: compose(matrixOf(text.transform), translation(by.x, by.y)) };
}

/** The placeholder as live text with the edit's words and alignment, in one style for each line. */
export function withContent(
  placeholder: LayerTextData,
  edit: TextEdit,
  settings: TypeSettings,
  fonts: FontLibrary,
): LayerTextData {
  const content = edit.text.replace(/\r\n?/g, '\n');
  const passages = passagesOf(content, placeholder.text).map(({ text, source }) => ({
    length: text.length,
    ...stylesFrom(placeholder, source),
  }));
  const paragraphs = passages.map(({ length, paragraphStyle }) => ({
    length,
    // With hyphenation or the every-line composer, Photoshop would break these lines elsewhere when it redraws them.
    style: {
      ...paragraphStyle,
      justification: edit.align ?? paragraphStyle.justification,
      autoHyphenate: false,
      everyLineComposer: false,
    },
  }));
  const text: LayerTextData = {
    ...placeholder,
    text: content,
    style: passages[0].style,
    paragraphStyle: paragraphs[0].style,
  };
  delete text.styleRuns;
  delete text.paragraphStyleRuns;
  if (passages.length > 1) {
    text.styleRuns = passages.map(({ length, style }) => ({ length, style }));
    text.paragraphStyleRuns = paragraphs;
  }

  const change = shareLeft(paragraphs[0].style.justification) - shareLeft(passages[0].paragraphStyle.justification);
  if (!change || boxOf(placeholder) || !edit.text) return text;
  return moved(text, change * widthOfPlaceholder(placeholder, settings, fonts), 0);
}

/** A stand-in would measure differently, so where a font is missing Photoshop's own figure is taken. */
function widthOfPlaceholder(placeholder: LayerTextData, settings: TypeSettings, fonts: FontLibrary): number {
  const { bounds } = placeholder;
  const missing = visibleStyles(placeholder).filter(({ font }) => fonts.lookUp(font.name).status !== 'installed');
  if (missing.length && !isVertical(placeholder) && bounds && bounds.right.value > bounds.left.value)
    return bounds.right.value - bounds.left.value;
  const { left, right } = extentOf(layOut(shapeText(placeholder, settings, fonts), placeholder));
  return right - left;
}

/** Text from `withContent` at a percentage of its size or width. */
export function scaled(text: LayerTextData, fit: TextEdit['fit'], percent: number): LayerTextData {
  if (percent === 100) return text;
  const part = (value: number): number => (value * percent) / 100;
  const styles = characterRuns(text).map(({ style }) =>
    fit === 'width'
      ? { ...style, horizontalScale: part(style.horizontalScale) }
      : { ...style, fontSize: part(style.fontSize), leading: part(style.leading) },
  );
  const styleRuns = text.styleRuns?.map(({ length }, index) => ({ length, style: styles[index] }));
  return { ...text, style: styles[0], ...(styleRuns && { styleRuns }) };
}

/** Photoshop sets text from the top of its box, so the box itself is moved down. */
export function alignedVertically(text: LayerTextData, layout: Layout, { verticalAlign }: TextEdit): LayerTextData {
  const box = boxOf(text);
  const last = layout.lines.filter(({ pieces }) => pieces.length).at(-1);
  if (!box || !last || !verticalAlign) return text;
  return moved(text, 0, Math.max(0, box.bottom - last.baseline - last.descent) * SHARE_ABOVE[verticalAlign]);
}

function extentOf({ lines }: Layout): Rect {
  const rects = lines.map(({ left, right, baseline, ascent, descent }) => ({
    left,
    right,
    top: baseline - ascent,
    bottom: baseline + descent,
  }));
  return rects.reduce(union, NOWHERE);
}

export function withFreshBounds(text: LayerTextData, layout: Layout): LayerTextData {
  const units = text.bounds?.top.units ?? 'Points';
  const inUnits = ({ left, top, right, bottom }: Rect): UnitsBounds => ({
    left: { value: left, units },
    top: { value: top, units },
    right: { value: right, units },
    bottom: { value: bottom, units },
  });
  return {
    ...text,
    bounds: inUnits(boundsAfter(turnOf(text), boxOf(text) ?? extentOf(layout))),
    boundingBox: inUnits(inkOf(marksOf(layout, { ...text, transform: matrixOf() }))),
  };
}
