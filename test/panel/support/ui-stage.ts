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
      // Any scroll closes the menu, as when a late notice moves the page. A user would open it again.
      const item = stage.page.locator(`${field} sp-menu-item`).getByText(text, { exact: true });
      for (let left = 5; ; left--) {
        if (!(await item.isVisible())) await stage.page.click(`${field} .dropdown`);
        try {
          return await item.click({ timeout: 4000 });
        } catch (thrown) {
          if (!left) throw thrown;
        }
      }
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
