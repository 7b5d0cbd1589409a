import { join } from '../core/files/paths';
import { Cancelled } from '../core/problem';
import { uniqueMark } from '../core/files/staging';
import type { Edit } from '../core/edit';
import { closeDocument, selectDocument } from './descriptors';
import { applyEdits } from './edit/apply';
import type { Applied, Materials } from './edit/context';
import type { Layers } from './edit/layers';
import type { InstalledFonts } from './fonts';
import type { Player } from './player';
import type { UxpFiles } from './uxp/files';
import { closeOthers, type Workspace } from './workspace';

export interface Tools {
  player: Player;
  files: UxpFiles;
  fonts: InstalledFonts;
  workspace: Workspace;
  /** The user's documents and every working copy. Any other document is a row's, and is closed after it. */
  lasting: number[];
}

/** Closes the documents that failed work has left open. */
export async function clearingUp<Result>({ player, lasting }: Tools, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    if (player.isCancelled) throw new Cancelled();
    await closeOthers(player, lasting);
    throw thrown;
  }
}

/** Makes edits, and has `finish` play what is left. Their scratch files last until it is done. */
export async function withEdits<Result>(
  { files, fonts, lasting }: Tools,
  layers: Layers,
  edits: Edit[],
  circumstances: Pick<Materials, 'outline' | 'lessons' | 'inPlace' | 'singly'>,
  finish: (applied: Applied) => Promise<Result>,
): Promise<Result> {
  const scratch: string[] = [];
  const scratchPath = async (extension: string): Promise<string> => {
    const path = join(await files.temporaryFolder(), `rowpress-${uniqueMark()}.${extension}`);
    scratch.push(path);
    return path;
  };
  const opened = new Set<number>();
  try {
    const applied = await applyEdits(edits, layers, { ...circumstances, files, fonts, lasting, opened, scratchPath });
    const ours = [...opened].filter((id) => !lasting.includes(id));
    const tidy = [...ours.flatMap(closeDocument), selectDocument(layers.documentID)];
    return await finish({ ...applied, closing: [...tidy, ...applied.closing] });
  } finally {
    for (const path of scratch) await files.remove(path);
  }
}
