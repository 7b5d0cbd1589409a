import fs from 'node:fs';
import { unzipSync } from 'fflate';
import { xlsx } from '../../core/sheet/files';
import { layersIn } from '../../support/layers';
import { BLUE, RED, square, write } from './card';
import { eventually, type Stage } from './stage';
import { userOf } from './user';

/** Workbooks, the sheet language, bundles and fill, in both hosts. */
export function deliveryCases(stage: () => Stage) {
  const { at, enabled, see, textOf, inFolder, tab, unfold, type, resume, run, picture } = userOf(stage);

  const brandIn = (file: string) => {
    const { vectorFill } = layersIn(fs.readFileSync(inFolder(file))).find(({ name }) => name === 'brand')!;
    return vectorFill?.type === 'color' && Object.values(vectorFill.color).map(Math.round);
  };

  test('takes a workbook’s tab, shows how each cell is read, and collects print sheets and a ZIP', async () => {
    const rows = [
      ['file name', 'brand', 'photo'],
      ['ann', 'red', '50%'],
      ['bob', '_hide', 'green.png'],
      ['cy', 'no such', ''],
    ];
    write(stage().folder, { 'book.xlsx': xlsx({ Notes: [['a'], ['b']], Cards: rows, Spare: [['brand'], ['blue']] }) });
    await resume({ data: inFolder('book.xlsx') });
    await see('.field-sheet', 'Automatic (Cards)');
    await tab('rows');
    await see('.token', 'Style|Hidden|?');
    expect(await at('.swatch').count()).toBe(1);

    await tab('setup');
    await stage().choose('.field-sheet', 'Spare');
    await unfold('collect');
    await stage().choose('.field-paper', 'A4');
    await type('.field-gap', 'wide');
    await see('.actions', 'Correct the option that is marked.');
    await type('.field-gap', '2mm');
    await stage().pick(at('.field-zip .button').first(), 'all.zip');
    await run('Rows ready: 1 of 1.', 'Rows done: 1 of 1.');
    expect(Object.keys(unzipSync(fs.readFileSync(inFolder('all.zip'))))).toEqual(
      expect.arrayContaining(['index.html', 'row-1.png']),
    );
    expect(fs.readFileSync(inFolder('output/sheets.pdf'), 'latin1')).toMatch(/^%PDF/);
  });

  test('draws the preview again when another tab is chosen beside it', async () => {
    write(stage().folder, { 'book.xlsx': xlsx({ Warm: [['brand'], ['red']], Cold: [['brand'], ['blue']] }) });
    await resume({ data: inFolder('book.xlsx') });
    await stage().page.setViewportSize({ width: 1000, height: 800 });
    await eventually(async () => expect(await picture()).toMatchObject({ brand: RED }));
    await stage().choose('.field-sheet', 'Cold');
    await eventually(async () => expect(await picture()).toMatchObject({ brand: BLUE }));
  });

  test('offers the remedy of a problem, and reads a sheet again that was saved meanwhile', async () => {
    write(stage().folder, {
      'people.csv': 'photo,link\nfar.png,https://example.org\n',
      'art/far.png': await square(RED),
    });
    await resume({ formats: ['html'] });
    await see('.field-data', 'Columns in use: 2 of 2.');
    await tab('problems');
    await stage().pick(enabled('Choose the images folder…'), 'art');
    await see('.actions', 'Rows ready: 1 of 1.');

    fs.appendFileSync(inFolder('people.csv'), 'far.png,https://example.com\n');
    await stage().page.mouse.move(-5, -5);
    await at('.footer').hover();
    await see('.actions', 'Rows ready: 2 of 2.');
  });

  test('fills a copy of the template, whole or from one clicked cell', async () => {
    await resume();
    await tab('fill');
    await stage().pick(enabled('Fill with data…'), 'whole.psd');
    await see('.fill-outcome', 'Layers filled: 3.');
    expect(brandIn('whole.psd')).toEqual(RED);

    await stage().choose('.field-layer', 'brand');
    await stage().pick(at('.rows .row:has-text("bob") .cell').nth(1), 'one.psd');
    await see('.fill-outcome', 'one.psd');
    expect(await textOf('.fill-outcome')).toContain('Layers filled: 1.');
    expect(brandIn('one.psd')).toEqual(BLUE);
  });
}
