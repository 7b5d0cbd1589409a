import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import type { Output } from '../../../src/core/task';
import { QUALITY_PERCENT } from '../../../src/core/picture/size-cap';
import { createColourSpace } from '../../../src/headless/colour/create-space';
import { interleave, PLANE_COUNT } from '../../../src/headless/colour/planes';
import { withLayers } from '../../../src/headless/document';
import { Painter } from '../../../src/headless/draw/painter';
import { areaOf, solid } from '../../../src/headless/draw/raster';
import { encode } from '../../../src/headless/output/encode';
import { encodeJpeg } from '../../../src/headless/output/jpeg';
import { chunksOf, encodePng } from '../../../src/headless/output/png';
import { Sharing } from '../../../src/headless/output/sharing';
import { stripsOf } from '../../../src/headless/output/strips';
import { box, pixelLayer, psdDocument } from '../../support/psd';

const between = (min, max) => fc.integer({ min, max });

/** A slope with noise of the given depth, so that every filter and long codes occur. */
function texture(length: number, seed: number, depth = 256) {
  const data = new Uint8Array(length);
  for (let at = 0, state = seed; at < length; at++) {
    state = Math.imul(state, 1664525) + 1013904223;
    data[at] = seed + (at >> 3) + ((state >>> 24) % depth);
  }
  return data;
}

const rasterOver = (rect, planes: number, seed: number, isOpaque: boolean) => ({
  rect,
  planes: Array.from({ length: planes }, (_, plane) => texture(areaOf(rect), seed + plane, [3, 40, 256][seed % 3])),
  alpha: isOpaque ? new Uint8Array(areaOf(rect)).fill(255) : texture(areaOf(rect), seed + 9),
});

/** Three bands of PNG high, and no whole number of JPEG's blocks either way. */
const CANVAS = box(0, 0, 301, 467);
const rects = fc
  .tuple(between(-9, 300), between(-9, 466), between(1, 120), between(1, 120))
  .map((each) => box(...each));

async function templateIn(mode: 'rgb' | 'gray' | 'cmyk', isOpaque: boolean) {
  const file = await psdDocument(
    301,
    467,
    [0, 1, 2, 3].map((at) => pixelLayer(`${at}`, box(0, 0, 1, 1), [0, 0, 0])),
  );
  const places = [CANVAS, box(20, 30, 90, 50), box(100, 10, 60, 400), box(200, 400, 101, 67)];
  const drawn = places.map((rect, at) => rasterOver(rect, PLANE_COUNT[mode], at + 1, isOpaque && !at));
  const layers = file.layers.map((layer, at) => ({ ...layer, drawn: drawn[at] }));
  return { ...file, layers, mode, space: await createColourSpace(mode) };
}

test.each([
  ['rgb', true, 30],
  ['rgb', false, 10],
  ['gray', true, 10],
  ['cmyk', true, 4],
] as const)(
  'over random edits, a spliced file is that of a full redraw (%s, opaque: %s)',
  async (mode, isOpaque, numRuns) => {
    const template = await templateIn(mode, isOpaque);
    const [painter, sharing] = [new Painter(template), new Sharing()];
    const edits = fc.array(fc.tuple(between(1, 3), rects, between(0, 99), fc.boolean()), { maxLength: 2 });
    const outputs = fc.record({
      quality: fc.constantFrom(0, 6, 12),
      area: fc.constantFrom(undefined, undefined, box(33, 21, 200, 410), box(250, 380, 70, 100)),
    });
    await fc.assert(
      fc.asyncProperty(edits, outputs, async (changes, settings) => {
        const edited = withLayers(
          template,
          changes.map(([at, rect, seed, solidly]) => ({
            ...template.layers[at],
            drawn: rasterOver(rect, PLANE_COUNT[mode], seed, solidly),
          })),
        );
        const whole = new Painter(edited).paint(edited);
        for (const format of mode === 'cmyk' ? (['jpg'] as const) : (['jpg', 'png'] as const)) {
          const output: Output = { path: '', format, layers: 'merge', ...settings };
          const quick = await encode(edited, painter.painting(edited), output, undefined, sharing);
          expect(Buffer.compare(quick.bytes, (await encode(edited, whole, output)).bytes)).toBe(0);
        }
      }),
      { numRuns },
    );
  },
);

test.each(['rgb', 'gray', 'cmyk'] as const)('a %s JPEG is encoded once, and then only around an edit', async (mode) => {
  const [template, sharing] = [await templateIn(mode, true), new Sharing()];
  const base = new Painter(template).paint(template);
  const asked = [];
  for (const place of [box(20, 100, 9, 9), box(297, 196, 4, 2)]) {
    const patches = [solid(place, [1, 2, 3, 4].slice(0, PLANE_COUNT[mode]))];
    const image = sharing.stripsOf(template, { base, patches }, { transparency: false, targetName: '' });
    const channels = (part) => (asked.push(part), image.channels(part));
    await encodeJpeg({ ...image, channels }, 91);
  }
  // The blocks of 8 pixels that the edit meets, and the next, which may be the first of the row below.
  expect(asked).toEqual([box(16, 96, 24, 16), box(296, 192, 5, 8), box(0, 200, 8, 8)]);
});

test('our JPEG blocks are libjpeg’s to the bit, at any size and quality, up to the harshest contrast', async () => {
  const pictures = fc.record({
    width: between(1, 70),
    height: between(1, 70),
    mode: fc.constantFrom('rgb', 'rgb', 'gray', 'cmyk'),
    resolution: fc.constant(72),
  });
  const grains = fc.tuple(between(0, 999), fc.constantFrom(1, 3, 40, 256), fc.boolean());
  await fc.assert(
    fc.asyncProperty(pictures, grains, fc.constantFrom(...QUALITY_PERCENT), async (picture, grain, percent) => {
      const [seed, depth, isHarsh] = grain;
      const planes = Array.from({ length: PLANE_COUNT[picture.mode] }, (_, plane) =>
        texture(picture.width * picture.height, seed + 50 * plane, depth).map((value) =>
          isHarsh ? 255 * (value >> 7) : value,
        ),
      );
      const strips = stripsOf({ ...picture, planes });
      const once = jest.fn((_name, make) => make());
      const ours = await encodeJpeg({ ...strips, shared: { strips, changes: [], once } }, percent);
      expect(once.mock.results.at(-1).value).toHaveProperty('bits');
      expect(Buffer.compare(ours, await encodeJpeg(strips, percent))).toBe(0);
    }),
    { numRuns: 300 },
  );
});

test('libpng reads back every PNG, and zlib accepts its checksum', async () => {
  const shapes = fc.oneof(fc.tuple(between(1, 40), between(1, 40)), fc.tuple(between(250, 300), between(250, 500)));
  await fc.assert(
    fc.asyncProperty(
      shapes,
      fc.boolean(),
      fc.boolean(),
      between(0, 99),
      async ([width, height], isGray, isOpaque, seed) => {
        const { planes, alpha } = rasterOver(box(0, 0, width, height), isGray ? 1 : 3, seed, isOpaque);
        const mode = isGray ? 'gray' : 'rgb';
        const png = await encodePng({
          width,
          height,
          mode,
          resolution: 72,
          planes,
          alpha: isOpaque ? undefined : alpha,
        });
        const wanted = interleave([...(isGray ? [planes[0], planes[0], planes[0]] : planes), alpha]);
        expect(Buffer.compare(await sharp(png).toColourspace('srgb').ensureAlpha().raw().toBuffer(), wanted)).toBe(0);
        const lines = inflateSync(chunksOf(png).find(({ type }) => type === 'IDAT')!.data);
        expect(lines).toHaveLength(height * (1 + width * (planes.length + Number(!isOpaque))));
      },
    ),
    { numRuns: 30 },
  );
});

test.each([
  ['flat colour', '<rect width="100%" height="100%" fill="#36c"/>'],
  ['shapes', '<rect width="100%" height="100%" fill="#fff"/><circle cx="400" cy="400" r="300" fill="#c33"/>'],
  [
    'a gradient',
    '<radialGradient id="g"><stop/><stop offset="1" stop-color="#fa5"/></radialGradient><rect width="100%" height="100%" fill="url(#g)"/>',
  ],
])('a PNG of %s in bands is under 5%% larger than in one piece', async (_, body) => {
  const drawn = sharp(Buffer.from(`<svg width="800" height="800">${body}</svg>`)).removeAlpha();
  const planes = await Promise.all(
    [0, 1, 2].map((at) =>
      drawn
        .clone()
        .extractChannel(at as 0)
        .raw()
        .toBuffer(),
    ),
  );
  const plain = await drawn.png({ compressionLevel: 3, adaptiveFiltering: true }).toBuffer();
  const ours = await encodePng({ width: 800, height: 800, mode: 'rgb', resolution: 72, planes });
  expect(ours.length / plain.length).toBeLessThan(1.05);
});
