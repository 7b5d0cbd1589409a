// Any point of a picture that has four bytes a pixel, of which the last is alpha.
import { zipHigh, zipLow } from './planes';

/** Among opaque pixels a point is placed to this share of a pixel, and its weights are looked up. */
const PHASES = 512;
/** For each phase, four weights as floats and then four out of `WHOLE` in 16 bits. */
const PHASE_BYTES = 24;
const WHOLE: f32 = 16384;

let source: u32 = 0;
let width = 0;
let height = 0;
let sharpness: f32 = 0;
let phases: u32 = 0;

/** `spare` has 16 kB, which must stay as they are while the picture is sampled. */
export function setSource(from: u32, fromWidth: i32, fromHeight: i32, cubicSharpness: f32, spare: u32): void {
  source = from;
  width = fromWidth;
  height = fromHeight;
  sharpness = cubicSharpness;
  phases = spare;
  for (let phase = 0; phase < PHASES; phase++) {
    const weights = cubicWeights(<f32>phase / <f32>PHASES);
    const whole = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(weights, f32x4.splat(WHOLE))));
    v128.store(spare + phase * PHASE_BYTES, f32x4.mul(weights, f32x4.splat(255 / WHOLE)));
    v128.store64_lane(spare + phase * PHASE_BYTES, i16x8.narrow_i32x4_s(whole, whole), 0, 16);
  }
}

/** The weights of the four pixels around a point that lies `past` the second. */
function cubicWeights(past: f32): v128 {
  const t = f32x4.splat(past);
  const a = f32x4.splat(sharpness);
  const cubes = f32x4.add(f32x4.mul(a, f32x4(1, 1, -1, -1)), f32x4(0, 2, -2, 0));
  const squares = f32x4.add(f32x4.mul(a, f32x4(-2, -1, 2, 1)), f32x4(0, -3, 3, 0));
  const upper = f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(cubes, t), squares), t), f32x4.mul(a, f32x4(1, 0, -1, 0)));
  return f32x4.add(f32x4.mul(upper, t), f32x4(0, 1, 0, 0));
}

function within(value: i32, count: i32): i32 {
  return max(0, min(count - 1, value));
}

function fourAtEdge(row: u32, left: i32): v128 {
  return i32x4(
    load<i32>(row + 4 * within(left, width)),
    load<i32>(row + 4 * within(left + 1, width)),
    load<i32>(row + 4 * within(left + 2, width)),
    load<i32>(row + 4 * within(left + 3, width)),
  );
}

function channelOf(pixels: v128, shift: i32): v128 {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, shift), i32x4.splat(255)));
}

function addPairs(a: v128, b: v128): v128 {
  return f32x4.add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
}

function sampleAny(x: f64, y: f64): v128 {
  const left = <i32>floor(x) - 1;
  const top = <i32>floor(y) - 1;
  const across = cubicWeights(<f32>(x - floor(x)));
  let down = cubicWeights(<f32>(y - floor(y)));
  const isInside = left >= 0 && left <= width - 4;
  let first = f32x4.splat(0);
  let second = first;
  let third = first;
  let alpha = first;
  for (let line = top; line < top + 4; line++) {
    const row = source + 4 * <u32>width * within(line, height);
    const pixels = isInside ? v128.load(row + 4 * left) : fourAtEdge(row, left);
    const weights = f32x4.mul(
      f32x4.mul(across, v128.shuffle<f32>(down, down, 0, 0, 0, 0)),
      f32x4.convert_i32x4_s(i32x4.shr_u(pixels, 24)),
    );
    down = v128.shuffle<f32>(down, down, 1, 2, 3, 0);
    first = f32x4.add(first, f32x4.mul(channelOf(pixels, 0), weights));
    second = f32x4.add(second, f32x4.mul(channelOf(pixels, 8), weights));
    third = f32x4.add(third, f32x4.mul(channelOf(pixels, 16), weights));
    alpha = f32x4.add(alpha, weights);
  }
  return addPairs(addPairs(first, second), addPairs(third, alpha));
}

/** One of four columns: `upper` and `lower` each hold two of its pixels, channel by channel. */
function column(upper: v128, lower: v128, down: u32, weight: u32): v128 {
  const sums = i32x4.add(
    i32x4.dot_i16x8_s(upper, v128.load32_splat(down, 16)),
    i32x4.dot_i16x8_s(lower, v128.load32_splat(down, 20)),
  );
  return f32x4.mul(f32x4.convert_i32x4_s(sums), v128.load32_splat(weight));
}

function twoColumns(upper: v128, lower: v128, down: u32, across: u32): v128 {
  return f32x4.add(
    column(i16x8.extend_low_i8x16_u(upper), i16x8.extend_low_i8x16_u(lower), down, across),
    column(i16x8.extend_high_i8x16_u(upper), i16x8.extend_high_i8x16_u(lower), down, across + 4),
  );
}

/** The colours weighted by alpha, and last alpha itself. */
export function sample(x: f64, y: f64): v128 {
  if (!(x >= 1 && y >= 1 && x < <f64>(width - 3) && y < <f64>(height - 3))) return sampleAny(x, y);
  // Adding 2⁵² leaves the nearest whole number in the lowest bits.
  const fineX = <u32>reinterpret<u64>(x * PHASES + 4503599627370496.0);
  const fineY = <u32>reinterpret<u64>(y * PHASES + 4503599627370496.0);
  const pitch = <u32>width * 4;
  const at = source + (fineY / PHASES - 1) * pitch + (fineX / PHASES - 1) * 4;
  const a = v128.load(at);
  const b = v128.load(at + pitch);
  const c = v128.load(at + pitch * 2);
  const d = v128.load(at + pitch * 3);
  if (v128.any_true(i32x4.shr_u(v128.not(v128.and(v128.and(a, b), v128.and(c, d))), 24))) return sampleAny(x, y);
  const across = phases + (fineX % PHASES) * PHASE_BYTES;
  const down = phases + (fineY % PHASES) * PHASE_BYTES;
  const sums = f32x4.add(
    twoColumns(zipLow(a, b), zipLow(c, d), down, across),
    twoColumns(zipHigh(a, b), zipHigh(c, d), down, across + 8),
  );
  return f32x4.replace_lane(sums, 3, 255);
}
