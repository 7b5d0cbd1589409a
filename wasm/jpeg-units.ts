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
/** The symbol for a run that long. That for the end of a block is 0. */
const SIXTEEN_ZEROS = 0xf0;

/** The bits that are still to be stored, in the lowest places, their count, and where they go. */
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

/** Stores the listed codes as whole words, with their bytes still to be swapped. */
function pack(list: u32, end: u32): void {
  // Locals stay in registers.
  let bits = held;
  let count = heldCount;
  let to = next;
  for (; list < end; list += 8) {
    const length = <u32>load<u8>(list);
    bits = (bits << length) | (load<u64>(list) >> 8);
    count += length;
    // An unfinished word is overwritten, which saves a branch.
    store<u32>(to, <u32>(bits >> (count & 31)));
    to += (count >> 5) << 2;
    count &= 31;
  }
  held = bits;
  heldCount = count;
  next = to;
}

function twoInZigzag(present: u64, tables: u32, byte: u32): u64 {
  const two = <u32>(present >> (8 * byte));
  const table = tables + 2048 * byte;
  return load<u64>(table + 8 * (two & 255)) | load<u64>(table + 8 * ((two >> 8) & 255), 2048);
}

/** Adds a block's codes to a list, and gives its new end. `step` is that of the mean. */
function listBlock(list: u32, block: u32, present: u64, step: i32, dcCodes: u32, codes: u32, zigzag: u32): u32 {
  const tables = zigzag + BIT_TABLES;
  const first = twoInZigzag(present, tables, 0) | twoInZigzag(present, tables, 2);
  let left = (first | twoInZigzag(present, tables, 4) | twoInZigzag(present, tables, 6)) & ~1;
  let last: u32 = 0;
  store<u64>(list, codeOf(dcCodes, 0, step));
  for (list += 8; left; list += 8) {
    const place = <u32>ctz(left);
    if (place - last > 16) {
      store<u64>(list, load<u32>(codes, 4 * SIXTEEN_ZEROS));
      last += 16;
      continue;
    }
    store<u64>(list, codeOf(codes, place - last - 1, load<i16>(block + 2 * <u32>load<u8>(zigzag + place))));
    last = place;
    left &= left - 1;
  }
  store<u64>(list, load<u32>(codes));
  return list + 8 * <u32>(last < 63);
}

/**
 * Codes the first `units` minimum coded units of a row of them at `position` in `bits`. `notes` has twelve bytes for
 * before the first unit, which must be filled in, and gets as many for after each: the position, and each component's
 * latest mean, from which the next is a step. `block` is spare: 128 bytes, and 512 for each block of a unit.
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
  const start = bits + (position >> 3);
  next = start;
  heldCount = position & 7;
  held = (<u32>load<u8>(start)) >> (8 - heldCount);
  for (let unit: u32 = 0; unit < units; unit++) {
    notes += NOTE_BYTES;
    store<u64>(notes, load<u64>(notes - NOTE_BYTES, 4), 4);
    let end = block + 128;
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
          end = listBlock(
            end,
            block,
            present,
            mean - before,
            load<u32>(own, DC_CODES),
            load<u32>(own, AC_CODES),
            zigzag,
          );
        }
      }
    }
    pack(block + 128, end);
    store<u32>(notes, 8 * (next - bits) + heldCount);
  }
  store<u32>(next, <u32>(held << (32 - heldCount)));
  for (let at = start; at <= next; at += 16) {
    const words = v128.load(at);
    v128.store(at, i8x16.shuffle(words, words, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
  }
}
