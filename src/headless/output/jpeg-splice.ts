import { isEmpty, rectOf, roundOut, type Rect } from '../../core/geometry';
import { areaOf } from '../draw/raster';
import { inWorkspace } from '../kernels/workspace';
import { Coder, Coding, NOTE_WORDS } from './jpeg-coder';
import { headerLike } from './jpeg-header';
import type { Strips } from './strips';

/** With more of the picture to encode than this, it is better left to libjpeg, which works on another thread. */
const MOST_CHANGED = 0.75;
/** Positions are counted in 32 bits, and noise takes up to three bytes a sample. */
const MOST_PIXELS = 2 ** 25;
const END_OF_IMAGE = Uint8Array.of(0xff, 0xd9);

/** The shared picture, coded. */
interface Scan {
  coding: Coding;
  /** Without the zero that follows each 0xFF in a file. */
  bits: Uint8Array;
  /** For before each unit, and after the last. */
  notes: Uint32Array;
}

function scanOf(image: Strips, sample: Uint8Array): Scan | undefined {
  const header = headerLike(sample, image);
  if (!header) return undefined;
  const coding = new Coding(header, image);
  const notes = new Uint32Array(NOTE_WORDS * (areaOf(coding.grid) + 1));
  return inWorkspace((space) => {
    const coder = new Coder(space, coding, image);
    coder.encode(coding.grid, undefined, (row, found) => notes.set(found, NOTE_WORDS * (row * coding.grid.right + 1)));
    return { coding, notes, bits: coder.finish().slice() };
  });
}

/**
 * Rectangles of units to code anew, from the top, and none beside another. They hold the changes, and the unit after
 * each, since a block's mean is stored as a step from the last.
 */
function unitsToCode(changes: Rect[], { side, grid }: Pick<Coding, 'side' | 'grid'>): Rect[] {
  const reached = changes.map(({ left, top, right, bottom }) =>
    roundOut({ left: left / side, top: top / side, right: right / side, bottom: bottom / side }),
  );
  const found: Rect[] = [];
  for (let row = 0, follows = false; row < grid.bottom; row++) {
    let [left, end]: number[] = [follows ? 0 : grid.right, Number(follows)];
    for (const rect of reached)
      if (rect.top <= row && row < rect.bottom)
        [left, end] = [Math.min(left, rect.left), Math.max(end, rect.right + 1)];
    follows = end > grid.right;
    const [span, last] = [{ left, top: row, right: Math.min(end, grid.right), bottom: row + 1 }, found.at(-1)];
    if (last?.bottom === row && last.left === left && last.right === span.right) last.bottom++;
    else if (!isEmpty(span)) found.push(span);
  }
  return found;
}

/**
 * The very bytes that libjpeg would give for all of the picture, from coding only the blocks that differ from the shared
 * one. `sample` has it encode a part of a picture, with the standard tables and the settings that `settings` names.
 * `assemble` is lent the parts of the file. Nothing where this would not pay.
 */
export async function spliced(
  image: Strips,
  settings: string,
  sample: (image: Strips, part: Rect) => Promise<Uint8Array>,
  assemble: (parts: Uint8Array[]) => Uint8Array,
): Promise<Uint8Array | undefined> {
  const { shared, width, height } = image;
  const changed = shared?.changes.reduce((sum, rect) => sum + areaOf(rect), 0) ?? 0;
  if (!shared || width * height > MOST_PIXELS || changed > MOST_CHANGED * width * height) return undefined;
  const old = await shared.once(`jpg ${settings}`, async () =>
    scanOf(shared.strips, await sample(shared.strips, rectOf({ width: 1, height: 1 }))),
  );
  if (!old) return undefined;
  const { coding, notes } = old;
  return inWorkspace((space) => {
    const [address, across] = [space.put(old.bits), coding.grid.right];
    const coder = new Coder(space, coding, image);
    let done = 0;
    for (const units of unitsToCode(shared.changes, coding)) {
      coder.encode(units, (row) => {
        coder.copy(address, notes, done, row * across + units.left);
        done = row * across + units.right;
      });
    }
    coder.copy(address, notes, done, areaOf(coding.grid));
    const { byteOffset, length } = coder.finish();
    const stuffed = space.room(2 * length);
    return assemble([
      coding.header.bytes,
      space.view(stuffed, space.run.stuff(byteOffset, length, stuffed)),
      END_OF_IMAGE,
    ]);
  });
}
