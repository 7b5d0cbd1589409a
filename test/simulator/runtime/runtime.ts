import type { Session } from '../session';
import type { Modal } from './modal';
import type { Player } from './player';
import type { Storage } from './storage';

export interface Runtime {
  session: Session;
  modal: Modal;
  player: Player;
  storage: Storage;
}
