import {
  getOfLayer,
  onLayer,
  selectLayer,
  selectLayers,
  setLayer,
  setLocks,
  UNLOCK,
  type Command,
  type Descriptor,
} from '../descriptors';
import { hasVectorMaskOf, type LayerInfo } from '../read/layer-info';
import type { Former, Layers } from './layers';

// Locks and links stand in an edit's way. They are taken off here, and a fill puts them back.

const locksIn = (locking: Descriptor = {}): Descriptor =>
  Object.fromEntries(Object.entries(locking).filter(([key, value]) => key !== 'protectNone' && value === true));

const isLocked = ({ layerLocking, background }: LayerInfo): boolean =>
  !background && Object.keys(locksIn(layerLocking)).length > 0;

/** Unlocks a layer and its groups, and with `deep` all that is in it. */
export async function unlock(layers: Layers, id: number, deep = false): Promise<void> {
  const locked = [...layers.parentsOf(id), ...(deep ? layers.within(id) : [layers.infoOf(id)])].filter(isLocked);
  // A layer may report its group's locks too, so its own are read once the group is free.
  const results = await layers.play<LayerInfo[]>(
    locked.flatMap(({ layerID }) => [selectLayer(layerID), getOfLayer('layerLocking'), UNLOCK]),
  );
  locked.forEach(({ layerID }, index) => {
    const own = results[3 * index + 1];
    if (isLocked(own)) layers.noteFormer(layerID, { locks: locksIn(own.layerLocking) });
    layers.note(layerID, { layerLocking: {} });
  });
}

/** Linked layers would move with it. */
export async function unlink(layers: Layers, id: number): Promise<void> {
  const { layerID, linkedLayerIDs = [] } = layers.infoOf(id);
  const others = linkedLayerIDs.filter((other) => other !== layerID && layers.has(other));
  if (!others.length) return;
  await layers.play([selectLayer(layerID), onLayer('unlinkSelectedLayers')]);
  layers.links.push([layerID, ...others]);
  layers.note(layerID, { linkedLayerIDs: [] });
  for (const other of others) layers.note(other, { linkedLayerIDs: others.filter((each) => each !== other) });
}

type MaskLinks = NonNullable<Former['maskLinks']>;

/** Those of `wanted` that the layer has a mask for, and that are not known to be so. */
function changesOf(info: LayerInfo, { userMaskLinked, vectorMaskLinked }: MaskLinks): MaskLinks[] {
  return [
    ...(info.hasUserMask && info.userMaskLinked !== userMaskLinked ? [{ userMaskLinked }] : []),
    ...(hasVectorMaskOf(info) && info.vectorMaskLinked !== vectorMaskLinked ? [{ vectorMaskLinked }] : []),
  ];
}

const linking = ({ layerID }: LayerInfo, changes: MaskLinks[]): Command[] =>
  changes.length ? [selectLayer(layerID), ...changes.map(setLayer)] : [];

export function noteMaskLinks(layers: Layers, id: number): void {
  const { userMaskLinked = true, vectorMaskLinked = true } = layers.infoOf(id);
  layers.noteFormer(id, { maskLinks: { userMaskLinked, vectorMaskLinked } });
}

/** A linked mask moves and scales with its layer. */
export async function linkMasks(layers: Layers, id: number, linked: boolean): Promise<void> {
  const info = layers.infoOf(id);
  const wanted = { userMaskLinked: linked, vectorMaskLinked: linked };
  const changes = changesOf(info, wanted);
  if (!changes.length) return;
  noteMaskLinks(layers, id);
  await layers.play(linking(info, changes));
  layers.note(id, wanted);
}

/** So that the layer can move by itself, without its masks. */
export async function isolate(layers: Layers, id: number): Promise<void> {
  await unlink(layers, id);
  await linkMasks(layers, id, false);
}

/** Links and locks all as it was: a group last, since its lock covers its layers. */
export async function fasten(layers: Layers): Promise<void> {
  const links = layers.links
    .splice(0)
    .reverse()
    .map((ids) => ids.filter((id) => layers.has(id)).map((id) => layers.idOf(id)))
    .filter(({ length }) => length > 1);
  const loosened = layers.state.layers.flatMap((info) => ({ info, ...layers.formers.get(info.layerID) }));
  layers.formers.clear();
  await layers.play([
    ...links.flatMap((ids) => [...selectLayers(ids), onLayer('linkSelectedLayers')]),
    ...loosened.flatMap(({ info, maskLinks, locks }) => [
      ...(maskLinks ? linking(info, changesOf(info, maskLinks)) : []),
      ...(locks ? [selectLayer(info.layerID), setLocks(locks)] : []),
    ]),
  ]);
}
