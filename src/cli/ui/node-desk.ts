import type { Engine } from '../../core/engine';
import type { Host } from '../../core/host';
import type { Job } from '../../core/job/job';
import { join } from '../../core/files/paths';
import { queue } from '../../core/basics/queue';
import type { ServiceDesk } from '../../core/service/service-desk';
import { fileSettings } from '../../core/files/settings';
import { embeddedEngine } from '../../headless/engine';
import { sharp } from '../../headless/vips';
import { userFolder } from '../user-folders';
import { systemOpen } from './system-open';

const THUMBNAIL_PIXELS = 48;

async function shrinkImage(bytes: Uint8Array): Promise<string> {
  const png = await sharp(bytes)
    .rotate()
    .resize(THUMBNAIL_PIXELS, THUMBNAIL_PIXELS, { fit: 'inside' })
    .png()
    .toBuffer();
  return `data:image/png;base64,${png.toString('base64')}`;
}

/** The desk of `rowpress ui`, on the embedded engine. */
export function nodeDesk(host: Host, language: string): ServiceDesk {
  const engineFor = ({ fonts }: Job): Engine => embeddedEngine({ files: host.files, fonts });
  const queued = queue();
  return {
    ...host,
    language,
    settings: fileSettings(host.files, () => Promise.resolve(join(userFolder('config'), 'settings'))),
    reveal: systemOpen,
    withEngine: (job, _title, work) =>
      queued(() => work({ engine: engineFor(job), isCancelled: () => false, showProgress: () => undefined })),
    standingEngine: engineFor,
    shrinkImage,
  };
}
