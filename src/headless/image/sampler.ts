import { heightOf, widthOf, type Rect } from '../../core/geometry';
import type { Raster } from '../document';
import { blank } from '../draw/raster';
import { cubic } from './cubic';

/** A pixel that covers more of the source than this many pixels each way is sampled more thinly. */
const MOST_SAMPLES = 8;

const clamp = (value: number, low: number, high: number): number => (value < low ? low : value > high ? high : value);

/** Fills a raster pixel by pixel from any points of a source. */
export class Sampler {
  readonly result: Raster;
  /** How far the point in the source moves for one pixel to the right, and for one down. */
  readonly slope = { ux: 1, vx: 0, uy: 0, vy: 1 };
  private readonly width: number;
  private readonly height: number;
  /** Each plane weighted by alpha, and last alpha itself. */
  private readonly sums: Float64Array;
  private readonly offsets = new Int32Array(16);
  private readonly weights = new Float64Array(16);

  /** Only `shown`, in the source's pixels, is drawn. */
  constructor(
    private readonly source: Raster,
    private readonly shown: Rect,
    rect: Rect,
  ) {
    this.result = blank(rect, source.planes.length);
    this.width = widthOf(source.rect);
    this.height = heightOf(source.rect);
    this.sums = new Float64Array(source.planes.length + 1);
  }

  /** Lays the source around `u`, `v` over the result's pixel at `index`. */
  paint(index: number, u: number, v: number): void {
    const { shown, sums, result } = this;
    const { ux, vx, uy, vy } = this.slope;
    const reachU = Math.sqrt(ux * ux + uy * uy);
    const reachV = Math.sqrt(vx * vx + vy * vy);
    const insideU = Math.min(0.5, (shown.right - u) / reachU) + Math.min(0.5, (u - shown.left) / reachU);
    const insideV = Math.min(0.5, (shown.bottom - v) / reachV) + Math.min(0.5, (v - shown.top) / reachV);
    if (!(insideU > 0 && insideV > 0)) return;
    const columns = clamp(Math.ceil(Math.sqrt(ux * ux + vx * vx) - 0.25), 1, MOST_SAMPLES);
    const rows = clamp(Math.ceil(Math.sqrt(uy * uy + vy * vy) - 0.25), 1, MOST_SAMPLES);
    const count = sums.length - 1;
    for (let plane = 0; plane <= count; plane++) sums[plane] = 0;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const x = (column + 0.5) / columns - 0.5;
        const y = (row + 0.5) / rows - 0.5;
        this.add(u + x * ux + y * uy - 0.5, v + x * vx + y * vy - 0.5);
      }
    }
    const opacity = Math.min(255, sums[count] / (rows * columns)) * insideU * insideV;
    if (opacity < 0.5) return;
    // Where a warp folds over, there is something underneath already.
    const under = result.alpha[index] * (1 - opacity / 255);
    for (let plane = 0; plane < count; plane++) {
      const colour = clamp(sums[plane] / sums[count], 0, 255);
      result.planes[plane][index] = (colour * opacity + result.planes[plane][index] * under) / (opacity + under) + 0.5;
    }
    result.alpha[index] = opacity + under + 0.5;
  }

  private add(x: number, y: number): void {
    const { width, height, offsets, weights, sums } = this;
    const { planes, alpha } = this.source;
    const left = Math.floor(x) - 1;
    const top = Math.floor(y) - 1;
    for (let i = 0; i < 4; i++) {
      offsets[i] = clamp(left + i, 0, width - 1);
      weights[i] = cubic(left + i - x);
    }
    let opacity = 0;
    // From the last row, because the first holds the columns until its turn.
    for (let j = 3; j >= 0; j--) {
      const row = clamp(top + j, 0, height - 1) * width;
      const weight = cubic(top + j - y);
      for (let i = 0; i < 4; i++) {
        const offset = row + offsets[i];
        opacity += weights[4 * j + i] = weights[i] * weight * alpha[offset];
        offsets[4 * j + i] = offset;
      }
    }
    sums[planes.length] += opacity;
    for (let index = 0; index < planes.length; index++) {
      const plane = planes[index];
      let sum = 0;
      for (let tap = 0; tap < 16; tap++) sum += plane[offsets[tap]] * weights[tap];
      sums[index] += sum;
    }
  }
}
