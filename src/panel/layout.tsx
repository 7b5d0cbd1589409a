import type { ReactElement } from 'react';
import { msg, type Message } from '../core/i18n/message';
import { Button, classes, Pressable } from './controls/controls';
import { useSize } from './controls/use-size';
import { useWidgets } from './controls/widgets';
import { ColumnsView } from './data/columns-view';
import { RowsView } from './data/rows-view';
import { FillView } from './fill/fill-view';
import { ProblemText } from './problem-text';
import { Footer } from './run/footer';
import { ProblemsView } from './run/problems-view';
import { SetupView } from './setup/setup-view';
import { usePanel, type Tab } from './state/context';
import { roomAt, RoomContext, useRoom } from './state/room';

const TABS: Record<Tab, { title: Message; View: () => ReactElement }> = {
  setup: { title: msg('Setup'), View: SetupView },
  columns: { title: msg('Columns'), View: ColumnsView },
  rows: { title: msg('Rows'), View: RowsView },
  fill: { title: msg('Fill'), View: FillView },
  problems: { title: msg('Problems'), View: ProblemsView },
};

function Pane({ tabs, tab, className }: { tabs: Tab[]; tab: Tab; className: string }): ReactElement {
  const { t, show, findings } = usePanel();
  const { aria } = useWidgets();
  const { cramped } = useRoom();
  const { View } = TABS[tab];
  const { groups } = findings;
  const title = (each: Tab): ReactElement => {
    const count = each === 'problems' && groups.length > 0 && (groups.length > 99 ? '99+' : groups.length);
    const signOnly = each === 'problems' && cramped;
    return (
      <>
        {!signOnly && <div>{t(TABS[each].title)}</div>}
        {(count || signOnly) && <div className={`count ${groups[0]?.severity ?? 'none'}`}>{count || '!'}</div>}
      </>
    );
  };
  return (
    <div className={`pane ${className}`}>
      {tabs.length === 1 ? (
        <div className="tabs">
          <div className="tab current">{title(tab)}</div>
        </div>
      ) : (
        <div className="tabs" {...aria({ role: 'tablist' })}>
          {tabs.map((each) => (
            <Pressable
              key={each}
              className={classes(`tab tab-${each}`, { current: each === tab })}
              title={t(TABS[each].title)}
              aria={{ role: 'tab', 'aria-selected': each === tab }}
              onPress={() => show(each)}
            >
              {title(each)}
            </Pressable>
          ))}
        </div>
      )}
      <View />
    </div>
  );
}

function Banners(): ReactElement {
  const { t, banners, dismiss } = usePanel();
  return (
    <div className="banners" {...useWidgets().aria({ role: 'alert' })}>
      {banners.map((problem, index) => (
        <div key={index} className="banner">
          <ProblemText problem={problem} />
          <Button quiet label={t(msg('Close'))} onClick={() => dismiss(problem)}>
            ×
          </Button>
        </div>
      ))}
    </div>
  );
}

export function Layout({ tab }: { tab: Tab }): ReactElement {
  const [ref, { width }] = useSize();
  const { catchUp, findings } = usePanel();
  const room = roomAt(width);
  const { wide } = room;
  return (
    // Photoshop does not announce every change, so the panel catches up when the pointer comes back.
    <div ref={ref} className={classes('panel', { ...room })} onMouseEnter={catchUp}>
      <RoomContext.Provider value={room}>
        <Banners />
        {wide ? (
          <div className="panes">
            <Pane className="side" tabs={['setup']} tab="setup" />
            <div className="pane main">
              <Pane
                className="main"
                tabs={['rows', 'columns', 'fill']}
                tab={tab === 'columns' || tab === 'fill' ? tab : 'rows'}
              />
              {!findings.lacking && (
                <Pane
                  className={classes('below', { calm: !findings.groups.length })}
                  tabs={['problems']}
                  tab="problems"
                />
              )}
            </div>
          </div>
        ) : (
          <Pane className="main" tabs={['setup', 'columns', 'rows', 'fill', 'problems']} tab={tab} />
        )}
        {(wide || tab !== 'fill') && <Footer />}
      </RoomContext.Provider>
    </div>
  );
}
