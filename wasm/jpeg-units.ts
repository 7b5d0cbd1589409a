import { transform } from './jpeg-dct';

/** The words that describe a component, as src/headless/output/jpeg-coder.ts lays them out. */
const PLANE = 0;
const PITCH = 4;
const SAMPLING = 8;
const WIDTH = 12;
const HEIGHT = 16;
const RECIPROCALS = 20;
const DC_CODES = 24;
const AC_CODES = 28;
const COMPONENT_BYTES = 32;

/** After the zigzag's 64 places come eight tables, from a byte of `transform`'s bits to those bits in zigzag order. */
const BIT_TABLES = 64;
const NOTE_BYTES = 12;

/** The bits that are still to be stored, in the highest places, their count, and where they go. */
let held: u64 = 0;
let heldCount: u32 = 0;
let next: u32 = 0;

/** A table's entry is a symbol's code, and in the lowest byte its length. This is the same with the value's bits. */
function codeOf(codes: u32, zeros: u32, value: i32): u64 {
  const size = 32 - clz(abs(value));
  const entry = load<u32>(codes + 4 * (16 * zeros + size));
  const bits = ((entry >> 8) << size) | ((value + (value >> 31)) & ((1 << size) - 1));
  return ((<u64>bits) << 8) | ((entry & 255) + size);
}

/** `step` is that of the mean. */
function putBlock(block: u32, present: u64, step: i32, dcCodes: u32, codes: u32, zigzag: u32): void {
  let left: u64 = 0;
  for (let table = zigzag + BIT_TABLES; present; present >>= 8, table += 2048)
    left |= load<u64>(table + 8 * ((<u32>present) & 255));
  left &= ~1;
  // Locals stay in registers.
  let bits = held;
  let count = heldCount;
  let to = next;
  for (let code = codeOf(dcCodes, 0, step), last: u32 = 0; ;) {
    count += (<u32>code) & 255;
    bits |= (code >> 8) << (64 - count);
    store<u32>(to, bswap(<u32>(bits >> 32)));
    to += (count >> 5) << 2;
    bits <<= count & 32;
    count &= 31;
    if (last == 63) break;
    const place = <u32>ctz(left);
    if (!left) {
      code = codeOf(codes, 0, 0);
      last = 63;
    } else if (place - last > 16) {
      code = codeOf(codes, 15, 0);
      last += 16;
    } else {
      code = codeOf(codes, place - last - 1, load<i16>(block + 2 * <u32>load<u8>(zigzag + place)));
      last = place;
      left &= left - 1;
    }
  }
  held = bits;
  heldCount = count;
  next = to;
}

/**
 * Codes the first `units` minimum coded units of a row of them at `position` in `bits`. `notes` has twelve bytes for
 * before the first unit, which must be filled in, and gets as many for after each: the position, and each component's
 * latest mean, from which the next is a step. `block` is 128 spare bytes.
 */
export function encodeUnits(
  components: u32,
  componentCount: u32,
  row: u32,
  units: u32,
  zigzag: u32,
  block: u32,
  bits: u32,
  notes: u32,
): void {
  const position = load<u32>(notes);
  next = bits + (position >> 3);
  heldCount = position & 7;
  held = (<u64>(load<u8>(next) & (0xff00 >> heldCount))) << 56;
  for (let unit: u32 = 0; unit < units; unit++) {
    notes += NOTE_BYTES;
    store<u64>(notes, load<u64>(notes - NOTE_BYTES, 4), 4);
    for (let index: u32 = 0; index < componentCount; index++) {
      const own = components + index * COMPONENT_BYTES;
      const side = 8 * load<u32>(own, SAMPLING);
      const pitch = load<u32>(own, PITCH);
      for (let y = row * side; y < (row + 1) * side; y += 8) {
        for (let x = unit * side; x < (unit + 1) * side; x += 8) {
          // A block that lies wholly beyond the picture repeats the last mean.
          const isReal = x < load<u32>(own, WIDTH) && y < load<u32>(own, HEIGHT);
          const pixels = load<u32>(own, PLANE) + y * pitch + x;
          const present = isReal ? transform(pixels, pitch, load<u32>(own, RECIPROCALS), block) : 0;
          const before = <i32>load<i16>(notes + 2 * index, 4);
          const mean = isReal ? <i32>load<i16>(block) : before;
          store<i16>(notes + 2 * index, mean, 4);
          putBlock(block, present, mean - before, load<u32>(own, DC_CODES), load<u32>(own, AC_CODES), zigzag);
        }
      }
    }
    store<u32>(notes, 8 * (next - bits) + heldCount);
  }
  store<u64>(next, bswap(held));
}
