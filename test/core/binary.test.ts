import fc from 'fast-check';
import { describeProfile } from '../../src/core/plan/profiles';
import { imageTypeOf } from '../../src/core/run/image-type';
import { orientationOf } from '../../src/photoshop/edit/orientation';
import { image, RED } from '../support/pictures';
import { grayProfile, rgbProfile } from '../support/profiles';

const damaged = (bytes: Uint8Array) =>
  fc.tuple(fc.nat(bytes.length), fc.nat(bytes.length - 1), fc.nat(255)).map(([length, at, value]) =>
    Uint8Array.from(bytes)
      .fill(value, at, at + 1)
      .subarray(0, length),
  );

test('a profile gives its name and mode, and a damaged one never throws', () => {
  expect(describeProfile(grayProfile(1, 'Dot 15%'), '/a.icc')).toEqual({
    name: 'Dot 15%',
    mode: 'gray',
    path: '/a.icc',
  });
  fc.assert(
    fc.property(
      damaged(rgbProfile(2)),
      (bytes) => void expect(['rgb', undefined]).toContain(describeProfile(bytes, '/a.icc')?.mode),
    ),
  );
});

test.each(['jpeg', 'tiff'] as const)(
  'the EXIF orientation of a %s is read, and a damaged one never throws',
  async (format) => {
    const saved = (orientation: number) => image(2, 2, RED).withMetadata({ orientation }).toFormat(format).toBuffer();
    for (const orientation of [1, 3, 6, 8]) expect(orientationOf(await saved(orientation))).toBe(orientation);
    fc.assert(fc.property(damaged(await saved(6)), (bytes) => Number.isInteger(orientationOf(bytes))));
  },
);

test.each([
  ['jpeg', 'jpg'],
  ['png', 'png'],
  ['webp', 'webp'],
  ['gif', 'gif'],
  ['tiff', 'tif'],
  ['avif', 'avif'],
] as const)('%s bytes are known', async (format, extension) => {
  expect(imageTypeOf(await image(2, 2, RED).toFormat(format).toBuffer())).toBe(extension);
});
