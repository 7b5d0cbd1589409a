const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { chromium } = require('playwright-core');
const sharp = require('sharp');

const ROOT = path.join(__dirname, '../..');
const BIN = path.join(ROOT, 'bin/rowpress.js');
const SETTLE_MILLISECONDS = 1500;

const dataUrl = (bytes) => `data:;base64,${bytes.toString('base64')}`;
const FONT = dataUrl(fs.readFileSync(path.join(ROOT, 'examples/badge/fonts/Poppins-Regular.ttf')));
const FIGURE_STYLE = `
  @font-face { font-family: Poppins; src: url(${FONT}) }
  body { display: inline-flex; gap: 16px; align-items: center; margin: 0; padding: 16px; background: #dfe1e9 }
  body { color: #1d2140; font: 14px Poppins; text-align: center }
  img { display: block; margin: auto }
  p { margin: 8px 0 -6px }
  b { font-size: 40px; color: #5c617d }`;

/** A copy of the examples to work in, the built command, and a browser. */
class Studio {
  static async open() {
    const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';
    return new Studio(await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-lcd-text'] }));
  }

  constructor(browser) {
    this.browser = browser;
    this.folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rowpress-pictures-'));
    fs.cpSync(path.join(ROOT, 'examples'), this.folder, { recursive: true, filter: (from) => !/output$/.test(from) });
    const own = { XDG_CONFIG_HOME: this.path('config'), XDG_STATE_HOME: this.path('state'), LC_ALL: 'en_GB' };
    this.options = { cwd: this.folder, env: { ...process.env, ...own } };
  }

  path = (name) => path.join(this.folder, name);
  read = (name) => fs.readFileSync(this.path(name));
  write = (name, data) => fs.writeFileSync(this.path(name), data);

  run(program, args, expected = 0) {
    const { status, stderr, error } = spawnSync(program, args, this.options);
    if (status !== expected) throw error ?? new Error(`${args.join(' ')}: ${stderr}`);
  }

  rowpress = (line, expected) => this.run(process.execPath, [BIN, ...line.split(' ')], expected);

  /** A screenshot of `rowpress ui`, after `act` has clicked in it. `only` is the selector of the part to show. */
  async panel(line, { width, height, colorScheme = 'dark', act, only = '.panel' }) {
    const server = spawn(process.execPath, [BIN, 'ui', '--no-open', ...line.split(' ')], this.options);
    const page = await this.browser.newPage({ viewport: { width, height }, colorScheme });
    try {
      await page.goto(String(await once(server.stdout, 'data')).trim());
      await page.waitForSelector('.actions > .status:not(.faint)');
      await act?.(page);
      await page.mouse.move(-1, -1);
      await page.waitForTimeout(SETTLE_MILLISECONDS);
      await page.waitForSelector('.preview.loading', { state: 'detached' });
      return await page.locator(only).screenshot();
    } finally {
      await page.close();
      server.kill();
    }
  }

  /** Pictures in a row, all of one height. An item is `[bytes, caption]`, or a sign to stand between two. */
  async figure(height, items) {
    const tiles = items.map(async (item) => {
      if (typeof item === 'string') return `<b>${item}</b>`;
      const scaled = await sharp(item[0]).resize({ height }).png().toBuffer();
      return `<div><img src="${dataUrl(scaled)}">${item[1] ? `<p>${item[1]}</p>` : ''}</div>`;
    });
    const page = await this.browser.newPage({ viewport: { width: 2000, height: 1000 } });
    await page.setContent(`<!doctype html><style>${FIGURE_STYLE}</style>${(await Promise.all(tiles)).join('')}`);
    await page.evaluate('document.fonts.ready');
    return page.locator('body').screenshot();
  }

  async close() {
    await this.browser.close();
    fs.rmSync(this.folder, { recursive: true });
  }
}

module.exports = { ROOT, Studio };
