import { centreOf, isEmpty, sizeOf, type Rect } from '../geometry';
import { flexCorners, type Flex } from './flex';
import { isStill, moveRect, shiftBy, STILL, type Motion, type Move } from './move';

/** The id of a layer, and then those of the layers that are clipped to it and so go where it goes. */
export type PieceIds = [number, ...number[]];

export interface Box {
  width?: number;
  height?: number;
  left?: number;
  top?: number;
  /** Degrees clockwise about the top-left corner. */
  turn?: number;
  /** Made in this order, about the centre. */
  transform?: Omit<Motion, 'origin'>[];
}

/** Where layers go, settled before it is known how large a row's text and pictures make them. */
export type Arrangement =
  | { by: 'moves'; moves: Move[] }
  | { by: 'box'; piece: PieceIds; box: Box }
  | { by: 'flex'; pieces: PieceIds[]; flex: Flex };

/** The layers whose `shownBounds`, as the edits so far have left them, `movesOf` needs. */
export function measuredBy(arrangement: Arrangement): number[] {
  if (arrangement.by === 'moves') return [];
  return arrangement.by === 'box' ? [arrangement.piece[0]] : arrangement.pieces.map(([id]) => id);
}

function boxMotions(box: Box, bounds: Rect): Motion[] {
  const size = sizeOf(bounds);
  const { width = size.width, height = size.height, left = bounds.left, top = bounds.top, turn = 0 } = box;
  const placing: Motion = {
    ...shiftBy(left - bounds.left, top - bounds.top),
    origin: { x: bounds.left, y: bounds.top },
    scale: { x: width / size.width, y: height / size.height },
  };
  const placed = moveRect(placing, bounds);
  return [
    placing,
    ...(box.transform ?? []).map((step) => ({ ...step, origin: centreOf(placed) })),
    { ...STILL, origin: { x: placed.left, y: placed.top }, angle: turn },
  ];
}

const movesFor = (piece: PieceIds, motions: Motion[]): Move[] =>
  motions.filter((motion) => !isStill(motion)).flatMap((motion) => piece.map((layerId) => ({ layerId, ...motion })));

/** The moves to make, in order. A layer with empty bounds stays where it is and takes no room. */
export function movesOf(arrangement: Arrangement, boundsOf: (layerId: number) => Rect): Move[] {
  if (arrangement.by === 'moves') return arrangement.moves;
  if (arrangement.by === 'box') {
    const bounds = boundsOf(arrangement.piece[0]);
    return isEmpty(bounds) ? [] : movesFor(arrangement.piece, boxMotions(arrangement.box, bounds));
  }
  const pieces = arrangement.pieces.filter(([id]) => !isEmpty(boundsOf(id)));
  const items = pieces.map(([id]) => boundsOf(id));
  return flexCorners(arrangement.flex, items).flatMap(({ x, y }, index) =>
    movesFor(pieces[index], [shiftBy(x - items[index].left, y - items[index].top)]),
  );
}
