import { boundsOf as boundsOfPoints, centreOf, isEmpty, type Point, type Rect } from '../../../src/core/geometry';
import { compose, translation, type Matrix } from '../../../src/headless/matrix';
import { layerSubject, refuseIfLocked, type Subject } from '../descriptors/targets';
import { amountOf, choiceOf, instanceOf, optional, type Descriptor } from '../descriptors/values';
import { boundsOf, frameOf } from '../model/drawing';
import {
  groupsOf,
  isShown,
  layersOf,
  linkedTo,
  siblingsOf,
  spliced,
  withoutLayer,
  withRecord,
  type Layer,
} from '../model/state';
import { about, rotation, scaling, scalingAlong, transformed } from '../model/transform';
import { Refusal, unavailable, Violation } from '../refusal';
import type { Session } from '../session';
import type { Commands, Run } from './command';
import { freed } from './masks';
import { refuseIfMaskIsTarget } from './selecting';

const INTERPOLATIONS = [
  'bicubic',
  'bicubicSmoother',
  'bicubicSharper',
  'bicubicAutomatic',
  'bilinear',
  'nearestNeighbor',
];

function pointOf(sent: unknown, name: string): Point {
  const { horizontal, vertical } = instanceOf(sent, name, ['horizontal', 'vertical']);
  const [x, y] = [horizontal, vertical].map((part) => amountOf(part, 'pixelsUnit'));
  return { x, y };
}

export function offsetOf(sent: unknown, session: Session): Point {
  const { x, y } = pointOf(sent, 'offset');
  return session.unsure.movesWholePixels ? { x: Math.round(x), y: Math.round(y) } : { x, y };
}

export function factorOf(sent: unknown): number {
  const factor = optional(sent, (given) => amountOf(given, 'percentUnit') / 100) ?? 1;
  if (!factor) throw new Violation('A layer cannot be scaled to nothing');
  return factor;
}

export function refuseIfHidden({ state, layer }: Subject, command: string, session: Session): void {
  if (session.unsure.hiddenLayersRefuse && !isShown(state, layer)) throw unavailable(command);
}

function boxOf({ state, layer }: Subject, session: Session): Rect | Promise<Rect> {
  const { placedLayer } = layer.record;
  if (placedLayer && !session.unsure.centreOfPixels) return boundsOfPoints(frameOf(placedLayer));
  return boundsOf(layer, state, { masks: false, effects: false });
}

/** Moves the layer and those linked to it through the matrix that `matrixFor` makes of their common box. */
async function move(
  target: Subject,
  command: string,
  session: Session,
  matrixFor: (box: Rect) => Matrix,
): Promise<void> {
  const subject = freed(target, command, session);
  const { document, state, layer } = subject;
  if (state.selection && layer.kind === 'pixel')
    throw new Violation('With a selection, only the selected pixels would move');
  const all = [layer, ...linkedTo(state, layer)];
  const moved = all.filter((each) => !groupsOf(state, each).some((group) => all.includes(group)));
  for (const each of layersOf(moved)) refuseIfLocked({ ...subject, layer: each }, session, 'protectPosition');
  refuseIfHidden(subject, command, session);
  if (!layer.mask?.linked) refuseIfMaskIsTarget(subject, session);
  const boxes = await Promise.all(moved.map((each) => boxOf({ ...subject, layer: each }, session)));
  const corners = boxes
    .filter((box) => !isEmpty(box))
    .flatMap(({ left, top, right, bottom }) => [
      { x: left, y: top },
      { x: right, y: bottom },
    ]);
  if (!corners.length) {
    if (session.unsure.emptyLayersRefuse)
      throw new Refusal(`Could not complete the ${command} command because the layer is empty.`);
    return;
  }
  const matrix = matrixFor(boundsOfPoints(corners));
  document.change(...(await Promise.all(moved.map((each) => transformed(each, matrix, state, session)))));
}

function translate(subject: Subject, to: unknown, session: Session): Promise<void> {
  const { x, y } = offsetOf(to, session);
  if (!x && !y && session.unsure.zeroMovesFail) throw unavailable('Move');
  return move(subject, 'Move', session, () => translation(x, y));
}

function transform(subject: Subject, descriptor: Descriptor, session: Session): Promise<void> {
  const { freeTransformCenterState, interfaceIconFrameDimmed, offset, angle } = descriptor;
  const anchor = choiceOf(freeTransformCenterState, 'quadCenterState', ['QCSAverage', 'QCSIndependent']);
  const pivot = anchor === 'QCSIndependent' ? pointOf(descriptor.position, 'paint') : undefined;
  optional(interfaceIconFrameDimmed, (sent) => choiceOf(sent, 'interpolationType', INTERPOLATIONS));
  const [width, height] = [descriptor.width, descriptor.height].map(factorOf);
  const { x, y } = offset ? offsetOf(offset, session) : { x: 0, y: 0 };
  const turn = rotation(angle ? (amountOf(angle, 'angleUnit') * Math.PI) / 180 : 0);
  const { placedLayer } = subject.layer.record;
  const scale =
    placedLayer && session.unsure.scalesAlongOwnAxes
      ? scalingAlong(frameOf(placedLayer), width, height)
      : scaling(width, height);
  return move(subject, 'Transform', session, (box) => {
    return compose(translation(x, y), about(pivot ?? centreOf(box), compose(turn, scale)));
  });
}

/** Puts a layer directly above or below another. */
export function reorder(subject: Subject, anchor: Layer, above: boolean, session: Session): void {
  const { document, state, layer } = subject;
  const { reorderReleasesClipping, newLayerJoinsClipping } = session.unsure;
  if (layer.background || (anchor.background && !above) || layersOf([layer]).some(({ id }) => id === anchor.id))
    throw unavailable('Move');
  refuseIfLocked(subject, session);
  const rest = reorderReleasesClipping ? withoutLayer(state, layer) : spliced(state, layer);
  const siblings = siblingsOf(rest, anchor);
  const at = siblings.findIndex(({ id }) => id === anchor.id);
  const joins = newLayerJoinsClipping && siblings[at + Number(above)]?.record.clipping;
  const moved = withRecord(layer, { clipping: Boolean(joins || (!reorderReleasesClipping && layer.record.clipping)) });
  document.commit(spliced(rest, anchor, ...(above ? [siblings[at], moved] : [moved, siblings[at]])));
}

const runTransform: Run = (descriptor, session) => transform(layerSubject(descriptor, session), descriptor, session);

export const MOVING: Commands = {
  move: {
    keys: ['_target', 'to'],
    run: (descriptor, session) => translate(layerSubject(descriptor, session), descriptor.to, session),
  },
  transform: {
    keys: [
      '_target',
      'freeTransformCenterState',
      'position',
      'offset',
      'width',
      'height',
      'angle',
      'interfaceIconFrameDimmed',
    ],
    run: runTransform,
  },
};
