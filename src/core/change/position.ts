import type { Edit } from '../edit';
import { isEmpty, rectOf, shift, sizeOf, type Rect, type Size } from '../geometry';
import type { Box, PieceIds } from '../layout/arrange';
import { stageOf } from '../layout/frame';
import { shiftBy, STILL } from '../layout/move';
import { toDegrees } from '../basics/numbers';
import { pieceOf, shownBounds, type OutlineLayer } from '../outline';
import { pixelsOf, type Position, type TransformStep } from '../style/style';
import { shiftOf, type Spot } from '../tags/spots';
import type { Change, Surroundings } from './change';

const parentOf = ({ parents }: Spot): OutlineLayer | undefined => parents[parents.length - 1];

export const siblingsOf = (spot: Spot): OutlineLayer[] => parentOf(spot)?.children ?? spot.outline.layers;

export function parentFrameOf(spot: Spot): Rect {
  const parent = parentOf(spot);
  return parent ? shownBounds(parent) : rectOf(spot.outline);
}

/** A layer with those clipped to it, those that the row adds among them. */
export function idsOfPiece(layer: OutlineLayer, siblings: OutlineLayer[], edits: Edit[]): PieceIds {
  const [, ...clipped] = pieceOf(layer, siblings);
  const ids: PieceIds = [layer.id, ...clipped.map(({ id }) => id)];
  const added = edits.flatMap((edit) =>
    edit.kind === 'clip' && !edit.mixer && ids.includes(edit.layerId) ? edit.id : [],
  );
  return [...ids, ...added];
}

function edgeAt(position: Position | undefined, edge: 'left' | 'top', spot: Spot, { shifts }: Surroundings): Box {
  if (!position) return {};
  const moved = shiftOf(spot.parents, shifts);
  const frames = {
    parent: shift(parentFrameOf(spot), moved.x, moved.y),
    stage: stageOf(spot, spot.outline),
    page: rectOf(spot.outline),
  };
  const frame = frames[position.from];
  return { [edge]: frame[edge] + pixelsOf(position, sizeOf(frame)[edge === 'left' ? 'width' : 'height']) };
}

function motionOf(step: TransformStep, size: Size): NonNullable<Box['transform']>[number] {
  const { scale, angle, offset } =
    'shift' in step
      ? shiftBy(pixelsOf(step.shift[0], size.width), pixelsOf(step.shift[1], size.height))
      : { ...STILL, ...step };
  return { scale, angle, offset };
}

/** Degrees clockwise that a smart object is already turned. */
function turnOf({ smart }: OutlineLayer): number {
  const [from, to] = smart?.corners ?? [];
  return from && to ? toDegrees(Math.atan2(to.y - from.y, to.x - from.x)) : 0;
}

/** An adjustment or an empty layer has no pixels to move or to blur. */
export function draws({ spot: { layer }, picture }: Change): boolean {
  return Boolean(layer.text ?? picture) || layer.children.length > 0 || !isEmpty(layer.bounds);
}

/** A fill cannot learn of moves inside a smart object, so it could not take them back. */
export const canMove = ({ layer, within }: Spot, { options }: Surroundings): boolean =>
  layer.kind !== 'artboard' && !(options.lasting && within.length);

/** Size, position and transform. `resized` says that another edit has seen to the size. */
export function boxEdits(change: Change, surroundings: Surroundings, edits: Edit[], resized: boolean): Edit[] {
  const { spot } = change;
  const { layer } = spot;
  const sides = resized || layer.text ? [] : (['width', 'height'] as const);
  const start = change.editFor(...sides, 'x', 'y', 'rotation', 'transform');
  // A solid fill is endless, so only its mask has a place.
  const hasPlace = layer.mask !== undefined || (layer.kind !== 'fill' && draws(change));
  if (!start || !hasPlace || !canMove(spot, surroundings)) return [];
  const room = sizeOf(parentFrameOf(spot));
  const size: Partial<Size> = {};
  for (const side of sides) {
    const length = change.take(side);
    if (length) size[side] = pixelsOf(length, room[side]);
  }
  const [rotation, transform] = [change.take('rotation'), change.take('transform')];
  const own = { ...sizeOf(shownBounds(layer)), ...size };
  const box: Box = {
    ...size,
    ...edgeAt(change.take('x'), 'left', spot, surroundings),
    ...edgeAt(change.take('y'), 'top', spot, surroundings),
    ...(rotation !== undefined && { turn: 0 - rotation - turnOf(layer) }),
    ...(transform && { transform: transform.map((step) => motionOf(step, own)).reverse() }),
  };
  return [
    { kind: 'arrange', ...start, arrangement: { by: 'box', piece: idsOfPiece(layer, siblingsOf(spot), edits), box } },
  ];
}
