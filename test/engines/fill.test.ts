import fs from 'node:fs';
import { initializeCanvas, readPsd, writePsdUint8Array, type Layer } from 'ag-psd';
import { layersIn, stylesOf, textsIn } from '../support/layers';
import { BLUE, expectRect, GREEN, look, png, RED, shareDiffering, WHITE } from '../support/pictures';
import {
  artboard,
  box,
  boxText,
  group,
  mask,
  pixelLayer,
  pointText,
  rgb,
  shapeLayer,
  smartObject,
} from '../support/psd';
import { codesOf, onBothEngines } from './on-both';

const label = (name: string, line: number, content = 'x') => pointText(name, content, { x: 5, y: 20 * line });
const NAMES = [
  ['name', 'city'],
  ['Ann', 'Oslo'],
  ['Bob', 'Rome'],
  ['Cy', 'Bern'],
  ['Di', 'Graz'],
];

function card(top: number) {
  const line = boxText('line', '{title}\n{name} works here', box(60, top, 130, 50), { fontSize: 14 });
  line.text!.styleRuns = [
    { length: 8, style: { font: { name: 'Poppins-Bold' }, fillColor: rgb(RED), fontSize: 10 } },
    { length: 17, style: {} },
  ];
  return group('card', [
    shapeLayer('#back #look', box(0, top, 200, 50), WHITE),
    pixelLayer('#photo #frame', box(5, top + 5, 40, 40), GREEN),
    line,
    pointText('#badge', 'badge', { x: 150, y: top + 46 }, { fontSize: 10 }),
  ]);
}

const HEADS = ['name', 'title', 'photo', 'frame', 'back', 'look', 'badge', 'line:style'];
const FIRST = [
  HEADS,
  [
    'Ann Margaret Wolfeschlegel-Steinhausen',
    '',
    'wide.png',
    '30s 10°',
    'blue',
    '50%; border: 3px solid red',
    'new^right',
    'vertical-align: bottom; color: lime',
  ],
  ['Bob', 'Dr', '', 'filter: blur(2px) grayscale(1)', 'wide.png', 'border-radius: 20px', '', 'font-weight: bold; 70xx'],
];
const SECOND = [
  HEADS,
  ...['Cy', 'Di', 'Ed', 'Flo'].map((name) => [name, 'Chief', 'tall.png', '', '', '', '_show', '']),
];

// ag-psd asks for a canvas only to hold pixels.
initializeCanvas(
  undefined!,
  (width, height) => ({ width, height, data: new Uint8ClampedArray(4 * width * height) }) as ImageData,
);

onBothEngines((rig) => {
  const filled = (name = 'filled.psd') => textsIn(rig().read(name));

  test('same-named layers, tags and fields take rows from the top, or shuffled by the seed', async () => {
    const layers = [1, 2, 3, 4].flatMap((line) => [
      label('name', line),
      label('#city', line),
      label('t', line, 'in {city}'),
    ]);
    await rig().template(100, 110, [group('-old', [label('name', 5)]), ...layers.reverse()]);
    const template = rig().read('t.psd');
    rig().sheet(NAMES);
    expect(await rig().fill()).toMatchObject({ filled: 12, problems: [] });
    const cards = NAMES.slice(1).map(([name, city]) => [name, city, `in ${city}`]);
    expect(filled()).toEqual([...cards.flat(), 'x']);

    await rig().fill({ seed: 3 }, { shuffle: true });
    const mixed = filled();
    expect(mixed).not.toEqual([...cards.flat(), 'x']);
    expect([0, 3, 6, 9].map((at) => mixed.slice(at, at + 3)).sort()).toEqual(cards);
    await rig().fill({ data: undefined }, { template: 'filled.psd', out: 'again.psd' });
    expect(filled('again.psd')).toEqual(mixed);
    expect(rig().read('t.psd')).toEqual(template);
  });

  test('an artboard, a selection and a clicked column are filled apart, and one sync repeats them all', async () => {
    const boards = [
      artboard('Two', box(0, 50, 100, 50), [label('plain', 4), label('name', 3)]),
      artboard('One', box(0, 0, 100, 45), [label('plain', 2), label('name', 1)]),
    ];
    await rig().template(100, 100, boards);
    rig().sheet(NAMES);
    await rig().fill({ rows: '3-5' }, { layers: ['two'], out: 'a.psd' });
    expect(filled('a.psd')).toEqual(['x', 'x', 'Bob', 'x']);
    await rig().fill({}, { template: 'a.psd', layers: ['plain'], column: 'city', out: 'b.psd' });
    expect(filled('b.psd')).toEqual(['x', 'Oslo', 'Bob', 'Rome']);

    rig().sheet(NAMES.map((cells, row) => (row ? cells.map((cell) => `${cell}!`) : cells)));
    await rig().fill({ data: undefined }, { template: 'b.psd' });
    expect(filled()).toEqual(['x', 'Oslo!', 'Bob!', 'Rome!']);
    expect(codesOf(await rig().fill({ data: undefined }))).toEqual(['fill-nothing-remembered']);
    expect(codesOf(await rig().fill({}, { layers: ['three'] }))).toEqual(['layer-missing']);
  });

  test('a second sync with changed data gives what a first would have', async () => {
    await rig().template(200, 240, [group('Team @#', [card(120), card(60), card(0)])]);
    rig().write('wide.png', await png(16, 4, BLUE));
    rig().write('tall.png', await png(4, 8, RED));
    const job = { fitText: 'size' } as const;
    const both = async (sheet: string[][], from: string, to: string) => {
      rig().sheet(sheet);
      const reports = [
        await rig().fill({ data: undefined }, { template: `${from}.psd`, out: `${to}.psd` }),
        await rig().fill({ data: undefined }, { template: `${to}.psd`, out: 'synced.png' }),
        await rig().fill(job, { out: 'fresh.png' }),
      ];
      expect(reports.flatMap(({ problems }) => problems)).toEqual([]);
      const [synced, fresh] = await Promise.all(['synced', 'fresh'].map((name) => look(rig().read(`${name}.png`))));
      expect(shareDiffering(synced.data, fresh.data, 64)).toBeLessThan(0.002);
      return synced;
    };
    rig().sheet([HEADS, FIRST[1]]);
    await rig().fill(job, { out: 'one.psd' });
    expect(layersIn(rig().read('one.psd')).filter(({ name }) => name === 'card')).toHaveLength(1);
    await both(FIRST, 'one', 'two');
    const picture = await both(SECOND, 'two', 'four');

    expect(filled('four.psd')).toEqual(
      ['Cy', 'Di', 'Ed', 'Flo'].flatMap((name) => ['badge', `Chief\n${name} works here`]),
    );
    const layers = layersIn(rig().read('four.psd'));
    expect(layers).toHaveLength(1 + 4 * 5);
    expect(stylesOf(layers[3])[0]).toMatchObject({ font: { name: 'Poppins-Bold' }, fontSize: expect.closeTo(10) });
    expectRect(picture.ink(), box(0, 0, 200, 230));
    expect([16, 34, 13, 37].map((x) => picture.at(x, 200))).toEqual([RED, RED, WHITE, WHITE]);
  });

  test('a filled card that the user duplicates takes the next row, with its fields and picture', async () => {
    const layers = [shapeLayer('#photo', box(0, 30, 20, 20), WHITE), label('line', 1, 'Dear {name}')];
    await rig().template(120, 50, [group('card', layers)]);
    rig().write('b.png', await png(4, 4, BLUE));
    rig().write('r.png', await png(4, 4, RED));
    rig().sheet([
      ['name', 'photo'],
      ['Ann', 'b.png'],
      ['Bob', 'r.png'],
    ]);
    await rig().fill();
    const psd = readPsd(rig().read('filled.psd'), {
      useImageData: true,
      skipCompositeImageData: true,
      skipThumbnail: true,
    });
    const copyOf = (layer: Layer): Layer => ({ ...layer, id: layer.id! + 1000, children: layer.children?.map(copyOf) });
    psd.children!.unshift({ ...copyOf(psd.children![0]), name: 'card copy' });
    psd.children![1].hidden = true;
    rig().write('edited.psd', writePsdUint8Array(psd, { noBackground: true }));

    for (const out of ['synced.psd', 'synced.png'])
      await rig().fill({ data: undefined }, { template: 'edited.psd', out });
    expect(filled('synced.psd')).toEqual(['Dear Ann', 'Dear Bob']);
    expect((await look(rig().read('synced.png'))).at(10, 40)).toEqual(RED);
  });

  test('a copy of a smart object takes its original’s row, in a sync too', async () => {
    await rig().template(40, 20, [
      smartObject('reflection', box(20, 0, 20, 20), GREEN),
      smartObject('photo', box(0, 0, 20, 20), GREEN),
    ]);
    rig().write('b.png', await png(4, 4, BLUE));
    rig().write('r.png', await png(4, 4, RED));
    rig().sheet([['photo'], ['b.png']]);
    await rig().fill({ updateCopies: true });
    rig().sheet([['photo'], ['r.png'], ['b.png']]);
    await rig().fill({ data: undefined }, { template: 'filled.psd', out: 'synced.png' });
    expectRect((await look(rig().read('synced.png'))).area(RED), box(0, 0, 40, 20));
  });

  test('a spreadsheet’s error that is printed is reported', async () => {
    await rig().template(100, 30, [label('name', 1)]);
    rig().sheet([['name', 'other'], Array(2).fill('#N/A')]);
    const { problems } = await rig().fill();
    expect(problems.filter(({ code }) => code === 'cell-error')).toMatchObject([
      { severity: 'warning', row: 2, column: 'name' },
    ]);
  });

  test('the mask of aligned text stays where it is through a sync', async () => {
    const masked = { mask: mask(box(0, 0, 60, 30)) };
    await rig().template(120, 30, [pointText('name', 'HHHHHH', { x: 5, y: 20 }, {}, masked)]);
    rig().sheet([['name^right'], ['HHHHH']]);
    await rig().fill();
    await rig().fill({ data: undefined }, { template: 'filled.psd', out: 'synced.png' });
    await rig().fill({}, { out: 'fresh.png' });
    const [synced, fresh] = await Promise.all(['synced', 'fresh'].map((name) => look(rig().read(`${name}.png`))));
    expectRect(synced.ink(), fresh.ink());
  });

  test('a faulty cell is named and leaves the rest filled, and data that moved with its document is found', async () => {
    await rig().template(100, 50, [pixelLayer('city', box(60, 0, 10, 10), RED), label('name', 1)]);
    rig().sheet(NAMES.slice(0, 3));
    const report = await rig().fill({ rows: '3' });
    expect(report.problems).toMatchObject([{ code: 'image-missing', row: 3, column: 'city', layer: 'city' }]);
    expect(filled()).toEqual(['Bob']);

    rig().sheet([['name'], ['-'], ['Moved']], 'elsewhere/data.csv');
    fs.copyFileSync(rig().real('filled.psd'), rig().real('elsewhere/filled.psd'));
    await rig().fill({ data: undefined }, { template: 'elsewhere/filled.psd', out: 'elsewhere/filled.psd' });
    expect([filled('elsewhere/filled.psd'), filled('elsewhere/filled copy.psd')]).toEqual([['Bob'], ['Moved']]);
  });
});
