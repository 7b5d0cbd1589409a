import type { Color } from 'ag-psd';
import { contains, intersect, overlaps, type Rect } from '../../core/geometry';
import type { Adjuster } from '../adjust/adjuster';
import type { Layer, Raster } from '../document';
import { isBackground } from '../read/pixels';
import { composite, fadeTo, type Blending } from './composite';
import { combine, masked } from './masks';
import { isAllOpaque } from './patched';
import type { Preparer } from './prepare';
import { areaOf, blank, crop, multiply, paste, planeCountOf, reframe, solid } from './raster';
import { vectorStrokeOf } from './shape';
import { drawStyled, type Styled } from './styled';
import { fillOf, isShapeless, knockoutOf, meetsBackdrop, passesThrough, unitsOf, type Unit } from './units';

export interface Step extends Unit {
  /** In its list. */
  index: number;
  /** Where it may draw. */
  extent: Rect;
}

/** A copy of what a knockout of each depth reveals. */
export type Floors = Record<'shallow' | 'deep', (rect: Rect) => Raster>;

const floorsAt = (floor: Floors['deep']): Floors => ({ shallow: floor, deep: floor });

const WHITE = { r: 255, g: 255, b: 255 };

/** By an artboard's background type: white, black, none or a colour of its own. */
const PAPERS: Partial<Record<number, (own?: Color) => Color | undefined>> = {
  1: () => WHITE,
  2: () => ({ r: 0, g: 0, b: 0 }),
  4: (own) => own,
};

function adjustedCopy(under: Raster, area: Rect, adjust: Adjuster): Raster {
  const colours = crop(under, area);
  adjust(colours.planes);
  colours.alpha.fill(255);
  return colours;
}

/** Whether the layer's colours simply take the place of those under them. */
const replaces = ({ mode = 'normal', opacity = 1, fill = 1 }: Blending): boolean =>
  mode === 'normal' && opacity * fill === 1;

/** Draws layers on any part of the canvas. A pixel comes out the same whichever rectangle it is drawn in. */
export class Stack {
  constructor(private readonly preparer: Preparer) {}

  /** The units that drawing `layers` comes to, once groups that only organise are opened. */
  steps(layers: Layer[], steps: Step[] = []): Step[] {
    for (const unit of unitsOf(layers)) {
      if (this.onlyOrganises(unit)) this.steps(unit.base.children, steps);
      else steps.push(this.stepOf(unit, steps.length));
    }
    return steps;
  }

  /** In a document's own steps, a knockout goes down to the Background layer, or else to transparency. */
  groundOf(steps: Unit[]): Floors {
    const lowest = steps.at(0)?.base;
    const background = lowest && isBackground(lowest.record) ? this.preparer.of(lowest).pixels : undefined;
    return floorsAt((rect) => (background ? crop(background, rect) : this.blank(rect)));
  }

  draw(target: Raster, steps: Step[], floors: Floors): void {
    for (const unit of steps) {
      if (!overlaps(target.rect, unit.extent)) continue;
      const area = intersect(target.rect, unit.extent);
      const spared = unit.base.record.channelBlendingRestrictions;
      if (spared?.length) this.drawSparing(target, area, unit, floors, spared);
      else this.drawUnit(target, area, unit, floors);
    }
  }

  private onlyOrganises({ base, clipped }: Unit): boolean {
    if (!passesThrough(base) || clipped.length) return false;
    const { opacity = 1, channelBlendingRestrictions } = base.record;
    if (opacity < 1 || channelBlendingRestrictions?.length) return false;
    const { styled, masks } = this.preparer.of(base);
    return !styled && !masks.length && !base.children.some(({ record }) => knockoutOf(record) === 'shallow');
  }

  private stepOf({ base, clipped }: Unit, index: number): Step {
    return { base, clipped, index, extent: this.preparer.of(base).extent };
  }

  private blank(rect: Rect): Raster {
    return blank(rect, planeCountOf(this.preparer.document));
  }

  /** A plane that the layer leaves alone keeps its value times its alpha. */
  private drawSparing(target: Raster, area: Rect, unit: Unit, floors: Floors, spared: number[]): void {
    if (target.planes.every((_, index) => spared.includes(index))) return;
    const [before, after] = [crop(target, area), crop(target, area)];
    this.drawUnit(after, area, unit, floors);
    after.planes.forEach((plane, index) => {
      if (!spared.includes(index)) return;
      const old = before.planes[index];
      for (let i = 0; i < plane.length; i++)
        plane[i] = after.alpha[i] ? Math.min(255, (old[i] * before.alpha[i]) / after.alpha[i] + 0.5) : 0;
    });
    paste(target, after);
  }

  private drawUnit(target: Raster, area: Rect, unit: Unit, floors: Floors): void {
    const { base, clipped } = unit;
    const { styled, adjust, gate, masks } = this.preparer.of(base);
    const blending = this.preparer.blendingOf(base);
    const hasOwnStroke = fillOf(base) < 1 && vectorStrokeOf(base.record);
    if (styled || clipped.length || hasOwnStroke || base.record.knockout || isShapeless(base)) {
      drawStyled(target, area, this.styled(unit, area, floors));
    } else if (passesThrough(base)) {
      this.drawThrough(target, area, base, floors, blending.opacity);
    } else if (!adjust) {
      this.drawPixels(target, area, base, blending);
    } else if (!masks.length && !gate && replaces(blending) && contains(area, target.rect)) {
      adjust(target.planes);
    } else {
      this.blendMasked(target, adjustedCopy(target, area, adjust), base, blending);
    }
  }

  /** A layer's own, or those of a group that is drawn on its own first. */
  private drawPixels(target: Raster, area: Rect, layer: Layer, blending: Blending): void {
    const prepared = this.preparer.of(layer);
    const { gate, masks } = prepared;
    const pixels = prepared.pixels ?? this.preparer.flatOf(layer, area, (rect) => this.flatten(layer, rect));
    if (pixels && !gate)
      composite(target, masks.length ? (prepared.masked ??= masked(pixels, masks)) : pixels, blending);
    else this.blendMasked(target, pixels ? crop(pixels, area) : this.flatten(layer, area), layer, blending);
  }

  private blendMasked(target: Raster, source: Raster, layer: Layer, blending: Blending): void {
    const revealed = combine(this.preparer.of(layer).masks, source.rect);
    if (revealed) multiply(source.alpha, revealed);
    this.blend(target, source, layer, blending);
  }

  /** `source` lies within `target`, and is used up. */
  private blend(target: Raster, source: Raster, layer: Layer, blending: Blending): void {
    const { adjust, gate } = this.preparer.of(layer);
    gate?.(source, crop(target, source.rect));
    // An adjustment changes the colour of what is there, however faint, and never its alpha.
    composite(adjust ? { ...target, alpha: new Uint8Array(areaOf(target.rect)).fill(255) } : target, source, blending);
  }

  private flatten(group: Layer, rect: Rect): Raster {
    const { backgroundType = 0, color } = group.record.artboard ?? {};
    const paper = PAPERS[backgroundType]?.(color);
    const values = paper && this.preparer.document.space.valuesOf(paper);
    const sheetOver = (part: Rect): Raster => (values ? solid(part, values) : this.blank(part));
    const sheet = sheetOver(rect);
    this.draw(sheet, this.steps(group.children), floorsAt(sheetOver));
    return sheet;
  }

  /** The children blend with what is under the group, and its opacity and masks then fade the outcome. */
  private drawThrough(target: Raster, area: Rect, group: Layer, { deep }: Floors, opacity = 1): void {
    const drawn = crop(target, area);
    this.draw(drawn, this.steps(group.children), { deep, shallow: (rect) => crop(target, rect) });
    fadeTo(target, drawn, combine(this.preparer.of(group).masks, area), { opacity });
  }

  private styled({ base, clipped }: Unit, area: Rect, floors: Floors): Styled {
    const { record } = base;
    const { adjust, gate, finalMasks } = this.preparer.of(base);
    const body = this.preparer.bodyOf(base, (rect) => this.flatten(base, rect));
    const blending = this.preparer.blendingOf(base);
    const knockout = knockoutOf(record);
    const asFill = isShapeless(base) && { opacity: blending.fill, fill: 1, effect: true };
    // Blend If hides the base's own pixels, and not the layers that are clipped to it.
    const groupsClipped = (record.blendClippendElements ?? true) && !gate;
    const members = clipped.map((member, index) => this.stepOf({ base: member, clipped: [] }, index));
    const isBase = clipped.length > 0;
    const meets = meetsBackdrop(base, isBase);
    const drawThrough = (target: Raster, part: Rect): void => {
      const drawn = isBase ? crop(target, part) : target;
      this.drawThrough(drawn, part, base, floors);
      // Beyond the group's pixels, only an adjustment could have changed anything.
      if (isBase)
        fadeTo(
          target,
          drawn,
          reframe(body.shape, part).map((covered) => covered && 255),
        );
    };
    return {
      record,
      body,
      blending,
      groupsClipped,
      covers:
        !(adjust ?? gate ?? knockout) &&
        !isBase &&
        !meets &&
        replaces({ ...blending, opacity: 1 }) &&
        isAllOpaque(body.content),
      revealed: combine(finalMasks, area),
      floor: knockout && floors[knockout],
      drawThrough: meets ? drawThrough : undefined,
      coloursOver: (under) => (adjust ? adjustedCopy(under, under.rect, adjust) : crop(body.content, under.rect)),
      blend: (under, colours) => this.blend(under, colours, base, { ...blending, opacity: 1, ...asFill }),
      drawClipped: (target) => {
        const bare = clipped.some((member) => member.record.knockout) && groupsClipped && crop(target, target.rect);
        this.draw(target, members, bare ? floorsAt((rect) => crop(bare, rect)) : floors);
      },
    };
  }
}
