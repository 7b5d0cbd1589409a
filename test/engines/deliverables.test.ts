import fs from 'node:fs';
import type { Psd } from 'ag-psd';
import sharp from 'sharp';
import { describeWithReaders, extractImages, pdfImages, pdfPages, pdfPicture, zipNames } from '../core/bundle/readers';
import { builtInProfile } from '../../src/headless/colour/profiles';
import { encodeOneLayerPsd } from '../../src/headless/output/psd';
import { BLUE, CLEAR, expectRect, GREEN, look, RED, WHITE } from '../support/pictures';
import { expectNear } from '../support/profiles';
import { artboard, atResolution, box, fillLayer, pixelLayer, shapeLayer } from '../support/psd';
import { EmbeddedRig, type Rig } from '../support/rig';
import { codesOf, onEach, PHOTOSHOPS, statusesOf } from './on-both';

const SETUPS: [string, () => Rig][] = [['the embedded engine', () => new EmbeddedRig()], PHOTOSHOPS[1]];
const noise = (x: number, y: number) =>
  [1, 2, 3].map((channel) => (Math.sin(x * 12.9 + y * 78.2 * channel) * 43758) & 255);

describeWithReaders('deliverables', () =>
  onEach(SETUPS, (rig) => {
    const picture = (name: string) => look(rig().read(`out/${name}`));

    describe('artboards and sizes', () => {
      const boards = () =>
        rig().template(100, 60, [
          artboard('Wide', box(0, 0, 60, 20), [shapeLayer('brand', box(0, 0, 30, 20), RED)]),
          artboard('Tall', box(70, 10, 20, 40), [shapeLayer('brand', box(70, 30, 20, 20), RED)], GREEN),
          { ...artboard('Draft', box(0, 30, 10, 10), [], GREEN), hidden: true },
        ]);

      test('each visible artboard is a file at its own size, and a row can hide or show one', async () => {
        await boards();
        await rig().merge([
          ['brand', 'Wide:visible', 'Draft:visible'],
          ['blue', '', ''],
          ['blue', 'no', 'yes'],
        ]);
        expect(rig().files()).toEqual(['2_Tall.png', '2_Wide.png', '3_Draft.png', '3_Tall.png']);
        const [wide, tall] = [await picture('2_Wide.png'), await picture('2_Tall.png')];
        expect([wide.width, wide.height, wide.at(29, 19), wide.at(30, 0)[3]]).toEqual([60, 20, BLUE, CLEAR[3]]);
        expect([tall.width, tall.height, tall.at(0, 19), tall.at(0, 20)]).toEqual([20, 40, GREEN, BLUE]);
      });

      test('a name pattern that tells them apart gets no ending, and a layered PSD stays whole', async () => {
        await boards();
        const options = {
          name: '#{figma_name}/#{size}',
          sizes: ['1x', '10w'],
          formats: ['jpg' as const, 'psd' as const],
        };
        await rig().merge([['brand'], ['blue']], options);
        expect(rig().files()).toEqual([
          'Tall/10x20.jpg',
          'Tall/20x40.jpg',
          'Wide/10x3.jpg',
          'Wide/60x20.jpg',
          't/100x60.psd',
        ]);
        expectNear((await picture('Tall/10x20.jpg')).at(5, 17), BLUE, 8);
      });

      test('a size resamples the picture, which then prints as large as before', async () => {
        await rig().template(40, 20, [shapeLayer('brand', box(20, 0, 20, 20), RED)], atResolution(100));
        const report = await rig().merge([['brand'], ['blue']], {
          sizes: ['1x', '@2x', '10h'],
          formats: ['tif'],
          layers: 'merge',
        });
        expect([rig().files(), codesOf(report)]).toEqual([['2.tif', '2@10h.tif', '2@2x.tif'], ['output-enlarged']]);
        expect(await sharp(rig().read('out/2@2x.tif')).metadata()).toMatchObject({
          width: 80,
          height: 40,
          density: 200,
        });
        expectRect((await picture('2@10h.tif')).area(BLUE), box(10, 0, 10, 10), 0);
      });
    });

    test('WebP keeps transparency', async () => {
      await rig().template(32, 16, [shapeLayer('brand', box(0, 0, 16, 16), RED)]);
      await rig().merge([['brand'], ['blue']], { formats: ['webp'] });
      const { at } = await picture('2.webp');
      expect([(await sharp(rig().read('out/2.webp')).metadata()).format, at(24, 8)[3]]).toEqual(['webp', 0]);
      expectNear(at(4, 8), BLUE, 4);
    });

    test.each(['jpg', 'webp'] as const)('a cap lowers %s quality no more than it must', async (format) => {
      await rig().template(96, 96, [
        pixelLayer('noise', box(0, 0, 96, 96), noise),
        shapeLayer('brand', box(0, 0, 2, 2), RED),
      ]);
      const run = async (maxKb?: number) => {
        const report = await rig().merge([['brand'], ['blue']], { formats: [format], maxKb, replace: true });
        return { codes: codesOf(report), bytes: rig().read(`out/2.${format}`).length };
      };
      const cap = Math.floor((await run()).bytes / 1000) - 1;
      const capped = await run(cap);
      expect([capped.codes, capped.bytes <= 1000 * cap, capped.bytes > 700 * cap]).toEqual([[], true, true]);
      expect((await run(1)).codes).toEqual(['size-cap-missed']);
    });

    describe('PDF', () => {
      const card = (extra: Partial<Psd> = {}) =>
        rig().template(200, 100, [shapeLayer('brand', box(0, 0, 100, 100), RED)], { ...atResolution(144), ...extra });

      test('a page a row at its true size, without the row that failed', async () => {
        await card();
        const report = await rig().merge([['brand'], ['blue'], ['no colour'], ['lime']], {
          pdf: 'all.pdf',
          bleed: '9pt',
        });
        expect([statusesOf(report), rig().files(), report.rows[0].files.length]).toEqual([
          ['done', 'failed', 'done'],
          ['2.png', '4.png'],
          1,
        ]);
        expect(report.bundles).toEqual([rig().hostPath('all.pdf')]);
        expect(report.problems.find(({ code }) => code === 'bundle-incomplete')?.message).toContain('failed: 3.');
        const file = rig().real('all.pdf');
        expect(pdfPages(file)).toEqual(Array(2).fill({ width: 100, height: 50, trim: [9, 9, 91, 41] }));
        const { at } = await pdfPicture(file, 2);
        expect([at(25, 25), at(75, 25)]).toEqual([GREEN, WHITE]);
        expect(fs.existsSync(rig().real('out/.rowpress'))).toBe(false);
      });

      test('as a format it is a file a row, and JPG stays JPG', async () => {
        await card();
        await rig().merge([['brand'], ['blue']], { formats: ['jpg', 'pdf'] });
        const file = rig().real('out/2.pdf');
        expect([pdfPages(file), pdfImages(file)]).toMatchObject([
          [{ width: 100, height: 50 }],
          [{ encoding: 'jpeg', ppi: 144 }],
        ]);
        expectNear((await pdfPicture(file, 1)).at(25, 25), BLUE, 3);
      });

      test.each(['png', 'jpg'] as const)(
        'a CMYK template keeps its inks and profile beside %s files',
        async (format) => {
          const icc = builtInProfile('cmyk');
          const inks = [0, 51, 102, 204];
          const planes = inks.map((ink) => new Uint8Array(64).fill(255 - ink));
          rig().write(
            't.psd',
            encodeOneLayerPsd({ width: 8, height: 8, resolution: 8, mode: 'cmyk', profile: icc, planes }, 'merge'),
          );
          await rig().merge([['Layer 1:visible'], ['yes']], { paper: 'a6', formats: [format] });
          const file = rig().real('out/sheets.pdf');
          expect(pdfImages(file)).toMatchObject([{ colour: 'icc', channels: 4, ppi: 8 }]);
          // Poppler takes tagged inks through their profile, so it is shown a copy without the tag.
          const text = fs.readFileSync(file, 'latin1');
          fs.writeFileSync(
            file,
            text.replace(/\[\/ICCBased.*?]/, (tag) => '/DeviceCMYK'.padEnd(tag.length)),
            'latin1',
          );
          extractImages(file, rig().real('inks'));
          const values = sharp(rig().read('inks-000.tif'), { ignoreIcc: true })
            .pipelineColourspace('cmyk')
            .toColourspace('cmyk')
            .raw();
          expectNear((await values.toBuffer()).subarray(0, 4), inks, format === 'jpg' ? 2 : 0);
        },
      );
    });

    test('print sheets repeat a row, and put its own back behind it', async () => {
      await rig().template(100, 100, [fillLayer('brand', RED)]);
      await rig().template(
        200,
        200,
        [fillLayer('paper', GREEN), shapeLayer('mark', box(0, 0, 100, 100), RED)],
        atResolution(144),
        'back.psd',
      );
      const report = await rig().merge(
        [
          ['brand', 'mark', 'quantity'],
          ['red', 'blue', '1'],
          ['black', 'black', '0'],
          ['blue', 'red', '6'],
        ],
        { paper: '260x360pt', margin: '20pt', gap: '10pt', back: 'back.psd' },
      );
      expect([codesOf(report), rig().files().slice(0, 2)]).toEqual([[], ['2.png', '2_back.png']]);
      const file = rig().real('out/sheets.pdf');
      expect(pdfPages(file)).toMatchObject(Array(4).fill({ width: 260, height: 360 }));
      // Two columns from x = 25 and three rows from y = 20, 110 apart.
      const [front, back, last] = await Promise.all([1, 2, 3].map((page) => pdfPicture(file, page)));
      expectRect(front.area(RED), box(25, 20, 100, 100));
      expectRect(front.area(BLUE), box(25, 20, 210, 320));
      expectRect(back.area(BLUE), box(135, 20, 50, 50));
      expectRect(last.area(BLUE), box(25, 20, 100, 100));
      expect(new Set(pdfImages(file).map(({ object }) => object)).size).toBe(4);
    });

    test('the back is the artboard that its row shows', async () => {
      await rig().template(20, 20, [fillLayer('brand', RED)]);
      const board = (name: string, left: number, colour: number[]) =>
        artboard(name, box(left, 0, 20, 20), [shapeLayer('paper', box(left, 0, 20, 20), colour)]);
      await rig().template(50, 20, [board('Staff', 0, GREEN), board('Guest', 30, BLUE)], {}, 'back.psd');
      await rig().merge([['Staff:visible'], ['yes'], ['no']], { back: 'back.psd' });
      const backs = await Promise.all([2, 3].map((row) => look(rig().read(`out/${row}_back.png`))));
      expect(backs.map(({ at }) => at(10, 10))).toEqual([GREEN, BLUE]);
    });

    test('with several templates and full paths, pages follow the sheet and ZIP names start where paths part', async () => {
      await rig().template(10, 10, [fillLayer('brand', RED)], {}, 'a.psd');
      await rig().template(20, 10, [fillLayer('brand', RED)], {}, 'b.psd');
      const rows = ['a', 'b', 'a'].map((name, index) => [`${name}.psd`, `far/${name}/${index}`, 'blue']);
      rig().sheet([['template', 'file name', 'brand'], ...rows]);
      await rig().run({ mode: 'column', fullPaths: true, pdf: 'all.pdf', zip: 'all.zip', gallery: false });
      expect(pdfPages(rig().real('all.pdf')).map(({ width }) => width)).toEqual([10, 20, 10]);
      expect(zipNames(rig().real('all.zip'))).toEqual(['a/0.png', 'b/1.png', 'a/2.png', 'all.pdf']);
    });

    test('a ZIP holds the chosen rows under their names, the PDF, banners and a gallery', async () => {
      await rig().template(800, 20, [fillLayer('brand', RED)]);
      const sheet = [
        ['brand', 'folder', 'link'],
        ['red', '', 'https://a.test'],
        ['blue', 'Zoë', 'https://b.test'],
      ];
      const report = await rig().merge(sheet, { rows: '3', formats: ['bmp', 'html'], zip: 'all', pdf: 'book.pdf' });
      expect([codesOf(report), zipNames(rig().real('all.zip'))]).toEqual([
        [],
        ['index.html', 'Zoë/3.bmp', 'Zoë/3/index.html', 'Zoë/3/banner.png', 'book.pdf', 'thumbnails/1.jpg'],
      ]);
      expect(rig().files()).toEqual(['Zoë/3.bmp', 'Zoë/3/banner.png', 'Zoë/3/index.html']);
    });
  }),
);

onEach(PHOTOSHOPS.slice(0, 1), (rig) => {
  const animations = { frames: [1, 2].map((id) => ({ id, delay: 1 })), animations: [{ id: 0, frames: [1, 2] }] };

  test.each([
    ['gif', {}],
    ['mp4', {}],
    ['webp', { imageResources: { animations } }],
    ['html', { imageResources: { animations } }],
  ] as const)('%s that the plugin cannot make is refused before the first row', async (format, extra) => {
    await rig().template(4, 4, [fillLayer('brand', RED)], extra);
    const ran = await rig().merge([['brand'], ['blue']], { formats: ['png', format] });
    for (const report of [ran, await rig().check({ formats: [format] })]) {
      expect(report).toMatchObject({ stopped: 'not-started', problems: [{ code: 'engine-unable' }] });
      expect(report.problems[0].message).toContain('rowpress run');
    }
    expect(rig().files()).toEqual([]);
  });
});
