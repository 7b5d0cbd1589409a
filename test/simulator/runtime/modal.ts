import { numberOf, only, optional, textOf } from '../descriptors/values';
import type { OpenDocument } from '../model/open-document';
import { layersOf, mapLayers, withRecord, withXmp, xmpOf, type Layer, type State } from '../model/state';
import { CANCELLED, messageOf, Refusal, Rethrown, Violation } from '../refusal';
import type { Session } from '../session';
import { strict } from './strict';

interface Suspension {
  document: OpenDocument;
  state: State;
  allSelected: number[];
  steps: number;
}

interface Scope {
  autoClosed: Set<unknown>;
  suspensions: Map<number, Suspension>;
  onCancel?: () => void;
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
    if (!this.isOpen || this.cancelled) return;
    this.cancelled = true;
    for (const { onCancel } of this.scopes) onCancel?.();
  }

  refuseIfCancelled(): void {
    if (this.cancelled) throw cancellation();
  }

  demandScope(): void {
    this.refuseIfCancelled();
    if (!this.isOpen)
      throw new Violation('This may modify the state of Photoshop, so it is allowed only inside a modal scope');
  }

  async execute<Result>(
    run: (context: ModalContext, descriptor?: unknown) => Result,
    options: unknown,
  ): Promise<Awaited<Result>> {
    const { commandName, descriptor } = only(
      options,
      ['commandName', 'timeOut', 'descriptor', 'interactive'],
      'the options',
    );
    textOf(commandName);
    if (this.busy) throw new Refusal('Photoshop is in a modal state.', ALREADY_MODAL);
    const { unsure, records } = this.session;
    const scope: Scope = { autoClosed: new Set(), suspensions: new Map() };
    records.counts.modalScopes++;
    this.scopes.push(scope);
    let returned = false;
    try {
      const result = await run(this.contextOf(scope), descriptor);
      if (this.cancelled && unsure.escapeRejectsScope) throw cancellation();
      returned = true;
      return result;
    } catch (thrown) {
      throw new Rethrown(unsure.modalRejectsWithText ? String(thrown) : new Error(messageOf(thrown)));
    } finally {
      for (const suspension of scope.suspensions.values()) this.resume(suspension, returned && !this.cancelled);
      for (const document of this.session.documents)
        if (scope.autoClosed.has(document.id)) this.session.close(document);
      this.scopes = this.scopes.filter((each) => each !== scope);
      if (!this.isOpen) this.cancelled = false;
    }
  }

  private resume(suspension: Suspension, commit: boolean): void {
    const { document, state, allSelected, steps } = suspension;
    document.suspended = false;
    if (commit) {
      document.steps = Math.min(document.steps, steps + 1);
      document.undoers.push(() => this.resume(suspension, false));
      return;
    }
    const { rollbackKeepsVisibility, rollbackKeepsMetadata, rollbackKeepsChosenLayers } = this.session.unsure;
    const now = new Map(layersOf(document.state.layers).map(({ id, record }) => [id, record]));
    const withEyes = (layer: Layer): Layer => {
      const { hidden, effects } = now.get(layer.id) ?? layer.record;
      const own = layer.record.effects;
      const shown = !hidden === !layer.record.hidden ? layer : withRecord(layer, { hidden });
      return own && effects && !own.disabled !== !effects.disabled
        ? withRecord(shown, { effects: { ...own, disabled: effects.disabled } })
        : shown;
    };
    const restored = rollbackKeepsVisibility ? { ...state, layers: mapLayers(state.layers, withEyes) } : state;
    const xmp = xmpOf(rollbackKeepsMetadata ? document.state : state);
    const chosen = document.allSelected.filter((id) => layersOf(state.layers).some((layer) => layer.id === id));
    Object.assign(document, {
      state: xmp === xmpOf(state) ? restored : withXmp(restored, xmp),
      allSelected: rollbackKeepsChosenLayers ? chosen : allSelected,
      steps,
    });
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
        this.resume(suspension, commit);
      },
      registerAutoCloseDocument: async (id: number) => {
        demandOwnScope();
        scope.autoClosed.add(session.documentWithId(id).id);
      },
      unregisterAutoCloseDocument: async (id: number) => void scope.autoClosed.delete(id),
    };
    const context = {
      get isCancelled() {
        return isCancelled();
      },
      get onCancel() {
        return scope.onCancel;
      },
      set onCancel(listener) {
        scope.onCancel = listener;
      },
      reportProgress: (report: unknown) => {
        const { value, commandName } = only(report, ['value', 'commandName'], 'the report');
        session.records.progress.push({
          value: optional(value, (sent) => numberOf(sent, 0, 1)),
          commandName: optional(commandName, textOf),
        });
      },
      hostControl: strict('hostControl', hostControl, session),
    };
    // Nothing is enumerable, so spreading it gives an empty object.
    for (const key of Object.keys(context)) Object.defineProperty(context, key, { enumerable: false });
    return strict('context', context, session);
  }
}

export type ModalContext = ReturnType<Modal['contextOf']>;
