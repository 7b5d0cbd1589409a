import { createColourSpace } from '../../../src/headless/colour/create-space';
import { builtInProfile } from '../../../src/headless/colour/profiles';
import { expectNear, grayProfile, rgbProfile, srgbOfLinear } from '../../support/profiles';

const first = (planes: Uint8Array[]) => planes.map(([value]) => value);
const PIXEL = Uint8Array.of(50, 128, 200, 255);

test('an RGB document reads every kind of colour', async () => {
  const space = await createColourSpace('rgb');
  expect(space.valuesOf({ r: 1.4, g: 2.6, b: 255 })).toEqual([1, 3, 255]);
  expect(space.valuesOf({ fr: 1, fg: 0.2, fb: 0 })).toEqual([255, 51, 0]);
  expect(space.valuesOf({ h: 1 / 3, s: 1, b: 0.8 })).toEqual([0, 204, 0]);
  expect(space.valuesOf({ k: 255 })).toEqual([0, 0, 0]);
  expectNear(space.valuesOf({ l: 0.5, a: 0, b: 0 }), [119, 119, 119]);
  expectNear(space.valuesOf({ c: 0, m: 0, y: 0, k: 0 }), [255, 255, 255]);
});

test('a CMYK document keeps inks as they are, and prints gray in black alone', async () => {
  const space = await createColourSpace('cmyk');
  expect(space.valuesOf({ c: 255, m: 0, y: 55, k: 10 })).toEqual([0, 255, 200, 245]);
  expect(space.valuesOf({ k: 100 })).toEqual([255, 255, 255, 155]);
  expect(space.valuesOf({ r: 255, g: 255, b: 255 })).toEqual([255, 255, 255, 255]);
  const [red, green, blue] = space.rgbOf({ c: 0, m: 0, y: 255, k: 0 });
  expect(Math.min(red, green)).toBeGreaterThan(blue + 150);
});

test('tagged pixels are converted, and untagged ones keep their values', async () => {
  const linear = await createColourSpace('rgb', rgbProfile(1));
  expect(first(linear.planesOf(PIXEL))).toEqual([50, 128, 200]);
  expect(linear.rgbOf({ r: 50, g: 128, b: 200 })).toEqual([50, 128, 200]);
  const srgb = await createColourSpace('rgb');
  expectNear(first(srgb.planesOf(PIXEL, rgbProfile(1))), [50, 128, 200].map(srgbOfLinear));
});

test('gray follows its profile', async () => {
  const space = await createColourSpace('gray', grayProfile(1));
  expectNear(space.rgbOf({ k: 127 }), Array(3).fill(srgbOfLinear(128)));
  expectNear(space.valuesOf({ r: 188, g: 188, b: 188 }), [128]);
});

test('profiles that mean the same convert nothing', async () => {
  const planes = [Uint8Array.of(1), Uint8Array.of(2), Uint8Array.of(3)];
  const space = await createColourSpace('rgb', rgbProfile(2.2, 'One'));
  expect(space.planesIn(planes, { mode: 'rgb', profile: rgbProfile(2.2, 'Another') })).toBe(planes);
  expect(space.planesIn(planes, { mode: 'rgb', profile: builtInProfile('rgb') })).not.toBe(planes);
});

test('more profiles and pixels than are held at once still convert', async () => {
  const space = await createColourSpace('gray', grayProfile(1));
  const plane = new Uint8Array(70_000).fill(200);
  for (const gamma of [...Array.from({ length: 20 }, (_, step) => 1.25 + step / 8), 1.25]) {
    const [converted] = space.planesFrom([plane], { mode: 'gray', profile: grayProfile(gamma) });
    expectNear([converted[0], converted[69_999]], Array(2).fill(255 * (200 / 255) ** gamma));
  }
});

test('a profile of another mode is passed over, and a damaged one fails', async () => {
  expect((await createColourSpace('gray', rgbProfile(1))).profile).toBeUndefined();
  const space = await createColourSpace('rgb');
  expect(() => space.planesOf(PIXEL, rgbProfile(1).subarray(0, 140))).toThrow(/profile is damaged/);
});
