import fc from 'fast-check';
import { interleave, intoPlanes, splitPlanes } from '../../../src/headless/colour/planes';
import { boxBlurs, tentBlur } from '../../../src/headless/draw/blur';
import { composite } from '../../../src/headless/draw/composite';
import { distancesFrom } from '../../../src/headless/draw/expand';
import { multiply } from '../../../src/headless/draw/raster';
import { box } from '../../support/psd';

const between = (min, max) => fc.integer({ min, max });
const bytes = (length: number) =>
  fc
    .array(fc.oneof(fc.constantFrom(0, 255), between(0, 255)), { minLength: length, maxLength: length })
    .map((values) => Uint8Array.from(values));
const planes = fc
  .tuple(between(1, 21), between(1, 9))
  .chain(([width, height]) => fc.tuple(fc.constant(width), bytes(width * height)));

test.each([1, 2, 3, 4, 5])('%i planes go into pixels and back, across batches', (channels) => {
  const pixels = Uint8Array.from({ length: 33_003 * channels }, (_, at) => at % 251);
  const split = splitPlanes(pixels, channels);
  expect(split.every((plane, channel) => plane.every((value, at) => value === pixels[at * channels + channel]))).toBe(
    true,
  );
  expect(Buffer.compare(interleave(split), pixels)).toBe(0);
  expect(Buffer.compare(interleave(intoPlanes(pixels.slice(), channels)), pixels)).toBe(0);
});

test('every product of two bytes is rounded to the nearest', () => {
  const [high, low] = [8, 0].map((shift) => Uint8Array.from({ length: 65536 }, (_, at) => at >> shift));
  expect(multiply(high.slice(), low).every((value, at) => value === Math.round((high[at] * low[at]) / 255))).toBe(true);
});

const FORMULAS = { normal: (_, b) => b, multiply: (a, b) => (a * b) / 255, screen: (a, b) => a + b - (a * b) / 255 };

test('blending follows the compositing formula', () => {
  const row = bytes(37);
  const modes = fc.constantFrom(...Object.keys(FORMULAS));
  fc.assert(
    fc.property(
      fc.tuple(row, row, row, row),
      modes,
      fc.constantFrom(1, 0.37),
      ([under, back, over, cover], mode, opacity) => {
        const target = { rect: box(0, 0, 37, 1), planes: [under.slice()], alpha: back.slice() };
        composite(target, { rect: target.rect, planes: [over], alpha: cover }, { mode, opacity });
        return under.every((a, at) => {
          const [backdrop, source, b] = [back[at] / 255, (opacity * cover[at]) / 255, over[at]];
          const total = backdrop + source - backdrop * source;
          const colour = (source * (b + backdrop * (FORMULAS[mode](a, b) - b)) + (1 - source) * backdrop * a) / total;
          const isNear = total < 1 / 255 || Math.abs(target.planes[0][at] - colour) <= (mode === 'normal' ? 0.51 : 1.5);
          return isNear && Math.abs(target.alpha[at] - 255 * total) <= 0.51;
        });
      },
    ),
  );
});

test('a box blur is the mean of a square', () => {
  fc.assert(
    fc.property(planes, between(1, 6), ([width, data], reach) => {
      const isNear = (a: number, b: number) =>
        Math.abs((a % width) - (b % width)) <= reach &&
        Math.abs(Math.floor(a / width) - Math.floor(b / width)) <= reach;
      return boxBlurs(Float32Array.from(data), width, [2 * reach + 1]).every((value, at) => {
        const sum = data.reduce((total, each, other) => total + (isNear(at, other) ? each : 0), 0);
        return Math.abs(value - sum / (2 * reach + 1) ** 2) < 1e-3;
      });
    }),
    { numRuns: 30 },
  );
});

test('a shadow’s blur weighs by a triangle each way', () => {
  const sizes = fc.oneof(between(1, 9), between(1, 250));
  fc.assert(
    fc.property(planes, sizes, fc.constantFrom(1, 2.5, 200), ([width, data], size, gain) => {
      const share = (apart: number) => Math.max(0, size - Math.abs(apart)) / size ** 2;
      const weight = (a: number, b: number) =>
        share((a % width) - (b % width)) * share(Math.floor(a / width) - Math.floor(b / width));
      return tentBlur(data, width, size, gain).every((value, at) => {
        const sum = data.reduce((total, each, other) => total + each * weight(at, other), 0);
        return Math.abs(value - Math.min(255, gain * sum)) < 0.55;
      });
    }),
    { numRuns: 100 },
  );
});

test('the widest blur of a solid plane stays solid in the middle', () => {
  expect(tentBlur(new Uint8Array(501 * 501).fill(255), 501, 250)[250 * 501 + 250]).toBe(255);
});

test('a distance is the shortest way in straight, diagonal and knight’s moves', () => {
  const way = (long: number, short: number) =>
    long >= 2 * short
      ? short * Math.sqrt(5) + long - 2 * short
      : (long - short) * Math.sqrt(5) + (2 * short - long) * Math.SQRT2;
  fc.assert(
    fc.property(between(1, 21), between(1, 21), fc.nat(), (width, height, seed) => {
      const [data, from] = [new Uint8Array(width * height), seed % (width * height)];
      data[from] = 255;
      return distancesFrom(data, width).every((value, at) => {
        const steps = [(at % width) - (from % width), Math.floor(at / width) - Math.floor(from / width)].map(Math.abs);
        return Math.abs(value - way(Math.max(...steps), Math.min(...steps))) < 1e-3;
      });
    }),
  );
});
