import type { Edit } from '../../core/edit';
import { selectDocument } from '../descriptors';
import { Refused } from '../player';
import { canvasOf } from '../read/canvas';
import { outlineOf } from '../read/outline';
import { layerRefused, meansDiskFull } from '../refusals';
import { playTogether, type Steps } from '../steps';
import type { Applied, Materials, Outcome } from './context';
import { refuseMissingLink } from './image-file';
import { isStructural, needsPreparing, prepare, stageOf, startEdit } from './kinds';
import type { Layers } from './layers';
import { clippingOf, restoreClipping, type Clipping } from './stacking';

/** The list in order, cut into stretches of one stage. Among edits of content, those that share round trips come first. */
function stretchesOf(edits: Edit[]): Edit[][] {
  const parts: Edit[][] = [];
  const partOf = (edit: Edit): string => stageOf(edit).replace('alone', 'together');
  for (const edit of edits) {
    const last = parts[parts.length - 1];
    if (last && partOf(last[0]) === partOf(edit)) last.push(edit);
    else parts.push([edit]);
  }
  return parts
    .flatMap((part) => [false, true].map((alone) => part.filter((edit) => (stageOf(edit) === 'alone') === alone)))
    .filter(({ length }) => length);
}

/** One list of edits on its way through one document. */
class Application {
  private readonly applied: Applied = { closing: [], problems: [], moves: [] };
  private clipping: Clipping = new Map();

  constructor(
    private readonly layers: Layers,
    private materials: Materials,
  ) {}

  async run(edits: Edit[]): Promise<Applied> {
    const { layers, applied } = this;
    layers.emptied.clear();
    const stretches = stretchesOf(edits);
    for (const [index, stretch] of stretches.entries()) {
      if (index) await this.catchUp(stretches[index - 1], stretch);
      if (stageOf(stretch[0]) === 'together') await this.together(stretch);
      else await this.inTurn(stretch);
    }
    return { ...applied, closing: [...applied.closing, ...layers.eyeCommands()] };
  }

  private async catchUp([done]: Edit[], coming: Edit[]): Promise<void> {
    const { layers } = this;
    await this.flush();
    await layers.readAll();
    // An image checks that its layer's mask stays where the outline has it.
    if (done.kind === 'arrange' && coming.some(({ kind }) => kind === 'image'))
      this.materials = { ...this.materials, outline: await outlineOf(layers.player, layers.state) };
  }

  private async together(edits: Edit[]): Promise<void> {
    const { layers, applied } = this;
    const { player } = layers;
    const changing = edits.filter(needsPreparing);
    await this.prepareAll(changing);
    applied.closing.push(...layers.reveal(...changing.map(({ layerId }) => layerId)));
    if (this.materials.singly) return this.inTurn(edits);
    const all = edits.map((edit) => this.start(edit)).filter((each) => 'next' in each);
    const outcomes = await playTogether(player, [selectDocument(layers.documentID), ...applied.closing.splice(0)], all);
    outcomes.forEach((outcome, index) => this.note(edits[index], outcome));
  }

  private async inTurn(edits: Edit[]): Promise<void> {
    const { layers } = this;
    const [first] = edits;
    if (stageOf(first) === 'alone') await this.prepareAll(edits);
    await this.flush();
    this.clipping = clippingOf(layers);
    for (const edit of edits) {
      await this.blaming(edit, async () => {
        const started = this.start(edit);
        const opening = [selectDocument(layers.documentID)];
        this.note(edit, 'next' in started ? (await playTogether(layers.player, opening, [started]))[0] : await started);
        await this.flush();
      });
    }
    if (isStructural(first)) await this.blaming(first, () => restoreClipping(layers, this.clipping));
  }

  /** From the last: of smart objects that share their contents, the one that is left keeps its id. */
  private async prepareAll(edits: Edit[]): Promise<void> {
    for (const edit of [...edits].reverse()) {
      refuseMissingLink(edit, this.layers);
      await this.blaming(edit, () => prepare(edit, this.layers));
    }
  }

  private start(edit: Edit): Steps<Outcome> | Promise<Outcome> {
    const { layers, materials, clipping } = this;
    const { documentID } = layers;
    const canvas = canvasOf(layers.document, layers.player.adobe);
    const layer = layers.infoOf(edit.layerId);
    return startEdit(edit, { ...materials, documentID, canvas, layers, layer, clipping, applyEdits });
  }

  private note({ layerId }: Edit, { closing = [], problems = [], moves = [], empty }: Outcome): void {
    const { layers, applied } = this;
    applied.closing.push(...closing);
    applied.problems.push(...problems);
    applied.moves.push(...moves);
    if (!empty) return;
    layers.emptied.add(layers.idOf(layerId));
    layers.setEye(layerId, false);
  }

  private async flush(): Promise<void> {
    await this.layers.play(this.applied.closing.splice(0));
  }

  private async blaming(edit: Edit, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (thrown) {
      const isItsOwn = this.materials.singly && thrown instanceof Refused && !meansDiskFull(thrown);
      throw isItsOwn ? layerRefused(edit, thrown) : thrown;
    }
  }
}

export function applyEdits(edits: Edit[], layers: Layers, materials: Materials): Promise<Applied> {
  return new Application(layers, materials).run(edits);
}
