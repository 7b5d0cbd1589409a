import { placeOf, type ContentsEdit } from '../../core/edit';
import { PSD_EXTENSIONS } from '../../core/formats';
import { isEmpty } from '../../core/geometry';
import { msg } from '../../core/i18n/message';
import type { Outline } from '../../core/outline';
import { extensionOf } from '../../core/files/paths';
import { failure } from '../../core/problem';
import {
  closeDocument,
  getOfDocument,
  PSD_FORMAT,
  replaceContents,
  saveCopy,
  selectDocument,
  selectLayer,
  setLayer,
} from '../descriptors';
import { Refused } from '../player';
import { readDocumentState, type DocumentInfo } from '../read/document-state';
import type { LayerInfo } from '../read/layer-info';
import { outlineOf } from '../read/outline';
import { cornersOfSmart } from '../read/warp';
import { wentAstray } from '../refusals';
import { playTogether } from '../steps';
import type { ApplyEdits, EditContext, Outcome } from './context';
import { scratchPsd } from './image-file';
import { Layers } from './layers';
import { fasten, unlock } from './loosen';
import { selectPixels } from './select-pixels';
import { measureAfter, missBy, moveOnto } from './transform';

/** Other contents may open in Illustrator or Camera Raw, and a linked file is not ours to change. */
export const holdsLayers = ({ smartObject }: LayerInfo): boolean =>
  !smartObject?.linked && PSD_EXTENSIONS.includes(extensionOf(smartObject?.fileReference ?? ''));

/** Opens a smart object's contents, which become the active document. */
async function openContents(layers: Layers, id: number): Promise<Layers> {
  const { player } = layers;
  await unlock(layers, id);
  const { documentID } = await layers.lastResult<DocumentInfo>([
    ...layers.reveal(id),
    selectLayer(layers.idOf(id)),
    { _obj: 'placedLayerEditContents' },
    getOfDocument('documentID'),
  ]);
  if (documentID === layers.documentID) throw new Refused('the smart object did not open');
  return new Layers(player, await readDocumentState(player, documentID));
}

/** `lasting` are left open, since the user may be at work in these very contents. */
export async function outlineInside(layers: Layers, ids: number[], lasting: number[]): Promise<Outline | undefined> {
  const [id, ...deeper] = ids;
  if (id === undefined) return outlineOf(layers.player, layers.state);
  if (!layers.has(id) || !holdsLayers(layers.infoOf(id))) return undefined;
  const inner = await openContents(layers, id);
  const isUsers = lasting.includes(inner.documentID);
  const outline = isUsers && deeper.length ? undefined : await outlineInside(inner, deeper, lasting);
  await layers.player.play([...(isUsers ? [] : closeDocument(inner.documentID)), selectDocument(layers.documentID)]);
  return outline;
}

/**
 * The changed contents are saved as a copy, which then replaces them. A plain save would update the smart object at a
 * moment of Photoshop's choosing, perhaps outside our history step.
 */
export async function editContents(edit: ContentsEdit, context: EditContext, apply: ApplyEdits): Promise<Outcome> {
  const { layers, layer, lessons, documentID } = context;
  const { player } = layers;
  if (!layer.smartObjectMore || !holdsLayers(layer)) throw wentAstray(edit);
  const inner = await openContents(layers, layer.layerID);
  if (context.lasting.includes(inner.documentID)) {
    await player.play([selectDocument(documentID)]);
    throw failure(
      'contents-open',
      msg('The contents of this smart object are open in Photoshop. Save and close them, then try again.'),
      placeOf(edit),
    );
  }
  const { closing: rest, problems } = await apply(edit.edits, inner, {
    ...context,
    outline: await outlineOf(player, inner.state),
    lessons: { ...lessons, sizeFactors: new Map() },
  });
  await inner.play(rest);
  if (context.inPlace) await fasten(inner);

  const file = await scratchPsd(context);
  const focus = { enter: selectPixels(layers, layer.layerID), leave: [] };
  const [replaced] = await playTogether(
    player,
    [
      selectDocument(inner.documentID),
      saveCopy(PSD_FORMAT, file),
      ...closeDocument(inner.documentID),
      selectDocument(documentID),
    ],
    [measureAfter([...focus.enter, replaceContents(file)])],
  );
  const closing = [...focus.enter, setLayer({ name: layer.name })];
  // Contents of the same size and resolution keep the frame, unless the object's record of those was out of date.
  const frame = cornersOfSmart(layer.smartObjectMore);
  if (missBy(replaced.corners, frame) < 1) return { closing, problems };
  // Photoshop cannot transform nothing.
  if (isEmpty(replaced.ink)) return { closing, problems, empty: true };
  const [placed] = await playTogether(player, [], [moveOnto(frame, replaced, focus)]);
  if (!placed) throw wentAstray(edit);
  return { closing, problems };
}
