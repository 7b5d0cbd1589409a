import { NOWHERE, grow, intersect, isEmpty, rectOf, roundOut, union, type Rect } from '../../core/geometry';
import { adjusterOf } from '../adjust/adjust';
import type { Adjuster } from '../adjust/adjuster';
import { lightIn, type Light } from '../colour/light';
import { allLayers, type Document, type Layer, type Raster } from '../document';
import { effectsReach } from '../effects/passes';
import { pixelsOf, type Mask } from '../read/pixels';
import { blendIfOf, type Gate } from './blend-if';
import { bodyOf, type Body } from './body';
import type { Blending } from './composite';
import { paintedMask, pathMask, revealedPart } from './masks';
import { alphaOf, areaOf, blank, crop, planeCountOf, reframe } from './raster';
import { isFilled, shapePixels } from './shape';
import { fillOf, isShapeless, passesThrough, textGammaOf } from './units';

/** What can be worked out about a layer whatever lies under it and whichever part of it is drawn. */
export interface Prepared {
  /** Its own pixels, unmasked. A group has none, until `flatOf` keeps them. */
  pixels?: Raster;
  /** The same through its masks, once they have been drawn so. */
  masked?: Raster;
  /** How many pixels of a group have been drawn from its children. */
  flattened?: number;
  /** Once it has been drawn with effects or clipped layers. */
  body?: Body;
  /** What an adjustment layer does in place of having pixels. */
  adjust?: Adjuster;
  /** Its Blend If. */
  gate?: Gate;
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

function differsOnlyInVisibility(layer: Layer, original: Layer): boolean {
  const keys = Object.keys({ ...layer.record, ...original.record }) as (keyof Layer['record'])[];
  const sameRecord = keys.every((key) => key === 'hidden' || layer.record[key] === original.record[key]);
  return sameRecord && layer.drawn === original.drawn && layer.children === original.children;
}

/** For the pictures of all of a document's groups together. */
const MOST_FLAT_BYTES = 64 << 20;

/** Sources, masks and effects. Those of the document's own layers are kept. */
export class Preparer {
  private readonly ofOriginals = new Map<Layer, Prepared>();
  /** Not a weak map, whose values outlive the quick collections: every row's pixels would wait for a full one. */
  private ofEdits = new Map<Layer, Prepared>();
  private readonly latestBodies = new Map<number, Body>();
  private readonly textLights = new Map<number, Light>();
  private readonly originals: Map<number, Layer>;
  private flatBytes = 0;

  constructor(readonly document: Document) {
    this.originals = new Map(allLayers(document.layers).map((layer) => [layer.id, layer]));
  }

  of(layer: Layer): Prepared {
    const known = this.ofOriginals.get(layer) ?? this.ofEdits.get(layer);
    if (known) return known;
    const original = this.originals.get(layer.id) ?? layer;
    const prepared =
      original !== layer && differsOnlyInVisibility(layer, original) ? this.of(original) : this.prepare(layer);
    (this.originals.get(layer.id) === layer ? this.ofOriginals : this.ofEdits).set(layer, prepared);
    return prepared;
  }

  forgetEdits(): void {
    this.ofEdits = new Map();
  }

  extentOf(layer: Layer): Rect {
    return layer.record.hidden ? NOWHERE : this.of(layer).extent;
  }

  blendingOf(layer: Layer): Blending {
    const { blendMode: mode, opacity } = layer.record;
    const gamma = textGammaOf(layer, this.document);
    if (!gamma) return { mode, opacity, fill: fillOf(layer) };
    const text = this.textLights.get(gamma) ?? lightIn(this.document.space, gamma);
    this.textLights.set(gamma, text);
    return { mode, opacity, fill: fillOf(layer), text };
  }

  /** All of an isolated group that no edit has touched, once it is wanted over more than its own area. */
  flatOf(group: Layer, area: Rect, flatten: (rect: Rect) => Raster): Raster | undefined {
    const prepared = this.ofOriginals.get(group);
    if (!prepared) return undefined;
    const size = areaOf(prepared.rect);
    const bytes = size * (planeCountOf(this.document) + 1);
    prepared.flattened = (prepared.flattened ?? 0) + areaOf(area);
    if (prepared.flattened <= size || this.flatBytes + bytes > MOST_FLAT_BYTES) return undefined;
    this.flatBytes += bytes;
    return (prepared.pixels = flatten(prepared.rect));
  }

  /** `flatten` draws a group's children on their own. */
  bodyOf(layer: Layer, flatten: (rect: Rect) => Raster): Body {
    const prepared = this.of(layer);
    if (prepared.body) return prepared.body;
    const { pixels, adjust, rect } = prepared;
    const own = adjust ? blank(rect, planeCountOf(this.document)) : (pixels ?? flatten(rect));
    const shapeless = adjust ?? isShapeless(layer);
    const source = shapeless ? { ...crop(own, rect), alpha: new Uint8Array(areaOf(rect)).fill(255) } : own;
    const body = bodyOf(layer, source, prepared, this.document, this.latestBodies.get(layer.id));
    if (isShapeless(layer)) body.content.alpha = reframe(alphaOf(own), rect);
    prepared.body = body;
    this.latestBodies.set(layer.id, body);
    return body;
  }

  private prepare(layer: Layer): Prepared {
    const { record } = layer;
    const reach = effectsReach(record);
    const limit = grow(rectOf(this.document), reach ?? 0);
    const filled = isFilled(layer);
    const pixels = record.adjustment ? undefined : (filled ? shapePixels : pixelsOf)(layer, this.document);
    const [masks, finalMasks]: Mask[][] = [[], []];
    const add = (mask: Mask | undefined, hidesEffects?: boolean): unknown =>
      mask && (hidesEffects && reach !== undefined ? finalMasks : masks).push(mask);
    add(paintedMask(record, rectOf(this.document)), record.layerMaskAsGlobalMask);
    // A shape's pixels are already cut to its path.
    if (!filled) add(pathMask(record, limit), record.vectorMaskAsGlobalMask);
    const own = record.adjustment || isShapeless(layer) ? limit : (pixels?.rect ?? this.contentsOf(layer));
    const rect = revealedPart(intersect(own, limit), masks);
    const extent = isEmpty(rect) ? NOWHERE : grow(rect, reach ?? 0);
    const adjust = record.adjustment && adjusterOf(record.adjustment, this.document.space);
    return { pixels, adjust, gate: blendIfOf(record), masks, finalMasks, rect, extent, styled: reach !== undefined };
  }

  /** An adjustment reaches beyond the other layers of its group only if the group lets it through. */
  private contentsOf(group: Layer): Rect {
    if (group.record.artboard) return roundOut(group.record.artboard.rect);
    return group.children
      .filter(({ record }) => passesThrough(group) || !record.adjustment || record.effects)
      .map((child) => this.extentOf(child))
      .reduce(union, NOWHERE);
  }
}
