import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import type { Pickers } from '../../core/desk';
import { homeFolderOf } from '../../core/job/effective';
import { extensionOf, folderOf } from '../../core/files/paths';
import type { Launch, Served } from '../../core/service/served';
import { App } from '../app';
import { SWC_WIDGETS } from '../controls/swc';
import type { PanelHost } from '../panel-host';
import { usePanel } from '../state/context';
import { PickerDialog, type PickRequest } from './picker-dialog';

type Ask = (request: Pick<PickRequest, 'kind' | 'extensions' | 'name'>) => Promise<string | undefined>;

function browserHost(served: Served, ask: Ask, onLaunch: (launch: Launch) => void): PanelHost {
  const pick: Pickers = {
    file: (extensions) => ask({ kind: 'file', extensions }),
    folder: () => ask({ kind: 'folder', extensions: [] }),
    newFile: (name) => ask({ kind: 'new', extensions: [extensionOf(name)], name }),
  };
  return {
    service: served,
    widgets: SWC_WIDGETS,
    pick,
    settings: { get: (key) => served.getSetting({ key }), set: (key, value) => served.setSetting({ key, value }) },
    copyText: (text) => navigator.clipboard.writeText(text),
    async launch() {
      const launch = await served.launch();
      onLaunch(launch);
      return launch;
    },
    // The browser chooses Japanese or Chinese letter forms by it.
    // Spectrum throws on a tag that is not well formed, such as the `c` of `LANG=C`.
    onLanguage: (tag) => (document.documentElement.lang = /^[a-z]{2,3}(-[a-z]{2})?(?=-|$)/.exec(tag)?.[0] ?? 'en'),
  };
}

interface ExtrasProps {
  served: Served;
  launch?: Launch;
  asked?: Omit<PickRequest, 'folder' | 'home'>;
}

/** What only a page needs: its picker, its window's focus, and a question before it is closed in a run. */
function Extras({ served, launch, asked }: ExtrasProps): ReactElement | null {
  const { job, batch, missing, catchUp } = usePanel();
  const lastFolder = useRef<string>();
  const running = Boolean(batch.underWay);
  useEffect(() => {
    const hold = (event: Event): void => event.preventDefault();
    if (running) window.addEventListener('beforeunload', hold);
    return () => window.removeEventListener('beforeunload', hold);
  }, [running]);
  useEffect(() => {
    window.addEventListener('focus', catchUp);
    return () => window.removeEventListener('focus', catchUp);
  }, [catchUp]);

  if (!asked || !launch) return null;
  const finish = (path: string | undefined): void => {
    if (path !== undefined) lastFolder.current = folderOf(path);
    asked.finish(path);
  };
  const folder = lastFolder.current ?? (missing.length ? undefined : homeFolderOf(job)) ?? launch.folder;
  return <PickerDialog served={served} request={{ ...asked, folder, home: launch.home, finish }} />;
}

export function Page({ served }: { served: Served }): ReactElement {
  const [launch, setLaunch] = useState<Launch>();
  const [asked, setAsked] = useState<ExtrasProps['asked']>();
  const host = useMemo(() => {
    const ask: Ask = (request) =>
      new Promise<string | undefined>((finish) => setAsked({ ...request, finish })).finally(() => setAsked(undefined));
    return browserHost(served, ask, setLaunch);
  }, [served]);
  return (
    <App host={host}>
      <Extras served={served} launch={launch} asked={asked} />
    </App>
  );
}
