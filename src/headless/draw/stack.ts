import type { Color } from 'ag-psd';
import { intersect, isEmpty, type Rect } from '../../core/geometry';
import type { Document, Layer, Raster } from '../document';
import { BLEND_MODES } from './blend-modes';
import type { Body } from './body';
import { composite, fadeTo, type Blending } from './composite';
import { effectsOf, type Pass, type Stage } from './effects';
import { combine } from './masks';
import type { Preparer } from './prepare';
import { blank, crop, multiply, planeCountOf, reframe, solid } from './raster';
import { hasFill, isFilled, vectorStrokeOf } from './shape';

/** A layer with the visible layers that are clipped to it. */
export interface Unit {
  base: Layer;
  clipped: Layer[];
}

/** The visible layers of a list, from the bottom. Hiding a base hides what is clipped to it. */
export function unitsOf(layers: Layer[]): Unit[] {
  const units: Unit[] = [];
  for (const layer of layers) {
    if (!layer.record.clipping || !units.length) units.push({ base: layer, clipped: [] });
    else if (!layer.record.hidden) units[units.length - 1].clipped.push(layer);
  }
  return units.filter(({ base }) => !base.record.hidden);
}

const membersOf = ({ clipped }: Unit): Unit[] => clipped.map((base) => ({ base, clipped: [] }));

const passesThrough = ({ kind, record }: Layer): boolean =>
  kind === 'group' && record.blendMode === 'pass through' && (record.fillOpacity ?? 1) === 1;

/** Whether drawing a group's children on their own first would change how they look. */
function meetsBackdrop(group: Layer): boolean {
  const blends = ({ record }: Layer): boolean =>
    [record, ...effectsOf(record, 'dropShadow'), ...effectsOf(record, 'outerGlow')].some(
      ({ blendMode = 'normal' }) => blendMode in BLEND_MODES,
    );
  return passesThrough(group) && unitsOf(group.children).some(({ base }) => blends(base) || meetsBackdrop(base));
}

/** Fill opacity leaves a shape's stroke alone, so a shape without a fill ignores it. */
const fillOf = (layer: Layer): number =>
  isFilled(layer) && !hasFill(layer.record) ? 1 : (layer.record.fillOpacity ?? 1);

/** The versions from before text had a gamma of its own. */
const OLD_PHOTOSHOP = /Photoshop (CS[2-5]?(\.\d)?|[67]\.\d)$/;

function hasTextGamma({ kind, record }: Layer, document: Document): boolean {
  if (kind !== 'text' || document.space.mode !== 'rgb' || record.text?.antiAlias === 'platform') return false;
  return !OLD_PHOTOSHOP.test(document.record.imageResources?.versionInfo?.readerName ?? '');
}

function blendingOf(layer: Layer, document: Document): Blending {
  const { blendMode, opacity } = layer.record;
  return { mode: blendMode, opacity, fill: fillOf(layer), text: hasTextGamma(layer, document) };
}

const WHITE = { r: 255, g: 255, b: 255 };

/** By an artboard's background type: white, black, none or a colour of its own. */
const PAPERS: Partial<Record<number, (own?: Color) => Color | undefined>> = {
  1: () => WHITE,
  2: () => ({ r: 0, g: 0, b: 0 }),
  4: (own) => own,
};

/** `bare` is what lies under the layer, for the passes that take its place. */
function paintStage(target: Raster, passes: Pass[], stage: Stage, bare = target): void {
  for (const { paint, blending, band } of passes.filter((pass) => pass.stage === stage)) {
    const painted = band ? crop(bare, target.rect) : target;
    composite(painted, paint, blending);
    if (band) fadeTo(target, painted, reframe(band, target.rect));
  }
}

/** Draws layers on any part of the canvas. A pixel comes out the same whichever rectangle it is drawn in. */
export class Stack {
  constructor(private readonly preparer: Preparer) {}

  /** The units that drawing `layers` comes to, once groups that only organise are opened. */
  steps(layers: Layer[]): Unit[] {
    return unitsOf(layers).flatMap((unit) => {
      const { base, clipped } = unit;
      if (!passesThrough(base) || clipped.length || (base.record.opacity ?? 1) < 1) return [unit];
      const { styled, masks } = this.preparer.of(base);
      return styled || masks.length ? [unit] : this.steps(base.children);
    });
  }

  draw(target: Raster, steps: Unit[]): void {
    for (const unit of steps) this.drawUnit(target, unit);
  }

  private drawUnit(target: Raster, unit: Unit): void {
    const { base, clipped } = unit;
    const { extent, styled, pixels, masks } = this.preparer.of(base);
    const area = intersect(target.rect, extent);
    if (isEmpty(area)) return;
    if (styled || clipped.length || (fillOf(base) < 1 && vectorStrokeOf(base.record))) {
      this.drawBody(
        target,
        area,
        unit,
        this.preparer.bodyOf(base, (rect) => this.flatten(base, rect)),
      );
    } else if (passesThrough(base)) {
      this.drawThrough(target, area, base, base.record.opacity);
    } else if (pixels && !masks.length) {
      composite(target, pixels, blendingOf(base, this.preparer.document));
    } else {
      const source = pixels ? crop(pixels, area) : this.flatten(base, area);
      const revealed = combine(masks, area);
      if (revealed) multiply(source.alpha, revealed);
      composite(target, source, blendingOf(base, this.preparer.document));
    }
  }

  private flatten(group: Layer, rect: Rect): Raster {
    const { document } = this.preparer;
    const { backgroundType = 0, color } = group.record.artboard ?? {};
    const paper = PAPERS[backgroundType]?.(color);
    const sheet = paper ? solid(rect, document.space.valuesOf(paper)) : blank(rect, planeCountOf(document));
    this.draw(sheet, this.steps(group.children));
    return sheet;
  }

  /** The children blend with what is under the group, and its opacity and masks then fade the outcome. */
  private drawThrough(target: Raster, area: Rect, group: Layer, opacity = 1): void {
    const drawn = crop(target, area);
    this.draw(drawn, this.steps(group.children));
    fadeTo(target, drawn, combine(this.preparer.of(group).masks, area), { opacity });
  }

  /** Builds the picture as it is beyond the layer's shape and as it is within it, and lets the shape choose. */
  private drawBody(target: Raster, area: Rect, unit: Unit, body: Body): void {
    const { base } = unit;
    const { passes, shape } = body;
    const { opacity = 1, text } = blendingOf(base, this.preparer.document);
    const revealed = combine(this.preparer.of(base).finalMasks, area);
    const outside = revealed || opacity < 1 ? crop(target, area) : target;
    paintStage(outside, passes, 'behind');
    const within = intersect(area, shape.rect);
    const inside = crop(outside, within);
    const bare = passes.some(({ band }) => band) ? crop(inside, within) : inside;
    paintStage(outside, passes, 'outside');

    if (!isEmpty(within)) {
      if (meetsBackdrop(base)) {
        for (const side of [outside, inside]) this.drawThrough(side, within, base);
        this.draw(inside, membersOf(unit));
        paintStage(inside, passes, 'overlay');
      } else {
        this.drawContent(inside, unit, body);
      }
      for (const stage of ['outline', 'inside', 'edge'] as const) paintStage(inside, passes, stage, bare);
      fadeTo(outside, inside, reframe(shape, within), { text });
    }

    if (outside !== target) fadeTo(target, outside, revealed, { opacity, text });
  }

  /** The layer's colours, its overlays and its clipped layers, grouped as its advanced blending options say. */
  private drawContent(inside: Raster, unit: Unit, { content, passes }: Body): void {
    const { blendInteriorElements = false, blendClippendElements = true } = unit.base.record;
    const members = membersOf(unit);
    const grouped = crop(content, inside.rect);
    if (blendClippendElements) this.draw(grouped, members);
    if (blendInteriorElements) paintStage(grouped, passes, 'overlay');
    composite(inside, grouped, { ...blendingOf(unit.base, this.preparer.document), opacity: 1 });
    if (!blendClippendElements) this.draw(inside, members);
    if (!blendInteriorElements) paintStage(inside, passes, 'overlay');
  }
}
