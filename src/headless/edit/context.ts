import type { Edit } from '../../core/edit';
import type { Files } from '../../core/host';
import type { Move } from '../../core/layout/move';
import type { Problem } from '../../core/problem';
import { pathTo, type Document, type Layer } from '../document';
import type { FontLibrary } from '../fonts/library';
import type { ImageCache } from '../image/cache';
import type { Insides } from './insides';

export interface Materials {
  files: Files;
  fonts: FontLibrary;
  images: ImageCache;
  insides: Insides;
}

export interface Context extends Materials {
  /** As the edits so far have left it. */
  document: Document;
  /** The one that the edit names. */
  layer: Layer;
  /** The document's own id for one in the list of edits, where those of added layers are negative. */
  idOf: (id: number) => number;
  /** Runs a list of edits on another document. */
  editInside(document: Document, edits: Edit[]): Promise<Edited>;
}

export interface EditedLayer {
  layer: Layer;
  problems: Problem[];
}

export interface Edited {
  document: Document;
  problems: Problem[];
  moves?: Move[];
}

export function layerIn(document: Document, id: number): Layer {
  const layer = pathTo(document.layers, id).at(-1);
  if (!layer) throw new Error(`the template has no layer ${id}`);
  return layer;
}

export const withRecord = (layer: Layer, changes: Layer['record']): Layer => ({
  ...layer,
  record: { ...layer.record, ...changes },
});
