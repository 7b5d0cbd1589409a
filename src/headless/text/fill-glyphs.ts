import { contains, heightOf, roundOut, widthOf, type Rect } from '../../core/geometry';
import { areaOf, offsetIn } from '../draw/raster';
import { inWorkspace } from '../kernels/workspace';
import { reachOf, type Mark } from './marks';

const CURVE_FLOATS = 8;

/**
 * The coverage of plain glyphs over `rect`, several times sooner than from a canvas. Nothing if one is a bar, bent,
 * thickened or cut off, or overlaps itself.
 */
export function fillGlyphs(marks: Mark[], rect: Rect): Uint8Array | undefined {
  const tiles = marks.map((mark) => roundOut(reachOf(mark)));
  if (!tiles.every((tile) => contains(rect, tile))) return undefined;
  return inWorkspace((space) => {
    const largest = tiles.reduce((most, tile) => Math.max(most, (widthOf(tile) + 8) * heightOf(tile)), 0);
    const [plane, spare] = [space.room(areaOf(rect)), space.room(4 * largest)];
    const [placing, outline, matrix] = [space.room(24), space.room(0), new Float32Array(6)];
    const matrixBytes = new Uint8Array(matrix.buffer);
    space.bytes.fill(0, plane, plane + areaOf(rect));
    for (let index = 0; index < marks.length; index++) {
      const { glyph, bent, matrix: toCanvas } = marks[index];
      if (!glyph || glyph.bold || bent) return undefined;
      const tile = tiles[index];
      const curves = glyph.typeface.curves(glyph.id);
      space.stretch(outline + curves.byteLength);
      new Float32Array(space.bytes.buffer, outline, curves.length).set(curves);
      matrix.set(toCanvas);
      matrix[4] = toCanvas[4] - tile.left;
      matrix[5] = toCanvas[5] - tile.top;
      space.bytes.set(matrixBytes, placing);
      const corner = plane + offsetIn(rect, tile.left, tile.top);
      const count = curves.length / CURVE_FLOATS;
      if (!space.run.fillOutline(outline, count, placing, widthOf(tile), heightOf(tile), spare, corner, widthOf(rect)))
        return undefined;
    }
    return space.copy(plane, areaOf(rect));
  });
}
