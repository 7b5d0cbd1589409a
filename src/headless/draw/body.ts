import type { LayerEffectsInfo } from 'ag-psd';
import { boundsOfCoverage, isNear, roundOut, type Rect } from '../../core/geometry';
import type { Document, Layer, Plane, Raster } from '../document';
import type { Pass } from '../effects/pass';
import { effectPasses } from '../effects/passes';
import { evenPlane } from '../kernels/memory';
import type { Mask } from '../read/pixels';
import { combine, pathMask } from './masks';
import { drawnPaths, pathBounds, vectorMaskOf } from './path';
import { alphaOf, areaOf, crop, multiply, reframe } from './raster';
import { hasFill, isFilled } from './shape';
import { splitShape } from './split-shape';

/** A layer's colours, apart from the coverage that its effects and clipped layers follow. */
export interface Body {
  /** Opaque wherever the layer paints all of its `shape`. */
  content: Raster;
  shape: Plane;
  passes: Pass[];
  /** What the passes were made from. */
  effects?: LayerEffectsInfo;
}

function hasClearFill(layer: Layer): boolean {
  const fill = isFilled(layer) && hasFill(layer.record) ? layer.record.vectorFill : undefined;
  if (fill?.type === 'noise') return Boolean(fill.addTransparency);
  return fill?.type === 'solid' ? fill.opacityStops.some(({ opacity }) => opacity < 1) : fill?.type === 'pattern';
}

/** A shape covers all of its path even where its gradient or pattern is transparent. Gives the alpha within it. */
function coverClearFill(layer: Layer, { rect, data: shape }: Plane): Uint8Array {
  if (!hasClearFill(layer)) return evenPlane(255, shape.length);
  const path = pathMask(layer.record, rect);
  const [outline, alpha] = [path && reframe(path, rect), new Uint8Array(shape.length).fill(255)];
  for (let i = 0; i < shape.length; i++) {
    const covered = outline ? outline[i] : 255;
    if (covered <= shape[i]) continue;
    alpha[i] = (255 * shape[i]) / covered + 0.5;
    shape[i] = covered;
  }
  return alpha;
}

/** The path of a shape that may be transparent, or else the pixels that are at least half as opaque as the most opaque. */
function frameOf(layer: Layer, { rect, alpha }: Raster): Rect {
  const vector = hasClearFill(layer) && vectorMaskOf(layer.record);
  if (vector && vector.paths.length) return roundOut(pathBounds(drawnPaths(vector)));
  let most = 0;
  for (let i = 0; i < alpha.length && most < 255; i++) if (alpha[i] > most) most = alpha[i];
  const solid = new Uint8Array(alpha.length);
  for (let i = 0; i < alpha.length; i++) if (2 * alpha[i] > most) solid[i] = 255;
  return boundsOfCoverage(solid, rect);
}

function strokePass(stroke: Raster, { record }: Layer): Pass {
  const paint = { ...stroke, alpha: new Uint8Array(areaOf(stroke.rect)).fill(255) };
  return { stage: 'outline', paint, blending: { mode: record.blendMode }, band: alphaOf(stroke) };
}

function sameCoverage(a: Plane, b: Plane): boolean {
  return isNear(a.rect, b.rect, 0) && Buffer.compare(a.data, b.data) === 0;
}

/** Pictures that fill the same frame row after row cast the same effects, unless a gradient follows their bounds. */
function reusableEffects(earlier: Body | undefined, { record }: Layer, shape: Plane): Pass[] | undefined {
  if (!earlier || earlier.effects !== record.effects || !sameCoverage(earlier.shape, shape)) return undefined;
  const passes = earlier.passes.filter(({ stage }) => stage !== 'outline');
  return passes.every(({ paint }) => paint.flat) ? passes : undefined;
}

/** The body of a layer whose unmasked pixels are `source`. `earlier` is a body of another edit of the same layer. */
export function bodyOf(
  layer: Layer,
  source: Raster,
  { rect, masks }: { rect: Rect; masks: Mask[] },
  document: Document,
  earlier?: Body,
): Body {
  const split = splitShape(layer, source, document);
  const own = split?.fill ?? source;
  const { planes, alpha } = isNear(own.rect, rect, 0) ? { ...own, alpha: new Uint8Array(own.alpha) } : crop(own, rect);
  const shape = { rect, data: alpha };
  const content = { rect, planes, alpha: coverClearFill(layer, shape) };
  const revealed = combine(masks, rect);
  if (revealed) multiply(shape.data, revealed);
  const bounds = (): Rect => frameOf(layer, source);
  const passes =
    reusableEffects(earlier, layer, shape) ?? effectPasses({ shape, bounds, record: layer.record, document });
  return {
    content,
    shape,
    effects: layer.record.effects,
    passes: split ? [strokePass(split.stroke, layer), ...passes] : passes,
  };
}
