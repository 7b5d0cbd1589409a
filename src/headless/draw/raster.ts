import { contains, heightOf, intersect, isEmpty, widthOf, type Rect } from '../../core/geometry';
import { PLANE_COUNT } from '../colour/planes';
import type { Document, Plane, Raster } from '../document';
import { uncleared, type Room } from '../kernels/memory';
import { BATCH, inWorkspace } from '../kernels/workspace';

export const planeCountOf = (document: Document): number => PLANE_COUNT[document.space.mode];

export const areaOf = (rect: Rect): number => (isEmpty(rect) ? 0 : widthOf(rect) * heightOf(rect));

/** Where the pixel at `x`, `y` of the document lies in a plane that covers `rect`. */
export const offsetIn = (rect: Rect, x: number, y: number): number => (y - rect.top) * widthOf(rect) + x - rect.left;

/** Bands of whole lines, each of about this many pixels. */
export function bandsOf(rect: Rect, pixels: number): Rect[] {
  const rows = Math.ceil(pixels / widthOf(rect));
  const bands: Rect[] = [];
  for (let top = rect.top; top < rect.bottom; top += rows)
    bands.push({ left: rect.left, top, right: rect.right, bottom: Math.min(rect.bottom, top + rows) });
  return bands;
}

export const alphaOf = ({ rect, alpha }: Pick<Raster, 'rect' | 'alpha'>): Plane => ({ rect, data: alpha });

/** Up to this many bytes, a loop is quicker than making a view to copy from. */
const SHORT_LINE = 24;

/** `within` is the part of `to` that is wanted. */
export function copyOverlap(from: Plane, to: Plane, within = to.rect): void {
  const overlap = intersect(from.rect, within);
  if (isEmpty(overlap)) return;
  const { 0: width, 1: fromWidth, 2: toWidth } = [widthOf(overlap), widthOf(from.rect), widthOf(to.rect)];
  let start = offsetIn(from.rect, overlap.left, overlap.top);
  let at = offsetIn(to.rect, overlap.left, overlap.top);
  if (width === fromWidth && width === toWidth)
    return to.data.set(from.data.subarray(start, start + areaOf(overlap)), at);
  // A view that is made directly costs half of what `subarray` does.
  const { 0: source, 1: target } = [from.data, to.data];
  const { buffer, byteOffset } = source;
  for (let y = overlap.top; y < overlap.bottom; y++, start += fromWidth, at += toWidth) {
    if (width > SHORT_LINE) target.set(new Uint8Array(buffer, byteOffset + start, width), at);
    else for (let x = 0; x < width; x++) target[at + x] = source[start + x];
  }
}

/** A copy of the plane over another rectangle, with `outside` where the plane does not reach. */
export function reframe(plane: Plane & { outside?: number }, rect: Rect, room = uncleared): Uint8Array {
  const data = room(areaOf(rect));
  if (!contains(plane.rect, rect)) data.fill(plane.outside ?? 0);
  copyOverlap(plane, { rect, data });
  return data;
}

export function solid(
  rect: Rect,
  values: number[],
  alpha: Uint8Array = new Uint8Array(areaOf(rect)).fill(255),
): Raster {
  return { rect, planes: values.map((value) => new Uint8Array(alpha.length).fill(value)), alpha };
}

export function blank(rect: Rect, planeCount: number): Raster {
  const plane = (): Uint8Array => new Uint8Array(areaOf(rect));
  return { rect, planes: Array.from({ length: planeCount }, plane), alpha: plane() };
}

export function crop(raster: Raster, rect: Rect, room?: Room): Raster {
  const cut = (data: Uint8Array): Uint8Array => reframe({ rect: raster.rect, data }, rect, room);
  return { rect, planes: raster.planes.map(cut), alpha: cut(raster.alpha) };
}

export function paste(target: Raster, patch: Raster): void {
  const targets = [...target.planes, target.alpha];
  [...patch.planes, patch.alpha].forEach((data, index) =>
    copyOverlap({ rect: patch.rect, data }, { rect: target.rect, data: targets[index] }),
  );
}

/** Scales `data` in place by a plane of the same size. */
export function multiply(data: Uint8Array, by: Uint8Array): Uint8Array {
  inWorkspace((space) => {
    const [values, factors] = [space.room(BATCH), space.room(BATCH)];
    for (let start = 0; start < data.length; start += BATCH) {
      const count = Math.min(BATCH, data.length - start);
      space.bytes.set(data.subarray(start, start + count), values);
      space.bytes.set(by.subarray(start, start + count), factors);
      space.run.multiply(values, factors, count);
      data.set(space.view(values, count), start);
    }
  });
  return data;
}
