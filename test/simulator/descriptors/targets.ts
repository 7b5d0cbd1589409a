import type { OpenDocument } from '../model/open-document';
import { backgroundOf, groupsOf, layersOf, listed, type Layer, type State } from '../model/state';
import { Refusal, unavailable, Violation } from '../refusal';
import type { Session } from '../session';
import { listOf, objectOf, only, textOf, wrong, type Descriptor } from './values';

/** A reference taken apart. `shape` names its parts from the innermost, without the document: "mask layer". */
export interface Target {
  shape: string;
  /** The innermost reference. */
  part?: Descriptor;
  property?: string;
  layer?: Descriptor;
  document?: Descriptor;
}

const LAYER_CLASSES = ['layer', 'textLayer', 'contentLayer', 'adjustmentLayer'];
const isOrdinal = ({ _enum, _value = 'targetEnum' }: Descriptor): boolean =>
  _enum === 'ordinal' && _value === 'targetEnum';

function partOf(reference: Descriptor): string {
  const { _ref = 'property', _property, _enum, _value } = reference;
  if (_ref === 'property' && _property) return 'property';
  if (_ref === 'channel' && _property === 'selection') return 'selection';
  if (_ref === 'channel' && _enum === 'channel' && _value === 'mask') return 'mask';
  if (_ref === 'channel' && _enum === 'channel') return 'colours';
  if (_ref === 'path' && _enum === 'path' && _value === 'vectorMask') return 'path';
  if (_ref === 'channel' && reference._name) return 'channel';
  if (
    [...LAYER_CLASSES, 'document', 'animationClass', 'layerSection', 'layerEffects', 'filterFX'].includes(String(_ref))
  )
    return String(_ref);
  throw new Violation(`There is no evidence for the reference ${JSON.stringify(reference)}`);
}

export function targetOf(value: unknown = []): Target {
  const chain = Array.isArray(value)
    ? value
    : [objectOf(value)._ref].flat().every((each) => typeof each === 'object')
      ? listOf(objectOf(value)._ref)
      : [value];
  const references = chain.map((each) =>
    only(each, ['_ref', '_id', '_index', '_name', '_enum', '_value', '_property'], 'a reference'),
  );
  const parts = references.map(partOf);
  const find = (...names: string[]): Descriptor | undefined =>
    references[parts.findIndex((part) => names.includes(part))];
  const layer = find(...LAYER_CLASSES);
  const inner =
    layer || parts[0] === 'selection'
      ? parts.filter((part, at) => part !== 'document' || at < parts.length - 1)
      : parts;
  return {
    shape: inner.join(' '),
    part: references[0],
    property: find('property')?._property as string | undefined,
    layer,
    document: find('document'),
  };
}

export function expectShape(target: Target, ...shapes: string[]): Target {
  if (!shapes.includes(target.shape))
    throw new Violation(`There is no evidence for a target of the form “${target.shape}”`);
  return target;
}

export function documentAt({ document }: Target, session: Session): OpenDocument {
  if (document && '_id' in document) return session.documentWithId(document._id);
  const byIndex = document && '_index' in document;
  if (document && !byIndex && !isOrdinal(document)) throw wrong('a document by id, index or ordinal', document);
  const found = byIndex ? session.documents[Number(document._index) - 1] : session.active;
  if (!found) throw new Refusal('The object “current document” is not currently available.');
  return found;
}

/** Index 0 is the Background, and is empty without one. */
export function indexed(state: State): (Layer | undefined)[] {
  return backgroundOf(state) ? listed(state.layers) : [undefined, ...listed(state.layers)];
}

function findLayer(reference: Descriptor | undefined, { state, selected }: OpenDocument): Layer | undefined {
  if (!reference || isOrdinal(reference)) return layersOf(state.layers).find(({ id }) => id === selected);
  if ('_id' in reference) return listed(state.layers).find(({ id }) => id === reference._id);
  if ('_index' in reference) return indexed(state)[Number(reference._index)];
  if ('_name' in reference) return listed(state.layers).findLast(({ name }) => name === reference._name);
  if (reference._property === 'background') return backgroundOf(state);
  throw wrong('a layer by id, index, name or ordinal', reference);
}

export function layerAt({ layer }: Target, document: OpenDocument): Layer {
  const found = findLayer(layer, document);
  if (!found) throw new Refusal(`The object “layer ${layer?._id ?? layer?._index ?? ''}” is not currently available.`);
  return found;
}

export function editedDocument(target: Target, session: Session): OpenDocument {
  const named = documentAt(target, session);
  return session.unsure.commandsIgnoreDocumentId ? (session.active ?? named) : named;
}

export interface Subject {
  document: OpenDocument;
  state: State;
  layer: Layer;
}

/** The layer that the target names, for the few commands that are known to heed it. */
export function namedSubject(target: Target, session: Session): Subject {
  const document = editedDocument(target, session);
  const layer = layerAt(target, document);
  if (!layersOf(document.state.layers).includes(layer)) throw new Violation("A group's end marker cannot be edited");
  return { document, state: document.state, layer };
}

export function subjectOf(target: Target, session: Session): Subject {
  const named = namedSubject(target, session);
  if (named.document.allSelected.length > 1) throw new Violation('It would act on all the selected layers');
  return session.unsure.commandsIgnoreLayerId ? namedSubject({ ...target, layer: undefined }, session) : named;
}

/** For a command whose target is the layer or is left out. */
export const layerSubject = ({ _target }: Descriptor, session: Session): Subject =>
  subjectOf(expectShape(targetOf(_target), 'layer', ''), session);

export function locksOf(
  layers: Layer[],
): Record<'protectAll' | 'protectPosition' | 'protectComposite' | 'protectTransparency', boolean> {
  const has = (lock: 'all' | 'position' | 'composite' | 'transparency'): boolean =>
    layers.some(({ record }) => record.protected?.[lock]);
  return {
    protectAll: has('all'),
    protectPosition: has('position'),
    protectComposite: has('composite'),
    protectTransparency: has('transparency'),
  };
}

export function refuseIfLocked(
  { state, layer }: Subject,
  session: Session,
  also?: keyof ReturnType<typeof locksOf>,
): void {
  const locks = locksOf([layer, ...groupsOf(state, layer)]);
  if (session.unsure.lockedLayersRefuse && (locks.protectAll || (also && locks[also]))) {
    throw new Refusal('Could not complete the command because the layer is locked.');
  }
}

export const wrongKind = (command: string, { name, kind }: Layer): Violation =>
  new Violation(`${unavailable(command).message} The layer ${name} is of kind ${kind}.`);

export function fileOf(value: unknown, session: Session): { path: string; readOnly: boolean } {
  const { _path, _kind } = only(value, ['_path', '_kind'], 'a file');
  if (_kind !== 'local') throw wrong('a local file', value);
  const file = session.tokens.get(textOf(_path));
  if (!file) throw new Violation(`invalid file token used: ${_path}`);
  return file;
}

export const wholeDocument = ({ _target }: Descriptor, session: Session): OpenDocument =>
  editedDocument(expectShape(targetOf(_target), 'document', ''), session);
