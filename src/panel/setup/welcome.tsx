import type { ReactElement } from 'react';
import { PSD_EXTENSIONS } from '../../core/formats';
import { msg } from '../../core/i18n/message';
import { SHEET_EXTENSIONS } from '../../core/sheet/open';
import { Button, classes } from '../controls/controls';
import { usePanel } from '../state/context';
import { StarterButton } from './data-section';
import { useChooseFile } from './path-fields';

/** The three steps, with the buttons for the one that is next. */
export function Welcome(): ReactElement {
  const { t, host, job, template, example, change, act, replaceJob } = usePanel();
  const chooseFile = useChooseFile();
  const next = job.mode === 'single' && !template.value ? 0 : 1;
  const steps = [
    host.activeDocument ? msg('Open your template in Photoshop.') : msg('Choose your template, a PSD file.'),
    msg('Choose a sheet whose column heads are the names of layers.'),
    msg('Click Run. Each row becomes an image.'),
  ];
  const buttons = [
    <>
      <Button onClick={() => chooseFile(PSD_EXTENSIONS, (path) => change({ template: path }))}>
        {t(msg('Choose a template…'))}
      </Button>
      {example && (
        <Button onClick={() => act(async () => replaceJob(await host.service.openJob({ path: example })))}>
          {t(msg('Open the example'))}
        </Button>
      )}
    </>,
    <>
      <Button onClick={() => chooseFile(SHEET_EXTENSIONS, (data) => change({ data }))}>
        {t(msg('Choose a sheet…'))}
      </Button>
      <StarterButton />
    </>,
  ];
  return (
    <div className="welcome well">
      <div>
        {steps.map((step, index) => (
          <div key={index} className="step">
            <div className={classes('step-number', { next: index === next })}>{index < next ? '✓' : index + 1}</div>
            <div className="grow">
              <div className={classes('step-text', { faint: index !== next })}>{t(step)}</div>
              {index === next && job.mode !== 'pairs' && <div className="buttons">{buttons[next]}</div>}
            </div>
          </div>
        ))}
      </div>
    </div>
  );
}
