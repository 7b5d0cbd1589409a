import fs from 'node:fs';
import { codesOf, onEach, PHOTOSHOPS, statusesOf } from '../engines/on-both';
import { GREY, image, look, png, RED } from '../support/pictures';
import { box, boxText, CONTENTS_ID, mask, pixelLayer, shapeLayer, smartObject } from '../support/psd';
import type { PhotoshopRig } from '../support/rig';

const URL = 'https://pictures.test/red.png';
const ROW = [URL, 'red.png^trim', 'Hello', 'red'];

/** A job that converts, downloads, uses a scratch document and saves through a duplicate. */
async function busyJob(rig: PhotoshopRig, rows = 3) {
  const layers = [
    pixelLayer('photo', box(0, 0, 20, 20), GREY, { mask: mask(box(0, 0, 20, 20)) }),
    smartObject('logo', box(20, 0, 20, 20), GREY),
    shapeLayer('brand', box(40, 0, 20, 20), GREY),
    boxText('title', 'Old', box(0, 25, 100, 30)),
  ];
  await rig.template(100, 60, layers, {
    linkedFiles: [{ id: CONTENTS_ID, name: 'old.png', data: await png(20, 20, GREY) }],
  });
  rig.write('red.png', await png(8, 8, RED));
  rig.web.set(URL, rig.read('red.png'));
  const names = ['red', 'second', 'third'].slice(0, rows);
  rig.sheet([['file name', 'photo', 'logo', 'title', 'brand'], ...names.map((name) => [name, ...ROW])]);
}

const JOB = { formats: ['png', 'tif'], layers: 'flatten' } as const;
const run = (rig: PhotoshopRig, options = {}) => rig.run({ ...JOB, formats: [...JOB.formats], ...options });
const strays = (rig: PhotoshopRig) => rig.files().filter((name) => name.includes('.tmp'));

onEach(PHOTOSHOPS.slice(0, 2), (rig) => {
  test('the open template, its unsaved changes and the active document are used and left as they were', async () => {
    await busyJob(rig(), 1);
    const { user, documents, activeId, counts } = rig().simulator;
    await user.open(rig().hostPath('t.psd'));
    await user.setVisible('brand', false);
    const other = await user.open(rig().hostPath('red.png'));
    const before = documents();
    const report = await rig().run();
    expect((await look(fs.readFileSync(rig().simulator.realPath(report.rows[0].files[0])))).at(50, 10)[3]).toBe(0);
    expect([documents(), activeId()]).toEqual([before, other]);
    expect(Object.values(counts.opens)).toEqual([1]);
  });

  test('Escape at any command stops the run and leaves nothing behind', async () => {
    await busyJob(rig(), 2);
    const { user, documents, counts, escapeAfter } = rig().simulator;
    await user.open(rig().hostPath('t.psd'));
    const before = documents();
    await run(rig());
    const total = counts.commands;
    for (let nth = 1; nth < total - 10; nth += 5) {
      fs.rmSync(rig().real('out'), { recursive: true, force: true });
      escapeAfter(nth);
      const report = await run(rig());
      expect([nth, report.stopped, report.problems, strays(rig())]).toEqual([nth, 'cancelled', [], []]);
      expect(rig().files()).toHaveLength(2 * statusesOf(report).filter((status) => status === 'done').length);
      expect(documents()).toEqual(before);
    }
  });

  test('a failure at any command is mended or reported, and never yields a wrong picture', async () => {
    await busyJob(rig(), 2);
    const { counts, failCommand, documents } = rig().simulator;
    await run(rig());
    const [total, right] = [counts.commands, (await look(rig().read('out/red.png'))).data];
    for (let nth = 1; nth < total; nth += 4) {
      fs.rmSync(rig().real('out'), { recursive: true, force: true });
      failCommand(nth);
      const report = await run(rig());
      const pictures = rig()
        .files()
        .filter((name) => name.endsWith('.png'));
      for (const name of pictures)
        expect([nth, (await look(rig().read(`out/${name}`))).data.equals(right)]).toEqual([nth, true]);
      expect([nth, pictures.length === 2 || report.problems.length > 0]).toEqual([nth, true]);
      expect([nth, codesOf(report).includes('unexpected'), strays(rig()), documents()]).toEqual([nth, false, [], []]);
    }
  });

  test('a refusal names its row, column and layer', async () => {
    await busyJob(rig(), 2);
    const setsColour = ({ to }: { to?: { _obj?: string } }) => to?._obj === 'solidColorLayer';
    for (const nth of [1, 2]) rig().simulator.failCommand(nth, setsColour as never);
    const report = await run(rig());
    expect(statusesOf(report)).toEqual(['failed', 'done']);
    expect(report.problems).toMatchObject([{ code: 'photoshop-refused', row: 2, column: 'brand', layer: 'brand' }]);
  });

  test('a full disk is named and stops the run', async () => {
    await busyJob(rig());
    rig().simulator.fillDisk(7);
    const report = await run(rig());
    expect([report.stopped, statusesOf(report), codesOf(report)]).toEqual([
      'disk-full',
      ['done', 'failed', 'planned'],
      ['disk-full'],
    ]);
    expect(report.problems[0].message).not.toContain('.tmp');
    expect(rig().files()).toEqual(['red.png', 'red.tif']);
  });

  test('a camera’s raw file is refused, where it would open a dialog', async () => {
    await busyJob(rig());
    rig().write('shot.cr2', await image(2, 2, RED).tiff().toBuffer());
    expect(codesOf(await rig().merge([['photo'], ['shot.cr2']]))).toEqual(['image-format']);
    expect(codesOf(await rig().run({ template: 'shot.cr2' }))).toEqual(['template-unreadable']);
  });

  test('a layered TIF is saved without a question, and the preference is put back', async () => {
    await busyJob(rig(), 1);
    expect(statusesOf(await rig().run({ formats: ['tif'] }))).toEqual(['done']);
    expect(rig().simulator.saves.at(-1)?.options).not.toMatchObject({ layers: false });
    expect(rig().host.adobe.photoshop.app.preferences.fileHandling.askBeforeSavingLayeredTIFF).toBe(true);
  });

  test('linked layers stay where they are', async () => {
    await rig().template(100, 60, [
      pixelLayer('frame', box(80, 40, 10, 10), GREY, { linkGroup: 1 }),
      pixelLayer('photo', box(0, 0, 20, 20), GREY, { linkGroup: 1 }),
    ]);
    rig().write('red.png', await png(8, 8, RED));
    await rig().merge([['photo'], ['red.png']]);
    expect((await look(rig().read('out/2.png'))).area(GREY)).toEqual(box(80, 40, 10, 10));
  });

  test('a linked smart object gets the image, and its file is untouched', async () => {
    await busyJob(rig());
    rig().write('linked.png', await png(20, 20, GREY));
    const { user } = rig().simulator;
    await user.open(rig().hostPath('t.psd'));
    const token = await rig().host.files.tokenFor(rig().hostPath('linked.png'));
    await user.play({ _obj: 'placeEvent', null: token, linked: true });
    const before = rig().read('linked.png');
    expect((await rig().merge([['linked'], ['red.png']])).problems).toEqual([]);
    expect((await look(rig().read('out/2.png'))).at(50, 30)).toEqual(RED);
    expect(rig().read('linked.png')).toEqual(before);
  });

  test.each([
    ['CMYK', 4, 8, { jpg: 'cmyk 8', png: 'rgb 8', psd: 'cmyk 8', bmp: 'rgb 8' }],
    ['gray', 1, 8, { jpg: 'gray 8', png: 'gray 8', psd: 'gray 8', bmp: 'gray 8' }],
    ['duotone', 8, 8, { jpg: 'rgb 8', png: 'rgb 8', psd: 'duotone 8', bmp: 'rgb 8' }],
    ['Lab', 9, 8, { jpg: 'rgb 8', png: 'rgb 8', psd: 'lab 8', bmp: 'rgb 8' }],
    ['16-bit', 3, 16, { jpg: 'rgb 8', png: 'rgb 16', psd: 'rgb 16', bmp: 'rgb 8' }],
  ])('a %s template takes an image and saves in every format', async (_name, mode, depth, wanted) => {
    const channels = { 1: 1, 8: 1, 4: 4 }[mode] ?? 3;
    const header = Buffer.alloc(40);
    header.write('8BPS');
    [
      [4, 1],
      [12, channels],
      [16, 8],
      [20, 8],
      [22, depth],
      [24, mode],
    ].forEach(([at, value]) => header.writeUInt16BE(value, at));
    rig().write('t.psd', Buffer.concat([header, Buffer.alloc(channels * 8 * depth, 128)]));
    rig().write('black.png', await png(8, 8, [0, 0, 0, 255]));
    const report = await rig().merge([['Background'], ['black.png']], { formats: ['jpg', 'png', 'psd', 'bmp', 'tif'] });
    expect(statusesOf(report)).toEqual(['done']);
    expect(
      Object.fromEntries(rig().simulator.saves.map((save) => [save.format, `${save.mode} ${save.depth}`])),
    ).toMatchObject(wanted);
    expect((await look(rig().read('out/2.png'))).at(4, 4)[1]).toBeLessThan(60);
    const preview = await rig().host.withEngine({} as never, 'Test', async ({ engine }) =>
      (await engine.open(rig().hostPath('t.psd'))).preview({ row: 2, edits: [], outputs: [] }, 8),
    );
    expect(preview.image).toMatch(/^data:image\/jpeg;base64,\/9j\//);
  });
});
