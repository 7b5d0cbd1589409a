import type { Desk } from '../desk';
import type { Engine } from '../engine';
import type { Job } from '../job/job';

/** A desk without its dialogs, and with what a host that does not block its user can add. */
export interface ServiceDesk extends Omit<Desk, 'pick' | 'copyText'> {
  /** An engine whose templates may stay open between previews. */
  standingEngine?(job: Job): Engine;
  /** An image file as a small data URL. */
  shrinkImage?(bytes: Uint8Array): Promise<string>;
}
