import type { Layer as LayerRecord, UnitsValue, VectorContent } from 'ag-psd';
import { grow, intersect, rectOf, roundOut, union, type Rect } from '../../core/geometry';
import type { Document, Layer, Raster } from '../document';
import { CHANNEL_IDS, hasCachedPixels, pixelsOf } from '../read/pixels';
import { composite } from './composite';
import { drawGradient } from './gradient';
import { pathMask, revealedPart } from './masks';
import { fillCoverage, outlinePath, pathBounds, rasterise, vectorMaskOf } from './path';
import { blank, crop, inverse, multiply, planeCountOf, reframe, solid } from './raster';

type VectorStroke = NonNullable<LayerRecord['vectorStroke']>;

/** How far beyond the canvas a shape is drawn, for the sake of the effects that it casts back on to it. */
const MARGIN = 256;

/** A layer whose pixels are a fill, cut to its path if it has one. */
export const isFilled = ({ kind, record }: Layer): boolean => kind !== 'smart' && Boolean(record.vectorFill);

export const hasFill = ({ vectorStroke }: LayerRecord): boolean => vectorStroke?.fillEnabled !== false;

export function vectorStrokeOf(record: LayerRecord): VectorStroke | undefined {
  return record.vectorStroke?.strokeEnabled && vectorMaskOf(record)?.paths.length ? record.vectorStroke : undefined;
}

export function pixelsIn(length: UnitsValue | undefined, { resolution = 72 }: VectorStroke): number {
  return (length?.value ?? 0) * (length?.units === 'Points' ? resolution / 72 : 1);
}

/** Patterns and noise can't be drawn, so the cached pixels stand in for them where there are any. */
function drawContent(content: VectorContent | undefined, rect: Rect, layer: Layer, document: Document): Raster {
  const paths = vectorMaskOf(layer.record)?.paths ?? [];
  if (content?.type === 'color') return solid(rect, document.space.valuesOf(content.color));
  if (content?.type === 'solid') {
    return drawGradient(content, rect, paths.length ? roundOut(pathBounds(paths)) : rectOf(document), document);
  }
  const cached = pixelsOf(layer, document);
  return cached ? crop(cached, rect) : blank(rect, planeCountOf(document));
}

/** A shape's own stroke, without its fill. */
export function drawVectorStroke(layer: Layer, document: Document): Raster | undefined {
  const [stroke, vector] = [vectorStrokeOf(layer.record), vectorMaskOf(layer.record)];
  if (!stroke || !vector) return undefined;
  const { lineAlignment = 'center', lineDashSet = [], opacity = 1 } = stroke;
  const width = pixelsIn(stroke.lineWidth, stroke);
  if (!width) return undefined;
  const path = outlinePath(vector.paths);
  const style = {
    // A stroke on one side is half of one twice as wide.
    width: lineAlignment === 'center' ? width : 2 * width,
    cap: stroke.lineCapType ?? 'butt',
    join: stroke.lineJoinType ?? 'miter',
    miterLimit: stroke.miterLimit ?? 100,
  };
  const reach = style.width * (style.join === 'miter' ? 5 : 1);
  const rect = intersect(roundOut(grow(pathBounds(vector.paths), reach)), grow(rectOf(document), MARGIN));
  const coverage = rasterise(rect, (context) => {
    // Align Edges keeps a centred stroke of odd width crisp.
    if (layer.record.usingAlignedRendering && style.width % 2 === 1 && lineAlignment === 'center')
      context.translate(0.5, 0.5);
    context.lineWidth = style.width;
    context.lineCap = style.cap;
    context.lineJoin = style.join;
    context.miterLimit = style.miterLimit;
    context.globalAlpha = opacity;
    context.setLineDash(lineDashSet.map(({ value }) => value * width));
    context.lineDashOffset = (stroke.lineDashOffset?.value ?? 0) * width;
    context.stroke(path);
  });
  if (lineAlignment !== 'center') {
    const inside = fillCoverage(vector, rect);
    multiply(coverage, lineAlignment === 'inside' ? inside : inverse(inside));
  }
  const paint = drawContent(stroke.content, rect, layer, document);
  multiply(paint.alpha, coverage);
  return paint;
}

/** A fill or shape layer from its description, as Photoshop would cache it. */
export function drawShape(layer: Layer, document: Document): Raster {
  const { record } = layer;
  const limit = grow(rectOf(document), MARGIN);
  const mask = pathMask(record, limit);
  const stroke = drawVectorStroke(layer, document);
  const filled = mask && !mask.outside ? revealedPart(limit, [mask]) : rectOf(document);
  const rect = stroke ? union(filled, stroke.rect) : filled;
  const shape = hasFill(record)
    ? drawContent(record.vectorFill, rect, layer, document)
    : blank(rect, planeCountOf(document));
  if (mask) multiply(shape.alpha, reframe(mask, rect));
  if (stroke) composite(shape, stroke, { mode: record.vectorStroke?.blendMode });
  return shape;
}

/** Whether the path is feathered or less than fully dense. */
export const hasSoftPath = ({ mask }: LayerRecord): boolean =>
  Boolean(mask?.vectorMaskFeather) || (mask?.vectorMaskDensity ?? 1) < 1;

/** Whether the file holds pixels of the shape that are already cut to its path. */
export function isCached(record: LayerRecord): boolean {
  const cut = !record.vectorMask || record.rawData?.channels.some(({ id }) => Number(id) === CHANNEL_IDS.alpha);
  return hasCachedPixels(record) && Boolean(cut) && !hasSoftPath(record);
}

export function shapePixels(layer: Layer, document: Document): Raster {
  return ((layer.drawn ?? isCached(layer.record)) && pixelsOf(layer, document)) || drawShape(layer, document);
}
