import { useEffect, useMemo, useState } from 'react';
import { bindColumns, type Column } from '../../core/bind/columns';
import { listLayers, type LayerInPlace } from '../../core/outline';
import { parseNamePattern } from '../../core/plan/name-pattern';
import { linksOf } from '../../core/plan/output-links';
import type { TemplateFacts } from '../../core/plan/template-pool';
import type { Place } from '../../core/problem';
import { sheetsKey, type Sheets } from '../../core/service/service';
import type { Row, Table } from '../../core/sheet/table';
import { listSpots } from '../../core/tags/spots';
import { useActiveDocument } from './use-active-document';
import { useLoaded, type Loaded } from './use-loaded';
import type { Session } from './use-session';

const TYPING_MILLISECONDS = 150;

export interface ShownColumn extends Column {
  /** It holds the HTML banners' link. */
  isLink?: boolean;
}

/** The sheet, template, row and layer that the panel is looking at. */
export interface Workspace {
  sheets: Loaded<Sheets>;
  /** An index into the sheets' pairings. */
  pairing: number;
  table?: Table;
  row?: Row;
  /** The file of the row's template. */
  templatePath?: string;
  template: Loaded<TemplateFacts>;
  /** The template is Photoshop's active document. */
  followsDocument: boolean;
  layers: LayerInPlace[];
  layer?: LayerInPlace;
  /** The ids of Photoshop's selected layers, or else that of `layer`. */
  selected: number[];
  columns: ShownColumn[];
  /** Remembered paths that lead nowhere. */
  missing: string[];
  /** How often `goTo` was called. */
  jumps: number;
  choosePairing: (index: number) => void;
  chooseRow: (number: number) => void;
  chooseLayer: (id: number) => void;
  goTo: (place: Place) => void;
  refreshDocument: () => void;
}

/** The check tells what is wrong with an option that cannot be read. */
function unlessFaulty<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export function useWorkspace({ host, job, revision, act }: Session): Workspace {
  const { service, activeDocument } = host;
  const [wantedPairing, choosePairing] = useState(0);
  const [wantedRow, chooseRow] = useState<number>();
  const [jumps, setJumps] = useState(0);
  // By name where the layer's template may not be loaded yet.
  const [wantedLayer, setWantedLayer] = useState<{ id?: number; name?: string }>({});

  const hasSheet = job.mode === 'pairs' ? job.pairs : job.data;
  const sheets = useLoaded(
    hasSheet && `${revision} ${sheetsKey(job)}`,
    () => service.sheets({ job }),
    TYPING_MILLISECONDS,
  );
  const { tables = [], pairings = [], rowTemplates = {} } = sheets.value ?? {};
  const pairing = wantedPairing < pairings.length ? wantedPairing : 0;
  const table: Table | undefined = tables[pairings[pairing]?.table];
  const row = useMemo(
    () => table && (table.rows.find(({ number }) => number === wantedRow) ?? table.rows[0]),
    [table, wantedRow],
  );

  const listed = job.mode === 'column' ? rowTemplates[row?.number ?? 0] : pairings[pairing]?.template;
  const templatePath = job.mode === 'single' ? job.template : listed;
  const followsDocument = Boolean(activeDocument) && job.mode === 'single' && !job.template;
  const active = useActiveDocument(activeDocument, followsDocument, revision);
  const opened = useLoaded(
    templatePath && `${revision} ${templatePath} ${table?.heads.filter((head) => head.includes('/')).join() ?? ''}`,
    () => service.template({ job, template: templatePath }),
    TYPING_MILLISECONDS,
  );
  const template = followsDocument ? active : opened;
  const outline = template.value?.outline;
  const layers = useMemo(() => listLayers(outline?.layers ?? []), [outline]);

  const selected = active.value?.selected[0];
  const documentName = template.value?.name;
  useEffect(() => {
    // A layer's id means nothing in another template.
    setWantedLayer(({ name }) => (selected === undefined ? { name } : { id: selected }));
  }, [selected, documentName]);

  const back = useLoaded(job.back && `${revision} ${job.back}`, () =>
    service.template({ job, template: job.back }),
  ).value;
  const columns = useMemo(() => {
    if (!table) return [];
    const naming = unlessFaulty(() => parseNamePattern(job.name ?? '', table.heads).columns);
    const link = unlessFaulty(() => linksOf(job, table.heads).column);
    const options = { templateColumn: job.mode === 'column', bind: job.bind, tab: table.tab };
    const [front, behind] = [outline, back?.outline].map(
      (side) => side && bindColumns(table.heads, listSpots(side), options),
    );
    return table.heads.map((head, index): ShownColumn => {
      const own = front?.[index] ?? { index, head, words: [], targets: [] };
      const column = !own.targets.length && behind?.[index].targets.length ? behind[index] : own;
      return { ...(naming?.includes(index) && { role: 'name' }), ...column, isLink: index === link };
    });
  }, [table, outline, back, job.mode, job.bind, job.name, job.formats, job.clickTag]);

  const pathsKey = JSON.stringify([revision, sheetsKey(job), job.images, job.fonts, job.profile, job.back]);
  const missing = useLoaded(pathsKey, () => service.missing({ job })).value ?? [];

  const chooseLayer = (id: number): void => {
    setWantedLayer({ id });
    if (followsDocument && activeDocument) act(() => activeDocument.selectLayer(id));
  };

  const goTo = (place: Place): void => {
    setJumps(jumps + 1);
    const found = pairings.findIndex(
      (each) => tables[each.table].file === place.file && (!place.template || each.template === place.template),
    );
    if (found >= 0) choosePairing(found);
    const firstOfTemplate = table?.rows.find(({ number }) => place.template && rowTemplates[number] === place.template);
    const number = place.row ?? firstOfTemplate?.number;
    if (number !== undefined) chooseRow(number);
    const named = layers.find(({ layer }) => layer.name === place.layer);
    if (named && followsDocument) chooseLayer(named.layer.id);
    else if (place.layer !== undefined) setWantedLayer({ name: place.layer });
  };

  const layer = layers.find(({ layer }) => layer.id === wantedLayer.id || layer.name === wantedLayer.name);
  return {
    sheets,
    pairing,
    table,
    row,
    templatePath,
    template,
    followsDocument,
    layers,
    layer,
    selected: followsDocument ? (active.value?.selected ?? []) : layer ? [layer.layer.id] : [],
    columns,
    missing,
    jumps,
    choosePairing,
    chooseRow,
    chooseLayer,
    goTo,
    refreshDocument: active.refresh,
  };
}
