import fc from 'fast-check';
import sharp from 'sharp';
import { tiffDirectoryOf } from '../../src/core/binary/tiff';
import { describeProfile } from '../../src/core/plan/profile-file';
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

test.each([false, true])('a TIFF directory gives values in and outside its entries; BigTIFF: %s', async (bigtiff) => {
  const create = { width: 7, height: 5, channels: 4, background: 'red' } as const;
  const directory = tiffDirectoryOf(await sharp({ create }).tiff({ bigtiff, compression: 'none' }).toBuffer());
  const tags = ['width', 'height', 'bitsPerSample', 'stripByteCounts', 'profile'] as const;
  expect(tags.map((tag) => directory.numbers(tag))).toEqual([[7], [5], [8, 8, 8, 8], [7 * 5 * 4], []]);
});
