import type { Column } from '../../core/bind/columns';
import { clamp } from '../../core/basics/numbers';
import type { Translate } from '../../core/i18n/message';
import type { Table } from '../../core/sheet/table';
import { describeUse } from './wording';

/** UXP cannot measure text, so this is a guess on the wide side. */
export const CHARACTER_WIDTH = 7;
const ROWS_MEASURED = 50;
const TOKEN_WIDTH = 24;
const [LEAST, MOST_WHEN_SCROLLING, MOST] = [84, 140, 420];

/** Each column is as wide as its cells, within limits. Room that is left goes to those whose text is cut. */
export function columnWidths(columns: Column[], { rows }: Table, room: number, t: Translate): number[] {
  const needs = columns.map((column) => {
    const { index, head, targets } = column;
    const longest = Math.max(...rows.slice(0, ROWS_MEASURED).map(({ cells }) => cells[index].length));
    const token = targets.length && !['text', 'field'].includes(targets[0].as) ? TOKEN_WIDTH : 0;
    const content = Math.max(head.length * CHARACTER_WIDTH, longest * CHARACTER_WIDTH + token);
    const least = clamp(content, LEAST, MOST_WHEN_SCROLLING);
    const whole = Math.max(content, describeUse(column, t).length * CHARACTER_WIDTH);
    return { least, more: clamp(whole, least, MOST) - least };
  });
  const spare = needs.reduce((left, { least }) => left - least, room);
  const wanted = needs.reduce((sum, { more }) => sum + more, 0);
  const share = wanted && clamp(spare / wanted, 0, 1);
  return needs.map(({ least, more }) => least + Math.floor(more * share));
}
