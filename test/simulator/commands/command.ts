import type { Descriptor } from '../descriptors/values';
import type { Session } from '../session';

type Result = Descriptor | void;

export type Run = (descriptor: Descriptor, session: Session) => Result | Promise<Result>;

export interface Command {
  /** All that there is evidence for, apart from `_obj` and `_options`. */
  keys: string[];
  /** It changes nothing, so it needs no modal scope. */
  reads?: boolean;
  run: Run;
}

export type Commands = Record<string, Command>;
