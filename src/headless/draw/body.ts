import type { LayerEffectsInfo } from 'ag-psd';
import { boundsOfCoverage, contains, type Rect } from '../../core/geometry';
import type { Document, Layer, Plane, Raster } from '../document';
import type { Mask } from '../read/pixels';
import { effectPasses, type Pass } from './effects';
import { combine, pathMask } from './masks';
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

/** A shape covers all of its path even where its gradient is transparent. */
function coverClearFill(layer: Layer, content: Raster, shape: Uint8Array): void {
  const { record } = layer;
  if (!isFilled(layer) || !hasFill(record) || record.vectorFill?.type !== 'solid') return;
  if (record.vectorFill.opacityStops.every(({ opacity }) => opacity === 1)) return;
  const path = pathMask(record, content.rect);
  const outline = path && reframe(path, content.rect);
  for (let i = 0; i < shape.length; i++) {
    const covered = outline ? outline[i] : 255;
    if (covered <= shape[i]) continue;
    content.alpha[i] = (255 * shape[i]) / covered + 0.5;
    shape[i] = covered;
  }
}

function strokePass(stroke: Raster, { record }: Layer): Pass {
  const paint = { ...stroke, alpha: new Uint8Array(areaOf(stroke.rect)).fill(255) };
  return { stage: 'outline', paint, blending: { mode: record.blendMode }, band: alphaOf(stroke) };
}

function sameCoverage(a: Plane, b: Plane): boolean {
  return contains(a.rect, b.rect) && contains(b.rect, a.rect) && Buffer.compare(a.data, b.data) === 0;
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
  const content = crop(split?.fill ?? source, rect);
  const shape = { rect, data: content.alpha.slice() };
  content.alpha.fill(255);
  coverClearFill(layer, content, shape.data);
  const revealed = combine(masks, rect);
  if (revealed) multiply(shape.data, revealed);
  const bounds = (): Rect => boundsOfCoverage(source.alpha, source.rect);
  const passes = reusableEffects(earlier, layer, shape) ?? effectPasses(layer.record, { shape, bounds, document });
  return {
    content,
    shape,
    effects: layer.record.effects,
    passes: split ? [strokePass(split.stroke, layer), ...passes] : passes,
  };
}
