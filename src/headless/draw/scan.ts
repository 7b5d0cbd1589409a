import { heightOf, widthOf, type Point, type Rect } from '../../core/geometry';
import { areaOf } from './raster';

/** Closed polygons, and how they overlap. */
export interface Region {
  polygons: Point[][];
  evenOdd?: boolean;
}

interface Edge {
  region: number;
  winding: number;
  /** The first sample line that it crosses, and the one after the last. */
  start: number;
  end: number;
  x: number;
  /** How far `x` moves from one line to the next. */
  run: number;
}

/** Photoshop samples each row of pixels along this many lines. */
const LINES = 15;

function edgesOf(regions: Region[], rect: Rect): Edge[] {
  const lineOf = (y: number): number => (y - rect.top) * LINES - 0.5;
  const edges: Edge[] = [];
  regions.forEach(({ polygons }, region) => {
    for (const points of polygons) {
      points.forEach((from, index) => {
        const to = points[(index + 1) % points.length];
        const [upper, lower] = from.y < to.y ? [from, to] : [to, from];
        const start = Math.max(0, Math.ceil(lineOf(upper.y)));
        const end = Math.min(heightOf(rect) * LINES, Math.ceil(lineOf(lower.y)));
        if (!(start < end)) return;
        const run = (lower.x - upper.x) / (lower.y - upper.y) / LINES;
        const x = upper.x - rect.left + (start - lineOf(upper.y)) * run;
        edges.push({ region, winding: upper === from ? 1 : -1, start, end, x, run });
      });
    }
  });
  return edges.sort((a, b) => b.start - a.start);
}

/** Edges seldom swap places from one line to the next, which suits an insertion sort. */
function sortAcross(edges: Edge[]): void {
  for (let i = 1; i < edges.length; i++) {
    const edge = edges[i];
    let at = i;
    for (; at > 0 && edges[at - 1].x > edge.x; at--) edges[at] = edges[at - 1];
    edges[at] = edge;
  }
}

/**
 * The coverage, over `rect`, of the points for which `holds` is true, given which regions they are in. Regions are
 * combined before antialiasing, so no seam shows where two share an edge.
 */
export function scan(rect: Rect, regions: Region[], holds: (within: boolean[]) => boolean): Uint8Array {
  const coverage = new Uint8Array(areaOf(rect));
  const width = widthOf(rect);
  const waiting = edgesOf(regions, rect);
  const windings = regions.map(() => 0);
  const within = regions.map(() => false);
  const beyond = holds(within);
  // By how much each pixel's coverage differs from that of the pixel to its left.
  const steps = new Float64Array(Math.max(0, width) + 2);
  // The pixels of the row that have a step. Between them it is even.
  const stepping: number[] = [];
  let active: Edge[] = [];
  for (let row = 0, line = 0; row < coverage.length; row += width) {
    for (const last = line + LINES; line < last; line++) {
      if (active.some(({ end }) => end === line)) active = active.filter(({ end }) => end > line);
      while (waiting.at(-1)?.start === line) active.push(...waiting.splice(-1));
      sortAcross(active);
      let inside = beyond;
      for (const edge of active) {
        const winding = (windings[edge.region] += edge.winding);
        within[edge.region] = (regions[edge.region].evenOdd ? winding % 2 : winding) !== 0;
        const x = Math.max(0, Math.min(width, edge.x));
        edge.x += edge.run;
        if (holds(within) === inside) continue;
        inside = !inside;
        const pixel = Math.floor(x);
        const change = inside ? 255 / LINES : -255 / LINES;
        if (!steps[pixel] || !steps[pixel + 1]) stepping.push(pixel, pixel + 1);
        steps[pixel] += change * (pixel + 1 - x);
        steps[pixel + 1] += change * (x - pixel);
      }
    }
    let [from, value] = [0, beyond ? 255.5 : 0.5];
    for (const x of stepping.splice(0).sort((a, b) => a - b)) {
      coverage.fill(value, row + from, row + Math.min(x, width));
      value += steps[x];
      steps[x] = 0;
      from = x;
    }
    coverage.fill(value, row + from, row + width);
  }
  return coverage;
}
