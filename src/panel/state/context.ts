import { createContext, useContext } from 'react';
import type { Translate } from '../../core/i18n/message';
import type { Batch } from './use-batch';
import type { Findings } from './use-findings';
import type { Session } from './use-session';
import type { Ticks } from './use-ticks';
import type { Workspace } from './use-workspace';

export type Tab = 'setup' | 'columns' | 'rows' | 'fill' | 'problems';

/** Everything that the panel's parts show and do. */
export interface Panel extends Session, Workspace {
  ticks: Ticks;
  batch: Batch;
  findings: Findings;
  show: (tab: Tab) => void;
  /** Reads again what the user may have changed while away from the panel. */
  catchUp: () => void;
}

export const PanelContext = createContext<Panel | undefined>(undefined);

export function usePanel(): Panel {
  const panel = useContext(PanelContext);
  if (!panel) throw new Error('No panel was provided');
  return panel;
}

export const useTranslate = (): Translate => usePanel().t;
