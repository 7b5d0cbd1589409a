import { formatRowRanges, parseRowRanges } from '../../core/job/row-ranges';
import type { Table } from '../../core/sheet/table';

/** The first row never holds data, so this is how a job chooses none. */
const NO_ROWS = '1';

const lastOf = ({ rows }: Table): number => rows[rows.length - 1].number;

/** By row number, 1 where every one of `allRanges` takes the row in. It stays linear with thousands of ranges. */
export function tickedRows(table: Table, ...allRanges: (string | undefined)[]): Uint8Array {
  const size = lastOf(table) + 1;
  let ticked = new Uint8Array(size).fill(1);
  for (const ranges of allRanges) {
    if (ranges === undefined) continue;
    const inside = new Uint8Array(size);
    for (const [first, last] of parseRowRanges(ranges) ?? []) inside.fill(1, first, last + 1);
    ticked = ticked.map((tick, number) => tick & inside[number]);
  }
  return ticked;
}

/** The ticks as a job's `rows`. While the last row is ticked, rows that are added to the sheet are ticked too. */
export function rangesOf(table: Table, ticked: Uint8Array): string | undefined {
  const numbers = table.rows.flatMap(({ number }) => (ticked[number] ? [number] : []));
  if (numbers.length === table.rows.length) return undefined;
  if (!numbers.length) return NO_ROWS;
  const ranges = formatRowRanges(numbers);
  return ticked[lastOf(table)] ? `${ranges.replace(/-\d+$/, '')}-` : ranges;
}
