import { initializeCanvas, readPsd, type Psd } from 'ag-psd';
import { decode as decodeBmp } from 'bmp-ts';
import sharp from 'sharp';
import type { Format } from '../../../src/core/formats';
import type { Output } from '../../../src/core/task';
import { createColourSpace } from '../../../src/headless/colour/create-space';
import { builtInProfile } from '../../../src/headless/colour/profiles';
import { withLayers, type Document, type Raster } from '../../../src/headless/document';
import { Painter } from '../../../src/headless/draw/painter';
import { solid } from '../../../src/headless/draw/raster';
import { lossesOf } from '../../../src/headless/output/losses';
import { encode, previewJpeg } from '../../../src/headless/output/encode';
import { readDocument } from '../../../src/headless/read/document';
import { expectNear, grayProfile, rgbProfile, srgbOfLinear } from '../../support/profiles';
import {
  box,
  CONTENTS_ID,
  group,
  mask,
  pixelAt,
  pixelLayer,
  pointText,
  psdDocument,
  smartObject,
} from '../../support/psd';

const CANVAS = box(0, 0, 17, 9);
const VALUES = { rgb: [50, 128, 200], gray: [90], cmyk: [255, 200, 100, 30] };
const PROFILES = {
  rgb: async () => rgbProfile(1),
  gray: async () => grayProfile(1),
  cmyk: async () => builtInProfile('cmyk'),
};
const MODES = ['rgb', 'gray', 'cmyk'] as const;
type Mode = (typeof MODES)[number];

const output = (format: Format, rest: Partial<Output> = {}): Output => ({
  path: '',
  format,
  layers: 'merge',
  quality: 12,
  ...rest,
});
const paint = (document: Document) => new Painter(document).paint(document);
const pictureIn = (mode: Mode, alpha = 255) => solid(CANVAS, VALUES[mode], new Uint8Array(17 * 9).fill(alpha));
const asStored = (mode: Mode) => VALUES[mode].map((value) => (mode === 'cmyk' ? 255 - value : value));

async function documentIn(mode: Mode): Promise<Document> {
  const document = await psdDocument(17, 9, [pixelLayer('all', CANVAS, [0, 0, 0])]);
  const space = await createColourSpace(mode, await PROFILES[mode]());
  return {
    ...withLayers(document, [{ ...document.layers[0], drawn: pictureIn(mode) }]),
    mode,
    space,
    resolution: 300,
    record: { ...document.record, channels: VALUES[mode].length },
  };
}

/** The metadata and the last pixel, as libvips reads them. */
async function inspect(bytes: Uint8Array) {
  const image = sharp(bytes, { ignoreIcc: true });
  const metadata = await image.metadata();
  if (metadata.space === 'cmyk') image.pipelineColourspace('cmyk').toColourspace('cmyk');
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  return { ...metadata, pixel: [...data.subarray(-info.channels)].slice(metadata.space === 'b-w' ? 2 : 0) };
}

describe.each(MODES)('a %s document', (mode) => {
  test.each(['jpg', 'tif'] as const)('keeps its values, profile and resolution in a %s', async (format) => {
    const document = await documentIn(mode);
    const file = await inspect((await encode(document, pictureIn(mode), output(format))).bytes);
    expectNear(file.pixel, asStored(mode), format === 'jpg' ? 2 : 0);
    expect(file.icc?.equals(document.space.profile as Uint8Array)).toBe(true);
    expect(file.density).toBe(300);
  });

  test('keeps transparency in a merged TIF, and is flattened over white', async () => {
    const [document, picture] = [await documentIn(mode), pictureIn(mode, 51)];
    expect((await inspect((await encode(document, picture, output('tif'))).bytes)).pixel).toEqual([
      ...asStored(mode),
      51,
    ]);
    const flat = await inspect((await encode(document, picture, output('tif', { layers: 'flatten' }))).bytes);
    expectNear(
      flat.pixel,
      asStored(mode).map((value) => value / 5 + (mode === 'cmyk' ? 0 : 204)),
      0.5,
    );
    expect(picture).toEqual(pictureIn(mode, 51));
  });

  test.each(['keep', 'merge', 'flatten'] as const)('keeps its values in a PSD with layers: %s', async (layers) => {
    const document = await documentIn(mode);
    const { bytes, problems } = await encode(document, pictureIn(mode), output('psd', { layers }));
    const saved = await readDocument(bytes, 'saved.psd');
    expect([saved.mode, saved.resolution, problems]).toEqual([mode, 300, []]);
    expect(Buffer.compare(saved.space.profile as Uint8Array, document.space.profile as Uint8Array)).toBe(0);
    expect(pixelAt(paint(saved), 16, 8)).toEqual([...VALUES[mode], 255]);
    expect(saved.layers.map(({ name }) => name)).toEqual([
      { keep: 'all', merge: 'Layer 1', flatten: 'Background' }[layers],
    ]);
    expect(saved.layers[0].record.rawData?.channels.some(({ id }) => id === -1)).toBe(layers !== 'flatten');
  });
});

test('a PNG keeps transparency and resolution, and has no profile', async () => {
  const file = await inspect((await encode(await documentIn('rgb'), pictureIn('rgb', 51), output('png'))).bytes);
  expect(file).toMatchObject({ pixel: [50, 128, 200, 51], density: 300, hasProfile: false });
});

test('a BMP is flattened and keeps its resolution', async () => {
  const { bytes } = await encode(await documentIn('rgb'), pictureIn('rgb', 51), output('bmp'));
  const { data, hr, bitPP } = decodeBmp(Buffer.from(bytes), { toRGBA: true });
  expect([[...data.subarray(0, 3)], hr, bitPP]).toEqual([[214, 230, 244], 11811, 24]);
});

test('a TIF of many strips is lossless', async () => {
  const noise = (seed: number) =>
    Uint8Array.from({ length: 700 * 600 }, (_, at) => Math.imul(at + seed, 2654435761) >>> 24);
  const picture: Raster = { rect: box(0, 0, 700, 600), planes: [1, 2, 3].map(noise), alpha: noise(4) };
  const { bytes } = await encode(await documentIn('rgb'), picture, output('tif'));
  expect((await sharp(bytes, { ignoreIcc: true }).extractChannel(1).raw().toBuffer()).equals(noise(2))).toBe(true);
});

test('JPG chroma is subsampled below quality 7 only', async () => {
  const document = await documentIn('rgb');
  const chromaAt = async (quality: number) =>
    (await inspect((await encode(document, pictureIn('rgb'), output('jpg', { quality }))).bytes)).chromaSubsampling;
  expect(await Promise.all([0, 6, 7, 12].map(chromaAt))).toEqual(['4:2:0', '4:2:0', '4:4:4', '4:4:4']);
});

describe('converting', () => {
  test('to the built-in sRGB changes the values and embeds it', async () => {
    const asked = output('tif', { profile: { name: 'sRGB', mode: 'rgb' } });
    const file = await inspect((await encode(await documentIn('rgb'), pictureIn('rgb'), asked)).bytes);
    expectNear(file.pixel, VALUES.rgb.map(srgbOfLinear));
    expect(file.icc).toEqual(builtInProfile('rgb'));
  });

  test.each(['gray', 'cmyk'] as const)('to %s changes the mode, and white stays white', async (mode) => {
    const asked = output('tif', { profile: { name: mode, mode, path: '/a.icc' } });
    const { bytes } = await encode(
      await documentIn('rgb'),
      solid(CANVAS, [255, 255, 255]),
      asked,
      await PROFILES[mode](),
    );
    expect((await inspect(bytes)).pixel).toEqual(mode === 'gray' ? [255] : [0, 0, 0, 0]);
  });

  test.each([Buffer.from('not a profile'), rgbProfile(2).subarray(0, 150), undefined])(
    'fails on a broken profile',
    async (bytes) => {
      const asked = output('jpg', { profile: { name: 'Broken', mode: 'rgb', path: '/broken.icc' } });
      await expect(encode(await documentIn('rgb'), pictureIn('rgb'), asked, bytes)).rejects.toMatchObject({
        problem: { code: 'profile-unusable' },
      });
    },
  );

  test('a preview is small and in sRGB', async () => {
    const file = await inspect(await previewJpeg(await documentIn('gray'), pictureIn('gray'), 8));
    expect([file.width, file.height]).toEqual([8, 4]);
    expectNear(file.pixel, Array(3).fill(srgbOfLinear(90)), 2);
  });
});

describe('a layered PSD', () => {
  const UNUSED = CONTENTS_ID.replace('2', '3');
  const template = (extra: Partial<Psd> = {}) =>
    psdDocument(
      17,
      9,
      [
        group('group', [pixelLayer('masked', CANVAS, [200, 0, 0], { mask: mask(box(0, 0, 5, 5), 128) })]),
        smartObject('logo', box(10, 0, 4, 4), [0, 0, 200]),
        pointText('title', 'Hello', { x: 0, y: 8 }),
      ],
      { linkedFiles: [CONTENTS_ID, UNUSED].map((id) => ({ id, name: 'a.png', data: Uint8Array.of(1) })), ...extra },
    );
  const save = (document: Document) => encode(document, paint(document), output('psd', { layers: 'keep' }));

  test('holds the edits, their masks and the new composite, and leaves the template alone', async () => {
    const document = await template();
    const before = JSON.stringify(document.record);
    const edited = withLayers(document, [
      { ...document.layers[0].children[0], drawn: solid(box(1, 1, 9, 8), [0, 200, 0]) },
    ]);
    const { bytes } = await save(edited);
    const saved = await readDocument(bytes, 'saved.psd');
    expect(pixelAt(paint(saved), 2, 2)).toEqual([0, 200, 0, 128]);
    expect(paint(saved)).toEqual(paint(edited));
    expect(saved.layers[2].record.text?.text).toBe('Hello');
    expect(saved.record.linkedFiles?.map(({ id }) => id)).toEqual([CONTENTS_ID]);
    expect(JSON.stringify(document.record)).toBe(before);

    initializeCanvas(
      () => {
        throw new Error('No canvas is needed');
      },
      (width, height) => ({ width, height, data: new Uint8ClampedArray(4 * width * height) }) as ImageData,
    );
    const composite = readPsd(bytes, { useImageData: true }).imageData?.data ?? [];
    expectNear(composite.slice(4 * (2 * 17 + 2), 4 * (2 * 17 + 3)), [0, 200, 0, 128], 2);
  });

  test('drops the old thumbnail, and the old wording once text has changed', async () => {
    const document = await template();
    const xmpMetadata = '<a><photoshop:TextLayers>Placeholder</photoshop:TextLayers></a>';
    const thumbnailRaw = { width: 1, height: 1, data: Buffer.from('Placeholder') };
    const record = {
      ...document.record,
      engineData: btoa('Placeholder'),
      imageResources: { xmpMetadata, thumbnailRaw },
    };
    const edited = withLayers({ ...document, record }, [{ ...document.layers[2], drawn: solid(CANVAS, [0, 0, 0]) }]);
    expect(Buffer.from((await save(edited)).bytes).includes('Placeholder')).toBe(false);
  });

  test('of a 16-bit template is 8-bit, and says so', async () => {
    const document = await template({ bitsPerChannel: 16 });
    const { bytes, problems } = await save(document);
    expect(paint(await readDocument(bytes, 'saved.psd'))).toEqual(paint(document));
    expect(problems).toMatchObject([{ code: 'depth-reduced' }]);
  });
});

test('what a file cannot hold is reported', async () => {
  const document = await documentIn('rgb');
  const codes = async (changes: Partial<Document>, asked: Output) =>
    (await encode({ ...document, ...changes }, pictureIn('rgb'), asked)).problems.map(({ code }) => code);
  expect(await codes({}, output('tif', { layers: 'keep' }))).toEqual(['tif-merged']);
  expect(await codes({ record: { ...document.record, channels: 6 } }, output('psd'))).toEqual(['channels-dropped']);
  expect(await codes({ mode: 'indexed', record: { ...document.record, channels: 1 } }, output('tif'))).toEqual([
    'mode-changed',
  ]);
  const { text } = pointText('side', 'Up', { x: 0, y: 0 });
  const layers = [{ ...document.layers[0], record: { text: text && { ...text, orientation: 'vertical' as const } } }];
  expect(await codes({ layers }, output('psd', { layers: 'keep' }))).toEqual(['psd-layer-incomplete']);
  const lossesWith = (textOnPath?: object) => {
    const record = { text: text && { ...text, textOnPath: textOnPath as never } };
    const changed = [{ ...document.layers[0], kind: 'text' as const, drawn: pictureIn('rgb'), record }];
    return lossesOf({ ...document, layers: changed }, output('psd', { layers: 'keep' })).length;
  };
  expect([lossesWith(), lossesWith({})]).toEqual([0, 1]);
  await expect(codes({ width: 30001 }, output('psd'))).rejects.toMatchObject({ problem: { code: 'output-too-large' } });
});
