import { heightOf, widthOf } from '../../src/core/geometry';
import { atResolution, box, boxText, pointText, rgb } from '../support/psd';
import { bench, BLUE, RED, set } from './bench';
import { enumerated, percent, points } from './descriptors/values';

const write = (keys: object) => set('textLayer', { _obj: 'textLayer', ...keys });

function scaledText() {
  const layer = pointText('t', 'HH', { x: 0, y: 0 }, { fontSize: 10 });
  return { ...layer, text: { text: 'HH', ...layer.text, transform: [2, 0, 0, 2, 10, 60] } };
}

test.each([
  [true, 2],
  [false, 1],
])('a size that disagrees with its implied size; implied wins: %s', async (impliedSizeWins, shrunkBy) => {
  const ps = bench({ unsure: { impliedSizeWins } });
  await ps.open([scaledText()], atResolution(144));
  const before = await ps.bounds();
  const text = await ps.get('textKey');
  const { textStyle } = text.textStyleRange[0];
  expect([textStyle.size, textStyle.impliedFontSize]).toEqual([points(5), points(10)]);
  textStyle.impliedFontSize = points(5);
  await ps.play(write(text));
  expect(Math.abs(widthOf(await ps.bounds()) - widthOf(before) / shrunkBy)).toBeLessThanOrEqual(1.5);
});

test.each([false, true])(
  'what is read can be sent back unchanged; keys only in the parent: %s',
  async (styleOnlyInParent) => {
    const ps = bench({ unsure: { styleOnlyInParent } });
    await ps.open(
      [boxText('t', 'One two\nthree', box(5, 5, 90, 90), { fillColor: rgb(RED), tracking: 50 })],
      atResolution(300),
    );
    const before = await ps.picture();
    const text = await ps.get('textKey');
    expect([text.textKey, text.textStyleRange[0].to, 'size' in text.textStyleRange[0].textStyle]).toEqual([
      'One two\rthree',
      14,
      !styleOnlyInParent,
    ]);
    await ps.play(write(text));
    expect(await ps.picture()).toEqual(before);
  },
);

test('lines that overflow the box are outside the bounds until it grows', async () => {
  const ps = bench();
  await ps.open([boxText('t', 'H', box(5, 5, 90, 30))]);
  const one = heightOf(await ps.bounds());
  await ps.play(write({ textKey: 'H\rH' }));
  expect(heightOf(await ps.bounds())).toBe(one);
  const { textShape } = await ps.get('textKey');
  textShape[0].bounds.bottom *= 10;
  await ps.play(write({ textShape }));
  // Automatic leading is 120% of the size of 20.
  expect(heightOf(await ps.bounds())).toBe(one + 24);
});

test.each([
  [true, 1],
  [false, 2],
])('mixed styles collapse: %s', async (mixedStylesCollapse, ranges) => {
  const ps = bench({ unsure: { mixedStylesCollapse } });
  const layer = pointText('t', 'abcd', { x: 5, y: 50 });
  const styleRuns = [RED, BLUE].map((colour) => ({ length: 2, style: { fillColor: rgb(colour) } }));
  await ps.open([{ ...layer, text: { text: '', ...layer.text, styleRuns } }]);
  await ps.play(write({ textKey: 'other' }));
  expect((await ps.get('textKey')).textStyleRange).toHaveLength(ranges);
});

test('a line feed, a short range and a missing font are each recorded', async () => {
  const ps = bench({ unsure: { missingFontPrompts: true } });
  await ps.open([pointText('t', 'a', { x: 5, y: 50 }, { font: { name: 'Absent-Bold' } })]);
  const { textStyleRange } = await ps.get('textKey');
  expect(textStyleRange[0].textStyle.fontAvailable).toBe(false);
  await ps.attempt(write({ textKey: 'a\nb' }));
  await ps.attempt(write({ textKey: 'longer', textStyleRange }));
  expect(ps.violations).toEqual([expect.stringContaining('draws a box'), expect.stringContaining('covers 2 of 6')]);
  expect(ps.dialogs).toEqual([expect.stringContaining('Absent-Bold')]);
});

test('new text stands on its click point and is named after its words', async () => {
  const ps = bench();
  await ps.open([pointText('t', 'a', { x: 5, y: 20 })]);
  const textStyle = { _obj: 'textStyle', fontPostScriptName: 'Poppins-Regular', size: points(20) };
  const using = {
    _obj: 'textLayer',
    textKey: 'H',
    textClickPoint: { _obj: 'paint', horizontal: percent(30), vertical: percent(70) },
    textShape: [{ _obj: 'textShape', char: enumerated('char', 'paint') }],
    textStyleRange: [{ _obj: 'textStyleRange', from: 0, to: 1, textStyle }],
  };
  await ps.play({ _obj: 'make', _target: [{ _ref: 'textLayer' }], using }, write({ textKey: 'HI' }));
  expect([await ps.get('name'), (await ps.bounds()).bottom]).toEqual(['HI', 70]);
});
