import { useState, type ReactElement } from 'react';
import { fillSummary } from '../../core/fill/fill';
import { msg, type Message } from '../../core/i18n/message';
import { sourceNameOf } from '../../core/files/paths';
import { describePlace, groupProblems } from '../../core/report/wording';
import { Button, Checkbox } from '../controls/controls';
import { NoSheet } from '../data/no-sheet';
import { FilePicture, Pictured } from '../data/picture';
import { ProblemText } from '../problem-text';
import { Choice, Note } from '../setup/fields';
import { usePanel } from '../state/context';
import { SheetPicker, type Click } from './sheet-picker';
import { useFill, type Fill } from './use-fill';

const MOST_PROBLEMS_SHOWN = 50;

/** The whole document, the selection, or an artboard's id. */
type Scope = 'all' | 'selection' | number;

function Outcome({ report, remembered }: Fill): ReactElement {
  const { t } = usePanel();
  return (
    <div className="fill-outcome">
      {!report && remembered && <Note>{msg('Last filled from “{name}”.', { name: sourceNameOf(remembered) })}</Note>}
      {report && !report.stopped && <Note>{fillSummary(report)}</Note>}
      {report?.file && <Note>{msg('Files: {path}', { path: report.file })}</Note>}
      {groupProblems(report?.problems ?? [])
        .slice(0, MOST_PROBLEMS_SHOWN)
        .map((group, index) => (
          <ProblemText key={index} problem={group} place={describePlace(group, t)} />
        ))}
    </div>
  );
}

/** Writes the sheet into the document itself, and tags into its layers' names. */
export function FillView(): ReactElement {
  const { t, table, template, layers, layer, selected, chooseLayer, followsDocument } = usePanel();
  const fill = useFill();
  const [wantedScope, setScope] = useState<Scope>('all');
  const [shuffle, setShuffle] = useState(false);
  const [click, setClick] = useState<Click>('tag');
  const artboards = layers.flatMap(({ layer }): [Scope, string][] =>
    layer.kind === 'artboard' ? [[layer.id, layer.name]] : [],
  );
  const scopes: [Scope, Message | string][] = [
    ['all', msg('Whole document')],
    ['selection', msg('Selected layers')],
    ...artboards,
  ];
  const scope = scopes.some(([each]) => each === wantedScope) ? wantedScope : 'all';
  const ids = scope === 'all' ? undefined : scope === 'selection' ? selected : [scope];
  const ready = Boolean(template.value) && !fill.busy;
  const filled = fill.report?.file;
  const label = (text: Message): string => `${t(text)}${followsDocument ? '' : '…'}`;
  return (
    <Pictured picture={filled && !fill.busy && <FilePicture path={filled} />}>
      <div className="view fill">
        <div className="fill-controls">
          <Choice name="scope" label={msg('Fill')} choices={scopes} value={scope} onChange={setScope} />
          {followsDocument ? (
            <Choice<Click>
              name="click"
              label={msg('A click below')}
              choices={[
                ['tag', msg('Tags the selected layers')],
                ['fill', msg('Fills the selected layers')],
              ]}
              value={click}
              onChange={setClick}
            />
          ) : (
            <Choice<number | undefined>
              name="layer"
              label={msg('A click fills')}
              choices={[
                [undefined, msg('None')],
                ...layers.map((each): [number, string] => [each.layer.id, each.layer.name]),
              ]}
              value={layer?.layer.id}
              onChange={(id) => id !== undefined && chooseLayer(id)}
            />
          )}
          <div className="buttons">
            <Button disabled={!ready || !table} onClick={() => fill.start({ layers: ids, shuffle })}>
              {label(msg('Fill with data'))}
            </Button>
            <Button
              disabled={!ready || (followsDocument && !fill.remembered)}
              onClick={() => fill.start({ sync: true })}
            >
              {label(msg('Sync again'))}
            </Button>
            <Checkbox checked={shuffle} onChange={setShuffle}>
              {t(msg('Shuffle'))}
            </Checkbox>
          </div>
          <Outcome {...fill} />
        </div>
        {table ? (
          <SheetPicker
            own={table}
            click={followsDocument ? click : 'fill'}
            onFill={(column, options) => fill.start({ layers: selected, column, shuffle, options })}
          />
        ) : (
          <NoSheet />
        )}
      </div>
    </Pictured>
  );
}
