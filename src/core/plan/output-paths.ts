import type { Column, Role } from '../bind/columns';
import { readCell } from '../bind/edits';
import { msg } from '../i18n/message';
import type { Job } from '../job/job';
import { subfoldersOf } from '../job/rules';
import type { Outline } from '../outline';
import { extensionOf, folderOf, hasDrive, join, nameOf, resolve, sourceNameOf, stemOf, typedPath } from '../paths';
import { failure } from '../problem';
import { isBlank } from '../sheet/csv';
import type { Row } from '../sheet/table';
import { formatNamed, type Format } from '../task';
import { IMAGE_EXTENSIONS } from './find-image';
import type { NamePattern } from './name-pattern';
import { safeName } from './safe-name';

/** What the paths of one sheet on one template are made from. */
export interface Naming {
  job: Job;
  /** The output folder; with full paths, the folder that relative ones start from. */
  folder: string;
  home: string;
  data: string;
  template: string;
  outline: Outline;
  columns: Column[];
  pattern?: NamePattern;
}

const hasText = (text: string | undefined): text is string => text !== undefined && !isBlank(text);

function withoutExtension(name: string, isExtension: (extension: string) => boolean): string {
  const extension = extensionOf(name);
  return extension && isExtension(extension) ? name.slice(0, -extension.length - 1) : name;
}

/** The row's first image name or text. */
function contentName(values: string[], columns: Column[]): string | undefined {
  for (const { index, targets } of columns) {
    if (isBlank(values[index])) continue;
    if (targets.some(({ as }) => as === 'text')) return values[index];
    if (targets.some(({ as }) => as === 'image')) {
      return withoutExtension(sourceNameOf(values[index].trim()), (extension) => IMAGE_EXTENSIONS.includes(extension));
    }
  }
  return undefined;
}

function fullPathOf(cell: string | undefined, { folder, home }: Naming): string {
  const path = typedPath(cell ?? '', home);
  const place = { column: 'file name' };
  if (!path || /[\\/]$/.test(path)) {
    throw failure('path-missing', msg('With full paths, this cell must hold the folder and name of the file.'), place);
  }
  if (hasDrive(path) && !hasDrive(home)) {
    throw failure('path-foreign', msg('“{path}” is a Windows path. Write a path of this computer.', { path }), place);
  }
  return resolve(folder, path);
}

/** Where a row's file of one format should go, without its extension and before any ` copy`. */
export function wantedPath(row: Row, format: Format, naming: Naming): string {
  const { job, columns, outline, template, data } = naming;
  const values = columns.map((column) =>
    column.targets.length ? readCell(column, row.cells[column.index]).value : row.cells[column.index],
  );
  const cellOf = (role: Role): string | undefined => values[columns.findIndex((column) => column.role === role)];

  const fullPath = job.fullPaths ? fullPathOf(cellOf('file name'), naming) : undefined;
  const patterned =
    naming.pattern?.fill({ row, values, template, data, format, width: outline.width, height: outline.height }) ?? [];
  const names = [
    patterned.pop(),
    fullPath ? nameOf(fullPath) : cellOf('file name'),
    cellOf('name'),
    contentName(values, columns),
  ];
  const name = names.find(hasText)?.trim() ?? `row-${row.index + 1}`;
  const folders = [
    subfoldersOf(job).value ? stemOf(template) : undefined,
    fullPath ? undefined : cellOf('folder'),
    ...patterned,
  ].filter(hasText);
  const stem = withoutExtension(name, (extension) => job.formats.some((each) => each === formatNamed(extension)));
  return join(fullPath ? folderOf(fullPath) : naming.folder, ...[...folders, stem].map(safeName));
}
