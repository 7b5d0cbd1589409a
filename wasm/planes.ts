function interleaveThree(a: v128, b: v128, c: v128, to: u32): void {
  const first = i8x16.shuffle(a, b, 0, 16, 0, 1, 17, 0, 2, 18, 0, 3, 19, 0, 4, 20, 0, 5);
  const second = i8x16.shuffle(a, b, 21, 0, 6, 22, 0, 7, 23, 0, 8, 24, 0, 9, 25, 0, 10, 26);
  const third = i8x16.shuffle(a, b, 0, 11, 27, 0, 12, 28, 0, 13, 29, 0, 14, 30, 0, 15, 31, 0);
  v128.store(to, i8x16.shuffle(first, c, 0, 1, 16, 3, 4, 17, 6, 7, 18, 9, 10, 19, 12, 13, 20, 15));
  v128.store(to, i8x16.shuffle(second, c, 0, 21, 2, 3, 22, 5, 6, 23, 8, 9, 24, 11, 12, 25, 14, 15), 16);
  v128.store(to, i8x16.shuffle(third, c, 26, 1, 2, 27, 4, 5, 28, 7, 8, 29, 10, 11, 30, 13, 14, 31), 32);
}

export function zipLow(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

export function zipHigh(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

function interleaveFour(a: v128, b: v128, c: v128, d: v128, to: u32): void {
  v128.store(to, zipLow(zipLow(a, c), zipLow(b, d)));
  v128.store(to, zipHigh(zipLow(a, c), zipLow(b, d)), 16);
  v128.store(to, zipLow(zipHigh(a, c), zipHigh(b, d)), 32);
  v128.store(to, zipHigh(zipHigh(a, c), zipHigh(b, d)), 48);
}

/** Planes, `stride` apart, into pixels. */
export function interleave(planes: u32, stride: u32, channels: u32, count: u32, pixels: u32): void {
  if (channels == 3 || channels == 4) {
    for (let at: u32 = 0; at < count; at += 16) {
      const a = v128.load(planes + at);
      const b = v128.load(planes + at + stride);
      const c = v128.load(planes + at + 2 * stride);
      if (channels == 3) interleaveThree(a, b, c, pixels + 3 * at);
      else interleaveFour(a, b, c, v128.load(planes + at + 3 * stride), pixels + 4 * at);
    }
    return;
  }
  for (let channel: u32 = 0; channel < channels; channel++) {
    for (let at: u32 = 0; at < count; at++)
      store<u8>(pixels + at * channels + channel, load<u8>(planes + channel * stride + at));
  }
}

/** Sixteen values of one of three channels, from that channel's first on. */
function everyThird(pixels: u32): v128 {
  const front = i8x16.shuffle(
    v128.load(pixels),
    v128.load(pixels, 16),
    0,
    3,
    6,
    9,
    12,
    15,
    18,
    21,
    24,
    27,
    30,
    0,
    0,
    0,
    0,
    0,
  );
  return i8x16.shuffle(front, v128.load(pixels, 32), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 17, 20, 23, 26, 29);
}

/** One channel of `pixels`, from that address on, as a plane. */
export function split(pixels: u32, channels: u32, count: u32, plane: u32): void {
  if (channels == 3) {
    for (let at: u32 = 0; at < count; at += 16) v128.store(plane + at, everyThird(pixels + at * 3));
    return;
  }
  if (channels > 4) {
    for (let at: u32 = 0; at < count; at++) store<u8>(plane + at, load<u8>(pixels + at * channels));
    return;
  }
  const picks = i32x4.splat(0x03020100 * <i32>channels);
  for (let at: u32 = 0; at < count; at += 4)
    v128.store32_lane(plane + at, i8x16.swizzle(v128.load(pixels + at * channels), picks), 0);
}
