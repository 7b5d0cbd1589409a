import { hasEffects } from '../descriptors/effects';
import * as targets from '../descriptors/targets';
import { flagOf, instanceOf, listOf, optional, textOf } from '../descriptors/values';
import { rasterOf, withPixels } from '../model/drawing';
import {
  clippedAbove,
  layersOf,
  linkedTo,
  listed,
  mapLayers,
  released,
  replaced,
  siblingsOf,
  spliced,
  withoutLayer,
  withRecord,
  type Layer,
} from '../model/state';
import { unavailable } from '../refusal';
import type { Commands, Run } from './command';
import { duplicateDocument } from './documents';
import { deleteFilter } from './filters';
import { deleteMask } from './masks';
import { channelAt, saveSelection } from './selecting';

const { expectShape, layerSubject, namedSubject, refuseIfLocked, targetOf } = targets;

const setHidden =
  (hidden: boolean): Run =>
  (descriptor, session) => {
    for (const each of descriptor.null ? listOf(descriptor.null) : [descriptor._target]) {
      const target = expectShape(targetOf(each), 'layer', 'layerEffects layer');
      const { document, layer } = namedSubject(target, session);
      const { effects } = layer.record;
      if (target.shape !== 'layer' && !hasEffects(effects)) throw unavailable(hidden ? 'Hide' : 'Show');
      const next = withRecord(
        layer,
        target.shape === 'layer' ? { hidden } : { effects: { ...effects, disabled: hidden } },
      );
      if (session.unsure.rollbackKeepsVisibility) document.state = replaced(document.state, next);
      else document.change(next);
    }
  };

const remove: Run = ({ _target }, session) => {
  const target = expectShape(targetOf(_target), 'layer', 'mask layer', 'path layer', 'filterFX layer', 'channel');
  if (target.shape === 'channel') return channelAt(target, session).remove();
  const subject = namedSubject(target, session);
  const { document, state, layer } = subject;
  refuseIfLocked(subject, session);
  if (target.shape === 'filterFX layer') return deleteFilter(subject, target, session);
  if (target.shape !== 'layer') return deleteMask(subject, target);
  for (const inner of layersOf(layer.children)) refuseIfLocked({ ...subject, layer: inner }, session);
  const next = withoutLayer(state, layer);
  const left = layersOf(next.layers).map(({ id }) => id);
  if (!left.length) throw unavailable('Delete');
  const order = listed(state.layers).map(({ id }) => id);
  const below = order.slice(0, order.indexOf(layer.id)).findLast((id) => left.includes(id)) ?? left[0];
  document.commit(next, left.find((id) => id === document.selected) ?? below);
};

/** Puts a copy above the layer, and selects it. */
export function copyAbove(
  { document, state, layer }: targets.Subject,
  copy: Layer,
  name = `${layer.name} copy`,
): number {
  const [fresh] = document.renumbered([
    { ...withRecord(copy, { name, linkGroup: 0, nameSource: undefined }), background: false },
  ]);
  const drawn = layer.background ? withPixels(fresh, () => rasterOf(layer, state)) : fresh;
  document.commit(spliced(state, layer, layer, drawn), fresh.id);
  return fresh.id;
}

const duplicate: Run = (descriptor, session) => {
  const target = expectShape(targetOf(descriptor._target), 'document', 'layer', 'selection');
  if (target.shape === 'selection') return saveSelection(target, descriptor.name, session);
  if (!target.layer) return duplicateDocument(descriptor, session);
  const subject = targets.subjectOf(target, session);
  const { layer } = subject;
  const renamed = mapLayers(layer.children, (each) => withRecord(each, { name: `${each.name} copy` }));
  const copy = session.unsure.copiesInsideRenamed ? { ...layer, children: renamed } : layer;
  return { ID: [copyAbove(subject, copy, optional(descriptor.name, textOf))] };
};

const clip: Run = (descriptor, session) => {
  const subject = layerSubject(descriptor, session);
  const { document, state, layer } = subject;
  refuseIfLocked(subject, session);
  if (layer.record.clipping || siblingsOf(state, layer)[0] === layer) throw unavailable('Create Clipping Mask');
  document.change(withRecord(layer, { clipping: true }));
};

const unclip: Run = (descriptor, session) => {
  const subject = layerSubject(descriptor, session);
  const clipped = [subject.layer, ...clippedAbove(subject.state, subject.layer)].filter(
    ({ record }) => record.clipping,
  );
  if (!clipped.length) throw unavailable('Release Clipping Mask');
  subject.document.change(...clipped.map(released));
};

const LOCKS = {
  protectAll: 'all',
  protectPosition: 'position',
  protectComposite: 'composite',
  protectTransparency: 'transparency',
};

const applyLocking: Run = (descriptor, session) => {
  const { document, layer } = layerSubject(descriptor, session);
  const sent = instanceOf(descriptor.layerLocking, 'layerLocking', ['protectNone', ...Object.keys(LOCKS)]);
  if (layer.background) throw unavailable('Lock Layers');
  const changes = Object.entries(LOCKS).flatMap(([key, lock]) => (key in sent ? [[lock, flagOf(sent[key])]] : []));
  const locks = sent.protectNone ? {} : { ...layer.record.protected, ...Object.fromEntries(changes) };
  document.change(withRecord(layer, { protected: locks, transparencyProtected: Boolean(locks.transparency) }));
};

const unlink: Run = (descriptor, session) => {
  const { document, state, layer } = layerSubject(descriptor, session);
  if (linkedTo(state, layer).length) document.change(withRecord(layer, { linkGroup: 0 }));
  else if (session.unsure.unlinkNeedsLink) throw unavailable('Unlink Layers');
};

export const LAYERS: Commands = {
  show: { keys: ['_target', 'null'], run: setHidden(false) },
  hide: { keys: ['_target', 'null'], run: setHidden(true) },
  delete: { keys: ['_target'], run: remove },
  duplicate: { keys: ['_target', 'name', 'merged', 'version'], run: duplicate },
  groupEvent: { keys: ['_target'], run: clip },
  ungroup: { keys: ['_target'], run: unclip },
  applyLocking: { keys: ['_target', 'layerLocking'], run: applyLocking },
  unlinkSelectedLayers: { keys: ['_target'], run: unlink },
};
