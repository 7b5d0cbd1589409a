import { cornersOf, mapQuad, sizeOf, type Quad, type Rect, type Size } from '../geometry';
import { perspectiveOnto, project } from './perspective';

export const PLACEMENTS = ['auto', 'fill', 'fit', 'stretch', 'match'] as const;
export type Placement = (typeof PLACEMENTS)[number];

/** Where spare room goes: 0 puts the image at the left or top, 0.5 in the middle, 1 at the right or bottom. */
export interface Alignment {
  x: number;
  y: number;
}

/** Where an image goes, settled before its size is known: a flat surface, and how that lies in the document. */
export interface ImageTarget {
  /** The surface's own size. An image drawn on it in proportion looks undistorted. */
  surface: Size;
  corners: Quad;
  /** The part of the surface that the image is sized to. */
  region: Rect;
  sizing: 'cover' | 'contain' | 'stretch';
  align: Alignment;
  /** `corners` are the smart object's own, and its rotation, perspective and warp stay. Otherwise they are dropped. */
  keepsTransform: boolean;
  /** An image of other proportions than the region earns a warning. */
  expectsProportions: boolean;
}

export interface PlacedImage {
  /** The image's rectangle on the target's surface. It may stick out. */
  box: Rect;
  /** The same in the document, before any warp. */
  corners: Quad;
}

export function placeImage(target: ImageTarget, image: Size): PlacedImage {
  const { region, sizing, align } = target;
  const room = sizeOf(region);
  const scale = (sizing === 'cover' ? Math.max : Math.min)(room.width / image.width, room.height / image.height);
  const { width, height } = sizing === 'stretch' ? room : { width: image.width * scale, height: image.height * scale };
  const left = region.left + (room.width - width) * align.x;
  const top = region.top + (room.height - height) * align.y;
  const box = { left, top, right: left + width, bottom: top + height };
  const toDocument = perspectiveOnto(target.surface, target.corners);
  return { box, corners: mapQuad(cornersOf(box), (corner) => project(toDocument, corner)) };
}
