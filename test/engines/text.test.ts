import { readPsd, type Layer } from 'ag-psd';
import { heightOf, widthOf } from '../../src/core/geometry';
import { BLUE, expectRect, look, RED } from '../support/pictures';
import { artboard, atResolution, box, boxText, mask, pointText, rgb } from '../support/psd';
import type { Rig } from '../support/rig';
import { codesOf, onBothEngines } from './on-both';

/** Poppins' capitals and its “p”, as shares of the font size. */
const [CAP_HEIGHT, DESCENT] = [0.698, 0.262];
const BOX = box(20, 10, 160, 80);
const LONG = 'HIT HIT HIT HIT HIT HIT HIT HIT HIT HIT HIT HIT HIT HIT HIT HIT';
const at300ppi = atResolution(300);

async function inks(rig: Rig, cells: string[], options = {}, head = 'title') {
  const report = await rig.merge([[head], ...cells.map((cell) => [cell])], {
    formats: ['png', 'psd'],
    replace: true,
    ...options,
  });
  expect(report.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  const find = (layers: Layer[] = []): Layer => layers.find(({ text }) => text) ?? find(layers[0].children);
  const layers = cells.map((_, index) =>
    find(readPsd(rig.read(`out/${index + 2}.psd`), { useRawData: true, useRawThumbnail: true }).children),
  );
  const styles = layers.map(({ text }) => ({ ...text!.style, ...text!.styleRuns?.[0].style }));
  const pictures = await Promise.all(cells.map((_, index) => look(rig.read(`out/${index + 2}.png`))));
  return { report, layers, styles, pictures, ink: pictures.map((picture) => picture.ink()) };
}

onBothEngines((rig) => {
  test('text keeps its font, size, colour, transform and layer name', async () => {
    const layer = pointText('title', 'title', { x: 10, y: 60 }, { fontSize: 20, fillColor: rgb(RED) });
    layer.text!.transform = [2, 0, 0, 2, 10, 60];
    await rig().template(300, 100, [layer], at300ppi);
    const { ink, pictures, layers, styles, report } = await inks(rig(), ['HIT']);
    expect(report.problems).toEqual([]);
    expectRect(ink[0], { top: 60 - 40 * CAP_HEIGHT, bottom: 60 });
    expectRect(pictures[0].area(RED), ink[0]);
    expect(layers[0]).toMatchObject({ name: 'title', text: { text: 'HIT' } });
    expect(styles[0].font?.name).toBe('Poppins-Regular');
  });

  test('text is never retyped; only a real line break, or \\n under ^escapes, breaks a line', async () => {
    await rig().template(300, 100, [pointText('title', 'Old', { x: 10, y: 30 })]);
    const textsOf = async (cells: string[], head?: string) =>
      (await inks(rig(), cells, {}, head)).layers.map(({ text }) => text!.text);
    expect(await textsOf(['007', '1.50', 'x^2', 'a\\nb', 'a\r\nb', 'a^left'])).toEqual([
      '007',
      '1.50',
      'x^2',
      'a\\nb',
      'a\nb',
      'a',
    ]);
    expect(await textsOf(['a\\nb'], 'title^escapes')).toEqual(['a\nb']);
    expect(await textsOf(['a^left'], 'title^text')).toEqual(['a^left']);
  });

  test('empty text draws nothing, unless the option says keep, and leaks into no later row', async () => {
    await rig().template(300, 100, [pointText('title', 'HIT', { x: 10, y: 50 })]);
    const cleared = (await inks(rig(), ['  ', 'HIT'])).ink;
    expect(widthOf(cleared[0])).toBe(0);
    expectRect(cleared[1], { top: 50 - 20 * CAP_HEIGHT, bottom: 50 });
    expectRect((await inks(rig(), ['A much longer line', ''], { empty: 'keep' })).ink[1], cleared[1], 0);
  });

  test.each([
    ['72', {}],
    ['300', at300ppi],
  ])('a text box aligns both ways at %s ppi', async (_ppi, resolution) => {
    await rig().template(200, 100, [boxText('title', 'Old', BOX)], resolution);
    const { ink } = await inks(rig(), ['H', 'H^right', 'H^center^bottom', 'H^middle']);
    expectRect(ink[0], { left: BOX.left + 1 }, 1);
    expectRect(ink[1], { right: BOX.right - 1, top: ink[0].top }, 1);
    expect(Math.abs(ink[2].left + ink[2].right - 200)).toBeLessThanOrEqual(2);
    expectRect(ink[2], { bottom: BOX.bottom - 20 * DESCENT }, 1.5);
    expectRect(ink[3], { bottom: (ink[0].bottom + ink[2].bottom) / 2 }, 1.5);
  });

  test('a text box’s mask stays when the text moves down', async () => {
    await rig().template(200, 100, [boxText('title', 'Old', BOX, {}, { mask: mask(box(0, 0, 200, 80)) })]);
    expectRect((await inks(rig(), ['H^bottom'])).ink[0], { bottom: 80 }, 0);
  });

  test('realigned point text stays over its placeholder', async () => {
    await rig().template(300, 100, [pointText('title', 'HHHHHH', { x: 100, y: 50 })]);
    const { ink, report } = await inks(rig(), ['HHHHHH', 'H^right', 'H^center', 'H^bottom']);
    expectRect(ink[1], { right: ink[0].right });
    expectRect(ink[2], { left: (ink[0].left + ink[0].right - widthOf(ink[2])) / 2 }, 1.5);
    expect(report.problems).toMatchObject([{ severity: 'notice', code: 'override-ignored', row: 5 }]);
  });

  test('fitting by size shrinks only what overflows, until all of it shows', async () => {
    await rig().template(200, 100, [boxText('title', 'Old', BOX, { autoLeading: false, leading: 30 })], at300ppi);
    const { ink, styles, report } = await inks(rig(), ['HIT', LONG, 'HHHHHHHHHHHHHHHH'], { fitText: 'size' });
    expect(report.problems).toEqual([]);
    expect(styles[0].fontSize).toBeCloseTo(20, 2);
    expect(styles[1].fontSize).toBeLessThan(20);
    expect(styles[1].leading! / styles[1].fontSize!).toBeCloseTo(1.5, 2);
    expect(heightOf(ink[1])).toBeGreaterThan(55);
    // The long word is on one line, and as large as the box allows.
    expect(heightOf(ink[2])).toBeLessThan(14);
    expectRect(ink[2], { right: BOX.right - 2 }, 2);
  });

  test('fitting by width keeps the height', async () => {
    await rig().template(200, 100, [boxText('title', 'Old', box(20, 10, 160, 25))]);
    const { ink, styles, report } = await inks(rig(), ['HIT', 'HIT HIT HIT HIT HIT HIT HIT HIT'], { fitText: 'width' });
    expect(report.problems).toEqual([]);
    expectRect(ink[1], { top: ink[0].top, bottom: ink[0].bottom });
    expectRect(ink[1], { right: BOX.right - 2 }, 3);
    expect(styles[1].horizontalScale).toBeLessThan(0.8);
  });

  test('point text shrinks only to stay on its artboard', async () => {
    await rig().template(300, 100, [
      artboard('board', box(0, 0, 150, 100), [pointText('title', 'Old', { x: 10, y: 50 })]),
    ]);
    const { ink, styles, report } = await inks(rig(), ['HIT HIT', 'HIT HIT HIT HIT HIT HIT HIT'], { fitText: 'size' });
    expect(report.problems).toEqual([]);
    expect(styles[0].fontSize).toBeCloseTo(20, 2);
    expect(styles[1].fontSize).toBeLessThan(16);
    expectRect(ink[1], { right: 148 }, 3);
  });

  test('overflow is a warning with fitting off and at the floor, and check finds it too', async () => {
    await rig().template(200, 100, [boxText('title', 'Old', BOX)]);
    const overflow = [{ severity: 'warning', code: 'text-overflow', row: 3, column: 'title', layer: 'title' }];
    expect((await inks(rig(), ['HIT', LONG])).report.problems).toMatchObject(overflow);
    expect((await rig().check()).problems).toMatchObject(overflow);
    const floored = await inks(rig(), ['HIT', LONG.repeat(3)], { fitText: 'size', fitFloor: 80 });
    expect(floored.report.problems).toMatchObject(overflow);
    expect(floored.styles[1].fontSize).toBeCloseTo(16, 2);
  });

  test('a missing font is named with its stand-in, but only where a row changes the layer', async () => {
    const font = { name: 'Absent-Bold' };
    await rig().template(300, 100, [
      pointText('title', 'Old', { x: 10, y: 40 }, { font }),
      pointText('other', 'Old', { x: 10, y: 80 }, { font }),
    ]);
    const { report } = await inks(rig(), ['HIT']);
    expect(report.problems).toMatchObject([
      {
        severity: 'warning',
        code: 'font-missing',
        layer: 'title',
        message: expect.stringMatching(/Absent-Bold.*Poppins-Bold/),
      },
    ]);
  });

  test('kerning survives a first character that Photoshop marked as unkerned', async () => {
    const layer = pointText('title', 'Old', { x: 10, y: 50 });
    layer.text!.styleRuns = [
      { length: 1, style: { autoKerning: false } },
      { length: 2, style: { autoKerning: true } },
    ];
    await rig().template(300, 100, [layer]);
    expect((await inks(rig(), ['AVA'])).styles[0].autoKerning).toBe(true);
  });

  test('each line takes the style of the placeholder’s line, and shrinks with the others', async () => {
    const layer = boxText('title', 'Big\nsmall', BOX);
    layer.text!.styleRuns = [
      { length: 4, style: { fontSize: 30, fillColor: rgb(RED) } },
      { length: 5, style: { fontSize: 15, fillColor: rgb(BLUE) } },
    ];
    await rig().template(200, 100, [layer]);
    const { report, pictures, layers } = await inks(rig(), ['HIT\nHIT', 'HHHHHHHHHHHH\nHIT\nHIT'], { fitText: 'size' });
    expect(report.problems).toEqual([]);
    const [big, small] = [RED, BLUE].map((colour) => pictures[0].area(colour));
    expect(Math.abs(heightOf(big) - 30 * CAP_HEIGHT) + Math.abs(heightOf(small) - 15 * CAP_HEIGHT)).toBeLessThan(2);
    const [first, rest] = layers[1].text!.styleRuns!.map(({ style }) => style.fontSize!);
    expect([first < 30, Math.round(first / rest)]).toEqual([true, 2]);
  });

  test.each([
    [{ fontBaseline: 1 }, true],
    [{ baselineShift: 4 }, true],
    [{ horizontalScale: 0.8 }, true],
    [{ verticalScale: 0.8 }, true],
    [{ tracking: 50 }, false],
  ])('a letter with %j counts as another style: %s', async (style, counts) => {
    const layer = pointText('title', 'AB', { x: 10, y: 50 });
    layer.text!.styleRuns = [{}, style].map((each) => ({ length: 1, style: each }));
    await rig().template(100, 60, [layer]);
    rig().sheet([['title'], ['H']]);
    expect(codesOf(await rig().check())).toEqual(counts ? ['text-styles-merged'] : []);
  });

  test('a placeholder of mixed styles gives its first, with a notice', async () => {
    const layer = pointText('title', 'AB', { x: 10, y: 50 });
    layer.text!.styleRuns = [
      { length: 1, style: { fillColor: rgb(RED) } },
      { length: 1, style: { fillColor: rgb(BLUE) } },
    ];
    await rig().template(300, 100, [layer]);
    const { report, pictures, ink } = await inks(rig(), ['HHHH']);
    expect(codesOf(report)).toEqual(['text-styles-merged']);
    expectRect(pictures[0].area(RED), ink[0]);
  });
});
