import { NOWHERE, roundOut } from '../../../src/core/geometry';
import { areaOf } from '../../../src/headless/draw/raster';
import { expectShape, namedSubject, refuseIfLocked, targetOf, type Subject, type Target } from '../descriptors/targets';
import { choiceOf, objectOf, type Descriptor } from '../descriptors/values';
import { plainMask, withMask, withVectorMask } from '../model/masks';
import { promote } from '../model/new-layers';
import type { Layer, State, UserMask } from '../model/state';
import { Refusal, unavailable } from '../refusal';
import type { Session } from '../session';

/** What can be done alike with the two kinds of mask. */
const KINDS = {
  mask: {
    isOn: (layer: Layer) => Boolean(layer.mask),
    give: (layer: Layer, from: Layer | undefined, state: State) => withMask(layer, from?.mask, state),
  },
  path: {
    isOn: (layer: Layer) => Boolean(layer.record.vectorMask),
    give: (layer: Layer, from: Layer | undefined, state: State) =>
      withVectorMask(layer, from?.record.vectorMask, state),
  },
};

/** It reveals the selection, or everything. */
export function maskFrom(selection: State['selection']): UserMask {
  const rect = selection ? roundOut(selection) : NOWHERE;
  return plainMask({ rect, data: new Uint8Array(areaOf(rect)).fill(255), outside: selection ? 0 : 255 });
}

/** The subject, no longer the Background. */
export function freed(subject: Subject, command: string, session: Session): Subject {
  const { document, layer } = subject;
  if (!layer.background) return subject;
  if (session.unsure.backgroundRefuses) throw unavailable(command);
  const promoted = promote(document, layer, session.unsure);
  return { document, layer: promoted, state: document.state };
}

export function deleteMask({ document, state, layer }: Subject, { shape }: Target): void {
  const kind = shape.startsWith('mask') ? KINDS.mask : KINDS.path;
  if (!kind.isOn(layer)) throw unavailable('Delete');
  document.change(kind.give(layer, undefined, state));
}

export function makeMask(part: keyof typeof KINDS, descriptor: Descriptor, session: Session): void {
  const kind = KINDS[part];
  const holder = (sent: unknown): Subject => namedSubject(expectShape(targetOf(sent), `${part} layer`, part), session);
  const subject = freed(holder(descriptor.at), 'Make', session);
  const { document, state, layer } = subject;
  refuseIfLocked(subject, session);
  if (kind.isOn(layer)) throw new Refusal('Could not complete the command because the layer already has a mask.');

  if (part === 'mask' && !('_ref' in objectOf(descriptor.using))) {
    const ofSelection = choiceOf(descriptor.using, 'userMaskEnabled', ['revealAll', 'revealSelection']) !== 'revealAll';
    if (ofSelection && !state.selection) throw unavailable('Make');
    document.change(withMask(layer, maskFrom(ofSelection ? state.selection : undefined), state));
    if (ofSelection) document.state = { ...document.state, selection: undefined };
    return;
  }
  const source = holder(descriptor.using);
  if (!kind.isOn(source.layer)) throw unavailable('Make');
  refuseIfLocked(source, session);
  document.change(kind.give(layer, source.layer, state));
  deleteMask(holder(descriptor.using), { shape: part });
}
