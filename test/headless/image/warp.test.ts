import type { PlacedLayer, Warp } from 'ag-psd';
import { bendOf, isWarped } from '../../../src/headless/image/warp';
import { meshWarp } from './fixtures';

const placed = (warp?: Warp): PlacedLayer => ({ id: '', type: 'raster', transform: [], warp });

test('no warp, a flat mesh and an unbent preset are not warps', () => {
  for (const warp of [undefined, { style: 'none' }, { style: 'arc', value: 0 }, meshWarp(90)] as Warp[]) {
    expect(isWarped(placed(warp))).toBe(false);
  }
});

test('a moved control point and a bent preset are', () => {
  expect(isWarped(placed(meshWarp(90, 10)))).toBe(true);
  expect(isWarped(placed({ style: 'arc', value: 50 }))).toBe(true);
});

test('a quilt cut unevenly is flat when its points follow the cuts', () => {
  const meshPoints = [0, 30, 60, 90].flatMap((y) => [0, 10, 20, 30, 50, 70, 90].map((x) => ({ x, y })));
  const customEnvelopeWarp = { meshPoints, quiltSliceX: [-0.6, 30, 90.6], quiltSliceY: [-0.6, 90.6] };
  const quilt = placed({ ...meshWarp(90), customEnvelopeWarp });
  expect(isWarped(quilt)).toBe(false);
  expect(bendOf(quilt)?.(0.7, 0.2)).toEqual({ x: expect.closeTo(0.7), y: expect.closeTo(0.2) });
});
