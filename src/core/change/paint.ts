import type { CornersEdit, Edit } from '../edit';
import { isEmpty, sizeOf } from '../geometry';
import { msg } from '../i18n/message';
import type { Effects, Shadow, Tint } from '../look';
import { isFillCovered, pieceOf, shownBounds } from '../outline';
import { warning } from '../problem';
import { pixelsOf, SIDES, type Filter, type Side } from '../style/style';
import type { Change, Drafted, Surroundings } from './change';
import { sizedBackdropOf } from './flex';
import { CLIPPED_NAMES, isPainted, isPicture } from './picture';
import { draws, parentFrameOf, siblingsOf } from './position';

const BLACK: Tint = { colour: [0, 0, 0], opacity: 1 };
/** CSS's `medium`. */
const USUAL_BORDER = 3;
/** Where the light is that casts an inner shadow along each side. */
const LIGHT: Record<Side, number> = { top: 90, right: 0, bottom: -90, left: 180 };
const BORDER_KEYS = SIDES.flatMap((side) => [`${side}Border`, `${side}BorderTint`] as const);
const COLOUR_KEYS = ['fill', 'ink', 'background'] as const;

/** Beside a background, CSS's `color` is meant for text. */
const colourOf = (change: Change): Tint['colour'] | undefined =>
  change.takeWinner(...COLOUR_KEYS.filter((key) => key !== 'ink' || !change.owns('background')));

export function colourEdits(change: Change): Drafted {
  const { layer } = change.spot;
  const start = layer.text ? change.editFor('fill', 'ink') : isPainted(layer) && change.editFor(...COLOUR_KEYS);
  if (!start) return { edits: [], problems: [] };
  // Text takes its colour with its other styles.
  const colour = !layer.text && colourOf(change);
  const message = msg(
    'The colour will not show, because the layer’s stroke or an overlay effect covers its fill. Remove that from the template.',
  );
  return {
    edits: colour ? [{ kind: 'colour', ...start, colour }] : [],
    problems: isFillCovered(layer) ? [warning('colour-covered', message, change.placeOf(start))] : [],
  };
}

/** A border that is the same all round is a stroke. Any other is a hard inner shadow for each side. */
function borderOf(change: Change): { strokes?: Effects['strokes']; sides: Shadow[] } {
  const { effects, overFill, text } = change.spot.layer;
  if (!change.editFor(...BORDER_KEYS)) return { sides: [] };
  const [stroke] = effects?.strokes ?? [];
  const sides = SIDES.map((side) => {
    const tint = change.peek(`${side}BorderTint`);
    const { colour, opacity } = tint ?? stroke ?? BLACK;
    const usual = tint ? overFill?.stroke || USUAL_BORDER : 0;
    return { colour, opacity, size: Math.ceil(change.peek(`${side}Border`) ?? stroke?.size ?? usual) };
  });
  const even = new Set(sides.map((side) => JSON.stringify(side))).size === 1;
  // A shape's own stroke is no effect, and cannot be taken off.
  const leavesStroke = even && !sides[0].size && !stroke && overFill?.stroke;
  if ((!even && text) || leavesStroke) return { sides: [] };
  BORDER_KEYS.forEach((key) => change.take(key));
  if (even) return { strokes: sides[0].size ? [sides[0]] : [], sides: [] };
  const shadows = sides.map(({ size, ...tint }, index) => ({
    ...tint,
    angle: LIGHT[SIDES[index]],
    distance: size,
    size: 0,
    spread: 0,
  }));
  return { strokes: stroke && [], sides: shadows.filter(({ distance }) => distance) };
}

function effectsOf(change: Change): Partial<Effects> {
  const { layer } = change.spot;
  const { strokes, sides } = borderOf(change);
  const shadows = change.take('shadows');
  const cast = (inset: boolean): Shadow[] | undefined =>
    shadows?.flatMap(({ inset: own, ...shadow }) => (own === inset ? [shadow] : []));
  const filtered = change.peek('filter')?.shadows ?? [];
  const colour = isPicture(layer) ? colourOf(change) : undefined;
  const lists = {
    strokes,
    dropShadows: filtered.length ? [...(cast(false) ?? []), ...filtered] : cast(false),
    innerShadows: sides.length ? [...sides, ...(cast(true) ?? [])] : cast(true),
    overlays: colour && [{ colour, opacity: 1 }],
  };
  return Object.fromEntries(Object.entries(lists).filter(([, list]) => list));
}

/** Only a rectangle has corners to round. One that is resized too is drawn anew, so that its corners stay round. */
export function cornersEdit(change: Change): CornersEdit | undefined {
  const { spot } = change;
  const { layer } = spot;
  const start = change.editFor('radii');
  const bounds = layer.kind === 'shape' ? layer.bounds : shownBounds(layer);
  const fits = layer.kind === 'shape' ? Array.isArray(layer.path) : layer.path !== 'other';
  if (!start || !fits || isEmpty(bounds) || ['text', 'artboard', 'other'].includes(layer.kind)) return undefined;
  const redrawn = layer.kind === 'shape' && !layer.mask && pieceOf(layer, siblingsOf(spot)).length === 1;
  const [width, height] = (['width', 'height'] as const).map((key) => {
    const length = redrawn ? change.take(key) : sizedBackdropOf(change) && change.peek(key);
    return length ? pixelsOf(length, sizeOf(parentFrameOf(spot))[key]) : sizeOf(bounds)[key];
  });
  const [a, b, c, d] = (change.take('radii') ?? []).map((radius) => pixelsOf(radius, Math.min(width, height)));
  const rect = { ...bounds, right: bounds.left + width, bottom: bounds.top + height };
  return { kind: 'corners', ...start, rect, radii: [a, b, c, d] };
}

/** A blur makes a smart object, which a later sync could not fill with text or colour. */
function canFilter(change: Change, { blur, mixers }: Filter, lasting = false): boolean {
  const { outline, layer } = change.spot;
  return (!mixers.length || outline.mode === 'rgb') && (!blur || (draws(change) && (!lasting || isPicture(layer))));
}

/** Opacity, effects and filters. */
export function finishEdits(change: Change, surroundings: Surroundings): Edit[] {
  const { layer } = change.spot;
  if (layer.kind === 'artboard') return [];
  const wanted = change.peek('filter');
  const filter = wanted && canFilter(change, wanted, surroundings.options.lasting) ? change.take('filter') : undefined;
  const edits: Edit[] = [];
  const filtering = change.editFor('filter');
  if (filter && filtering) {
    // Each lands directly above the layer, so the one that acts last goes in first.
    for (const mixer of [...filter.mixers].reverse())
      edits.push({ kind: 'clip', ...filtering, id: surroundings.newId(), name: CLIPPED_NAMES.mixer, mixer });
    if (filter.blur) edits.push({ kind: 'blur', ...filtering, radius: filter.blur });
  }
  const fading = change.editFor('opacity') ?? (filter && filter.opacity < 1 ? filtering : undefined);
  const opacity = (change.take('opacity') ?? layer.opacity ?? 1) * (filter?.opacity ?? 1);
  if (fading) edits.push({ kind: 'opacity', ...fading, opacity });
  const effects = effectsOf(change);
  const styling = change.editFor(...BORDER_KEYS, 'shadows', 'filter', ...COLOUR_KEYS);
  if (styling && Object.keys(effects).length) edits.push({ kind: 'effects', ...styling, effects });
  return edits;
}
