import { remembered } from '../core/basics/collections';
import { imageEditsOf, placeOf, type Edit } from '../core/edit';
import type { OpenTemplate } from '../core/engine';
import { msg } from '../core/i18n/message';
import type { Outline } from '../core/outline';
import { Failure, failure, type Problem } from '../core/problem';
import type { Task } from '../core/task';
import { closeDocument } from './descriptors';
import { holdsLayers, outlineInside } from './edit/contents';
import { noLessons } from './edit/context';
import { refuseMissingLink, refuseUnknownImage } from './edit/image-file';
import { isStructural, needsPreparing, prepare } from './edit/kinds';
import { Layers } from './edit/layers';
import { Finisher, type DocumentFacts } from './save/finisher';
import { NotUndone, Refused } from './player';
import type { DocumentState } from './read/document-state';
import { layerRefused, meansDiskFull, plainly } from './refusals';
import { revisionOf } from './revision';
import { refuseTooDeep } from './save/formats';
import { saveOutputs, sourceOf } from './save/outputs';
import { clearingUp, withEdits, type Tools } from './tools';

/** The edits that only Photoshop can judge, with those that add their layers. Nothing where there are none. */
function worthTrying(edits: Edit[]): Edit[] {
  const kept = edits.flatMap((edit): Edit | Edit[] => {
    if (edit.kind !== 'contents') return edit.kind === 'text' || isStructural(edit) ? edit : [];
    const inner = worthTrying(edit.edits);
    return inner.length ? { ...edit, edits: inner } : [];
  });
  return kept.every(isStructural) ? [] : kept;
}

/** A template's working copy. Each row is one history step of it, which is then undone. */
export class PhotoshopTemplate implements OpenTemplate {
  private readonly source: DocumentFacts;
  private readonly pristine: Layers;
  /** As they stand between rows. */
  private readonly layers: Layers;
  private readonly lessons = noLessons();
  /** By kind of edit and layer: why it could not be prepared, if it could not. */
  private readonly prepared = new Map<string, Failure | undefined>();
  private readonly insides = new Map<string, Promise<Outline | undefined>>();
  private spoilt?: Failure;

  constructor(
    readonly name: string,
    readonly path: string | undefined,
    readonly outline: Outline,
    state: DocumentState,
    private readonly tools: Tools,
  ) {
    this.source = sourceOf(state);
    this.pristine = new Layers(tools.player, state);
    this.layers = new Layers(tools.player, state);
  }

  inside(ids: number[]): Promise<Outline | undefined> {
    // Preparing makes smart objects of other layers, and what those hold is not the template's.
    const { pristine } = this;
    if (!pristine.has(ids[0]) || !holdsLayers(pristine.infoOf(ids[0]))) return Promise.resolve(undefined);
    return remembered(this.insides, ids.join(), () =>
      plainly(() => this.step(false, (layers) => outlineInside(layers, ids, this.tools.lasting))),
    );
  }

  /** Sets the text, since only that shows an overflow. Images are not opened. */
  async check({ edits, outputs }: Task): Promise<Problem[]> {
    refuseTooDeep(this.source, outputs);
    imageEditsOf(edits).forEach(refuseUnknownImage);
    const tried = worthTrying(edits);
    return tried.length ? (await plainly(() => this.row(tried, () => Promise.resolve()))).problems : [];
  }

  render({ edits, outputs }: Task): Promise<Problem[]> {
    return saveOutputs(outputs, this.source, this.tools, async (save) => {
      const { result, problems } = await this.row(edits, save);
      return [...problems, ...result];
    });
  }

  async preview({ edits }: Task, size: number): Promise<{ image: string; problems: Problem[] }> {
    refuseTooDeep(this.source, [{ format: 'jpg' }]);
    const { result, problems } = await this.row(edits, (finisher) => finisher.preview(size));
    return { image: result, problems };
  }

  revision(): Promise<string> {
    return revisionOf(this);
  }

  async close(): Promise<void> {
    // After Escape or a refusal the end of the modal scope closes it.
    await this.tools.player.play(closeDocument(this.source.documentID)).catch(() => undefined);
  }

  private async row<Result>(
    edits: Edit[],
    finish: (finisher: Finisher) => Promise<Result>,
  ): Promise<{ result: Result; problems: Problem[] }> {
    const { tools, outline, lessons } = this;
    for (const edit of edits) await this.prepareOnce(edit);
    const attempt = (singly: boolean): Promise<{ result: Result; problems: Problem[] }> =>
      this.step(false, (layers) =>
        withEdits(tools, layers, edits, { outline, lessons, singly, inPlace: false }, async ({ closing, problems }) => {
          const finisher = new Finisher(tools.player, tools.files, this.source, closing);
          const result = await finish(finisher);
          await finisher.flush();
          return { result, problems };
        }),
      );
    return attempt(false).catch((thrown: unknown) => {
      if (!(thrown instanceof Refused) || meansDiskFull(thrown)) throw thrown;
      return attempt(true);
    });
  }

  /** This is kept, so that later rows need not do it again. A layer that cannot be prepared fails each row that edits it. */
  private async prepareOnce(edit: Edit): Promise<void> {
    if (!needsPreparing(edit) || !this.pristine.has(edit.layerId)) return;
    refuseMissingLink(edit, this.pristine);
    const key = `${edit.kind} ${edit.layerId}`;
    if (!this.prepared.has(key)) {
      const fault = await this.step(true, (layers) => prepare(edit, layers)).catch((thrown: unknown) => {
        if (thrown instanceof Refused) return layerRefused(edit, thrown);
        throw thrown;
      });
      this.prepared.set(key, fault ?? undefined);
    }
    const fault = this.prepared.get(key);
    if (fault) throw new Failure({ ...fault.problem, ...placeOf(edit) });
  }

  /** One history step, which is undone unless it is to be kept. */
  private async step<Result>(keep: boolean, work: (layers: Layers) => Promise<Result>): Promise<Result> {
    if (this.spoilt) throw this.spoilt;
    const { tools } = this;
    const layers = this.layers.fork();
    try {
      const result = await clearingUp(tools, () =>
        tools.player.step(layers.documentID, 'Rowpress', keep, () => work(layers)),
      );
      if (keep) this.layers.adopt(layers);
      return result;
    } catch (thrown) {
      if (!(thrown instanceof NotUndone)) throw thrown;
      const message = msg(
        'Photoshop could not undo a row ({reason}), so later rows would carry its changes. Run them again.',
        { reason: thrown.message },
      );
      throw (this.spoilt = failure('undo-failed', message));
    }
  }
}
