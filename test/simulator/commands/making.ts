import type { BezierPath, Layer as LayerRecord } from 'ag-psd';
import { roundedRect } from '../../../src/core/layout/rounded-rect';
import { solidFillOf } from '../descriptors/colours';
import { editedDocument, expectShape, layerSubject, targetOf } from '../descriptors/targets';
import { defaultCharacter } from '../descriptors/text-styles';
import { writtenText } from '../descriptors/text-write';
import {
  amountOf,
  choiceOf,
  instanceOf,
  listOf,
  objectOf,
  only,
  optional,
  rectangleOf,
  textOf,
  wrong,
} from '../descriptors/values';
import { withText } from '../model/drawing';
import { withMask, withVectorMask } from '../model/masks';
import { insert, newLayer } from '../model/new-layers';
import type { OpenDocument } from '../model/open-document';
import { spliced, type Layer } from '../model/state';
import { Violation } from '../refusal';
import type { Session } from '../session';
import type { Commands, Run } from './command';
import { makeDocument } from './documents';
import { makeMask, maskFrom } from './masks';

/** What Photoshop calls a text layer until the user names it. */
export const nameForText = (text: string): string => text.replaceAll('\n', ' ').slice(0, 255);

const CORNERS = ['topLeft', 'topRight', 'bottomRight', 'bottomLeft'];

function pathRound(shape: unknown): BezierPath {
  const sent = Object.entries(objectOf(shape));
  const rect = rectangleOf(Object.fromEntries(sent.filter(([key]) => !CORNERS.includes(key))));
  const [a, b, c, d] = CORNERS.map(
    (key) => optional(objectOf(shape)[key], (each) => amountOf(each, 'pixelsUnit', 0)) ?? 0,
  );
  const knots = roundedRect(rect, [a, b, c, d]).map(({ before, anchor, after }) => ({
    linked: false,
    points: [before, anchor, after].flatMap(({ x, y }) => [x, y]),
  }));
  return { knots, open: false, operation: 'combine', fillRule: 'non-zero' };
}

/** An output channel that is left out is nothing, not itself. */
function mixerOf(type: unknown): LayerRecord['adjustment'] {
  const sent = instanceOf(type, 'channelMixer', ['presetKind', 'monochromatic', 'red', 'grain', 'blue']);
  optional(sent.presetKind, (kind) => choiceOf(kind, 'presetKindType', ['presetKindCustom', 'presetKindDefault']));
  if (sent.monochromatic) throw new Violation('A monochrome mixer is not simulated');
  const parts = ['red', 'grain', 'blue', 'constant'];
  const [red, green, blue] = [sent.red, sent.grain, sent.blue].map((matrix = { _obj: 'channelMatrix' }) => {
    const row = instanceOf(matrix, 'channelMatrix', parts);
    const [red, green, blue, constant] = parts.map((part) =>
      Math.round(optional(row[part], (share) => amountOf(share, 'percentUnit', -200, 200)) ?? 0),
    );
    return { red, green, blue, constant };
  });
  return { type: 'channel mixer', monochrome: false, red, green, blue };
}

/** A new fill or adjustment takes the selection for its mask. */
function masked(layer: Layer, document: OpenDocument): Layer {
  const { state } = document;
  document.state = { ...state, selection: undefined };
  return withMask(layer, maskFrom(state.selection), state);
}

const MAKERS: Record<string, (using: unknown, document: OpenDocument, session: Session) => Layer> = {
  layer: (using = { _obj: 'layer' }, document) => {
    const id = document.newLayerId();
    return newLayer(id, optional(instanceOf(using, 'layer', ['name']).name, textOf) ?? `Layer ${id}`, 'pixel');
  },
  textLayer: (using, document, session) => {
    const { state } = document;
    const font = { name: session.installedFonts()[0]?.postScriptName ?? 'MyriadPro-Regular' };
    const blank = { text: '', shapeType: 'point' as const, style: { ...defaultCharacter(state), font } };
    const text = writtenText(blank, using, state, session);
    const layer = newLayer(document.newLayerId(), nameForText(text.text), 'text', { nameSource: 'rend' });
    return withText(layer, text, state, session.fonts);
  },
  contentLayer: (using, document, session) => {
    const { state } = document;
    const { name, type, shape } = instanceOf(using, 'contentLayer', ['name', 'type', 'shape']);
    const vectorFill = { type: 'color' as const, color: solidFillOf(type, state, session.unsure) };
    const title = optional(name, textOf) ?? (shape ? 'Rectangle 1' : 'Color Fill 1');
    const layer = newLayer(document.newLayerId(), title, 'fill', { vectorFill });
    return shape ? withVectorMask(layer, { paths: [pathRound(shape)] }, state) : masked(layer, document);
  },
  adjustmentLayer: (using, document) => {
    if (document.state.mode !== 'rgb') throw new Violation('Only an RGB document has these channels to mix');
    const adjustment = mixerOf(instanceOf(using, 'adjustmentLayer', ['type']).type);
    return masked(newLayer(document.newLayerId(), 'Channel Mixer 1', 'other', { adjustment }), document);
  },
};

/** Group from Layers. */
const makeGroup: Run = ({ _target, from }, session) => {
  expectShape(targetOf(_target), 'layerSection');
  const { document, state, layer } = layerSubject({ _target: from }, session);
  const group = newLayer(document.newLayerId(), 'Group 1', 'group', { blendMode: 'pass through', children: [] });
  document.commit(spliced(state, layer, { ...group, endId: document.newLayerId(), children: [layer] }), group.id);
};

const make: Run = (descriptor, session) => {
  const expectKeys = (...keys: string[]): unknown =>
    only(descriptor, ['_obj', '_options', ...keys], 'this kind of make');
  if (descriptor.from) {
    expectKeys('_target', 'from');
    return makeGroup(descriptor, session);
  }
  if (descriptor.at && !descriptor.new) {
    expectKeys('_target', 'at', 'using');
    const [made] = listOf(descriptor._target);
    if (only(made, ['_ref'], 'a class')._ref !== 'path') throw wrong('the class path', made);
    return makeMask('path', descriptor, session);
  }
  if (!descriptor.new) {
    expectKeys('_target', 'using');
    const target = expectShape(targetOf(descriptor._target), ...Object.keys(MAKERS));
    const document = editedDocument(target, session);
    return insert(document, MAKERS[target.shape](descriptor.using, document, session), session.unsure);
  }
  const { _class, _obj } = objectOf(descriptor.new);
  if (_obj === 'document') {
    expectKeys('new');
    return makeDocument(descriptor, session);
  }
  if (_class !== 'channel') throw wrong('a document or a channel', descriptor.new);
  expectKeys('new', 'at', 'using');
  return makeMask('mask', descriptor, session);
};

export const MAKING: Commands = { make: { keys: ['_target', 'using', 'new', 'at', 'from'], run: make } };
