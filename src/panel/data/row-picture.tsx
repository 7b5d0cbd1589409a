import { useRef, type ReactElement } from 'react';
import { msg } from '../../core/i18n/message';
import { sheetsKey, type RowPreview } from '../../core/service/service';
import { usePanel } from '../state/context';
import { useLoaded } from '../state/use-loaded';
import { Picture, PIXELS } from './picture';

/** Photoshop is blocked while it draws, so it waits longer for the arrow keys to rest. */
const REST_MILLISECONDS = { photoshop: 450, embedded: 60 };

/** The chosen row as it will come out. */
export function RowPicture(): ReactElement {
  const { t, host, job, revision, table, row, template, templatePath, followsDocument, sheets, batch, columns } =
    usePanel();
  const engine = host.activeDocument ? 'photoshop' : 'embedded';

  // Edits to the active document are not in the key: a preview after each would keep interrupting the designer.
  const { empty, images, fonts, placement, updateCopies, fitText, fitFloor, bind, seed } = job;
  const looks = [sheetsKey(job), empty, images, fonts, placement, updateCopies, fitText, fitFloor, bind, seed];
  // Nor is a document that the sheet has nothing to do with worth interrupting for.
  const bound = columns.some(({ targets }) => targets.length);
  const source = bound && (followsDocument ? template.value?.name : templatePath);
  const wanted = table && row && source ? JSON.stringify([revision, table.file, source, row.number, looks]) : undefined;
  const key = useRef(wanted);
  if (!batch.underWay && !sheets.loading) key.current = wanted;
  const preview = useLoaded(
    key.current,
    async (): Promise<RowPreview | undefined> =>
      table &&
      row &&
      host.service.preview({ job, file: table.file, template: templatePath, row: row.number, size: PIXELS[engine] }),
    REST_MILLISECONDS[engine],
  );

  const fault = preview.problem ?? template.problem;
  const problems = fault ? [fault] : (preview.value?.problems ?? []);
  return (
    <Picture
      image={preview.value?.image}
      size={template.value?.outline}
      alt={t(msg('row {numbers}', { numbers: row?.number ?? '' }))}
      loading={preview.loading}
      problems={problems}
    />
  );
}
