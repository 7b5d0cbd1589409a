import { remembered } from '../basics/collections';
import type { Point } from '../geometry';
import { listLayers, type LayerInPlace, type Outline, type OutlineLayer } from '../outline';
import { parseLayerName, type RowIndex, type Tags } from './layer-name';

/** A layer with what its own name and its parents' say about it. */
export interface Spot extends LayerInPlace {
  /** The document that it is in. */
  outline: Outline;
  /** The smart objects that lead to that document, from the outermost. */
  within: Spot[];
  tags: Tags;
  /** Photoshop named it after its text, so its name is seldom meant as tags. */
  autoNamed: boolean;
  skipped: boolean;
  tab?: string;
  /** With the layer whose name holds it. */
  index?: { value: RowIndex; bearer: OutlineLayer };
  /** The child of a repeating group that it is or is in. */
  card?: { position: number; layer: OutlineLayer; tab?: string };
}

/** How far each repeated child will be moved from the one that it is a copy of, by id. */
export type Shifts = Map<number, Point>;

function isAutoNamed({ name, text }: OutlineLayer): boolean {
  const letters = (words: string): string => words.replace(/\s+/g, '');
  // Photoshop cuts a long name short.
  const cut = name.length >= 20 && letters(text?.content ?? '').startsWith(letters(name));
  return text !== undefined && (cut || letters(text.content) === letters(name));
}

function tagsOf(layer: OutlineLayer): Tags {
  const tags = parseLayerName(layer.name);
  return isAutoNamed(layer) && !tags.labels.length ? { plain: layer.name, labels: [] } : tags;
}

/** The children that a repeating group counts: not those that are skipped, nor those clipped to another. */
export const cardsOf = ({ children }: OutlineLayer): OutlineLayer[] =>
  children.filter((child) => !child.clipped && tagsOf(child).sign !== '-');

function cardOf(
  { layer, base }: LayerInPlace,
  parent: Spot | undefined,
  cards: Map<Spot, OutlineLayer[]>,
): Spot['card'] {
  if (!parent?.tags.repeats) return parent?.card;
  const position = remembered(cards, parent, () => cardsOf(parent.layer)).indexOf(base ?? layer);
  return position < 0 ? parent.card : { position, layer: base ?? layer, tab: parent.tab };
}

/** Every layer in the Layers panel's order, each smart object followed by what is known of its inside. */
export function listSpots(outline: Outline, within: Spot[] = []): Spot[] {
  const spots = new Map<OutlineLayer, Spot>();
  const cards = new Map<Spot, OutlineLayer[]>();
  return listLayers(outline.layers).flatMap((place) => {
    const { layer, parents } = place;
    const parent = spots.get(parents[parents.length - 1]) ?? within[within.length - 1];
    // Only a column's path reaches into a smart object.
    const tags = within.length ? { plain: layer.name, labels: [] } : tagsOf(layer);
    const spot: Spot = {
      ...place,
      outline,
      within,
      tags,
      autoNamed: isAutoNamed(layer),
      skipped: tags.sign ? tags.sign === '-' : (parent?.skipped ?? false),
      tab: tags.tab ?? parent?.tab,
      index: tags.index === undefined ? parent?.index : { value: tags.index, bearer: layer },
      card: cardOf(place, parent, cards),
    };
    spots.set(layer, spot);
    return layer.smart?.inside ? [spot, ...listSpots(layer.smart.inside, [...within, spot])] : [spot];
  });
}

/** The groups and smart objects that hold the layer, from the outermost. */
export const ancestorsOf = ({ within, parents }: Spot): OutlineLayer[] => [
  ...within.flatMap((outer) => [...outer.parents, outer.layer]),
  ...parents,
];

/** The layers that hide this one when they are hidden. */
export const holdersOf = (spot: Spot): OutlineLayer[] => [...ancestorsOf(spot), ...(spot.base ? [spot.base] : [])];

/** How far these layers' repeats move whatever is in all of them. */
export function shiftOf(layers: OutlineLayer[], shifts: Shifts): Point {
  const all = layers.flatMap(({ id }) => shifts.get(id) ?? []);
  return all.reduce((sum, { x, y }) => ({ x: sum.x + x, y: sum.y + y }), { x: 0, y: 0 });
}
