import { createCanvas, Path2D, type SKRSContext2D } from '@napi-rs/canvas';
import type { AntiAlias } from 'ag-psd';
import { groupBy, remembered } from '../../core/basics/collections';
import {
  contains,
  cornersOf,
  grow,
  heightOf,
  widthOf,
  intersect,
  isEmpty,
  overlaps,
  rectOf,
  roundOut,
  type Point,
  type Rect,
} from '../../core/geometry';
import { splitPlanes } from '../colour/planes';
import type { Document, Raster } from '../document';
import { composite } from '../draw/composite';
import { areaOf, blank, crop, planeCountOf, solid } from '../draw/raster';
import type { Typeface } from '../fonts/typeface';
import { evenPlane } from '../kernels/memory';
import { fillGlyphs } from './fill-glyphs';
import { inkOf, reachOf, type Mark } from './marks';
import { compose, scaleOf, translation } from '../matrix';
import { paintSteps } from './paint-colour';

/** Text this far outside the canvas is still drawn, since its shadow or glow can reach in. */
export const MARGIN = 500;

/** Plain coverage and colour. How the edges blend is the compositor's business. */
export async function rasterise(all: Mark[], antiAlias: AntiAlias | undefined, document: Document): Promise<Raster> {
  const { space } = document;
  const clip = grow(rectOf(document), MARGIN);
  const ink = inkOf(all);
  const marks = contains(clip, ink) ? all : all.filter((mark) => overlaps(reachOf(mark), clip));
  const rect = roundOut(marks === all ? ink : intersect(inkOf(marks), clip));
  if (isEmpty(rect)) return blank(rect, planeCountOf(document));

  const [coloured, plain] = [marks.filter(hasOwnColours), marks.filter((mark) => !hasOwnColours(mark))];
  const names = new Map<Mark['colour'], string>();
  const clear = (): Raster => solid(rect, space.valuesOf(marks[0].colour), new Uint8Array(areaOf(rect)));
  let raster: Raster | undefined;
  // A canvas knows only RGB, so each colour is drawn as coverage and filled with the document's own values.
  for (const group of groupBy(plain, ({ colour }) =>
    remembered(names, colour, () => JSON.stringify(colour)),
  ).values()) {
    const coverage = fillGlyphs(group, rect) ?? fillMarks(group, rect);
    if (antiAlias === 'none') for (let at = 0; at < coverage.length; at++) coverage[at] = coverage[at] < 128 ? 0 : 255;
    const planes = space.valuesOf(group[0].colour).map((value) => evenPlane(value, coverage.length));
    const paint = { rect, planes, alpha: coverage };
    if (group.length === marks.length) return paint;
    if (group[0] === marks[0]) raster = crop(paint, rect);
    else composite((raster ??= clear()), paint);
  }
  raster ??= clear();
  if (coloured.length) {
    const context = contextOver(rect);
    for (const mark of coloured) await paintColourGlyph(context, mark, rect, document);
    const rgba = pixelsOf(context);
    composite(raster, { rect, planes: space.planesOf(rgba), alpha: splitPlanes(rgba, 4, 1, 3)[0] });
  }
  return raster;
}

const contextOver = (rect: Rect): SKRSContext2D => createCanvas(widthOf(rect), heightOf(rect)).getContext('2d');

function pixelsOf(context: SKRSContext2D): Uint8Array {
  const { data } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  return new Uint8Array(data.buffer, data.byteOffset, data.length);
}

const hasOwnColours = ({ glyph }: Mark): boolean =>
  Boolean(glyph?.typeface.face.colour && glyph.typeface.glyph(glyph.id).colour);

function moveTo(context: SKRSContext2D, { matrix }: Mark, rect: Rect): void {
  context.setTransform(...compose(translation(-rect.left, -rect.top), matrix));
}

function toFontUnits(context: SKRSContext2D, { unitsPerEm }: Typeface): void {
  context.scale(1 / unitsPerEm, -1 / unitsPerEm);
}

function pathOf(polygons: Point[][]): Path2D {
  return new Path2D(polygons.map((points) => `M${points.map(({ x, y }) => `${x} ${y}`).join('L')}Z`).join(''));
}

/** Sets the context for a mark, and gives its outline with the length of an em there. */
function outlineOf(context: SKRSContext2D, mark: Mark, rect: Rect): [Path2D, number] {
  const { glyph, bent, ink, matrix } = mark;
  if (bent) {
    context.setTransform(...translation(-rect.left, -rect.top));
    return [pathOf(bent), scaleOf(matrix)];
  }
  moveTo(context, mark, rect);
  if (!glyph) return [pathOf([cornersOf(ink)]), 1];
  toFontUnits(context, glyph.typeface);
  return [glyph.typeface.outline(glyph.id), glyph.typeface.unitsPerEm];
}

/** The coverage of any marks. */
function fillMarks(marks: Mark[], rect: Rect): Uint8Array {
  const context = contextOver(rect);
  context.miterLimit = 2;
  for (const mark of marks) {
    // Bars are added up, or a seam would show where one letter's meets the next.
    context.globalCompositeOperation = mark.glyph ? 'source-over' : 'lighter';
    const [outline, em] = outlineOf(context, mark, rect);
    context.fill(outline);
    if (!mark.glyph?.bold) continue;
    context.lineWidth = mark.glyph.bold * em;
    context.stroke(outline);
  }
  return splitPlanes(pixelsOf(context), 4, 1, 3)[0];
}

/** Each is painted on a canvas of its own, since it may erase or blend with what is there. */
async function paintColourGlyph(context: SKRSContext2D, mark: Mark, rect: Rect, { space }: Document): Promise<void> {
  const area = roundOut(intersect(reachOf(mark), rect));
  if (!mark.glyph || isEmpty(area)) return;
  const { typeface, id } = mark.glyph;
  const { colour, ink } = typeface.glyph(id);
  const own = contextOver(area);
  moveTo(own, mark, area);
  if (colour?.kind === 'picture') {
    own.imageSmoothingQuality = 'high';
    own.drawImage(await colour.image(2 * scaleOf(mark.matrix)), ink.left, ink.top, widthOf(ink), heightOf(ink));
  } else if (colour) {
    toFontUnits(own, typeface);
    paintSteps(own, colour.steps, typeface, space.rgbOf(mark.colour).map(Math.round));
  }
  context.resetTransform();
  context.drawImage(own.canvas, area.left - rect.left, area.top - rect.top);
}
