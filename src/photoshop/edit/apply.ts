import { dispatch, type Edit, type EditTable } from '../../core/edit';
import type { Problem } from '../../core/problem';
import { current, rgbColour, selectDocument, selectLayer, setVisible, type Command } from '../descriptors';
import { playTogether, Refused, type Player, type Steps } from '../player';
import type { LayerInfo } from '../read/layer-info';
import { layerRefused, meansDiskFull } from '../refusals';
import type { EditContext, Outcome } from './context';
import { setImage } from './image';
import { setText } from './text';

/** For an edit that has nothing to ask. */
// eslint-disable-next-line require-yield, @typescript-eslint/require-await -- it is the case of no steps at all
async function* atOnce(outcome: Outcome): Steps<Outcome> {
  return outcome;
}

const APPLY: EditTable<EditContext, Steps<Outcome>> = {
  text: setText,
  image: setImage,
  colour: ({ colour }, { layer }) =>
    atOnce({
      closing: [
        selectLayer(layer.layerID),
        { _obj: 'set', _target: [current('contentLayer')], to: { _obj: 'solidColorLayer', color: rgbColour(colour) } },
      ],
    }),
  visibility: ({ visible }) => atOnce({ visible }),
};

export interface Applied {
  /** What is left to play before the row is saved. */
  closing: Command[];
  problems: Problem[];
}

export interface Applying {
  player: Player;
  context: Omit<EditContext, 'layer'>;
  infoOf(id: number): LayerInfo;
  /** Layers whose eye an earlier row set. Undo leaves eyes alone unless a preference says otherwise. */
  switched: Set<number>;
  /** One edit at a time, which is slower but tells whose a refusal is. */
  singly: boolean;
}

async function playSingly(player: Player, edit: Edit, steps: Steps<Outcome>): Promise<Outcome> {
  try {
    const [outcome] = await playTogether(player, [], [steps]);
    await player.play(outcome.closing ?? []);
    return { ...outcome, closing: [] };
  } catch (thrown) {
    throw thrown instanceof Refused && !meansDiskFull(thrown) ? layerRefused(edit, thrown) : thrown;
  }
}

/** Makes a row's edits in the working copy. */
export async function applyEdits(edits: Edit[], applying: Applying): Promise<Applied> {
  const { player, context, switched, singly } = applying;
  const infoOf = (id: number): LayerInfo => applying.infoOf(id);
  const all = edits.map((edit) => dispatch(APPLY, edit, { ...context, layer: infoOf(edit.layerId) }));
  // Some commands refuse a hidden layer, so every layer that changes shows until the edits are made.
  const changing = [...new Set(edits.filter(({ kind }) => kind !== 'visibility').map(({ layerId }) => layerId))];
  const shown = changing.filter((id) => !infoOf(id).visible || switched.has(id));
  shown.forEach((id) => switched.add(id));
  const opening = [selectDocument(context.documentID), ...shown.map((id) => setVisible(infoOf(id).layerID, true))];

  const outcomes: Outcome[] = [];
  if (singly) {
    await player.play(opening);
    for (const [index, edit] of edits.entries()) outcomes.push(await playSingly(player, edit, all[index]));
  } else {
    outcomes.push(...(await playTogether(player, opening, all)));
  }

  const eyes = new Map<number, boolean>();
  outcomes.forEach(({ visible }, index) => {
    const id = edits[index].layerId;
    if (visible === undefined) return;
    eyes.set(id, visible && (eyes.get(id) ?? true));
    switched.add(id);
  });
  return {
    closing: [
      ...outcomes.flatMap(({ closing = [] }) => closing),
      ...[...switched].map((id) => setVisible(infoOf(id).layerID, eyes.get(id) ?? infoOf(id).visible)),
    ],
    problems: outcomes.flatMap(({ problems = [] }) => problems),
  };
}
