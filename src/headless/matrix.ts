import { centreOf, type Point, type Rect } from '../core/geometry';

/** An affine transform as a PSD and a canvas both list it: xx, xy, yx, yy, tx, ty. */
export type Matrix = [number, number, number, number, number, number];

export function matrixOf([xx = 1, xy = 0, yx = 0, yy = 1, tx = 0, ty = 0]: number[] = []): Matrix {
  return [xx, xy, yx, yy, tx, ty];
}

// These run for every glyph, and taking a list apart by pattern is several times slower than by index.

export function apply(matrix: Matrix, { x, y }: Point): Point {
  return { x: matrix[0] * x + matrix[2] * y + matrix[4], y: matrix[1] * x + matrix[3] * y + matrix[5] };
}

/** `inner` first, then `outer`. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  const { 0: xx, 1: xy, 2: yx, 3: yy, 4: tx, 5: ty } = outer;
  const { 0: a, 1: b, 2: c, 3: d, 4: x, 5: y } = inner;
  return [
    xx * a + yx * b,
    xy * a + yy * b,
    xx * c + yx * d,
    xy * c + yy * d,
    xx * x + yx * y + tx,
    xy * x + yy * y + ty,
  ];
}

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];

/** How long a horizontal unit becomes. */
export const scaleOf = (matrix: Matrix): number => Math.sqrt(matrix[0] ** 2 + matrix[1] ** 2) || 1;

export function boundsAfter(matrix: Matrix, { left, top, right, bottom }: Rect): Rect {
  const { 0: xx, 1: xy, 2: yx, 3: yy, 4: tx, 5: ty } = matrix;
  return {
    left: Math.min(xx * left, xx * right) + Math.min(yx * top, yx * bottom) + tx,
    top: Math.min(xy * left, xy * right) + Math.min(yy * top, yy * bottom) + ty,
    right: Math.max(xx * left, xx * right) + Math.max(yx * top, yx * bottom) + tx,
    bottom: Math.max(xy * left, xy * right) + Math.max(yy * top, yy * bottom) + ty,
  };
}

/** The affine transform that does most nearly what `map` does to a rectangle. */
export function tangentOf(map: (point: Point) => Point, rect: Rect): Matrix {
  const { left, top, right, bottom } = rect;
  const { x, y } = centreOf(rect);
  const slope = (from: Point, to: Point, length: number): [number, number] => {
    const [a, b] = [map(from), map(to)];
    return [(b.x - a.x) / length, (b.y - a.y) / length];
  };
  const middle = map({ x, y });
  const across = slope({ x: left, y }, { x: right, y }, right - left);
  const down = slope({ x, y: top }, { x, y: bottom }, bottom - top);
  return compose([...across, ...down, middle.x, middle.y], translation(-x, -y));
}
