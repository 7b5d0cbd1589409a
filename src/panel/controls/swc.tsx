// Single elements of @spectrum-web-components/bundle: all of it, with its icons, is several times the page's size.
import '@spectrum-web-components/action-button/sp-action-button.js';
import '@spectrum-web-components/button/sp-button.js';
import '@spectrum-web-components/checkbox/sp-checkbox.js';
import '@spectrum-web-components/menu/sp-menu-item.js';
import '@spectrum-web-components/picker/sync/sp-picker.js';
import '@spectrum-web-components/progress-bar/sp-progress-bar.js';
import '@spectrum-web-components/textfield/sp-textfield.js';
import '@spectrum-web-components/theme/scale-medium.js';
import '@spectrum-web-components/theme/sp-theme.js';
import '@spectrum-web-components/theme/theme-dark.js';
import '@spectrum-web-components/theme/theme-light.js';
import { useLayoutEffect, type ReactElement } from 'react';
import { flag, useWidget, type DropdownProps, type Widgets } from './widgets';

function Dropdown({ label, choices, selected, disabled, onChange }: DropdownProps): ReactElement {
  const ref = useWidget({ change: ({ value }) => onChange(Number(value)) });
  useLayoutEffect(() => {
    if (ref.current) ref.current.value = String(selected);
  });
  return (
    <sp-picker ref={ref} class="dropdown" size="s" label={label} value={selected} disabled={flag(disabled)}>
      {choices.map((choice, index) => (
        <sp-menu-item key={index} value={index}>
          {choice}
        </sp-menu-item>
      ))}
    </sp-picker>
  );
}

/** Spectrum Web Components, for a browser. */
export const SWC_WIDGETS: Widgets = {
  Dropdown,
  ProgressBar: ({ label, percent }) => (
    <sp-progress-bar class="progress" size="s" aria-label={label} progress={percent} />
  ),
  accent: 'accent',
  aria: (attributes) => attributes,
};
