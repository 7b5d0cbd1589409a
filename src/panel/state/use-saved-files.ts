import { sourceFilesOf } from '../../core/service/service';
import type { Session } from './use-session';
import { useLoaded } from './use-loaded';

/** Gives a function that reloads if the sheet or a template has been saved since it was read. */
export function useSavedFiles({ host: { service }, job, revision, reload }: Session): () => void {
  const read = useLoaded(JSON.stringify([revision, sourceFilesOf(job)]), () => service.stamp({ job }));
  const look = async (): Promise<void> => {
    if (read.value !== undefined && !read.loading && (await service.stamp({ job })) !== read.value) await reload();
  };
  // Nobody asked for this, so a fault waits for an action of the user's to tell it.
  return () => void look().catch(() => undefined);
}
