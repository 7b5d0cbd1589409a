import { Memo, onceEach } from '../../core/basics/memo';
import { contains, heightOf, isNear, roundOut, shift, widthOf, type Rect } from '../../core/geometry';
import { areaOf, offsetIn } from '../draw/raster';
import { inWorkspace, type Workspace } from '../kernels/workspace';
import type { Matrix } from '../matrix';
import { PLACES_A_PIXEL, reachOf, type Mark } from './marks';

const CURVE_FLOATS = 8;

/** The coverage of a glyph, and where that lies from the pixel that it starts in. */
interface Stamp {
  rect: Rect;
  coverage?: Uint8Array;
}

/** What a stamp takes besides its pixels. */
const STAMP_BYTES = 400;
const stamps = new Memo<number, Stamp>(8 << 20, { weigh: ({ rect }) => STAMP_BYTES + areaOf(rect) });

/** Fitted text comes in many sizes, of which so many are remembered for each glyph. */
const MOST_SIZES = 8;
const sizesOf = onceEach<Float32Array, { matrix: Matrix; number: number }[]>(() => []);
let numbered = 0;

/** A number for an outline at one size and slant. Making a key of words would take half as long as drawing it. */
function numberOf(curves: Float32Array, matrix: Matrix): number {
  const sizes = sizesOf(curves);
  for (const { matrix: known, number } of sizes)
    if (known[0] === matrix[0] && known[1] === matrix[1] && known[2] === matrix[2] && known[3] === matrix[3])
      return number;
  if (sizes.unshift({ matrix, number: numbered }) > MOST_SIZES) sizes.pop();
  return numbered++;
}

/** Puts an outline's coverage of `tile` at the address `at`. False if it overlaps itself. */
function fill(space: Workspace, curves: Float32Array, matrix: Matrix, tile: Rect, at: number): boolean {
  const [width, height] = [widthOf(tile), heightOf(tile)];
  const placing = Float32Array.from(matrix);
  placing[4] = matrix[4] - tile.left;
  placing[5] = matrix[5] - tile.top;
  return space.briefly(() => {
    const [count, spare] = [curves.length / CURVE_FLOATS, space.room(4 * (width + 8) * height)];
    return Boolean(space.run.fillOutline(space.put(curves), count, space.put(placing), width, height, spare, at));
  });
}

/** The same, remembered for a level glyph. No other is likely to come again. */
function recall(space: Workspace, curves: Float32Array, matrix: Matrix, tile: Rect, at: number): boolean {
  const left = Math.floor(matrix[4]);
  const place = (matrix[4] - left) * PLACES_A_PIXEL;
  if (!Number.isInteger(place) || !Number.isInteger(matrix[5])) return fill(space, curves, matrix, tile, at);
  const rect = shift(tile, -left, -matrix[5]);
  const stamp = stamps.get(numberOf(curves, matrix) * PLACES_A_PIXEL + place, () => ({
    rect,
    coverage: fill(space, curves, matrix, tile, at) ? space.copy(at, areaOf(tile)) : undefined,
  }));
  // Ink that ends on a pixel's edge may be rounded either way.
  if (!isNear(stamp.rect, rect, 0)) return fill(space, curves, matrix, tile, at);
  if (stamp.coverage) space.bytes.set(stamp.coverage, at);
  return Boolean(stamp.coverage);
}

/**
 * The coverage of plain glyphs over `rect`, several times sooner than from a canvas. Nothing if one is a bar, bent,
 * thickened or cut off, or overlaps itself.
 */
export function fillGlyphs(marks: Mark[], rect: Rect): Uint8Array | undefined {
  const reaches = marks.map((mark) => roundOut(reachOf(mark)));
  if (!reaches.every((tile) => contains(rect, tile))) return undefined;
  return inWorkspace((space) => {
    const plane = space.room(areaOf(rect));
    const at = space.room(reaches.reduce((most, tile) => Math.max(most, areaOf(tile)), 0));
    space.bytes.fill(0, plane, plane + areaOf(rect));
    for (let index = 0; index < marks.length; index++) {
      const { glyph, bent, matrix } = marks[index];
      const tile = reaches[index];
      if (!glyph || glyph.bold || bent || !recall(space, glyph.typeface.curves(glyph.id), matrix, tile, at))
        return undefined;
      space.run.layTile(at, widthOf(tile), heightOf(tile), plane + offsetIn(rect, tile.left, tile.top), widthOf(rect));
    }
    return space.copy(plane, areaOf(rect));
  });
}
