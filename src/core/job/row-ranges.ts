/** First and last row, both inside. */
export type RowRange = [number, number];

/** Reads `2-10,14,20-`. Undefined when the text is anything else. */
export function parseRowRanges(text: string): RowRange[] | undefined {
  const ranges: RowRange[] = [];
  for (const part of text.split(',')) {
    const found = /^\s*(\d+)\s*(?:([-–])\s*(\d*)\s*)?$/.exec(part);
    if (!found) return undefined;
    const first = Number(found[1]);
    const last = found[2] ? Number(found[3] || Infinity) : first;
    if (first < 1 || last < first) return undefined;
    ranges.push([first, last]);
  }
  return ranges;
}

/** Whether a row is among `ranges`; with no ranges, every row is. */
export function rowFilter(ranges: string | undefined): (row: number) => boolean {
  if (ranges === undefined) return () => true;
  // The panel's ticks can make thousands of ranges, so they are searched by halves.
  const sorted = (parseRowRanges(ranges) ?? []).sort(([a], [b]) => a - b);
  let furthest = 0;
  const reach = sorted.map(([, last]) => (furthest = Math.max(furthest, last)));
  return (row) => {
    let [begun, rest] = [0, sorted.length];
    while (begun < rest) {
      const middle = (begun + rest) >> 1;
      if (sorted[middle][0] <= row) begun = middle + 1;
      else rest = middle;
    }
    return begun > 0 && row <= reach[begun - 1];
  };
}

export function formatRowRanges(rows: number[]): string {
  const ranges: RowRange[] = [];
  for (const row of [...new Set(rows)].sort((a, b) => a - b)) {
    const open = ranges[ranges.length - 1];
    if (open?.[1] === row - 1) open[1] = row;
    else ranges.push([row, row]);
  }
  return ranges.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`)).join(', ');
}
