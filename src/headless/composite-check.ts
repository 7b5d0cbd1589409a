import { grow, intersect, overlaps, rectOf, sizeOf, type Rect } from '../core/geometry';
import { msg } from '../core/i18n/message';
import { listLayers, shownBounds, type LayerInPlace } from '../core/outline';
import { warning, type Problem } from '../core/problem';
import { differenceOf, type Difference } from './difference';
import { allLayers, type Document, type Layer, type Raster } from './document';
import { areaOf } from './draw/raster';
import { drawingProblems } from './draw/unsupported';
import { effectsReach } from './effects/passes';
import { outlineOf } from './read/outline';
import { savedComposite } from './read/saved-composite';

const TOLERANCE = { levels: 8, share: 0.005, patch: 16 };

/** Other programs' composites show their own idea of the layers, or an earlier state of the file. */
export function photoshopsComposite(document: Document): Raster | undefined {
  const writer = document.record.imageResources?.versionInfo?.writerName;
  return writer?.includes('Photoshop') ? savedComposite(document) : undefined;
}

/** Saved pixels that blend normally are seldom at fault, and what we warn of most often is. */
function suspicionOf({ name, record, drawn, children }: Layer, warnedOf: (string | undefined)[]): number {
  if (warnedOf.includes(name)) return 16;
  const blends = !['normal', 'pass through'].includes(record.blendMode ?? 'normal');
  if (record.adjustment || drawn || blends || effectsReach(record) !== undefined) return 4;
  if (record.vectorFill || record.mask || record.vectorMask) return 2;
  return children.length ? 0.5 : 1;
}

function reachOf({ layer, base }: LayerInPlace, { record }: Layer, canvas: Rect): Rect {
  const own = record.adjustment ? (layer.mask ?? canvas) : grow(shownBounds(layer), effectsReach(record) ?? 0);
  return intersect(own, base ? intersect(shownBounds(base), canvas) : canvas);
}

/** The visible layer that reaches most of the difference and least else. Of equals, the uppermost. */
function likelyLayer({ region, cells }: Difference, document: Document): string | undefined {
  const layers = new Map(allLayers(document.layers).map((layer) => [layer.id, layer]));
  const warnedOf = drawingProblems(document).map(({ layer }) => layer);
  const sample = cells.filter((_, index) => index % Math.ceil(cells.length / 256) === 0);
  const scored = listLayers(outlineOf(document).layers).flatMap((place) => {
    const layer = layers.get(place.layer.id);
    if (!layer || ![place.layer, ...place.parents].every(({ visible }) => visible)) return [];
    const reach = reachOf(place, layer, rectOf(document));
    const reached = sample.filter((cell) => overlaps(cell, reach)).length / sample.length;
    const fit = Math.min(1, areaOf(region) / areaOf(reach)) ** 0.5;
    return reached ? { name: layer.name, score: reached ** 2 * fit * suspicionOf(layer, warnedOf) } : [];
  });
  return scored.sort((a, b) => b.score - a.score)[0]?.name;
}

/** A warning if the untouched template, as `paint` draws it, is not the picture that Photoshop saved in it. */
export function compositeProblems(document: Document, paint: () => Raster): Problem[] {
  const saved = photoshopsComposite(document);
  const difference = saved && differenceOf(saved, paint(), TOLERANCE);
  if (!difference) return [];
  const { region } = difference;
  const message = msg(
    'The template is drawn differently from the picture that Photoshop saved in it, most of all in the {width} × {height} px at {x}, {y}, and probably because of this layer. Look at a result, and merge the layer or use the Photoshop plugin if it matters.',
    { ...sizeOf(region), x: region.left, y: region.top },
  );
  return [warning('template-differs', message, { layer: likelyLayer(difference, document) })];
}
