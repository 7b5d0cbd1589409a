import { createRoot } from 'react-dom/client';
import type { Desk } from '../core/desk';
import { deskService } from '../core/service/desk-service';
import { App, stoppedText } from '../panel/app';
import { UXP_WIDGETS } from '../panel/controls/uxp';
import type { PanelHost } from '../panel/panel-host';
import { PANEL_CSS } from '../panel/style/panel-css';

/** Shows the panel in `root`, on UXP's built-in widgets. */
export function mountPanel(root: HTMLElement, desk: Desk): void {
  try {
    const style = document.createElement('style');
    style.textContent = PANEL_CSS;
    document.head.appendChild(style);
    // React asks at each update whether the focused element is one, and UXP is not known to have the class.
    (window as { HTMLIFrameElement?: unknown }).HTMLIFrameElement ??= class {};

    const host: PanelHost = {
      service: deskService(desk),
      widgets: UXP_WIDGETS,
      settings: desk.settings,
      pick: desk.pick,
      copyText: (text) => desk.copyText(text),
      activeDocument: desk.activeDocument,
    };
    createRoot(root.appendChild(document.createElement('div'))).render(<App host={host} />);
  } catch (thrown) {
    root.appendChild(document.createElement('sp-body')).textContent = stoppedText(thrown);
  }
}
