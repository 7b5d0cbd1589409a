import { numberOf, only, optional, textOf } from '../descriptors/values';
import { resume, type Suspension } from '../model/history';
import { CANCELLED, messageOf, Refusal, Rethrown, Violation } from '../refusal';
import type { Session } from '../session';
import { strict } from './strict';

interface Scope {
  autoClosed: Set<unknown>;
  suspensions: Map<number, Suspension>;
}

const ALREADY_MODAL = 9;
const cancellation = (): Refusal => new Refusal('User cancelled the operation.', CANCELLED);

/** The plugin's modal scopes, which nest and are cancelled together. */
export class Modal {
  /** Another plugin or a dialog holds Photoshop. */
  busy = false;
  cancelled = false;
  private scopes: Scope[] = [];
  private lastSuspension = 0;

  constructor(private readonly session: Session) {}

  get isOpen(): boolean {
    return this.scopes.length > 0;
  }

  pressEscape(): void {
    if (this.isOpen) this.cancelled = true;
  }

  refuseIfCancelled(): void {
    if (this.cancelled) throw cancellation();
  }

  demandScope(): void {
    this.refuseIfCancelled();
    if (!this.isOpen)
      throw new Violation('This may modify the state of Photoshop, so it is allowed only inside a modal scope');
  }

  async execute<Result>(run: (context: ModalContext) => Result, options: unknown): Promise<Awaited<Result>> {
    const { commandName } = only(options, ['commandName', 'timeOut'], 'the options');
    textOf(commandName);
    if (this.busy) throw new Refusal('Photoshop is in a modal state.', ALREADY_MODAL);
    const { unsure, records } = this.session;
    const scope: Scope = { autoClosed: new Set(), suspensions: new Map() };
    records.counts.modalScopes++;
    this.scopes.push(scope);
    let returned = false;
    try {
      const result = await run(this.contextOf(scope));
      if (this.cancelled && unsure.escapeRejectsScope) throw cancellation();
      returned = true;
      return result;
    } catch (thrown) {
      throw new Rethrown(unsure.modalRejectsWithText ? String(thrown) : new Error(messageOf(thrown)));
    } finally {
      for (const suspension of scope.suspensions.values()) resume(suspension, returned && !this.cancelled, unsure);
      for (const document of this.session.documents)
        if (scope.autoClosed.has(document.id)) this.session.close(document);
      this.scopes = this.scopes.filter((each) => each !== scope);
      if (!this.isOpen) this.cancelled = false;
    }
  }

  contextOf(scope: Scope) {
    const { session } = this;
    const isCancelled = (): boolean => this.cancelled;
    const demandOwnScope = (): void => {
      if (!this.scopes.includes(scope)) throw new Violation('Its modal scope has ended');
    };
    const hostControl = {
      suspendHistory: async (options: unknown) => {
        demandOwnScope();
        const { documentID, name } = only(options, ['documentID', 'name'], 'the options');
        textOf(name);
        const document = session.documentWithId(documentID);
        if (document.suspended) throw new Violation("This document's history is already suspended");
        document.suspended = true;
        const { state, allSelected, steps } = document;
        scope.suspensions.set(++this.lastSuspension, { document, state, allSelected, steps });
        return { historySuspensionID: this.lastSuspension };
      },
      resumeHistory: async (handle: { historySuspensionID: number }, commit = true) => {
        const suspension = scope.suspensions.get(handle?.historySuspensionID);
        if (!suspension) throw new Violation('This is not the handle of a suspended history');
        scope.suspensions.delete(handle.historySuspensionID);
        session.documentWithId(suspension.document.id);
        resume(suspension, commit, session.unsure);
      },
      registerAutoCloseDocument: async (id: number) => {
        demandOwnScope();
        scope.autoClosed.add(session.documentWithId(id).id);
      },
    };
    const context = {
      get isCancelled() {
        return isCancelled();
      },
      reportProgress: (report: unknown) => {
        const { value, commandName } = only(report, ['value', 'commandName'], 'the report');
        optional(value, (sent) => numberOf(sent, 0, 1));
        optional(commandName, textOf);
      },
      hostControl: strict('hostControl', hostControl, session),
    };
    // Nothing is enumerable, so spreading it gives an empty object.
    for (const key of Object.keys(context)) Object.defineProperty(context, key, { enumerable: false });
    return strict('context', context, session);
  }
}

type ModalContext = ReturnType<Modal['contextOf']>;
