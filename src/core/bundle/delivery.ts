import { TRAITS } from '../formats';
import type { Size } from '../geometry';
import { folderOf, nameOf } from '../files/paths';
import type { WantedOutput } from '../plan/output-plan';
import type { Problem } from '../problem';
import { isMade, type Report, type RowResult } from '../report/report';
import type { Page } from '../task';

/** A row with its files sorted by what the bundles do with them. One that failed has none. */
export interface DeliveredRow {
  result: RowResult;
  title: string;
  /** The user's own. `whole` is the file or its banner's folder. A banner's picture has no `label`. */
  files: { path: string; whole: string; label?: string }[];
  /** `opens` is the file that it stands for. */
  thumbnails: { path: string; size: Size; opens: string }[];
  /** `sides` are the paths of the front's picture and the back's. */
  items: { page: Page; copies: number; sides: string[] }[];
}

export interface Delivery {
  rows: DeliveredRow[];
  problems: Problem[];
}

type SavedOutput = WantedOutput & { path: string };

function labelOf({ path, inside }: SavedOutput): string | undefined {
  if (inside === undefined) return nameOf(path);
  return inside === 'index' ? `${nameOf(folderOf(path))}/` : undefined;
}

/** Of the same view's files, one that a browser opens. */
function fileShownBy({ settings }: SavedOutput, own: SavedOutput[]): SavedOutput {
  const viewOf = ({ area, back }: SavedOutput['settings']): string => JSON.stringify([area, back]);
  const same = own.filter((file) => viewOf(file.settings) === viewOf(settings));
  return same.find((file) => file.settings.wrapper ?? TRAITS[file.settings.format].inBrowser) ?? same[0] ?? own[0];
}

/** What a row's files have in common: the start of their names, else a folder of their own, else the first name. */
function titleOf(wanted: WantedOutput[], folder: string | undefined): string {
  const stems = wanted.filter(({ working }) => !working).map(({ stem }) => stem);
  const [first = [], ...others] = stems.map((stem) => nameOf(stem).split(/(?=[_@ -])/));
  const parting = first.findIndex((word, index) => others.some((other) => other[index] !== word));
  if (parting !== 0) return first.slice(0, parting < 0 ? undefined : parting).join('');
  const home = folderOf(stems[0]);
  return nameOf(home !== folder && stems.every((stem) => folderOf(stem) === home) ? home : stems[0]);
}

function rowOf(result: RowResult, wanted: WantedOutput[], folder: string | undefined): DeliveredRow {
  const made = isMade(result) ? result.files.map((path, index): SavedOutput => ({ ...wanted[index], path })) : [];
  const own = made.filter(({ working }) => !working);
  const items: DeliveredRow['items'] = [];
  for (const { print, settings, path } of made) {
    if (print && settings.back === undefined) items.push({ ...print, sides: [path] });
    else if (print) items[items.length - 1].sides.push(path);
  }
  return {
    result,
    title: titleOf(wanted, folder),
    files: own.map((file) => ({
      path: file.path,
      whole: file.inside ? folderOf(file.path) : file.path,
      label: labelOf(file),
    })),
    thumbnails: made.flatMap((file) =>
      file.thumbnail ? [{ path: file.path, size: file.thumbnail, opens: fileShownBy(file, own).path }] : [],
    ),
    items,
  };
}

/** `wanted` holds what was planned for each of the report's rows. */
export function deliveryOf({ rows, problems, folder }: Report, wanted: WantedOutput[][]): Delivery {
  return { rows: rows.map((result, index) => rowOf(result, wanted[index], folder)), problems };
}
