import { loadImage, Path2D, type Image } from '@napi-rs/canvas';
import type * as HarfBuzzModule from 'harfbuzzjs';
import { isEmpty, union, type Rect } from '../../core/geometry';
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

/** In ems. */
export interface Metrics {
  /** The height of a "d", which is how far below the top of its box Photoshop puts a first baseline. */
  ascent: number;
  descent: number;
  spaceWidth: number;
  /** How far below the baseline each of the two bars starts. */
  underline: number;
  strikethrough: number;
  barThickness: number;
}

const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;
/** The blank Braille pattern is a symbol, but people use it as a space. */
const NEEDS_INK = /^(?![\p{Default_Ignorable_Code_Point}\u2800])[\p{L}\p{N}\p{P}\p{S}]/u;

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
    this.metrics = this.measure();
  }

  /**
   * Shaping decides, since it can build an accented letter or an unusual space from what the font has. A blank glyph
   * for a letter, which display fonts often hold, does not count.
   */
  canDraw(grapheme: string): boolean {
    return this.drawable.get(grapheme, () => {
      const glyphs = this.shape(grapheme, false, {});
      const inked = glyphs.some(({ id }) => !isEmpty(this.glyph(id).ink));
      return glyphs.every(({ id }) => id !== 0) && (inked || !NEEDS_INK.test(grapheme));
    });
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
      const outline = new Path2D(this.font.glyphToPath(id));
      const png = this.face.colour ? this.font.getGlyphColorPng(id) : undefined;
      if (png)
        return { outline, ink: this.bitmapInk(id, png), colour: { kind: 'bitmap', image: () => loadImage(png) } };
      const colour = this.face.colour ? this.colourOf(id) : undefined;
      const parts = colour?.kind === 'layers' ? colour.layers : [{ id }];
      return { outline, ink: parts.map((part) => this.outlineInk(part.id)).reduce(union), colour };
    });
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

  private measure(): Metrics {
    const { ascender, descender } = this.font.hExtents();
    const { UNDERLINE_SIZE, UNDERLINE_OFFSET, STRIKEOUT_OFFSET } = this.harfBuzz.MetricsTag;
    const [size, underline, strikeout] = [UNDERLINE_SIZE, UNDERLINE_OFFSET, STRIKEOUT_OFFSET].map(
      (tag) => this.font.getMetricPositionWithFallback(tag) / this.unitsPerEm,
    );
    const barThickness = size || 0.05;
    return {
      ascent: -(this.inkOf('d')?.top ?? -ascender / this.unitsPerEm),
      descent: this.inkOf('p')?.bottom ?? -descender / this.unitsPerEm,
      spaceWidth: this.shape(' ', false, {})[0].advance,
      underline: barThickness - underline,
      strikethrough: -strikeout - barThickness / 2,
      barThickness,
    };
  }

  private inkOf(letter: string): Rect | undefined {
    const id = this.font.nominalGlyph(letter.charCodeAt(0));
    return id ? this.glyph(id).ink : undefined;
  }

  private colourOf(id: number): ColourGlyph | undefined {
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
