import { useState, type ReactElement } from 'react';
import { missProblem } from '../../core/bind/column-problems';
import { CONTENT_OF, type Column } from '../../core/bind/columns';
import { swapVariant } from '../../core/bind/variants';
import { parseVisibility } from '../../core/bind/visibility';
import { msg } from '../../core/i18n/message';
import type { OutlineLayer } from '../../core/outline';
import { isBlank } from '../../core/sheet/grid';
import { Button, Checkbox, classes, Pressable } from '../controls/controls';
import { VirtualList } from '../controls/virtual-list';
import { useWidgets } from '../controls/widgets';
import { ProblemText } from '../problem-text';
import { usePanel } from '../state/context';
import { useRoom } from '../state/room';
import { cellText } from './cell';
import { NoSheet } from './no-sheet';
import { PairingChoice } from './pairing-choice';
import { Pictured } from './picture';
import { RowPicture } from './row-picture';
import { describeUse, FEEDS } from './wording';

const LINE_HEIGHT = 22;
const INDENT = 10;

function LayerList(): ReactElement {
  const { t, layers, layer: selected, columns, chooseLayer } = usePanel();
  const { aria } = useWidgets();
  const fed = new Set(columns.flatMap(({ targets }) => targets.map(({ spot }) => (spot.within[0] ?? spot).layer.id)));
  const line = (index: number): ReactElement => {
    const { layer, parents } = layers[index];
    const content = CONTENT_OF[layer.kind];
    const current = layer === selected?.layer;
    return (
      <div
        key={layer.id}
        className={classes('layer', { current })}
        style={{ height: LINE_HEIGHT }}
        title={layer.name}
        onClick={() => chooseLayer(layer.id)}
        {...aria({ role: 'option', 'aria-selected': current })}
      >
        <div className="bound">{fed.has(layer.id) ? '●' : ''}</div>
        <div
          className={classes('layer-name one-line grow', { faint: !layer.visible })}
          style={{ marginLeft: Math.min(parents.length, 8) * INDENT }}
        >
          {layer.children.length ? `▾ ${layer.name}` : layer.name}
        </div>
        <div className="kind faint">{content && content !== 'variant' ? t(FEEDS[content]) : ''}</div>
      </div>
    );
  };
  return (
    <VirtualList
      className="layers"
      label={t(msg('Layers'))}
      count={layers.length}
      lineHeight={LINE_HEIGHT}
      cursor={selected ? layers.indexOf(selected) : -1}
      line={line}
      onCursor={(index) => chooseLayer(layers[index].layer.id)}
    />
  );
}

/** Yes and no are no colour and name no variant, so they can only be meant to show or hide the layer. */
function onlySwitches(layer: OutlineLayer, cells: string[]): boolean {
  const content = CONTENT_OF[layer.kind];
  const filled = cells.filter((cell) => !isBlank(cell));
  const switches = (cell: string): boolean => parseVisibility(cell) !== undefined && !swapVariant(layer, cell);
  return (content === 'variant' || content === 'colour') && filled.length > 0 && filled.every(switches);
}

interface ColumnLineProps {
  column: Column;
  /** What a click binds a column to. */
  targetFor: (column: Column) => string | undefined;
}

function ColumnLine({ column, targetFor }: ColumnLineProps): ReactElement {
  const { t, job, change, layer: selected, template, row } = usePanel();
  const { head, miss, targets } = column;
  const bindings = Object.entries(job.bind ?? {});
  const bind = (to: string | undefined): void => {
    // A layer takes one column, so the one that was bound to it lets go.
    const kept = bindings.filter(([other, name]) => other !== head && name !== to);
    const all = to === undefined || to === head ? kept : [...kept, [head, to] as const];
    change({ bind: all.length ? Object.fromEntries(all) : undefined });
  };
  const use = describeUse(column, t);
  const near = miss?.why === 'unknown' && !use ? miss.near : undefined;

  const fault = miss && miss.why !== 'unknown' ? missProblem(miss, column) : undefined;
  const onPress = (): void => {
    const target = targetFor(column);
    if (target !== undefined && head.trim()) bind(target);
  };
  return (
    <div className={classes('column', { current: targets.some(({ spot }) => spot.layer.id === selected?.layer.id) })}>
      <Pressable className="column-text grow" title={head} onPress={onPress}>
        <div className="line">
          <div className="column-head one-line">{head.trim() ? head : `(${column.index + 1})`}</div>
          <div className="sample one-line grow faint">{cellText(row?.cells[column.index] ?? '')}</div>
        </div>
        {fault ? (
          <ProblemText problem={fault} place="" />
        ) : (
          <div className={`column-use one-line ${near ? 'doubt' : 'faint'}`}>
            {use || (template.value ? t(msg('Not used')) : '')}
          </div>
        )}
      </Pressable>
      {near && (
        <Pressable className="near link one-line" title={near} onPress={() => bind(near)}>
          {t(msg('Bind to “{name}”', { name: near }))}
        </Pressable>
      )}
      {bindings.some(([bound]) => bound === head) && (
        <Button quiet label={t(msg('Unbind'))} onClick={() => bind(undefined)}>
          ×
        </Button>
      )}
    </div>
  );
}

/** Which column feeds which layer, and the place to change that. Only the job changes, never a file. */
export function ColumnsView(): ReactElement {
  const { t, table, columns, layer: selected, template, findings, view } = usePanel();
  const { roomy } = useRoom();
  const [wantsVisibility, setWantsVisibility] = useState(false);
  if (!table) return <NoSheet />;
  const layer = selected?.layer;
  const onlyVisibility = layer !== undefined && !CONTENT_OF[layer.kind];
  const visibility = onlyVisibility || wantsVisibility;
  const targetFor = ({ index }: Column): string | undefined => {
    if (!layer?.name.trim()) return undefined;
    const cells = table.rows.map((row) => row.cells[index]);
    return visibility || onlySwitches(layer, cells) ? `${layer.name}:visible` : layer.name;
  };
  const hint = layer
    ? msg('Click the column that should feed “{name}”.', { name: layer.name })
    : msg('To bind a column, select a layer and then click the column.');
  const trouble = template.problem ?? (template.value ? undefined : findings.lacking);
  return (
    <Pictured picture={roomy && view.picture && <RowPicture />}>
      <div className="view binding">
        <PairingChoice />
        <div className="bar hint">
          {trouble ? <ProblemText problem={trouble} /> : <div className="grow">{t(hint)}</div>}
        </div>
        <div className="halves">
          <div className="half layer-half">
            <LayerList />
            <Checkbox checked={visibility} disabled={onlyVisibility} onChange={setWantsVisibility}>
              {t(msg('Bind to show or hide it'))}
            </Checkbox>
          </div>
          <div className="half columns well scrolls">
            {columns.map((column) => (
              <ColumnLine key={column.index} column={column} targetFor={targetFor} />
            ))}
          </div>
        </div>
      </div>
    </Pictured>
  );
}
