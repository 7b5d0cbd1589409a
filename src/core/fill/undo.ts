import type { Edit } from '../edit';
import type { Filling } from '../engine';
import { digestOf } from '../files/checksum';
import { listLayers, type Outline, type OutlineLayer } from '../outline';
import type { Memory, Step } from './memory';

// Photoshop's Undo may leave metadata and eyes as they are, so a record can outlive the fill that it tells of.

const MOST_STEPS = 3;

const layersOf = (outline: Outline): Map<string, OutlineLayer> =>
  new Map(listLayers(outline.layers).map(({ layer }) => [`${layer.id}`, layer]));

function markOf(layer: OutlineLayer | undefined): string {
  if (!layer) return '';
  const { kind, bounds, opacity, colour, effects, path, text, smart } = layer;
  const rounded = (_key: string, value: unknown): unknown => (typeof value === 'number' ? value.toFixed(1) : value);
  return digestOf(JSON.stringify([kind, bounds, opacity, colour, effects, path, text, smart], rounded));
}

/** The steps to remember after a fill that began with `memory` and turned `before` into `after`. */
export function stepsAfter({ steps = [], ...earlier }: Memory, before: Outline, after: Outline): Step[] {
  const [olds, news] = [layersOf(before), layersOf(after)];
  const step: Step = { marks: {}, eyes: {}, earlier };
  for (const id of new Set([...olds.keys(), ...news.keys()])) {
    const [old, now] = [olds.get(id), news.get(id)];
    const [was, is] = [markOf(old), markOf(now)];
    if (was !== is) step.marks[id] = [was, is];
    if (old && now && old.visible !== now.visible) step.eyes[id] = old.visible;
  }
  return Object.keys(step.marks).length ? [step, ...steps].slice(0, MOST_STEPS) : steps;
}

/** How many steps are undone: none of their layers is as they left it, and one is as the oldest found it. */
function countUndone(steps: Step[], layers: Map<string, OutlineLayer>): number {
  const shows = ({ marks }: Step, side: 0 | 1): boolean =>
    Object.entries(marks).some(([id, pair]) => pair[side] && pair[side] === markOf(layers.get(id)));
  const standing = steps.findIndex((step) => shows(step, 1));
  return (standing < 0 ? steps : steps.slice(0, standing)).map((step) => shows(step, 0)).lastIndexOf(true) + 1;
}

/** Completes the user's Undo of earlier fills, and gives the record that holds for the document as it is now. */
export async function completeUndo(filling: Filling, memory: Memory): Promise<Memory> {
  const { steps = [] } = memory;
  const layers = layersOf(filling.outline);
  const undone = steps.slice(0, countUndone(steps, layers));
  if (!undone.length) return memory;
  const eyes = new Map(undone.flatMap((step) => Object.entries(step.eyes)));
  await filling.apply(
    [...eyes].flatMap(([id, visible]): Edit[] => {
      const layer = layers.get(id);
      if (!layer || layer.visible === visible) return [];
      return [{ kind: 'visibility', layerId: layer.id, layer: layer.name, column: '', visible }];
    }),
  );
  const { earlier } = undone[undone.length - 1];
  // A sync after the only fill was undone makes that one again.
  const passes = earlier.passes.length ? earlier.passes : memory.passes;
  return { version: memory.version, ...earlier, passes, steps: steps.slice(undone.length) };
}
