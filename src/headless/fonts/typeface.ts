import { loadImage, Path2D } from '@napi-rs/canvas';
import type * as HarfBuzzModule from 'harfbuzzjs';
import { isEmpty, NOWHERE, union, type Point, type Rect } from '../../core/geometry';
import type { ColourGlyph, PaintRecorder, PaintStep } from './colour-glyph';
import { contoursOf, curvesOf } from './contours';
import type { Face } from './faces';
import { Memo } from '../../core/basics/memo';
import { metricsOf, type Metrics } from './metrics';
import { gapBetween, opticalKerning, profileOf, type Gap, type Profile } from './optical-kerning';
import { proportionalHeights } from './proportional-heights';
import { svgGlyph } from './svg-glyph';

export type HarfBuzz = typeof HarfBuzzModule;

/** Lengths are in ems and y runs down. */
export interface ShapedGlyph {
  id: number;
  /** The offset of the first character that it stands for. */
  cluster: number;
  advance: number;
  x: number;
  y: number;
}

export type Direction = 'right' | 'left' | 'down';

export interface Glyph {
  /** In ems, y running down. */
  ink: Rect;
  colour?: ColourGlyph;
}

const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;
/** The blank Braille pattern is a symbol, but people use it as a space. */
const NEEDS_INK = /^(?![\p{Default_Ignorable_Code_Point}\u2800])[\p{L}\p{N}\p{P}\p{S}]/u;

/** In ems: short enough that a bent outline looks smooth at poster sizes. */
const LONGEST_SIDE = 0.015;
const EVENLY_SPACED = ['nn', 'no', 'on', 'oo'];

/** The code points that need a glyph. */
export function visibleCodePoints(text: string): number[] {
  return Array.from(text.replace(IGNORABLE, ''), (character) => character.codePointAt(0) ?? 0);
}

/** A face loaded for shaping and drawing. HarfBuzz frees its side when this is collected. */
export class Typeface {
  readonly unitsPerEm: number;
  readonly hasSmallCaps: boolean;
  readonly metrics: Metrics;
  private readonly font: HarfBuzzModule.Font;
  private readonly buffer: HarfBuzzModule.Buffer;
  private readonly glyphs = new Memo<number, Glyph>(2000);
  private readonly paths = new Memo<number, Path2D>(2000);
  private readonly cubics = new Memo<number, Float32Array>(2000);
  private readonly drawable = new Memo<string, boolean>(2000);
  private readonly polygons = new Memo<number, Point[][]>(300);
  private readonly profiles = new Memo<number, Profile>(300);
  private readonly gaps = new Memo<string, Gap>(5000);
  private heights?: Map<number, number>;

  constructor(
    private readonly harfBuzz: HarfBuzz,
    private readonly tables: HarfBuzzModule.Face,
    readonly face: Face,
    private readonly recorder: () => PaintRecorder,
  ) {
    this.unitsPerEm = tables.upem;
    this.hasSmallCaps = tables.getTableFeatureTags('GSUB').includes('smcp');
    this.font = new harfBuzz.Font(tables);
    this.font.setVariations(Object.entries(face.axes ?? {}).map(([tag, value]) => new harfBuzz.Variation(tag, value)));
    this.buffer = new harfBuzz.Buffer();
    this.metrics = metricsOf(harfBuzz, tables, this.font);
  }

  /**
   * Shaping decides, since it can build an accented letter or an unusual space from what the font has. A blank glyph
   * for a letter, which display fonts often hold, does not count.
   */
  canDraw(grapheme: string): boolean {
    return this.drawable.get(grapheme, () => {
      const glyphs = this.shape(grapheme, 'right', {});
      const inked = glyphs.some(({ id }) => !isEmpty(this.glyph(id).ink));
      return glyphs.every(({ id }) => id !== 0) && (inked || !NEEDS_INK.test(grapheme));
    });
  }

  /**
   * Glyphs from left to right, or from the top, where each is placed from the middle of its cell's top edge. `features`
   * switches OpenType features by tag.
   */
  shape(text: string, direction: Direction, features: Record<string, boolean>): ShapedGlyph[] {
    if (direction === 'down') return this.stacked(text, features);
    const { harfBuzz, buffer, unitsPerEm } = this;
    buffer.reset();
    buffer.addText(text);
    buffer.setDirection(direction === 'left' ? harfBuzz.Direction.RTL : harfBuzz.Direction.LTR);
    buffer.setFlags(harfBuzz.BufferFlag.REMOVE_DEFAULT_IGNORABLES);
    buffer.guessSegmentProperties();
    const switches = Object.entries(features).map(([tag, on]) => new harfBuzz.Feature(tag, Number(on)));
    harfBuzz.shape(this.font, buffer, switches);
    const positions = buffer.getGlyphPositions();
    return buffer.getGlyphInfos().map(({ codepoint, cluster }, index) => ({
      id: codepoint,
      cluster,
      advance: positions[index].xAdvance / unitsPerEm,
      x: positions[index].xOffset / unitsPerEm,
      y: -positions[index].yOffset / unitsPerEm,
    }));
  }

  glyph(id: number): Glyph {
    return this.glyphs.get(id, () => ({
      ink: this.outlineInk(id),
      ...(this.face.colour && this.inColour(id)),
    }));
  }

  /** In font units, y running up. */
  outline(id: number): Path2D {
    return this.paths.get(id, () => new Path2D(this.font.glyphToPath(id)));
  }

  /** The outline as `curvesOf` gives it. */
  curves(id: number): Float32Array {
    return this.cubics.get(id, () => curvesOf(this.font.glyphToJson(id), this.unitsPerEm));
  }

  /** The outline as polygons, in ems with y running down. */
  contours(id: number): Point[][] {
    const { font, unitsPerEm } = this;
    return this.polygons.get(id, () =>
      contoursOf(font.glyphToJson(id), LONGEST_SIDE * unitsPerEm).map((contour) =>
        contour.map(({ x, y }) => ({ x: x / unitsPerEm, y: -y / unitsPerEm })),
      ),
    );
  }

  /** What the shapes of two glyphs call for between them, in ems. */
  opticalKerning(id: number, next: Typeface, nextId: number): number {
    const usual = EVENLY_SPACED.map((pair) => {
      const [first, second] = Array.from(pair, (letter) => this.font.nominalGlyph(letter.charCodeAt(0)) ?? 0);
      return this.gap(first, this, second);
    });
    return opticalKerning(this.gap(id, next, nextId), usual);
  }

  private gap(id: number, next: Typeface, nextId: number): Gap {
    return this.gaps.get(`${id} ${nextId} ${next.face.name}`, () => gapBetween(this.profile(id), next.profile(nextId)));
  }

  private profile(id: number): Profile {
    return this.profiles.get(id, () => profileOf(this.contours(id), this.font.glyphHAdvance(id) / this.unitsPerEm));
  }

  /** Each letter is centred in an em square, with its marks, in the form that the font has for columns. */
  private stacked(text: string, features: Record<string, boolean>): ShapedGlyph[] {
    const heights = features.vpal ? (this.heights ??= proportionalHeights(this.tables)) : undefined;
    let width = 0;
    return this.shape(text, 'right', { ...features, kern: false, palt: false, liga: false, vert: true }).map(
      (glyph) => {
        const y = glyph.y + this.metrics.emAscent;
        if (!glyph.advance) return { ...glyph, x: glyph.x + width / 2, y: y - 1 };
        width = glyph.advance;
        return { ...glyph, advance: 1 + (heights?.get(glyph.id) ?? 0) / this.unitsPerEm, x: glyph.x - width / 2, y };
      },
    );
  }

  private inColour(id: number): Pick<Glyph, 'ink' | 'colour'> | undefined {
    const { font, tables } = this;
    const png = font.getGlyphColorPng(id);
    if (png) return { ink: this.bitmapInk(id, png), colour: { kind: 'picture', image: () => loadImage(png) } };
    if (!tables.glyphHasColorPaint(id) && !tables.getGlyphColorLayers(id).length) {
      return svgGlyph(tables, id, font.glyphHAdvance(id));
    }
    const steps = this.recorder().record(font, id);
    return { ink: this.paintedInk(steps), colour: { kind: 'painted', steps } };
  }

  /** HarfBuzz clips a glyph with gradients and transforms to its bounds. Plain layers have those of their outlines. */
  private paintedInk(steps: PaintStep[]): Rect {
    const [bounds] = steps.flatMap((step) => (step.kind === 'clip-rect' ? step.rect : []));
    const parts = steps.flatMap((step) => (step.kind === 'clip-glyph' ? step.id : []));
    if (!bounds) return parts.map((part) => this.outlineInk(part)).reduce(union, NOWHERE);
    const em = this.unitsPerEm;
    return { left: bounds.left / em, top: -bounds.bottom / em, right: bounds.right / em, bottom: -bounds.top / em };
  }

  private outlineInk(id: number): Rect {
    const { xBearing = 0, yBearing = 0, width = 0, height = 0 } = this.font.glyphExtents(id) ?? {};
    const [left, top, right, bottom] = [xBearing, -yBearing, xBearing + width, -yBearing - height].map(
      (units) => units / this.unitsPerEm,
    );
    return { left, top, right, bottom };
  }

  /** harfbuzzjs gives no extents for a bitmap. Emoji fill their advance, midway between ascender and descender. */
  private bitmapInk(id: number, png: Uint8Array): Rect {
    const header = new DataView(png.buffer, png.byteOffset);
    const { ascender, descender } = this.font.hExtents();
    const width = this.font.glyphHAdvance(id) / this.unitsPerEm;
    const height = (width * header.getUint32(20)) / header.getUint32(16);
    const top = -(ascender + descender) / 2 / this.unitsPerEm - height / 2;
    return { left: 0, top, right: width, bottom: top + height };
  }
}
