import type { ReactElement, ReactNode } from 'react';
import { msg, type Message } from '../../core/i18n/message';
import { folderOf, isUrl, sourceNameOf } from '../../core/files/paths';
import { Button, classes, Pressable } from '../controls/controls';
import { usePanel } from '../state/context';
import { Field, Note } from './fields';

interface PathProps {
  path: string | undefined;
  /** What stands in when no path is chosen. */
  otherwise: string;
  /** The extensions of a file; without them it is a folder. */
  types?: string[];
  /** For a file that is still to be written: the name to suggest. */
  newName?: string;
  disabled?: boolean;
  onChange: (path: string | undefined) => void;
}

export function useChooseFile(): (types: string[], onChosen: (path: string) => void) => void {
  const { host, withPicked, reload } = usePanel();
  return (types, onChosen) =>
    withPicked(
      () => host.pick.file(types),
      async (path) => {
        // The file may have been read before, and changed since.
        await reload();
        onChosen(path);
      },
    );
}

/** A chosen file or folder by its name, with the buttons to choose again and to clear it. */
export function PathBox({ path, otherwise, types, newName, disabled, onChange }: PathProps): ReactElement {
  const { t, host, missing, withPicked } = usePanel();
  const stale = !disabled && path !== undefined && missing.includes(path);
  const chooseFile = useChooseFile();
  const choose = (): void => {
    if (types && !newName) chooseFile(types, onChange);
    else withPicked(() => (newName ? host.pick.newFile(newName) : host.pick.folder()), onChange);
  };
  return (
    <>
      <div className="line">
        <div className={classes('path well', { stale, faint: disabled })} title={path ?? otherwise}>
          <div className={path ? 'one-line grow' : 'faint grow'}>{path ? sourceNameOf(path) || path : otherwise}</div>
          {path && !disabled && (
            <Pressable
              className="clear"
              title={t(msg('Clear'))}
              aria={{ 'aria-label': t(msg('Clear')) }}
              onPress={() => onChange(undefined)}
            >
              ×
            </Pressable>
          )}
        </div>
        <Button disabled={disabled} onClick={choose}>
          {t(msg('Choose…'))}
        </Button>
      </div>
      {stale && !isUrl(path) && (
        <Note wrong>{msg('It is no longer in “{folder}”. Choose it again.', { folder: folderOf(path) })}</Note>
      )}
    </>
  );
}

interface PathOptionProps extends Omit<PathProps, 'path' | 'onChange'> {
  name: 'template' | 'templates' | 'pairs' | 'data' | 'images' | 'out' | 'back' | 'pdf' | 'zip';
  label: Message;
  children?: ReactNode;
}

export function PathOption({ name, label, children, ...box }: PathOptionProps): ReactElement {
  const { job, change } = usePanel();
  return (
    <Field name={name} label={label}>
      <PathBox {...box} path={job[name]} onChange={(path) => change({ [name]: path })} />
      {children}
    </Field>
  );
}
