import { useMemo, useState, type ReactElement } from 'react';
import type { Column } from '../../core/bind/columns';
import { msg } from '../../core/i18n/message';
import type { Row, Table } from '../../core/sheet/table';
import { classes, Pressable } from '../controls/controls';
import { useSize } from '../controls/use-size';
import { VirtualList } from '../controls/virtual-list';
import { useWidgets } from '../controls/widgets';
import { SeveritySign } from '../problem-text';
import { usePanel } from '../state/context';
import { Cell } from './cell';
import { CHARACTER_WIDTH, columnWidths } from './column-widths';
import { Thumbnails, ThumbnailsContext } from './thumbnails';
import { describeUse } from './wording';

const LINE_HEIGHT = 24;
/** As in the style sheet: the tick with the severity sign, and the margin after each cell. */
const [LEAD_WIDTH, CELL_MARGIN] = [42, 10];
const SCROLLBAR_WIDTH = 16;

/** Drawn here, since a real checkbox on each line would be slow and take the keyboard from the list. */
function Tick({ state }: { state: boolean | 'mixed' }): ReactElement {
  return <div className={classes('tick', { on: state })}>{state === 'mixed' ? '–' : state ? '✓' : ''}</div>;
}

/** A cell has both. */
export interface Picked {
  column?: Column;
  row?: Row;
}

interface RowTableProps {
  table: Table;
  columns: Column[];
  /** Those that the search left. */
  rows: Row[];
  cursor: number;
  /** In place of ticking and previewing rows. */
  picking?: { onPick: (picked: Picked) => void; onCursor: (index: number) => void };
}

export function RowTable({ table, columns, rows, cursor, picking }: RowTableProps): ReactElement {
  const { t, host, job, revision, ticks, findings, chooseRow, show } = usePanel();
  const { aria } = useWidgets();
  const [left, setLeft] = useState(0);
  const { file } = table;
  // Of the job, only the images folder changes what a cell's thumbnail is.
  const thumbnails = useMemo(
    () => new Thumbnails((cell) => host.service.thumbnail({ job, file, cell })),
    [host, table, job.images, revision],
  );
  const [ref, box] = useSize();
  const numberWidth = Math.max(2, String(table.rows[table.rows.length - 1].number).length) * CHARACTER_WIDTH;
  const taken = LEAD_WIDTH + numberWidth + (columns.length + 1) * CELL_MARGIN;
  const widths = useMemo(
    () => columnWidths(columns, table, box.width - taken - SCROLLBAR_WIDTH, t),
    [columns, table, box.width, taken, t],
  );
  const lineWidth = widths.reduce((sum, width) => sum + width, taken);

  const { isTicked } = ticks;
  const ticked = useMemo(
    () => rows.filter(({ number }) => isTicked({ file, row: number })).length,
    [rows, isTicked, file],
  );
  const all = ticked > 0 && (ticked === rows.length || 'mixed');
  const toggle = (row: Row): void => ticks.set([row], !isTicked({ file, row: row.number }));

  const line = (index: number): ReactElement => {
    const row = rows[index];
    const on = Boolean(picking) || isTicked({ file, row: row.number });
    const severity = picking ? undefined : findings.marks.get(row.number);
    return (
      <div
        key={row.number}
        className={classes('row', { current: index === cursor, off: !on })}
        style={{ height: LINE_HEIGHT }}
        {...aria({ role: 'option', 'aria-selected': index === cursor, 'aria-checked': on })}
      >
        {!picking && (
          <div className="tick-box" onClick={() => toggle(row)}>
            <Tick state={on} />
          </div>
        )}
        <div className="cells" onClick={() => picking ?? chooseRow(row.number)}>
          <div className="mark">{severity && <SeveritySign severity={severity} />}</div>
          <div className="row-number faint" style={{ width: numberWidth }} onClick={() => picking?.onPick({ row })}>
            {row.number}
          </div>
          {columns.map((column) => (
            <Cell
              key={column.index}
              column={column}
              cell={row.cells[column.index]}
              width={widths[column.index]}
              onClick={() => picking?.onPick({ column, row })}
            />
          ))}
        </div>
      </div>
    );
  };

  return (
    <ThumbnailsContext.Provider value={thumbnails}>
      <div ref={ref} className="heads">
        <div className="row" style={{ width: lineWidth, marginLeft: -left }}>
          {!picking && (
            <Pressable
              className="tick-box"
              title={t(msg('All rows'))}
              aria={{ role: 'checkbox', 'aria-checked': all, 'aria-label': t(msg('All rows')) }}
              onPress={() => ticks.set(rows, all !== true)}
            >
              <Tick state={all} />
            </Pressable>
          )}
          <div className="mark" />
          <div className="row-number" style={{ width: numberWidth }} />
          {columns.map((column) => {
            const use = describeUse(column, t);
            const doubt = !use && column.miss && (column.miss.why !== 'unknown' || column.miss.near);
            return (
              <div
                key={column.index}
                className="head"
                style={{ width: widths[column.index] }}
                title={`${column.head}\n${use}`}
                onClick={() => (picking ? picking.onPick({ column }) : show('columns'))}
              >
                <div className="column-head one-line">{column.head}</div>
                <div className={`one-line ${doubt ? 'doubt' : 'faint'}`}>{use || t(msg('Not used'))}</div>
              </div>
            );
          })}
        </div>
      </div>
      <VirtualList
        className="rows"
        label={t(msg('Rows'))}
        count={rows.length}
        lineHeight={LINE_HEIGHT}
        lineWidth={lineWidth}
        cursor={cursor}
        line={line}
        onCursor={picking?.onCursor ?? ((index) => chooseRow(rows[index].number))}
        onPress={(index) => (picking ? picking.onPick({ row: rows[index] }) : toggle(rows[index]))}
        onScrollLeft={setLeft}
      />
    </ThumbnailsContext.Provider>
  );
}
