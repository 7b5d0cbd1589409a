import { columnProblems } from '../../src/core/bind/column-problems';
import { NOWHERE } from '../../src/core/geometry';
import type { OutlineLayer } from '../../src/core/outline';
import { CANVAS, savedAs } from '../headless/image/fixtures';
import { folder, layer, planned, text } from '../support/outline';
import { box, pixelLayer, psdBytes } from '../support/psd';
import { EmbeddedRig } from '../support/rig';

/** Whatever a sheet asks for is either done or reported. */

const [RED, BLUE] = [
  [255, 0, 0],
  [0, 0, 255],
];
const HIDDEN = { visible: false };

/** One row of a batch, from its cells by head. `codes` has those of the heads too. */
async function row(layers: OutlineLayer[], cells: Record<string, string>, job = {}) {
  const made = await planned(layers, [Object.keys(cells), Object.values(cells)], { row: 0, job });
  const ofHeads = columnProblems(made.binding.main.columns, [made.binding], []);
  return { ...made, ofHeads, codes: [...ofHeads.map(({ code }) => code), ...made.codes] };
}

describe('heads and tags', () => {
  const sides = ['A', 'B'].map((side) => folder(side, [folder('G', [text('x')])]));

  test('a column whose every layer goes to a path is reported', async () => {
    expect((await row([sides[0]], { x: '1', 'G/x': '2' })).codes).toEqual(['column-repeated']);
  });

  test.each([
    ['A', ['own', 'any']],
    ['B', ['any', 'own']],
  ])('the narrower path %s/G/x beats G/x', async (side, texts) => {
    expect(await row(sides, { [`${side}/G/x`]: 'own', 'G/x': 'any' })).toMatchObject({ texts, codes: [] });
  });

  test.each([{ who: 'titel' }, { woh: 'title' }])('the binding %j does nothing, and says so', async (bind) => {
    expect((await row([text('title'), text('who')], { who: 'Ann' }, { bind })).codes).toEqual(['bind-unmatched']);
  });

  test('an unknown first label is reported although a later one binds', async () => {
    expect((await row([text('#Nmae #Style')], { Style: '50%' })).codes).toEqual(['tag-unknown']);
    expect((await row([text('#Name')], { 'Name:visible': 'no' })).codes).toEqual([]);
  });

  test.each([
    ['#title', 'Dear {who}', ['fields-replaced']],
    ['title', '{who}', ['fields-replaced']],
    ['title', '{title}', []],
  ])('a cell for all of the layer %s, which says %s', async (name, content, codes) => {
    expect((await row([text(name, content), text('who')], { title: 'T', who: 'Ann' })).codes).toEqual(codes);
  });

  test.each<[string, string, OutlineLayer[]]>([
    ['a:color', 'red', [text('a', 'x', HIDDEN)]],
    ['a:color', 'red', [text('#a', 'x', HIDDEN)]],
    ['a', 'b', [folder('a', [text('b')], HIDDEN)]],
    ['a', 'x', [text('a', 'x', { clipped: true }), layer('shape', 'base', undefined, HIDDEN)]],
  ])('%s: %s is for a layer that nothing shows', async (head, cell, layers) => {
    expect((await row(layers, { [head]: cell })).codes).toEqual(['layer-hidden']);
  });

  test('every hidden layer on the way is named, and it is a warning when no column shows', async () => {
    const layers = [folder('g', [text('a', 'x', HIDDEN)], HIDDEN), text('b')];
    const severities = async (cells: Record<string, string>) =>
      (await row(layers, cells)).ofHeads.map(({ severity }) => severity);
    expect([await severities({ a: '1' }), await severities({ a: '1', b: '2' })]).toEqual([
      ['warning', 'warning'],
      ['notice', 'notice'],
    ]);
  });

  test('a head that the sheet has already is not suggested', async () => {
    const { binding } = await row([text('logo'), text('photo')], { foto: '1', logo: '2' });
    expect(binding.main.columns[0].miss).toEqual({ why: 'unknown', near: 'photo' });
  });

  test('yes in a group’s own column is pointed to :visible', async () => {
    const { problems } = await row([folder('ribbon', [text('x')])], { ribbon: 'yes' });
    expect(problems).toMatchObject([{ code: 'variant-unknown', message: expect.stringContaining('“ribbon:visible”') }]);
  });

  test('a tag shows what it fills with a colour or a variant, but not where its image is missing', async () => {
    const layers = [
      layer('shape', '#a', undefined, HIDDEN),
      folder('#b', [text('x')], HIDDEN),
      layer('pixel', '#c', undefined, HIDDEN),
    ];
    expect((await row(layers, { a: 'red', b: 'x', c: 'gone' })).eyes).toEqual({ '#a': true, '#b': true, x: true });
  });
});

describe('overrides', () => {
  test('they place the picture of a style', async () => {
    const { of, codes } = await row([layer('pixel', 'a')], { 'a:style^trim': 'background-image: url(b.png)^stretch' });
    expect([of('image'), codes]).toMatchObject([[{ source: 'b.png', trim: true, target: { sizing: 'stretch' } }], []]);
  });

  test.each([
    [{ 'a:style': '50%^right' }, ['override-ignored']],
    [{ 'a:visible^fit': 'yes' }, ['override-ignored']],
    [{ a: '/50%^right' }, ['override-ignored']],
    [{ 'a^right': '_hide' }, []],
  ])('%j gives %j', async (cells, codes) => expect((await row([text('a')], cells)).codes).toEqual(codes));
});

describe('styles', () => {
  test('a layer’s own colour and picture beat its group’s of another spelling', async () => {
    const layers = [folder('g', [text('t'), layer('shape', 'back')])];
    const { of } = await row(layers, { 't:color': 'red', back: 'red', 'g:style': 'color: blue; background: blue' });
    expect([of('text')[0].runs?.[0].look?.colour, of('colour')[0].colour]).toEqual([RED, RED]);
    expect((await row(layers, { back: 'a.png', 'g:style': 'background: url(b.png)' })).of('image')).toMatchObject([
      { source: 'a.png' },
    ]);
  });

  test.each([text('a'), layer('shape', 'a')])('of two colours the last wins on a $kind layer', async (target) => {
    const { of } = await row([target], { 'a:style': 'color: red; #00F' });
    expect(of('text')[0]?.runs?.[0].look?.colour ?? of('colour')[0].colour).toEqual(BLUE);
  });

  test('in a chain, a property takes all the words that it can', async () => {
    const { edits } = await row([layer('shape', 'a')], { 'a:style': 'border: 2px #F00, 50%' });
    expect(edits).toMatchObject([{ opacity: 0.5 }, { effects: { strokes: [{ size: 2, colour: RED }] } }]);
    expect((await row([text('a')], { a: '/font-family: Open Sans, hide' })).edits).toMatchObject([
      { face: { families: ['Open Sans'] } },
      { visible: false },
    ]);
  });

  const pair = folder('a', [text('x'), text('y', 'y', { bounds: box(20, 0, 10, 10) })]);

  test.each<[string, string, OutlineLayer]>([
    ['width: 80px', 'gap: 4px', pair],
    ['height: 80px', 'padding: 4px; justify-content: center', pair],
    ['vertical-align: top', '', pair],
    ['color: red', 'background: blue', layer('shape', 'a')],
    ['border: none', '', layer('shape', 'a', undefined, { overFill: { overlay: false, stroke: 2 } })],
    ['10x', '', layer('other', 'a', NOWHERE)],
    ['width: 10px', '', layer('fill', 'a')],
    ['filter: blur(2px)', '', layer('pixel', 'a', NOWHERE)],
    ['gap: 4px', '', folder('a', [layer('other', 'levels', NOWHERE)])],
  ])('%s beside “%s” would do nothing, and is reported', async (cell, more, target) => {
    expect((await row([target], { 'a:style': `${more}; ${cell}` })).problems).toMatchObject([
      { code: 'style-ignored', message: expect.stringContaining(cell) },
    ]);
  });

  test('a reversed line starts at the far end of its width', async () => {
    const { of, codes } = await row([pair], { 'a:style': 'flex-direction: row-reverse; width: 80px' });
    expect([of('arrange'), codes]).toMatchObject([[{ arrangement: { flex: { frame: { left: 0, right: 80 } } } }], []]);
  });

  test('a style’s picture does not silently take the place of the layer’s own', async () => {
    const { of, codes } = await row([layer('pixel', 'a')], { a: 'a.png', 'a:style': 'background: url(b.png)' });
    expect([of('image'), codes]).toMatchObject([[{ source: 'a.png' }], ['style-ignored']]);
  });
});

describe('cards', () => {
  const PEOPLE = [['Name', 'Role'], ...['Ann', 'Bob', 'Cy'].map((name) => [name, `${name}’s`])];

  test('parts of one design that only share a layer’s name share a row', async () => {
    const part = (sentence: string) => folder('part', [text(sentence, sentence), layer('shape', 'Rectangle 1')]);
    expect((await planned([part('Hi {Name}'), part('Bye {Name}')], PEOPLE)).texts).toEqual(['Hi Ann', 'Bye Ann']);
  });

  test.each([
    ['fields', [text('a', '{Name}'), text('a', '{Name}')]],
    ['labels that are spelt apart', [text('#Name'), text('#name')]],
  ])('an inherited index gives each card of %s a row', async (_what, texts) => {
    const cards = texts.map((each) => folder('card', [each]));
    expect((await planned([folder('List .i', cards)], PEOPLE, { row: 1 })).texts).toEqual(['Bob', 'Cy']);
  });

  test('a label that is pinned to a row makes no cards', async () => {
    const parts = ['#Name', '#Role'].map((label) => folder('part', [text(label), text('#Name.3')]));
    expect((await planned([folder('Card .i', parts)], PEOPLE)).texts).toEqual(['Ann', 'Cy', 'Ann’s', 'Cy']);
  });
});

test('what is wrong with the back template is reported, and fails a strict row', async () => {
  const rig = new EmbeddedRig();
  const paper = [pixelLayer('paper', CANVAS, RED)];
  rig.write('t.psd', psdBytes(60, 60, paper));
  rig.write(
    'back.psd',
    psdBytes(
      60,
      60,
      paper,
      savedAs((x) => (x < 20 ? BLUE : RED)),
    ),
  );
  const report = await rig.merge([['paper:visible'], ['yes']], { back: 'back.psd', strict: true });
  rig.dispose();
  expect(report.problems).toMatchObject([{ code: 'template-differs', file: rig.real('back.psd') }, { code: 'strict' }]);
});
