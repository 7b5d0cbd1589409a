import { ACTION_METHOD, photoshopDesk, type PhotoshopDesk } from '../photoshop/desk';
import { ADOBE } from '../photoshop/modules';
import { menuCommands, playActionStep } from './commands';

let made: PhotoshopDesk | undefined;
const desk = (): PhotoshopDesk => (made ??= photoshopDesk(ADOBE));

async function showPanel(root: HTMLElement): Promise<void> {
  try {
    // In the same script, but run only now: React must not delay `setup`, nor its failure take the menu with it.
    const { mountPanel } = await import(/* webpackMode: "eager" */ './panel');
    mountPanel(root, desk());
  } catch (thrown) {
    root.textContent = `Rowpress: ${String(thrown)}`;
  }
}

// Once, first and synchronously: UXP refuses a second call, and a late one fails where nothing can catch it.
ADOBE.uxp.entrypoints.setup({
  commands: menuCommands(desk),
  panels: { panel: { create: (root) => void showPanel(root) } },
});

Object.assign(globalThis, {
  [ACTION_METHOD]: (_context: unknown, info: { job: string }) => playActionStep(desk(), info),
});
