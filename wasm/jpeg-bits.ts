/** Copies bytes, and adds a zero after each 0xFF. Gives the new length. */
export function stuff(from: u32, length: u32, to: u32): u32 {
  const start = to;
  for (const end = from + length; from < end;) {
    const bytes = v128.load(from);
    v128.store(to, bytes);
    const found = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(-1)));
    if (!found && end - from >= 16) {
      from += 16;
      to += 16;
      continue;
    }
    const plain = <u32>ctz(found);
    if (plain >= end - from) return to + (end - from) - start;
    store<u8>(to + plain, 0, 1);
    from += plain + 1;
    to += plain + 2;
  }
  return to - start;
}

/** Puts the bits from `start` to `end` at `position`, and gives the position after them. More may be written. */
export function copyBits(from: u32, start: u32, end: u32, to: u32, position: u32): u32 {
  const offset = position & 7;
  const first = to + (position >> 3);
  const kept = load<u8>(first) & (0xff00 >> offset);
  // Starting early lines the bits up with whole bytes of the target.
  const early = 8 + start - offset;
  const source = from - 1 + (early >> 3);
  const shift = early & 7;
  for (let at: u32 = 0; at * 8 < offset + end - start; at += 16) {
    const high = i8x16.shl(v128.load(source + at), shift);
    const low = i8x16.shr_u(i8x16.shr_u(v128.load(source + at, 1), 1), 7 - shift);
    v128.store(first + at, v128.or(high, low));
  }
  store<u8>(first, kept | (load<u8>(first) & (0xff >> offset)));
  return position + end - start;
}
