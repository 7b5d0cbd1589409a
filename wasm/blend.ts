import { floatsAt, storeRounded } from './lanes';

const MULTIPLY = 1;
const SCREEN = 2;
/** The address of sixteen weights that are still to be applied. The workspace gives out none so low. */
const LEFT: u32 = 16;
const SHARES: u32 = 32;
/** The entries of the table from light to values, less one. */
const STEPS: f64 = 65536;

/** One pixel, in planes that take `colours` bytes in all. */
function mixInLight(under: u32, over: u32, colours: u32, stride: u32, share: f32, lights: u32, values: u32): void {
  if (share == 0) return;
  if (share == 1) {
    for (let at: u32 = 0; at < colours; at += stride) store<u8>(under + at, load<u8>(over + at));
    return;
  }
  for (let at: u32 = 0; at < colours; at += stride) {
    const from = load<f64>(lights + 8 * <u32>load<u8>(under + at));
    const light = from + (load<f64>(lights + 8 * <u32>load<u8>(over + at)) - from) * share;
    store<u8>(under + at, light <= 0 ? 0 : light >= 1 ? 255 : load<u8>(values + <i32>(light * STEPS + 0.5)));
  }
}

function mixSixteen(under: u32, over: u32, low: v128, high: v128): void {
  const first = towards(v128.load8x8_u(under), v128.load8x8_u(over), low);
  v128.store(under, i8x16.narrow_i16x8_u(first, towards(v128.load8x8_u(under, 8), v128.load8x8_u(over, 8), high)));
}

/** The usual case of `blend` in a tighter loop: Normal, three planes, and no transparency. Gives where that ends. */
function blendOpaque(target: u32, paint: u32, weights: u32, stride: u32, from: u32, count: u32, strength: v128): u32 {
  let block = from;
  for (; block < count; block += 16) {
    const alphas = v128.and(v128.load(target + stride * 3 + block), v128.load(paint + stride * 3 + block));
    if (v128.any_true(v128.not(alphas))) break;
    const low = sharesOf(v128.load8x8_u(weights + block), strength);
    const high = sharesOf(v128.load8x8_u(weights + block, 8), strength);
    mixSixteen(target + block, paint + block, low, high);
    mixSixteen(target + stride + block, paint + stride + block, low, high);
    mixSixteen(target + stride * 2 + block, paint + stride * 2 + block, low, high);
  }
  return block;
}

/**
 * Moves `target` towards `paint` by `weights` times `opacity`. Each is `planes` planes and then alpha, `stride` apart.
 * With `lights` and `values`, which are the two tables of a `Light`, colours are mixed in that light.
 */
export function blend(
  target: u32,
  paint: u32,
  weights: u32,
  planes: u32,
  stride: u32,
  count: u32,
  opacity: f32,
  mode: i32,
  lights: u32,
  values: u32,
): void {
  const colours = planes * stride;
  const one = f32x4.splat(1);
  const perLevel = f32x4.splat(<f32>(1.0 / 255));
  const strength = i16x8.splat(<i16>min<f32>(32767, nearest<f32>(opacity * 32768)));
  const isUsual = !lights && !mode && planes == 3;
  for (let block: u32 = 0; block < count; block += 16) {
    if (isUsual) block = blendOpaque(target, paint, weights, stride, block, count, strength);
    if (block >= count) break;
    const strengths = v128.load(weights + block);
    if (!v128.any_true(strengths)) continue;
    if (opacity == 1 && mode == 0 && !v128.any_true(v128.not(strengths))) {
      for (let at = block; at <= block + colours; at += stride) v128.store(target + at, v128.load(paint + at));
      continue;
    }
    if (!lights) {
      // Opaque pixels go in whole numbers. Each is chosen alone, so that its neighbours cannot change how it is rounded.
      const alphas = v128.and(v128.load(target + colours + block), v128.load(paint + colours + block));
      const quick = v128.and(strengths, i8x16.eq(alphas, i8x16.splat(-1)));
      const low = sharesOf(i16x8.extend_low_i8x16_u(quick), strength);
      const high = sharesOf(i16x8.extend_high_i8x16_u(quick), strength);
      for (let at = block; at < block + colours; at += stride) {
        const under = v128.load(target + at);
        let over = v128.load(paint + at);
        if (mode == MULTIPLY) over = times(under, over);
        if (mode == SCREEN) over = v128.not(times(v128.not(under), v128.not(over)));
        const first = towards(i16x8.extend_low_i8x16_u(under), i16x8.extend_low_i8x16_u(over), low);
        const second = towards(i16x8.extend_high_i8x16_u(under), i16x8.extend_high_i8x16_u(over), high);
        v128.store(target + at, i8x16.narrow_i16x8_u(first, second));
      }
      if (!v128.any_true(v128.xor(strengths, quick))) continue;
      v128.store(LEFT, v128.xor(strengths, quick));
    } else {
      // Most of a letter is wholly covered, and needs no light.
      const alphas = v128.and(strengths, v128.load(paint + colours + block));
      const whole = opacity == 1 ? i8x16.eq(alphas, i8x16.splat(-1)) : i8x16.splat(0);
      for (let at = block; at <= block + colours; at += stride)
        v128.store(target + at, v128.bitselect(v128.load(paint + at), v128.load(target + at), whole));
      v128.store(LEFT, v128.andnot(strengths, whole));
    }
    for (let first = block; first < block + 16; first += 4) {
      if (load<u32>(LEFT + first - block) == 0) continue;
      const weight = f32x4.mul(f32x4.div(floatsAt(LEFT + first - block), f32x4.splat(255)), f32x4.splat(opacity));
      const backdrop = floatsAt(target + colours + first);
      const gained = f32x4.mul(floatsAt(paint + colours + first), weight);
      const total = f32x4.add(f32x4.mul(backdrop, f32x4.sub(one, weight)), gained);
      const seen = v128.and(f32x4.div(gained, total), f32x4.ge(total, f32x4.splat(0.5)));
      const share = v128.bitselect(one, seen, f32x4.eq(weight, one));
      storeRounded(target + colours + first, total);
      if (lights) {
        v128.store(SHARES, share);
        for (let lane: u32 = 0; lane < 4; lane++)
          mixInLight(
            target + first + lane,
            paint + first + lane,
            colours,
            stride,
            load<f32>(SHARES + lane * 4),
            lights,
            values,
          );
        continue;
      }
      for (let at = first; at < first + colours; at += stride) {
        const under = floatsAt(target + at);
        let over = floatsAt(paint + at);
        if (mode == MULTIPLY || mode == SCREEN) {
          const product = f32x4.nearest(f32x4.mul(f32x4.mul(under, over), perLevel));
          const change = f32x4.sub(mode == MULTIPLY ? product : under, mode == MULTIPLY ? over : product);
          over = f32x4.nearest(f32x4.add(over, f32x4.mul(change, f32x4.mul(backdrop, perLevel))));
        }
        storeRounded(target + at, f32x4.add(under, f32x4.mul(f32x4.sub(over, under), share)));
      }
    }
  }
}

/** Each of eight products of two bytes ÷ 255, rounded. */
function by255(products: v128): v128 {
  const raised = i16x8.add(products, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(raised, i16x8.shr_u(raised, 8)), 8);
}

function times(a: v128, b: v128): v128 {
  return i8x16.narrow_i16x8_u(by255(i16x8.extmul_low_i8x16_u(a, b)), by255(i16x8.extmul_high_i8x16_u(a, b)));
}

export function multiply(values: u32, factors: u32, count: u32): void {
  for (let at: u32 = 0; at < count; at += 16)
    v128.store(values + at, times(v128.load(values + at), v128.load(factors + at)));
}

/** Eight weights out of 255 as shares of 2¹⁵, at an opacity out of 2¹⁵. The largest is one short. */
function sharesOf(weights: v128, opacity: v128): v128 {
  return i16x8.q15mulr_sat_s(i16x8.add(i16x8.shl(weights, 7), i16x8.shr_u(weights, 1)), opacity);
}

function towards(under: v128, over: v128, shares: v128): v128 {
  return i16x8.add(under, i16x8.q15mulr_sat_s(i16x8.sub(over, under), shares));
}
