import { useRef, useState } from 'react';
import type { Job } from '../../core/job/job';
import type { Place } from '../../core/problem';
import type { Progress } from '../../core/run/progress';
import type { Report, RowResult } from '../../core/run/report';
import { rowKey, type Narrowing } from '../../core/service/service';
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

const placeOf = ({ data, template, row }: RowResult): Place => ({ file: data, template, row });

/** A retry's report, with the rows that it did not try again as they were. */
function merged(before: Report, retry: Report): Report {
  if (retry.stopped === 'not-started') return { ...before, problems: [...retry.problems, ...before.problems] };

  const tried = retry.rows.filter(({ status }) => status !== 'planned');
  const again = new Map(tried.map((each) => [rowKey(placeOf(each)), each]));
  const kept = before.problems.filter((problem) => problem.row && !again.has(rowKey(problem)));
  return {
    ...retry,
    rows: before.rows.map((each) => again.get(rowKey(placeOf(each))) ?? each),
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
      const places = failed.map(placeOf);
      perform('run', { ...ticked, places }, last?.report);
    },
    cancel() {
      setUnderWay((state) => state && { ...state, cancelling: true });
      act(() => service.cancel());
    },
    dismiss: () => setLast(undefined),
  };
}
