import { nodeDesk } from '../../src/cli/ui/node-desk';
import { jobOf } from '../../src/core/job/job';
import { deskService } from '../../src/core/service/desk-service';
import { GREY, look, png, RED } from '../support/pictures';
import { box, pixelLayer, pointText } from '../support/psd';
import { EmbeddedRig, FONTS, PhotoshopRig } from '../support/rig';
import { xlsxWithPictures } from './sheet/files';

const bytesOf = (url = '') => Buffer.from(url.split(',')[1], 'base64');

test('the panel gets a workbook’s tabs, and the thumbnails, previews and problems of its pictures', async () => {
  const rig = new EmbeddedRig();
  await rig.template(30, 30, [pixelLayer('photo', box(0, 0, 30, 30), GREY)]);
  rig.write('a.xlsx', xlsxWithPictures([await png(30, 30, RED), await png(3, 3, RED), Buffer.from('no picture')]));
  const [template, file] = ['t.psd', 'a.xlsx'].map(rig.hostPath);
  const job = jobOf({ template, data: file });
  const service = deskService(nodeDesk(rig.host, 'en'));

  const [table] = JSON.parse(JSON.stringify(await service.sheets({ job }))).tables;
  expect([table.tab, await service.tabs({ job: { ...job, sheet: 'none' } })]).toEqual(['Guests', ['Guests']]);
  const thumbnail = await service.thumbnail({ job, file, cell: table.rows[0].cells[1] });
  expect((await look(bytesOf(thumbnail))).at(1, 1)).toEqual(RED);
  const { image } = await service.preview({ job, file, template, row: 2, size: 30 });
  expect((await look(bytesOf(image))).area(RED)).toEqual(box(0, 0, 30, 30));
  expect((await service.glance({ job })).problems).toMatchObject([
    { code: 'image-enlarged', row: 3 },
    { code: 'image-unreadable', row: 4 },
  ]);
  expect(rig.files('temp')).toEqual([]);
  rig.dispose();
});

test('the check after each change finds a missing font in a long sheet too', async () => {
  const rig = new EmbeddedRig();
  await rig.template(30, 30, [pointText('title', 'A', { x: 0, y: 20 }, { font: { name: 'NoSuchFont' } })]);
  rig.sheet([['title'], ...Array.from({ length: 301 }, (_, index) => [`${index}`])]);
  const job = jobOf({ template: rig.hostPath('t.psd'), data: rig.hostPath('data.csv'), fonts: [FONTS] });
  const { problems } = await deskService(nodeDesk(rig.host, 'en')).glance({ job });
  expect(problems).toContainEqual(expect.objectContaining({ code: 'font-missing', row: 2 }));
  rig.dispose();
});

test.each(['darwin', 'win32'] as const)(
  'on %s the plugin reads a part of a large file, and adds to its end',
  async (platform) => {
    const rig = new PhotoshopRig({ platform });
    const [{ files }, path] = [rig.host, rig.hostPath('large')];
    rig.write('large', Buffer.alloc(2 ** 20, 7));
    const whole = jest.spyOn(files, 'read');
    await files.append(path, Uint8Array.of(1, 2));
    const { size, read } = await files.parts(path);
    expect([size, [...(await read(2 ** 20 - 1, 10))], whole.mock.calls]).toEqual([2 ** 20 + 2, [7, 1, 2], []]);
    rig.dispose();
  },
);
