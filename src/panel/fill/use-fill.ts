import { useRef, useState } from 'react';
import { rememberedData } from '../../core/fill/fill';
import type { FileFillReport } from '../../core/fill/fill-file';
import type { JobOptions } from '../../core/job/job';
import { stemOf } from '../../core/files/paths';
import type { DeskFill } from '../../core/service/fills';
import { usePanel } from '../state/context';
import { useLoaded } from '../state/use-loaded';

/** `options` change the job for this fill alone. */
type Request = Omit<DeskFill, 'job'> & { options?: JobOptions };

export interface Fill {
  busy: boolean;
  report?: FileFillReport;
  /** The sheet that the active document was last filled from. */
  remembered?: string;
  start: (request: Request) => void;
}

/** Fills the active document, or asks where a filled copy of the template should go. */
export function useFill(): Fill {
  const { host, job, template, templatePath, followsDocument, withPicked, act, reload, refreshDocument } = usePanel();
  const [state, setState] = useState<Pick<Fill, 'busy' | 'report'>>({ busy: false });
  const fills = useRef(0);
  const remembered = useLoaded(followsDocument ? `${template.value?.name} ${fills.current}` : undefined, async () =>
    rememberedData(await host.activeDocument?.memory()),
  ).value;

  const perform = async ({ options, ...request }: Request): Promise<void> => {
    setState({ busy: true });
    let report: FileFillReport | undefined;
    try {
      // Each shuffle is a new one. The document remembers its seed.
      const seed = request.shuffle ? Date.now() % 2 ** 32 : job.seed;
      report = await host.service.fill({ ...request, job: { ...job, ...options, seed } });
      // An earlier copy of that name may have been read for its picture.
      if (report.file) await reload();
    } finally {
      fills.current++;
      setState({ busy: false, report });
      refreshDocument();
    }
  };
  const start: Fill['start'] = (request) => {
    if (state.busy) return;
    if (followsDocument || !templatePath) return act(() => perform(request));
    withPicked(
      () => host.pick.newFile(`${stemOf(templatePath)} filled.psd`),
      (out) => perform({ ...request, copy: { template: templatePath, out } }),
    );
  };
  return { ...state, remembered, start };
}
