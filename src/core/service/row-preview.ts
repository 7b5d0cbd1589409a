import type { Host } from '../host';
import { msg } from '../i18n/message';
import { bindSource } from '../plan/plan-source';
import { Failure, hasSeverity } from '../problem';
import { Downloads } from '../run/downloads';
import type { Readings } from './readings';
import type { RowPreview, Service } from './service';

/** Plans and draws one row, and writes nothing but a download's temporary file. */
export async function previewRow(
  { job, file, template, row: number, size }: Parameters<Service['preview']>[0],
  host: Host,
  readings: Readings,
): Promise<RowPreview> {
  const sources = await readings.sources(job);
  const source = sources.find((each) => each.table.file === file && each.template === template);
  const row = source?.rows.find((each) => each.number === number);
  if (!source || !row) return { problems: [] };
  if (source.fault) throw new Failure(source.fault);

  // The picture does not depend on where it would be saved.
  const setting = { job: { ...job, fullPaths: false, name: undefined }, host, index: readings.index, folder: '/' };
  // The outline of the open template has the masks, which the active document's description leaves out.
  return readings.withTemplate(job, template, msg('Drawing the preview'), async (open) => {
    const { edits, problems } = await bindSource(source, open, setting).draft(row);
    if (hasSeverity(problems, 'error')) return { problems };
    const task = { row: number, template, edits, outputs: [] };
    const drawn = await new Downloads(host, [task]).during(task, (fetched) => open.preview(fetched, size));
    return { image: drawn.image, problems: [...problems, ...drawn.problems] };
  });
}
