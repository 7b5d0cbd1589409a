import { queue } from '../../../src/core/basics/queue';
import { commandFor } from '../commands';
import { copyOf, listOf, objectOf, only, wrong, type Descriptor } from '../descriptors/values';
import { Dialog, messageOf, NOT_AVAILABLE, Refusal, Rethrown } from '../refusal';
import type { Session } from '../session';
import type { Modal } from './modal';

/** A command's name, or a test of its descriptor. */
export type Which = string | ((descriptor: Descriptor) => unknown);

/** Picks out a command: the nth from now, of all or of those with a name or that pass a test. */
export class Trigger {
  constructor(
    private left: number,
    private readonly which?: Which,
  ) {}

  firesOn(descriptor: Descriptor): boolean {
    const { which } = this;
    const counts = typeof which === 'function' ? which(descriptor) : !which || descriptor._obj === which;
    return Boolean(counts) && --this.left === 0;
  }
}

/** Plays commands one at a time, as Photoshop's single thread does. */
export class Player {
  readonly escapes: Trigger[] = [];
  readonly failures: { trigger: Trigger; message: string }[] = [];
  private readonly inTurn = queue();

  constructor(
    private readonly session: Session,
    private readonly modal: Modal,
  ) {}

  async batchPlay(commands: unknown, options: unknown = {}): Promise<Descriptor[]> {
    this.session.records.counts.batchPlay++;
    const descriptors = listOf(copyOf(commands)).map(objectOf);
    only(options, [], 'the options');
    return this.inTurn(async () => {
      const results: Descriptor[] = [];
      for (const descriptor of descriptors) {
        this.modal.refuseIfCancelled();
        const result = await this.play(descriptor);
        results.push(result);
        if (result._obj === 'error') break;
      }
      return results;
    });
  }

  /** A call of the DOM that changes something. It counts as a command with this name. */
  perform<Result>(name: string, run: () => Result | Promise<Result>): Promise<Result> {
    return this.inTurn(() => {
      this.modal.demandScope();
      return this.counted({ _obj: name }, run);
    });
  }

  /** Counts a command, and springs what a test has set for it. */
  private async counted<Result>(descriptor: Descriptor, run: () => Result | Promise<Result>): Promise<Result> {
    this.session.records.counts.commands++;
    try {
      const [injected] = this.failures.filter(({ trigger }) => trigger.firesOn(descriptor));
      if (injected) throw new Refusal(injected.message);
      return await run();
    } finally {
      if (this.escapes.filter((trigger) => trigger.firesOn(descriptor)).length) this.modal.pressEscape();
    }
  }

  private async play(descriptor: Descriptor): Promise<Descriptor> {
    const { session } = this;
    const name = String(descriptor._obj);
    const { dialogOptions = 'silent' } = only(descriptor._options ?? {}, ['dialogOptions'], '_options');
    if (!['silent', 'dontDisplay', 'display'].includes(String(dialogOptions)))
      throw wrong('dialogOptions', dialogOptions);
    try {
      return await this.counted(descriptor, async () => {
        const command = commandFor(descriptor);
        if (!command.reads) this.modal.demandScope();
        if (dialogOptions === 'display') throw new Dialog("The command's own dialog");
        return copyOf((await command.run(descriptor, session)) ?? {});
      });
    } catch (thrown) {
      const error = session.noted(thrown, name);
      if (dialogOptions === 'dontDisplay' && !(thrown instanceof Dialog))
        session.records.dialogs.push(`${name}: ${messageOf(error)}`);
      if (session.unsure.failuresReject) throw new Rethrown(error);
      return {
        _obj: 'error',
        message: messageOf(error),
        result: thrown instanceof Refusal ? thrown.result : NOT_AVAILABLE,
      };
    }
  }
}
