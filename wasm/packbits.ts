/** Unpacks until either side is used up, and gives the bytes written. A last run may go over by up to 128 each side. */
function unpackRow(from: u32, length: u32, to: u32, wanted: u32): u32 {
  let done: u32 = 0;
  for (const end = from + length; from < end && done < wanted;) {
    const header = <u32>load<u8>(from++);
    if (header == 128) continue;
    const isLiteral = header < 128;
    const count = isLiteral ? header + 1 : 257 - header;
    for (let at: u32 = 0; at < count; at += 16)
      v128.store(to + done + at, isLiteral ? v128.load(from + at) : v128.load8_splat(from));
    from += isLiteral ? count : 1;
    done += count;
  }
  return done;
}

/** Unpacks rows that lie one after another, and whose packed lengths are at `lengths`. False if one ends early. */
export function unpackBits(from: u32, lengths: u32, rows: u32, to: u32, rowBytes: u32): bool {
  for (let row: u32 = 0; row < rows; row++) {
    const length = load<u32>(lengths + row * 4);
    if (unpackRow(from, length, to + row * rowBytes, rowBytes) < rowBytes) return false;
    from += length;
  }
  return true;
}
