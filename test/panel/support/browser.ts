import fs from 'node:fs';
import path from 'node:path';
import { chromium, type Browser } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome', 'chrome.exe'];

function findChromium() {
  if (process.env.CHROMIUM !== undefined) return fs.existsSync(process.env.CHROMIUM) ? process.env.CHROMIUM : undefined;
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => fs.existsSync(file));
}

export function launchBrowser() {
  return chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
}

/** A suite that needs Chromium. Without one it is skipped aloud, except in CI, where it fails. */
export function describeInBrowser(title: string, suite: (browser: () => Browser) => void) {
  const advice = 'no Chromium was found; install it, or set CHROMIUM to its path';
  if (!findChromium()) {
    if (process.env.CI) {
      test(title, () => Promise.reject(new Error(advice)));
      return;
    }
    process.stderr.write(`Skipped “${title}”: ${advice}.\n`);
    describe.skip(title, () => suite(() => undefined as never));
    return;
  }
  describe(title, () => {
    let browser: Browser;
    beforeAll(async () => void (browser = await launchBrowser()));
    afterAll(() => browser?.close());
    suite(() => browser);
  });
}
