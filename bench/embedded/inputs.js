// The benchmark's templates, photos and sheets. Each is made once in a folder.
const fs = require('node:fs');
const path = require('node:path');
const { px, rectangle, resolutionInfo, rgb, save, shape, text } = require('../../examples/layers');
const { photograph, roundedMask, veil } = require('./artwork');

const SIDE = 1080;
const SLOT = { left: 90, top: 90, width: 900, height: 600 };
const PLATE = { left: 110, top: 750, right: 970, bottom: 1020, radius: 24, colour: '1d2140' };
const TEXTS = [
  { name: 'title', y: 845, size: 68, font: 'Poppins-Bold' },
  { name: 'subtitle', y: 910, size: 36, font: 'Poppins-Regular' },
  { name: 'price', y: 985, size: 52, font: 'Poppins-Bold' },
];
const A4 = { width: 2480, height: 3508 };
const [PHOTOS, PHOTO_FILES] = [20, 200];
const WHITE = rgb('ffffff');
const PLACES = ['Lisbon', 'Kyoto', 'Marrakesh', 'Reykjavík', 'Valparaíso', 'Hanoi', 'Tbilisi'];

async function imageData(image) {
  const { data, info } = await image.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data: new Uint8ClampedArray(data) };
}

const shadow = (size) => ({
  enabled: true,
  color: rgb('000000'),
  opacity: 0.6,
  blendMode: 'multiply',
  angle: 90,
  useGlobalLight: false,
  distance: px(size / 2),
  size: px(size),
});

/** Small tiles all over the canvas, so that some lie on the photo and on the text. */
const tiles = (from, to) =>
  Array.from({ length: to - from }, (_, index) => {
    const [left, top] = [263, 617].map((step) => ((from + index) * step) % (SIDE - 40));
    const data = new Uint8ClampedArray(40 * 40 * 4).fill(160);
    return { name: `tile ${from + index}`, left, top, imageData: { width: 40, height: 40, data } };
  });

/** Faint layers as large as the canvas. */
const washes = (count) =>
  Array.from({ length: count }, (_, index) => {
    const data = new Uint8ClampedArray(SIDE * SIDE * 4).fill(10 + index);
    return { name: `wash ${index}`, imageData: { width: SIDE, height: SIDE, data } };
  });

/** Layers that no column touches: under the photo, between it and the texts, and over those. */
const UNBOUND = {
  none: () => [[], [], []],
  '200 tiles': () => [tiles(0, 100), tiles(100, 150), tiles(150, 200)],
  '20 washes under': () => [washes(20), [], []],
  '20 washes over in a Normal group': () => [[], [], [{ name: 'washes', blendMode: 'normal', children: washes(20) }]],
  '20 washes over': () => [[], [], washes(20)],
};

async function post(unbound) {
  const [under, between, over] = UNBOUND[unbound]();
  const { left, top, width, height } = SLOT;
  const mask = { left, top, defaultColor: 0, imageData: await imageData(roundedMask(width, height)) };
  const texts = TEXTS.map(({ name, ...look }) => text(name, name, { x: SIDE / 2, colour: WHITE, ...look }));
  texts[0].effects = { dropShadow: [shadow(8)] };
  const children = [
    { name: 'background', imageData: await imageData(await photograph(SIDE, SIDE, 100)) },
    ...under,
    { name: 'photo', left, top, imageData: await imageData(await photograph(width, height, 101)), mask },
    { name: 'overlay', imageData: await imageData(veil(SIDE, SIDE)) },
    ...between,
    shape('plate', rectangle(PLATE.left, PLATE.top, PLATE.right, PLATE.bottom, PLATE.radius), rgb(PLATE.colour), {
      opacity: 0.8,
    }),
    ...texts,
    ...over,
  ];
  return { width: SIDE, height: SIDE, children };
}

/** A photo on a waving sheet under a shading layer, and three texts that each have a stroke and a shadow. */
async function poster() {
  const [left, top, width, height] = [240, 400, 2000, 1500];
  const id = '0b7c1c0e-6f4a-4d2b-8a55-3e9d1f7a2c64';
  const sheet = await photograph(width, height, 103);
  const meshPoints = Array.from({ length: 16 }, (_, at) => ({
    x: ((at % 4) * width) / 3,
    y: (Math.floor(at / 4) * height) / 3 + [0, -320, 320, 0][at % 4],
  }));
  const bounds = { left: px(0), top: px(0), right: px(width), bottom: px(height) };
  const warp = { style: 'custom', bounds, uOrder: 4, vOrder: 4, customEnvelopeWarp: { meshPoints } };
  const transform = [left, top, left + width, top, left + width, top + height, left, top + height];
  const stroke = {
    enabled: true,
    opacity: 1,
    size: px(10),
    position: 'outside',
    fillType: 'color',
    color: rgb('1d2140'),
  };
  const texts = TEXTS.map(({ name, size, font }, index) => ({
    ...text(name, name, { x: A4.width / 2, y: 2450 + 350 * index, size: 2.8 * size, font, colour: WHITE }),
    effects: { stroke: [stroke], dropShadow: [shadow(36)] },
  }));
  return {
    ...A4,
    imageResources: { resolutionInfo: resolutionInfo(300) },
    linkedFiles: [{ id, name: 'sheet.jpg', type: 'JPEG', data: await sheet.clone().jpeg().toBuffer() }],
    children: [
      { name: 'background', imageData: await imageData(await photograph(A4.width, A4.height, 102)) },
      { name: 'photo', placedLayer: { id, type: 'raster', transform, width, height, warp } },
      { name: 'shading', blendMode: 'multiply', imageData: await imageData(veil(A4.width, A4.height)) },
      ...texts,
    ],
  };
}

const cellsOf = (row) => ({
  title: `${PLACES[row % PLACES.length]} in ${row + 2} days`,
  subtitle: `Flights, hotel and a guide · offer ${1000 + row}`,
  price: `from €${199 + ((row * 37) % 800)}`,
});

class Inputs {
  constructor(folder) {
    this.folder = folder;
    fs.mkdirSync(folder, { recursive: true });
  }

  async file(name, make) {
    const file = path.join(this.folder, name);
    if (!fs.existsSync(file)) await make(file);
    return file;
  }

  post(unbound = 'none') {
    return this.file(`post-${unbound}.psd`, async (file) => save(file, await post(unbound)));
  }

  poster() {
    return this.file('poster.psd', async (file) => save(file, await poster()));
  }

  /** Twenty photos in rotation. Each file ends in a few bytes of its own, so that no cache can serve a row. */
  async photo(row) {
    const original = await this.file(`original-${row % PHOTOS}.jpg`, async (file) =>
      (await photograph(3000, 2000, row % PHOTOS)).jpeg({ quality: 85 }).toFile(file),
    );
    return this.file(`photo-${row % PHOTO_FILES}.jpg`, (file) =>
      fs.writeFileSync(file, Buffer.concat([fs.readFileSync(original), Buffer.from(`${row}`)])),
    );
  }

  async rows(count, withPhoto) {
    const rows = [];
    for (let row = 0; row < count; row++)
      rows.push({ ...cellsOf(row), ...(withPhoto && { photo: await this.photo(row) }) });
    return rows;
  }

  sheet(count, withPhoto) {
    return this.file(`${withPhoto ? 'photos' : 'texts'}-${count}.csv`, async (file) => {
      const rows = await this.rows(count, withPhoto);
      const lines = [Object.keys(rows[0]), ...rows.map(Object.values)];
      fs.writeFileSync(file, lines.map((cells) => cells.map((cell) => `"${cell}"`).join(',')).join('\n'));
    });
  }
}

module.exports = { Inputs, PLATE, SIDE, SLOT, TEXTS, UNBOUND };
