import { createRoot } from 'react-dom/client';
import { PANEL_CSS } from '../style/panel-css';
import browserCss from './browser.css';
import { Page } from './page';
import { remote } from './remote';

// Constructed sheets need no exception in the content security policy.
document.adoptedStyleSheets = [PANEL_CSS, browserCss].map((text) => {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
});

const root = document.getElementById('root') ?? document.body;
const light = matchMedia('(prefers-color-scheme: light)');
const followTheme = (): void => root.setAttribute('color', light.matches ? 'light' : 'dark');
light.addEventListener('change', followTheme);
followTheme();

createRoot(root).render(<Page served={remote()} />);
