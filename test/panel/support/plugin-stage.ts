import fs from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import type { Browser } from 'playwright-core';
import { createSimulator, type Options, type Simulator } from '../../simulator';
import { bridge, PAGE_ROOT } from './bridge';
import { newPage, scratchFolder, type Stage } from './stage';
import { ROOT } from './ui-process';
import { elementFaults, type SeenElement } from './uxp-rules';

export const PLUGIN = path.join(ROOT, 'dist/plugin');

/** Photoshop's default theme. */
const HOST_STYLE = `:root { --uxp-host-background-color: #535353; --uxp-host-text-color: #fff; font-family: sans-serif }`;
/** Longer than the panel ignores a button after its picker has closed. */
const CLICK_ECHO_MILLISECONDS = 500;

/** Serves the built plugin and the bridge. Like UXP, the page may not make code from strings. */
async function servePlugin(answer: (request: string) => string) {
  const server = createServer(async (request, response) => {
    if (request.url === '/bridge') return response.end(answer(await text(request)));
    if (request.url !== '/index.html' && request.url !== '/index.js') return response.writeHead(204).end();
    response.setHeader('content-security-policy', "script-src 'self'");
    response.setHeader('content-type', `text/${request.url.endsWith('.js') ? 'javascript' : 'html'}; charset=utf-8`);
    return response.end(fs.readFileSync(PLUGIN + request.url));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return server;
}

/** The built plugin, with its panel in Chromium and its Photoshop in the simulator. */
export function pluginStage(browser: Browser, options: Options = {}) {
  const scratch = scratchFolder();
  const folder = path.join(scratch, 'work');
  fs.mkdirSync(folder);
  const faults: string[] = [];
  let server: Awaited<ReturnType<typeof servePlugin>> | undefined;
  const quit = async () => {
    if (!server) return;
    const seen: SeenElement[] = JSON.parse(await stage.page.evaluate('seenElements()'));
    await stage.page.close();
    server.close().closeAllConnections();
    faults.push(...new Set(seen.flatMap(elementFaults)), ...stage.photoshop.violations, ...stage.photoshop.dialogs);
  };
  const stage = {
    page: undefined as never as Stage['page'],
    photoshop: undefined as never as Simulator,
    folder,
    configFolder: path.join(scratch, 'Users/tester/UXP/Data'),
    async start(more: Options = {}) {
      await quit();
      const manifest = JSON.parse(fs.readFileSync(path.join(PLUGIN, 'manifest.json'), 'utf8'));
      const fonts = [path.join(ROOT, 'examples/badge/fonts')];
      const photoshop = (stage.photoshop = createSimulator({ scratch, manifest, fonts, ...options, ...more }));
      const page = (stage.page = await newPage(browser, faults));
      server = await servePlugin(bridge(photoshop.globals, page));
      const scripts = ['bridge-page.js', 'uxp-page.js'].map((name) => fs.readFileSync(path.join(__dirname, name)));
      await page.addInitScript(scripts.join('\n'));
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`);
      await page.evaluate(`document.head.appendChild(document.createElement('style')).append('${HOST_STYLE}')`);
      await photoshop.createPanel('panel', PAGE_ROOT);
      await page.waitForSelector('.footer, .stopped');
    },
    async pick(button, name) {
      stage.photoshop.answerPicker(path.join(folder, name));
      await button.click();
      await stage.page.waitForTimeout(CLICK_ECHO_MILLISECONDS);
    },
    choose: async (field, label) => void (await stage.page.selectOption(`${field} select`, { label })),
    opened: (): string[] => stage.photoshop.openedPaths.map(stage.photoshop.realPath),
    clipboard: async () => stage.photoshop.clipboard.at(-1) ?? '',
    async close() {
      await quit();
      fs.rmSync(scratch, { recursive: true });
      expect(faults).toEqual([]);
    },
  } satisfies Stage & Record<string, unknown>;
  return stage;
}
