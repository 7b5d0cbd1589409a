import { uncleared } from '../kernels/memory';
import { BATCH, inWorkspace, strideFor } from '../kernels/workspace';
import type { Mode } from './space';

export const PLANE_COUNT: Record<Mode, number> = { gray: 1, rgb: 3, cmyk: 4 };
/** As a PSD's header numbers them. */
export const MODE_CODES: Record<Mode, number> = { gray: 1, rgb: 3, cmyk: 4 };

export const toByte = (value: number): number => (value <= 0 ? 0 : value >= 255 ? 255 : (value + 0.5) | 0);

/** The `wanted` channels from `first` on, of pixels that have `channels` each. */
export function splitPlanes(pixels: Uint8Array, channels: number, wanted = channels, first = 0): Uint8Array[] {
  const total = Math.floor(pixels.length / channels);
  const planes = Array.from({ length: wanted }, () => uncleared(total));
  inWorkspace((space) => {
    const [from, to] = [space.room(BATCH * channels), space.room(BATCH)];
    for (let start = 0; start < total; start += BATCH) {
      const count = Math.min(BATCH, total - start);
      space.bytes.set(pixels.subarray(start * channels, (start + count) * channels), from);
      planes.forEach((plane, channel) => {
        space.run.split(from + first + channel, channels, count, to);
        plane.set(space.view(to, count), start);
      });
    }
  });
  return planes;
}

/** Up to this many bytes are rearranged in a workspace, which keeps its memory. */
const MOST_IN_PLACE = 8 << 20;

/** The same for all the channels of pixels that are not needed afterwards. The planes may take their memory. */
export function intoPlanes(pixels: Uint8Array, channels: number): Uint8Array[] {
  if (pixels.length > MOST_IN_PLACE) return splitPlanes(pixels, channels);
  const total = Math.floor(pixels.length / channels);
  return inWorkspace((space) => {
    const [from, planes] = [space.room(BATCH * channels), Array.from({ length: channels }, () => space.room(total))];
    for (let start = 0; start < total; start += BATCH) {
      const count = Math.min(BATCH, total - start);
      space.bytes.set(pixels.subarray(start * channels, (start + count) * channels), from);
      planes.forEach((plane, channel) => space.run.split(from + channel, channels, count, plane + start));
    }
    return planes.map((at, channel) => {
      const plane = new Uint8Array(pixels.buffer, pixels.byteOffset + channel * total, total);
      plane.set(space.view(at, total));
      return plane;
    });
  });
}

/** Into the start of `pixels`, if that is given. */
export function interleave(
  planes: Uint8Array[],
  pixels: Uint8Array = new Uint8Array(planes[0].length * planes.length),
): Uint8Array {
  const [channels, total, stride] = [planes.length, planes[0].length, strideFor(BATCH)];
  inWorkspace((space) => {
    const [from, to] = [space.room(stride * channels), space.room(BATCH * channels)];
    for (let start = 0; start < total; start += BATCH) {
      const count = Math.min(BATCH, total - start);
      planes.forEach((plane, channel) =>
        space.bytes.set(plane.subarray(start, start + count), from + channel * stride),
      );
      space.run.interleave(from, stride, channels, count, to);
      pixels.set(space.view(to, count * channels), start * channels);
    }
  });
  return pixels;
}

/** Turns coverage inside out, and a PSD's inks, where 255 is none, into every other format's, where 0 is. */
export function inverted(values: Uint8Array): Uint8Array {
  const result = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at++) result[at] = 255 - values[at];
  return result;
}

/** Whether all its values are the same. */
export const isEven = (plane: Uint8Array): boolean => Buffer.compare(plane.subarray(1), plane.subarray(0, -1)) === 0;

export const isOpaque = (alpha: Uint8Array): boolean => (alpha.at(0) ?? 255) === 255 && isEven(alpha);

/** White is 255 in every plane of every mode. */
export function overWhite(planes: Uint8Array[], alpha: Uint8Array): Uint8Array[] {
  if (isOpaque(alpha)) return planes;
  return planes.map((plane) => {
    const result = new Uint8Array(plane.length);
    for (let at = 0; at < plane.length; at++) result[at] = 255.5 - ((255 - plane[at]) * alpha[at]) / 255;
    return result;
  });
}
