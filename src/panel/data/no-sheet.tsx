import type { ReactElement } from 'react';
import { msg } from '../../core/i18n/message';
import { ProblemText } from '../problem-text';
import { Welcome } from '../setup/welcome';
import { usePanel } from '../state/context';
import { FilePicture } from './picture';

/** Stands in for a view that needs a sheet. */
export function NoSheet(): ReactElement {
  const { t, job, sheets, findings, templatePath } = usePanel();
  if (!job.data && !job.pairs) {
    return (
      <div className="view start">
        {templatePath && <FilePicture path={templatePath} />}
        <Welcome />
      </div>
    );
  }
  return (
    <div className="view scrolls">
      <div className="empty">
        {sheets.problem && !sheets.loading ? (
          <ProblemText problem={sheets.problem} />
        ) : (
          <div className="faint">{t(findings.lacking?.message ?? msg('Loading…'))}</div>
        )}
      </div>
    </div>
  );
}
