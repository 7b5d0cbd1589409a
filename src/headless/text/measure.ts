import type { LayerTextData } from 'ag-psd';
import { isEmpty } from '../../core/geometry';
import { opticalTracking } from '../fonts/optical-kerning';
import { matrixOf, scaleOf } from '../matrix';
import type { Cluster } from './shape';
import { SUBSCRIPT, SUPERSCRIPT, type BlockStyle, type CharacterStyle } from './styles';

/** A cluster at its size. Lengths are as they are before the text's transform. */
export interface Piece {
  cluster: Cluster;
  style: CharacterStyle;
  /** The size of an em, along the line and across it. */
  emWidth: number;
  emHeight: number;
  /** The same before a faux small capital is shrunk. */
  capsHeight: number;
  /** How much faux bold adds to each stem and to the advance, in ems. */
  bold: number;
  /** Above the baseline. */
  rise: number;
  /** Manual kerning: the gap before its glyphs. */
  before: number;
  /** Tracking and optical kerning: the gap after them. */
  after: number;
  /** With both gaps. */
  width: number;
  hyphen?: Piece;
}

export const isSpace = ({ cluster }: Piece): boolean => cluster.text === ' ';
export const isBlank = ({ cluster }: Piece): boolean => /^[^\S\u00a0]+$/.test(cluster.text);

/** The scale and the rise, as shares of the font size. */
function scriptOf({ fontBaseline }: CharacterStyle, text: LayerTextData): [number, number] {
  if (fontBaseline === SUPERSCRIPT) return [text.superscriptSize ?? 0.583, text.superscriptPosition ?? 0.333];
  if (fontBaseline === SUBSCRIPT) return [text.subscriptSize ?? 0.583, -(text.subscriptPosition ?? 0.333)];
  return [1, 0];
}

/** Tsume takes a share of the room on each side of a glyph. In ems. */
function tsumeOf({ typeface, glyphs, advance, upright }: Cluster, { tsume }: CharacterStyle): [number, number] {
  if (!tsume || !glyphs.length) return [0, 0];
  const [{ id, x, y }] = glyphs;
  const { ink } = typeface.glyph(id);
  const [from, to] = upright ? [y + ink.top, y + ink.bottom] : [x + ink.left, x + ink.right];
  return isEmpty(ink) ? [0, 0] : [tsume * Math.max(0, from), tsume * Math.max(0, advance - to)];
}

/** Photoshop thickens a family's own bold a little more than its other weights. */
const fauxBoldOf = ({ typeface }: Cluster): number => (typeface.face.weight === 700 ? 0.029 : 0.027);

export function measure(cluster: Cluster, style: CharacterStyle, block: BlockStyle, text: LayerTextData): Piece {
  const { 0: scale, 1: rise } = scriptOf(style, text);
  const { horizontalScale, verticalScale, fontSize } = style;
  const along = cluster.upright ? verticalScale : horizontalScale;
  const across = cluster.upright ? horizontalScale : verticalScale;
  const size = fontSize * scale * (cluster.fauxSmallCap ? (text.smallCapSize ?? 0.7) : 1);
  const emWidth = size * along * block.glyphSpacing[1];
  const spacing = cluster.glyphs.length ? fontSize * scale * along : 0;
  const { 0: tightLeft, 1: tightRight } = tsumeOf(cluster, style);
  const optical = cluster.optical === undefined ? 0 : cluster.optical + opticalTracking(fontSize);
  const before = (spacing * (style.autoKerning ? 0 : style.kerning)) / 1000 - tightLeft * emWidth;
  const after =
    spacing * (style.tracking / 1000 + block.letterSpacing[1] * cluster.metrics.spaceWidth) + optical * emWidth;
  const advance = cluster.advance * (cluster.text === ' ' ? block.wordSpacing[1] : 1);
  const bold = style.fauxBold ? fauxBoldOf(cluster) : 0;
  const width = before + (advance + (advance ? bold : 0) - tightRight) * emWidth + after;
  const pixel = text.useFractionalGlyphWidths === false && 1 / scaleOf(matrixOf(text.transform));
  return {
    cluster,
    style,
    emWidth,
    bold,
    before,
    after,
    emHeight: size * across,
    capsHeight: fontSize * scale * across,
    rise: style.baselineShift + rise * fontSize * across,
    width: pixel ? Math.round(width / pixel) * pixel : width,
    hyphen: cluster.hyphen && measure(cluster.hyphen, style, block, text),
  };
}
