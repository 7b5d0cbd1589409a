import { intersect, isEmpty, widthOf, type Rect } from '../../core/geometry';
import type { Light } from '../colour/light';
import { isEven, isOpaque } from '../colour/planes';
import type { Plane, Raster } from '../document';
import { BATCH, inWorkspace, strideFor } from '../kernels/workspace';
import { areaOf, copyOverlap } from './raster';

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
export function mix(target: Raster, paint: Paint, { opacity, mode = 'normal', text, fade, prepare }: Mixing): void {
  const overlap = intersect(target.rect, paint.rect);
  if (isEmpty(overlap)) return;
  const [width, count] = [widthOf(overlap), target.planes.length];
  const rows = Math.min(Math.ceil(BATCH / width), overlap.bottom - overlap.top);
  const stride = strideFor(rows * width);
  const weights = fade ? fade.weights : paint.alpha;
  // What is opaque stays so, and its alpha need not go to and fro.
  const staysOpaque = !fade && !prepare && 2 * areaOf(overlap) > target.alpha.length && isOpaque(target.alpha);
  const targets = staysOpaque ? target.planes : [...target.planes, target.alpha];

  inWorkspace((space) => {
    const [under, over, weighing] = [count + 1, count + 1, 1].map((planes) => space.room(planes * stride));
    const light = text ? [space.put(text.of), space.put(text.values)] : [0, 0];
    const planeAt = (at: number, rect: Rect): Plane => ({ rect, data: space.view(at, areaOf(rect)) });
    if (!fade) space.view(over + count * stride, stride).fill(255);
    if (staysOpaque) space.view(under + count * stride, stride).fill(255);
    if (!weights) space.view(weighing, stride).fill(255);

    for (let top = overlap.top; top < overlap.bottom; top += rows) {
      const strip = { ...overlap, top, bottom: Math.min(overlap.bottom, top + rows) };
      const fetch = (data: Uint8Array, rect: Rect, at: number): Uint8Array => {
        const plane = planeAt(at, strip);
        copyOverlap({ rect, data }, plane);
        return plane.data;
      };
      const strengths = weights ? fetch(weights, paint.rect, weighing) : space.view(weighing, areaOf(strip));
      if (strengths[0] === 0 && isEven(strengths)) continue;
      const backdrop = targets.map((data, index) => fetch(data, target.rect, under + index * stride));
      const colours = paint.planes.map((data, index) =>
        paint.flat
          ? planeAt(over + index * stride, strip).data.fill(data[0])
          : fetch(data, paint.rect, over + index * stride),
      );
      if (fade) fetch(paint.alpha, paint.rect, over + count * stride);
      prepare?.(colours, backdrop, strengths);
      space.run.blend(under, over, weighing, count, stride, areaOf(strip), opacity, MIXED_MODES[mode] ?? 0, ...light);
      backdrop.forEach((data, index) =>
        copyOverlap({ rect: strip, data }, { rect: target.rect, data: targets[index] }),
      );
    }
  });
}
