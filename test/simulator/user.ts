import { commandFor } from './commands';
import { openFile } from './commands/documents';
import { copyOf, type Descriptor } from './descriptors/values';
import type { Runtime } from './runtime/runtime';
import type { Listeners } from './runtime/modules';

/** What a person does in Photoshop. It needs no modal scope, is not counted, and throws if it fails. */
export function createUser({ session, modal }: Runtime, listeners: Listeners) {
  const notify = (descriptor: Descriptor): void => {
    if (session.unsure.notificationsSilent || modal.isOpen) return;
    const name = String(descriptor._obj);
    for (const [listener, names] of listeners) if (names.includes(name)) listener(name, descriptor);
  };
  const play = async (...descriptors: Descriptor[]): Promise<Descriptor[]> => {
    const results: Descriptor[] = [];
    for (const descriptor of copyOf(descriptors)) {
      results.push(copyOf((await commandFor(descriptor).run(descriptor, session)) ?? {}));
      notify(descriptor);
    }
    return results;
  };
  return {
    play,
    /** Takes a native path, and gives the document's id. */
    async open(nativePath: string): Promise<number> {
      const { id } = await openFile(session.disk.realPath(nativePath), session);
      notify({ _obj: 'open', documentID: id });
      return id;
    },
    activate: (id: number) => play({ _obj: 'select', _target: [{ _ref: 'document', _id: id }] }),
    /** Closes the active document without saving. */
    close: () => play({ _obj: 'close', saving: { _enum: 'yesNo', _value: 'no' } }),
    /** Takes back the plugin's last step in the active document. It leaves what a rollback would. */
    undo: () => session.active?.undoers.pop()?.(),
    select: (layer: string) => play({ _obj: 'select', _target: [{ _ref: 'layer', _name: layer }], makeVisible: false }),
    setVisible: (layer: string, visible: boolean) =>
      play({ _obj: visible ? 'show' : 'hide', _target: [{ _ref: 'layer', _name: layer }] }),
  };
}
