import { floatsAt, storeRounded } from './lanes';

export function bytesToFloats(bytes: u32, count: u32, floats: u32): void {
  for (let at: u32 = 0; at < count; at += 4) v128.store(floats + 4 * at, floatsAt(bytes + at));
}

/** Each is multiplied by `gain`, raised by `offset`, rounded and kept from 0 to 255. */
export function floatsToBytes(floats: u32, count: u32, gain: f32, offset: f32, bytes: u32): void {
  for (let at: u32 = 0; at < count; at += 4) {
    const values = f32x4.add(f32x4.mul(v128.load(floats + 4 * at), f32x4.splat(gain)), f32x4.splat(offset + 0.5));
    const whole = i32x4.trunc_sat_f32x4_s(values);
    const narrow = i16x8.narrow_i32x4_s(whole, whole);
    v128.store32_lane(bytes + at, i8x16.narrow_i16x8_u(narrow, narrow), 0);
  }
}

function boxAcross(from: u32, to: u32, width: i32, size: i32, before: i32): void {
  const share = 1 / <f64>size;
  let sum: f64 = 0;
  let leaving: f64 = 0;
  for (let x = before - size + 1; x < width; x++) {
    const entering = x - before + size - 1;
    sum += (entering < width ? <f64>load<f32>(from + 4 * entering) : 0) - leaving;
    if (x >= 0) store<f32>(to + 4 * x, <f32>(sum * share));
    if (x >= before) leaving = load<f32>(from + 4 * (x - before));
  }
}

function addRow(sums: u32, row: u32, bytes: u32, sign: f64): void {
  for (let at: u32 = 0; at < bytes; at += 8) {
    const values = f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(row + at)), f64x2.splat(sign));
    v128.store(sums + 2 * at, f64x2.add(v128.load(sums + 2 * at), values));
  }
}

/**
 * Replaces each value with the mean of the square of `size` that starts `before` to its left and above it; beyond the
 * plane are zeros. `spare` is as large as `values`, and `sums` holds a row of doubles.
 */
export function boxBlur(values: u32, spare: u32, sums: u32, width: i32, height: i32, size: i32, before: i32): void {
  const row = <u32>width * 4;
  for (let y = 0; y < height; y++) boxAcross(values + y * row, spare + y * row, width, size, before);
  memory.fill(sums, 0, 2 * row + 16);
  const share = f64x2.splat(1 / <f64>size);
  for (let y = before - size + 1; y < height; y++) {
    const entering = y - before + size - 1;
    if (entering < height) addRow(sums, spare + entering * row, row, 1);
    for (let at: u32 = 0; y >= 0 && at < row; at += 8)
      v128.store64_lane(values + y * row + at, f32x4.demote_f64x2_zero(f64x2.mul(v128.load(sums + 2 * at), share)), 0);
    if (y >= before) addRow(sums, spare + (y - before) * row, row, -1);
  }
}

/** Each lane is added to those after it, and the last of `earlier` to all. */
function runningSums(values: v128, earlier: v128): v128 {
  const zero = i32x4.splat(0);
  const pairs = i32x4.add(values, v128.shuffle<i32>(zero, values, 3, 4, 5, 6));
  const all = i32x4.add(pairs, v128.shuffle<i32>(zero, pairs, 2, 3, 4, 5));
  return i32x4.add(all, v128.shuffle<i32>(earlier, earlier, 3, 3, 3, 3));
}

function secondDifference(ahead: u32, middle: u32, behind: u32): v128 {
  return i32x4.sub(i32x4.add(v128.load(ahead), v128.load(behind)), i32x4.shl(v128.load(middle), 1));
}

/** Rounded, by the same means as in `storeRounded`. The products must be under 2²³. */
function scaled(values: v128, by: f32): v128 {
  const raised = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(values), f32x4.splat(by)), f32x4.splat(8388608));
  return v128.and(raised, i32x4.splat(0x7fffff));
}

/**
 * Blurs bytes in place by a triangle that falls to nothing at `size`, from 1 to 250, and multiplies them by
 * `gain`. A triangle's sum is a second difference of values that are summed twice, and whole numbers keep that exact.
 * `spare` holds four bytes for each pixel of a plane that is four wider and three higher; `line` for `width` + 2 ×
 * `size` + 8.
 */
export function tentBlur(bytes: u32, width: i32, height: i32, size: i32, gain: f32, spare: u32, line: u32): void {
  const pitch = 4 * (width + 4);
  // As fine as lets 255 × this × size² fit in 31 bits, and 255 × this in 23.
  const fineness = <f32>(1 << min(15, clz(size * size - 1) - 9));
  const area = <f32>(size * size);
  const zeros = spare + height * pitch;
  const sums = line + 4 * (size + 1);
  memory.fill(zeros, 0, 3 * pitch);
  memory.fill(line, 0, 4 * (size + 1));
  for (let y = 0; y < height; y++) {
    let once = i32x4.splat(0);
    let twice = once;
    for (let x = 0; x < width + size; x += 4) {
      const left = width - x;
      const four = left <= 0 ? 0 : load<u32>(bytes + y * width + x) & (left < 4 ? (1 << (8 * left)) - 1 : -1);
      once = runningSums(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(four))), once);
      twice = runningSums(once, twice);
      v128.store(sums + 4 * x, twice);
    }
    for (let x = 0; x < width; x += 4) {
      const at = sums + 4 * (x - 1);
      v128.store(
        spare + y * pitch + 4 * x,
        scaled(secondDifference(at + 4 * size, at, at - 4 * size), fineness / area),
      );
    }
  }
  const share = gain / fineness / area;
  for (let y = 1 - size; y < height; y++) {
    const ahead = y + size - 1 < height ? spare + (y + size - 1) * pitch : zeros;
    const middle = y > 0 ? spare + (y - 1) * pitch : zeros;
    const behind = y > size ? spare + (y - size - 1) * pitch : zeros;
    for (let at = 0; at < 4 * width; at += 16) {
      const once = i32x4.add(v128.load(zeros + pitch + at), secondDifference(ahead + at, middle + at, behind + at));
      const twice = i32x4.add(v128.load(zeros + 2 * pitch + at), once);
      v128.store(zeros + pitch + at, once);
      v128.store(zeros + 2 * pitch + at, twice);
      const value = f32x4.pmin(f32x4.mul(f32x4.convert_i32x4_s(twice), f32x4.splat(share)), f32x4.splat(255));
      if (y >= 0) storeRounded(bytes + y * width + at / 4, value);
    }
  }
}
