import type { Edit } from '../../core/edit';
import { percent, selectLayer, setFillColour, setLayer } from '../descriptors';
import type { Steps } from '../steps';
import { arrange } from './arrange';
import { setBlur } from './blur';
import { editContents } from './contents';
import type { ApplyEdits, Outcome } from './context';
import { freeBackground, makeReplaceable } from './convert';
import { setCorners } from './corners';
import { changeEffects, switchEffectsOn } from './effects';
import { setImage } from './image';
import type { Layers } from './layers';
import { isolate, unlock } from './loosen';
import { addClipped, copyLayer, removeLayer, type StructureContext } from './structure';
import { setText } from './text';

type KindContext = StructureContext & { applyEdits: ApplyEdits };

/** Edits of the `together` stage share their round trips. Those of the `alone` stage follow them one by one. */
type Stage = 'structure' | 'together' | 'alone' | 'arrange';

interface Handling<Own extends Edit> {
  stage: Stage;
  /** What makes a layer fit for the edit without changing the picture. That costs nothing where it is fit already. */
  prepare?: ((layers: Layers, id: number) => Promise<void>)[];
  /** An edit of the `together` stage gives steps. Any other plays its own commands. */
  apply(edit: Own, context: KindContext): Steps<Outcome> | Promise<Outcome>;
}

/** For an edit that has nothing to ask. */
// eslint-disable-next-line require-yield, @typescript-eslint/require-await -- it is the case of no steps at all
async function* atOnce(outcome: Outcome): Steps<Outcome> {
  return outcome;
}

const KINDS: { [Kind in Edit['kind']]: Handling<Extract<Edit, { kind: Kind }>> } = {
  clip: { stage: 'structure', apply: addClipped },
  copy: { stage: 'structure', apply: copyLayer },
  remove: { stage: 'structure', apply: removeLayer },
  text: { stage: 'together', prepare: [unlock, isolate], apply: setText },
  image: { stage: 'together', prepare: [unlock, makeReplaceable, isolate], apply: setImage },
  colour: {
    stage: 'together',
    prepare: [unlock],
    apply: ({ colour }, { layer }) => atOnce({ closing: [selectLayer(layer.layerID), setFillColour(colour)] }),
  },
  visibility: {
    stage: 'together',
    apply({ visible }, { layer, layers }) {
      if (!layers.emptied.has(layer.layerID)) layers.setEye(layer.layerID, visible);
      return atOnce({});
    },
  },
  opacity: {
    stage: 'together',
    prepare: [unlock, freeBackground],
    apply: ({ opacity }, { layer }) =>
      atOnce({ closing: [selectLayer(layer.layerID), setLayer({ opacity: percent(100 * opacity) })] }),
  },
  effects: { stage: 'together', prepare: [unlock, freeBackground, switchEffectsOn], apply: changeEffects },
  contents: {
    stage: 'alone',
    prepare: [unlock, makeReplaceable, isolate],
    apply: (edit, context) => editContents(edit, context, context.applyEdits),
  },
  corners: { stage: 'alone', prepare: [unlock, freeBackground], apply: setCorners },
  blur: { stage: 'alone', prepare: [unlock], apply: setBlur },
  arrange: { stage: 'arrange', apply: arrange },
};

const handlingOf = ({ kind }: Edit): Handling<Edit> => KINDS[kind];

export const stageOf = (edit: Edit): Stage => handlingOf(edit).stage;
export const isStructural = (edit: Edit): boolean => stageOf(edit) === 'structure';
export const needsPreparing = (edit: Edit): boolean => handlingOf(edit).prepare !== undefined;

export async function prepare(edit: Edit, layers: Layers): Promise<void> {
  for (const preparation of handlingOf(edit).prepare ?? []) await preparation(layers, edit.layerId);
}

export const startEdit = (edit: Edit, context: KindContext): Steps<Outcome> | Promise<Outcome> =>
  handlingOf(edit).apply(edit, context);
