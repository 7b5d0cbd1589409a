// The example's portraits and logos, drawn here so that they are ours to ship.
const { createCanvas, GlobalFonts, Path2D } = require('@napi-rs/canvas');
const path = require('node:path');

GlobalFonts.registerFromPath(path.join(__dirname, 'fonts/Poppins-Bold.ttf'), 'Logo');

const circle = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;

/** What lies behind the head, and what lies over the forehead. */
const HAIR = {
  curls: [
    [0, 1, 2, 3, 4, 5, 6, 7, 8]
      .map((i) => circle(300 + 125 * Math.cos(2.6 + i * 0.53), 245 + 125 * Math.sin(2.6 + i * 0.53), 62))
      .join(''),
    'M190 250Q185 125 300 125T410 250Q385 185 300 182T190 250Z',
  ],
  long: ['M165 470Q140 105 300 105T435 470Z', 'M188 275Q180 125 300 125T412 275Q385 230 345 180Q280 245 188 275Z'],
  short: ['', 'M190 270Q160 110 305 112Q440 112 410 270Q395 215 375 190Q300 215 228 188Q200 215 190 270Z'],
  bun: [circle(300, 108, 56), 'M188 270Q178 128 300 128T412 270Q380 205 300 178Q220 205 188 270Z'],
};

/** A portrait on a canvas of any proportions, the face in its middle. */
function portrait({ width, height, wall, skin, hair, style, shirt, glasses }) {
  const canvas = createCanvas(width, height);
  const pen = canvas.getContext('2d');
  const fill = (colour, outline) => {
    pen.fillStyle = colour;
    if (outline) pen.fill(new Path2D(outline));
  };
  const stroke = (colour, lineWidth, outline) => {
    Object.assign(pen, { strokeStyle: colour, lineWidth, lineCap: 'round' });
    pen.stroke(new Path2D(outline));
  };
  fill(wall, `M0 0H${width}V${height}H0Z`);
  const side = Math.min(width, height);
  pen.setTransform(side / 600, 0, 0, side / 600, (width - side) / 2, (height - side) / 2);
  fill(hair, HAIR[style][0]);
  fill(shirt, 'M90 900V600Q95 462 245 445H355Q505 462 510 600V900Z');
  fill(skin, `M255 360V448Q300 505 345 448V360Z${circle(192, 288, 22)}${circle(408, 288, 22)}`);
  fill('#00000022', 'M255 380V415Q300 445 345 415V380Z');
  fill(skin, 'M192 260Q192 145 300 145T408 260Q408 405 300 410Q192 405 192 260Z');
  fill(hair, HAIR[style][1]);
  fill('#26202b', circle(257, 280, 9) + circle(343, 280, 9));
  stroke(hair, 7, 'M237 251Q257 241 275 249M325 249Q343 241 363 251');
  stroke('#00000033', 6, 'M290 318Q300 326 310 318');
  fill('#ffffff', 'M263 344Q300 352 337 344Q328 376 300 376T263 344Z');
  if (glasses) stroke('#26202b', 6, `${circle(257, 282, 33)}${circle(343, 282, 33)}M290 278Q300 271 310 278`);
  return canvas.toBuffer('image/jpeg', 90);
}

const MARKS = {
  kite: 'M70 10L125 60L70 150L15 60Z',
  ring: `${circle(70, 80, 60)}${circle(70, 80, 28)}`,
  peaks: 'M5 135L55 25L85 90L105 55L140 135Z',
  blocks: 'M10 20H65V75H10ZM75 20H130V75H75ZM10 85H65V140H10Z',
};

function logo(name, mark, colour) {
  const font = '100px Logo';
  const ruler = Object.assign(createCanvas(1, 1).getContext('2d'), { font });
  const canvas = createCanvas(Math.ceil(175 + ruler.measureText(name).width), 160);
  const pen = Object.assign(canvas.getContext('2d'), { font, fillStyle: colour });
  pen.fill(new Path2D(MARKS[mark]), 'evenodd');
  pen.fillStyle = '#1d2140';
  pen.fillText(name, 165, 116);
  return canvas.toBuffer('image/png');
}

const PICTURES = {
  'amara.jpg': () =>
    portrait({
      width: 700,
      height: 900,
      wall: '#ffd9a0',
      skin: '#8d5538',
      hair: '#20161a',
      style: 'curls',
      shirt: '#12877f',
    }),
  'jonas.jpg': () =>
    portrait({
      width: 1000,
      height: 680,
      wall: '#bfe6e0',
      skin: '#f2c2a0',
      hair: '#a35a24',
      style: 'short',
      shirt: '#27346b',
      glasses: true,
    }),
  'maria.jpg': () =>
    portrait({
      width: 720,
      height: 720,
      wall: '#ffd3d6',
      skin: '#d99c72',
      hair: '#3a2219',
      style: 'long',
      shirt: '#f4b63f',
    }),
  'yuki.jpg': () =>
    portrait({
      width: 640,
      height: 800,
      wall: '#d3dcff',
      skin: '#f3cfae',
      hair: '#1b1b26',
      style: 'bun',
      shirt: '#e2553f',
      glasses: true,
    }),
  'kitewell.png': () => logo('Kitewell', 'kite', '#5b3df5'),
  'orbo.png': () => logo('orbo', 'ring', '#0b8f83'),
  'two-peaks.png': () => logo('Two Peaks Press', 'peaks', '#e23d64'),
  'tessel.png': () => logo('Tessel', 'blocks', '#1f6feb'),
};

const placeholderPortrait = (side) =>
  portrait({
    width: side,
    height: side,
    wall: '#e3e5ee',
    skin: '#c3c7d8',
    hair: '#9499b3',
    style: 'short',
    shirt: '#9499b3',
  });
const placeholderLogo = () => logo('Your logo', 'ring', '#9499b3');

module.exports = { PICTURES, placeholderLogo, placeholderPortrait };
