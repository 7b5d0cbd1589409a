import { isEmpty, isNear, sizeOf, type Rect } from '../../core/geometry';
import { isOpaque } from '../colour/planes';
import type { Raster } from '../document';
import { blank, crop } from '../draw/raster';
import { cubic } from './cubic';

/** For each pixel along one axis of the result: `count` source pixels, their weights, and how much the image covers. */
interface Taps {
  count: number;
  sources: Int32Array;
  weights: Float32Array;
  coverage: Float32Array;
}

type Samples = Uint8Array | Uint8ClampedArray | Float32Array;

/** Edges this near to a whole pixel lie on it. */
const SNAP = 0.01;

export function snapped({ left, top, right, bottom }: Rect): Rect {
  const snap = (edge: number): number => (Math.abs(edge - Math.round(edge)) < SNAP ? Math.round(edge) : edge);
  const rect = { left: snap(left), top: snap(top), right: snap(right), bottom: snap(bottom) };
  return isEmpty(rect) ? { left, top, right, bottom } : rect;
}

/** `length` source pixels lie from `start` to `end`, and the result's from `first` for `size`. */
function tapsFor(length: number, start: number, end: number, first: number, size: number): Taps {
  const step = length / (end - start);
  const spread = Math.min(length, Math.max(1, step));
  const count = step === 1 && Number.isInteger(start) ? 1 : Math.ceil(4 * spread);
  const sources = new Int32Array(size * count);
  const weights = new Float32Array(size * count);
  const coverage = new Float32Array(size);
  for (let at = 0; at < size; at++) {
    const centre = Math.max(-0.5, Math.min(length - 0.5, (first + at + 0.5 - start) * step - 0.5));
    const lowest = count === 1 ? centre : Math.floor(centre - 2 * spread) + 1;
    let total = 0;
    for (let tap = 0; tap < count; tap++) {
      sources[at * count + tap] = Math.max(0, Math.min(length - 1, lowest + tap));
      total += weights[at * count + tap] = cubic((lowest + tap - centre) / spread);
    }
    for (let tap = 0; tap < count; tap++) weights[at * count + tap] /= total;
    coverage[at] = Math.min(end, first + at + 1) - Math.max(start, first + at);
  }
  return { count, sources, weights, coverage };
}

/** One row of the result at a time: down first, over the columns that are needed, then across. */
function resample(plane: Samples, stride: number, across: Taps, down: Taps, result: Samples): void {
  const { count, sources, weights } = across;
  const width = across.coverage.length;
  const [first, last] = [sources[0], sources[sources.length - 1]];
  const line = new Float32Array(last + 1);
  for (let y = 0; y < down.coverage.length; y++) {
    if (down.count === 1) {
      line.set(plane.subarray(down.sources[y] * stride + first, down.sources[y] * stride + last + 1), first);
    } else {
      line.fill(0, first);
      for (let tap = y * down.count; tap < (y + 1) * down.count; tap++) {
        const row = down.sources[tap] * stride;
        const weight = down.weights[tap];
        for (let x = first; x <= last; x++) line[x] += plane[row + x] * weight;
      }
    }
    if (count === 1) {
      result.set(line.subarray(first), y * width);
      continue;
    }
    for (let x = 0, tap = 0; x < width; x++) {
      let sum = 0;
      for (const end = tap + count; tap < end; tap++) sum += line[sources[tap]] * weights[tap];
      result[y * width + x] = sum;
    }
  }
}

/** The pixels in `rect` of `source` stretched over `box`, which need not lie on whole pixels. */
export function drawUpright(source: Raster, box: Rect, rect: Rect): Raster {
  if (isEmpty(rect)) return blank(rect, source.planes.length);
  const [from, { width, height }] = [sizeOf(source.rect), sizeOf(rect)];
  // A photo that was decoded at the size of its frame.
  if (isNear(box, rect, 0) && from.width === width && from.height === height) return { ...source, rect };
  const across = tapsFor(from.width, box.left, box.right, rect.left, width);
  const down = tapsFor(from.height, box.top, box.bottom, rect.top, height);
  if (across.count === 1 && down.count === 1) return crop({ ...source, rect: box }, rect);
  const through = <Result extends Samples>(plane: Samples, result: Result): Result => {
    resample(plane, from.width, across, down, result);
    return result;
  };
  const area = width * height;
  const alpha = new Uint8ClampedArray(area).fill(255);
  let colourOf = (plane: Uint8Array): Uint8ClampedArray => through(plane, new Uint8ClampedArray(area));
  if (!isOpaque(source.alpha)) {
    const opacity = through(source.alpha, new Float32Array(area));
    const [weighted, sums] = [new Float32Array(source.alpha.length), new Float32Array(area)];
    alpha.set(opacity);
    // Weighted by alpha, so that the colour of transparent pixels does not bleed into edges.
    colourOf = (plane) => {
      for (let at = 0; at < plane.length; at++) weighted[at] = plane[at] * source.alpha[at];
      through(weighted, sums);
      const colour = new Uint8ClampedArray(area);
      for (let at = 0; at < area; at++) if (alpha[at]) colour[at] = sums[at] / opacity[at];
      return colour;
    };
  }
  const planes = source.planes.map((plane) => new Uint8Array(colourOf(plane).buffer));
  across.coverage.forEach((share, x) => {
    if (share < 1) for (let at = x; at < area; at += width) alpha[at] *= share;
  });
  down.coverage.forEach((share, y) => {
    if (share < 1) for (let at = y * width; at < (y + 1) * width; at++) alpha[at] *= share;
  });
  return { rect, planes, alpha: new Uint8Array(alpha.buffer) };
}
