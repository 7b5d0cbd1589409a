import { createCanvas, type SKRSContext2D } from '@napi-rs/canvas';
import type { AntiAlias } from 'ag-psd';
import { grow, intersect, isEmpty, rectOf, roundOut, sizeOf, type Rect } from '../../core/geometry';
import type { Document, Raster } from '../document';
import type { Typeface } from '../fonts/typeface';
import { inkOf, reachOf, type Mark } from './marks';
import { compose, translation } from './matrix';

/** Text this far outside the canvas is still drawn, since its shadow or glow can reach in. */
const MARGIN = 500;

/** Plain coverage and colour. How the edges blend is the compositor's business. */
export async function rasterise(all: Mark[], antiAlias: AntiAlias | undefined, document: Document): Promise<Raster> {
  const { space } = document;
  const clip = grow(rectOf(document), MARGIN);
  const marks = all.filter((mark) => !isEmpty(intersect(reachOf(mark), clip)));
  const rect = roundOut(intersect(inkOf(marks), clip));
  const { width, height } = sizeOf(rect);
  const plane = (value: number): Uint8Array => new Uint8Array(width * height).fill(Math.round(value));
  if (isEmpty(rect)) return { rect, planes: space.valuesOf({ r: 0, g: 0, b: 0 }).map(plane), alpha: plane(0) };

  const raster = { rect, planes: space.valuesOf(marks[0].colour).map(plane), alpha: plane(0) };
  const context = createCanvas(width, height).getContext('2d');
  const take = (): Uint8Array => {
    const { data } = context.getImageData(0, 0, width, height);
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    return new Uint8Array(data.buffer, data.byteOffset, data.length);
  };

  const coloured = new Set(marks.filter(hasOwnColours));
  // A canvas knows only RGB, so each colour is drawn as coverage and filled with the document's own values.
  for (const group of byColour(marks.filter((mark) => !coloured.has(mark)))) {
    fillMarks(context, group, rect);
    const rgba = take();
    if (antiAlias === 'none') for (let at = 3; at < rgba.length; at += 4) rgba[at] = rgba[at] < 128 ? 0 : 255;
    const values = space.valuesOf(group[0].colour);
    layOver(raster, rgba, (channel) => values[channel]);
  }
  if (coloured.size) {
    for (const mark of coloured) await paintColourGlyph(context, mark, rect, document);
    const rgba = take();
    const planes = space.planesOf(rgba);
    layOver(raster, rgba, (channel, pixel) => planes[channel][pixel]);
  }
  return raster;
}

function hasOwnColours({ glyph }: Mark): boolean {
  const kind = glyph?.typeface.glyph(glyph.id).colour?.kind;
  return kind === 'bitmap' || kind === 'layers';
}

function byColour(marks: Mark[]): Iterable<Mark[]> {
  const groups = new Map<string, Mark[]>();
  for (const mark of marks) {
    const key = JSON.stringify(mark.colour);
    if (!groups.get(key)?.push(mark)) groups.set(key, [mark]);
  }
  return groups.values();
}

function moveTo(context: SKRSContext2D, { matrix }: Mark, rect: Rect): void {
  context.setTransform(...compose(translation(-rect.left, -rect.top), matrix));
}

function toFontUnits(context: SKRSContext2D, { unitsPerEm }: Typeface): void {
  context.scale(1 / unitsPerEm, -1 / unitsPerEm);
}

function fillMarks(context: SKRSContext2D, marks: Mark[], rect: Rect): void {
  // Bars are added up, or a seam would show where one letter's meets the next.
  context.globalCompositeOperation = 'lighter';
  for (const mark of marks.filter(({ glyph }) => !glyph)) {
    const { width, height } = sizeOf(mark.ink);
    moveTo(context, mark, rect);
    context.fillRect(mark.ink.left, mark.ink.top, width, height);
  }
  context.globalCompositeOperation = 'source-over';
  context.miterLimit = 2;
  for (const mark of marks) {
    if (!mark.glyph) continue;
    const { typeface, id, bold } = mark.glyph;
    const { outline } = typeface.glyph(id);
    moveTo(context, mark, rect);
    toFontUnits(context, typeface);
    context.fill(outline);
    if (!bold) continue;
    context.lineWidth = bold * typeface.unitsPerEm;
    context.stroke(outline);
  }
}

async function paintColourGlyph(context: SKRSContext2D, mark: Mark, rect: Rect, { space }: Document): Promise<void> {
  if (!mark.glyph) return;
  const { typeface, id } = mark.glyph;
  const { colour, ink } = typeface.glyph(id);
  moveTo(context, mark, rect);
  if (colour?.kind === 'bitmap') {
    const { width, height } = sizeOf(ink);
    context.imageSmoothingQuality = 'high';
    context.drawImage(await colour.image(), ink.left, ink.top, width, height);
  } else if (colour?.kind === 'layers') {
    toFontUnits(context, typeface);
    for (const { id: part, colour: own } of colour.layers) {
      const rgb = own ? [own.red, own.green, own.blue] : space.rgbOf(mark.colour).map(Math.round);
      context.fillStyle = `rgba(${rgb.join()},${(own?.alpha ?? 255) / 255})`;
      context.fill(typeface.glyph(part).outline);
    }
  }
}

function layOver(raster: Raster, rgba: Uint8Array, valueAt: (channel: number, pixel: number) => number): void {
  const { planes, alpha } = raster;
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    const over = rgba[4 * pixel + 3];
    if (!over) continue;
    const under = (alpha[pixel] * (255 - over)) / 255;
    for (let channel = 0; channel < planes.length; channel++) {
      planes[channel][pixel] = (valueAt(channel, pixel) * over + planes[channel][pixel] * under) / (over + under) + 0.5;
    }
    alpha[pixel] = over + under + 0.5;
  }
}
