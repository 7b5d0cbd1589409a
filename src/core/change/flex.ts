import type { Edit } from '../edit';
import { centreOf, contains, grow, isEmpty, NOWHERE, shift, sizeOf, union, type Rect, type Size } from '../geometry';
import type { Arrangement } from '../layout/arrange';
import type { Flex } from '../layout/flex';
import { shownBounds, type OutlineLayer } from '../outline';
import { pixelsOf, SIDES } from '../style/style';
import { shiftOf } from '../tags/spots';
import type { Change, Surroundings } from './change';
import { isPicture } from './picture';
import { canMove, idsOfPiece, parentFrameOf } from './position';

const FLEX_KEYS = [
  'direction',
  'gap',
  'justify',
  'alignItems',
  ...SIDES.map((side) => `${side}Padding` as const),
] as const;

const ACROSS = { start: 'left', end: 'right', size: 'width', centre: 'x' } as const;
const DOWN = { start: 'top', end: 'bottom', size: 'height', centre: 'y' } as const;
type Axis = typeof ACROSS | typeof DOWN;

/** A group's lowest layer, where it lies behind all the others. */
export function backdropOf({ children }: OutlineLayer): OutlineLayer | undefined {
  const lowest = children[children.length - 1];
  if (!lowest || lowest.text || lowest.children.length) return undefined;
  const behind = grow(shownBounds(lowest), 1);
  const others = children
    .filter((child) => child !== lowest && !child.clipped && child.kind !== 'other')
    .map(shownBounds);
  return others.every((bounds) => isEmpty(bounds) || contains(behind, bounds)) ? lowest : undefined;
}

export const asksForLayout = (change: Change): boolean =>
  change.spot.layer.children.length > 0 && change.editFor(...FLEX_KEYS) !== undefined;

/** The axis along which the template spreads the items more. */
function axisOf(items: Rect[]): Axis {
  const spread = ({ centre }: Axis): number => {
    const centres = items.map((item) => centreOf(item)[centre]);
    return Math.max(...centres) - Math.min(...centres);
  };
  return spread(DOWN) > spread(ACROSS) ? DOWN : ACROSS;
}

function meanGap(items: Rect[], { start, end }: Axis): number {
  const gaps = items.slice(1).map((item, index) => item[start] - items[index][end]);
  return Math.max(0, gaps.reduce((sum, gap) => sum + gap, 0) / Math.max(1, gaps.length));
}

/** The backdrop that takes the size of a group that is laid out, as a box's background does in CSS. */
export function sizedBackdropOf(change: Change): OutlineLayer | undefined {
  const { layer } = change.spot;
  const backdrop = layer.kind === 'group' && layer.children.length > 1 && asksForLayout(change) && backdropOf(layer);
  return backdrop && (isPicture(backdrop) || backdrop.kind === 'shape') ? backdrop : undefined;
}

/** The group's own width and height, along the axes where they `count`. Along another they are left to be reported. */
function sizeFor(change: Change, counts: (axis: Axis) => boolean): Partial<Size> {
  const room = sizeOf(parentFrameOf(change.spot));
  const size: Partial<Size> = {};
  for (const axis of [ACROSS, DOWN].filter(counts)) {
    const length = change.take(axis.size);
    if (length) size[axis.size] = pixelsOf(length, room[axis.size]);
  }
  return size;
}

/** Along an axis that the style says nothing about, the items stay within the room that they have. */
function frameOf(
  change: Change,
  outer: Rect,
  size: Partial<Size>,
  content: Rect,
  placed: (axis: Axis) => boolean,
): Rect {
  const frame = { ...content };
  for (const axis of [ACROSS, DOWN]) {
    const { start, end } = axis;
    const [before, after] = [change.take(`${start}Padding`), change.take(`${end}Padding`)];
    if (!placed(axis) && before === undefined && after === undefined) continue;
    frame[start] = outer[start] + (before ?? 0);
    frame[end] = outer[start] + (size[axis.size] ?? sizeOf(outer)[axis.size]) - (after ?? 0);
  }
  return frame;
}

/** Lays out a group's children in the order in which the template shows them. Hidden ones take no room. */
export function flexEdits(change: Change, surroundings: Surroundings, edits: Edit[]): Edit[] {
  const { spot } = change;
  const { layer: group } = spot;
  const start = change.editFor(...FLEX_KEYS);
  if (!start || !asksForLayout(change) || !canMove({ ...spot, layer: group.children[0] }, surroundings)) return [];
  const boundsOf = (layer: OutlineLayer): Rect => {
    const { x, y } = shiftOf([...spot.parents, group, layer], surroundings.shifts);
    return shift(shownBounds(layer), x, y);
  };
  const backdrop = group.children.length > 1 ? backdropOf(group) : undefined;
  const items = group.children.filter(
    (child) => child !== backdrop && !child.clipped && child.kind !== 'other' && !isEmpty(boundsOf(child)),
  );
  if (!items.length) return [];
  const shown = items.some(({ visible }) => visible) ? items.filter(({ visible }) => visible) : items;
  const natural = axisOf(shown.map(boundsOf));
  const inOrder = (layers: OutlineLayer[]): OutlineLayer[] =>
    [...layers].sort((a, b) => centreOf(boundsOf(a))[natural.centre] - centreOf(boundsOf(b))[natural.centre]);

  const direction = change.take('direction') ?? (natural === DOWN ? 'column' : 'row');
  const [main, cross] = direction.startsWith('row') ? [ACROSS, DOWN] : [DOWN, ACROSS];
  const justify = change.take('justify');
  const lined = main !== natural || change.peek(`${cross.start}Padding`) !== undefined;
  const align = change.take('alignItems') ?? (lined ? 'start' : undefined);
  const content = shown.map(boundsOf).reduce(union, NOWHERE);
  const outer = group.kind === 'artboard' ? group.bounds : backdrop ? boundsOf(backdrop) : content;
  const reachesFarEnd = (axis: Axis): boolean =>
    axis === main
      ? (justify ?? 'start') !== (direction.endsWith('reverse') ? 'end' : 'start')
      : (align ?? 'start') !== 'start';
  const sized = sizedBackdropOf(change);
  const size = sizeFor(change, (axis) => sized !== undefined || reachesFarEnd(axis));
  const isPlaced = (axis: Axis): boolean =>
    (axis === main ? justify : change.peek('alignItems')) !== undefined || (axis.size in size && reachesFarEnd(axis));
  const flex: Flex = {
    frame: frameOf(change, outer, size, content, isPlaced),
    direction,
    gap: change.take('gap') ?? (justify?.startsWith('space') ? 0 : meanGap(inOrder(shown).map(boundsOf), natural)),
    justify: justify ?? 'start',
    ...(align && { align }),
  };
  const pieces = inOrder(items)
    .filter(surroundings.isVisible)
    .map((item) => idsOfPiece(item, group.children, edits));
  const arrangements: Arrangement[] = [{ by: 'flex', pieces, flex }];
  if (sized && Object.keys(size).length)
    arrangements.push({ by: 'box', piece: idsOfPiece(sized, group.children, edits), box: size });
  return arrangements.map((arrangement) => ({ kind: 'arrange', ...start, arrangement }));
}
