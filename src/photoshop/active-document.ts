import type { ActiveDocument } from '../core/desk';
import type { Adobe } from './adobe';
import { selectLayer, setLayer, type Command } from './descriptors';
import { pathOf } from './engine';
import { activeDocumentId, inModalScope } from './modal';
import { Player } from './player';
import { readDocumentState } from './read/layer-info';
import { outlineOf } from './read/outline';

const EVENTS = ['select', 'selectNoLayers', 'open', 'close', 'make', 'delete', 'set', 'historyStateChanged'];

export type Queue = <Result>(work: () => Promise<Result>) => Promise<Result>;

/** `queued` holds each call back while a batch has a working copy active. */
export function activeDocument(adobe: Adobe, queued: Queue): ActiveDocument {
  const change = async (commands: Command[]): Promise<void> => {
    await queued(() => inModalScope(adobe, 'Rowpress', (player) => player.play(commands)));
  };
  return {
    describe: () =>
      queued(async () => {
        const id = activeDocumentId(adobe);
        if (id === undefined) return undefined;
        const state = await readDocumentState(new Player(adobe), id);
        const { title: name, targetLayersIDs = [] } = state.document;
        return {
          name,
          path: pathOf(state.document),
          outline: outlineOf(state),
          selected: targetLayersIDs.map(({ _id }) => _id),
        };
      }),
    selectLayer: (id) => change([selectLayer(id)]),
    renameLayer: (id, name) => change([selectLayer(id), setLayer({ name })]),
    watch(listener) {
      const { action } = adobe.photoshop;
      const notify = (): void => listener();
      void action.addNotificationListener(EVENTS, notify);
      return () => void action.removeNotificationListener(EVENTS, notify);
    },
  };
}
