import { heightOf, intersect, isEmpty, widthOf, type Rect } from '../../core/geometry';
import type { Light } from '../colour/light';
import { isEven } from '../colour/planes';
import type { Raster } from '../document';
import { BATCH, inWorkspace, strideFor, type Workspace } from '../kernels/workspace';
import { Easel } from './easel';
import { areaOf, bandsOf, copyOverlap, offsetIn } from './raster';

/** Pixels to draw. A `flat` one has one colour, and its planes hold a single row of it. */
export interface Paint extends Raster {
  flat?: boolean;
}

/** The modes that the kernel knows, by its numbers for them. */
export const MIXED_MODES: Partial<Record<string, number>> = { normal: 0, multiply: 1, screen: 2 };

export interface Mixing {
  opacity: number;
  mode?: string;
  /** What partly covered pixels are mixed in. */
  text?: Light;
  /** Takes the target towards the paint's alpha too, by these weights over the paint, or fully. Else the alpha weighs. */
  fade?: { weights?: Uint8Array };
  /** Changes the paint's planes in place, given the target's planes and then its alpha, and the weights. */
  prepare?: (colours: Uint8Array[], under: Uint8Array[], weights: Uint8Array) => void;
}

/** Moves `target` towards `paint` where the two overlap. */
export function mix(target: Raster, paint: Paint, mixing: Mixing): void {
  const overlap = intersect(target.rect, paint.rect);
  if (isEmpty(overlap)) return;
  if (target instanceof Easel && !mixing.prepare)
    target.beside((space) => mixIn(space, overlap, target, paint, mixing, target));
  else inWorkspace((space) => mixIn(space, overlap, target, paint, mixing));
}

/** A batch at a time. Unless the target is an easel in this workspace, it is copied in and out. */
function mixIn(space: Workspace, overlap: Rect, target: Raster, paint: Paint, mixing: Mixing, easel?: Easel): void {
  const { opacity, mode = 'normal', text, fade, prepare } = mixing;
  const width = widthOf(overlap);
  const count = target.planes.length;
  const strips = bandsOf(overlap, BATCH);
  const stride = strideFor(areaOf(strips[0]));
  const weights = fade ? fade.weights : paint.alpha;
  const targets = easel ? [] : [...target.planes, target.alpha];
  const copy = space.room(targets.length * stride);
  const over = space.room((count + 1) * stride);
  const weighing = space.room(stride);
  const lights = text ? space.put(text.of) : 0;
  const values = text ? space.put(text.values) : 0;
  if (!fade) space.bytes.fill(255, over + count * stride, over + (count + 1) * stride);
  if (!weights) space.bytes.fill(255, weighing, weighing + stride);

  for (const strip of strips) {
    const fetch = (data: Uint8Array, rect: Rect, at: number): Uint8Array => {
      const plane = { rect: strip, data: space.view(at, areaOf(strip)) };
      copyOverlap({ rect, data }, plane);
      return plane.data;
    };
    const strengths = weights ? fetch(weights, paint.rect, weighing) : space.view(weighing, areaOf(strip));
    if (strengths[0] === 0 && isEven(strengths)) continue;
    const backdrop = targets.map((data, index) => fetch(data, target.rect, copy + index * stride));
    const colours = paint.planes.map((data, index) =>
      paint.flat
        ? space.view(over + index * stride, areaOf(strip)).fill(data[0])
        : fetch(data, paint.rect, over + index * stride),
    );
    if (fade) fetch(paint.alpha, paint.rect, over + count * stride);
    prepare?.(colours, backdrop, strengths);
    space.run.blend(
      easel ? easel.address + offsetIn(easel.rect, strip.left, strip.top) : copy,
      easel ? easel.stride : stride,
      easel ? widthOf(easel.rect) : width,
      over,
      stride,
      weighing,
      count,
      width,
      heightOf(strip),
      opacity,
      MIXED_MODES[mode] ?? 0,
      lights,
      values,
    );
    backdrop.forEach((data, index) => copyOverlap({ rect: strip, data }, { rect: target.rect, data: targets[index] }));
  }
}
