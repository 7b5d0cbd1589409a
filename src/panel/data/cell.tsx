import type { ReactElement } from 'react';
import { formatColour } from '../../core/style/colour';
import type { Column } from '../../core/bind/columns';
import { readCell, readingOf, type Reading } from '../../core/bind/reading';
import { msg, type Message } from '../../core/i18n/message';
import { oneLine } from '../../core/report/wording';
import { classes } from '../controls/controls';
import { useTranslate } from '../state/context';
import { useThumbnail } from './thumbnails';
import { isUsed } from './wording';

const MOST_CHARACTERS = 200;

export const cellText = (cell: string): string => oneLine(cell.slice(0, MOST_CHARACTERS));

const WORDS: Partial<Record<Reading['is'], Message>> = { style: msg('Style'), variant: msg('Variant'), qr: msg('QR') };

function Thumbnail({ name, otherwise }: Extract<Reading, { is: 'image' }>): ReactElement | null {
  const image = useThumbnail(name);
  if (otherwise && !image) return <Token reading={otherwise} />;
  return (
    <div className={classes('thumbnail', { filled: image })}>
      {image && <img className="thumbnail-image" src={image} alt="" />}
    </div>
  );
}

/** Text has none. */
function Token({ reading }: { reading: Reading }): ReactElement | null {
  const t = useTranslate();
  if (reading.is === 'image') return <Thumbnail {...reading} />;
  if (reading.is === 'colour')
    return <div className="swatch" style={{ backgroundColor: formatColour(reading.colour) }} />;
  if (reading.is === 'command')
    return (
      <div className={classes('token', { shown: reading.visible })}>
        {t(reading.visible ? msg('Shown') : msg('Hidden'))}
      </div>
    );
  if (reading.is === 'fault') return <div className="token doubt">?</div>;
  const word = WORDS[reading.is];
  return word ? <div className="token">{t(word)}</div> : null;
}

interface CellProps {
  column: Column;
  cell: string;
  width: number;
  onClick?: () => void;
}

/** A cell as its layer will take it. */
export function Cell({ column, cell, width, onClick }: CellProps): ReactElement {
  const [target] = column.targets;
  const reading = column.targets.length ? readingOf(readCell(column, cell), target) : undefined;
  return (
    <div className="cell" style={{ width }} title={cell.slice(0, MOST_CHARACTERS)} onClick={onClick}>
      {reading && <Token reading={reading} />}
      {reading?.is !== 'command' && (
        <div className={classes('one-line grow', { faint: !isUsed(column) })}>{cellText(cell)}</div>
      )}
    </div>
  );
}
