import type {
  Color,
  Layer as LayerRecord,
  LayerEffectInnerGlow,
  LayerEffectShadow,
  LayerEffectsInfo,
  LayerEffectStroke,
} from 'ag-psd';
import { grow, shift, widthOf, type Rect } from '../../core/geometry';
import type { Document, Plane } from '../document';
import { tentBlur } from './blur';
import type { Blending, Paint } from './composite';
import { expand } from './expand';
import { drawGradient, type Gradient } from './gradient';
import { areaOf, inverse, multiply, reframe } from './raster';

export type EffectKind = Exclude<keyof LayerEffectsInfo, 'disabled' | 'scale'>;
export type Effect<Kind extends EffectKind> = Exclude<Unlisted<LayerEffectsInfo[Kind]>, undefined>;
type Unlisted<Value> = Value extends (infer Item)[] ? Item : Value;

/**
 * When a pass is painted, from first to last: under the whole layer; beyond its shape; over its colours; as a shape's
 * own stroke; within its shape; as the inner part of a stroke effect.
 */
export type Stage = 'behind' | 'outside' | 'overlay' | 'outline' | 'inside' | 'edge';

/** One coat of paint from an effect. It ignores the layer's shape: its stage decides where it shows. */
export interface Pass {
  stage: Stage;
  paint: Paint;
  blending: Blending;
  /** Where it takes the place of the layer's own pixels instead of covering them. */
  band?: Plane;
}

/** What effects are made from. */
export interface Silhouette {
  shape: Plane;
  /** Of all the layer's pixels, for gradients to be laid out on. */
  bounds(): Rect;
  document: Document;
}

/** A layer's enabled effects of one kind, from the bottom. */
export function effectsOf<Kind extends EffectKind>({ effects }: LayerRecord, kind: Kind): Effect<Kind>[] {
  if (!effects?.[kind] || effects.disabled) return [];
  // The compiler can't see that flattening a kind's one effect or list gives that kind's effects.
  return ([effects[kind]].flat() as Effect<Kind>[]).filter(({ enabled }) => enabled).reverse();
}

type Soft = LayerEffectShadow & LayerEffectInnerGlow;

const sizeOfEffect = ({ size }: Pick<Soft, 'size'>): number => size?.value ?? 0;
const softReach = (effect: Soft): number => Math.ceil(sizeOfEffect(effect)) + 2;
const blendingOf = (effect: { blendMode?: string; opacity?: number }): Blending => ({
  mode: effect.blendMode,
  opacity: effect.opacity,
  effect: true,
});

function flat({ rect, data }: Plane, colour: Color | undefined, { space }: Document): Paint {
  const values = space.valuesOf(colour ?? { r: 0, g: 0, b: 0 });
  return { rect, alpha: data, planes: values.map((value) => new Uint8Array(widthOf(rect)).fill(value)), flat: true };
}

function offsetOf(shadow: Soft, { record }: Document): [number, number] {
  const degrees = shadow.useGlobalLight ? (record.imageResources?.globalAngle ?? 120) : (shadow.angle ?? 120);
  const [angle, distance] = [(degrees * Math.PI) / 180, shadow.distance?.value ?? 0];
  // The usual 120° gives exact halves, which Photoshop rounds away from zero.
  const whole = (share: number): number => Math.sign(share) * Math.round(Math.abs(share) * distance + 1e-6);
  return [whole(-Math.cos(angle)), whole(Math.sin(angle))];
}

/** Spread or choke takes its share of the size, and a blur takes the rest. A glow's range then steepens it. */
function soften(data: Uint8Array, rect: Rect, effect: Soft): Uint8Array {
  const size = sizeOfEffect(effect);
  const spread = Math.round((size * (effect.choke?.value ?? 0)) / 100);
  const blur = size ? Math.max(2, Math.round(size)) - spread : 0;
  return tentBlur(expand(data, widthOf(rect), spread), widthOf(rect), blur, 1 / (effect.range || 1));
}

function castOutwards(effect: Soft, { shape, document }: Silhouette): Pass[] {
  const rect = grow(shape.rect, softReach(effect));
  const data = soften(reframe(shape, rect), rect, effect);
  const paint = flat({ rect: shift(rect, ...offsetOf(effect, document)), data }, effect.color, document);
  return [{ stage: effect.layerConceals === false ? 'behind' : 'outside', paint, blending: blendingOf(effect) }];
}

function castInwards(effect: Soft, { shape, document }: Silhouette): Pass[] {
  const rect = grow(shape.rect, softReach(effect));
  const moved = { rect: shift(shape.rect, ...offsetOf(effect, document)), data: shape.data };
  const edge = soften(inverse(reframe(moved, rect)), rect, effect);
  const data = effect.source === 'center' ? inverse(edge) : edge;
  return [{ stage: 'inside', paint: flat({ rect, data }, effect.color, document), blending: blendingOf(effect) }];
}

function gradientPaint(gradient: Gradient, { rect, data }: Plane, silhouette: Silhouette): Paint {
  const paint = drawGradient(gradient, rect, silhouette.bounds(), silhouette.document);
  multiply(paint.alpha, data);
  return paint;
}

const everywhere = ({ rect }: Plane): Plane => ({ rect, data: new Uint8Array(areaOf(rect)).fill(255) });

const OUTER_SHARES = { outside: 1, center: 0.5, inside: 0 };

function strokePasses(stroke: LayerEffectStroke, silhouette: Silhouette): Pass[] {
  const { shape, document } = silhouette;
  const outer = sizeOfEffect(stroke) * OUTER_SHARES[stroke.position ?? 'outside'];
  const inner = sizeOfEffect(stroke) - outer;
  const rect = grow(shape.rect, Math.ceil(outer) + 1);
  const covered = reframe(shape, rect);
  const paintOver = (band: Plane): Paint =>
    stroke.fillType === 'gradient' && stroke.gradient?.type === 'solid'
      ? gradientPaint(stroke.gradient, band, silhouette)
      : flat(band, stroke.color, document);
  const blending = blendingOf(stroke);
  const passes: Pass[] = [];
  if (outer)
    passes.push({
      stage: 'outside',
      paint: paintOver({ rect, data: expand(covered, widthOf(rect), outer) }),
      blending,
    });
  if (inner) {
    const band = { rect, data: expand(inverse(covered), widthOf(rect), inner) };
    if (stroke.overprint) passes.push({ stage: 'inside', paint: paintOver(band), blending });
    else passes.push({ stage: 'edge', paint: paintOver(everywhere(band)), blending, band });
  }
  return passes;
}

interface Drawer {
  /** How far from the layer's pixels it paints or looks. */
  reaches(record: LayerRecord): number[];
  passes(record: LayerRecord, silhouette: Silhouette): Pass[];
}

function drawer<Kind extends EffectKind>(
  kind: Kind,
  reach: (effect: Effect<Kind>) => number,
  passes: (effect: Effect<Kind>, silhouette: Silhouette) => Pass[],
): Drawer {
  return {
    reaches: (record) => effectsOf(record, kind).map(reach),
    passes: (record, silhouette) => effectsOf(record, kind).flatMap((effect) => passes(effect, silhouette)),
  };
}

const shadowReach = (shadow: Soft): number => softReach(shadow) + Math.ceil(shadow.distance?.value ?? 0);

/** From the bottom, as Photoshop stacks them. */
const DRAWERS: Drawer[] = [
  drawer('dropShadow', shadowReach, castOutwards),
  drawer('outerGlow', softReach, castOutwards),
  drawer(
    'gradientOverlay',
    () => 0,
    ({ gradient, ...overlay }, silhouette) => {
      if (gradient?.type !== 'solid') return [];
      const placed = { ...overlay, ...gradient, style: overlay.type };
      const paint = gradientPaint(placed, everywhere(silhouette.shape), silhouette);
      return [{ stage: 'overlay', paint, blending: blendingOf(overlay) }];
    },
  ),
  drawer(
    'solidFill',
    () => 0,
    (overlay, { shape, document }) => [
      { stage: 'overlay', paint: flat(everywhere(shape), overlay.color, document), blending: blendingOf(overlay) },
    ],
  ),
  drawer('innerGlow', softReach, (glow, silhouette) => castInwards(glow, silhouette)),
  drawer('innerShadow', shadowReach, (shadow, silhouette) => castInwards(shadow, silhouette)),
  drawer('stroke', softReach, strokePasses),
];

/** How far a layer's effects reach from its pixels; nothing when it has none that are drawn. */
export function effectsReach(record: LayerRecord): number | undefined {
  const reaches = record.effects ? DRAWERS.flatMap((each) => each.reaches(record)) : [];
  return reaches.length ? Math.max(...reaches) : undefined;
}

/** Saves painting, on every row, the part of a shadow or stroke that the layer hides altogether. */
function eraseUnder({ rect, alpha }: Paint, shape: Plane): void {
  const covered = reframe(shape, rect);
  for (let i = 0; i < alpha.length; i++) if (covered[i] === 255) alpha[i] = 0;
}

export function effectPasses(record: LayerRecord, silhouette: Silhouette): Pass[] {
  const passes = DRAWERS.flatMap((each) => each.passes(record, silhouette));
  for (const { stage, paint } of passes) if (stage === 'outside') eraseUnder(paint, silhouette.shape);
  return passes;
}
