import { useMemo, useState, type ReactElement } from 'react';
import { msg } from '../../core/i18n/message';
import { fold } from '../../core/basics/matching';
import type { Row, Table } from '../../core/sheet/table';
import { Button, Checkbox, TextField } from '../controls/controls';
import { indexAfterKey } from '../controls/virtual-list';
import { usePanel } from '../state/context';
import { NoSheet } from './no-sheet';
import { PairingChoice } from './pairing-choice';
import { Pictured } from './picture';
import { RowPicture } from './row-picture';
import { RowTable } from './row-table';

/** Finds the rows that hold every word, or that have the number. The rows are folded once, at the first search. */
function searcher({ rows }: Table): (query: string) => Row[] {
  let texts: string[] | undefined;
  return (query) => {
    const words = fold(query).split(/\s+/).filter(Boolean);
    if (!words.length) return rows;
    const folded = (texts ??= rows.map(({ cells }) => fold(cells.join('\n'))));
    const number = Number(query);
    return rows.filter((row, index) => row.number === number || words.every((word) => folded[index].includes(word)));
  };
}

function Rows({ table }: { table: Table }): ReactElement {
  const { t, columns, row, chooseRow, view, store, act, reload, jumps } = usePanel();
  const [typed, setTyped] = useState({ query: '', jumps });
  // A search must not hide the row that a click on a problem leads to.
  const query = typed.jumps === jumps ? typed.query : '';
  const search = useMemo(() => searcher(table), [table]);
  const rows = useMemo(() => search(query), [search, query]);
  const cursor = useMemo(() => (row ? rows.indexOf(row) : -1), [rows, row]);

  const onSearch = (text: string): void => {
    setTyped({ query: text, jumps });
    const found = search(text);
    const best = found.find(({ number }) => number === Number(text)) ?? (row && found.includes(row) ? row : found[0]);
    if (best) chooseRow(best.number);
  };
  const onKey = (key: string): boolean => {
    // In a text field, Home and End move the caret.
    const moved = key === 'Home' || key === 'End' ? undefined : indexAfterKey(key, cursor, rows.length);
    if (moved !== undefined) chooseRow(rows[moved].number);
    return moved !== undefined;
  };
  return (
    <Pictured picture={view.picture && <RowPicture />}>
      <div className="view">
        <PairingChoice />
        <div className="bar search-bar">
          <div className="search">
            <TextField
              label={t(msg('Search'))}
              placeholder={t(msg('Search'))}
              value={query}
              onChange={onSearch}
              onKey={onKey}
            />
          </div>
          {query && <div className="found faint">{rows.length}</div>}
          <Checkbox checked={view.picture} onChange={(picture) => store('view', { ...view, picture })}>
            {t(msg('Preview'))}
          </Checkbox>
          <Button quiet label={t(msg('Reload'))} onClick={() => act(reload)}>
            ↻
          </Button>
        </div>
        <RowTable table={table} columns={columns} rows={rows} cursor={cursor} />
      </div>
    </Pictured>
  );
}

export function RowsView(): ReactElement {
  const { table } = usePanel();
  return table ? <Rows table={table} /> : <NoSheet />;
}
