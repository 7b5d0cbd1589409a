import { boundsOf, intersect, roundOut, sizeOf, widthOf, type Point, type Quad, type Rect } from '../../core/geometry';
import { invert, perspectiveOnto } from '../../core/layout/perspective';
import type { Raster } from '../document';
import { Sampler } from './sampler';

/** A point of the document with the point of the source that lands there. */
export interface Vertex extends Point {
  u: number;
  v: number;
}

/** The pixels in `rect` of `source` laid onto `corners`. */
export function drawProjected(source: Raster, corners: Quad, rect: Rect): Raster {
  const sampler = new Sampler(source, source.rect, rect);
  const { slope } = sampler;
  const [a, b, c, d, e, f, g, h, i] = invert(perspectiveOnto(sizeOf(source.rect), corners));
  for (let y = rect.top + 0.5, index = 0; y < rect.bottom; y++) {
    for (let x = rect.left + 0.5; x < rect.right; x++, index++) {
      const scale = 1 / (g * x + h * y + i);
      const u = (a * x + b * y + c) * scale;
      const v = (d * x + e * y + f) * scale;
      slope.ux = (a - g * u) * scale;
      slope.uy = (b - h * u) * scale;
      slope.vx = (d - g * v) * scale;
      slope.vy = (e - h * v) * scale;
      // Beyond the horizon the mapping turns over.
      if (scale > 0) sampler.paint(index, u, v);
    }
  }
  return sampler.result;
}

function drawTriangle(sampler: Sampler, a: Vertex, b: Vertex, c: Vertex): void {
  const [bx, by, cx, cy] = [b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y];
  const area = bx * cy - cx * by;
  if (Math.abs(area) < 1e-9) return;
  const { slope, result } = sampler;
  slope.ux = ((b.u - a.u) * cy - (c.u - a.u) * by) / area;
  slope.uy = ((c.u - a.u) * bx - (b.u - a.u) * cx) / area;
  slope.vx = ((b.v - a.v) * cy - (c.v - a.v) * by) / area;
  slope.vy = ((c.v - a.v) * bx - (b.v - a.v) * cx) / area;
  const { left, top, right, bottom } = intersect(roundOut(boundsOf([a, b, c])), result.rect);
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      // A hair off centre, so that no pixel lies exactly on the edge between two triangles.
      const dx = x + 0.5000131 - a.x;
      const dy = y + 0.5000073 - a.y;
      const towardsB = (dx * cy - cx * dy) / area;
      const towardsC = (bx * dy - dx * by) / area;
      if (towardsB < 0 || towardsC < 0 || towardsB + towardsC >= 1) continue;
      const index = (y - result.rect.top) * widthOf(result.rect) + x - result.rect.left;
      sampler.paint(index, a.u + slope.ux * dx + slope.uy * dy, a.v + slope.vx * dx + slope.vy * dy);
    }
  }
}

/** The pixels in `rect` of the part `shown` of `source`, stretched over rows of vertices. */
export function drawMesh(source: Raster, shown: Rect, grid: Vertex[][], rect: Rect): Raster {
  const sampler = new Sampler(source, shown, rect);
  for (let row = 1; row < grid.length; row++) {
    const [above, below] = [grid[row - 1], grid[row]];
    for (let column = 1; column < above.length; column++) {
      drawTriangle(sampler, above[column - 1], above[column], below[column]);
      drawTriangle(sampler, above[column - 1], below[column], below[column - 1]);
    }
  }
  return sampler.result;
}
