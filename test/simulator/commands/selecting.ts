import * as targets from '../descriptors/targets';
import { choiceOf, optional, textOf } from '../descriptors/values';
import { layersOf, linkedTo, withRecord } from '../model/state';
import { unavailable, Violation } from '../refusal';
import type { Session } from '../session';
import type { Commands, Run } from './command';

const { editedDocument, expectShape, targetOf } = targets;

/** As in Adobe's terminology header and in recorded scripts. That gray is `black` is recollection. */
const COMPOSITES: Record<string, string | undefined> = { rgb: 'RGB', cmyk: 'CMYK', lab: 'lab', gray: 'black' };

function selectColours(target: targets.Target, session: Session): void {
  const document = editedDocument(target, session);
  if (target.part?._value !== COMPOSITES[document.state.mode]) throw unavailable('Select');
  document.coloursOf = document.selected;
}

export function refuseIfMaskIsTarget({ document, layer }: targets.Subject, session: Session): void {
  if (session.unsure.maskIsTarget && layer.mask && document.coloursOf !== layer.id)
    throw new Violation('It would change the mask, and not the layer');
}

const select: Run = ({ _target, makeVisible, selectionModifier }, session) => {
  const target = expectShape(targetOf(_target), 'document', 'layer', 'colours');
  if (target.shape === 'colours') return selectColours(target, session);
  if (!target.layer) return session.activate(targets.documentAt(target, session));
  const { document, layer } = targets.namedSubject(target, session);
  const adds = optional(selectionModifier, (sent) => choiceOf(sent, 'selectionModifierType', ['addToSelection']));
  document.allSelected = [...(adds ? document.allSelected.filter((id) => id !== layer.id) : []), layer.id];
  document.coloursOf = undefined;
  if (makeVisible !== false && layer.record.hidden) document.change(withRecord(layer, { hidden: false }));
};

const deselect: Run = ({ _target }, session) => {
  const document = editedDocument(expectShape(targetOf(_target), 'layer'), session);
  if (document.selected === undefined) throw unavailable('Deselect Layers');
  document.selected = undefined;
};

/** Layers that were linked to any of them come along. */
const link: Run = ({ _target }, session) => {
  const document = editedDocument(expectShape(targetOf(_target), 'layer'), session);
  const all = layersOf(document.state.layers);
  const chosen = all.filter(({ id }) => document.allSelected.includes(id));
  if (chosen.length < 2 || chosen.slice(1).every((layer) => linkedTo(document.state, chosen[0]).includes(layer)))
    throw unavailable('Link Layers');
  const linkGroup = 1 + Math.max(...all.map(({ record }) => record.linkGroup ?? 0));
  // One at a time, since a group and its child may both be among them.
  for (const { id } of chosen.flatMap((layer) => [layer, ...linkedTo(document.state, layer)]))
    document.change(withRecord(targets.layerAt({ shape: 'layer', layer: { _id: id } }, document), { linkGroup }));
};

export function saveSelection(target: targets.Target, name: unknown, session: Session): void {
  const document = editedDocument(target, session);
  const { state } = document;
  if (!state.selection) throw unavailable('Duplicate');
  document.commit({ ...state, channels: { ...state.channels, [textOf(name)]: state.selection } });
}

export function channelAt(target: targets.Target, session: Session) {
  const document = editedDocument(expectShape(target, 'channel'), session);
  const { [textOf(target.part?._name)]: rect, ...others } = document.state.channels ?? {};
  if (!rect) throw unavailable('Load Selection');
  return { rect, remove: () => document.commit({ ...document.state, channels: others }) };
}

export const SELECTING: Commands = {
  select: { keys: ['_target', 'makeVisible', 'layerID', 'selectionModifier'], run: select },
  selectNoLayers: { keys: ['_target'], run: deselect },
  linkSelectedLayers: { keys: ['_target'], run: link },
};
