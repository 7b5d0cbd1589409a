import { onceEach } from '../../core/basics/memo';
import { intersect, isEmpty, widthOf, type Rect } from '../../core/geometry';
import type { Light } from '../colour/light';
import type { Raster } from '../document';
import { BLEND_MODES, type BlendMode } from './blend-modes';
import { mix, MIXED_MODES, type Mixing, type Paint } from './mix';
import { alphaOf, crop, offsetIn, reframe } from './raster';

export interface Blending {
  mode?: string;
  opacity?: number;
  fill?: number;
  /** What partly covered pixels of text are mixed in. */
  text?: Light;
  /** An effect's coverage and opacity act as fill opacity does. */
  effect?: boolean;
}

/** One row of the overlap: where it starts in the target, in the paint's alpha and in the paint's planes. */
interface Run {
  to: number;
  from: number;
  colour: number;
  length: number;
}

function blendedRun(target: Raster, paint: Paint, run: Run, mode: BlendMode, blending: Blending): void {
  const { planes, alpha } = target;
  const { opacity = 1, fill = 1, effect } = blending;
  const [under, over, blended] = [0, 1, 2].map(() => new Float64Array(planes.length));
  for (let x = 0; x < run.length; x++) {
    const shape = (paint.alpha[run.from + x] * opacity) / 255;
    if (shape === 0) continue;
    const at = run.to + x;
    const backdrop = alpha[at] / 255;
    const alone = shape * fill * (1 - backdrop);
    const total = backdrop + alone;
    if (total * 255 < 0.5) continue;
    for (let p = 0; p < planes.length; p++) {
      under[p] = planes[p][at] / 255;
      over[p] = paint.planes[p][run.colour + x] / 255;
    }
    mode.blend(under, over, blended, effect ? shape : fill);
    const share = mode.absorbsFill ? (effect ? 1 : shape) : shape * fill;
    for (let p = 0; p < planes.length; p++) {
      const met = under[p] + (blended[p] - under[p]) * share;
      planes[p][at] = (255 * (backdrop * met + alone * over[p])) / total + 0.5;
    }
    alpha[at] = 255 * total + 0.5;
  }
}

/**
 * The quick way for a mode that treats each plane on its own: turns the paint into the colours which, drawn
 * normally, give the blend. Each pair of values goes through the formula once.
 */
const preblender = onceEach((formula: Required<BlendMode>['formula']): Mixing['prepare'] => {
  const known = new Int16Array(256 * 256).fill(-1);
  return (planes, under, coverage) => {
    const backdrop = under[planes.length];
    planes.forEach((colours, index) => {
      const plane = under[index];
      for (let i = 0; i < colours.length; i++) {
        if (coverage[i] === 0) continue;
        const over = colours[i];
        const pair = (plane[i] << 8) | over;
        if (known[pair] < 0) known[pair] = 255 * formula(plane[i] / 255, over / 255, 1) + 0.5;
        colours[i] = backdrop[i] === 255 ? known[pair] : over + ((known[pair] - over) * backdrop[i]) / 255 + 0.5;
      }
    });
  };
});

/** All or nothing for each pixel, by a noise that is fixed to the canvas. */
function dissolved(paint: Paint, rect: Rect, opacity: number): Paint {
  const width = widthOf(rect);
  const planes = paint.flat ? paint.planes : crop(paint, rect).planes;
  const alpha = reframe(alphaOf(paint), rect).map((value, i) => {
    let hash = Math.imul(rect.left + (i % width), 0x9e3779b1) ^ Math.imul(rect.top + Math.floor(i / width), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
    return (hash >>> 8) % 255 < value * opacity ? 255 : 0;
  });
  return { ...paint, rect, planes, alpha };
}

/** Draws `paint` on `target` where the two overlap. */
export function composite(target: Raster, paint: Paint, blending: Blending = {}): void {
  const { mode = 'normal', opacity = 1, fill = 1, text } = blending;
  const overlap = intersect(target.rect, paint.rect);
  if (isEmpty(overlap) || opacity * fill === 0) return;
  if (mode === 'dissolve') return composite(target, dissolved(paint, overlap, opacity * fill));
  const special = BLEND_MODES[mode];
  if (!special) return mix(target, paint, { opacity: opacity * fill, text });
  if (mode in MIXED_MODES) return mix(target, paint, { opacity: opacity * fill, mode });
  const weakened = special.absorbsFill && (fill < 1 || blending.effect);
  if (special.formula && !weakened)
    return mix(target, paint, { opacity: opacity * fill, prepare: preblender(special.formula) });
  for (let y = overlap.top; y < overlap.bottom; y++) {
    const [to, from] = [target, paint].map(({ rect }) => offsetIn(rect, overlap.left, y));
    blendedRun(target, paint, { to, from, colour: paint.flat ? 0 : from, length: widthOf(overlap) }, special, blending);
  }
}

/**
 * Moves `target` towards `other`, where the two overlap, by `opacity` times `weights` (a plane over `other`). Unlike
 * drawing, this can make a pixel more transparent.
 */
export function fadeTo(
  target: Raster,
  other: Raster,
  weights?: Uint8Array,
  { opacity = 1, text }: Blending = {},
): void {
  mix(target, other, { opacity, text, fade: { weights } });
}
