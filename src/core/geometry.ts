export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** In document pixels unless said otherwise; `right` and `bottom` are outside. */
export interface Rect {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Where a picture's top-left, top-right, bottom-right and bottom-left corners lie. */
export type Quad = [Point, Point, Point, Point];

export const NOWHERE: Rect = { left: 0, top: 0, right: 0, bottom: 0 };

export const widthOf = (rect: Rect): number => rect.right - rect.left;
export const heightOf = (rect: Rect): number => rect.bottom - rect.top;
export const sizeOf = (rect: Rect): Size => ({ width: widthOf(rect), height: heightOf(rect) });
export const rectOf = ({ width, height }: Size): Rect => ({ left: 0, top: 0, right: width, bottom: height });
export const isEmpty = (rect: Rect): boolean => !(rect.right > rect.left && rect.bottom > rect.top);
export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
export const centreOf = (rect: Rect): Point => ({ x: (rect.left + rect.right) / 2, y: (rect.top + rect.bottom) / 2 });

/** Empty, never inside out, when the two do not meet. */
export function intersect(a: Rect, b: Rect): Rect {
  const left = Math.max(a.left, b.left);
  const top = Math.max(a.top, b.top);
  return {
    left,
    top,
    right: Math.max(left, Math.min(a.right, b.right)),
    bottom: Math.max(top, Math.min(a.bottom, b.bottom)),
  };
}

export const overlaps = (a: Rect, b: Rect): boolean =>
  Math.min(a.right, b.right) > Math.max(a.left, b.left) && Math.min(a.bottom, b.bottom) > Math.max(a.top, b.top);

/** An empty rectangle adds nothing. */
export function union(a: Rect, b: Rect): Rect {
  if (isEmpty(a)) return b;
  if (isEmpty(b)) return a;
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export function grow(rect: Rect, by: number): Rect {
  return { left: rect.left - by, top: rect.top - by, right: rect.right + by, bottom: rect.bottom + by };
}

export function shift(rect: Rect, x: number, y: number): Rect {
  return { left: rect.left + x, top: rect.top + y, right: rect.right + x, bottom: rect.bottom + y };
}

export function contains(outer: Rect, inner: Rect): boolean {
  return (
    inner.left >= outer.left && inner.top >= outer.top && inner.right <= outer.right && inner.bottom <= outer.bottom
  );
}

/** No side of one lies further than `slack` from that side of the other. */
export const isNear = (a: Rect, b: Rect, slack: number): boolean =>
  contains(grow(a, slack), b) && contains(grow(b, slack), a);

/** The whole pixels that the rectangle touches. */
export function roundOut(rect: Rect): Rect {
  return {
    left: Math.floor(rect.left),
    top: Math.floor(rect.top),
    right: Math.ceil(rect.right),
    bottom: Math.ceil(rect.bottom),
  };
}

export function cornersOf({ left, top, right, bottom }: Rect): Quad {
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
}

export function boundsOf(points: Point[]): Rect {
  const xs = points.map(({ x }) => x);
  const ys = points.map(({ y }) => y);
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

export function mapQuad([a, b, c, d]: Quad, map: (point: Point) => Point): Quad {
  return [map(a), map(b), map(c), map(d)];
}

/** From Photoshop's eight numbers: x and y of each corner. */
export function quadFrom(numbers: number[]): Quad {
  const corner = (index: number): Point => ({ x: numbers[2 * index], y: numbers[2 * index + 1] });
  return [corner(0), corner(1), corner(2), corner(3)];
}

export const numbersOf = (quad: Quad): number[] => quad.flatMap(({ x, y }) => [x, y]);

/** Not in perspective. */
export const isParallelogram = ([a, b, c, d]: Quad): boolean =>
  Math.hypot(a.x - b.x + c.x - d.x, a.y - b.y + c.y - d.y) < 0.5;

/** Neither turned, flipped, skewed nor in perspective. */
export function isUpright(quad: Quad): boolean {
  return cornersOf(boundsOf(quad)).every((corner, index) => distance(corner, quad[index]) < 0.01);
}

/** The bounds of the values above zero in a plane of one byte a pixel that covers `rect`. */
export function boundsOfCoverage(plane: ArrayLike<number>, rect: Rect): Rect {
  const { width, height } = sizeOf(rect);
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    const row = y * width;
    let first = 0;
    while (first < width && !plane[row + first]) first++;
    if (first === width) continue;
    let last = width;
    while (!plane[row + last - 1]) last--;
    left = Math.min(left, first);
    right = Math.max(right, last);
    top = Math.min(top, y);
    bottom = y + 1;
  }
  return right ? shift({ left, top, right, bottom }, rect.left, rect.top) : NOWHERE;
}

/** The point that lies the share `t` of the way from `a` to `b`. */
export const between = (a: Point, b: Point, t: number): Point => ({
  x: a.x + (b.x - a.x) * t,
  y: a.y + (b.y - a.y) * t,
});
