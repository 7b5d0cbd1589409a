import fc from 'fast-check';
import type { ImageEdit } from '../../../src/core/edit';
import { quadFrom } from '../../../src/core/geometry';
import { withLayers, type Document } from '../../../src/headless/document';
import { Painter } from '../../../src/headless/draw/painter';
import { ImageCache } from '../../../src/headless/image/cache';
import { checkImage } from '../../../src/headless/image/edit';
import { redrawSmart } from '../../../src/headless/image/redraw';
import { encode } from '../../../src/headless/output/encode';
import { readDocument } from '../../../src/headless/read/document';
import { expectNear } from '../../support/profiles';
import { box, CONTENTS_ID, mask, pixelAt, psdDocument, smartObject } from '../../support/psd';
import {
  BLUE,
  CANVAS,
  CLEAR,
  coverageOf,
  flat,
  GREEN,
  imageEdit,
  meshWarp,
  picture,
  place,
  plain,
  quarters,
  quartersOf,
  RED,
  WHITE,
} from './fixtures';

const LAYERED = { path: '', format: 'psd', layers: 'keep', quality: 10 } as const;
const warped = (warp = meshWarp(60, 16)) => psdDocument(60, 60, [smartObject('photo', CANVAS, WHITE, { warp })]);
const preset = (style: 'arc' | 'inflate') =>
  warped({ ...meshWarp(60), customEnvelopeWarp: undefined, style, value: 50 });

describe('placing', () => {
  test('a flat image keeps its colour and covers exactly its box, wherever that lies', async () => {
    const [bytes, document] = [await flat([10, 120, 240, 255], 23, 17), await plain()];
    const tenths = (min: number) => fc.integer({ min, max: 290 }).map((value) => value / 10);
    const property = fc.asyncProperty(tenths(0), tenths(0), tenths(5), tenths(5), async (x, y, width, height) => {
      const { drawn } = await place(bytes, imageEdit(box(x, y, width, height), { sizing: 'stretch' }), document);
      expect(Math.abs(coverageOf(drawn) - width * height)).toBeLessThan(0.3);
      expect(drawn.planes.map((plane) => [...new Set(plane)])).toEqual([[10], [120], [240]]);
    });
    await fc.assert(property, { numRuns: 40 });
  });

  test('an edge in the image lands between pixels', async () => {
    const { drawn } = await place(await quarters(200, 200).png().toBuffer(), imageEdit(box(0.5, 0, 40, 40)));
    expectNear(pixelAt(drawn, 20, 5), [128, 128, 0, 255], 3);
  });

  test('the colour of transparent pixels does not bleed', async () => {
    const bytes = await picture(8, 8, (x) => (x < 4 ? RED : [0, 255, 0, 0]))
      .png()
      .toBuffer();
    for (const corners of [quadFrom([0, 0, 60, 0, 60, 60, 0, 60]), quadFrom([30, 0, 60, 30, 30, 60, 0, 30])]) {
      const { drawn } = await place(bytes, imageEdit(CANVAS, { corners }));
      expect(coverageOf(drawn)).toBeGreaterThan(800);
      expect(drawn.planes[1].every((green, at) => !green || !drawn.alpha[at])).toBe(true);
    }
  });

  test('a turned frame turns the image', async () => {
    const corners = quadFrom([60, 0, 60, 60, 0, 60, 0, 0]);
    const { drawn } = await place(await quarters(90, 90).png().toBuffer(), imageEdit(CANVAS, { corners }));
    expect(quartersOf(drawn)).toEqual([BLUE, RED, WHITE, GREEN].flat());
  });

  test('perspective covers its trapezium, and fine detail far away turns gray', async () => {
    const stripes = await picture(60, 60, (x) => (x % 2 ? WHITE : [0, 0, 0, 255]))
      .png()
      .toBuffer();
    const { drawn } = await place(stripes, imageEdit(CANVAS, { corners: quadFrom([24, 0, 36, 0, 60, 60, 0, 60]) }));
    expectNear([coverageOf(drawn)], [36 * 60], 5);
    expectNear(
      [27, 29, 31].map((x) => pixelAt(drawn, x, 2)[0]),
      [128, 128, 128],
      32,
    );
  });

  test('only what shows of a very long image is drawn', async () => {
    const { drawn } = await place(await flat(RED, 1, 5000), imageEdit(CANVAS, { sizing: 'cover' }));
    expect(drawn.rect).toEqual(CANVAS);
  });

  test('trim cuts off transparent margins, or everything', async () => {
    const logo = await picture(40, 40, (x, y) => (x >= 30 && y < 20 ? RED : CLEAR))
      .png()
      .toBuffer();
    const { drawn } = await place(logo, imageEdit(CANVAS, {}, true));
    expect([drawn.rect, coverageOf(drawn)]).toEqual([box(15, 0, 30, 60), 1800]);
    expect((await place(await flat(CLEAR), imageEdit(CANVAS, {}, true))).drawn.alpha).toHaveLength(0);
  });

  test('a warp bends the image unless the placement drops it', async () => {
    const { drawn } = await place(await flat(RED), imageEdit(CANVAS, { keepsTransform: true }), await warped());
    expect([pixelAt(drawn, 30, 10)[3], pixelAt(drawn, 30, 13)]).toEqual([0, RED]);
    // The sag is the parabola 48·u·(1 − u), whose mean is 8.
    expectNear([coverageOf(drawn)], [60 * 52], 5);
    expect(coverageOf((await place(await flat(RED), imageEdit(CANVAS), await warped())).drawn)).toBe(3600);
  });

  test('an irregular mesh and a distorting match are warnings, in a check too', async () => {
    const [document, bytes] = [
      await warped({ ...meshWarp(60), uOrder: 5, customEnvelopeWarp: { meshPoints: [{ x: 0, y: 0 }] } }),
      await flat(RED, 10, 20),
    ];
    const edit = imageEdit(CANVAS, { keepsTransform: true, sizing: 'stretch', expectsProportions: true });
    const { problems } = await place(bytes, edit, document);
    expect(problems.map(({ code }) => code)).toEqual(['image-distorted', 'unsupported-feature']);
    expect(await checkImage(document.layers[0], edit, bytes, document)).toEqual(problems);
  });
});

describe('the new layer', () => {
  test('is a smart object with contents of its own and the old one’s settings', async () => {
    const settings = { mask: mask(box(0, 0, 9, 9)), blendMode: 'multiply', opacity: 0.2, clipping: true } as const;
    const document = await psdDocument(60, 60, [smartObject('photo', CANVAS, WHITE, {}, settings)]);
    const bytes = await flat(RED);
    const { layer } = await place(bytes, undefined, document);
    expect(layer.record).toMatchObject({ ...settings, mask: document.layers[0].record.mask });
    expect(layer.record.placedLayer?.id).not.toBe(CONTENTS_ID);
    expect(await layer.contents?.()).toMatchObject({ id: layer.record.placedLayer?.id, name: 'cat.png', data: bytes });
  });

  const margin = () => picture(90, 60, (x, y) => (x < 30 ? CLEAR : y < 20 ? RED : BLUE));
  test.each<[string, () => Promise<Document>, ImageEdit]>([
    ['fitted', plain, imageEdit(CANVAS)],
    ['trimmed', plain, imageEdit(CANVAS, {}, true)],
    ['fitted through a warp', warped, imageEdit(CANVAS, { keepsTransform: true, align: { x: 0, y: 1 } })],
    [
      'fitted through a preset',
      () => preset('arc'),
      imageEdit(CANVAS, { keepsTransform: true, align: { x: 0, y: 1 } }),
    ],
    [
      'stretched through a preset',
      () => preset('inflate'),
      imageEdit(CANVAS, {
        keepsTransform: true,
        sizing: 'stretch',
        surface: { width: 90, height: 60 },
        region: box(0, 0, 90, 60),
      }),
    ],
    ['cropped through a warp', warped, imageEdit(CANVAS, { keepsTransform: true, sizing: 'cover' })],
  ])('%s, saved as PSD, shows the same from its pixels and from its contents', async (_, template, edit) => {
    const { edited } = await place(await margin().webp({ lossless: true }).toBuffer(), edit, await template());
    const paint = (document: Document) => new Painter(document).paint(document);
    const painted = paint(edited);
    const { bytes } = await encode(edited, painted, LAYERED);
    const saved = await readDocument(bytes, 'saved.psd');
    expect(paint(saved)).toEqual(painted);
    const { layer, problems } = await redrawSmart(saved.layers[0], saved);
    const redrawn = paint(withLayers(saved, [layer]));
    expect(problems).toEqual([]);
    expect(redrawn.alpha.reduce((sum, value, at) => sum + Math.abs(value - painted.alpha[at]), 0) / 3600).toBeLessThan(
      2,
    );
    expect(quartersOf(redrawn)).toEqual(quartersOf(painted));
  });

  test('with nothing left after a trim can be saved as PSD', async () => {
    const { edited } = await place(await flat(CLEAR), imageEdit(CANVAS, {}, true));
    const painted = new Painter(edited).paint(edited);
    const saved = await readDocument((await encode(edited, painted, LAYERED)).bytes, 'saved.psd');
    expect([saved.layers[0].kind, coverageOf(new Painter(saved).paint(saved))]).toEqual(['smart', 0]);
  });

  test('contents that cannot be read keep their saved pixels, with a warning', async () => {
    const linkedFiles = [{ id: CONTENTS_ID, name: 'logo.ai', data: Buffer.from('%PDF-1.5') }];
    const document = await psdDocument(60, 60, [smartObject('logo', CANVAS, RED)], { linkedFiles });
    const { layer, problems } = await redrawSmart(document.layers[0], document);
    expect(layer).toBe(document.layers[0]);
    expect(problems).toMatchObject([{ code: 'smart-not-redrawn', layer: 'logo' }]);
  });
});

test('the cache keeps an image from its second use, tells images and frames apart, and forgets when full', async () => {
  const [document, red, blue] = [await plain(), await flat(RED), await flat(BLUE)];
  const drawn = async (cache: ImageCache, bytes: Uint8Array, frame = CANVAS) =>
    (await place(Buffer.from(bytes), imageEdit(frame), document, cache)).drawn;
  const [roomy, tiny] = [new ImageCache(), new ImageCache(1)];
  const first = await drawn(roomy, red);
  await drawn(tiny, red);
  const [kept, dropped] = [await drawn(roomy, red), await drawn(tiny, red)];
  expect(kept).not.toBe(first);
  for (const cache of [roomy, tiny, tiny]) expect(pixelAt(await drawn(cache, blue), 5, 5)).toEqual(BLUE);
  expect((await drawn(roomy, red, box(0, 0, 9, 9))).rect).toEqual(box(0, 0, 9, 9));
  expect(await drawn(roomy, red)).toBe(kept);
  expect(await drawn(tiny, red)).not.toBe(dropped);
});

test('a kept image never stands in for a file that differs from it in one byte', async () => {
  const [cache, document] = [new ImageCache(), await psdDocument(1, 1, [])];
  const files = [0, 0, 1].map((value) => new Uint8Array(1 << 20).fill(value, 5000, 5001));
  const drawings = [];
  for (const file of [files[0], ...files])
    drawings.push(
      await cache.get(document.space, 'key', file, async () => ({ drawn: { planes: [], alpha: file }, problems: [] })),
    );
  expect(drawings[2]).toBe(drawings[1]);
  expect(drawings[3].drawn.alpha[5000]).toBe(1);
});
