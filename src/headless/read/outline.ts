import type { PlacedLayer } from 'ag-psd';
import { boundsOfCoverage, intersect, isEmpty, NOWHERE, rectOf, roundOut, union, type Rect } from '../../core/geometry';
import { radiiOf } from '../../core/layout/rect-radii';
import { SHARE_INSIDE, type Outline, type OutlineLayer } from '../../core/outline';
import type { Document, Layer } from '../document';
import { lengthInPixels, vectorStrokeOf } from '../draw/shape';
import { pathBounds, vectorMaskOf } from '../draw/path';
import { cutSides } from '../edit/cut-off';
import { outlineEffects } from '../edit/effects-look';
import { outlineText } from '../edit/text-look';
import { effectsOf } from '../effects/kinds';
import { cornersIn, isWarped } from '../image/warp';
import { animationOutline } from '../output/animation';
import { cachedAlphaOf, pixelMaskOf } from './pixels';

function layerBounds(layer: Layer, children: OutlineLayer[], canvas: Rect): Rect {
  const { kind, record, drawn } = layer;
  if (kind === 'artboard' && record.artboard) return { ...record.artboard.rect };
  if (kind === 'group') return children.map(({ bounds }) => bounds).reduce(union, NOWHERE);
  if (kind === 'shape' && record.vectorMask) return pathBounds(record.vectorMask.paths);
  if (record.vectorFill) return canvas;
  const alpha = drawn ? { rect: drawn.rect, data: drawn.alpha } : cachedAlphaOf(record);
  const covered = alpha ? boundsOfCoverage(alpha.data, alpha.rect) : NOWHERE;
  const beyond = Object.entries(cutSides(layer, canvas)).filter(([, reach]) => Number.isFinite(reach));
  return roundOut({ ...covered, ...Object.fromEntries(beyond) });
}

function maskBounds({ kind, record }: Layer, canvas: Rect): Rect | undefined {
  const revealed: Rect[] = [];
  const painted = pixelMaskOf(record);
  if (painted) revealed.push(painted.outside ? canvas : boundsOfCoverage(painted.data, painted.rect));
  const vector = kind === 'shape' ? undefined : vectorMaskOf(record);
  if (vector) revealed.push(vector.revealsOutside ? canvas : pathBounds(vector.paths));
  if (!revealed.length) return undefined;
  const bounds = revealed.reduce(intersect);
  return isEmpty(bounds) ? NOWHERE : bounds;
}

function overFillOf(record: Layer['record']): OutlineLayer['overFill'] {
  const overlays = [...effectsOf(record, 'solidFill'), ...effectsOf(record, 'gradientOverlay')];
  const stroke = vectorStrokeOf(record);
  return {
    overlay: overlays.some(({ blendMode, opacity }) => blendMode === 'normal' && opacity === 1),
    stroke:
      stroke && (stroke.opacity ?? 1) === 1
        ? lengthInPixels(stroke.lineWidth, stroke) * SHARE_INSIDE[stroke.lineAlignment ?? 'center']
        : 0,
  };
}

function pathOf(record: Layer['record']): OutlineLayer['path'] {
  const vector = vectorMaskOf(record);
  if (!vector?.paths.length) return undefined;
  const [{ open, knots }, ...others] = vector.paths;
  if (open || others.length || vector.revealsOutside) return 'other';
  const points = knots.map(({ points: [a, b, c, d, e, f] }) => ({
    before: { x: a, y: b },
    anchor: { x: c, y: d },
    after: { x: e, y: f },
  }));
  return radiiOf(points) ?? 'other';
}

function smartOf(placed: PlacedLayer): OutlineLayer['smart'] {
  return {
    corners: cornersIn(placed),
    size: { width: placed.width ?? 0, height: placed.height ?? 0 },
    warped: isWarped(placed),
    contents: placed.id,
  };
}

export function outlineLayer(layer: Layer, document: Document): OutlineLayer {
  const { id, name, kind, record } = layer;
  const { opacity = 1 } = record;
  const canvas = rectOf(document);
  const children = outlineLayers(layer.children, document);
  const [mask, effects, path] = [maskBounds(layer, canvas), outlineEffects(layer, document), pathOf(record)];
  return {
    id,
    name,
    kind,
    visible: !record.hidden,
    clipped: Boolean(record.clipping),
    bounds: layerBounds(layer, children, canvas),
    ...(mask && { mask }),
    ...(opacity < 1 && { opacity }),
    ...(record.text && { text: outlineText(record.text, document.space) }),
    ...(record.placedLayer && { smart: smartOf(record.placedLayer) }),
    ...(effects && { effects }),
    ...(path && { path }),
    ...(record.vectorFill?.type === 'color' && { colour: document.space.rgbOf(record.vectorFill.color) }),
    ...((record.vectorFill ?? record.text) && { overFill: overFillOf(record) }),
    children,
  };
}

function outlineLayers(layers: Layer[], document: Document): OutlineLayer[] {
  return [...layers].reverse().map((layer) => outlineLayer(layer, document));
}

export function outlineOf(document: Document): Outline {
  const { width, height, resolution, mode } = document;
  const animation = animationOutline(document);
  return {
    width,
    height,
    resolution,
    mode,
    ...(animation && { animation }),
    layers: outlineLayers(document.layers, document),
  };
}
