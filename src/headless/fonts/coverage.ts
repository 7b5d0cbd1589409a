import type { Face } from './faces';
import { records, withTables } from './sfnt';

/** Ranges of code points as first, last, first, last… A range may have gaps, so only a miss is certain. */
export type Coverage = Uint32Array;

/** From the character map alone, so that looking for a rare character does not load every font. */
export function coverageOf({ file, index }: Face): Coverage {
  return Uint32Array.from(
    withTables(file, (faces) => {
      const cmap = faces[index].read('cmap');
      return cmap ? rangesIn(cmap) : [];
    }),
  );
}

export function mayCover(coverage: Coverage, codePoint: number): boolean {
  for (let at = 0; at < coverage.length && coverage[at] <= codePoint; at += 2) {
    if (codePoint <= coverage[at + 1]) return true;
  }
  return false;
}

function rangesIn(cmap: Buffer): number[] {
  const unicodeMaps = records(4, cmap.readUInt16BE(2), 8)
    .filter((at) => cmap.readUInt16BE(at) === 0 || [0x30001, 0x3000a].includes(cmap.readUInt32BE(at)))
    .map((at) => cmap.subarray(cmap.readUInt32BE(at + 4)));
  const [full, basic] = [12, 4].map((format) => unicodeMaps.find((map) => map.readUInt16BE(0) === format));
  if (full) {
    const count = Math.min(full.readUInt32BE(12), Math.floor((full.length - 16) / 12));
    return records(16, count, 12).flatMap((at) => [full.readUInt32BE(at), full.readUInt32BE(at + 4)]);
  }
  if (!basic) return [];
  const span = basic.readUInt16BE(6);
  return records(14, span / 2, 2).flatMap((at) => [basic.readUInt16BE(at + span + 2), basic.readUInt16BE(at)]);
}
