import { Component, useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { english, msg, translator, type Translate } from '../core/i18n/message';
import { reasonOf } from '../core/problem';
import { Button } from './controls/controls';
import { WidgetsContext } from './controls/widgets';
import { Layout } from './layout';
import type { PanelHost } from './panel-host';
import { PanelContext, type Tab } from './state/context';
import { useBatch } from './state/use-batch';
import { useFindings } from './state/use-findings';
import { useSavedFiles } from './state/use-saved-files';
import { startSession, useSession, type Start } from './state/use-session';
import { useTicks } from './state/use-ticks';
import { useWorkspace } from './state/use-workspace';

interface StartedProps {
  host: PanelHost;
  start: Start;
  /** Shown over the panel, in its language. */
  children?: ReactNode;
}

function Started({ host, start, children }: StartedProps): ReactElement {
  const [tab, show] = useState<Tab>('setup');
  const session = useSession(host, start);
  const workspace = useWorkspace(session);
  const ticks = useTicks(session, workspace);
  const batch = useBatch(session, ticks.only, workspace.template.value?.name);
  const findings = useFindings(session, workspace, ticks, batch);
  const reloadIfSaved = useSavedFiles(session);
  const catchUp = (): void => {
    workspace.refreshDocument();
    if (!batch.underWay) reloadIfSaved();
  };
  return (
    <PanelContext.Provider value={{ ...session, ...workspace, ticks, batch, findings, show, catchUp }}>
      <Layout tab={tab} />
      {children}
    </PanelContext.Provider>
  );
}

/** Hands a fault in drawing to `onFault`; React would leave a blank panel. */
class Boundary extends Component<{ children: ReactNode; onFault: (thrown: unknown) => void }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidCatch(thrown: unknown): void {
    this.props.onFault(thrown);
  }

  override render(): ReactNode {
    return this.state.failed ? null : this.props.children;
  }
}

export const stoppedText = (thrown: unknown, t: Translate = english): string =>
  t(msg('The panel has stopped: {reason}', { reason: reasonOf(thrown) }));

export function App({ host, children }: Omit<StartedProps, 'start'>): ReactElement {
  const [attempt, setAttempt] = useState(0);
  const [start, setStart] = useState<Start>();
  const [fault, setFault] = useState<{ thrown: unknown }>();
  const onFault = (thrown: unknown): void => setFault({ thrown });
  useEffect(() => void startSession(host).then(setStart, onFault), [host, attempt]);

  const t = translator(start?.language.locale);
  const again = (): void => {
    setStart(undefined);
    setFault(undefined);
    setAttempt(attempt + 1);
  };
  return (
    <WidgetsContext.Provider value={host.widgets}>
      {fault ? (
        <div className="panel stopped">
          <div className="paragraph">{stoppedText(fault.thrown, t)}</div>
          <div className="buttons">
            <Button onClick={again}>{t(msg('Reload'))}</Button>
          </div>
        </div>
      ) : (
        start && (
          <Boundary onFault={onFault}>
            <Started host={host} start={start}>
              {children}
            </Started>
          </Boundary>
        )
      )}
    </WidgetsContext.Provider>
  );
}
