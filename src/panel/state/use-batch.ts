import { useRef, useState } from 'react';
import type { Job } from '../../core/job/job';
import type { Progress } from '../../core/run/progress';
import type { Report } from '../../core/run/report';
import type { Narrowing } from '../../core/service/service';
import type { Session } from './use-session';

type Kind = 'run' | 'check';

export interface Batch {
  underWay?: { kind: Kind; progress?: Progress; cancelling?: boolean };
  /** The last run or full check. */
  result?: { kind: Kind; report: Report };
  /** Nothing has changed or been reloaded since the result. */
  current: boolean;
  start: (kind: Kind) => void;
  retry: () => void;
  cancel: () => void;
  dismiss: () => void;
}

/** A retry's report, with the rows that it did not try again as they were. */
function merged(before: Report, retry: Report): Report {
  if (retry.stopped === 'not-started') return { ...before, problems: [...retry.problems, ...before.problems] };
  const keyOf = (file?: string, template?: string, row?: number): string => JSON.stringify([file, template, row]);
  const tried = retry.rows.filter(({ status }) => status !== 'planned');
  const again = new Map(tried.map((each) => [keyOf(each.data, each.template, each.row), each]));
  const kept = before.problems.filter(({ file, template, row }) => row && !again.has(keyOf(file, template, row)));
  return {
    ...retry,
    rows: before.rows.map((each) => again.get(keyOf(each.data, each.template, each.row)) ?? each),
    problems: [...retry.problems, ...kept],
    stopped: retry.stopped ?? before.stopped,
  };
}

/** Runs and full checks, one at a time. */
export function useBatch({ host: { service }, job, revision, act, reload }: Session, ticked: Narrowing): Batch {
  const [underWay, setUnderWay] = useState<Batch['underWay']>();
  const [last, setLast] = useState<{ kind: Kind; report: Report; job: Job; state: string }>();
  const stateAt = (reloads: number): string => JSON.stringify([reloads, job, ticked]);
  const busy = useRef(false);

  const perform = (kind: Kind, only: Narrowing, before?: Report): void => {
    if (busy.current) return;
    busy.current = true;
    setUnderWay({ kind });
    act(async () => {
      try {
        const report = await service[kind]({ job, only }, (progress) =>
          setUnderWay((state) => state && { ...state, progress }),
        );
        // The batch read the files afresh, and the panel should show what it saw.
        await reload();
        // A check that was cut short would pass off the rows that it never reached as ready.
        if (kind === 'check' && report.stopped === 'cancelled') return;
        setLast({ kind, report: before ? merged(before, report) : report, job, state: stateAt(revision + 1) });
      } finally {
        busy.current = false;
        setUnderWay(undefined);
      }
    });
  };

  // A check is outdated by any change. A run's summary stays while its failed rows are being mended.
  const stands = last?.kind === 'run' && last.report.stopped !== 'not-started';
  const sameFiles = (['mode', 'data', 'pairs', 'templates'] as const).every((key) => last?.job[key] === job[key]);
  const current = last?.state === stateAt(revision);
  return {
    underWay,
    result: current || (stands && sameFiles) ? last : undefined,
    current,
    start: (kind) => perform(kind, ticked),
    retry() {
      const failed = last?.report.rows.filter(({ status }) => status === 'failed') ?? [];
      const places = failed.map(({ data, template, row }) => ({ file: data, template, row }));
      perform('run', { ...ticked, places }, last?.report);
    },
    cancel() {
      setUnderWay((state) => state && { ...state, cancelling: true });
      act(() => service.cancel());
    },
    dismiss: () => setLast(undefined),
  };
}
