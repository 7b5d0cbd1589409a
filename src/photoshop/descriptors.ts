import type { Point, Rect, Size } from '../core/geometry';
import type { Radii, Rgb } from '../core/look';

// Descriptors that several parts of the engine use. `docs/photoshop.md` gives the evidence for each.

export type Descriptor = Record<string, unknown>;
export type Command = Descriptor & { _obj: string };

export interface Unit {
  _unit: string;
  _value: number;
}
export interface Choice {
  _enum: string;
  _value: string;
}
/** Photoshop gives some lengths with a unit and some bare. */
export type Length = Unit | number;
export type Edges = Record<keyof Rect, Length>;

export const choice = (type: string, value: string): Choice => ({ _enum: type, _value: value });
export const pixels = (value: number): Unit => ({ _unit: 'pixelsUnit', _value: value });
export const percent = (value: number): Unit => ({ _unit: 'percentUnit', _value: value });
export const points = (value: number): Unit => ({ _unit: 'pointsUnit', _value: value });
export const degrees = (value: number): Unit => ({ _unit: 'angleUnit', _value: value });
export const density = (value: number): Unit => ({ _unit: 'densityUnit', _value: value });

export const valueOf = (length: Length): number => (typeof length === 'number' ? length : length._value);
export const offset = ({ x, y }: Point): Descriptor => ({ _obj: 'offset', horizontal: pixels(x), vertical: pixels(y) });
/** A text's anchor, which is in percent of the canvas. */
export const clickPoint = (
  x: number,
  y: number,
  { width, height }: Size,
): Descriptor & Record<'horizontal' | 'vertical', Unit> => ({
  _obj: 'paint',
  horizontal: percent((100 * x) / width),
  vertical: percent((100 * y) / height),
});
export const rgbColour = ([red, grain, blue]: Rgb): Descriptor => ({ _obj: 'RGBColor', red, grain, blue });

export const without = <Whole extends Descriptor>(whole: Whole, keys: string[]): Whole =>
  Object.fromEntries(Object.entries(whole).filter(([key]) => !keys.includes(key))) as Whole;

/** A length in pixels, where Photoshop may have given it in points. */
export function inPixels(length: Length, resolution: number): number {
  const inPoints = typeof length !== 'number' && ['distanceUnit', 'pointsUnit'].includes(length._unit);
  return valueOf(length) * (inPoints ? resolution / 72 : 1);
}

export function rectFrom(edges: Edges | undefined): Rect {
  const side = (name: keyof Rect): number => (edges ? valueOf(edges[name]) : 0);
  return { left: side('left'), top: side('top'), right: side('right'), bottom: side('bottom') };
}

export const current = (type: string): Descriptor => ({ _ref: type, _enum: 'ordinal', _value: 'targetEnum' });
export const layerRef = (id: number): Descriptor => ({ _ref: 'layer', _id: id });
export const documentRef = (id: number): Descriptor => ({ _ref: 'document', _id: id });
export const VECTOR_MASK = { _ref: 'path', _enum: 'path', _value: 'vectorMask' };
export const PIXEL_MASK = { _ref: 'channel', _enum: 'channel', _value: 'mask' };

export const get = (property: string, ...owner: Descriptor[]): Command => ({
  _obj: 'get',
  _target: [{ _property: property }, ...owner],
});
export const getOfLayer = (property: string): Command => get(property, current('layer'));
export const getOfDocument = (property: string): Command => get(property, current('document'));
/** Every property of a layer or document. */
export const getWhole = (owner: Descriptor): Command => ({ _obj: 'get', _target: [owner] });

export const selectDocument = (id: number): Command => ({ _obj: 'select', _target: [documentRef(id)] });
export const selectLayer = (id: number): Command => ({ _obj: 'select', _target: [layerRef(id)], makeVisible: false });

/** Selects these layers and no others. */
export function selectLayers([first, ...others]: number[]): Command[] {
  if (first === undefined) return [onLayer('selectNoLayers')];
  const selectionModifier = choice('selectionModifierType', 'addToSelection');
  return [selectLayer(first), ...others.map((id) => ({ ...selectLayer(id), selectionModifier }))];
}

/** An event that acts on the selected layer. */
export const onLayer = (event: string, keys: Descriptor = {}): Command => ({
  _obj: event,
  _target: [current('layer')],
  ...keys,
});
export const setLayer = (keys: Descriptor): Command => onLayer('set', { to: { _obj: 'layer', ...keys } });
export const setVisible = (id: number, visible: boolean): Command => ({
  _obj: visible ? 'show' : 'hide',
  null: [layerRef(id)],
});
export const MAKE_LAYER: Command = { _obj: 'make', _target: [{ _ref: 'layer' }] };
export const deleteLayer = (id: number): Command[] => [selectLayer(id), onLayer('delete')];

/** By whole pixels. Photoshop may refuse a move by nothing. */
export function moveBy(shift: Point): Command[] {
  const [x, y] = [Math.round(shift.x), Math.round(shift.y)];
  return x || y ? [onLayer('move', { to: offset({ x, y }) })] : [];
}
export const setLocks = (locks: Descriptor): Command =>
  onLayer('applyLocking', { layerLocking: { ...locks, _obj: 'layerLocking' } });
export const UNLOCK = setLocks({ protectNone: true });
export const setTextLayer = (to: Descriptor): Command => ({ _obj: 'set', _target: [current('textLayer')], to });

/** Of the selected fill or shape layer. */
export const setFillColour = (colour: Rgb): Command => ({
  _obj: 'set',
  _target: [current('contentLayer')],
  to: { _obj: 'solidColorLayer', color: rgbColour(colour) },
});

/** Of the selected smart object. */
export const replaceContents = (file: Descriptor): Command => ({ _obj: 'placedLayerReplaceContents', null: file });

/** Effects hold the resolution that they were made for, and in a document of another they may be resized. */
export const effectsScale = (resolution: number): Unit => percent((100 * resolution) / 72);

export const setEffects = (to: Descriptor): Command => ({
  _obj: 'set',
  _target: [{ _ref: 'property', _property: 'layerEffects' }, current('layer')],
  to: { ...to, _obj: 'layerEffects' },
});
/** The eye of all of a layer's effects. */
export const showEffects = (id: number, visible: boolean): Command => ({
  _obj: visible ? 'show' : 'hide',
  null: [{ _ref: [{ _ref: 'layerEffects' }, layerRef(id)] }],
});

/** The marching ants. */
export const SELECTION = { _ref: 'channel', _property: 'selection' };
export const setSelection = (to: object): Command => ({ _obj: 'set', _target: [SELECTION], to });
export const DESELECT = setSelection(choice('ordinal', 'none'));

export function rectangle({ left, top, right, bottom }: Rect): Descriptor {
  return { _obj: 'rectangle', top: pixels(top), left: pixels(left), bottom: pixels(bottom), right: pixels(right) };
}

/** A new shape layer above the selected one. */
export function makeRectangle(rect: Rect, colour: Rgb, radii: Radii = [0, 0, 0, 0]): Command {
  const [topLeft, topRight, bottomRight, bottomLeft] = radii.map(pixels);
  const using = {
    _obj: 'contentLayer',
    type: { _obj: 'solidColorLayer', color: rgbColour(colour) },
    shape: { ...rectangle(rect), unitValueQuadVersion: 1, topLeft, topRight, bottomRight, bottomLeft },
  };
  return { _obj: 'make', _target: [{ _ref: 'contentLayer' }], using };
}

export function moveMask(mask: Descriptor, from: number, to: number): Command {
  return {
    _obj: 'make',
    // The two kinds of mask name their class in different ways.
    ...(mask === VECTOR_MASK ? { _target: [{ _ref: 'path' }] } : { new: { _class: 'channel' } }),
    at: { _ref: [mask, layerRef(to)] },
    using: { _ref: [mask, layerRef(from)] },
  };
}

export const openFile = (file: Descriptor): Command => ({ _obj: 'open', null: file });

/** The copy becomes the active document. */
export function duplicateDocument(source: Descriptor, name: string, merged = false): Command {
  return { _obj: 'duplicate', _target: [source], name, ...(merged && { merged }) };
}

/** `close` takes no target, so the document is selected first; a failed `select` stops the batch before it. */
export const closeDocument = (id: number): Command[] => [
  selectDocument(id),
  { _obj: 'close', saving: choice('yesNo', 'no') },
];

const MODE_CLASSES = { rgb: 'RGBColorMode', cmyk: 'CMYKColorMode', gray: 'grayscaleMode' };

/** Keeps the layers. */
export const convertMode = (mode: keyof typeof MODE_CLASSES): Command => ({
  _obj: 'convertMode',
  to: { _class: MODE_CLASSES[mode] },
  flatten: false,
  rasterize: false,
});

/** An empty, transparent document of this many pixels, which becomes the active one. */
export function makeDocument(
  name: string,
  width: number,
  height: number,
  resolution: number,
  mode: keyof typeof MODE_CLASSES = 'rgb',
): Command {
  const distance = (length: number): Unit => ({ _unit: 'distanceUnit', _value: (length * 72) / resolution });
  return {
    _obj: 'make',
    new: {
      _obj: 'document',
      name,
      mode: { _class: MODE_CLASSES[mode] },
      width: distance(width),
      height: distance(height),
      resolution: density(resolution),
      fill: choice('fill', 'transparent'),
      depth: 8,
      pixelScaleFactor: 1,
      artboard: false,
    },
  };
}

export const PSD_FORMAT = { _obj: 'photoshop35Format', maximizeCompatibility: true };

/** Saves a copy of the active document. */
export function saveCopy(format: Descriptor, file: Descriptor, keys: Descriptor = {}): Command {
  return { _obj: 'save', as: format, in: file, copy: true, lowerCase: true, ...keys };
}
