// The arithmetic is that of libjpeg, so that the files are the same to the bit.

/** Copies a plane into a larger one, and repeats its last column and row. */
export function padPlane(from: u32, width: u32, height: u32, to: u32, paddedWidth: u32, paddedHeight: u32): void {
  for (let y: u32 = 0; y < paddedHeight; y++, to += paddedWidth) {
    const row = from + min(y, height - 1) * width;
    for (let x: u32 = 0; x < width; x += 16) v128.store(to + x, v128.load(row + x));
    v128.store(to + width, v128.load8_splat(row + width - 1));
  }
}

/** The weights of two neighbouring lanes, for `i32x4.dot_i16x8_s`. */
export function weights(first: i32, second: i32): v128 {
  return i32x4.splat((second << 16) | (first & 0xffff));
}

export function zipLowLanes(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

export function zipHighLanes(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

function weighed(low: v128, high: v128, by: v128, added: v128): v128 {
  const first = i32x4.shr_s(i32x4.add(i32x4.dot_i16x8_s(low, by), added), 16);
  return i16x8.narrow_i32x4_s(first, i32x4.shr_s(i32x4.add(i32x4.dot_i16x8_s(high, by), added), 16));
}

function storeBytes(at: u32, values: v128): void {
  v128.store64_lane(at, i8x16.narrow_i16x8_u(values, values), 0);
}

/** Red, green and blue planes, `stride` apart, become luma and two of chroma. */
export function toYcc(planes: u32, stride: u32, count: u32): void {
  const half = i32x4.splat(1 << 15);
  const neutral = i32x4.splat((128 << 16) + (1 << 15) - 1);
  for (let at = planes; at < planes + count; at += 8) {
    const green = v128.load8x8_u(at + stride);
    const overRed = i16x8.sub(green, v128.load8x8_u(at));
    const overBlue = i16x8.sub(green, v128.load8x8_u(at + 2 * stride));
    const low = zipLowLanes(overRed, overBlue);
    const high = zipHighLanes(overRed, overBlue);
    storeBytes(at, i16x8.add(green, weighed(low, high, weights(-19595, -7471), half)));
    storeBytes(at + stride, weighed(low, high, weights(11059, -32768), neutral));
    storeBytes(at + 2 * stride, weighed(low, high, weights(-32768, 5329), neutral));
  }
}

/** Halves a padded plane both ways, in place. `height` is that of the picture in it. */
export function halvePlane(plane: u32, paddedWidth: u32, paddedHeight: u32, height: u32): void {
  const width = paddedWidth / 2;
  for (let y: u32 = 0; y < paddedHeight / 2; y++) {
    const to = plane + y * width;
    if (y * 2 >= height) {
      memory.copy(to, to - width, width);
      continue;
    }
    for (let x: u32 = 0; x < width; x += 8) {
      const at = plane + 2 * (y * paddedWidth + x);
      const upper = i16x8.extadd_pairwise_i8x16_u(v128.load(at));
      const lower = i16x8.extadd_pairwise_i8x16_u(v128.load(at + paddedWidth));
      storeBytes(to + x, i16x8.shr_u(i16x8.add(i16x8.add(upper, lower), weights(1, 2)), 2));
    }
  }
}
