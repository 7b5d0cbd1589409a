import fc from 'fast-check';
import { boundsOf, roundOut } from '../../../src/core/geometry';
import { curvesOf } from '../../../src/headless/fonts/contours';
import { apply } from '../../../src/headless/matrix';
import { fillGlyphs } from '../../../src/headless/text/fill-glyphs';
import { reachOf } from '../../../src/headless/text/marks';
import { box } from '../../support/psd';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const polygon = (points) => [
  ...points.map(({ x, y }, index) => ({ type: index ? 'L' : 'M', values: [x, -y] })),
  { type: 'Z', values: [] },
];
const square = (left, top, side) =>
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ].map(([x, y]) => ({ x: left + x * side, y: top + y * side }));

function markOf(commands, ink, matrix = [1, 0, 0, 1, 0, 0]) {
  return { glyph: { typeface: { curves: () => curvesOf(commands, 1) }, id: 1, bold: 0 }, ink, matrix };
}

/** The part of a convex polygon on the side of a line where `side` is not negative. */
const clipped = (points, side) =>
  points.flatMap((from, index) => {
    const to = points[(index + 1) % points.length];
    const t = side(from) / (side(from) - side(to));
    const crossing = { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) };
    return [...(side(from) >= 0 ? [from] : []), ...(side(from) >= 0 !== side(to) >= 0 ? [crossing] : [])];
  });

function areaWithin(points, left: number, top: number) {
  const sides = [({ x }) => x - left, ({ x }) => left + 1 - x, ({ y }) => y - top, ({ y }) => top + 1 - y];
  const inside = sides.reduce(clipped, points);
  const next = (index: number) => inside[(index + 1) % inside.length];
  return Math.abs(inside.reduce((sum, { x, y }, index) => sum + x * next(index).y - y * next(index).x, 0)) / 2;
}

test('each pixel gets the area that a triangle covers of it, with its corners on the nearest quarter line', () => {
  const coordinate = fc.oneof(between(0, 12), fc.integer({ min: 0, max: 12 }));
  const corners = fc.array(fc.record({ x: coordinate, y: coordinate }), { minLength: 3, maxLength: 3 });
  const turned = fc.tuple(
    between(-1, 1),
    between(-1, 1),
    between(-1, 1),
    between(-1, 1),
    between(25, 26),
    between(25, 26),
  );
  fc.assert(
    fc.property(corners, fc.oneof(fc.constant([1, 0, 0, 1, 20, 20]), turned), (points, matrix) => {
      const placed = points.map((point) => apply(matrix, point)).map(({ x, y }) => ({ x, y: Math.round(4 * y) / 4 }));
      const coverage = fillGlyphs([markOf(polygon(points), boundsOf(points), matrix)], box(0, 0, 51, 51));
      return coverage.every(
        (value, at) => Math.abs(value - 255 * areaWithin(placed, at % 51, Math.floor(at / 51))) < 0.6,
      );
    }),
    { numRuns: 150 },
  );
});

test('a glyph that was drawn before, at any size or place, comes out as if it were new', () => {
  const points = [
    { x: 0.1, y: 0 },
    { x: 0.7, y: 0.3 },
    { x: 0.2, y: 0.9 },
  ];
  const curves = curvesOf(polygon(points), 1);
  const size = fc.constantFrom(5, 10, 10.5, 20);
  const whole = fc.integer({ min: -3, max: 3 });
  fc.assert(
    fc.property(size, size, fc.constantFrom(0, 2), fc.nat(15), whole, whole, (wide, high, slant, place, x, y) => {
      const fresh = markOf(polygon(points), boundsOf(points), [wide, 0, slant, high, x + place / 16, y]);
      const known = { ...fresh, glyph: { ...fresh.glyph, typeface: { curves: () => curves } } };
      const [one, other] = [fresh, known].map((mark) => fillGlyphs([mark], box(-4, -4, 30, 30)));
      return one.some(Boolean) && Buffer.compare(one, other) === 0;
    }),
    { numRuns: 1000 },
  );
});

test('a parabola covers two thirds of its box', () => {
  const arch = [
    { type: 'M', values: [0, -60] },
    { type: 'Q', values: [45, 60, 90, -60] },
    { type: 'Z', values: [] },
  ];
  const coverage = fillGlyphs([markOf(arch, box(0, 0, 90, 60))], box(0, 0, 90, 60));
  expect(coverage.reduce((sum, value) => sum + value, 0) / 255 / (90 * 60)).toBeCloseTo(2 / 3, 2);
});

test('a hole stays clear, and glyphs that meet are laid over one another', () => {
  const ring = markOf([...polygon(square(0, 0, 3)), ...polygon(square(1, 1, 1).reverse())], box(0, 0, 3, 3));
  expect([...fillGlyphs([ring], box(0, 0, 3, 3))]).toEqual([255, 255, 255, 255, 0, 255, 255, 255, 255]);
  const quarter = markOf(polygon(square(0, 0, 0.5)), box(0, 0, 0.5, 0.5));
  expect([...fillGlyphs([quarter, quarter], box(0, 0, 1, 1))]).toEqual([Math.round(255 * (1 - 0.75 ** 2))]);
});

test('an outline that overlaps itself, or is cut off, is left to the canvas', () => {
  const doubled = markOf([...polygon(square(0, 0, 3)), ...polygon(square(1, 1, 3))], box(0, 0, 4, 4));
  expect(fillGlyphs([doubled], roundOut(reachOf(doubled)))).toBeUndefined();
  expect(fillGlyphs([markOf(polygon(square(0, 0, 3)), box(0, 0, 3, 3))], box(1, 0, 3, 3))).toBeUndefined();
});
