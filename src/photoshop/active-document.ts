import type { ActiveDocument } from '../core/desk';
import type { Queue } from '../core/queue';
import type { Adobe } from './adobe';
import { selectLayer } from './descriptors';
import { pathOf } from './engine';
import { activeDocumentId, inModalScope } from './modal';
import { Player } from './player';
import { readDocumentState } from './read/layer-info';
import { outlineOf } from './read/outline';

const EVENTS = ['select', 'selectNoLayers', 'open', 'close', 'make', 'delete', 'set', 'historyStateChanged'];

/** `queued` holds each call back while a batch has a working copy active. */
export function activeDocument(adobe: Adobe, queued: Queue): ActiveDocument {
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
    async selectLayer(id) {
      await queued(() => inModalScope(adobe, 'Rowpress', (player) => player.play([selectLayer(id)])));
    },
    watch(listener) {
      const { action } = adobe.photoshop;
      const notify = (): void => listener();
      void action.addNotificationListener(EVENTS, notify);
      return () => void action.removeNotificationListener(EVENTS, notify);
    },
  };
}
