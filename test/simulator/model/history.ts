import type { Switches } from '../unsure';
import type { OpenDocument } from './open-document';
import { layersOf, mapLayers, withRecord, withXmp, xmpOf, type Layer, type State } from './state';

export interface Suspension {
  document: OpenDocument;
  state: State;
  allSelected: number[];
  steps: number;
}

/** Ends a suspension of the history: as one step, or by taking back what the history holds of it. */
export function resume(suspension: Suspension, commit: boolean, unsure: Switches): void {
  const { document, state, allSelected, steps } = suspension;
  document.suspended = false;
  if (commit) {
    document.steps = Math.min(document.steps, steps + 1);
    document.undoers.push(() => resume(suspension, false, unsure));
    return;
  }
  const { rollbackKeepsVisibility, rollbackKeepsMetadata, rollbackKeepsChosenLayers } = unsure;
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
