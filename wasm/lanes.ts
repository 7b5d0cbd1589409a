/** Four bytes as four floats. */
export function floatsAt(at: u32): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(at))));
}

/** Four floats from 0 to 255 as four bytes. */
export function storeRounded(at: u32, values: v128): void {
  // Adding 2²³ leaves the nearest whole number in the lowest byte. The bias sends halves upwards.
  const whole = f32x4.add(f32x4.add(values, f32x4.splat(0.0001)), f32x4.splat(8388608));
  v128.store32_lane(at, i8x16.swizzle(whole, i32x4.splat(0x0c080400)), 0);
}

/** Up to `count` of sixteen bytes, and zeros for the others. */
export function firstOf(bytes: v128, count: u32): v128 {
  if (count >= 16) return bytes;
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.and(bytes, i8x16.lt_s(lanes, i8x16.splat(<i8>count)));
}
