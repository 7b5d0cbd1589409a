import { useMemo, type ReactElement } from 'react';
import { msg } from '../../core/i18n/message';
import { describePlace, type ProblemGroup } from '../../core/report/wording';
import { Pressable } from '../controls/controls';
import { ProblemText } from '../problem-text';
import { usePanel } from '../state/context';
import { RemedyButton } from './remedies';

const MOST_SHOWN = 100;

/** Thousands of scattered rows would fill the list with their numbers. */
const shortened = (place: string): string => place.replace(/((?:\d+(?:-\d+)?, ){8})(?:\d+(?:-\d+)?, )+/, '$1… ');

export function ProblemsView(): ReactElement {
  const { t, findings, batch, row, goTo, show } = usePanel();
  const { groups, checking, lacking } = findings;
  const shown = useMemo(
    () => groups.slice(0, MOST_SHOWN).map((group) => ({ group, place: shortened(describePlace(group, t)) })),
    [groups, t],
  );
  const visit = (group: ProblemGroup): void => {
    // Another click goes on to the next row that has the problem.
    const next = group.rows[(group.rows.indexOf(row?.number ?? 0) + 1) % group.rows.length];
    goTo({ ...group, row: next });
    if (next !== undefined) show('rows');
    else show(group.column || group.layer || group.code === 'nothing-bound' ? 'columns' : 'setup');
  };
  const quiet = checking && !batch.current ? msg('Checking the rows') : msg('No problems found.');
  return (
    <div className="view scrolls problems">
      {!groups.length && <div className="empty faint">{lacking ? '' : t(quiet)}</div>}
      {shown.map(({ group, place }, index) => (
        <div key={index} className="finding-line">
          <Pressable className={`finding finding-${group.code}`} onPress={() => visit(group)}>
            <ProblemText problem={group} place={place} />
          </Pressable>
          {groups.findIndex(({ code }) => code === group.code) === index && <RemedyButton code={group.code} />}
        </div>
      ))}
      {groups.length > MOST_SHOWN && (
        <div className="empty faint">{t(msg('… and {count} more.', { count: groups.length - MOST_SHOWN }))}</div>
      )}
    </div>
  );
}
