import type { JobOptions } from '../../src/core/job/job';
import { GREY, image, png, RED } from '../support/pictures';
import { box, boxText, CONTENTS_ID, mask, pixelLayer, pointText, shapeLayer, smartObject } from '../support/psd';
import { PhotoshopRig } from '../support/rig';
import type { Options } from '../simulator';

const EACH = [1, 2, 3];
const cells = (name: string, value: string) =>
  Object.fromEntries(EACH.map((index) => [name.replace('#', `${index}`), value]));
const PLAIN = {
  ...cells('box#', 'Hi'),
  ...cells('point#', 'Hi'),
  ...cells('brand#', 'red'),
  ...cells('brand#:visible', 'yes'),
};
const IMAGES = { ...PLAIN, ...cells('photo#', 'red.png'), logo: 'red.png' };

export interface Scenario {
  name: string;
  row: Record<string, string>;
  /** The most batchPlay calls that a row may take. */
  limit: number;
  options?: JobOptions;
}

export const SCENARIOS: Scenario[] = [
  { name: 'text, colour and visibility on 9 layers', row: PLAIN, limit: 3 },
  { name: 'the same, with text centred in its box', row: { ...PLAIN, ...cells('box#', 'Hi^middle') }, limit: 3 },
  {
    name: 'the same as the first, as flat TIF',
    row: PLAIN,
    limit: 3,
    options: { formats: ['tif'], layers: 'flatten' },
  },
  { name: 'with 4 images', row: IMAGES, limit: 6 },
  {
    name: 'with trimmed, EXIF-turned and rotated images',
    row: { ...IMAGES, photo1: 'red.png^trim', photo2: 'turned.jpg', turned: 'red.png^trim' },
    limit: 6,
  },
  {
    name: 'text that shrinks in 3 boxes',
    row: { ...PLAIN, ...cells('box#', 'Far too many words') },
    limit: 3 + 8,
    options: { fitText: 'size' },
  },
];

/** The batchPlay calls of each row but the first, which also prepares the template's layers. */
export async function callsPerRow({ row, options }: Scenario, rows: number, unbound = 0, simulator: Options = {}) {
  const rig = new PhotoshopRig(simulator);
  const layers = [
    ...Array.from({ length: unbound }, (_, index) => pixelLayer(`unbound ${index}`, box(0, 0, 1, 1), GREY)),
    ...EACH.flatMap((index) => [
      pixelLayer(`photo${index}`, box(0, 0, 20, 20), GREY, { mask: mask(box(index, 0, 15, 15)) }),
      shapeLayer(`brand${index}`, box(0, 20, 10, 10), GREY),
      boxText(`box${index}`, 'Old', box(20, 0, 60, 30)),
      pointText(`point${index}`, 'Old', { x: 20, y: 55 }),
    ]),
    smartObject('logo', box(0, 30, 20, 20), GREY),
    smartObject('turned', box(60, 30, 20, 20), GREY, { transform: [80, 30, 80, 50, 60, 50, 60, 30] }),
  ];
  await rig.template(80, 60, layers, {
    linkedFiles: [{ id: CONTENTS_ID, name: 'old.png', data: await png(20, 20, GREY) }],
  });
  rig.write('red.png', await png(16, 8, RED));
  rig.write('turned.jpg', await image(16, 8, RED).withMetadata({ orientation: 6 }).jpeg().toBuffer());
  rig.sheet([
    ['file name', ...Object.keys(row)],
    ...Array.from({ length: rows }, (_, index) => [`${index}`, ...Object.values(row)]),
  ]);
  const totals: number[] = [];
  const { problems } = await rig.run(options, { onProgress: () => totals.push(rig.simulator.counts.batchPlay) });
  rig.dispose();
  expect(problems).toEqual([]);
  return totals.slice(2).map((total, index) => total - totals[index + 1]);
}
