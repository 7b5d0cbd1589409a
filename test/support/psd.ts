import { writePsdUint8Array, type BezierPath, type Layer, type Psd, type TextStyle } from 'ag-psd';
import { cornersOf, numbersOf, sizeOf, type Rect } from '../../src/core/geometry';
import type { Raster } from '../../src/headless/document';
import { readDocument } from '../../src/headless/read/document';

/** Builders for test PSDs. Lists of layers run from the bottom; `extra` overrides anything in ag-psd's record. */

/** Red, green, blue and an optional alpha, from 0 to 255. */
type Colour = readonly number[];
type Paint = Colour | ((x: number, y: number) => Colour);

export const box = (left: number, top: number, width: number, height: number): Rect => ({
  left,
  top,
  right: left + width,
  bottom: top + height,
});
export const rgb = ([r, g, b]: Colour) => ({ r, g, b });
export const px = (value: number) => ({ units: 'Pixels' as const, value });

/** A function `paint` gets document coordinates. */
function imageData(rect: Rect, paint: Paint) {
  const { width, height } = sizeOf(rect);
  const data = new Uint8ClampedArray(width * height * 4);
  for (let i = 0; i < width * height; i++) {
    const [r, g, b, a = 255] =
      typeof paint === 'function' ? paint(rect.left + (i % width), rect.top + Math.floor(i / width)) : paint;
    data.set([r, g, b, a], 4 * i);
  }
  return { width, height, data };
}

export function pixelLayer(name: string, rect: Rect, paint: Paint, extra: Layer = {}): Layer {
  return { name, ...rect, imageData: imageData(rect, paint), ...extra };
}

export function group(name: string, children: Layer[], extra: Layer = {}): Layer {
  return { name, children, blendMode: 'pass through', ...extra };
}

/** For a layer's `mask`: `value` inside `rect` and `outside` elsewhere. */
export function mask(rect: Rect, value: number | ((x: number, y: number) => number) = 255, outside = 0) {
  const paint = (x: number, y: number) => Array(3).fill(typeof value === 'function' ? value(x, y) : value);
  return { ...rect, defaultColor: outside, imageData: imageData(rect, paint) };
}

/** For a layer's `vectorMask: { paths: [...] }`. */
export function rectPath(rect: Rect, operation: BezierPath['operation'] = 'combine'): BezierPath {
  const knots = cornersOf(rect).map(({ x, y }) => ({ linked: false, points: [x, y, x, y, x, y] }));
  return { open: false, operation, fillRule: 'even-odd', knots };
}

export function fillLayer(name: string, colour: Colour, extra: Layer = {}): Layer {
  return { name, vectorFill: { type: 'color', color: rgb(colour) }, ...extra };
}

export function shapeLayer(name: string, rect: Rect, colour: Colour, extra: Layer = {}): Layer {
  return fillLayer(name, colour, { vectorMask: { paths: [rectPath(rect)] }, ...extra });
}

/** Transparent unless it has a `background`. */
export function artboard(name: string, rect: Rect, children: Layer[], background?: Colour): Layer {
  const board = { rect, color: rgb(background ?? [255, 255, 255]), backgroundType: background ? 4 : 3 };
  return group(name, children, { blendMode: 'normal', artboard: board });
}

function textData(text: string, x: number, y: number, style: TextStyle) {
  const defaults = { font: { name: 'Poppins-Regular' }, fontSize: 20, fillColor: rgb([0, 0, 0]) };
  return { text, transform: [1, 0, 0, 1, x, y], style: { ...defaults, ...style } };
}

/** With its baseline starting at `at`. It has no cached pixels. */
export function pointText(
  name: string,
  text: string,
  at: { x: number; y: number },
  style: TextStyle = {},
  extra: Layer = {},
): Layer {
  return { name, text: { ...textData(text, at.x, at.y, style), shapeType: 'point' }, ...extra };
}

export function boxText(name: string, text: string, rect: Rect, style: TextStyle = {}, extra: Layer = {}): Layer {
  const { width, height } = sizeOf(rect);
  const boxBounds = [0, 0, width, height];
  return { name, text: { ...textData(text, rect.left, rect.top, style), shapeType: 'box', boxBounds }, ...extra };
}

export const CONTENTS_ID = '20953ddb-9391-11ec-b4f1-c15674f50bc4';

/** Its cached pixels are `paint`. To embed contents, give the PSD `linkedFiles: [{ id: CONTENTS_ID, name, data }]`. */
export function smartObject(
  name: string,
  rect: Rect,
  paint: Paint,
  placed: Partial<Layer['placedLayer']> = {},
  extra: Layer = {},
): Layer {
  const transform = numbersOf(cornersOf(rect));
  return pixelLayer(name, rect, paint, {
    placedLayer: { id: CONTENTS_ID, type: 'raster', transform, ...sizeOf(rect), ...placed },
    ...extra,
  });
}

export function atResolution(ppi: number): Partial<Psd> {
  const units = {
    horizontalResolutionUnit: 'PPI',
    verticalResolutionUnit: 'PPI',
    widthUnit: 'Inches',
    heightUnit: 'Inches',
  } as const;
  return { imageResources: { resolutionInfo: { ...units, horizontalResolution: ppi, verticalResolution: ppi } } };
}

export function psdBytes(width: number, height: number, children: Layer[], extra: Partial<Psd> = {}): Uint8Array {
  return writePsdUint8Array({ width, height, children, ...extra }, { noBackground: true });
}

export function psdDocument(width: number, height: number, children: Layer[], extra: Partial<Psd> = {}) {
  return readDocument(psdBytes(width, height, children, extra), 'test.psd');
}

/** The planes' values and then alpha, at document coordinates. */
export function pixelAt({ rect, planes, alpha }: Raster, x: number, y: number): number[] {
  return [...planes, alpha].map((plane) => plane[(y - rect.top) * sizeOf(rect).width + x - rect.left]);
}
