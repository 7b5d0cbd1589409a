import { boundsOf, cornersOf, heightOf, widthOf, type Point, type Rect } from '../../core/geometry';
import type { SeenLook } from '../../core/layout/merged-styles';
import type { TextAlign, TextLook } from '../../core/look';
import { outlineRuns, type OutlineText } from '../../core/outline';
import { inPixels, rectFrom, valueOf } from '../descriptors';
import type { Canvas } from './canvas';
import type { TextInfo, TextStyle } from './layer-info';
import { fontsOf, isBox, rangeAt, styleValue } from './text-style';

export const CAPS: Record<TextLook['caps'], string> = { none: 'normal', all: 'allCaps', small: 'smallCaps' };

/** Photoshop has no empty text layer, so one that a fill emptied holds a space, or a line end where that would be underlined. */
export const isBlank = ({ textKey }: TextInfo): boolean => textKey === ' ' || textKey === '\r';

export function throughTransform({ transform }: TextInfo, { x, y }: Point): Point {
  const { xx = 1, xy = 0, yx = 0, yy = 1 } = transform ?? {};
  return { x: xx * x + yx * y, y: xy * x + yy * y };
}

/** How much the layer's transform enlarges its text, across and down. */
export function scaleOf({ transform }: TextInfo): Point {
  const { xx = 1, xy = 0, yx = 0, yy = 1 } = transform ?? {};
  return { x: Math.hypot(xx, xy) || 1, y: Math.hypot(yx, yy) || 1 };
}

/** The size of a pixel or of a point, whichever `seen` is nearer to. With nothing seen it is a point. */
function pixelOrPoint(seen: number, resolution: number): number {
  const perPoint = resolution / 72;
  return Math.abs(Math.log(seen)) < Math.abs(Math.log(seen / perPoint)) ? 1 : perPoint;
}

/** Text is measured in points or in pixels; its ink in the document tells which. */
export function pixelsPerUnit(text: TextInfo, ink: Rect, resolution: number): number {
  const turned = boundsOf(cornersOf(rectFrom(text.boundingBox)).map((corner) => throughTransform(text, corner)));
  return pixelOrPoint((widthOf(ink) + heightOf(ink)) / (widthOf(turned) + heightOf(turned)), resolution);
}

/** So is its box, whose numbers are bare. The text's `bounds` are about as wide, and tell which. */
export function pixelsPerBoxUnit(text: TextInfo, ink: Rect, resolution: number): number {
  const width = widthOf(rectFrom(text.bounds)) * pixelsPerUnit(text, ink, resolution);
  return pixelOrPoint(width / widthOf(rectFrom(text.textShape?.[0].bounds)), resolution);
}

export function lookOf(style: TextStyle, text: TextInfo, canvas: Canvas): TextLook {
  const length = (key: 'size' | 'leading'): number =>
    inPixels(styleValue(style, key) ?? 0, canvas.resolution) * scaleOf(text).y;
  const isRuled = (key: 'underline' | 'strikethrough'): boolean =>
    (styleValue(style, key)?._value ?? `${key}Off`) !== `${key}Off`;
  return {
    font: styleValue(style, 'fontPostScriptName') ?? '',
    size: length('size'),
    colour: canvas.rgbOf(styleValue(style, 'color')),
    leading: styleValue(style, 'autoLeading') === false ? length('leading') : 'auto',
    tracking: styleValue(style, 'tracking') ?? 0,
    width: styleValue(style, 'horizontalScale') ?? 100,
    caps: (['all', 'small'] as const).find((caps) => CAPS[caps] === styleValue(style, 'fontCaps')?._value) ?? 'none',
    fauxBold: styleValue(style, 'syntheticBold') ?? false,
    fauxItalic: styleValue(style, 'syntheticItalic') ?? false,
    underline: isRuled('underline'),
    strikethrough: isRuled('strikethrough'),
  };
}

export function seenLookAt(text: TextInfo, offset: number, canvas: Canvas): SeenLook {
  const style = rangeAt(text.textStyleRange, offset).textStyle;
  return {
    ...lookOf(style, text, canvas),
    height: styleValue(style, 'verticalScale') ?? 100,
    baselineShift: valueOf(styleValue(style, 'baselineShift') ?? 0),
    script: styleValue(style, 'baseline')?._value ?? 'normal',
  };
}

export function alignAt({ paragraphStyleRange: ranges }: TextInfo, offset: number): TextAlign {
  const name = (ranges?.length && rangeAt(ranges, offset).paragraphStyle.align?._value) || 'left';
  return (['left', 'center', 'right'] as const).find((align) => align === name) ?? 'justify';
}

/** The point that the text or its box is laid out from. */
export function anchorOf({ textClickPoint }: TextInfo, { width, height }: Canvas): Point {
  const { horizontal = 0, vertical = 0 } = textClickPoint ?? {};
  return { x: (valueOf(horizontal) * width) / 100, y: (valueOf(vertical) * height) / 100 };
}

export function outlineText(text: TextInfo, ink: Rect, canvas: Canvas): OutlineText {
  const content = isBlank(text) ? '' : text.textKey.replace(/\r/g, '\n');
  const ends = text.textStyleRange.map(({ to }) => to);

  const box = rectFrom(isBox(text) ? text.textShape?.[0].bounds : undefined);
  const [unit, scale] = [isBox(text) ? pixelsPerBoxUnit(text, ink, canvas.resolution) : 1, scaleOf(text)];
  const corner = throughTransform(text, { x: box.left * unit, y: box.top * unit });
  const anchor = anchorOf(text, canvas);
  return {
    content,
    ...(isBox(text) && { box: { width: widthOf(box) * unit * scale.x, height: heightOf(box) * unit * scale.y } }),
    fonts: fontsOf(text),
    origin: { x: anchor.x + corner.x, y: anchor.y + corner.y },
    runs: outlineRuns(content, ends, (start) => ({
      look: lookOf(rangeAt(text.textStyleRange, start).textStyle, text, canvas),
      align: alignAt(text, start),
    })),
  };
}
