import { concatenated } from '../../core/binary/bytes';
import type { Size } from '../../core/geometry';
import { clamp } from '../../core/basics/numbers';
import type { Mode } from '../colour/space';
import { AC_TABLES, DC_TABLES, DIVISORS } from './jpeg-tables';

const [BASELINE, HUFFMAN_TABLES, START_OF_SCAN, QUANTISING_TABLES, ADOBE] = [0xc0, 0xc4, 0xda, 0xdb, 0xee];
const START_OF_IMAGE = Uint8Array.of(0xff, 0xd8);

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

export interface Quality {
  percent: number;
  /** Only RGB has chroma. */
  halvesChroma: boolean;
}

const IDS: Record<Mode, number[]> = { gray: [1], rgb: [1, 2, 3], cmyk: [...Buffer.from('CMYK')] };

const word = (value: number): number[] => [value >> 8, value & 0xff];

export function segment(marker: number, ...parts: ArrayLike<number>[]): Uint8Array {
  const body = concatenated(parts.map((part) => new Uint8Array(part)));
  return concatenated([Uint8Array.of(0xff, marker, ...word(body.length + 2)), body]);
}

function codesOf(table: Uint8Array): Uint32Array {
  const codes = new Uint32Array(256);
  for (let length = 1, code = 0, symbol = 16; length <= 16; length++, code *= 2)
    for (let left = table[length - 1]; left > 0; left--) codes[table[symbol++]] = (code++ << 8) | length;
  return codes;
}

function divisorsAt(percent: number, table: number): Uint8Array {
  const scale = percent < 50 ? Math.floor(5000 / percent) : 200 - 2 * percent;
  return Uint8Array.from(DIVISORS[table], (divisor) => clamp(Math.floor((divisor * scale + 50) / 100), 1, 255));
}

/** As libjpeg writes it for a baseline JPEG with the standard tables. */
export function headerOf({ width, height, mode }: Size & { mode: Mode }, { percent, halvesChroma }: Quality): Header {
  const parts = IDS[mode].map((id, index) => ({
    id,
    table: mode === 'rgb' && index ? 1 : 0,
    sampling: mode === 'rgb' && !index && halvesChroma ? 2 : 1,
  }));
  const tables = [...new Set(parts.map(({ table }) => table))];
  const inFrame = parts.map(({ id, sampling, table }) => [id, 0x11 * sampling, table]);
  const bytes = concatenated([
    START_OF_IMAGE,
    // Version 100, no flags, and inks that are not transformed.
    ...(mode === 'cmyk' ? [segment(ADOBE, Buffer.from('Adobe'), [0, 100, 0, 0, 0, 0, 0])] : []),
    ...tables.map((table) => segment(QUANTISING_TABLES, [table], divisorsAt(percent, table))),
    segment(BASELINE, [8], word(height), word(width), [parts.length], ...inFrame),
    ...tables.flatMap((table) => [
      segment(HUFFMAN_TABLES, [table], DC_TABLES[table]),
      segment(HUFFMAN_TABLES, [0x10 | table], AC_TABLES[table]),
    ]),
    segment(START_OF_SCAN, [parts.length], ...parts.map(({ id, table }) => [id, 0x11 * table]), [0, 63, 0]),
  ]);
  const components = parts.map(({ sampling, table }) => ({
    sampling,
    divisors: divisorsAt(percent, table),
    dcCodes: codesOf(DC_TABLES[table]),
    acCodes: codesOf(AC_TABLES[table]),
  }));
  return { bytes, components };
}
