import { hasEffects } from '../descriptors/effects';
import { layerSubject, refuseIfLocked, wrongKind, type Subject } from '../descriptors/targets';
import type { Descriptor } from '../descriptors/values';
import { isGroup, withRecord } from '../model/state';
import { unavailable } from '../refusal';
import type { Session } from '../session';
import type { Commands, Run } from './command';

function styledSubject(descriptor: Descriptor, session: Session): Subject {
  const subject = layerSubject(descriptor, session);
  if (subject.layer.background) throw wrongKind('Layer Style', subject.layer);
  refuseIfLocked(subject, session);
  return subject;
}

const copyEffects: Run = (descriptor, session) => {
  const { record } = layerSubject(descriptor, session).layer;
  if (!hasEffects(record.effects) && session.unsure.copyEffectsNeedsEffects) throw unavailable('Copy Layer Style');
  session.copiedStyle = record;
};

const pasteEffects: Run = (descriptor, session) => {
  const { document, layer } = styledSubject(descriptor, session);
  if (!session.copiedStyle) throw unavailable('Paste Layer Style');
  const { effects, blendMode, opacity, fillOpacity } = session.copiedStyle;
  document.change(
    withRecord(layer, { effects, ...(session.unsure.pasteCarriesBlending && { blendMode, opacity, fillOpacity }) }),
  );
};

const clearStyle: Run = (descriptor, session) => {
  const { document, layer } = styledSubject(descriptor, session);
  const { clearStyleNeedsStyle, clearStyleResetsBlending } = session.unsure;
  if (!hasEffects(layer.record.effects) && clearStyleNeedsStyle) throw unavailable('Clear Layer Style');
  const plain = {
    blendMode: isGroup(layer) ? ('pass through' as const) : ('normal' as const),
    opacity: 1,
    fillOpacity: 1,
  };
  document.change(withRecord(layer, { effects: undefined, ...(clearStyleResetsBlending && plain) }));
};

export const STYLES: Commands = {
  copyEffects: { keys: [], run: copyEffects },
  pasteEffects: { keys: ['allowPasteFXOnLayerSet'], run: pasteEffects },
  disableLayerStyle: { keys: ['_target'], run: clearStyle },
};
