import type { Edit } from '../../src/core/edit';
import { fillDocument, rememberedData } from '../../src/core/fill/fill';
import { jobOf } from '../../src/core/job/job';
import { makeRectangle, rectangle, selectLayers, setSelection } from '../../src/photoshop/descriptors';
import { codesOf, onEach, PHOTOSHOPS } from '../engines/on-both';
import type { LayerSnapshot } from '../simulator/snapshot';
import { BLUE, expectRect, GREY, look, png, RED } from '../support/pictures';
import {
  box,
  CONTENTS_ID,
  group,
  mask,
  pixelLayer,
  pointText,
  psdBytes,
  shapeLayer,
  smartObject,
} from '../support/psd';
import type { PhotoshopRig } from '../support/rig';

const HEADS = ['name', 'photo', 'chip:style', 'note:visible'];
const flat = (layers: LayerSnapshot[]): LayerSnapshot[] => layers.flatMap((each) => [each, ...flat(each.children)]);

/** The user is at work: layers are locked, linked, hidden and selected, and so are some pixels. */
async function openDocument(rig: PhotoshopRig) {
  const photo = { mask: mask(box(0, 0, 10, 10)), protected: { position: true }, linkGroup: 1 };
  await rig.template(60, 40, [
    pixelLayer('frame', box(50, 30, 5, 5), BLUE, { linkGroup: 1 }),
    group('card', [pixelLayer('photo', box(0, 0, 12, 12), GREY, photo)], { protected: { all: true } }),
    group('off', [pointText('name', 'Old', { x: 0, y: 35 })], { hidden: true }),
    shapeLayer('chip', box(20, 0, 20, 10), GREY),
    pixelLayer('note', box(50, 0, 5, 5), GREY),
  ]);
  rig.write('red.png', await png(4, 4, RED));
  rig.sheet([HEADS, ['Ann', 'red.png', 'border-radius: 4px; left: 30px; filter: grayscale(1)', 'no']]);
  const { user, documents } = rig.simulator;
  await user.open(rig.hostPath('t.psd'));
  const chosen = flat(documents()[0].layers).filter(({ name }) => ['photo', 'chip'].includes(name));
  await user.play(...selectLayers(chosen.map(({ id }) => id)), setSelection(rectangle(box(1, 2, 3, 4))));
  return () => documents()[0];
}

function fill(rig: PhotoshopRig, job: object = { data: rig.hostPath('data.csv') }) {
  return rig.host.withEngine(jobOf(), 'Fill', ({ engine }) =>
    fillDocument({ job }, { engine, host: rig.host, paths: {}, title: 'Fill', mostEnlargement: Infinity }),
  );
}

onEach(PHOTOSHOPS.slice(0, 2), (rig) => {
  test('a fill of the active document is one step, and leaves selections, locks and links as they were', async () => {
    const document = await openDocument(rig());
    const before = document();
    expect(codesOf(await fill(rig()))).toEqual(['layer-hidden']);
    const after = document();
    const [old, now] = [before, after].map(({ layers }) =>
      Object.fromEntries(flat(layers).map((each) => [each.name, each])),
    );

    expect(after).toMatchObject({ historySteps: before.historySteps + 1, selection: before.selection, channels: [] });
    expect(after.selectedLayers).toEqual([now.chip.id, now.photo.id].sort((a, b) => a - b));
    const added = flat(after.layers).filter(({ name }) => !old[name]);
    expect(added).toMatchObject([{ kind: 'other', clipped: true }]);
    expect(now).toMatchObject({
      name: { id: old.name.id, text: 'Ann' },
      off: { visible: false },
      note: { visible: false },
      chip: { id: old.chip.id, kind: 'shape' },
      card: { locks: ['all'], children: [{ name: 'photo', kind: 'smart', locks: ['position'], maskLinked: true }] },
      frame: { linkGroup: now.photo.linkGroup },
    });
    expect(now.photo.linkGroup).not.toBe(0);
    expect(rememberedData(await rig().host.activeDocument!.memory())).toBe(rig().hostPath('data.csv'));

    await rig().run({ template: undefined, formats: ['psd'] });
    expect(
      rig()
        .files()
        .map((name) => rig().read(`out/${name}`).includes('rowpress:fill')),
    ).toEqual([false]);
  });

  test.each([
    ['Escape', 'escapeAfter'],
    ['a failure', 'failCommand'],
  ] as const)('%s anywhere in a fill leaves the document as it was', async (_name, interrupt) => {
    const document = await openDocument(rig());
    const { counts, documents, user } = rig().simulator;
    const before = document();
    await fill(rig());
    const total = counts.commands;
    await user.close();
    await openDocument(rig());
    // Counted from the end, so that the writing of the memory is among them.
    for (let nth = total; nth > 0; nth -= 17) {
      rig().simulator[interrupt](nth);
      const report = await fill(rig());
      expect([nth, Boolean(report.stopped), codesOf(report).includes('unexpected')]).toEqual([nth, true, false]);
      expect([nth, documents()]).toEqual([nth, [{ ...before, id: document().id }]]);
    }
  });

  test.each([1, 2])('after the user has undone %i of two fills, the next starts from the design', async (count) => {
    await rig().template(60, 40, [
      pixelLayer('photo', box(0, 0, 20, 20), GREY),
      shapeLayer('chip', box(30, 0, 20, 10), GREY),
      pixelLayer('note', box(50, 30, 5, 5), GREY),
    ]);
    rig().write('wide.png', await png(8, 2, RED));
    rig().write('tall.png', await png(2, 8, RED));
    const { user, documents } = rig().simulator;
    await user.open(rig().hostPath('t.psd'));
    const filled = async (...cells: string[]) => {
      rig().sheet([HEADS.slice(1), cells]);
      expect(codesOf(await fill(rig()))).toEqual([]);
    };
    await filled('wide.png', 'transform: translate(5px, 0)', 'no');
    await filled('tall.png', 'transform: translate(0, 20px)', '');
    for (let undone = 0; undone < count; undone++) user.undo();
    await filled('tall.png', '#00F', '');

    await rig().merge([['note:visible'], ['']], { template: undefined });
    const picture = await look(rig().read('out/2.png'));
    expectRect(picture.area(RED), box(7.5, 0, 5, 20));
    expectRect(picture.area(BLUE), box(30, 0, 20, 10));
    expect(documents()[0].layers.map(({ visible }) => visible)).toEqual([true, true, true]);
  });

  test('a fill of a file that is open leaves that document alone', async () => {
    const document = await openDocument(rig());
    const before = document();
    expect(codesOf(await rig().fill())).toEqual(['layer-hidden']);
    expect(rig().simulator.documents()).toEqual([before]);
  });

  test('renaming layers is one step, and reaches locked ones and the Background', async () => {
    const document = await openDocument(rig());
    const before = document();
    const photo = flat(before.layers).find(({ name }) => name === 'photo')!;
    await rig().host.activeDocument!.renameLayers([{ id: photo.id, name: '#photo' }]);
    expect(document()).toMatchObject({ historySteps: before.historySteps + 1, selectedLayers: before.selectedLayers });
    expect(document().layers[1].children).toMatchObject([{ id: photo.id, name: '#photo', locks: ['position'] }]);

    await rig().simulator.user.play({ _obj: 'flattenImage' }, makeRectangle(box(0, 0, 5, 5), [0, 0, 0]));
    await rig().host.activeDocument!.renameLayers([{ id: document().layers[0].id, name: '#back' }]);
    expect(document().layers.map(({ name }) => name)).toEqual(['#back', 'Rectangle 1']);
  });

  test.each(['Ann', ''])('the text “%s” takes a new origin, and its mask stays', async (text) => {
    const frame = box(0, 20, 30, 20);
    await rig().template(60, 40, [{ ...pointText('name', 'Old', { x: 0, y: 35 }), mask: mask(frame) }]);
    await rig().simulator.user.open(rig().hostPath('t.psd'));
    const [layer] = await rig().host.withEngine(jobOf(), 'Fill', ({ engine }) =>
      engine.fill(undefined, 'Fill', async (lent) => {
        const place = { layerId: lent.outline.layers[0].id, layer: 'name', column: 'name' };
        const fitting = { fit: 'off', floor: 100, limit: box(0, 0, 60, 40) } as const;
        await lent.apply([{ ...place, ...fitting, kind: 'text', text, origin: { x: 2.5, y: 31 } }]);
        return lent.outline.layers;
      }),
    );
    expect([layer.text?.origin, layer.mask]).toEqual([{ x: expect.closeTo(2.5), y: expect.closeTo(31) }, frame]);
  });

  test('contents that the user has open are neither changed nor closed', async () => {
    const data = psdBytes(8, 8, [pixelLayer('dot', box(0, 0, 8, 8), RED)]);
    await rig().template(8, 8, [smartObject('card', box(0, 0, 8, 8), RED)], {
      linkedFiles: [{ id: CONTENTS_ID, name: 'card.psb', data }],
    });
    const { user, documents } = rig().simulator;
    const id = await user.open(rig().hostPath('t.psd'));
    await user.select('card');
    await user.play({ _obj: 'placedLayerEditContents' });
    await user.activate(id);
    const before = documents();
    const filling = rig().host.withEngine(jobOf(), 'Fill', ({ engine }) =>
      engine.fill(undefined, 'Fill', async (lent) => {
        const place = { layerId: lent.outline.layers[0].id, layer: 'card', column: 'card/dot' };
        const [dot] = (await lent.inside([place.layerId]))!.layers;
        const edits: Edit[] = [{ ...place, layerId: dot.id, kind: 'opacity', opacity: 0.5 }];
        await lent.apply([{ ...place, kind: 'contents', edits }]);
      }),
    );
    await expect(filling).rejects.toMatchObject({ problem: { code: 'contents-open', layer: 'card' } });
    expect(documents()).toEqual(before);
  });
});
