import type { Warp } from 'ag-psd';
import sharp from 'sharp';
import type { ImageEdit } from '../../../src/core/edit';
import { cornersOf, rectOf, sizeOf, type Rect } from '../../../src/core/geometry';
import type { ImageTarget } from '../../../src/core/layout/placement';
import { px } from '../../support/psd';

export const [RED, GREEN, BLUE, WHITE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 0],
];

export function picture(width: number, height: number, paint: (x: number, y: number) => number[]) {
  const pixels = Array.from({ length: width * height }, (_, at) => paint(at % width, Math.floor(at / width)));
  return sharp(Uint8Array.from(pixels.flat()), { raw: { width, height, channels: 4 } });
}

/** Red and green above blue and white. */
export const quarters = (width: number, height: number) =>
  picture(width, height, (x, y) => [RED, GREEN, BLUE, WHITE][Number(x >= width / 2) + 2 * Number(y >= height / 2)]);

export function imageEdit(frame: Rect, target: Partial<ImageTarget> = {}, trim = false): ImageEdit {
  const surface = sizeOf(frame);
  return {
    kind: 'image',
    layerId: 1,
    layer: 'photo',
    column: 'photo',
    source: '/images/cat.png',
    trim,
    target: {
      surface,
      corners: cornersOf(frame),
      region: rectOf(surface),
      sizing: 'contain',
      align: { x: 0.5, y: 0.5 },
      keepsTransform: false,
      expectsProportions: false,
      ...target,
    },
  };
}

/** A square mesh whose top edge's two handles are pulled down by `sag`, and so its middle by three quarters of that. */
export function meshWarp(side: number, sag = 0): Warp {
  const meshPoints = Array.from({ length: 16 }, (_, at) => ({
    x: ((at % 4) * side) / 3,
    y: (Math.floor(at / 4) * side) / 3 + (at === 1 || at === 2 ? sag : 0),
  }));
  const bounds = { top: px(0), left: px(0), bottom: px(side), right: px(side) };
  return { style: 'custom', bounds, uOrder: 4, vOrder: 4, customEnvelopeWarp: { meshPoints } };
}
