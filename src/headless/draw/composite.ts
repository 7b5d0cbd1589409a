import { intersect, isEmpty, widthOf } from '../../core/geometry';
import type { Raster } from '../document';
import { BLEND_MODES, type BlendMode } from './blend-modes';
import { offsetIn } from './raster';

/** Pixels to draw. The planes of a `flat` one hold a single row, which stands for every row. */
export interface Paint extends Raster {
  flat?: boolean;
}

export interface Blending {
  mode?: string;
  opacity?: number;
  fill?: number;
  /** Mix partly covered pixels as Photoshop does for text. */
  text?: boolean;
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

const TEXT_GAMMA = 1.45;
const RAISED = Float64Array.from({ length: 256 }, (_, value) => value ** TEXT_GAMMA);

function between(under: number, over: number, share: number, text: boolean): number {
  if (!text || under === over) return under + (over - under) * share + 0.5;
  return (RAISED[under] + (RAISED[over] - RAISED[under]) * share) ** (1 / TEXT_GAMMA) + 0.5;
}

function normalRun(target: Raster, paint: Paint, run: Run, opacity: number, text: boolean): void {
  const { planes, alpha } = target;
  const { planes: colours, alpha: coverage } = paint;
  const { to, from, colour, length } = run;
  const scale = opacity / 255;
  for (let x = 0; x < length; x++) {
    const covered = coverage[from + x];
    if (covered === 0) continue;
    if (covered === 255 && opacity === 1) {
      const start = x;
      while (x + 1 < length && coverage[from + x + 1] === 255) x++;
      copyOpaque(target, paint, to + start, colour + start, x + 1 - start);
      continue;
    }
    let share = covered * scale;
    const under = alpha[to + x];
    if (under !== 255) {
      const total = under + (255 - under) * share;
      if (total < 0.5) continue;
      alpha[to + x] = total + 0.5;
      share *= 255 / total;
    }
    for (let p = 0; p < planes.length; p++) {
      planes[p][to + x] = between(planes[p][to + x], colours[p][colour + x], share, text);
    }
  }
}

function copyOpaque(target: Raster, paint: Paint, to: number, from: number, length: number): void {
  target.alpha.fill(255, to, to + length);
  for (let p = 0; p < target.planes.length; p++) {
    const [plane, colours] = [target.planes[p], paint.planes[p]];
    if (length > 32) plane.set(colours.subarray(from, from + length), to);
    else for (let x = 0; x < length; x++) plane[to + x] = colours[from + x];
  }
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

/** All or nothing for each pixel, by a noise that is fixed to the canvas. */
function dissolved(paint: Paint, opacity: number): Paint {
  const { rect } = paint;
  const width = widthOf(rect);
  const alpha = paint.alpha.map((value, i) => {
    let hash = Math.imul(rect.left + (i % width), 0x9e3779b1) ^ Math.imul(rect.top + Math.floor(i / width), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
    return (hash >>> 8) % 255 < value * opacity ? 255 : 0;
  });
  return { ...paint, alpha };
}

/** Draws `paint` on `target` where the two overlap. */
export function composite(target: Raster, paint: Paint, blending: Blending = {}): void {
  const { mode = 'normal', opacity = 1, fill = 1, text = false } = blending;
  const overlap = intersect(target.rect, paint.rect);
  if (isEmpty(overlap) || opacity * fill === 0) return;
  if (mode === 'dissolve') return composite(target, dissolved(paint, opacity * fill));
  const special = BLEND_MODES[mode];
  for (let y = overlap.top; y < overlap.bottom; y++) {
    const from = offsetIn(paint.rect, overlap.left, y);
    const run = {
      to: offsetIn(target.rect, overlap.left, y),
      from,
      colour: paint.flat ? 0 : from,
      length: widthOf(overlap),
    };
    if (special) blendedRun(target, paint, run, special, blending);
    else normalRun(target, paint, run, opacity * fill, text);
  }
}

/**
 * Moves `target` towards `other`, which lies within it, by `opacity` times `weights` (a plane over `other`). Unlike
 * drawing, this can make a pixel more transparent.
 */
export function fadeTo(
  target: Raster,
  other: Raster,
  weights?: Uint8Array,
  { opacity = 1, text = false }: Blending = {},
): void {
  const { planes, alpha } = target;
  const { rect } = other;
  const width = widthOf(rect);
  for (let y = rect.top, from = 0; y < rect.bottom; y++) {
    for (let to = offsetIn(target.rect, rect.left, y), end = to + width; to < end; to++, from++) {
      const weight = weights ? (weights[from] * opacity) / 255 : opacity;
      if (weight === 0) continue;
      const gained = other.alpha[from] * weight;
      const total = alpha[to] * (1 - weight) + gained;
      alpha[to] = total + 0.5;
      const share = gained / total;
      for (let p = 0; p < planes.length; p++) {
        const over = other.planes[p][from];
        planes[p][to] = total < 0.5 ? 0 : share === 1 ? over : between(planes[p][to], over, share, text);
      }
    }
  }
}
