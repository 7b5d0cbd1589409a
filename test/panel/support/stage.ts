import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Browser, Locator, Page } from 'playwright-core';

/** The panel in one of its two hosts, with the things that a user does differently in each. */
export interface Stage {
  page: Page;
  /** Holds the test's files. */
  folder: string;
  /** Holds `settings` and `locales`. */
  configFolder: string;
  /** Starts the host, or quits it and starts it again. */
  start(): Promise<void>;
  /** Clicks a button that opens a picker, and chooses a path inside `folder`. */
  pick(button: Locator, name: string): Promise<void>;
  /** Chooses from the dropdown inside `field`. */
  choose(field: string, text: string): Promise<void>;
  /** What the system was asked to open. */
  opened(): string[];
  clipboard(): Promise<string>;
  /** Fails when anything went wrong that the panel did not show. */
  close(): Promise<void>;
}

/** Only a failing test waits this long. Checking 50,000 rows takes seconds, and several times as long on a busy machine. */
const PATIENCE_MILLISECONDS = 90_000;

export const scratchFolder = () => fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'rowpress-panel-')));

/** A page as wide as a docked panel. Its script errors and policy violations go to `faults`. */
export async function newPage(browser: Browser, faults: string[]): Promise<Page> {
  // One window with a blank tab serves every test: opening one takes longer than most of them, and no two share an origin.
  const window =
    browser.contexts()[0] ?? (await browser.newContext({ viewport: { width: 320, height: 720 }, colorScheme: 'dark' }));
  if (!window.pages().length) await window.newPage();
  const page = await window.newPage();
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('console', (line) => {
    if (line.type() === 'error' && !line.text().includes('net::')) faults.push(line.text());
  });
  return page;
}

/** Tries `check` until it passes. */
export async function eventually(check: () => unknown): Promise<void> {
  const end = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      return void (await check());
    } catch (thrown) {
      if (Date.now() > end) throw thrown;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}
