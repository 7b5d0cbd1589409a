import { encode as encodeBmp } from 'bmp-ts';
import fc from 'fast-check';
import { partsOf } from '../../src/core/binary/bytes';
import { bytesOfDataUri } from '../../src/core/picture/data-uri';
import { headerOf } from '../../src/core/picture/header';
import { image, RED } from '../support/pictures';
import { box, pixelLayer, psdBytes } from '../support/psd';
import { EmbeddedRig } from '../support/rig';

const header = (bytes: Uint8Array) => headerOf(partsOf(bytes));
const picture = () => image(30, 20, RED);

const KINDS: [string, string, () => Promise<Uint8Array> | Uint8Array][] = [
  ['JPEG', 'jpg', () => picture().jpeg({ progressive: true }).toBuffer()],
  [
    'CMYK JPEG with a large profile',
    'jpg',
    () => picture().withIccProfile('cmyk').toColourspace('cmyk').jpeg().toBuffer(),
  ],
  ['PNG', 'png', () => picture().png().toBuffer()],
  ['lossy WebP', 'webp', () => picture().removeAlpha().webp().toBuffer()],
  ['lossless WebP', 'webp', () => picture().webp({ lossless: true }).toBuffer()],
  ['GIF', 'gif', () => picture().gif().toBuffer()],
  ['TIFF', 'tif', () => picture().tiff().toBuffer()],
  ['BigTIFF', 'tif', () => picture().tiff({ bigtiff: true }).toBuffer()],
  ['AVIF', 'avif', () => picture().avif({ effort: 0 }).toBuffer()],
  ['BMP', 'bmp', () => encodeBmp({ data: Buffer.alloc(2400), width: 30, height: 20, bitPP: 24 }).data],
  ['PSD', 'psd', () => psdBytes(30, 20, [])],
];

test.each(KINDS)('the size of a %s is read, and a damaged one never throws', async (_name, type, make) => {
  const bytes = await make();
  expect(await header(bytes)).toEqual({ type, orientation: 1, size: { width: 30, height: 20 } });
  const start = bytes.subarray(0, 600);
  await fc.assert(
    fc.asyncProperty(fc.nat(start.length), fc.nat(start.length), fc.nat(255), async (length, at, value) => {
      const { size } = await header(
        Uint8Array.from(start)
          .fill(value, at, at + 1)
          .subarray(0, length),
      );
      expect(size?.width ?? 1).toBeGreaterThan(0);
    }),
    { numRuns: 50 },
  );
});

test.each(['jpeg', 'tiff', 'png', 'webp'] as const)('EXIF data turns a %s', async (format) => {
  for (const [orientation, width] of [
    [3, 30],
    [6, 20],
  ]) {
    const bytes = await picture().withMetadata({ orientation }).toFormat(format).toBuffer();
    expect(await header(bytes)).toMatchObject({ orientation, size: { width } });
  }
});

test('of a large file only the start is read', async () => {
  const { read } = partsOf(await picture().jpeg().toBuffer());
  const lengths: number[] = [];
  await headerOf({ size: 1e9, read: (start, length) => (lengths.push(length), read(start, length)) });
  expect(lengths).toEqual([4096]);
});

test.each([
  [
    `<?xml version="1.0"?><!--${' '.repeat(5000)}--><svg:svg><foreignObject><html/></foreignObject></svg:svg>`,
    { type: 'svg' },
  ],
  ['<!DOCTYPE html><html><svg></svg></html>', { isWebPage: true }],
  ['{"error":"<svg >"}', { isWebPage: false }],
])('markup is told apart: %#', async (text, expected) => {
  expect(await header(Buffer.from(text))).toEqual({ ...expected, orientation: 1 });
});

test('a data: URI gives its bytes, however it is written', () => {
  fc.assert(
    fc.property(fc.uint8Array(), fc.string({ unit: 'grapheme' }), (bytes, text) => {
      const [plain, safe] = (['base64', 'base64url'] as const).map((form) => Buffer.from(bytes).toString(form));
      for (const body of [plain, safe, encodeURIComponent(plain), plain.replace(/.{5}/g, '$&\r\n')])
        expect(bytesOfDataUri(`data:image/png;base64,${body}`)).toEqual(bytes);
      expect(Buffer.from(bytesOfDataUri(`data:image/svg+xml,${encodeURIComponent(text)}`)).toString()).toBe(text);
    }),
  );
});

test('a picture that is in a folder beside the sheet is suggested', async () => {
  const rig = new EmbeddedRig();
  await rig.template(4, 4, [pixelLayer('photo', box(0, 0, 4, 4), [0, 0, 0])]);
  rig.write('pictures/Ann.png', '');
  const { problems } = await rig.merge([['photo'], ['ann'], ['nope/ann']]);
  rig.dispose();
  expect(problems.filter(({ code }) => code === 'image-missing').map(({ message }) => message)).toEqual([
    expect.stringContaining('subfolder “pictures”'),
    expect.stringContaining('no such folder'),
  ]);
});

test.each([
  [{ template: 'badeg.psd' }, 'badge.psd'],
  [{ data: 'dta.csv' }, 'data.csv'],
])('for the missing file of %j, %s is suggested', async (options, near) => {
  const rig = new EmbeddedRig();
  rig.write('badge.psd', '');
  const { problems } = await rig.merge([['photo'], ['ann']], options);
  rig.dispose();
  expect(problems).toMatchObject([{ message: expect.stringContaining(`Did you mean “${near}”?`) }]);
});
