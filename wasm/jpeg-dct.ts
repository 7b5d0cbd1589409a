// The forward transform of Loeffler, Ligtenberg and Moschytz in whole numbers, rounded as libjpeg's accurate one is.
import { weights, zipHighLanes, zipLowLanes } from './jpeg-samples';

/** The first pass keeps this many bits of fraction, and the weights have `WEIGHT_BITS`. */
const KEPT_BITS = 2;
const WEIGHT_BITS = 13;

function storeColumns(to: u32, a: v128, b: v128): void {
  v128.store(to, v128.shuffle<i64>(a, b, 0, 2));
  v128.store(to, v128.shuffle<i64>(a, b, 1, 3), 16);
}

function storeFourColumns(to: u32, a: v128, b: v128, c: v128, d: v128): void {
  storeColumns(to, v128.shuffle<i32>(a, b, 0, 4, 1, 5), v128.shuffle<i32>(c, d, 0, 4, 1, 5));
  storeColumns(to + 32, v128.shuffle<i32>(a, b, 2, 6, 3, 7), v128.shuffle<i32>(c, d, 2, 6, 3, 7));
}

function storeTransposed(to: u32, a: v128, b: v128, c: v128, d: v128, e: v128, f: v128, g: v128, h: v128): void {
  storeFourColumns(to, zipLowLanes(a, b), zipLowLanes(c, d), zipLowLanes(e, f), zipLowLanes(g, h));
  storeFourColumns(to + 64, zipHighLanes(a, b), zipHighLanes(c, d), zipHighLanes(e, f), zipHighLanes(g, h));
}

function descaled(low: v128, high: v128, bits: i32): v128 {
  const half = i32x4.splat(1 << (bits - 1));
  return i16x8.narrow_i32x4_s(i32x4.shr_s(i32x4.add(low, half), bits), i32x4.shr_s(i32x4.add(high, half), bits));
}

function even(a: v128, b: v128, by: v128, bits: i32): v128 {
  return descaled(i32x4.dot_i16x8_s(zipLowLanes(a, b), by), i32x4.dot_i16x8_s(zipHighLanes(a, b), by), bits);
}

function odd(a: v128, b: v128, c: v128, d: v128, first: v128, second: v128, bits: i32): v128 {
  return descaled(
    i32x4.add(i32x4.dot_i16x8_s(zipLowLanes(a, b), first), i32x4.dot_i16x8_s(zipLowLanes(c, d), second)),
    i32x4.add(i32x4.dot_i16x8_s(zipHighLanes(a, b), first), i32x4.dot_i16x8_s(zipHighLanes(c, d), second)),
    bits,
  );
}

function plain(sum: v128, isFirst: bool): v128 {
  return isFirst ? i16x8.shl(sum, KEPT_BITS) : i16x8.shr_s(i16x8.add(sum, i16x8.splat(2)), KEPT_BITS);
}

function folded(block: u32, row: u32): v128 {
  return i16x8.add(v128.load(block + 16 * row), v128.load(block + 16 * (7 - row)));
}

function opposed(block: u32, row: u32): v128 {
  return i16x8.sub(v128.load(block + 16 * row), v128.load(block + 16 * (7 - row)));
}

/** Transforms each column of a block of 16-bit values, and stores it as a row. */
function pass(block: u32, isFirst: bool): void {
  const bits = isFirst ? WEIGHT_BITS - KEPT_BITS : WEIGHT_BITS + KEPT_BITS;
  const outer = i16x8.add(folded(block, 0), folded(block, 3));
  const inner = i16x8.add(folded(block, 1), folded(block, 2));
  const outerStep = i16x8.sub(folded(block, 0), folded(block, 3));
  const innerStep = i16x8.sub(folded(block, 1), folded(block, 2));
  const a = opposed(block, 3);
  const b = opposed(block, 2);
  const c = opposed(block, 1);
  const d = opposed(block, 0);
  storeTransposed(
    block,
    plain(i16x8.add(outer, inner), isFirst),
    odd(a, b, c, d, weights(2260, 6437), weights(9633, 11363), bits),
    even(outerStep, innerStep, weights(10703, 4433), bits),
    odd(a, b, c, d, weights(-6436, -11362), weights(-2259, 9633), bits),
    plain(i16x8.sub(outer, inner), isFirst),
    odd(a, b, c, d, weights(9633, 2261), weights(-11362, 6437), bits),
    even(outerStep, innerStep, weights(4433, -10704), bits),
    odd(a, b, c, d, weights(-11363, 9633), weights(-6436, 2260), bits),
  );
}

function centred(at: u32): v128 {
  return i16x8.sub(v128.load8x8_u(at), i16x8.splat(128));
}

/** Adding 1.5 × 2²³ leaves the nearest whole number in the lowest bits. */
function divided(values: u32, reciprocals: u32): v128 {
  const raised = f32x4.splat(12582912);
  const quotients = f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_s(values)), v128.load(reciprocals));
  return i32x4.sub(f32x4.add(quotients, raised), raised);
}

function quantised(values: u32, reciprocals: u32): v128 {
  const levels = i16x8.narrow_i32x4_s(divided(values, reciprocals), divided(values + 8, reciprocals + 16));
  v128.store(values, levels);
  return levels;
}

/** Gives a bit for each of sixteen that has become zero. */
function quantise(values: u32, reciprocals: u32): u64 {
  const levels = i8x16.narrow_i16x8_s(quantised(values, reciprocals), quantised(values + 16, reciprocals + 32));
  return i8x16.bitmask(i8x16.eq(levels, i8x16.splat(0)));
}

/**
 * Leaves the quantised coefficients of the 8 × 8 pixels at `pixels` in `block`, column by column. Gives a bit for each
 * that is not zero.
 */
export function transform(pixels: u32, pitch: u32, reciprocals: u32, block: u32): u64 {
  storeTransposed(
    block,
    centred(pixels),
    centred(pixels + pitch),
    centred(pixels + 2 * pitch),
    centred(pixels + 3 * pitch),
    centred(pixels + 4 * pitch),
    centred(pixels + 5 * pitch),
    centred(pixels + 6 * pitch),
    centred(pixels + 7 * pitch),
  );
  pass(block, true);
  pass(block, false);
  const first = quantise(block, reciprocals) | (quantise(block + 32, reciprocals + 64) << 16);
  const second = quantise(block + 64, reciprocals + 128) | (quantise(block + 96, reciprocals + 192) << 16);
  return ~(first | (second << 32));
}
