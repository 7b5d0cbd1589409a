import type { Justification, LayerTextData } from 'ag-psd';
import type { TextEdit } from '../../core/edit';
import { widthOf } from '../../core/geometry';
import { SHARE_ABOVE } from '../../core/layout/fit-text';
import { runsOf } from '../../core/layout/line-styles';
import type { FontLibrary } from '../fonts/library';
import type { Run, TypeSettings } from '../fonts/settings';
import { shareLeft } from './align';
import { boxOf, isVertical, turnOf } from './frame';
import { extentOf, layOut, type Layout } from './layout';
import { lazyBounds } from './lazy-bounds';
import { unwarpedInkOf } from './marks';
import { apply, boundsAfter, compose, matrixOf, translation } from '../matrix';
import { shapeText } from './shape';
import { characterRuns, paragraphRuns, styleAt, visibleStyles } from './styles';

function moved(text: LayerTextData, x: number, y: number): LayerTextData {
  const by = apply(turnOf(text), { x, y });
  return { ...text, transform: compose(matrixOf(text.transform), translation(by.x, by.y)) };
}

/** The placeholder's settings, spread over an edit's runs as its styles are. */
export function settingsAfter(edit: TextEdit, placeholder: LayerTextData, settings: TypeSettings): TypeSettings {
  const given = runsOf(edit, placeholder.text);
  const runs = given.length ? given : [{ length: 0, like: 0 }];
  const spread = <Style>(styleLike: (offset: number) => Style): Run<Style>[] => {
    let end = 0;
    return runs.map(({ length, like }, index) => ({
      end: index === runs.length - 1 ? Infinity : (end += length),
      style: styleLike(like),
    }));
  };
  const { characters, paragraphs } = settings;
  return {
    ...settings,
    // Kerning is set between a character and the one before it, so a first character may be marked as unkerned.
    characters: spread((like) => ({ ...styleAt(characters, like), kerning: styleAt(characters, like + 1).kerning })),
    paragraphs: spread((like) => styleAt(paragraphs, like)),
  };
}

/** Point text whose alignment has changed from `before` is moved, so that it stays over its placeholder. */
export function overPlaceholder(
  text: LayerTextData,
  before: Justification,
  placeholder: LayerTextData,
  settings: TypeSettings,
  fonts: FontLibrary,
): LayerTextData {
  const change = shareLeft(paragraphRuns(text)[0].style.justification) - shareLeft(before);
  if (!change || boxOf(placeholder) || settings.frame?.onPath || !text.text) return text;
  return moved(text, change * widthOfPlaceholder(placeholder, settings, fonts), 0);
}

/** A stand-in would measure differently, so where a font is missing Photoshop's own figure is taken. */
function widthOfPlaceholder(placeholder: LayerTextData, settings: TypeSettings, fonts: FontLibrary): number {
  const { bounds } = placeholder;
  const missing = visibleStyles(placeholder).filter(({ font }) => fonts.lookUp(font.name).status !== 'installed');
  if (missing.length && !isVertical(placeholder) && bounds && bounds.right.value > bounds.left.value)
    return bounds.right.value - bounds.left.value;
  return widthOf(extentOf(layOut(shapeText(placeholder, settings, fonts), placeholder), placeholder));
}

/** New text at a percentage of its size or width. */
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
export function alignedVertically(
  text: LayerTextData,
  layout: Layout,
  { verticalAlign, origin }: TextEdit,
): LayerTextData {
  const box = boxOf(text);
  const last = layout.lines.filter(({ pieces }) => pieces.length).at(-1);
  if (!box || !last || layout.frame || !verticalAlign || origin) return text;
  return moved(text, 0, Math.max(0, box.bottom - last.baseline - last.descent) * SHARE_ABOVE[verticalAlign]);
}

/** The bounds are worked out when they are read, since few but a layered PSD do. */
export function withFreshBounds(text: LayerTextData, layout: Layout): LayerTextData {
  const units = text.bounds?.top.units ?? 'Points';
  return {
    ...text,
    bounds: lazyBounds(() => boundsAfter(turnOf(text), extentOf(layout, text)), units),
    boundingBox: lazyBounds(() => unwarpedInkOf(layout, text), units),
  };
}
