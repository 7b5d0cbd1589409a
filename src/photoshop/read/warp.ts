import { quadFrom, type Point, type Quad } from '../../core/geometry';
import { isFlat, withinHull } from '../../core/layout/warp-mesh';
import { valueOf } from '../descriptors';
import type { SmartInfo, WarpInfo } from './layer-info';

const POINTS_OF_ONE_PATCH = 16;

/** Photoshop gives a mesh as a list of points, or as a list for each axis. */
function meshOf({ customEnvelopeWarp }: WarpInfo): Point[] {
  const points = customEnvelopeWarp?.meshPoints ?? [];
  if (Array.isArray(points))
    return points.map(({ horizontal, vertical }) => ({ x: valueOf(horizontal), y: valueOf(vertical) }));
  return points.horizontal.list.map((x, index) => ({ x, y: points.vertical.list[index] }));
}

function bends(warp: WarpInfo | undefined): boolean {
  const style = warp?.warpStyle?._value ?? 'warpNone';
  if (!warp || style === 'warpNone') return false;
  if (style !== 'warpCustom') return Boolean(warp.warpValue || warp.warpPerspective || warp.warpPerspectiveOther);
  const points = meshOf(warp);
  if (points.length !== POINTS_OF_ONE_PATCH) return points.length > 0;
  return !isFlat({ points: withinHull(points), cutsX: [0, 1], cutsY: [0, 1] });
}

export const isWarped = ({ warp, quiltWarp }: SmartInfo): boolean => bends(warp) || bends(quiltWarp);

/** A smart object's frame. Its `bounds` will not do: they cover only its opaque pixels. */
export const cornersOfSmart = ({ transform, nonAffineTransform }: SmartInfo): Quad =>
  quadFrom(nonAffineTransform ?? transform);
