import { useLayoutEffect, type KeyboardEvent as ReactKeyboardEvent, type ReactElement, type ReactNode } from 'react';
import { flag, useWidget, useWidgets, type Aria, type DropdownProps } from './widgets';

interface ButtonProps {
  children: string;
  /** For a button that shows only a sign. */
  label?: string;
  disabled?: boolean;
  quiet?: boolean;
  onClick: () => void;
}

export function Button({ children, label, disabled, quiet, onClick }: ButtonProps): ReactElement {
  const ref = useWidget({ click: () => disabled || onClick() });
  const { aria } = useWidgets();
  return (
    <sp-action-button
      ref={ref}
      class="button"
      size="s"
      title={label}
      quiet={flag(quiet)}
      disabled={flag(disabled)}
      {...aria({ label })}
    >
      {children}
    </sp-action-button>
  );
}

export function MainButton({ children, disabled, onClick }: Omit<ButtonProps, 'label' | 'quiet'>): ReactElement {
  const ref = useWidget({ click: () => disabled || onClick() });
  return (
    <sp-button ref={ref} class="main-button" size="s" variant={useWidgets().accent} disabled={flag(disabled)}>
      {children}
    </sp-button>
  );
}

interface CheckboxProps {
  children: string;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ children, checked, disabled, onChange }: CheckboxProps): ReactElement {
  const ref = useWidget({ change: (box) => onChange(box.checked) });
  useLayoutEffect(() => {
    if (ref.current && ref.current.checked !== checked) ref.current.checked = checked;
  });
  return (
    <sp-checkbox ref={ref} class="checkbox" size="s" checked={flag(checked)} disabled={flag(disabled)}>
      {children}
    </sp-checkbox>
  );
}

interface TextFieldProps {
  label: string;
  value: string;
  placeholder?: string;
  disabled?: boolean;
  invalid?: boolean;
  onChange: (value: string) => void;
  /** Returns whether it used the key. */
  onKey?: (key: string) => boolean;
}

export function TextField({ label, value, placeholder, disabled, invalid, ...on }: TextFieldProps): ReactElement {
  const ref = useWidget({
    input: (field) => on.onChange(field.value),
    // While an input method is composing, the arrows and Enter are its own.
    keydown: (_, event) => !event.isComposing && on.onKey?.(event.key) && event.preventDefault(),
  });
  // Writing the value that it has would move the caret.
  useLayoutEffect(() => {
    if (ref.current && ref.current.value !== value) ref.current.value = value;
  }, [ref, value]);
  return (
    <sp-textfield
      ref={ref}
      class={classes('text-field', { blank: !value })}
      size="s"
      placeholder={placeholder}
      disabled={flag(disabled)}
      invalid={flag(invalid)}
      {...useWidgets().aria({ label })}
    />
  );
}

export function Dropdown(props: DropdownProps): ReactElement {
  const widgets = useWidgets();
  // Neither kind of dropdown shows a new text for the item that it has selected.
  return <widgets.Dropdown key={props.choices.join('\n')} {...props} />;
}

interface PressableProps {
  className: string;
  children: ReactNode;
  aria?: Aria;
  title?: string;
  onPress: () => void;
}

/** A line or tab that acts as a button, by mouse and by keyboard. */
export function Pressable({ className, children, aria, title, onPress }: PressableProps): ReactElement {
  const onKeyDown = (event: ReactKeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    onPress();
  };
  return (
    <div
      className={`pressable ${className}`}
      tabIndex={0}
      title={title}
      onClick={onPress}
      onKeyDown={onKeyDown}
      {...useWidgets().aria({ role: 'button', ...aria })}
    >
      {children}
    </div>
  );
}

/** `classes('row', { current: true })` is `row current`. */
export function classes(always: string, sometimes: Record<string, unknown>): string {
  return [always, ...Object.keys(sometimes).filter((name) => sometimes[name])].join(' ');
}
