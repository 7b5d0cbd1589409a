import type { Engine, OpenTemplate } from '../core/engine';
import { readFailure } from '../core/file-problems';
import { msg } from '../core/i18n/message';
import { extensionOf, nameOf, normalise } from '../core/paths';
import { noDocument } from '../core/plan/sources';
import { failure } from '../core/problem';
import { closeDocument, documentRef, duplicateDocument, getOfDocument, openFile, selectDocument } from './descriptors';
import { InstalledFonts } from './fonts';
import { closeOthers, type Workspace } from './modal';
import { Refused, type Player } from './player';
import { readDocumentState, type DocumentInfo } from './read/layer-info';
import { outlineWithMasks } from './read/outline';
import { PhotoshopTemplate, type Tools } from './template';
import type { UxpFiles } from './uxp/files';

/** The kinds of file that hold layers. Another kind may be a camera's raw file, which opens a dialog. */
export const TEMPLATE_EXTENSIONS = ['psd', 'psb', 'psdt', 'tif', 'tiff'];

export const pathOf = ({ fileReference }: DocumentInfo): string | undefined =>
  fileReference?._path ? normalise(fileReference._path) : undefined;

/** Opens the file, or finds it among the user's documents with its unsaved changes. */
async function openOriginal(path: string, { player, files }: Tools): Promise<number> {
  const file = await files.tokenFor(path).catch((thrown: unknown) => {
    throw readFailure('template', path, thrown);
  });
  if (!TEMPLATE_EXTENSIONS.includes(extensionOf(path))) throw new Refused(TEMPLATE_EXTENSIONS.join(', '));
  const [, { documentID }] = await player.play<[unknown, DocumentInfo]>([openFile(file), getOfDocument('documentID')]);
  return documentID;
}

async function openCopy(path: string | undefined, active: number | undefined, tools: Tools): Promise<OpenTemplate> {
  const { player, lasting } = tools;
  const original = path === undefined ? active : await openOriginal(path, tools);
  if (original === undefined) throw noDocument();
  const [info, , , { documentID: copy }] = await player.play<[DocumentInfo, unknown, unknown, DocumentInfo]>([
    { _obj: 'get', _target: [documentRef(original)] },
    selectDocument(original),
    duplicateDocument(documentRef(original), 'Rowpress working copy'),
    getOfDocument('documentID'),
  ]);
  // Going on in the user's own document would change it, and then close it.
  if (copy === original || lasting.includes(copy))
    throw new Refused('the duplicate did not become the active document');
  await player.closeAtEnd(copy);
  if (!lasting.includes(original)) await player.play([...closeDocument(original), selectDocument(copy)]);
  // Layer ids may not survive duplicating, so everything is read from the copy.
  const state = await readDocumentState(player, copy);
  const outline = await outlineWithMasks(player, state);
  lasting.push(copy);
  return new PhotoshopTemplate(
    path === undefined ? info.title : nameOf(path),
    path ?? pathOf(info),
    outline,
    state,
    tools,
  );
}

/**
 * The engine that works through batchPlay. It lives as long as the modal scope that `player` belongs to. `specimen` is
 * the self-test's document, which stands in for the user's active one.
 */
export function photoshopEngine(player: Player, files: UxpFiles, workspace: Workspace, specimen?: number): Engine {
  const tools: Tools = {
    player,
    files,
    workspace,
    fonts: new InstalledFonts(player.adobe),
    lasting: [...workspace.open, ...(specimen === undefined ? [] : [specimen])],
  };
  return {
    concurrency: 1,
    needsExtension: true,
    async open(path) {
      try {
        return await openCopy(path, specimen ?? workspace.active, tools);
      } catch (thrown) {
        if (!(thrown instanceof Refused)) throw thrown;
        await closeOthers(player, tools.lasting);
        const message = msg('Photoshop could not open the template ({reason}); save it again as PSD.', {
          reason: thrown.message,
        });
        throw failure('template-unreadable', message, { file: path });
      }
    },
  };
}
