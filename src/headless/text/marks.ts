import type { Color, LayerTextData } from 'ag-psd';
import { boundsOf, cornersOf, grow, isEmpty, NOWHERE, union, type Point, type Rect } from '../../core/geometry';
import { stepsAlong } from '../../core/layout/curve';
import { presetWarp } from '../../core/layout/warp-presets';
import type { Typeface } from '../fonts/typeface';
import { ANTICLOCKWISE, isWarped, turnOf } from './frame';
import { extentOf, type Layout } from './layout';
import { apply, boundsAfter, compose, matrixOf, scaleOf, tangentOf, translation, type Matrix } from '../matrix';
import type { Piece } from './measure';
import { colourOf } from './styles';

/** One thing to draw: a glyph, or without one the bar of an underline or a strikethrough. */
export interface Mark {
  glyph?: { typeface: Typeface; id: number; bold: number };
  /** What it covers, in ems from its origin. */
  ink: Rect;
  /** From ems to where it is drawn. Under a warp, it is right only at the mark's middle. */
  matrix: Matrix;
  /** Under a warp: its outline as polygons, where it is drawn. */
  bent?: Point[][];
  colour: Color;
}

const FAUX_ITALIC_SLANT = 0.2;
/** How much thicker the "strong" anti-aliasing makes a stem, in pixels. */
const STRONG = 0.3;
/** How much thicker a warp makes one: Photoshop fills the bent outlines generously. */
const WARPED = 0.25;
/** In pixels to the em. */
const WHOLE_PIXELS_ABOVE = 30;
/** Any other level glyph starts on one of so many places, which no eye tells from more, so that its pixels come again. */
export const PLACES_A_PIXEL = 16;
const CAPITAL = /^[\p{Lu}\d]/u;

/** Photoshop puts the baseline of level text on a pixel's edge, and each glyph of large, sharp type along its line. */
function snap(matrix: Matrix, { antiAlias }: LayerTextData): void {
  const isWhole = antiAlias !== 'smooth' && antiAlias !== 'strong' && scaleOf(matrix) > WHOLE_PIXELS_ABOVE;
  const isLevel = Math.abs(matrix[1]) < 1e-6;
  const isSideways = Math.abs(matrix[0]) < 1e-6;
  if (isLevel) matrix[4] = isWhole ? Math.round(matrix[4]) : Math.round(matrix[4] * PLACES_A_PIXEL) / PLACES_A_PIXEL;
  if (isLevel || (isSideways && isWhole)) matrix[5] = Math.round(matrix[5]);
}

export function marksOf(layout: Layout, text: LayerTextData): Mark[] {
  const [transform, turn] = [matrixOf(text.transform), turnOf(text)];
  const thicken = (isWarped(text) ? WARPED : text.antiAlias === 'strong' ? STRONG : 0) / scaleOf(transform);
  const { frame } = layout;
  const marks: Mark[] = [];
  for (const { pieces, left, right, baseline } of layout.lines) {
    let next = left;
    for (const piece of pieces) {
      const x = next;
      next += piece.width;
      const y = baseline - piece.rise;
      const place =
        frame?.kind === 'path' ? compose(turn, frame.at((x + piece.before + next - piece.after) / 2)) : turn;
      marks.push(...glyphsOf(piece, x, y, place, thicken));
      if (piece.style.underline || piece.style.strikethrough)
        marks.push(...barsOf(piece, x, Math.min(next, right), y, place));
    }
  }
  const warp = text.warp && isWarped(text) && presetWarp(text.warp, boundsAfter(turn, extentOf(layout, text)));
  if (warp) return marks.map((mark) => bend(mark, (point) => apply(transform, warp(apply(mark.matrix, point)))));
  for (const mark of marks) {
    mark.matrix = compose(transform, mark.matrix);
    if (mark.glyph && frame?.kind !== 'path') snap(mark.matrix, text);
  }
  return marks;
}

function bend(mark: Mark, map: (point: Point) => Point): Mark {
  const { glyph, ink } = mark;
  const edge = cornersOf(ink).flatMap((corner, index, all) => stepsAlong([corner, all[(index + 1) % 4]], 8));
  const contours = glyph && !glyph.typeface.glyph(glyph.id).colour ? glyph.typeface.contours(glyph.id) : [edge];
  return { ...mark, matrix: tangentOf(map, ink), bent: contours.map((contour) => contour.map(map)) };
}

/** A stand-in's capitals are drawn as tall as those of the missing font, where that is known. */
function stretchOf({ cluster: { text, typeface, metrics, borrowed } }: Piece): number {
  return !borrowed && CAPITAL.test(text) ? metrics.capHeight / typeface.metrics.capHeight : 1;
}

function glyphsOf(piece: Piece, x: number, y: number, place: Matrix, thicken: number): Mark[] {
  const { cluster, style, emWidth, emHeight, before } = piece;
  const { typeface, upright } = cluster;
  const bold = piece.bold + thicken / emHeight;
  const inLine = compose(place, [emWidth, 0, 0, emHeight, x + before + (piece.bold * emWidth) / 2, y]);
  const start = upright
    ? compose(inLine, compose(translation(0, 0.5 - cluster.metrics.emAscent), ANTICLOCKWISE))
    : inLine;
  const slant = style.fauxItalic ? -FAUX_ITALIC_SLANT : 0;
  let pen = 0;
  const marks: Mark[] = [];
  for (const { id, advance, x: right, y: down } of cluster.glyphs) {
    const matrix = compose(start, [
      1,
      0,
      slant,
      stretchOf(piece),
      upright ? right : pen + right,
      upright ? pen + down : down,
    ]);
    pen += advance;
    const { ink } = typeface.glyph(id);
    if (!isEmpty(ink))
      marks.push({ glyph: { typeface, id, bold }, ink: grow(ink, bold / 2), matrix, colour: colourOf(style) });
  }
  return marks;
}

function barsOf(piece: Piece, left: number, right: number, y: number, place: Matrix): Mark[] {
  const { cluster, style, capsHeight } = piece;
  return (['underline', 'strikethrough'] as const)
    .filter((bar) => style[bar])
    .map((bar) => {
      const { [bar]: top, barThickness } = cluster.metrics;
      const matrix = compose(place, [right - left, 0, 0, capsHeight, left, y]);
      return { ink: { left: 0, top, right: 1, bottom: top + barThickness }, matrix, colour: colourOf(style) };
    });
}

export function reachOf({ matrix, ink, bent, glyph }: Mark): Rect {
  if (!bent) return boundsAfter(matrix, ink);
  return grow(bent.map(boundsOf).reduce(union, NOWHERE), ((glyph?.bold ?? 0) * scaleOf(matrix)) / 2);
}

export function inkOf(marks: Mark[]): Rect {
  return marks.map(reachOf).reduce(union, NOWHERE);
}

/** In the text's own space, as Photoshop notes it. */
export function unwarpedInkOf(layout: Layout, text: LayerTextData): Rect {
  return inkOf(marksOf(layout, { ...text, transform: matrixOf(), warp: undefined }));
}
