import sharp from 'sharp';
import { boundsOfCoverage, rectOf, type Rect } from '../../src/core/geometry';

export const [RED, GREEN, BLUE, WHITE, BLACK, GREY] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 255],
  [128, 128, 128, 255],
];
export const CLEAR = [0, 0, 0, 0];

export function image(width: number, height: number, paint: number[] | ((x: number, y: number) => number[])) {
  const data = Buffer.alloc(width * height * 4);
  for (let i = 0; i < width * height; i++)
    data.set(Array.isArray(paint) ? paint : paint(i % width, Math.floor(i / width)), 4 * i);
  return sharp(data, { raw: { width, height, channels: 4 } });
}

export const png = (...args: Parameters<typeof image>) =>
  image(...args)
    .png()
    .toBuffer();

/** A file's own values, read by sharp and not by the code under test. */
export async function look(bytes: Uint8Array) {
  const { data, info } = await sharp(Buffer.from(bytes), { ignoreIcc: true })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const at = (x: number, y: number) => [...data.subarray(4 * (y * info.width + x), 4 * (y * info.width + x) + 4)];
  const where = (test: (offset: number) => boolean) =>
    boundsOfCoverage(
      Uint8Array.from({ length: data.length / 4 }, (_, i) => Number(test(4 * i))),
      rectOf(info),
    );
  return {
    data,
    width: info.width,
    height: info.height,
    at,
    /** The bounds of the pixels that are nearly this colour. */
    area: (colour: number[]) =>
      where((offset) => colour.every((value, channel) => Math.abs(data[offset + channel] - value) < 100)),
    /** The bounds of the pixels that are more opaque than not. */
    ink: () => where((offset) => data[offset + 3] > 127),
  };
}

export function expectRect(actual: Rect, expected: Partial<Rect>, within = 1) {
  const sides = Object.entries(expected) as [keyof Rect, number][];
  const rounded = sides.map(([side, value]) => [side, Math.abs(actual[side] - value) <= within ? value : actual[side]]);
  expect(Object.fromEntries(rounded)).toEqual(expected);
}

/** The share of pixels that are more than `by` apart in some channel. */
export function shareDiffering(a: Uint8Array, b: Uint8Array, by = 16) {
  let count = 0;
  for (let i = 0; i < a.length; i += 4) {
    if ([0, 1, 2, 3].some((channel) => Math.abs(a[i + channel] - b[i + channel]) > by) && (a[i + 3] || b[i + 3]))
      count++;
  }
  return a.length === b.length ? count / (a.length / 4) : 1;
}
