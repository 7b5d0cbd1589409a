import type { Color, LayerTextData } from 'ag-psd';
import { grow, isEmpty, NOWHERE, union, type Rect } from '../../core/geometry';
import type { Typeface } from '../fonts/typeface';
import { ANTICLOCKWISE, turnOf } from './frame';
import type { Layout } from './layout';
import { boundsAfter, compose, matrixOf, scaleOf, translation, type Matrix } from './matrix';
import type { Piece } from './measure';

/** One thing to draw: a glyph, or without one the bar of an underline or a strikethrough. */
export interface Mark {
  glyph?: { typeface: Typeface; id: number; bold: number };
  /** What it covers, in ems from its origin. */
  ink: Rect;
  /** From ems to where it is drawn. */
  matrix: Matrix;
  colour: Color;
}

/** The share of the ideographic em square that lies above the baseline. */
const EM_ASCENT = 0.88;
const FAUX_ITALIC_SLANT = 0.2;
/** How much thicker faux bold makes a stem, in ems. */
const FAUX_BOLD = 0.027;
/** How much thicker the "strong" anti-aliasing makes a stem, in pixels. */
const STRONG = 0.3;

/** The text engine counts gray as light, where the rest of a PSD counts ink. */
function colourOf({ style: { fillColor } }: Piece): Color {
  return 'k' in fillColor && !('c' in fillColor) ? { k: 255 - fillColor.k } : fillColor;
}

/** Photoshop puts the baseline of level text on a pixel's edge. */
function snapped([xx, xy, yx, yy, tx, ty]: Matrix): Matrix {
  return [xx, xy, yx, yy, tx, Math.abs(xy) < 1e-6 ? Math.round(ty) : ty];
}

export function marksOf({ lines }: Layout, text: LayerTextData): Mark[] {
  const transform = compose(matrixOf(text.transform), turnOf(text));
  const thicken = text.antiAlias === 'strong' ? STRONG / scaleOf(transform) : 0;
  return lines.flatMap(({ pieces, left, right, baseline }) => {
    let next = left;
    return pieces.flatMap((piece) => {
      const x = next;
      next += piece.width;
      const y = baseline - piece.rise;
      return [...glyphsOf(piece, x, y, transform, thicken), ...barsOf(piece, x, Math.min(next, right), y, transform)];
    });
  });
}

function glyphsOf(piece: Piece, x: number, y: number, transform: Matrix, thicken: number): Mark[] {
  const { cluster, style, emWidth, emHeight, before } = piece;
  const { typeface } = cluster;
  const bold = (style.fauxBold ? FAUX_BOLD : 0) + thicken / emHeight;
  const slant = style.fauxItalic ? -FAUX_ITALIC_SLANT * emWidth : 0;
  const inLine = compose(transform, [emWidth, 0, slant, emHeight, x + before, y]);
  const standing = compose(translation(EM_ASCENT, (cluster.advance - cluster.metrics.ascent) / 2), ANTICLOCKWISE);
  const start = piece.upright ? compose(inLine, standing) : inLine;
  let pen = 0;
  return cluster.glyphs.flatMap(({ id, advance, ...offset }): Mark[] => {
    const matrix = snapped(compose(start, translation(pen + offset.x, offset.y)));
    pen += advance;
    const { ink } = typeface.glyph(id);
    if (isEmpty(ink)) return [];
    return [{ glyph: { typeface, id, bold }, ink: grow(ink, bold / 2), matrix, colour: colourOf(piece) }];
  });
}

function barsOf(piece: Piece, left: number, right: number, y: number, transform: Matrix): Mark[] {
  const { cluster, style, capsHeight } = piece;
  return (['underline', 'strikethrough'] as const)
    .filter((bar) => style[bar])
    .map((bar) => {
      const { [bar]: top, barThickness } = cluster.metrics;
      const matrix = compose(transform, [right - left, 0, 0, capsHeight, left, y]);
      return { ink: { left: 0, top, right: 1, bottom: top + barThickness }, matrix, colour: colourOf(piece) };
    });
}

export const reachOf = ({ matrix, ink }: Mark): Rect => boundsAfter(matrix, ink);

export function inkOf(marks: Mark[]): Rect {
  return marks.map(reachOf).reduce(union, NOWHERE);
}
