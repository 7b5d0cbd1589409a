import { listed, mapLayers, replaced, withRecord, type Layer, type State } from './state';

export class OpenDocument {
  /** The ids of the selected layers, in the order in which they were chosen. */
  allSelected: number[] = [];
  /** The layer for which the colours' channel was selected, until a layer is selected again. */
  coloursOf?: number;
  /** Which smart object it is the contents of. */
  contentsOf?: string;
  /** Steps in the History panel since it was opened. */
  steps = 0;
  savedAt = 0;
  suspended = false;
  /** What takes back each step that a plugin has made with the history suspended. */
  readonly undoers: (() => void)[] = [];
  private lastLayerId: number;

  constructor(
    readonly id: number,
    public title: string,
    public state: State,
    /** Its file on the real disk. */
    public path?: string,
  ) {
    this.lastLayerId = Math.max(1, ...listed(state.layers).map((layer) => layer.id));
  }

  get selected(): number | undefined {
    return this.allSelected.at(-1);
  }

  set selected(id) {
    this.allSelected = id === undefined ? [] : [id];
  }

  newLayerId(): number {
    return ++this.lastLayerId;
  }

  /** The layers with ids that this document has not used. */
  renumbered(layers: Layer[]): Layer[] {
    return mapLayers(layers, (layer) => {
      const id = this.newLayerId();
      return { ...withRecord(layer, { id }), id, endId: layer.endId && this.newLayerId() };
    });
  }

  commit(state: State, selected = this.selected): void {
    this.state = state;
    if (selected !== this.selected) this.selected = selected;
    this.steps++;
  }

  change(...layers: Layer[]): void {
    this.commit(replaced(this.state, ...layers));
  }
}
