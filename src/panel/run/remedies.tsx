import type { ReactElement } from 'react';
import { msg, type Message } from '../../core/i18n/message';
import { Button } from '../controls/controls';
import { usePanel, type Panel } from '../state/context';

interface Remedy {
  label: Message;
  apply: () => void;
}

/** By problem code, the option that usually mends it, unless it is set or this host lacks it. */
const REMEDIES: Record<string, ((panel: Panel) => Remedy | false) | undefined> = {
  'image-missing': ({ host, withPicked, change }) => ({
    label: msg('Choose the images folder…'),
    apply: () =>
      withPicked(
        () => host.pick.folder(),
        (images) => change({ images }),
      ),
  }),
  'font-missing': ({ host, job, withPicked, change }) =>
    !host.activeDocument && {
      label: msg('Add a fonts folder…'),
      apply: () =>
        withPicked(
          () => host.pick.folder(),
          (folder) => change({ fonts: [...new Set([...job.fonts, folder])] }),
        ),
    },
  'text-overflow': ({ job, change }) =>
    job.fitText === 'off' && { label: msg('Reduce font size'), apply: () => change({ fitText: 'size' }) },
};

export function RemedyButton({ code }: { code: string }): ReactElement | null {
  const panel = usePanel();
  const remedy = REMEDIES[code]?.(panel);
  return remedy ? <Button onClick={remedy.apply}>{panel.t(remedy.label)}</Button> : null;
}
