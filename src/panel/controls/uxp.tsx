import { useLayoutEffect, type ReactElement } from 'react';
import { flag, useWidget, type DropdownProps, type Widgets } from './widgets';

function Dropdown({ choices, selected, disabled, onChange }: DropdownProps): ReactElement {
  const ref = useWidget({ change: ({ selectedIndex }) => selectedIndex >= 0 && onChange(selectedIndex) });
  useLayoutEffect(() => {
    if (ref.current && ref.current.selectedIndex !== selected) ref.current.selectedIndex = selected;
  });
  return (
    <sp-dropdown ref={ref} class="dropdown" size="s" disabled={flag(disabled)}>
      <sp-menu slot="options">
        {choices.map((choice, index) => (
          <sp-menu-item key={index} selected={flag(index === selected)}>
            {choice}
          </sp-menu-item>
        ))}
      </sp-menu>
    </sp-dropdown>
  );
}

/** The widgets that are built into UXP. */
export const UXP_WIDGETS: Widgets = {
  Dropdown,
  ProgressBar: ({ percent }) => <sp-progressbar class="progress" max={100} value={percent} />,
  accent: 'cta',
  aria: () => ({}),
};
