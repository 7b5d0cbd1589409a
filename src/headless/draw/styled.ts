import type { Layer as LayerRecord } from 'ag-psd';
import { intersect, isEmpty, type Rect } from '../../core/geometry';
import type { Raster } from '../document';
import type { Pass, Stage } from '../effects/pass';
import type { Body } from './body';
import { composite, fadeTo, type Blending } from './composite';
import { crop, reframe } from './raster';

/** A layer that has effects, clipped layers or a knockout, with what the stack does for it. */
export interface Styled {
  record: LayerRecord;
  body: Body;
  blending: Blending;
  /** Over the area to draw, the masks that hide its effects too. */
  revealed?: Uint8Array;
  /** What it knocks out to. */
  floor?: (rect: Rect) => Raster;
  /** Draws its children, if it is a group whose children must meet what is under it. */
  drawThrough?: (target: Raster, area: Rect) => void;
  /** Within its shape, its own colours take the place of all that is under them. */
  covers: boolean;
  /** A copy of its own colours, which for an adjustment come from `under`. */
  coloursOver(under: Raster): Raster;
  /** Blends such colours by its mode, fill opacity and Blend If. */
  blend(under: Raster, colours: Raster): void;
  /** Whether the clipped layers are drawn on its colours before they blend, or on the picture after. */
  groupsClipped: boolean;
  drawClipped(target: Raster): void;
}

/** `bare` is what lies under the layer, for the passes that take its place. */
function paintStage(target: Raster, passes: Pass[], stage: Stage, bare = target): void {
  for (const { paint, blending, band } of passes.filter((pass) => pass.stage === stage)) {
    const area = intersect(target.rect, paint.rect);
    if (isEmpty(area)) continue;
    const painted = band ? crop(bare, area) : target;
    composite(painted, paint, blending);
    if (band) fadeTo(target, painted, reframe(band, area));
  }
}

/** The layer's colours, its overlays and its clipped layers, grouped as its advanced blending options say. */
function drawContent(inside: Raster, layer: Styled): void {
  const { blendInteriorElements = false } = layer.record;
  const grouped = layer.coloursOver(inside);
  if (layer.groupsClipped) layer.drawClipped(grouped);
  if (blendInteriorElements) paintStage(grouped, layer.body.passes, 'overlay');
  layer.blend(inside, grouped);
  if (!layer.groupsClipped) layer.drawClipped(inside);
  if (!blendInteriorElements) paintStage(inside, layer.body.passes, 'overlay');
}

/** Builds the picture as it is beyond the layer's shape and as it is within it, and lets the shape choose. */
export function drawStyled(target: Raster, area: Rect, layer: Styled): void {
  const { revealed, floor, drawThrough } = layer;
  const { passes, shape, content } = layer.body;
  const { opacity = 1, text } = layer.blending;
  const outside = revealed || opacity < 1 ? crop(target, area) : target;
  const backdrop = passes.some(({ stage, band }) => band && stage === 'outside') ? crop(outside, area) : outside;
  paintStage(outside, passes, 'behind');
  const within = intersect(area, shape.rect);
  const isPlain = layer.covers && passes.every(({ stage }) => stage === 'behind' || stage === 'outside');
  const inside = isPlain ? content : floor ? floor(within) : crop(outside, within);
  const bare = !isPlain && passes.some(({ band }) => band) ? crop(inside, within) : inside;
  paintStage(outside, passes, 'outside', backdrop);

  if (isPlain) {
    fadeTo(outside, content, shape.data, { text });
  } else if (!isEmpty(within)) {
    if (drawThrough) {
      for (const side of [outside, inside]) drawThrough(side, within);
      layer.drawClipped(inside);
      paintStage(inside, passes, 'overlay');
    } else {
      drawContent(inside, layer);
    }
    for (const stage of ['outline', 'inside', 'edge'] as const) paintStage(inside, passes, stage, bare);
    fadeTo(outside, inside, reframe(shape, within), { text });
  }

  if (outside !== target) fadeTo(target, outside, revealed, { opacity, text });
}
