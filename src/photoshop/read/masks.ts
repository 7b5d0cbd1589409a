import {
  boundsOfCoverage,
  contains,
  grow,
  intersect,
  isEmpty,
  NOWHERE,
  union,
  type Point,
  type Rect,
} from '../../core/geometry';
import { curveBounds } from '../../core/layout/curve';
import { inPixels, layerRef, rectFrom, VECTOR_MASK, type Choice, type Command, type Length } from '../descriptors';
import type { Player } from '../player';
import type { LayerInfo } from './layer-info';

interface PathPoint {
  horizontal: Length;
  vertical: Length;
}

export interface PathInfo {
  pathContents?: {
    pathComponents?: {
      shapeOperation?: Choice;
      subpathListKey?: { points?: { anchor: PathPoint; forward?: PathPoint; backward?: PathPoint }[] }[];
    }[];
  };
}

export const getPath = (id: number): Command => ({ _obj: 'get', _target: [VECTOR_MASK, layerRef(id)] });

/** What a path encloses. Undefined when that is everything around it: it is empty, or it starts by subtracting. */
export function boundsOfPath({ pathContents }: PathInfo, resolution: number): Rect | undefined {
  const parts = pathContents?.pathComponents ?? [];
  if (!parts.length || parts[0].shapeOperation?._value === 'subtract') return undefined;
  const at = ({ horizontal, vertical }: PathPoint): Point => ({
    x: inPixels(horizontal, resolution),
    y: inPixels(vertical, resolution),
  });
  return parts.reduce((sofar, { shapeOperation, subpathListKey = [] }, index) => {
    const own = subpathListKey
      .map(({ points = [] }) =>
        curveBounds(
          points.map(({ anchor, forward = anchor, backward = anchor }) => ({
            before: at(backward),
            at: at(anchor),
            after: at(forward),
          })),
        ),
      )
      .reduce(union, NOWHERE);
    if (shapeOperation?._value === 'subtract') return sofar;
    return index > 0 && shapeOperation?._value === 'intersect' ? intersect(sofar, own) : union(sofar, own);
  }, NOWHERE);
}

/** What a pixel mask reveals. No property holds this, so its pixels are read. */
export async function boundsOfPixelMask(
  player: Player,
  documentID: number,
  layer: LayerInfo,
  canvas: Rect,
): Promise<Rect> {
  const { imageData, sourceBounds } = await player.call(() =>
    player.adobe.photoshop.imaging.getLayerMask({ documentID, layerID: layer.layerID }),
  );
  try {
    const { left, top } = rectFrom(sourceBounds);
    const stored = { left, top, right: left + imageData.width, bottom: top + imageData.height };
    // Nothing says what the mask is outside the part that came back. If the layer shows there, it is white.
    const shown = intersect(rectFrom(layer.boundsNoEffects), canvas);
    if (!isEmpty(shown) && !contains(grow(stored, 1), shown)) return canvas;
    return isEmpty(stored) ? NOWHERE : boundsOfCoverage(await player.call(() => imageData.getData({})), stored);
  } finally {
    await imageData.dispose();
  }
}
