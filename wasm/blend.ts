import { firstOf, floatsAt, storeRounded } from './lanes';

const MULTIPLY = 1;
const SCREEN = 2;
/** The address of sixteen weights that are still to be applied. The workspace gives out none so low. */
const LEFT: u32 = 16;
const SHARES: u32 = 32;
/** The entries of the table from light to values, less one. */
const STEPS: f64 = 65536;

/** How far apart the planes of the target and of the paint lie. */
let targetStride: u32 = 0;
let paintStride: u32 = 0;

function mixInLight(under: u32, over: u32, planes: u32, share: f32, lights: u32, values: u32): void {
  if (share == 0) return;
  for (let plane: u32 = 0; plane < planes; plane++, under += targetStride, over += paintStride) {
    if (share == 1) {
      store<u8>(under, load<u8>(over));
      continue;
    }
    const from = load<f64>(lights + 8 * <u32>load<u8>(under));
    const light = from + (load<f64>(lights + 8 * <u32>load<u8>(over)) - from) * share;
    store<u8>(under, light <= 0 ? 0 : light >= 1 ? 255 : load<u8>(values + <i32>(light * STEPS + 0.5)));
  }
}

function mixSixteen(under: u32, over: u32, low: v128, high: v128): void {
  const first = towards(v128.load8x8_u(under), v128.load8x8_u(over), low);
  v128.store(under, i8x16.narrow_i16x8_u(first, towards(v128.load8x8_u(under, 8), v128.load8x8_u(over, 8), high)));
}

/** The usual case in a tighter loop: Normal, three planes, and no transparency. Gives where that ends. */
function blendOpaque(target: u32, paint: u32, weights: u32, from: u32, count: u32, strength: v128): u32 {
  const below = targetStride;
  const above = paintStride;
  let block = from;
  for (; block + 16 <= count; block += 16) {
    const alphas = v128.and(v128.load(target + below * 3 + block), v128.load(paint + above * 3 + block));
    if (v128.any_true(v128.not(alphas))) break;
    const low = sharesOf(v128.load8x8_u(weights + block), strength);
    const high = sharesOf(v128.load8x8_u(weights + block, 8), strength);
    mixSixteen(target + block, paint + block, low, high);
    mixSixteen(target + below + block, paint + above + block, low, high);
    mixSixteen(target + below * 2 + block, paint + above * 2 + block, low, high);
  }
  return block;
}

/** Mixes the opaque ones of sixteen pixels in whole numbers, and gives the weights of the others. */
function mixOpaque(target: u32, paint: u32, planes: u32, weights: v128, strength: v128, mode: i32): v128 {
  // Each is chosen alone, so that its neighbours cannot change how it is rounded.
  const alphas = v128.and(v128.load(target + planes * targetStride), v128.load(paint + planes * paintStride));
  const quick = v128.and(weights, i8x16.eq(alphas, i8x16.splat(-1)));
  const low = sharesOf(i16x8.extend_low_i8x16_u(quick), strength);
  const high = sharesOf(i16x8.extend_high_i8x16_u(quick), strength);
  for (let plane: u32 = 0; plane < planes; plane++, target += targetStride, paint += paintStride) {
    const under = v128.load(target);
    let over = v128.load(paint);
    if (mode == MULTIPLY) over = times(under, over);
    if (mode == SCREEN) over = v128.not(times(v128.not(under), v128.not(over)));
    const first = towards(i16x8.extend_low_i8x16_u(under), i16x8.extend_low_i8x16_u(over), low);
    const second = towards(i16x8.extend_high_i8x16_u(under), i16x8.extend_high_i8x16_u(over), high);
    v128.store(target, i8x16.narrow_i16x8_u(first, second));
  }
  return v128.xor(weights, quick);
}

/** Takes the chosen ones of sixteen pixels from the paint, with their alpha. */
function replace(target: u32, paint: u32, planes: u32, chosen: v128): void {
  for (let plane: u32 = 0; plane <= planes; plane++, target += targetStride, paint += paintStride)
    v128.store(target, v128.bitselect(v128.load(paint), v128.load(target), chosen));
}

/** Four pixels of any kind, by shares from 0 to 1. */
function mixFour(target: u32, paint: u32, planes: u32, weight: v128, mode: i32, lights: u32, values: u32): void {
  const one = f32x4.splat(1);
  const perLevel = f32x4.splat(<f32>(1.0 / 255));
  const backdrop = floatsAt(target + planes * targetStride);
  const gained = f32x4.mul(floatsAt(paint + planes * paintStride), weight);
  const total = f32x4.add(f32x4.mul(backdrop, f32x4.sub(one, weight)), gained);
  const seen = v128.and(f32x4.div(gained, total), f32x4.ge(total, f32x4.splat(0.5)));
  const share = v128.bitselect(one, seen, f32x4.eq(weight, one));
  storeRounded(target + planes * targetStride, total);
  if (lights) {
    v128.store(SHARES, share);
    for (let lane: u32 = 0; lane < 4; lane++)
      mixInLight(target + lane, paint + lane, planes, load<f32>(SHARES + lane * 4), lights, values);
    return;
  }
  for (let plane: u32 = 0; plane < planes; plane++, target += targetStride, paint += paintStride) {
    const under = floatsAt(target);
    let over = floatsAt(paint);
    if (mode == MULTIPLY || mode == SCREEN) {
      const product = f32x4.nearest(f32x4.mul(f32x4.mul(under, over), perLevel));
      const change = f32x4.sub(mode == MULTIPLY ? product : under, mode == MULTIPLY ? over : product);
      over = f32x4.nearest(f32x4.add(over, f32x4.mul(change, f32x4.mul(backdrop, perLevel))));
    }
    storeRounded(target, f32x4.add(under, f32x4.mul(f32x4.sub(over, under), share)));
  }
}

/**
 * Moves `target` towards `paint` by `weights` times `opacity`. Each is `planes` planes and then alpha, with its own
 * stride between them. The target's lines are `pitch` apart, and those of the others have no gaps. With `lights` and
 * `values`, which are the two tables of a `Light`, colours are mixed in that light.
 */
export function blend(
  target: u32,
  below: u32,
  pitch: u32,
  paint: u32,
  above: u32,
  weights: u32,
  planes: u32,
  width: u32,
  height: u32,
  opacity: f32,
  mode: i32,
  lights: u32,
  values: u32,
): void {
  targetStride = below;
  paintStride = above;
  if (pitch == width) {
    width *= height;
    height = 1;
  }
  const strength = i16x8.splat(<i16>min<f32>(32767, nearest<f32>(opacity * 32768)));
  const isUsual = !lights && !mode && planes == 3;
  for (let y: u32 = 0; y < height; y++, target += pitch, paint += width, weights += width) {
    for (let block: u32 = 0; block < width; block += 16) {
      if (isUsual) block = blendOpaque(target, paint, weights, block, width, strength);
      if (block >= width) break;
      let left = firstOf(v128.load(weights + block), width - block);
      if (!v128.any_true(left)) continue;
      if (opacity == 1 && mode == 0 && !v128.any_true(v128.not(left))) {
        replace(target + block, paint + block, planes, left);
        continue;
      }
      if (!lights) {
        left = mixOpaque(target + block, paint + block, planes, left, strength, mode);
      } else if (opacity == 1) {
        // Most of a letter is wholly covered, and needs no light.
        const whole = i8x16.eq(v128.and(left, v128.load(paint + planes * above + block)), i8x16.splat(-1));
        replace(target + block, paint + block, planes, whole);
        left = v128.andnot(left, whole);
      }
      if (!v128.any_true(left)) continue;
      v128.store(LEFT, left);
      for (let first: u32 = 0; first < 16; first += 4) {
        if (load<u32>(LEFT + first) == 0) continue;
        const weight = f32x4.mul(f32x4.div(floatsAt(LEFT + first), f32x4.splat(255)), f32x4.splat(opacity));
        mixFour(target + block + first, paint + block + first, planes, weight, mode, lights, values);
      }
    }
  }
}

/** Each of eight products of two bytes ÷ 255, rounded. */
function by255(products: v128): v128 {
  const raised = i16x8.add(products, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(raised, i16x8.shr_u(raised, 8)), 8);
}

export function times(a: v128, b: v128): v128 {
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
