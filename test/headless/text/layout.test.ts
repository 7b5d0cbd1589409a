import type { ParagraphStyle, TextStyle } from 'ag-psd';
import fc from 'fast-check';
import sharp from 'sharp';
import type { Rect } from '../../../src/core/geometry';
import { apply, compose, type Matrix } from '../../../src/headless/text/matrix';
import { shapeText } from '../../../src/headless/text/shape';
import { layOut } from '../../../src/headless/text/layout';
import { box, boxText, pixelAt, pointText, rgb } from '../../support/psd';
import { cmapOf, fontFile, named, POPPINS, temporaryLibraries, words } from '../fonts/font-files';
import { expectNear, poppinsOnly, template, withText } from './setting';

// From Poppins Regular's own tables, in hundredths of an em, which at a size of 100 are pixels.
const H = { glyph: 699, left: 7.7, right: 61.4, height: 69.7, advance: 69.2 };
const [SPACE, ASCENT] = [26.7, 74];

const point = (text: string, style: TextStyle = {}) =>
  pointText('t', text, { x: 100, y: 150 }, { fontSize: 100, ...style });
const inBox = (text: string, paragraphStyle: ParagraphStyle) =>
  withText(boxText('t', text, box(50, 20, 400, 380), { fontSize: 100 }), { paragraphStyle });
const drawn = async (...args: Parameters<typeof template>) => (await template(...args)).redraw();

function expectInk(ink: Rect, expected: Partial<Rect>) {
  for (const side of Object.keys(expected) as (keyof Rect)[]) expectNear(ink[side], expected[side] ?? NaN);
}

describe('character styles', () => {
  test.each<[string, string, TextStyle, Partial<Rect>]>([
    ['plain', 'H', {}, { left: 100 + H.left, right: 100 + H.right, top: 150 - H.height, bottom: 150 }],
    ['tracking', 'HH', { tracking: 200 }, { right: 100 + H.advance + 20 + H.right }],
    ['horizontal scale', 'H', { horizontalScale: 2 }, { right: 100 + 2 * H.right, top: 150 - H.height }],
    ['vertical scale', 'H', { verticalScale: 0.5 }, { right: 100 + H.right, top: 150 - H.height / 2 }],
    ['baseline shift', 'H', { baselineShift: 30 }, { bottom: 120 }],
    ['auto leading', 'H\nH', {}, { bottom: 270 }],
    ['fixed leading', 'H\n\nH', { autoLeading: false, leading: 90 }, { bottom: 330 }],
    ['a forced line break', 'H\u0003H', {}, { right: 100 + H.right, bottom: 270 }],
    ['all caps', 'h', { fontCaps: 2 }, { right: 100 + H.right, top: 150 - H.height }],
    ['small caps', 'h', { fontCaps: 1 }, { right: 100 + 0.7 * H.right, top: 150 - 0.7 * H.height }],
    ['superscript', 'H', { fontBaseline: 1 }, { bottom: 150 - 33.3, right: 100 + 0.583 * H.right }],
    ['subscript', 'H', { fontBaseline: 2 }, { bottom: 150 + 33.3 }],
    ['faux bold', 'HHHH', { fauxBold: true }, { right: 100 + 3 * (H.advance + 2.7) + H.right + 1.35 }],
    ['faux italic', 'H', { fauxItalic: true }, { left: 100 + H.left, right: 100 + H.right + H.height / 5 }],
    ['underline', 'HH', { underline: true }, { left: 100, right: 100 + 2 * H.advance, bottom: 150 + 7.5 + 2 * 5 }],
    ['strikethrough', 'H', { strikethrough: true }, { left: 100, right: 100 + H.advance, bottom: 150 }],
    ['a tab', 'H\tH', {}, { right: 100 + 72 + H.right }],
  ])('%s', async (_name, text, style, expected) => {
    expectInk((await drawn(point(text, style))).ink, expected);
  });

  test('each run keeps its own size, colour and manual kerning', async () => {
    const styleRuns = [
      { length: 1, style: { fillColor: rgb([255, 0, 0]) } },
      { length: 1, style: { fillColor: rgb([0, 0, 255]), fontSize: 200, autoKerning: false, kerning: 100 } },
    ];
    const result = await drawn(withText(point('HH'), { styleRuns }));
    expectInk(result.ink, { top: 150 - 2 * H.height, right: 100 + H.advance + 20 + 2 * H.right });
    expect(pixelAt(result.drawn, 112, 140)).toEqual([255, 0, 0, 255]);
    expect(pixelAt(result.drawn, 212, 140)).toEqual([0, 0, 255, 255]);
  });

  test('a gray of nought is black in text, as it is in the pixels that Photoshop caches', async () => {
    const result = await drawn(point('H', { fillColor: { k: 0 } }));
    expect(pixelAt(result.drawn, 112, 140)).toEqual([0, 0, 0, 255]);
  });

  test('without anti-aliasing no pixel is partly covered', async () => {
    const result = await drawn(withText(point('Og'), { antiAlias: 'none' }));
    expect(new Set(result.drawn.alpha)).toEqual(new Set([0, 255]));
  });

  test('the transform turns and scales the text', async () => {
    const { ink } = await drawn(withText(point('H'), { transform: [0, 2, -2, 0, 100, 50] }));
    expectInk(ink, { left: 100, right: 100 + 2 * H.height, top: 50 + 2 * H.left, bottom: 50 + 2 * H.right });
  });

  test('composing transforms is applying one after the other', () => {
    const number = fc.integer({ min: -50, max: 50 });
    const matrix = fc.tuple(number, number, number, number, number, number) as fc.Arbitrary<Matrix>;
    fc.assert(
      fc.property(matrix, matrix, fc.record({ x: number, y: number }), (outer, inner, at) => {
        const [once, twice] = [apply(compose(outer, inner), at), apply(outer, apply(inner, at))];
        expect(Math.hypot(once.x - twice.x, once.y - twice.y)).toBe(0);
      }),
    );
  });
});

describe('paragraphs', () => {
  const [first, second] = [20 + ASCENT, 140 + ASCENT];
  const rightEdge = 450 - H.advance + H.right;

  test.each<[string, string, ParagraphStyle, Partial<Rect>]>([
    ['the first baseline is a "d" below the top', 'H', {}, { left: 50 + H.left, bottom: first }],
    ['lines wrap between words', 'HHH HHH', {}, { right: 50 + 2 * H.advance + H.right, bottom: second }],
    ['centring ignores trailing spaces', 'H  ', { justification: 'center' }, { left: 250 - H.advance / 2 + H.left }],
    ['right alignment', 'H', { justification: 'right', endIndent: 30 }, { right: rightEdge - 30 }],
    ['indents add up', 'H', { startIndent: 10, firstLineIndent: 25 }, { left: 85 + H.left }],
    ['spacing lies only between paragraphs', 'H\nH', { spaceBefore: 7, spaceAfter: 11 }, { bottom: second + 18 }],
    ['a full line is justified', 'HH HH HH', { justification: 'justify-left' }, { right: rightEdge }],
    ['a last line is not', 'H H', { justification: 'justify-left' }, { right: 50 + H.advance + SPACE + H.right }],
    ['unless all are', 'H H', { justification: 'justify-all' }, { left: 50 + H.left, right: rightEdge }],
  ])('%s', async (_name, text, paragraphStyle, expected) => {
    expectInk((await drawn(inBox(text, paragraphStyle))).ink, expected);
  });

  async function linesOf(content: string, width: number) {
    const style = { font: { name: 'Poppins-Regular' }, fontSize: 10 };
    const text = { text: content, style, shapeType: 'box' as const, boxBounds: [0, 0, width, 1e6] };
    const settings = { features: {}, opticalKerning: false, rightToLeft: false };
    const { lines, overflows } = layOut(shapeText(text, settings, await poppinsOnly), text);
    return { lines, overflows, texts: lines.map(({ pieces }) => pieces.map(({ cluster }) => cluster.text).join('')) };
  }

  test('wrapping loses no letter and keeps inside the box', () =>
    fc.assert(
      fc.asyncProperty(
        fc.stringMatching(/^[a-z \n-]{0,80}$/),
        fc.integer({ min: 12, max: 200 }),
        async (text, width) => {
          const { lines, texts } = await linesOf(text, width);
          expect(texts.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
          for (const { right } of lines) expect(right).toBeLessThan(width + 0.02);
        },
      ),
    ));

  test('Japanese breaks between characters without counting as cramped', async () => {
    const { texts, overflows } = await linesOf('日本語日本語日本語', 30);
    expect(texts.length).toBeGreaterThan(1);
    expect(overflows).toBe(false);
  });

  test.each([
    ['ab אבג 12 cd', 'ab 12 גבא cd'],
    ['אבג ab!', '!ab גבא'],
  ])('%s is put in visual order', async (text, visual) => {
    expect((await linesOf(text, 500)).texts).toEqual([visual]);
  });
});

describe('characters that the font lacks', () => {
  const libraryOf = temporaryLibraries();
  const withExtra = (character: string, tables = {}, glyph = H.glyph) =>
    libraryOf({ 'extra.ttf': fontFile({ ...named('Extra'), cmap: cmapOf(character, glyph), ...tables }) }, POPPINS);

  test('come from another font, with a notice', async () => {
    const { ink, problems } = await drawn(point('H漢'), withExtra('漢'));
    expectInk(ink, { right: 100 + H.advance + H.right });
    expect(problems).toMatchObject([
      { code: 'font-fallback', message: { values: { font: 'Extra', characters: '漢' } } },
    ]);
  });

  test('are a warning when no font has more than a blank', async () => {
    const spaceGlyph = 3;
    const { problems } = await drawn(point('H漢'), withExtra('漢', {}, spaceGlyph));
    expect(problems).toMatchObject([
      { severity: 'warning', code: 'glyph-missing', message: { values: { characters: '漢 (U+6F22)' } } },
    ]);
  });

  test('invisible ones are no problem', async () => {
    expect((await drawn(point('a\u200bb\u00adc\ufeff\u202fd\te\u0301'))).codes).toEqual([]);
  });

  test('a layered emoji keeps its colour', async () => {
    const COLR = words(0, 1, 0, 14, 0, 20, 1, H.glyph, 0, 1, H.glyph, 0);
    const CPAL = Buffer.concat([words(0, 1, 1, 1, 0, 14, 0), Buffer.from([0, 200, 10, 255])]);
    const result = await drawn(point('😀'), withExtra('😀', { COLR, CPAL }));
    expect(pixelAt(result.drawn, 112, 140)).toEqual([10, 200, 0, 255]);
  });

  test('a bitmap emoji is drawn across its advance', async () => {
    const png = await sharp({ create: { width: 8, height: 8, channels: 4, background: '#f80' } })
      .png()
      .toBuffer();
    const count = named('Extra').maxp.readUInt16BE(4);
    const start = 4 + 4 * (count + 1);
    const offsets = Array.from({ length: count + 1 }, (_, id) => [0, id > H.glyph ? start + 8 + png.length : start]);
    const sbix = Buffer.concat([words(1, 1, 0, 1, 0, 12, 8, 72, ...offsets.flat(), 0, 0), Buffer.from('png '), png]);
    const result = await drawn(point('😀'), withExtra('😀', { sbix }));
    expectInk(result.ink, { left: 100, right: 100 + H.advance });
    expect(pixelAt(result.drawn, 135, 115)).toEqual([255, 136, 0, 255]);
  });
});
