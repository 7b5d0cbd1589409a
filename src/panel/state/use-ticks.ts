import { useMemo } from 'react';
import type { Place } from '../../core/problem';
import type { Narrowing } from '../../core/service/service';
import type { Row } from '../../core/sheet/table';
import { rangesOf, tickedRows } from './ticked-rows';
import type { Session } from './use-session';
import type { Workspace } from './use-workspace';

/** The rows' checkboxes. For one sheet they are the job's `rows`; several sheets each have their own. */
export interface Ticks {
  isTicked: (place: Pick<Place, 'file' | 'row'>) => boolean;
  /** Rows that a run would make, over all templates. */
  count: number;
  /** The ticks that the job does not hold. */
  only: Narrowing;
  /** For rows of the sheet in view. */
  set: (rows: Row[], ticked: boolean) => void;
}

export function useTicks({ job, choices, change, rememberRows }: Session, { sheets, table }: Workspace): Ticks {
  const several = job.mode === 'pairs';
  const { byFile, ...ticks } = useMemo(() => {
    const { tables = [], pairings = [] } = sheets.value ?? {};
    const remembered = several ? choices.sheets.filter(({ file }) => tables.some((each) => each.file === file)) : [];
    const own: Record<string, string> = Object.fromEntries(remembered.map(({ file, rows }) => [file, rows]));
    const byFile = new Map(tables.map((each) => [each.file, tickedRows(each, job.rows, own[each.file])]));
    // A problem of a list's line, or of no row at all, has no checkbox to turn it off.
    const isTicked: Ticks['isTicked'] = ({ file = '', row }) => row === undefined || byFile.get(file)?.[row] !== 0;
    const counts = tables.map(({ file, rows }) => rows.filter(({ number }) => isTicked({ file, row: number })).length);
    const count = pairings.reduce((sum, pairing) => sum + counts[pairing.table], 0);
    return { byFile, isTicked, count, only: { sheets: own } };
  }, [sheets.value, job.rows, choices, several]);

  const set: Ticks['set'] = (rows, tick) => {
    const ticked = table && byFile.get(table.file)?.slice();
    if (!table || !ticked) return;
    for (const { number } of rows) ticked[number] = Number(tick);
    if (!several) return change({ rows: rangesOf(table, ticked) });
    // A range that held for all sheets becomes each one's own, so that one row can differ.
    for (const other of job.rows === undefined ? [] : (sheets.value?.tables ?? []))
      rememberRows(other.file, rangesOf(other, byFile.get(other.file) ?? ticked));
    rememberRows(table.file, rangesOf(table, ticked));
    if (job.rows !== undefined) change({ rows: undefined });
  };
  return { ...ticks, set };
}
