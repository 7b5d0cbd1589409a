import { useEffect, useState } from 'react';
import type { ActiveDocument } from '../../core/desk';
import { useLoaded, type Loaded } from './use-loaded';

export type Described = Awaited<ReturnType<ActiveDocument['describe']>>;

/** One gesture in Photoshop sends a burst of events. */
const SETTLE_MILLISECONDS = 150;

/** Photoshop's active document, followed while it is `wanted`. `refresh` is for changes that sent no event. */
export function useActiveDocument(
  active: ActiveDocument | undefined,
  wanted: boolean,
  revision: number,
): Loaded<Described> & { refresh: () => void } {
  const [changes, setChanges] = useState(0);
  const refresh = (): void => setChanges((count) => count + 1);
  useEffect(() => (wanted ? active?.watch(refresh) : undefined), [active, wanted]);
  const key = active && wanted ? `${changes} ${revision}` : undefined;
  return { ...useLoaded(key, async () => active?.describe(), SETTLE_MILLISECONDS), refresh };
}
