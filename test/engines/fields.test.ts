import jsQR from 'jsqr';
import { layersIn, stylesOf, textsIn } from '../support/layers';
import { BLUE, CLEAR, expectRect, GREEN, look, png, RED, WHITE } from '../support/pictures';
import { box, boxText, CONTENTS_ID, group, pixelLayer, pointText, rgb, shapeLayer, smartObject } from '../support/psd';
import { codesOf, onBothEngines } from './on-both';

onBothEngines((rig) => {
  test('inline fields keep their own styles, and a line left empty closes up', async () => {
    const letter = boxText('letter', 'Dear {{first name}},\n{company}\n{city} {x}', box(0, 0, 300, 120));
    letter.text!.styleRuns = [
      { length: 5, style: {} },
      { length: 14, style: { font: { name: 'Poppins-Bold' }, fillColor: rgb(RED) } },
      { length: 12, style: {} },
      { length: 10, style: { fontSize: 12 } },
    ];
    await rig().template(300, 120, [letter]);
    const sheet = [
      ['First Name', 'company', 'city'],
      ['Ann', '', 'Oslo'],
      ['Bo', 'Acme', 'Rome'],
    ];
    expect((await rig().merge(sheet, { formats: ['png', 'psd'] })).problems).toEqual([]);
    expect([2, 3].flatMap((row) => textsIn(rig().read(`out/${row}.psd`)))).toEqual([
      'Dear Ann,\nOslo {x}',
      'Dear Bo,\nAcme\nRome {x}',
    ]);
    const styles = stylesOf(layersIn(rig().read('out/2.psd'))[0]);
    expect([4, 5, 7, 8, 10].map((at) => `${styles[at].font?.name} ${styles[at].fontSize}`)).toEqual(
      ['Regular 20', 'Bold 20', 'Bold 20', 'Regular 20', 'Regular 12'].map((style) => `Poppins-${style}`),
    );
    const picture = await look(rig().read('out/2.png'));
    expect(picture.area(RED).left).toBeGreaterThan(45);
    expect(picture.ink().bottom).toBeLessThan(45);
  });

  test('NAME:color colours text and shapes, a path picks one of two namesakes, and _hide works in any cell', async () => {
    const side = (name: string, left: number) => group(name, [shapeLayer('box', box(left, 0, 10, 10), WHITE)]);
    await rig().template(60, 60, [
      side('Left', 0),
      side('Right', 20),
      pointText('title', 'H', { x: 0, y: 55 }, { fontSize: 50 }),
    ]);
    const report = await rig().merge([
      ['box', 'right/box', 'title:color', 'title'],
      ['red', 'lime', 'blue', '_show'],
      ['_hide', '', '', '_HIDE'],
    ]);
    expect(report.problems).toEqual([]);
    const [first, second] = await Promise.all([2, 3].map((row) => look(rig().read(`out/${row}.png`))));
    expect([first.at(5, 5), first.at(25, 5), first.at(6, 40)]).toEqual([RED, GREEN, BLUE]);
    expect([second.at(5, 5), second.at(25, 5), second.at(6, 40)]).toEqual([CLEAR, WHITE, CLEAR]);
  });

  test('a path leads to text and images inside a smart object, and its copy stays as it was', async () => {
    const inside = [
      pixelLayer('photo', box(0, 0, 40, 40), BLUE),
      pointText('title', '.', { x: 45, y: 35 }, { fontSize: 40, fillColor: rgb(GREEN) }),
    ];
    await rig().template(80, 40, inside, {}, 'inner.psd');
    const linkedFiles = [{ id: CONTENTS_ID, name: 'inner.psd', type: '8BPS', data: rig().read('inner.psd') }];
    await rig().template(
      160,
      170,
      [smartObject('card', box(0, 0, 160, 80), BLUE), smartObject('copy', box(0, 90, 160, 80), BLUE)],
      { linkedFiles },
    );
    rig().write('red.png', await png(8, 8, RED));
    const report = await rig().merge([
      ['card/photo', 'card/title'],
      ['red.png', 'H'],
      ['', ''],
    ]);
    expect(report.problems).toEqual([]);
    const [first, second] = await Promise.all([2, 3].map((row) => look(rig().read(`out/${row}.png`))));
    expectRect(first.area(RED), box(0, 0, 80, 80), 2);
    // Poppins' capitals are 0.698 of the size, and the contents are placed at twice theirs.
    expectRect(first.area(GREEN), { top: 70 - 80 * 0.698, bottom: 70 }, 2);
    expect([first.at(40, 130), second.at(40, 40)]).toEqual([BLUE, CLEAR]);
  });

  test('a cell inside a smart object that its row replaces or hides is reported', async () => {
    await rig().template(40, 40, [pointText('title', '.', { x: 5, y: 35 })], {}, 'inner.psd');
    const linkedFiles = [{ id: CONTENTS_ID, name: 'inner.psd', type: '8BPS', data: rig().read('inner.psd') }];
    await rig().template(40, 40, [smartObject('card', box(0, 0, 40, 40), BLUE)], { linkedFiles });
    rig().write('red.png', await png(8, 8, RED));
    rig().sheet([
      ['card', 'card/title'],
      ['red.png', 'H'],
      ['', 'H'],
      ['red.png', ''],
      ['_show', 'H'],
      ['_hide', 'H'],
    ]);
    expect((await rig().check({ name: '#{row_number}' })).problems).toMatchObject(
      [2, 3].map((row) => ({ severity: 'warning', code: 'contents-unused', row, column: 'card/title' })),
    );
  });

  test('a text colour under an opaque overlay is reported', async () => {
    const effects = { solidFill: [{ enabled: true, blendMode: 'normal' as const, opacity: 1, color: rgb(BLUE) }] };
    await rig().template(40, 40, [pointText('title', 'H', { x: 5, y: 35 }, {}, { effects })]);
    rig().sheet([
      ['title', 'title:color'],
      ['H', 'red'],
      ['I', ''],
    ]);
    expect((await rig().check()).problems).toMatchObject([{ code: 'colour-covered', row: 2, column: 'title:color' }]);
  });

  test('^qr makes a code that scans, whole even in a wide frame', async () => {
    await rig().template(300, 300, [
      shapeLayer('frame', box(0, 160, 300, 140), RED),
      pixelLayer('code', box(0, 0, 150, 150), RED),
    ]);
    const cells = ['https://example.com/?q=größe^top', '007'];
    const report = await rig().merge([['code^qr', 'frame^qr'], cells, ['x'.repeat(3000), '']]);
    expect(report.problems).toMatchObject([{ code: 'qr-too-long', row: 3, column: 'code^qr' }]);
    const { data } = await look(rig().read('out/2.png'));
    const scan = (top: number) =>
      jsQR(new Uint8ClampedArray(data.subarray(top * 1200, (top + 150) * 1200)), 300, 150)?.data;
    expect([scan(0), scan(150)]).toEqual(cells);
  });

  test('a group’s cell swaps its variant, and an image fills a shape', async () => {
    const variant = (name: string, colour: number[], hidden: boolean) =>
      pixelLayer(name, box(0, 0, 10, 10), colour, { hidden });
    const variants = [
      variant('size=S, tone=Red', RED, true),
      variant('size=L, tone=Blue', BLUE, true),
      variant('size=S, tone=Green', GREEN, false),
    ];
    await rig().template(60, 40, [group('badge', variants), shapeLayer('frame', box(20, 10, 30, 20), WHITE)]);
    rig().write('tall.png', await png(8, 32, BLUE));
    const report = await rig().merge([
      ['badge', 'frame'],
      ['tone=red', 'tall'],
      ['SIZE=l, tone=blue', 'F00'],
      ['nope', ''],
    ]);
    expect(codesOf(report)).toEqual(['variant-unknown']);
    const [first, second] = await Promise.all([2, 3].map((row) => look(rig().read(`out/${row}.png`))));
    expect([first.at(5, 5), second.at(5, 5), second.at(30, 20)]).toEqual([RED, BLUE, RED]);
    expectRect(first.area(BLUE), box(20, 10, 30, 20), 0);
  });
});
