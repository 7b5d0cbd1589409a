import fs from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { newPage, scratchFolder, type Stage } from './stage';
import { fakeOpener, startUi } from './ui-process';

/** The panel through the built `rowpress ui`. */
export function uiStage(browser: Browser) {
  const folder = scratchFolder();
  const faults: string[] = [];
  let server: Awaited<ReturnType<typeof startUi>> | undefined;
  const quit = async () => {
    await stage.page?.close();
    await server?.stop();
  };
  const stage = {
    page: undefined as never as Stage['page'],
    folder,
    configFolder: path.join(folder, 'config/rowpress'),
    opened: fakeOpener(folder),
    stopServer: () => server?.stop(),
    async start(...args: string[]) {
      await quit();
      server = await startUi(folder, ['--no-open', ...args]);
      stage.page = await newPage(browser, faults);
      await stage.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
      await stage.page.goto(server.address);
      await stage.page.waitForSelector('.footer');
    },
    async pick(button, name) {
      await button.click();
      await stage.page.waitForSelector('dialog .entry');
      await stage.page.fill('.picker-name input', path.join(folder, name));
      await stage.page.click('dialog .main-button');
      await stage.page.waitForSelector('dialog', { state: 'detached' });
    },
    async choose(field, text) {
      // A scroll closes the menu, and its event comes a frame late.
      await stage.page.locator(`${field} .dropdown`).scrollIntoViewIfNeeded();
      await stage.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      await stage.page.click(`${field} .dropdown`);
      await stage.page.locator(`${field} sp-menu-item`).getByText(text, { exact: true }).click();
    },
    clipboard: () => stage.page.evaluate(() => navigator.clipboard.readText()),
    async close() {
      await quit();
      fs.rmSync(folder, { recursive: true });
      expect(faults).toEqual([]);
    },
  } satisfies Stage & Record<string, unknown>;
  return stage;
}
