import type { LayerTextData } from 'ag-psd';
import { isEmpty } from '../../core/geometry';
import { isVertical } from './frame';
import { matrixOf, scaleOf } from './matrix';
import type { Cluster } from './shape';
import { SUBSCRIPT, SUPERSCRIPT, type BlockStyle, type CharacterStyle } from './styles';

/** A cluster at its size. Lengths are as they are before the text's transform. */
export interface Piece {
  cluster: Cluster;
  style: CharacterStyle;
  /** The size of an em, across and down. */
  emWidth: number;
  emHeight: number;
  /** The same before a faux small capital is shrunk. */
  capsHeight: number;
  /** It stands upright in a vertical line. */
  upright: boolean;
  /** Above the baseline. */
  rise: number;
  /** Manual kerning: the gap before its glyphs. */
  before: number;
  /** Tracking: the gap after them. */
  after: number;
  /** With both gaps. */
  width: number;
}

/** How much faux bold adds to each advance, in ems. */
const FAUX_BOLD_ADVANCE = 0.027;

const UPRIGHT_ROMAN = 1;
const ALWAYS_UPRIGHT = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/u;

export const isSpace = ({ cluster }: Piece): boolean => cluster.text === ' ';
export const isBlank = ({ cluster }: Piece): boolean => /^[^\S\u00a0]+$/.test(cluster.text);

/** The scale and the rise, as shares of the font size. */
function scriptOf({ fontBaseline }: CharacterStyle, text: LayerTextData): [number, number] {
  if (fontBaseline === SUPERSCRIPT) return [text.superscriptSize ?? 0.583, text.superscriptPosition ?? 0.333];
  if (fontBaseline === SUBSCRIPT) return [text.subscriptSize ?? 0.583, -(text.subscriptPosition ?? 0.333)];
  return [1, 0];
}

/** Tsume takes a share of the room on each side of a glyph. In ems. */
function tsumeOf({ typeface, glyphs, advance }: Cluster, { tsume }: CharacterStyle): [number, number] {
  if (!tsume || !glyphs.length) return [0, 0];
  const { ink } = typeface.glyph(glyphs[0].id);
  return isEmpty(ink) ? [0, 0] : [tsume * Math.max(0, ink.left), tsume * Math.max(0, advance - ink.right)];
}

export function measure(cluster: Cluster, style: CharacterStyle, block: BlockStyle, text: LayerTextData): Piece {
  const [scale, rise] = scriptOf(style, text);
  const size = style.fontSize * scale * (cluster.fauxSmallCap ? (text.smallCapSize ?? 0.7) : 1);
  const emWidth = size * style.horizontalScale * block.glyphSpacing[1];
  const spacing = cluster.glyphs.length ? style.fontSize * scale * style.horizontalScale : 0;
  const [tightLeft, tightRight] = tsumeOf(cluster, style);
  const before = (spacing * (style.autoKerning ? 0 : style.kerning)) / 1000 - tightLeft * emWidth;
  const after = spacing * (style.tracking / 1000 + block.letterSpacing[1] * cluster.metrics.spaceWidth);
  const upright = isVertical(text) && (style.baselineDirection === UPRIGHT_ROMAN || ALWAYS_UPRIGHT.test(cluster.text));
  const advance =
    (upright ? Math.ceil(cluster.advance / 2) : cluster.advance) * (cluster.text === ' ' ? block.wordSpacing[1] : 1);
  const bold = style.fauxBold && cluster.advance ? FAUX_BOLD_ADVANCE : 0;
  const width = before + (advance + bold - tightRight) * emWidth + after;
  const pixel = 1 / scaleOf(matrixOf(text.transform));
  return {
    cluster,
    style,
    emWidth,
    upright,
    emHeight: size * style.verticalScale,
    capsHeight: style.fontSize * scale * style.verticalScale,
    rise: style.baselineShift + rise * style.fontSize * style.verticalScale,
    before,
    after,
    width: text.useFractionalGlyphWidths === false ? Math.round(width / pixel) * pixel : width,
  };
}
