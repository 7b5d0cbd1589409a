import { boundsOfCoverage, grow, intersect, isEmpty, rectOf, roundOut, union, type Rect } from '../../core/geometry';
import { allLayers, type Document, type Layer, type Plane, type Raster } from '../document';
import { pixelsOf, type Mask } from '../read/pixels';
import { effectPasses, effectsReach, type Pass } from './effects';
import { combine, paintedMask, pathMask, revealedPart } from './masks';
import { alphaOf, crop, multiply, reframe } from './raster';
import { drawShape, drawVectorStroke, hasFill, isFilled } from './shape';

/** What can be worked out about a layer whatever lies under it and whichever part of it is drawn. */
export interface Prepared {
  /** Its own pixels, unmasked. A group has none. */
  pixels?: Raster;
  /** The masks that shape it, and so its effects. */
  masks: Mask[];
  /** The masks that are set to hide its effects too. */
  finalMasks: Mask[];
  /** Where its content may be. */
  rect: Rect;
  /** Where its content and effects may be. */
  extent: Rect;
  styled: boolean;
}

/** A layer's masked content, apart from the coverage that its effects follow. */
export interface Body {
  /** Opaque wherever the layer paints all of its `shape`. */
  content: Raster;
  shape: Plane;
  passes: Pass[];
}

export const NOWHERE = rectOf({ width: 0, height: 0 });

export const isGroup = ({ kind }: Layer): boolean => kind === 'group' || kind === 'artboard';

function differsOnlyInVisibility(layer: Layer, original: Layer): boolean {
  const keys = Object.keys({ ...layer.record, ...original.record }) as (keyof Layer['record'])[];
  const sameRecord = keys.every((key) => key === 'hidden' || layer.record[key] === original.record[key]);
  return sameRecord && layer.drawn === original.drawn && layer.children === original.children;
}

/** Sources, masks and effects, kept for as long as their layers are. */
export class Preparer {
  private readonly prepared = new WeakMap<Layer, Prepared>();
  private readonly bodies = new WeakMap<Prepared, Body>();
  private readonly originals: Map<number, Layer>;

  constructor(readonly document: Document) {
    this.originals = new Map(allLayers(document.layers).map((layer) => [layer.id, layer]));
  }

  of(layer: Layer): Prepared {
    const known = this.prepared.get(layer);
    if (known) return known;
    const original = this.originals.get(layer.id) ?? layer;
    const prepared =
      original !== layer && differsOnlyInVisibility(layer, original) ? this.of(original) : this.prepare(layer);
    this.prepared.set(layer, prepared);
    return prepared;
  }

  extentOf(layer: Layer): Rect {
    return layer.record.hidden ? NOWHERE : this.of(layer).extent;
  }

  /** The whole body of a layer with effects. `flatten` draws a group's children on their own. */
  styledBody(layer: Layer, flatten: (rect: Rect) => Raster): Body {
    const prepared = this.of(layer);
    const known = this.bodies.get(prepared);
    if (known) return known;
    const { pixels, rect, masks } = prepared;
    const source = pixels ?? flatten(rect);
    const body = bodyOf(source, rect, masks, this.outlineUnderClearFill(layer, rect));
    const bounds = (): Rect => boundsOfCoverage(source.alpha, source.rect);
    body.passes = this.withVectorStroke(
      layer,
      effectPasses(layer.record, { shape: body.shape, bounds, document: this.document }),
    );
    this.bodies.set(prepared, body);
    return body;
  }

  /** A shape's effects follow its path even where its gradient is transparent. */
  private outlineUnderClearFill(layer: Layer, rect: Rect): Uint8Array | undefined {
    const { vectorFill } = layer.record;
    if (!isFilled(layer) || !hasFill(layer.record) || vectorFill?.type !== 'solid') return undefined;
    if (vectorFill.opacityStops.every(({ opacity }) => opacity === 1)) return undefined;
    return reframe(pathMask(layer.record, rect) ?? { rect: NOWHERE, data: new Uint8Array(), outside: 255 }, rect);
  }

  /** Overlays cover a shape's fill but not its stroke. */
  private withVectorStroke(layer: Layer, passes: Pass[]): Pass[] {
    const covered = isFilled(layer) && hasFill(layer.record) && passes.some(({ stage }) => stage === 'overlay');
    const paint = covered && drawVectorStroke(layer, this.document);
    return paint ? [...passes, { stage: 'overlay', paint, blending: {} }] : passes;
  }

  private prepare(layer: Layer): Prepared {
    const { record } = layer;
    const reach = effectsReach(record);
    const limit = grow(rectOf(this.document), reach ?? 0);
    const filled = isFilled(layer);
    const pixels = pixelsOf(layer, this.document) ?? (filled ? drawShape(layer, this.document) : undefined);
    const [masks, finalMasks]: Mask[][] = [[], []];
    const add = (mask: Mask | undefined, hidesEffects?: boolean): unknown =>
      mask && (hidesEffects && reach !== undefined ? finalMasks : masks).push(mask);
    add(paintedMask(record), record.layerMaskAsGlobalMask);
    // A shape's pixels are already cut to its path.
    if (!filled) add(pathMask(record, limit), record.vectorMaskAsGlobalMask);
    const own =
      pixels?.rect ??
      (record.artboard
        ? roundOut(record.artboard.rect)
        : layer.children.map((child) => this.extentOf(child)).reduce(union, NOWHERE));
    const rect = revealedPart(intersect(own, limit), masks);
    const extent = isEmpty(rect) ? NOWHERE : grow(rect, reach ?? 0);
    return { pixels, masks, finalMasks, rect, extent, styled: reach !== undefined };
  }
}

/** Splits the part of `source` within `rect` into colour and masked coverage. `outline` adds to the coverage alone. */
export function bodyOf(source: Raster, rect: Rect, masks: Mask[], outline?: Uint8Array): Body {
  const content = crop(source, rect);
  const data = reframe(alphaOf(content), rect);
  content.alpha.fill(255);
  outline?.forEach((covered, i) => {
    if (covered <= data[i]) return;
    content.alpha[i] = (255 * data[i]) / covered + 0.5;
    data[i] = covered;
  });
  const revealed = combine(masks, rect);
  return { content, shape: { rect, data: revealed ? multiply(data, revealed) : data }, passes: [] };
}
