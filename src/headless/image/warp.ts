import type { PlacedLayer, UnitsValue, Warp } from 'ag-psd';
import { boundsOf, heightOf, widthOf, type Point, type Rect, type Size } from '../../core/geometry';
import { isFlat, pointsAlong, withinHull, type Mesh } from '../../core/layout/warp-mesh';

/** A smart object's warp: where the point of its contents at `u`, `v` (each from 0 to 1) goes on its surface. */
export type Bend = (u: number, v: number) => Point;

function boxOf({ bounds }: Warp): Rect | undefined {
  return (
    bounds && { left: bounds.left.value, top: bounds.top.value, right: bounds.right.value, bottom: bounds.bottom.value }
  );
}

/** A quilt's outer slices lie a little outside the contents. */
function cutsOf(slices: number[] | undefined, start: number, length: number): number[] {
  return [0, ...(slices ?? []).slice(1, -1).map((slice) => (slice - start) / length), 1];
}

/** The mesh scaled so that the bounds of its control points, which are what the object's corners hold, run 0 to 1. */
function meshOf(warp: Warp): Mesh | undefined {
  const custom = warp.customEnvelopeWarp;
  if (warp.style !== 'custom' || !custom?.meshPoints.length) return undefined;
  const hull = boundsOf(custom.meshPoints);
  const box = boxOf(warp) ?? hull;
  const cutsX = cutsOf(custom.quiltSliceX, box.left, widthOf(box));
  const cutsY = cutsOf(custom.quiltSliceY, box.top, heightOf(box));
  if (custom.meshPoints.length !== pointsAlong(cutsX) * pointsAlong(cutsY)) return undefined;
  return { points: withinHull(custom.meshPoints), cutsX, cutsY };
}

/** The first control point of the patch that holds `position`, and the weights of its four. */
function weightsAt(cuts: number[], position: number): [number, number[]] {
  let patch = 0;
  while (patch < cuts.length - 2 && position > cuts[patch + 1]) patch++;
  const t = (position - cuts[patch]) / (cuts[patch + 1] - cuts[patch]);
  return [3 * patch, [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3]];
}

function pointOn({ points, cutsX, cutsY }: Mesh, u: number, v: number): Point {
  const [[column, across], [row, down]] = [weightsAt(cutsX, u), weightsAt(cutsY, v)];
  const result = { x: 0, y: 0 };
  for (let j = 0; j < 4; j++) {
    for (let i = 0; i < 4; i++) {
      const { x, y } = points[(row + j) * pointsAlong(cutsX) + column + i];
      result.x += x * across[i] * down[j];
      result.y += y * across[i] * down[j];
    }
  }
  return result;
}

/** Photoshop gives most smart objects a custom warp whose mesh is flat. */
export function isWarped({ warp }: PlacedLayer): boolean {
  if (!warp?.style || warp.style === 'none') return false;
  if (warp.style !== 'custom')
    return [warp.value, warp.perspective, warp.perspectiveOther, ...(warp.values ?? [])].some(Boolean);
  const mesh = meshOf(warp);
  return mesh ? !isFlat(mesh) : Boolean(warp.customEnvelopeWarp?.meshPoints.length);
}

/** Absent for a preset style such as Arc or Flag, whose shape the file does not hold. */
export function bendOf({ warp }: PlacedLayer): Bend | undefined {
  const mesh = warp && meshOf(warp);
  return mesh && ((u, v) => pointOn(mesh, u, v));
}

/** The same warp over contents of another size. */
export function warpOver(size: Size, warp: Warp): Warp {
  const custom = warp.customEnvelopeWarp;
  const box = boxOf(warp) ?? (custom && boundsOf(custom.meshPoints));
  if (!box) return warp;
  const x = (value: number): number => ((value - box.left) / widthOf(box)) * size.width;
  const y = (value: number): number => ((value - box.top) / heightOf(box)) * size.height;
  const pixels = (value: number): UnitsValue => ({ units: 'Pixels', value });
  return {
    ...warp,
    bounds: { top: pixels(0), left: pixels(0), bottom: pixels(size.height), right: pixels(size.width) },
    customEnvelopeWarp: custom && {
      meshPoints: custom.meshPoints.map((point) => ({ x: x(point.x), y: y(point.y) })),
      ...(custom.quiltSliceX && { quiltSliceX: custom.quiltSliceX.map(x) }),
      ...(custom.quiltSliceY && { quiltSliceY: custom.quiltSliceY.map(y) }),
    },
  };
}
