import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import type { FolderEntry } from '../../core/host';
import { msg, type Message } from '../../core/i18n/message';
import { extensionOf, folderOf, nameOf, resolve, typedPath } from '../../core/files/paths';
import { problemFrom } from '../../core/problem';
import type { FolderListing, Served } from '../../core/service/served';
import { Button, classes, MainButton, TextField } from '../controls/controls';
import { VirtualList } from '../controls/virtual-list';
import { Note } from '../setup/fields';
import { useTranslate } from '../state/context';

const LINE_HEIGHT = 24;
const ICONS = { folder: 'M1.5 3.5h4l1 1.5h6v6.5h-11z', file: 'M3.5 1.5h4.5l3 3v8h-7.5z' };
/** Excel keeps a `~$` file beside each workbook that it has open. */
const HIDDEN = /^(\.|~\$)/;
const VERBS = { file: msg('Open'), folder: msg('Use this folder'), new: msg('Save') };

export interface PickRequest {
  kind: 'file' | 'folder' | 'new';
  extensions: string[];
  /** Suggested for a new file. */
  name?: string;
  folder: string;
  home: string;
  finish: (path: string | undefined) => void;
}

function shownEntries({ entries }: FolderListing, { kind, extensions }: PickRequest): FolderEntry[] {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return entries
    .filter(({ name }) => !HIDDEN.test(name))
    .filter((entry) => entry.kind === 'folder' || (kind !== 'folder' && extensions.includes(extensionOf(entry.name))))
    .sort((a, b) => Number(a.kind === 'file') - Number(b.kind === 'file') || compare(a.name, b.name));
}

/** Chooses among the files of the computer that `rowpress ui` runs on. A browser's own picker tells no paths. */
export function PickerDialog({ request, served }: { request: PickRequest; served: Served }): ReactElement {
  const t = useTranslate();
  const { kind, home, finish } = request;
  const dialog = useRef<HTMLDialogElement>(null);
  const visits = useRef(0);
  const [listing, setListing] = useState<FolderListing>({ folder: request.folder, entries: [] });
  const [address, setAddress] = useState(request.folder);
  const [name, setName] = useState(request.name ?? '');
  const [cursor, setCursor] = useState(-1);
  const [fault, setFault] = useState<Message>();
  const [toReplace, setToReplace] = useState<string>();
  const entries = useMemo(() => shownEntries(listing, request), [listing, request]);

  const rename = (text: string): void => {
    setName(text);
    setFault(undefined);
    setToReplace(undefined);
  };
  const visit = async (path: string): Promise<void> => {
    const turn = ++visits.current;
    try {
      const found = await served.browse({ path });
      if (turn !== visits.current) return;
      setListing(found);
      setAddress(found.folder);
      setCursor(shownEntries(found, request).findIndex((entry) => entry.name === found.file));
      rename(kind === 'folder' ? '' : (found.file ?? (kind === 'new' ? name : '')));
    } catch (thrown) {
      setFault(problemFrom(thrown).message);
    }
  };
  useEffect(() => {
    dialog.current?.showModal();
    void visit(request.folder);
    // Only on opening: each request gets a dialog of its own.
  }, []);

  const pathOf = (text: string): string => resolve(listing.folder, typedPath(text === '~' ? '~/' : text, home));
  const confirm = async (text: string): Promise<void> => {
    const path = pathOf(text);
    // An output folder is made when it is needed, so a folder need not exist.
    const found = await served.browse({ path }).catch(() => undefined);
    if (kind === 'folder') return finish(found?.file ? found.folder : path);
    if (kind === 'file' ? !found?.file : found && !found.file) return visit(path);
    if (kind === 'file') return finish(path);
    const [extension] = request.extensions;
    const whole = extensionOf(path) === extension ? path : `${path}.${extension}`;
    const taken = await served.browse({ path: whole }).then(Boolean, () => false);
    if (!taken || toReplace === whole) return finish(whole);
    setToReplace(whole);
    setFault(msg('“{name}” exists. Replace it, or type another name.', { name: nameOf(whole) }));
  };

  const select = (index: number): void => {
    setCursor(index);
    if (kind !== 'new' || entries[index].kind === 'file') rename(entries[index].name);
  };
  const enter = (index: number): void => {
    const entry = entries[index];
    void (entry.kind === 'folder' ? visit(resolve(listing.folder, entry.name)) : confirm(entry.name));
  };
  const onEnter = (action: () => Promise<void>) => (key: string) => {
    if (key === 'Enter') void action();
    return key === 'Enter';
  };
  const line = (index: number): ReactElement => (
    <div
      key={entries[index].name}
      className={classes(`entry ${entries[index].kind}`, { current: index === cursor })}
      style={{ height: LINE_HEIGHT }}
      role="option"
      aria-selected={index === cursor}
      onClick={() => select(index)}
      onDoubleClick={() => enter(index)}
    >
      <svg className="entry-icon" viewBox="0 0 14 14" aria-hidden>
        <path d={ICONS[entries[index].kind]} />
      </svg>
      <div className="one-line">{entries[index].name}</div>
    </div>
  );

  const verb = toReplace ? msg('Replace') : VERBS[kind];
  const ready = kind === 'folder' || name.trim() !== '';
  return (
    <dialog ref={dialog} className="picker" aria-label={t(verb)} onClose={() => finish(undefined)}>
      <div className="panel">
        <div className="bar">
          <div className="grow picker-address">
            <TextField
              label={t(msg('Folder'))}
              value={address}
              onChange={setAddress}
              onKey={onEnter(() => visit(pathOf(address)))}
            />
          </div>
          <Button label={t(msg('Parent folder'))} onClick={() => void visit(folderOf(listing.folder))}>
            ↑
          </Button>
          <Button label={t(msg('Home folder'))} onClick={() => void visit(home)}>
            ~
          </Button>
        </div>
        <VirtualList
          key={listing.folder}
          className="entries"
          label={listing.folder}
          count={entries.length}
          lineHeight={LINE_HEIGHT}
          cursor={cursor}
          line={line}
          onCursor={select}
          onPress={enter}
        />
        <Note wrong>{fault}</Note>
        <div className="bar">
          <div className="grow picker-name">
            <TextField
              label={t(msg('Name'))}
              placeholder={request.extensions.map((each) => `*.${each}`).join(', ') || t(msg('Name'))}
              value={name}
              onChange={rename}
              onKey={onEnter(async () => (ready && !toReplace ? confirm(name) : undefined))}
            />
          </div>
          <Button onClick={() => finish(undefined)}>{t(msg('Cancel'))}</Button>
          <MainButton disabled={!ready} onClick={() => void confirm(name)}>
            {t(verb)}
          </MainButton>
        </div>
      </div>
    </dialog>
  );
}
