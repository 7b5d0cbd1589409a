import { createContext, useContext, useEffect, useRef, type ComponentType, type HTMLAttributes } from 'react';
import type { AriaAttributes, AriaRole, RefObject } from 'react';

export interface DropdownProps {
  label: string;
  choices: string[];
  selected: number;
  disabled?: boolean;
  onChange: (index: number) => void;
}

export type Aria = AriaAttributes & { role?: AriaRole; label?: string };

/** What differs between UXP's built-in widgets and Spectrum Web Components. */
export interface Widgets {
  Dropdown: ComponentType<DropdownProps>;
  ProgressBar: ComponentType<{ label: string; percent: number }>;
  /** The `variant` of the one button that stands out. */
  accent: string;
  /** Attributes for screen readers, which UXP does not have. */
  aria: (attributes: Aria) => Aria;
}

export const WidgetsContext = createContext<Widgets | undefined>(undefined);

export function useWidgets(): Widgets {
  const widgets = useContext(WidgetsContext);
  if (!widgets) throw new Error('No widgets were provided');
  return widgets;
}

/** UXP takes an attribute that is there for true, even when it says `false`. */
export const flag = (on: boolean | undefined): true | undefined => on || undefined;

export interface WidgetElement extends HTMLElement {
  value: string;
  checked: boolean;
  selectedIndex: number;
}

/** React's own events do not reach every widget, so listeners go on the element. */
export function useWidget(
  listeners: Partial<{
    [Name in keyof HTMLElementEventMap]: (it: WidgetElement, event: HTMLElementEventMap[Name]) => void;
  }>,
): RefObject<WidgetElement> {
  const ref = useRef<WidgetElement>(null);
  const latest = useRef(listeners as Record<string, ((it: WidgetElement, event: Event) => void) | undefined>);
  latest.current = listeners as typeof latest.current;
  useEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const names = Object.keys(latest.current);
    const listen = (event: Event): void => latest.current[event.type]?.(element, event);
    names.forEach((name) => element.addEventListener(name, listen));
    return () => names.forEach((name) => element.removeEventListener(name, listen));
  }, []);
  return ref;
}

interface Tag extends Omit<HTMLAttributes<HTMLElement>, 'className'> {
  ref?: RefObject<HTMLElement>;
  key?: string | number;
  class?: string;
  [attribute: string]: unknown;
}

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- JSX tags can only be declared this way
  namespace JSX {
    interface IntrinsicElements {
      [tag: `sp-${string}`]: Tag;
    }
  }
}
