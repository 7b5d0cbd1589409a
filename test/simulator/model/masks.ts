import type { Layer as LayerRecord, LayerMaskData } from 'ag-psd';
import { isFilled } from '../../../src/headless/draw/shape';
import { rawDataOf } from '../../../src/headless/output/psd';
import { CHANNEL_IDS, pixelMaskOf, type Mask } from '../../../src/headless/read/pixels';
import { rasterOf, withPixels, withShapeRedrawn } from './drawing';
import { isGroup, once, withRecord, type Layer, type State, type UserMask } from './state';

export const plainMask = (plane: Mask): UserMask => ({ plane: () => plane, linked: true, enabled: true });

export function storedMaskOf(record: LayerRecord): UserMask | undefined {
  const key = record.realMask ? 'realMask' : 'mask';
  const stored = record[key];
  if (!stored || (key === 'mask' && stored.fromVectorData && record.vectorMask)) return undefined;
  return {
    // The mask is there and enabled, which is all that pixelMaskOf asks.
    plane: once(() => pixelMaskOf({ ...record, [key]: { ...stored, disabled: false } }) as Mask),
    linked: !stored.positionRelativeToLayer,
    enabled: !stored.disabled,
    density: record.mask?.userMaskDensity,
    feather: record.mask?.userMaskFeather,
  };
}

function maskRecord(mask: UserMask | undefined, { vectorMask, mask: old }: LayerRecord): LayerMaskData | undefined {
  const { vectorMaskDensity, vectorMaskFeather } = (vectorMask && old) ?? {};
  const softness = { vectorMaskDensity, vectorMaskFeather };
  // A vector mask's density and feather are kept with the pixel mask, so a white one stands in.
  if (!mask) return vectorMaskFeather || (vectorMaskDensity ?? 1) < 1 ? { ...softness, defaultColor: 255 } : undefined;
  const { rect, outside } = mask.plane();
  return {
    ...rect,
    ...softness,
    defaultColor: outside,
    disabled: !mask.enabled,
    positionRelativeToLayer: !mask.linked,
    userMaskDensity: mask.density,
    userMaskFeather: mask.feather,
  };
}

/** The record then stores no channel but the mask, so the layer's pixels move out of it. */
export function withMask(layer: Layer, mask: UserMask | undefined, state: State): Layer {
  const data = mask?.plane().data;
  const channels = [{ id: CHANNEL_IDS.mask, compression: 0, data: data?.length ? data : undefined }];
  const kept = isGroup(layer) || layer.pixels ? layer : withPixels(layer, () => rasterOf(layer, state));
  const rawData = mask && rawDataOf(state.space.mode, channels);
  return { ...withRecord(kept, { mask: maskRecord(mask, layer.record), realMask: undefined, rawData }), mask };
}

export function withVectorMask(layer: Layer, vectorMask: LayerRecord['vectorMask'], state: State): Layer {
  const next = withMask(withRecord(layer, { vectorMask, vectorOrigination: undefined }), layer.mask, state);
  if (!isFilled(next)) return next;
  const plain = next.record.vectorFill?.type === 'color' ? 'fill' : 'other';
  return withShapeRedrawn({ ...next, kind: vectorMask?.paths.length ? 'shape' : plain }, state);
}
