import type { BezierPath } from 'ag-psd';
import { cornersOf, type Rect } from '../../../src/core/geometry';
import { solidFillOf } from '../descriptors/colours';
import { editedDocument, expectShape, targetOf } from '../descriptors/targets';
import { defaultCharacter } from '../descriptors/text-styles';
import { writtenText } from '../descriptors/text-write';
import { instanceOf, objectOf, only, optional, rectangleOf, textOf, wrong } from '../descriptors/values';
import { withText } from '../model/drawing';
import { withMask, withVectorMask } from '../model/masks';
import { insert, newLayer } from '../model/new-layers';
import type { OpenDocument } from '../model/open-document';
import type { Layer } from '../model/state';
import type { Session } from '../session';
import type { Commands, Run } from './command';
import { makeDocument } from './documents';
import { makeMask, maskFrom } from './masks';

/** What Photoshop calls a text layer until the user names it. */
export const nameForText = (text: string): string => text.replaceAll('\n', ' ').slice(0, 255);

function pathRound(rect: Rect): BezierPath {
  const knots = cornersOf(rect).map(({ x, y }) => ({ linked: false, points: [x, y, x, y, x, y] }));
  return { knots, open: false, operation: 'combine', fillRule: 'non-zero' };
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
    if (shape) return withVectorMask(layer, { paths: [pathRound(rectangleOf(shape))] }, state);
    document.state = { ...state, selection: undefined };
    return withMask(layer, maskFrom(state.selection), state);
  },
};

const make: Run = (descriptor, session) => {
  const expectKeys = (...keys: string[]): unknown =>
    only(descriptor, ['_obj', '_options', ...keys], 'this kind of make');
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
  if (_class !== 'channel' && _class !== 'path') throw wrong('a document, channel or path', descriptor.new);
  expectKeys('new', 'at', 'using', 'duplicate');
  return makeMask(descriptor, session);
};

export const MAKING: Commands = { make: { keys: ['_target', 'using', 'new', 'at', 'duplicate'], run: make } };
