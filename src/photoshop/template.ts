import type { Edit } from '../core/edit';
import type { OpenTemplate } from '../core/engine';
import { diskFull, writing } from '../core/file-problems';
import { msg } from '../core/i18n/message';
import type { Outline } from '../core/outline';
import { join } from '../core/paths';
import { Cancelled, failure, type Failure, type Problem } from '../core/problem';
import { uniqueMark } from '../core/staging';
import type { Task } from '../core/task';
import { closeDocument, selectDocument } from './descriptors';
import { applyEdits } from './edit/apply';
import type { Lessons } from './edit/context';
import { refuseUnknownImage } from './edit/image-file';
import { Preparer } from './edit/prepare';
import { Finisher, refuseTooDeep, type Source } from './finish';
import type { InstalledFonts } from './fonts';
import { allowLayeredTiff, closeOthers, type Workspace } from './modal';
import { NotUndone, Refused, type Player } from './player';
import type { DocumentState } from './read/layer-info';
import { meansDiskFull } from './refusals';
import type { UxpFiles } from './uxp/files';

export interface Tools {
  player: Player;
  files: UxpFiles;
  fonts: InstalledFonts;
  workspace: Workspace;
  /** The user's documents and every working copy. Any other document is a row's, and is closed after it. */
  lasting: number[];
}

/** A template's working copy. Each row is one history step of it, which is then undone. */
export class PhotoshopTemplate implements OpenTemplate {
  private readonly source: Source;
  private readonly preparer: Preparer;
  private readonly lessons: Lessons = { trims: new Map(), images: new Map(), sizeFactors: new Map() };
  private readonly switched = new Set<number>();
  private spoilt?: Failure;

  constructor(
    readonly name: string,
    readonly path: string | undefined,
    readonly outline: Outline,
    state: DocumentState,
    private readonly tools: Tools,
  ) {
    const { documentID, depth } = state.document;
    this.source = { documentID, depth, mode: outline.mode };
    this.preparer = new Preparer(tools.player, documentID, state, outline);
  }

  /** Sets the text, since only that shows an overflow. Images are not opened. */
  async check({ edits, outputs }: Task): Promise<Problem[]> {
    refuseTooDeep(
      this.source,
      outputs.map(({ format }) => format),
    );
    for (const edit of edits) if (edit.kind === 'image') refuseUnknownImage(edit);
    const texts = edits.filter(({ kind }) => kind === 'text');
    return texts.length ? (await this.row(texts, () => Promise.resolve())).problems : [];
  }

  async render({ edits, outputs }: Task): Promise<Problem[]> {
    refuseTooDeep(
      this.source,
      outputs.map(({ format }) => format),
    );
    const { files, player, workspace } = this.tools;
    try {
      if (outputs.some(({ format, layers }) => format === 'tif' && layers === 'keep'))
        await allowLayeredTiff(player, workspace);
      const { problems } = await this.row(edits, async (finisher) => {
        for (const output of outputs) await finisher.save(output);
      });
      for (const { path } of outputs) {
        if (!(await files.kindOf(path))) throw new Refused('no file was written');
      }
      return problems;
    } catch (thrown) {
      if (!(thrown instanceof Refused)) throw thrown;
      const [{ path }] = outputs;
      if (meansDiskFull(thrown)) throw diskFull(path);
      // Photoshop's words for a full disk or a locked folder depend on its language; the file system's do not.
      await writing(path, () => files.write(path, 'rowpress'));
      const values = { reason: thrown.message, profile: outputs.find(({ profile }) => profile)?.profile?.name ?? '' };
      const message = values.profile
        ? msg(
            'Photoshop could not convert or save the file: {reason}. Check that the profile “{profile}” is installed.',
            values,
          )
        : msg('Photoshop could not save the file: {reason}. Try saving the template in this format by hand.', values);
      throw failure('save-failed', message);
    }
  }

  async preview({ edits }: Task, size: number): Promise<{ image: string; problems: Problem[] }> {
    refuseTooDeep(this.source, ['jpg']);
    const { result, problems } = await this.row(edits, (finisher) => finisher.preview(size));
    return { image: result, problems };
  }

  async close(): Promise<void> {
    // After Escape or a refusal the end of the modal scope closes it.
    await this.tools.player.play(closeDocument(this.source.documentID)).catch(() => undefined);
  }

  private async row<Result>(
    edits: Edit[],
    finish: (finisher: Finisher) => Promise<Result>,
  ): Promise<{ result: Result; problems: Problem[] }> {
    if (this.spoilt) throw this.spoilt;
    try {
      for (const edit of edits) await this.preparer.prepare(edit);
      return await this.attempt(edits, finish, false).catch((thrown: unknown) => {
        if (!(thrown instanceof Refused) || meansDiskFull(thrown)) throw thrown;
        return this.attempt(edits, finish, true);
      });
    } catch (thrown) {
      if (!(thrown instanceof NotUndone)) throw thrown;
      const message = msg(
        'Photoshop could not undo a row ({reason}), so later rows would carry its changes. Run them again.',
        { reason: thrown.message },
      );
      throw (this.spoilt = failure('undo-failed', message));
    }
  }

  private async attempt<Result>(
    edits: Edit[],
    finish: (finisher: Finisher) => Promise<Result>,
    singly: boolean,
  ): Promise<{ result: Result; problems: Problem[] }> {
    const { player, files, fonts, lasting } = this.tools;
    const { documentID } = this.source;
    const scratch: string[] = [];
    const scratchPath = async (extension: string): Promise<string> => {
      const path = join(await files.temporaryFolder(), `rowpress-${uniqueMark()}.${extension}`);
      scratch.push(path);
      return path;
    };
    const opened = new Set<number>();
    const context = { documentID, outline: this.outline, files, fonts, lessons: this.lessons, opened, scratchPath };
    try {
      return await player.step(documentID, 'Rowpress', false, async () => {
        const infoOf = (id: number): ReturnType<Preparer['infoOf']> => this.preparer.infoOf(id);
        const { closing, problems } = await applyEdits(edits, {
          player,
          context,
          infoOf,
          switched: this.switched,
          singly,
        });
        const ours = [...opened].filter((id) => !lasting.includes(id));
        const tidy = ours.length ? [...ours.flatMap(closeDocument), selectDocument(documentID)] : [];
        const finisher = new Finisher(player, files, this.source, [...tidy, ...closing]);
        const result = await finish(finisher);
        await finisher.flush();
        return { result, problems };
      });
    } catch (thrown) {
      if (player.isCancelled) throw new Cancelled();
      await closeOthers(player, lasting);
      throw thrown;
    } finally {
      for (const path of scratch) await files.remove(path);
    }
  }
}
