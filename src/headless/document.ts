import type { ImageResources, Layer as LayerRecord, LinkedFile, Psd } from 'ag-psd';
import type { Rect, Size } from '../core/geometry';
import type { ColourMode, LayerKind } from '../core/outline';
import type { ColourSpace } from './colour/space';
import type { Origin } from './image/origin';
import type { Source } from './image/source';
import type { Mask } from './read/pixels';
import type { Matrix } from './matrix';

/** One byte a pixel over `rect`, row by row. */
export interface Plane {
  rect: Rect;
  data: Uint8Array;
}

/**
 * Pixels over `rect` with straight alpha. `planes` are in the document's colour space as a PSD stores them: one for
 * gray, three for RGB, four for CMYK, where 255 is no ink.
 */
export interface Raster {
  rect: Rect;
  planes: Uint8Array[];
  alpha: Uint8Array;
}

/** Layers are never changed. An edit makes a new layer and new parents, and shares everything else. */
export interface Layer {
  /** Unique in its document. */
  id: number;
  name: string;
  kind: LayerKind;
  /** All that the file says about the layer, its undecoded channels too. Its `children` and box are not kept up. */
  record: LayerRecord;
  /** Pixels that an edit drew, in place of those that Photoshop cached in `record.rawData`. */
  drawn?: Raster;
  /** A smart object's new contents, which `record.placedLayer.id` names. Only a layered PSD asks for them. */
  contents?: () => Promise<LinkedFile>;
  /** The same as a picture, which is quicker to draw from. */
  source?: (reach: number) => Promise<Source>;
  /** Its pixel mask before it was first resampled, and all its moves since, so that undoing them loses nothing. */
  unmovedMask?: { mask: Mask; matrix: Matrix };
  /** From the bottom, as a PSD stores them. */
  children: Layer[];
}

export interface Document extends Size {
  resolution: number;
  /** As saved. `space` is what it is drawn in: an indexed file is drawn in RGB, for one. */
  mode: ColourMode;
  space: ColourSpace;
  /** From the bottom, as a PSD stores them. */
  layers: Layer[];
  /** All that the file says about the document. Its `children` are not kept up. */
  record: Psd;
  /** What its smart objects need from outside. */
  origin?: Origin;
}

export function allLayers(layers: Layer[]): Layer[] {
  const all: Layer[] = [];
  const add = (layer: Layer): void => {
    all.push(layer);
    layer.children.forEach(add);
  };
  layers.forEach(add);
  return all;
}

/** The groups that hold a layer, from the outermost, and then the layer. Empty if there is none with this id. */
export function pathTo(layers: Layer[], id: number): Layer[] {
  for (const layer of layers) {
    if (layer.id === id) return [layer];
    const rest = layer.children.length ? pathTo(layer.children, id) : undefined;
    if (rest?.length) return [layer, ...rest];
  }
  return [];
}

/** The document with each layer in `changed` in place of the one with its id. */
export function withLayers(document: Document, changed: Layer[]): Document {
  const byId = new Map(changed.map((layer) => [layer.id, layer]));
  const replace = (layers: Layer[]): Layer[] => {
    let next = layers;
    for (let index = 0; index < layers.length; index++) {
      const layer = byId.get(layers[index].id) ?? layers[index];
      const children = layer.children.length ? replace(layer.children) : layer.children;
      if (layer === layers[index] && children === layer.children) continue;
      if (next === layers) next = [...layers];
      next[index] = children === layer.children ? layer : { ...layer, children };
    }
    return next;
  };
  return { ...document, layers: replace(document.layers) };
}

export function withResources(document: Document, resources: ImageResources): Document {
  const { record } = document;
  return { ...document, record: { ...record, imageResources: { ...record.imageResources, ...resources } } };
}

export const hasSpots = ({ record }: Document): boolean | undefined =>
  record.imageResources?.alphaChannelDisplayInfo?.some((channel) => channel.kind === 'spot');
