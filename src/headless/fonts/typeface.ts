import { loadImage, Path2D, type Image } from '@napi-rs/canvas';
import type * as HarfBuzzModule from 'harfbuzzjs';
import type { Rect } from '../../core/geometry';
import type { Face } from './faces';
import { Memo } from './memo';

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

/** A glyph in its own colours: a bitmap that fills its ink, or outlines. One without a colour takes the text's. */
export type ColourGlyph =
  | { kind: 'bitmap'; image: () => Promise<Image> }
  | { kind: 'layers'; layers: { id: number; colour?: HarfBuzzModule.Color }[] }
  | { kind: 'unsupported' };

export interface Glyph {
  /** In ems, y running down. */
  ink: Rect;
  /** In font units, y running up. */
  outline: Path2D;
  colour?: ColourGlyph;
}

const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;

/** The code points that need a glyph. */
export function visibleCodePoints(text: string): number[] {
  return Array.from(text.replace(IGNORABLE, ''), (character) => character.codePointAt(0) ?? 0);
}

/** A face loaded for shaping and drawing. HarfBuzz frees its side when this is collected. */
export class Typeface {
  readonly unitsPerEm: number;
  readonly hasSmallCaps: boolean;
  /** How far below the top of its box Photoshop puts a first baseline: the height of a "d". In ems, like the next two. */
  readonly ascent: number;
  readonly descent: number;
  readonly spaceWidth: number;
  /** How far below the baseline each bar starts, and how thick both are. In ems. */
  readonly bars: { underline: number; strikethrough: number; thickness: number };
  private readonly font: HarfBuzzModule.Font;
  private readonly buffer: HarfBuzzModule.Buffer;
  private readonly glyphs = new Memo<number, Glyph>(2000);
  private readonly drawable = new Memo<string, boolean>(2000);

  constructor(
    private readonly harfBuzz: HarfBuzz,
    private readonly tables: HarfBuzzModule.Face,
    readonly face: Face,
  ) {
    this.unitsPerEm = tables.upem;
    this.hasSmallCaps = tables.getTableFeatureTags('GSUB').includes('smcp');
    this.font = new harfBuzz.Font(tables);
    this.font.setVariations(Object.entries(face.axes ?? {}).map(([tag, value]) => new harfBuzz.Variation(tag, value)));
    this.buffer = new harfBuzz.Buffer();
    const { ascender, descender } = this.font.hExtents();
    this.ascent = -(this.inkOf('d')?.top ?? -ascender / this.unitsPerEm);
    this.descent = this.inkOf('p')?.bottom ?? -descender / this.unitsPerEm;
    this.spaceWidth = this.shape(' ', false, {})[0].advance;
    const metric = (tag: HarfBuzzModule.MetricsTag): number =>
      this.font.getMetricPositionWithFallback(tag) / tables.upem;
    const { UNDERLINE_SIZE, UNDERLINE_OFFSET, STRIKEOUT_OFFSET } = harfBuzz.MetricsTag;
    const thickness = metric(UNDERLINE_SIZE) || 0.05;
    this.bars = {
      underline: thickness - metric(UNDERLINE_OFFSET),
      strikethrough: -metric(STRIKEOUT_OFFSET) - thickness / 2,
      thickness,
    };
  }

  /** Shaping decides, since it can build an accented letter or an unusual space from what the font has. */
  canDraw(grapheme: string): boolean {
    return this.drawable.get(grapheme, () => this.shape(grapheme, false, {}).every(({ id }) => id !== 0));
  }

  /** Glyphs from left to right. `features` switches OpenType features by tag. */
  shape(text: string, rightToLeft: boolean, features: Record<string, boolean>): ShapedGlyph[] {
    const { harfBuzz, buffer, unitsPerEm } = this;
    buffer.reset();
    buffer.addText(text);
    buffer.setDirection(rightToLeft ? harfBuzz.Direction.RTL : harfBuzz.Direction.LTR);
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
    return this.glyphs.get(id, () => {
      const { xBearing = 0, yBearing = 0, width = 0, height = 0 } = this.font.glyphExtents(id) ?? {};
      const [left, top, right, bottom] = [xBearing, -yBearing, xBearing + width, -yBearing - height].map(
        (units) => units / this.unitsPerEm,
      );
      return {
        ink: { left, top, right, bottom },
        outline: new Path2D(this.font.glyphToPath(id)),
        colour: this.face.colour ? this.colourOf(id) : undefined,
      };
    });
  }

  private inkOf(letter: string): Rect | undefined {
    const id = this.font.nominalGlyph(letter.charCodeAt(0));
    return id ? this.glyph(id).ink : undefined;
  }

  private colourOf(id: number): ColourGlyph | undefined {
    const png = this.font.getGlyphColorPng(id);
    if (png) return { kind: 'bitmap', image: () => loadImage(png) };
    const layers = this.tables.getGlyphColorLayers(id);
    if (layers.length) {
      const palette = this.tables.getColorPalettes().at(0)?.colors ?? [];
      return {
        kind: 'layers',
        layers: layers.map(({ glyph, colorIndex }) => ({ id: glyph, colour: palette[colorIndex ?? -1] })),
      };
    }
    return this.tables.glyphHasColorPaint(id) || this.tables.referenceTable('SVG ')
      ? { kind: 'unsupported' }
      : undefined;
  }
}
