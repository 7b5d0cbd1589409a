import type { Layer as LayerRecord } from 'ag-psd';
import type { LayerKind } from '../../../src/core/outline';
import { overWhite } from '../../../src/headless/colour/planes';
import type { Raster } from '../../../src/headless/document';
import { rawDataOf } from '../../../src/headless/output/psd';
import { Violation } from '../refusal';
import type { Switches } from '../unsure';
import { pictureOf, rasterOf, withPixels } from './drawing';
import type { OpenDocument } from './open-document';
import { isGroup, layersOf, replaced, siblingsOf, spliced, withRecord, type Layer, type State } from './state';

export function newLayer(id: number, name: string, kind: LayerKind, record: LayerRecord = {}): Layer {
  return { id, name, kind, record: { blendMode: 'normal', opacity: 1, ...record, id, name }, children: [] };
}

/** A picture as an ordinary layer or, without a name, over white as the Background. */
export function onlyLayer(id: number, raster: Raster, { space }: State, name?: string): Layer {
  if (name) return withPixels(newLayer(id, name, 'pixel'), () => raster);
  const channels = overWhite(raster.planes, raster.alpha).map((data, at) => ({ id: at, compression: 0, data }));
  const record = {
    ...raster.rect,
    nameSource: 'bgnd',
    transparencyProtected: true,
    rawData: rawDataOf(space.mode, channels),
  };
  return { ...newLayer(id, 'Background', 'pixel', record), background: true };
}

/** Makes the Background an ordinary layer, and selects it. */
export function promote(document: OpenDocument, background: Layer, unsure: Switches): Layer {
  const { state } = document;
  const id = unsure.backgroundGetsNewId ? document.newLayerId() : background.id;
  const freed = { id, name: 'Layer 0', nameSource: undefined, transparencyProtected: false, protected: undefined };
  const layer = withPixels({ ...withRecord(background, freed), id, background: false }, () =>
    rasterOf(background, state),
  );
  document.commit(spliced(state, background, layer), id);
  return layer;
}

/** Puts a layer above the selected one, and selects it. */
export function insert(document: OpenDocument, layer: Layer, unsure: Switches): { layerID: number } {
  const { state, selected } = document;
  if (['indexed', 'bitmap'].includes(state.mode)) throw new Violation(`A document in ${state.mode} mode has no layers`);
  const below = layersOf(state.layers).find(({ id }) => id === selected);
  if (!below) document.commit({ ...state, layers: [...state.layers, layer] }, layer.id);
  else if (isGroup(below) && unsure.newLayerEntersGroup) {
    document.commit(replaced(state, { ...below, children: [...below.children, layer] }), layer.id);
  } else {
    const siblings = siblingsOf(state, below);
    const clipping = unsure.newLayerJoinsClipping && siblings[siblings.indexOf(below) + 1]?.record.clipping;
    document.commit(spliced(state, below, below, withRecord(layer, { clipping })), layer.id);
  }
  return { layerID: layer.id };
}

/** The document as one layer, which is the Background if it is not named. */
export async function asOneLayer(document: OpenDocument, name?: string): Promise<State> {
  const { state } = document;
  return { ...state, layers: [onlyLayer(document.newLayerId(), await pictureOf(state), state, name)] };
}
