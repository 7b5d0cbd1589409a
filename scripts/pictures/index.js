// Makes docs/images from the examples: `node scripts/pictures [NAME…]`, after a build. Needs Chromium and pdftoppm.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const sharp = require('sharp');
const { ROOT, Studio } = require('./studio');

const FONTS = '--fonts badge/fonts';
const GUESTS = ['Amara Okafor', 'Jonas Lindqvist', 'María Fernanda de la Cruz Villalobos', 'Yuki Tanaka'];
const FAULTY = `name,rolle,photo,logo,brand
Amara Okafor,Type designer,amara.jpg,kitewell.png,#5B3DF5
Jonas Lindqvist,Print buyer,jonas.jpg,orbo.png,tael
María Fernanda de la Cruz Villalobos,Art director,maria.jpg,two-peaks.png,#E23D64
Yuki Tanaka,Illustrator,yuki.jpg,tessel.png,#1F6FEB
`;
const DATA_SET = `TextVariable1,TextVariable2,PixelVariable1,VisibilityVariable1
Amara Okafor,Type designer,amara.jpg,false
`;

const band = (bytes, top, height) => sharp(bytes).extract({ left: 0, top, width: 900, height }).toBuffer();

/** By file name. */
const PICTURES = {
  'example.png': (studio) => {
    studio.rowpress('render badge/badge.psd --out template.png');
    studio.rowpress('run badge/job.json --out example');
    const badges = GUESTS.map((name) => [studio.read(`example/${name}.png`)]);
    return studio.figure(336, [[studio.read('template.png')], '→', ...badges]);
  },

  'placement.png': async (studio) => {
    const tall = sharp(studio.read('badge/pictures/jonas.jpg')).resize(480, 800);
    studio.write('tall.png', await tall.png().toBuffer());
    const cells = ['', '^bottom', '^fit', '^stretch'].map((word) => `tall.png${word}`);
    studio.write('placing.csv', ['photo', ...cells].join('\n'));
    studio.rowpress('run badge/badge.psd placing.csv --name {row_index} --out placed');
    const placed = cells.map(async (cell, index) => [await band(studio.read(`placed/${index}.png`), 0, 730), cell]);
    return studio.figure(170, [[studio.read('tall.png'), 'the picture'], '→', ...(await Promise.all(placed))]);
  },

  'fitting.png': async (studio) => {
    const fitted = ['off', 'size', 'width'].map(async (fit) => {
      studio.rowpress(`run badge/job.json --rows 4 --fit-text ${fit} --out ${fit}`);
      return [await band(studio.read(`${fit}/${GUESTS[2]}.png`), 720, 270), `--fit-text ${fit}`];
    });
    return studio.figure(90, await Promise.all(fitted));
  },

  'certificate.png': (studio) => {
    studio.rowpress('run certificate/job.json --rows 2 --format png --name first --out certificates');
    return sharp(studio.read('certificates/first.png')).resize(760).toBuffer();
  },

  'team.png': (studio) => {
    studio.rowpress('render team/team.psd --out empty.png');
    studio.rowpress(`fill team/team.psd team/people.csv ${FONTS} --out team.png --replace`);
    return studio.figure(360, [[studio.read('empty.png')], '→', [studio.read('team.png')]]);
  },

  'print-sheets.png': (studio) => {
    studio.rowpress('run cards/job.json');
    studio.run('pdftoppm', ['-png', '-r', '100', '-f', '3', 'cards/output/deck.pdf', 'page']);
    return studio.figure(480, [
      [studio.read('page-3.png'), 'front'],
      [studio.read('page-4.png'), 'back'],
    ]);
  },

  'banner.gif': (studio) => {
    studio.rowpress('run banners/job.json');
    return studio.read('banners/output/Lisbon/728x90.gif');
  },

  'gallery.png': async (studio) => {
    studio.rowpress('run badge/job.json --rows 2-4 --gallery --out gallery');
    const page = await studio.browser.newPage({ viewport: { width: 1180, height: 400 } });
    await page.goto(pathToFileURL(studio.path('gallery/index.html')).href);
    return page.screenshot({ fullPage: true });
  },

  'panel.png': (studio) => studio.panel('badge/job.json', { width: 1240, height: 628 }),

  'fill.png': (studio) => {
    studio.write('team/job.json', '{ "template": "team.psd", "data": "people.csv", "fonts": ["../badge/fonts"] }');
    const act = (page) => page.click('.tab-fill');
    return studio.panel('team/job.json', { width: 1100, height: 500, act, only: '.pane.main .pane.main' });
  },

  'binding.png': (studio) => {
    studio.write('badge/data sets.txt', DATA_SET);
    const bind = { TextVariable1: 'name', TextVariable2: 'role', VisibilityVariable1: 'ribbon:visible' };
    const job = { ...JSON.parse(studio.read('badge/job.json')), data: 'data sets.txt', bind };
    studio.write('badge/variables.json', JSON.stringify(job));
    const act = async (page) => {
      await page.click('.tab-columns');
      await page.click('.layer[title="photo"]');
      await page.click('.column-text[title="PixelVariable1"]');
    };
    return studio.panel('badge/variables.json', { width: 1260, height: 500, act, only: '.pane.main .pane.main' });
  },

  'check.png': (studio) => {
    studio.write('badge/faulty.csv', FAULTY);
    const job = { template: 'badge.psd', data: 'faulty.csv', images: 'pictures', fonts: ['fonts'] };
    studio.write('badge/faulty.json', JSON.stringify(job));
    const shot = (tab) =>
      studio.panel('badge/faulty.json', { width: 420, height: 380, act: (page) => page.click(`.tab-${tab}`) });
    return shot('rows').then(async (rows) => studio.figure(380, [[rows], [await shot('problems')]]));
  },

  'resume.png': (studio) => {
    const sheet = studio.read('badge/guests.csv').toString();
    studio.write('badge/mended.csv', sheet.replace('jonas.jpg', 'jonsa.jpg'));
    studio.rowpress('run badge/job.json badge/mended.csv', 1);
    studio.write('badge/mended.csv', sheet);
    const act = async (page) => {
      await page.click('.unfinished .button');
      await page.waitForSelector('.summary .buttons');
    };
    return studio.panel('badge/job.json badge/mended.csv', { width: 480, height: 400, act, only: '.footer' });
  },

  'languages.png': async (studio) => {
    const shots = [];
    for (const [language, colorScheme] of Object.entries({ de: 'dark', ja: 'light', 'pt-BR': 'dark' }))
      shots.push([await studio.panel(`badge/job.json --lang ${language}`, { width: 320, height: 440, colorScheme })]);
    return studio.figure(440, shots);
  },
};

async function main(names) {
  const studio = await Studio.open();
  try {
    for (const name of names.length ? names : Object.keys(PICTURES)) {
      const made = await PICTURES[name](studio);
      const small = name.endsWith('.png') ? await sharp(made).png({ palette: true, dither: 0 }).toBuffer() : made;
      fs.writeFileSync(path.join(ROOT, 'docs/images', name), small);
    }
  } finally {
    await studio.close();
  }
}

main(process.argv.slice(2));
