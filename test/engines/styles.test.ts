import type { Layer } from 'ag-psd';
import { heightOf, widthOf } from '../../src/core/geometry';
import { layersIn, stylesOf } from '../support/layers';
import { BLACK, BLUE, CLEAR, expectRect, GREEN, look, png, RED, WHITE } from '../support/pictures';
import { box, boxText, group, mask, pixelLayer, pointText, shapeLayer } from '../support/psd';
import type { Rig } from '../support/rig';
import { onBothEngines } from './on-both';

const BOX = box(20, 30, 40, 20);

/** One picture for each style of the layer `a`, and one more for an empty cell, to show that nothing leaks. */
async function styled(rig: Rig, layers: Layer[], cells: string[], formats: ('png' | 'psd')[] = ['png']) {
  await rig.template(120, 120, layers);
  const report = await rig.merge([['a:style'], ...[...cells, ''].map((cell) => [cell])], { formats, replace: true });
  expect(report.problems).toEqual([]);
  return Promise.all([...cells, ''].map((_, index) => look(rig.read(`out/${index + 2}.png`))));
}

const near = (colour: number[]) => colour.map((value) => expect.closeTo(value, -0.7));

onBothEngines((rig) => {
  test.each([
    ['shape', shapeLayer('a', BOX, RED)],
    ['pixel', pixelLayer('a', BOX, RED)],
  ])('size, position and transform of a %s layer', async (_kind, layer) => {
    const cases: [string, object][] = [
      ['80w, 10h', box(20, 30, 80, 10)],
      ['5x -5y', box(15, 5, 40, 20)],
      ['5xx 6yy 30s', box(5, 6, 30, 30)],
      ['left: 50%; top: 10px; width: 20px; height: 50%', box(60, 10, 20, 50)],
      ['90°', box(20, -10, 20, 40)],
      ['transform: translate(10px, 50%) rotate(90deg) scale(0.5)', box(45, 40, 10, 20)],
      ['', BOX],
    ];
    const parent = group('g', [shapeLayer('back', box(10, 10, 100, 100), BLUE), layer]);
    const pictures = await styled(
      rig(),
      [parent],
      cases.slice(0, -1).map(([cell]) => cell),
    );
    cases.forEach(([, rect], index) =>
      expectRect(pictures[index].area(RED), { ...rect, top: Math.max(0, (rect as typeof BOX).top) }),
    );
  });

  test('a masked group is measured by what its mask shows', async () => {
    const masked = (own: ReturnType<typeof mask>) => [
      group('a', [pixelLayer('p', box(10, 10, 90, 70), RED)], { mask: own }),
    ];
    expectRect((await styled(rig(), masked(mask(BOX)), ['5x 5y']))[0].ink(), box(5, 5, 40, 20));
    expectRect((await styled(rig(), masked(mask(BOX, 0, 255)), ['5x 5y']))[0].ink(), box(5, 5, 90, 70));
  });

  test('opacity, visibility and colours', async () => {
    rig().write('b.png', await png(8, 8, BLUE));
    const cells = [
      '50%',
      'opacity: .25',
      'hide',
      'display: none',
      '#0F0',
      'color: blue',
      'background-color: #000',
      'background: white',
    ];
    const pictures = await styled(
      rig(),
      [shapeLayer('a', BOX, RED)],
      [...cells, 'background-image: url("b.png"); 60w'],
    );
    const faint = (alpha: number) => near([255, 0, 0, alpha]);
    expect(pictures.map(({ at }) => at(30, 40))).toEqual([
      faint(128),
      faint(64),
      CLEAR,
      CLEAR,
      GREEN,
      BLUE,
      BLACK,
      WHITE,
      BLUE,
      RED,
    ]);
    expectRect(pictures[8].area(BLUE), box(20, 30, 60, 20));
  });

  test('borders, corners and shadows', async () => {
    const cells = [
      'border: 4px solid blue',
      'border-width: 3px; border-color: lime',
      'border-left: 5px solid blue; border-bottom: 2px solid lime',
      'border-radius: 10px 0',
      'box-shadow: 12px 5px 0 blue',
      'box-shadow: inset 0 6px lime',
    ];
    for (const layer of [shapeLayer('a', BOX, RED), pixelLayer('a', BOX, RED)]) {
      const [all, thin, sides, round, shadow, inset, plain] = await styled(rig(), [layer], cells);
      expectRect(all.area(RED), box(24, 34, 32, 12));
      expectRect(all.area(BLUE), BOX);
      expectRect(thin.area(RED), box(23, 33, 34, 14));
      expectRect(sides.area(RED), box(25, 30, 35, 18));
      expect([sides.at(22, 40), sides.at(40, 49)]).toEqual([BLUE, GREEN]);
      expect([round.at(20, 30), round.at(59, 30), round.at(59, 49), round.at(24, 34)]).toEqual([
        CLEAR,
        RED,
        CLEAR,
        RED,
      ]);
      expectRect(shadow.area(BLUE), box(32, 35, 40, 20));
      expectRect(inset.area(GREEN), box(20, 30, 40, 6));
      expect([plain.at(20, 30), plain.at(65, 52)]).toEqual([RED, CLEAR]);
    }
  });

  test('filters', async () => {
    const cells = ['grayscale(100%)', 'invert(1) brightness(.5)', 'contrast(50%) opacity(.5)', 'sepia()', 'blur(3px)'];
    const pictures = await styled(
      rig(),
      [pixelLayer('a', BOX, RED)],
      cells.map((cell) => `filter: ${cell}`),
    );
    const wanted = [[54, 54, 54, 255], [0, 128, 128, 255], [191, 64, 64, 128], [100, 89, 69, 255], RED, RED];
    expect(pictures.map(({ at }) => at(40, 40))).toEqual(wanted.map(near));
    // Half a pixel and three and a half pixels from the edge, a Gaussian of 3 has 43% and 12% left.
    expect([19, 16].map((x) => pictures[4].at(x, 40)[3])).toEqual(
      [110, 31].map((alpha) => expect.closeTo(alpha, -1.3)),
    );
  });

  test('type', async () => {
    const cells = [
      'font-size: 40px; color: red',
      'font-family: Nothing, Poppins; font-weight: bold; font-style: italic',
      'line-height: 200%; letter-spacing: 2px; text-transform: uppercase',
      'text-align: right; vertical-align: bottom',
      'width: 60px; text-align:center, text-align-vertical:center',
    ];
    const [large, , spaced, corner, narrow, plain] = await styled(
      rig(),
      [boxText('a', 'H\nH', box(10, 10, 100, 100))],
      cells,
      ['png', 'psd'],
    );
    const styleIn = (row: number) => stylesOf(layersIn(rig().read(`out/${row}.psd`))[0])[0];
    expect(widthOf(large.area(RED))).toBeCloseTo(2 * widthOf(plain.ink()), -0.6);
    expect(styleIn(3)).toMatchObject({ font: { name: 'Poppins-Bold' }, fauxItalic: true });
    expect(styleIn(4)).toMatchObject({ tracking: 100, fontCaps: 2 });
    // Auto leading is 120%.
    expect(heightOf(spaced.ink()) - heightOf(plain.ink())).toBeCloseTo(40 - 24, -0.5);
    expectRect(corner.ink(), { right: 108, bottom: 104 }, 4);
    expect((narrow.ink().left + narrow.ink().right) / 2).toBeCloseTo(40, -0.5);
    expect((narrow.ink().top + narrow.ink().bottom) / 2).toBeCloseTo(60, -1);
  });

  test('a size beside flex values is that of the group’s backdrop', async () => {
    const children = [shapeLayer('back', box(10, 10, 60, 40), WHITE), shapeLayer('r', box(20, 20, 20, 10), RED)];
    const cells = ['gap: 4px; width: 100px', 'justify-content: flex-end; 90w 60h; border-radius: 4px'];
    const [wide, ended] = await styled(rig(), [group('a', children)], cells);
    expectRect(wide.ink(), box(10, 10, 100, 40));
    expectRect(wide.area(RED), box(20, 20, 20, 10));
    expectRect(ended.ink(), box(10, 10, 90, 60));
    expectRect(ended.area(RED), box(80, 20, 20, 10));
  });

  test('a group lays out its children as the row leaves them', async () => {
    const children = [
      shapeLayer('back', box(0, 0, 120, 100), WHITE),
      shapeLayer('c', box(90, 20, 20, 10), BLUE),
      pointText('t', 'HH', { x: 45, y: 34 }),
      shapeLayer('r', box(10, 20, 20, 30), RED),
    ];
    await rig().template(120, 120, [group('a', children)]);
    const report = await rig().merge([
      ['a:style', 't'],
      ['gap: 4px', 'I'],
      ['gap: 4px', '_hide'],
      ['flex-direction: column; justify-content: space-between; align-items: flex-end; padding: 5px 8px', 'H'],
      ['justify-content: center; align-items: center; gap: 0; padding-left: 20px', ''],
    ]);
    expect(report.problems).toEqual([]);
    const [short, hidden, column, centred] = await Promise.all(
      [2, 3, 4, 5].map((row) => look(rig().read(`out/${row}.png`))),
    );
    expectRect(short.area(BLUE), { left: short.area(BLACK).right + 4, top: 20 }, 2);
    expectRect(short.area(BLACK), { left: 34 }, 2);
    expectRect(hidden.area(BLUE), box(34, 20, 20, 10));
    expectRect(column.area(RED), box(92, 5, 20, 30));
    expectRect(column.area(BLUE), box(92, 85, 20, 10));
    expectRect(centred.area(RED), box(50, 35, 20, 30));
    expectRect(centred.area(BLUE), box(70, 45, 20, 10));
  });
});
