import type { Layer as LayerRecord } from 'ag-psd';
import { rectOf } from '../../../src/core/geometry';
import { recolour } from '../../../src/headless/draw/recolour';
import { BLEND_MODES, solidFillOf } from '../descriptors/colours';
import { effectsOf } from '../descriptors/effects';
import * as targets from '../descriptors/targets';
import { writtenText } from '../descriptors/text-write';
import * as value from '../descriptors/values';
import { nothing, withPixels, withShapeRedrawn, withText } from '../model/drawing';
import { withMask, withVectorMask } from '../model/masks';
import { promote } from '../model/new-layers';
import { isGroup, withRecord, withXmp } from '../model/state';
import { unavailable, Violation } from '../refusal';
import type { Session } from '../session';
import type { Commands, Run } from './command';
import { nameForText } from './making';
import { channelAt } from './selecting';

const { refuseIfLocked, subjectOf, wrongKind } = targets;

type Setter = (target: targets.Target, to: unknown, session: Session) => void;

const BLENDING: Record<string, (sent: unknown) => LayerRecord> = {
  opacity: (sent) => ({ opacity: value.opacityOf(sent) }),
  fillOpacity: (sent) => ({ fillOpacity: value.opacityOf(sent) }),
  mode: (sent) => ({ blendMode: value.lookUp(sent, 'blendMode', BLEND_MODES) }),
};

function setLayer(subject: targets.Subject, to: unknown, session: Session, asBackground: boolean): void {
  const { unsure } = session;
  const { document } = subject;
  const sent = value.instanceOf(to, 'layer', [
    'name',
    'userMaskLinked',
    'vectorMaskLinked',
    'vectorMaskDensity',
    'vectorMaskFeather',
    ...Object.keys(BLENDING),
  ]);
  const blending = Object.entries(BLENDING).flatMap(([key, read]) => value.optional(sent[key], read) ?? []);
  let { layer } = subject;
  if (layer.background) {
    if (!asBackground && unsure.backgroundIgnoresOpacity) return;
    layer = promote(document, layer, unsure);
  } else if (Object.keys(sent).some((key) => key !== '_obj' && key !== 'name')) refuseIfLocked(subject, session);
  layer = blending.reduce(withRecord, layer);
  if (layer.record.blendMode === 'pass through' && !isGroup(layer)) throw wrongKind('Pass Through', layer);
  if ('name' in sent && !(subject.layer.background && unsure.backgroundIgnoresName)) {
    layer = withRecord(layer, { name: value.textOf(sent.name).slice(0, 255), nameSource: undefined });
  }
  if ('userMaskLinked' in sent) {
    if (!layer.mask) throw unavailable('Set');
    layer = withMask(layer, { ...layer.mask, linked: value.flagOf(sent.userMaskLinked) }, document.state);
  }
  if ('vectorMaskLinked' in sent) {
    const { vectorMask } = layer.record;
    if (!vectorMask) throw unavailable('Set');
    layer = withRecord(layer, { vectorMask: { ...vectorMask, notLink: !value.flagOf(sent.vectorMaskLinked) } });
  }
  if ('vectorMaskDensity' in sent || 'vectorMaskFeather' in sent) {
    const { vectorMask, mask } = layer.record;
    if (!vectorMask) throw unavailable('Set');
    const softness = {
      vectorMaskDensity: value.optional(sent.vectorMaskDensity, value.opacityOf) ?? mask?.vectorMaskDensity,
      vectorMaskFeather:
        value.optional(sent.vectorMaskFeather, (each) => value.amountOf(each, 'pixelsUnit', 0)) ??
        mask?.vectorMaskFeather,
    };
    layer = withVectorMask(withRecord(layer, { mask: { ...mask, ...softness } }), vectorMask, document.state);
  }
  document.change(layer);
}

function setText(subject: targets.Subject, to: unknown, session: Session): void {
  const { document, state, layer } = subject;
  const { text: old, nameSource } = layer.record;
  if (!old) throw wrongKind('Set', layer);
  refuseIfLocked(subject, session);
  const text = writtenText(old, to, state, session);
  const follows = session.unsure.textRenamesLayer && nameSource === 'rend' && text.text && text.text !== old.text;
  document.change(
    withText(follows ? withRecord(layer, { name: nameForText(text.text) }) : layer, text, state, session.fonts),
  );
}

const setColour: Setter = (target, to, session) => {
  const subject = subjectOf(target, session);
  const { document, state, layer } = subject;
  const { vectorFill, vectorStroke } = layer.record;
  if (!vectorFill) throw wrongKind('Set', layer);
  refuseIfLocked(subject, session);
  const color = solidFillOf(to, state, session.unsure);
  const next = withRecord(layer, { vectorFill: { type: 'color', color } });
  // Tinting the pixels that Photoshop cached keeps its own edges.
  const tints = 'r' in color && !layer.pixels && vectorStroke?.fillEnabled !== false;
  document.change(
    tints
      ? withPixels(next, () => recolour(layer, [color.r, color.g, color.b], state).drawn ?? nothing(state))
      : withShapeRedrawn(next, state),
  );
};

const setEffects: Setter = (target, to, session) => {
  const subject = targets.namedSubject(target, session);
  if (subject.layer.background) throw wrongKind('Layer Style', subject.layer);
  refuseIfLocked(subject, session);
  const [effects, old] = [effectsOf(to, session), subject.layer.record.effects];
  if (Math.abs((effects.scale ?? 1) - (old ? (old.scale ?? 1) : subject.state.resolution / 72)) > 0.001)
    throw new Violation('Effects that were made for another resolution may be resized');
  subject.document.change(withRecord(subject.layer, { effects: { ...effects, disabled: old?.disabled } }));
};

const setSelection: Setter = (target, to, session) => {
  const document = targets.editedDocument(target, session);
  const { state } = document;
  const { _obj, _ref } = value.objectOf(to);
  const selection = _obj
    ? value.rectangleOf(to)
    : _ref
      ? channelAt(targets.targetOf(to), session).rect
      : value.lookUp(to, 'ordinal', { none: undefined, allEnum: rectOf(state) });
  document.commit({ ...state, selection });
};

const setXmp: Setter = (target, to, session) => {
  const document = targets.editedDocument(target, session);
  const xmp = value.textOf(value.instanceOf(to, 'document', ['XMPMetadataAsUTF8']).XMPMetadataAsUTF8);
  const next = withXmp(document.state, xmp || undefined);
  if (session.unsure.rollbackKeepsMetadata) document.state = next;
  else document.commit(next);
};

/** By the target's shape, with the name of its property. */
const SETTERS: Record<string, Setter | undefined> = {
  layer: (target, to, session) => {
    const asBackground = target.layer?._property === 'background';
    setLayer((asBackground ? targets.namedSubject : subjectOf)(target, session), to, session, asBackground);
  },
  textLayer: (target, to, session) => setText(subjectOf(target, session), to, session),
  contentLayer: setColour,
  'layerEffects layer': setEffects,
  selection: setSelection,
  'XMPMetadataAsUTF8 document': setXmp,
};

const set: Run = ({ _target, to }, session) => {
  const target = targets.targetOf(_target);
  const shape = target.shape.replace('property', String(target.property));
  const setter = SETTERS[shape];
  if (!setter) throw new Violation(`There is no evidence for setting “${shape}”`);
  setter(target, to, session);
};

export const SETTING: Commands = { set: { keys: ['_target', 'to'], run: set } };
