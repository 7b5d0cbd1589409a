import type { Desk } from '../core/desk';
import type { Job } from '../core/job/job';
import type { Service } from '../core/service/service';
import type { Widgets } from './controls/widgets';

/** Where the panel runs: the parts of a desk that face the user, and the service for the rest. */
export interface PanelHost extends Pick<Desk, 'settings' | 'pick' | 'copyText' | 'activeDocument'> {
  service: Service;
  widgets: Widgets;
  /** A job to start with, and the job file of an example to offer. */
  launch?: () => Promise<{ job?: Job; example?: string }>;
  /** Told the language tag whenever it is loaded. */
  onLanguage?: (tag: string) => void;
}
