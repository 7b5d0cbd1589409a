// Fills a picture of four bytes a pixel from any points of the one that `setSource` was given.
import { sample } from './bicubic';
import { floatsAt, storeRounded } from './lanes';

/** A pixel that covers more of the source than this many pixels each way is sampled more thinly. */
const MOST_SAMPLES: f64 = 8;

/** The part of the source that is drawn. */
let shownLeft: f64 = 0;
let shownTop: f64 = 0;
let shownRight: f64 = 0;
let shownBottom: f64 = 0;
let result: u32 = 0;
let resultWidth = 0;
let resultHeight = 0;

/** How far the point in the source moves for one pixel to the right, and for one down. */
let ux: f64 = 0;
let vx: f64 = 0;
let uy: f64 = 0;
let vy: f64 = 0;
/** What follows from that: pixels for each of the source's, and samples for each pixel. */
let perU: f64 = 0;
let perV: f64 = 0;
let columns: f64 = 0;
let rows: f64 = 0;

/** `shown` is four doubles. */
export function setSampler(shown: u32, to: u32, toWidth: i32, toHeight: i32): void {
  shownLeft = load<f64>(shown);
  shownTop = load<f64>(shown, 8);
  shownRight = load<f64>(shown, 16);
  shownBottom = load<f64>(shown, 24);
  result = to;
  resultWidth = toWidth;
  resultHeight = toHeight;
  memory.fill(to, 0, 4 * <u32>toWidth * toHeight);
}

function samplesFor(u: f64, v: f64): f64 {
  const count = ceil(sqrt(u * u + v * v) - 0.25);
  return count > MOST_SAMPLES ? MOST_SAMPLES : count > 1 ? count : 1;
}

function followSlope(): void {
  perU = 1 / sqrt(ux * ux + uy * uy);
  perV = 1 / sqrt(vx * vx + vy * vy);
  columns = samplesFor(ux, vx);
  rows = samplesFor(uy, vy);
}

function upToHalf(value: f64): f64 {
  return value > 0.5 ? 0.5 : value;
}

/** Lays the source around `u`, `v` over the result's pixel. */
function paint(pixel: u32, u: f64, v: f64): void {
  const insideU = upToHalf((shownRight - u) * perU) + upToHalf((u - shownLeft) * perU);
  const insideV = upToHalf((shownBottom - v) * perV) + upToHalf((v - shownTop) * perV);
  if (!(insideU > 0 && insideV > 0)) return;
  let sums = f32x4.splat(0);
  let mean: f32 = 1;
  if (rows * columns == 1) {
    sums = sample(u - 0.5, v - 0.5);
    // Most pixels are simply opaque.
    if (f32x4.extract_lane(sums, 3) == 255 && insideU * insideV == 1) {
      const levels = i32x4.sub(
        f32x4.add(f32x4.mul(sums, f32x4.splat(<f32>(1.0 / 255))), f32x4.splat(12582912)),
        f32x4.splat(12582912),
      );
      const narrow = i16x8.narrow_i32x4_s(levels, levels);
      store<u32>(pixel, i32x4.extract_lane(i8x16.narrow_i16x8_u(narrow, narrow), 0) | 0xff000000);
      return;
    }
  } else {
    mean = <f32>(1 / (rows * columns));
    for (let row = 0.5; row < rows; row++) {
      for (let column = 0.5; column < columns; column++) {
        const x = column / columns - 0.5;
        const y = row / rows - 0.5;
        sums = f32x4.add(sums, sample(u + x * ux + y * uy - 0.5, v + x * vx + y * vy - 0.5));
      }
    }
  }
  const alpha = f32x4.extract_lane(sums, 3);
  const opacity = (alpha * mean > 255 ? <f32>255 : alpha * mean) * <f32>(insideU * insideV);
  if (!(opacity >= 0.5)) return;
  let colours = f32x4.pmin(f32x4.pmax(f32x4.div(sums, f32x4.splat(alpha)), f32x4.splat(0)), f32x4.splat(255));
  let total = opacity;
  if (load<u8>(pixel, 3)) {
    // Where a warp folds over, there is something underneath already.
    const under = floatsAt(pixel);
    total += f32x4.extract_lane(under, 3) * (1 - opacity / 255);
    colours = f32x4.add(under, f32x4.mul(f32x4.sub(colours, under), f32x4.splat(opacity / total)));
  }
  storeRounded(pixel, f32x4.replace_lane(colours, 3, total));
}

/** `matrix` is nine doubles, and takes the document to the source. The result's corner is at `left`, `top`. */
export function sampleProjected(matrix: u32, left: f64, top: f64): void {
  const a = load<f64>(matrix);
  const b = load<f64>(matrix, 8);
  const d = load<f64>(matrix, 24);
  const e = load<f64>(matrix, 32);
  const g = load<f64>(matrix, 48);
  const h = load<f64>(matrix, 56);
  let pixel = result;
  for (let y = top + 0.5; y < top + resultHeight; y++) {
    for (let x = left + 0.5; x < left + resultWidth; x++, pixel += 4) {
      const scale = 1 / (g * x + h * y + load<f64>(matrix, 64));
      // Beyond the horizon the mapping turns over.
      if (!(scale > 0)) continue;
      const u = (a * x + b * y + load<f64>(matrix, 16)) * scale;
      const v = (d * x + e * y + load<f64>(matrix, 40)) * scale;
      ux = (a - g * u) * scale;
      uy = (b - h * u) * scale;
      vx = (d - g * v) * scale;
      vy = (e - h * v) * scale;
      followSlope();
      paint(pixel, u, v);
    }
  }
}

/** A vertex is four doubles: x and y in the result, u and v in the source. */
const VERTEX: u32 = 32;

function sampleTriangle(a: u32, b: u32, c: u32): void {
  const ax = load<f64>(a);
  const ay = load<f64>(a, 8);
  const au = load<f64>(a, 16);
  const av = load<f64>(a, 24);
  const bx = load<f64>(b) - ax;
  const by = load<f64>(b, 8) - ay;
  const cx = load<f64>(c) - ax;
  const cy = load<f64>(c, 8) - ay;
  const area = bx * cy - cx * by;
  if (!(abs(area) >= 1e-9)) return;
  const perArea = 1 / area;
  ux = ((load<f64>(b, 16) - au) * cy - (load<f64>(c, 16) - au) * by) * perArea;
  uy = ((load<f64>(c, 16) - au) * bx - (load<f64>(b, 16) - au) * cx) * perArea;
  vx = ((load<f64>(b, 24) - av) * cy - (load<f64>(c, 24) - av) * by) * perArea;
  vy = ((load<f64>(c, 24) - av) * bx - (load<f64>(b, 24) - av) * cx) * perArea;
  followSlope();
  const left = max(0, <i32>floor(ax + min(0, min(bx, cx))));
  const right = min(resultWidth, <i32>ceil(ax + max(0, max(bx, cx))));
  const bottom = min(resultHeight, <i32>ceil(ay + max(0, max(by, cy))));
  for (let y = max(0, <i32>floor(ay + min(0, min(by, cy)))); y < bottom; y++) {
    // A hair off centre, so that no pixel lies exactly on the edge between two triangles.
    const dy = <f64>y + 0.5000073 - ay;
    for (let x = left; x < right; x++) {
      const dx = <f64>x + 0.5000131 - ax;
      const towardsB = (dx * cy - cx * dy) * perArea;
      const towardsC = (bx * dy - dx * by) * perArea;
      if (towardsB < 0 || towardsC < 0 || towardsB + towardsC >= 1) continue;
      paint(result + 4 * (<u32>y * resultWidth + x), au + ux * dx + uy * dy, av + vx * dx + vy * dy);
    }
  }
}

export function sampleMesh(vertices: u32, across: u32, down: u32): void {
  for (let row: u32 = 1; row < down; row++) {
    for (let column: u32 = 1; column < across; column++) {
      const last = vertices + (row * across + column) * VERTEX;
      const above = last - across * VERTEX;
      sampleTriangle(above - VERTEX, above, last);
      sampleTriangle(above - VERTEX, last, last - VERTEX);
    }
  }
}
