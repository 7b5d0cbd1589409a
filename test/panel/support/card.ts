import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { box, pixelLayer, psdBytes, shapeLayer } from '../../support/psd';

export const [WHITE, BLACK, GREY] = [255, 0, 128].map((value) => [value, value, value]);
export const [RED, GREEN, BLUE] = [0, 1, 2].map((lit) => [0, 1, 2].map((channel) => (channel === lit ? 255 : 0)));

/** Three squares in a row on paper: a shape `brand`, a picture `photo` and a black shape `star`. */
export const card = (paper = WHITE) =>
  psdBytes(120, 60, [
    pixelLayer('paper', box(0, 0, 120, 60), paper),
    shapeLayer('brand', box(0, 0, 40, 40), GREY),
    pixelLayer('photo', box(40, 0, 40, 40), GREY),
    shapeLayer('star', box(80, 0, 40, 40), BLACK),
  ]);

export const SHEET = `file name,brand,photo,star:visible
ann,#FF0000,green.png,yes
bob,#0000FF,red.png,no
cy,#00FF00,blue.png,yes
`;

export function write(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, data] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), data);
  }
}

export const square = ([r, g, b]: number[]) =>
  sharp({ create: { width: 40, height: 40, channels: 3, background: { r, g, b } } })
    .png()
    .toBuffer();

export async function writeCardFiles(folder: string) {
  write(folder, { 'card.psd': card(), 'dark.psd': card(BLACK), 'people.csv': SHEET });
  write(folder, { 'red.png': await square(RED), 'green.png': await square(GREEN), 'blue.png': await square(BLUE) });
}

/** The colours of a finished card. `step` rounds off what JPEG does to them. */
export async function coloursOf(image: string | Buffer, step = 1) {
  const { data, info } = await sharp(image).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const at = (x: number, y: number) => {
    const start = 3 * (Math.floor((y / 60) * info.height) * info.width + Math.floor((x / 120) * info.width));
    return [...data.subarray(start, start + 3)].map((value) => Math.round(value / step) * step);
  };
  return { brand: at(20, 20), photo: at(60, 20), star: at(100, 20), paper: at(60, 55) };
}

/** The files under a folder, without logs. */
export function filesIn(folder: string) {
  const all = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return all.filter((name) => /\./.test(name) && !name.startsWith('rowpress-log')).sort();
}
