import { concatenated } from '../../core/binary/bytes';
import { roundOut, type Rect } from '../../core/geometry';
import { areaOf } from '../draw/raster';
import { betweenThreads } from '../kernels/memory';
import { inWorkspace } from '../kernels/workspace';
import { Coder, gridOf, NOTE_WORDS, sideOf, type Coding } from './jpeg-coder';
import { headerOf, type Quality } from './jpeg-header';
import type { Strips } from './strips';

/** With more of the picture to encode than this, it is better left to libjpeg, which works on another thread. */
const MOST_CHANGED = 0.75;
/** Positions are counted in 32 bits, and noise takes up to three bytes a sample. */
const MOST_PIXELS = 2 ** 25;
const END_OF_IMAGE = Uint8Array.of(0xff, 0xd9);

/** The shared picture, coded. */
export interface Scan extends Coding {
  /** Without the zero that follows each 0xFF in a file. */
  bits: Uint8Array;
  /** For before each unit, and after the last. */
  notes: Uint32Array;
}

function scanOf(image: Strips, quality: Quality): Scan {
  const { width, height, mode } = image;
  const coding = { width, height, mode, header: headerOf(image, quality) };
  const grid = gridOf(coding);
  const notes = new Uint32Array(betweenThreads(4 * NOTE_WORDS * (areaOf(grid) + 1)).buffer);
  return inWorkspace((space) => {
    const coder = new Coder(space, coding, image.channels);
    coder.encode(grid, undefined, (row, found) => notes.set(found, NOTE_WORDS * (row * grid.right + 1)));
    return { ...coding, notes, bits: concatenated([coder.finish()], betweenThreads) };
  });
}

/**
 * Rectangles of units to code anew, from the top, and none beside another. They hold the changes, and the unit after
 * each, since a block's mean is stored as a step from the last.
 */
function unitsToCode(changes: Rect[], coding: Coding): Rect[] {
  const [side, grid] = [sideOf(coding), gridOf(coding)];
  const reached = changes.map(({ left, top, right, bottom }) =>
    roundOut({ left: left / side, top: top / side, right: right / side, bottom: bottom / side }),
  );
  const found: Rect[] = [];
  for (let row = 0, follows = false; row < grid.bottom; row++) {
    let left = follows ? 0 : grid.right;
    let end: number = follows ? 1 : 0;
    for (let index = 0; index < reached.length; index++) {
      const rect = reached[index];
      if (row < rect.top || row >= rect.bottom) continue;
      left = Math.min(left, rect.left);
      end = Math.max(end, rect.right + 1);
    }
    follows = end > grid.right;
    const right = Math.min(end, grid.right);
    const last = found.at(-1);
    if (last?.bottom === row && last.left === left && last.right === right) last.bottom++;
    else if (left < right) found.push({ left, top: row, right, bottom: row + 1 });
  }
  return found;
}

/** Codes the picture that is `scan` but for these units, whose pixels `channels` gives. `use` is lent the coded pixels. */
export function splice(
  scan: Scan,
  channels: Strips['channels'],
  units: Rect[],
  use: (coded: Uint8Array) => Uint8Array,
): Uint8Array {
  return inWorkspace((space) => {
    const [address, grid] = [space.put(scan.bits), gridOf(scan)];
    const coder = new Coder(space, scan, channels);
    let done = 0;
    for (const rect of units) {
      coder.encode(rect, (row) => {
        coder.copy(address, scan.notes, done, row * grid.right + rect.left);
        done = row * grid.right + rect.right;
      });
    }
    coder.copy(address, scan.notes, done, areaOf(grid));
    const { byteOffset, length } = coder.finish();
    const stuffed = space.room(2 * length);
    return use(space.view(stuffed, space.run.stuff(byteOffset, length, stuffed)));
  });
}

/** Does what `splice` does, perhaps on another thread. */
export type Splicer = (...asked: Parameters<typeof splice>) => Promise<Uint8Array>;

/**
 * The very bytes that libjpeg would give for all of the picture, from coding only the blocks that differ from the shared
 * one. `assemble` is lent the parts of the file. Nothing where this would not pay.
 */
export async function spliced(
  image: Strips,
  quality: Quality,
  assemble: (parts: Uint8Array[]) => Uint8Array,
): Promise<Uint8Array | undefined> {
  const { shared, width, height } = image;
  const changed = shared?.changes.reduce((sum, rect) => sum + areaOf(rect), 0) ?? 0;
  if (!shared || width * height > MOST_PIXELS || changed > MOST_CHANGED * width * height) return undefined;
  const old = shared.once(`jpg ${JSON.stringify(quality)}`, () => scanOf(shared.strips, quality));
  return (shared.splicer ?? splice)(old, image.channels, unitsToCode(shared.changes, old), (coded) =>
    assemble([old.header.bytes, coded, END_OF_IMAGE]),
  );
}
