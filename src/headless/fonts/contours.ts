import type { SvgPathCommand } from 'harfbuzzjs';
import { between, distance, type Point } from '../../core/geometry';
import { stepsAlong } from '../../core/layout/curve';

export function pointsOf(numbers: number[]): Point[] {
  const points: Point[] = [];
  for (let at = 0; at < numbers.length; at += 2) points.push({ x: numbers[at], y: numbers[at + 1] });
  return points;
}

/** An outline as polygons with no side much over `longest`. Straight sides are cut too, so that they can bend. */
export function contoursOf(commands: SvgPathCommand[], longest: number): Point[][] {
  const contours: Point[][] = [];
  for (const { type, values } of commands) {
    const contour = contours.at(-1);
    if (type === 'M' || !contour) {
      contours.push(pointsOf(values));
      continue;
    }
    const controls = [contour[contour.length - 1], ...(type === 'Z' ? [contour[0]] : pointsOf(values))];
    const length = controls.slice(1).reduce((sum, point, index) => sum + distance(controls[index], point), 0);
    contour.push(...stepsAlong(controls, Math.ceil(length / longest)));
  }
  return contours;
}

/** Where a closed polygon crosses the level line at `y`, in no order. */
export function crossingsOf(polygon: Point[], y: number): number[] {
  const crossings: number[] = [];
  polygon.forEach((to, index) => {
    const from = polygon[(index || polygon.length) - 1];
    if (from.y <= y !== to.y <= y) crossings.push(from.x + ((to.x - from.x) * (y - from.y)) / (to.y - from.y));
  });
  return crossings;
}

/** An outline as cubic curves of eight numbers each, in ems with y running down. */
export function curvesOf(commands: SvgPathCommand[], unitsPerEm: number): Float32Array {
  const numbers: number[] = [];
  let [start, from] = [
    { x: 0, y: 0 },
    { x: 0, y: 0 },
  ];
  for (const { type, values } of commands) {
    const points = type === 'Z' ? [start] : pointsOf(values);
    const [first, to] = [points[0], points[points.length - 1]];
    const handles =
      type === 'C'
        ? [first, points[1]]
        : type === 'Q'
          ? [between(from, first, 2 / 3), between(to, first, 2 / 3)]
          : [between(from, to, 1 / 3), between(from, to, 2 / 3)];
    if (type === 'M') start = to;
    else for (const { x, y } of [from, ...handles, to]) numbers.push(x / unitsPerEm, -y / unitsPerEm);
    from = to;
  }
  return Float32Array.from(numbers);
}
