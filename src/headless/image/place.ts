import {
  boundsOf,
  distance,
  heightOf,
  intersect,
  isUpright,
  rectOf,
  roundOut,
  sizeOf,
  union,
  widthOf,
  type Point,
  type Quad,
  type Rect,
  type Size,
} from '../../core/geometry';
import { perspectiveOnto, project } from '../../core/layout/perspective';
import type { ColourSpace, Encoding } from '../colour/space';
import type { Raster } from '../document';
import { drawMesh, drawProjected } from './distort';
import type { Source } from './source';
import { drawUpright, snapped } from './upright';
import type { Bend } from './warp';
import { visiblePart, type Window } from './window';

export const UNIT: Size = { width: 1, height: 1 };
/** The side of the cells, in pixels, in which a warp is taken to be straight. */
const CELL = 6;
const [FEWEST_CELLS, MOST_CELLS] = [24, 256];

/** sharp shrinks well and off this thread. Enlarging is left to us, because it need only cover what shows. */
function readFor(source: Source, width: number, height: number): Promise<Raster> {
  const within = (wanted: number, own: number): number => Math.max(1, Math.min(own, Math.round(wanted)));
  return source.read({ width: within(width, source.width), height: within(height, source.height) });
}

/** The image on `corners`, in its own colours. */
export async function drawFlat(source: Source, corners: Quad, window: Window): Promise<Raster> {
  const [a, b, c, d] = corners;
  const box = snapped(boundsOf(corners));
  const rect = visiblePart(roundOut(box), window);
  const pixels = await readFor(
    source,
    Math.max(distance(a, b), distance(d, c)),
    Math.max(distance(a, d), distance(b, c)),
  );
  return isUpright(corners) ? drawUpright(pixels, box, rect) : drawProjected(pixels, corners, rect);
}

function lengthOf(line: Point[]): number {
  return line.slice(1).reduce((sum, point, index) => sum + distance(point, line[index]), 0);
}

/** The image at `box` (from 0 to 1) on a surface that is bent and then laid onto `corners`. What sticks out is cut. */
export async function drawBent(source: Source, box: Rect, bend: Bend, corners: Quad, window: Window): Promise<Raster> {
  const toDocument = perspectiveOnto(UNIT, corners);
  const extent = sizeOf(boundsOf(corners));
  const cells = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, Math.ceil(Math.max(extent.width, extent.height) / CELL)));
  // One more cell all round holds the pixels that the edge only partly covers.
  const stops = Array.from({ length: cells + 3 }, (_, index) => (index - 1) / cells);
  const points = stops.map((t) => stops.map((s) => project(toDocument, bend(s, t))));
  const inner = points.slice(1, -1).map((row) => row.slice(1, -1));
  const longestRow = Math.max(...inner.map(lengthOf));
  const longestColumn = Math.max(...inner.map((_, column) => lengthOf(inner.map((row) => row[column]))));
  const pixels = await readFor(source, longestRow * widthOf(box), longestColumn * heightOf(box));
  const rect = visiblePart(roundOut(snapped(inner.map(boundsOf).reduce(union))), window);
  const { width, height } = sizeOf(pixels.rect);
  const uAt = (s: number): number => ((s - box.left) / widthOf(box)) * width;
  const vAt = (t: number): number => ((t - box.top) / heightOf(box)) * height;
  const grid = points.map((row, j) => row.map(({ x, y }, i) => ({ x, y, u: uAt(stops[i]), v: vAt(stops[j]) })));
  const shown = intersect(rectOf({ width, height }), { left: uAt(0), top: vAt(0), right: uAt(1), bottom: vAt(1) });
  return drawMesh(pixels, shown, grid, rect);
}

/** About how long the longer side of a picture on `corners` is. */
export function reachOn([a, b, c]: Quad): number {
  return Math.max(distance(a, b), distance(b, c));
}

export function inSpace(space: ColourSpace, raster: Raster, encoding: Encoding): Raster {
  return { ...raster, planes: space.planesFrom(raster.planes, encoding) };
}
