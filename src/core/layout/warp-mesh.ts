import { boundsOf, distance, heightOf, widthOf, type Point } from '../geometry';

/** Bicubic Bézier patches side by side. `cuts` are where the patches meet in the contents, from 0 to 1. */
export interface Mesh {
  points: Point[];
  cutsX: number[];
  cutsY: number[];
}

/** As a share of the contents' size. */
const FLAT_TOLERANCE = 1e-4;

export const pointsAlong = (cuts: number[]): number => 3 * cuts.length - 2;

/** The points scaled so that their bounds run from 0 to 1. */
export function withinHull(points: Point[]): Point[] {
  const hull = boundsOf(points);
  return points.map(({ x, y }) => ({ x: (x - hull.left) / widthOf(hull), y: (y - hull.top) / heightOf(hull) }));
}

export function isFlat({ points, cutsX, cutsY }: Mesh): boolean {
  const restingAt = (cuts: number[], index: number): number => {
    const patch = Math.min(Math.floor(index / 3), cuts.length - 2);
    return cuts[patch] + (cuts[patch + 1] - cuts[patch]) * (index / 3 - patch);
  };
  const columns = pointsAlong(cutsX);
  return points.every((point, index) => {
    const resting = { x: restingAt(cutsX, index % columns), y: restingAt(cutsY, Math.floor(index / columns)) };
    return distance(point, resting) < FLAT_TOLERANCE;
  });
}
