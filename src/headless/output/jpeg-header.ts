import { viewOf } from '../../core/binary/bytes';
import type { Size } from '../../core/geometry';

const [BASELINE, HUFFMAN_TABLES, START_OF_SCAN, QUANTISING_TABLES, RESTART_INTERVAL] = [0xc0, 0xc4, 0xda, 0xdb, 0xdd];

export interface Component {
  /** Its blocks along each side of a minimum coded unit. */
  sampling: number;
  /** In zigzag order. */
  divisors: Uint8Array;
  /** For each symbol its code, and in the lowest byte the code's length. */
  dcCodes: Uint32Array;
  acCodes: Uint32Array;
}

export interface Header {
  /** All that comes before the coded pixels. */
  bytes: Uint8Array;
  components: Component[];
}

function segmentsOf(jpeg: Uint8Array): { segments: Map<number, Uint8Array[]>; end: number } {
  const segments = new Map<number, Uint8Array[]>();
  let end = 2;
  while (!segments.has(START_OF_SCAN)) {
    const [marker, start] = [jpeg[end + 1], end + 4];
    end += 2 + viewOf(jpeg).getUint16(end + 2);
    segments.set(marker, [...(segments.get(marker) ?? []), jpeg.subarray(start, end)]);
  }
  return { segments, end };
}

/** From the number of codes of each length, and then the symbols. */
function codesOf(table: Uint8Array): Uint32Array {
  const codes = new Uint32Array(256);
  for (let length = 1, code = 0, symbol = 16; length <= 16; length++, code *= 2)
    for (let left = table[length - 1]; left > 0; left--) codes[table[symbol++]] = (code++ << 8) | length;
  return codes;
}

/**
 * The header of `sample` for a picture of another size. Nothing unless it is a baseline JPEG of one scan, with a segment
 * for each table, as libjpeg writes them.
 */
export function headerLike(sample: Uint8Array, { width, height }: Size): Header | undefined {
  const copy = new Uint8Array(sample);
  const { segments, end } = segmentsOf(copy);
  const [frame, scan] = [BASELINE, START_OF_SCAN].map((marker) => segments.get(marker)?.[0]);
  if (!frame || !scan || scan[0] !== frame[5] || segments.has(RESTART_INTERVAL)) return undefined;
  viewOf(frame).setUint16(1, height);
  viewOf(frame).setUint16(3, width);
  const table = (marker: number, id: number): Uint8Array | undefined =>
    segments
      .get(marker)
      ?.find(([first]) => first === id)
      ?.subarray(1);
  const components: Component[] = [];
  for (let index = 0; index < scan[0]; index++) {
    const [sampling, ids] = [scan[0] === 1 ? 0x11 : frame[7 + 3 * index], scan[2 + 2 * index]];
    const divisors = table(QUANTISING_TABLES, frame[8 + 3 * index]);
    const [dc, ac] = [ids >> 4, 0x10 | (ids & 15)].map((id) => table(HUFFMAN_TABLES, id));
    if (!divisors || !dc || !ac || ![0x11, 0x22].includes(sampling)) return undefined;
    components.push({ sampling: sampling & 15, divisors, dcCodes: codesOf(dc), acCodes: codesOf(ac) });
  }
  return { bytes: copy.slice(0, end), components };
}
