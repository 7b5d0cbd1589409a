import fc from 'fast-check';
import { fillFields } from '../../src/core/bind/fields';
import { starterSheet } from '../../src/core/bind/starter-sheet';
import { sizeOf } from '../../src/core/geometry';
import { flexCorners } from '../../src/core/layout/flex';
import { movePoint, STILL, undone } from '../../src/core/layout/move';
import { Deck, shuffled } from '../../src/core/basics/random';
import { BOX_PROPERTIES, FLEX_PROPERTIES } from '../../src/core/style/box-properties';
import { PAINT_PROPERTIES } from '../../src/core/style/paint-properties';
import { parseStyle } from '../../src/core/style/parse';
import { SHORT_VALUES } from '../../src/core/style/short-values';
import { TEXT_PROPERTIES } from '../../src/core/style/text-properties';
import { findLabelled, labelFor } from '../../src/core/tags/labels';
import { formatLayerName, parseLayerName } from '../../src/core/tags/layer-name';
import { retagged } from '../../src/core/tags/retag';
import { memoryIn, withMemory, withoutMemory } from '../../src/core/fill/xmp';
import { folder, layer, LOOK, outlineOf, planned, text } from '../support/outline';
import { box } from '../support/psd';

const PROPERTIES = { ...BOX_PROPERTIES, ...PAINT_PROPERTIES, ...TEXT_PROPERTIES, ...FLEX_PROPERTIES };
const EXAMPLES = [
  ...SHORT_VALUES.map(({ example }) => example),
  ...Object.entries(PROPERTIES).map(([name, { example }]) => `${name}: ${example}`),
];
const spliced = (parts: string[]) =>
  fc
    .array(fc.oneof(fc.constantFrom(...parts), fc.string({ unit: 'grapheme', maxLength: 3 })), { maxLength: 6 })
    .map((all) => all.join(''));
const styleLike = spliced([...EXAMPLES, ...'/;:,() "\'\n^_{}#', 'hide', '_hide', '^left', '\\n', '007']);
const NAMES = [
  ['Name', 'Nick'],
  ['Ann', ''],
  ['Bob', 'B'],
  ['Cy', ''],
  ['Di', 'D'],
];

describe('text', () => {
  const hasMarker = (cell: string) => /^\s*\/|;\s*$|\^[a-z]+\s*$|^\s*_(hide|show)\s*$/i.test(cell);
  const isPlain = (cell: string) => Boolean(cell.trim()) && !/[\r\v\u2028\u2029]/.test(cell);

  test('any cell without a marker is printed exactly as typed, by name, by tag and in a field', () =>
    fc.assert(
      fc.asyncProperty(
        styleLike.filter((cell) => isPlain(cell) && !hasMarker(cell)),
        async (cell) => {
          const { edits, problems } = await planned([text('a'), text('#a'), text('b', '{a}')], [['a'], [cell]], {
            row: 0,
          });
          expect([edits, problems]).toMatchObject([Array(3).fill({ kind: 'text', text: cell }), []]);
        },
      ),
      { numRuns: 500 },
    ));

  test('spaces that do not show do not keep a head from its layer', async () => {
    expect((await planned([text('first name')], [['\u200bfirst\u00a0name'], ['Ann']])).texts).toEqual(['Ann']);
  });

  test('with ^text, so is any cell at all', () =>
    fc.assert(
      fc.asyncProperty(styleLike.filter(isPlain), async (cell) => {
        expect((await planned([text('a')], [['a^text'], [cell]])).edits).toMatchObject([{ kind: 'text', text: cell }]);
      }),
    ));

  test.each(['/font-size:40', 'font-size: 40px;', '/font-size: 2em; 100%'])(
    '%s styles the template’s text',
    async (cell) => {
      const [edit] = (await planned([text('a', 'kept')], [['a'], [cell]])).of('text');
      expect(edit).toMatchObject({ text: 'kept', runs: [{ length: 4, look: { size: 40 } }] });
    },
  );

  test('capitalize looks across runs, and a letter may change its length with its case', async () => {
    const cased = (cell: string, how: string) =>
      planned(
        [text('t', 'mc{a} x-ray')],
        [
          ['a', 't:style'],
          [cell, `text-transform: ${how}`],
        ],
      );
    expect((await cased('donald of', 'capitalize')).texts).toEqual(['Mcdonald Of X-Ray']);
    const [edit] = (await cased('İ', 'lowercase')).of('text');
    expect(edit.runs?.map(({ length }) => length)).toEqual([2, 2, 6]);
  });
});

describe('inline fields', () => {
  const filled = (content: string, values: Record<string, string>) =>
    fillFields({ content, runs: [{ length: content.length, look: LOOK, align: 'left' }] }, (name) => values[name]).text;

  test.each([
    ['{a}\n{e}\n{b}', 'A\nB'],
    ['{e}\n{a}', 'A'],
    ['{a}\n {e} {e}', 'A'],
    ['{a}\n\n{b}', 'A\n\nB'],
    ['{a}\x03{e}\n{b}', 'A\nB'],
    ['Tel: {e}', 'Tel: '],
    ['{e}', ''],
    ['{a} {other} {} { } {{other}}', 'A {other} {} { } {{other}}'],
    ['{{a}} {{ b }} {{{a}}} {{a}, {b}}', 'A B {A} {A, B}'],
  ])('%j gives %j', (content, wanted) => expect(filled(content, { a: 'A', b: 'B', e: '' })).toBe(wanted));

  test('runs always cover the text, and point into the pattern', () =>
    fc.assert(
      fc.property(spliced(['{a}', '{e}', '\n', '{', '}']), fc.string(), fc.nat(20), (content, a, cut) => {
        const first = Math.min(cut, content.length);
        const runs = [first, content.length - first].map((length) => ({ length, look: LOOK, align: 'left' as const }));
        const result = fillFields({ content, runs }, (name) => (name === 'a' ? a : name === 'e' ? '' : undefined));
        expect((result.runs ?? []).reduce((sum, { length }) => sum + length, 0)).toBe(result.text.length);
        expect(result.runs?.filter(({ like }) => like >= content.length) ?? []).toEqual([]);
      }),
    ));

  test('a field’s overrides align its layer, unless its column is also a whole layer’s', async () => {
    const layers = [text('a', 'Dear {who}'), text('b', 'in {city}'), text('city')];
    const { of } = await planned(layers, [
      ['who', 'city^center'],
      ['Ann^right', 'Oslo'],
    ]);
    expect(of('text').map(({ align }) => align)).toEqual(['right', undefined, 'center']);
  });

  test('a quantity or folder that a field or tag prints is only text', async () => {
    const sheet = [
      ['quantity', 'folder', 'name'],
      ['500 g', 'A4', 'Tea'],
    ];
    const { binding } = await planned([text('a', '{quantity} of {name}'), text('#folder')], sheet);
    expect(binding.main.columns.map(({ role }) => role)).toEqual([undefined, undefined, 'name']);
  });

  test('a field that has no column is a notice, unless it is plainly no field', async () => {
    const { problems } = await planned([text('a', '{Name} of {company}: {T}, {2}, {a: 1}')], NAMES);
    expect(problems).toMatchObject([
      { severity: 'notice', code: 'field-unknown', message: expect.stringContaining('company') },
    ]);
  });

  test('in a fill, cards take rows in turn whatever their sentences, and the sentences of one design share a row', async () => {
    const card = (sentence: string) => folder('card', [text('#Name'), text('line', sentence), text('more', '{Name}!')]);
    expect((await planned([card('{Name}'), card('Hi {Name}')], NAMES)).texts).toEqual([
      'Ann',
      'Ann',
      'Ann!',
      'Bob',
      'Hi Bob',
      'Bob!',
    ]);
    const design = [folder('top', [text('a', 'Hi {Name}')]), folder('foot', [text('b', 'Bye {Name}')])];
    expect((await planned(design, NAMES)).texts).toEqual(['Hi Ann', 'Bye Ann']);
  });

  test('a near miss is a warning, and a column that names the layer wins', async () => {
    expect((await planned([text('t', '{Nmae} {Nick}')], NAMES)).codes).toEqual(['field-unknown']);
    expect((await planned([text('Name', 'Dear {Nick}')], NAMES, { row: 1 })).texts).toEqual(['Bob']);
  });
});

describe('tags', () => {
  const thrice = (name: string) => [text(name), text(name), text(name)];

  test.each([
    ['#Name', undefined, ['Ann', 'Bob', 'Cy']],
    ['Name', undefined, ['Ann', 'Bob', 'Cy']],
    ['#Nick.I', undefined, ['B', 'D', 'B']],
    ['#Name.4', undefined, ['Di', 'Di', 'Di']],
    ['#Name', 2, ['Cy', 'Cy', 'Cy']],
    ['#Name.n', 2, ['Cy', 'Di', 'Ann']],
    ['#Nick.i', 2, ['D', 'B', 'D']],
  ])('three layers %s, at batch row %s', async (name, row, texts) => {
    expect((await planned(thrice(name), NAMES, { row })).texts).toEqual(texts);
  });

  test('tab and index are inherited apart, and an inherited .n is a mode', async () => {
    const tabs = { Other: [['Name'], ['x'], ['y']] };
    const layers = [
      folder('// Other .2', [text('#Name'), text('#Name.1'), text('#Name // Main')]),
      folder('a .n', thrice('#Name')),
    ];
    expect((await planned(layers, NAMES, { tabs })).texts).toEqual(['y', 'x', 'Bob', 'Ann', 'Bob', 'Cy']);
  });

  test('- skips a subtree and + takes a layer back in, but a column that names a layer reaches it', async () => {
    const layers = [folder('-old', [text('#Name'), text('+#Name'), text('Nick'), text('t', '{Name}')]), text('-x')];
    const sheet = [
      ['Name', 'Nick', '-x'],
      ['Ann', 'A', 'X'],
    ];
    expect((await planned(layers, sheet, { row: 0 })).of('text').map(({ layer }) => layer)).toEqual([
      '+#Name',
      'Nick',
      '-x',
    ]);
  });

  test('a group that is called after a tagged column is no variant', async () => {
    const { texts, codes } = await planned([folder('name', [text('#Name')])], NAMES, { row: 0 });
    expect([texts, codes]).toEqual([['Ann'], []]);
  });

  test('only a tag shows a hidden layer, and its blank cell hides it', async () => {
    const layers = ['#Name', 'Name'].map((name) => text(name, 'x', { visible: false }));
    expect((await planned([...layers, text('#Nick')], NAMES)).eyes).toEqual({ '#Name': true, '#Nick': false });
  });

  test('a layer that Photoshop named after its text has no tags', async () => {
    const layers = ['-50% for {Name} v1.3', 'https://example.com {Name}', '#1 in {Name}', '#hashtag', '#Name'].map(
      (name) => text(name, name),
    );
    const { texts, codes } = await planned(layers, NAMES, { row: 1 });
    expect([texts, codes]).toEqual([['-50% for Bob v1.3', 'https://example.com Bob', '#1 in Bob', 'Bob'], []]);
  });

  test('a faulty cell of another row says where it is', async () => {
    const { problems } = await planned([layer('shape', '#Name.3')], NAMES, { row: 0 });
    expect(problems).toMatchObject([
      { code: 'colour-invalid', message: expect.stringMatching(/^In row 4 of “Main”: “Cy”/) },
    ]);
  });

  test('copies continue the template’s grid, and those that leave the canvas are told of', async () => {
    const cards = [0, 1, 2].map((at) => layer('shape', '#c', box(10 + 400 * (at % 2), 20 + 300 * (at >> 1), 200, 200)));
    const { of, problems } = await planned([folder('@#', cards)], [['c'], ...Array(7).fill(['red'])]);
    const offsets = of('arrange').flatMap(({ arrangement }) =>
      arrangement.by === 'moves' ? arrangement.moves[0].offset : [],
    );
    expect(offsets.map(({ x, y }) => [x, y])).toEqual([
      [400, 300],
      [0, 600],
      [400, 600],
      [0, 900],
    ]);
    expect(problems).toMatchObject([
      { code: 'repeat-overflow', message: expect.stringContaining('Only 6 of the group’s 7') },
    ]);
  });

  test('a label that a space or a dot cut short is given its spelling', async () => {
    const { problems } = await planned(
      [text('#First Name'), text('#address.city')],
      [
        ['First Name', 'address.city'],
        ['a', 'b'],
      ],
    );
    expect(problems.map(({ message }) => /“(#.*)”\?/.exec(message)?.[1])).toEqual(['#First_Name', '#address_city']);
  });

  test('a repeat counts its own tags’ rows, not those of a repeat inside it', async () => {
    const card = folder('card', [folder('@# // Days', [text('#Day')]), text('#Name')]);
    const { texts } = await planned([folder('@#', [card])], NAMES, { tabs: { Days: [['Day'], ['Mo'], ['Tu']] } });
    expect(texts).toEqual(['Ann', 'Bob', 'Cy', 'Di'].flatMap((name) => ['Mo', 'Tu', name]));
  });

  test('writing a name and reading it again changes nothing', () =>
    fc.assert(
      fc.property(spliced(['#A', ' #b_2', '.3', ' .n', ' // Tab', ' @#', '\\#', 'Card', ' ']), (name) => {
        const { labels, index, tab, repeats } = parseLayerName(name);
        const { labels: again, ...rest } = parseLayerName(
          formatLayerName({ plain: 'Card', labels, index, tab, repeats }),
        );
        expect(again.map((label) => [label.text, label.index ?? index])).toEqual(
          labels.map((label) => [label.text, label.index ?? index]),
        );
        expect([rest.index, rest.tab, rest.repeats, rest.plain]).toEqual([index, tab, repeats, 'Card']);
      }),
    ));

  test('a click writes the tag that finds what was clicked', () => {
    expect(retagged('Title', { head: 'First name^right' })).toBe('Title #First_name');
    expect(retagged('Title #Old.2 #Style', { head: 'Price (€)', index: 3 })).toBe('Title #Price_€ #Style.3');
    expect(retagged('Cards @#', { tab: 'Q1 Sales' })).toBe('Cards @# // Q1 Sales');
    expect(retagged('Card 1', { index: 4 })).toBe('Card 1 .4');
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), (head) => {
        fc.pre(/[a-z]/.test(labelFor(head)));
        expect(findLabelled(['', head], parseLayerName(retagged('x', { head })).labels[0].text)).toBe(1);
      }),
    );
  });

  test('the starter sheet tells a text from a shape of its name, and leaves out shapes that Photoshop numbered', () => {
    const shape = (name: string) => layer('shape', name, undefined, { colour: [255, 0, 0] });
    const outline = outlineOf([
      folder('Labels', [text('iOS'), text('Linux'), shape('Linux')]),
      folder('Icons', [shape('iOS')]),
      ...['Фигура 2', 'Ellipse 1 copie 9', 'Color Fill 1', 'color 2'].map(shape),
    ]);
    expect(starterSheet(outline).heads).toEqual(['file name', 'Labels/iOS', 'color 2']);
  });

  test('the starter sheet of a tagged template has its labels and fields', () => {
    const outline = outlineOf([
      text('#Name #Style'),
      text('t', 'Dear {first name}'),
      text('static'),
      layer('shape', 'Box #2'),
    ]);
    expect(starterSheet(outline).heads).toEqual(['file name', 'Name', 'Style', 'first name']);
  });
});

describe('styles', () => {
  test.each(EXAMPLES)('%s is understood', (example) => {
    expect(parseStyle(example)).toMatchObject({ declarations: [{ text: example }] });
  });

  test('any cell is read whole or reported, with finite numbers, and never throws', () =>
    fc.assert(
      fc.asyncProperty(
        styleLike,
        fc.constantFrom(text('a'), layer('pixel', 'a'), folder('a', [layer('shape', 'b')])),
        async (cell, target) => {
          const { edits, codes } = await planned([target], [['a:style'], [cell]]);
          expect(codes.filter((code) => !['style-invalid', 'style-ignored', 'image-missing'].includes(code))).toEqual(
            [],
          );
          expect(JSON.stringify(edits)).not.toContain(':null');
          if (codes.includes('style-invalid')) expect(edits).toEqual([]);
        },
      ),
      { numRuns: 300 },
    ));

  test.each([
    ['font-size: 9px', layer('shape', 'a')],
    ['gap: 4px', layer('pixel', 'a')],
    ['width: 40px', text('a')],
    ['background-color: red', text('a')],
    ['border-top: 1px solid red', text('a')],
    ['border-radius: 4px', layer('shape', 'a', undefined, { path: 'other' })],
    ['color: red', folder('a', [layer('shape', 'b')])],
  ])('%s has no meaning there, and is reported', async (cell, target) => {
    const { edits, problems } = await planned([target], [['a:style'], [cell]]);
    expect([edits, problems]).toMatchObject([
      [],
      [{ severity: 'warning', code: 'style-ignored', message: expect.stringContaining(cell) }],
    ]);
  });

  test('an image whose name is also a style is the image', async () => {
    const { edits } = await planned(
      [layer('pixel', 'a'), layer('pixel', 'b')],
      [
        ['a', 'b'],
        ['50%.png', '50%'],
      ],
    );
    expect(edits.map(({ kind }) => kind)).toEqual(['image', 'opacity']);
  });

  test('a layer’s own style beats its group’s, whichever column comes first', async () => {
    const { of } = await planned(
      [folder('g', [text('a'), text('b')])],
      [
        ['a:color', 'g:color'],
        ['red', '#80'],
      ],
    );
    expect(of('text').map(({ runs }) => runs?.[0].look?.colour)).toEqual([
      [255, 0, 0],
      [128, 128, 128],
    ]);
  });
});

describe('arithmetic', () => {
  const side = fc.integer({ min: 1, max: 100 });

  test('a flex line keeps its gaps, and space-between reaches both ends', () =>
    fc.assert(
      fc.property(fc.array(side, { minLength: 2, maxLength: 6 }), side, (widths, gap) => {
        const items = widths.map((width) => box(0, 0, width, 10));
        const frame = box(5, 7, 2000, 50);
        const packed = flexCorners({ frame, direction: 'row', gap, justify: 'end', align: 'center' }, items);
        packed.forEach(({ x, y }, at) =>
          expect([x + widths[at] + gap, y]).toEqual([packed[at + 1]?.x ?? 2005 + gap, 27]),
        );
        const spread = flexCorners({ frame, direction: 'row-reverse', gap, justify: 'space-between' }, items);
        expect(spread[0].x + sizeOf(items[0]).width).toBeCloseTo(2005);
        expect(spread.at(-1)?.x).toBeCloseTo(5);
      }),
    ));

  test('a move that is undone leaves every point where it was', () => {
    const point = fc.record({ x: side, y: side });
    const motion = fc.oneof(fc.record({ scale: point }), fc.record({ angle: side }));
    fc.assert(
      fc.property(motion, point, point, point, (own, origin, offset, start) => {
        const move = { layerId: 1, ...STILL, ...own, origin, offset };
        expect(movePoint(undone(move), movePoint(move, start))).toEqual({
          x: expect.closeTo(start.x),
          y: expect.closeTo(start.y),
        });
      }),
    );
  });

  test('a deck deals every number before any comes again', () =>
    fc.assert(
      fc.property(side, fc.nat(), (size, seed) => {
        const all = Array.from({ length: size }, (_, index) => index);
        const deck = new Deck(size, [seed]);
        for (const dealt of [shuffled(all, seed), all.map(() => deck.draw()), all.map(() => deck.draw())])
          expect(dealt.sort((a, b) => a - b)).toEqual(all);
      }),
    ));

  test('XMP keeps any memory, once, beside what it held', () =>
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (memory) => {
        const xmp = '<x:xmpmeta><rdf:RDF><rdf:Description dc:title="$&"/></rdf:RDF></x:xmpmeta>';
        const twice = withMemory(withMemory(xmp, 'old'), memory);
        expect([memoryIn(twice), withoutMemory(twice)]).toEqual([memory, xmp]);
      }),
    ));
});
