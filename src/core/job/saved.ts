import type { Settings } from '../desk';
import { jobFromStored, storedJob } from './file';
import type { Job } from './job';

/** `current-job` is what the panel shows; `last-job` is the batch that ran last, from the panel or a menu. */
export type JobSlot = 'current-job' | 'last-job';

export function saveJob(settings: Settings, slot: JobSlot, job: Job): Promise<void> {
  return settings.set(slot, JSON.stringify(storedJob(job)));
}

/** Undefined when nothing is saved. Throws when what is saved cannot be read. */
export async function loadJob(settings: Settings, slot: JobSlot): Promise<Job | undefined> {
  const text = await settings.get(slot);
  return text === undefined ? undefined : jobFromStored(JSON.parse(text));
}
