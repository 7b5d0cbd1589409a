import { remembered } from '../basics/collections';
import type { OutlineLayer } from '../outline';
import type { Spot } from '../tags/spots';
import type { Feed } from './row-picker';

/** What the layer takes turns at with others: a column, or for fields its sentence and its name. */
function turnsOf({ spot, by, as, index, tab, column }: Feed, isFill: boolean): string[] {
  const { layer, tags } = spot;
  const isPinned = by === 'tag' ? typeof (index ?? spot.index?.value) === 'number' : !isFill;
  if (isPinned) return [];
  if (as !== 'field') return [`column ${column.index} ${tab.table.tab}`];
  return [`sentence ${layer.text?.content}`, `name ${tags.plain}`];
}

/** Groups side by side are cards, each with a row of its own, when layers in them take turns at the same thing. */
export function cardsAmong(feeds: Map<Spot, Feed[]>, isFill: boolean): Set<OutlineLayer> {
  const cards = new Set<OutlineLayer>();
  const firsts = new Map<object, Map<string, OutlineLayer>>();
  for (const [{ parents, outline }, own] of feeds) {
    // A layer's first label picks the row for its other labels and its fields.
    const picking = own.find(({ by }) => by === 'tag');
    const turns = own.flatMap((feed) => (feed === picking || feed.by !== 'tag' ? turnsOf(feed, isFill) : []));
    parents.forEach((group, depth) => {
      const beside = remembered(firsts, parents[depth - 1] ?? outline, () => new Map<string, OutlineLayer>());
      for (const turn of turns) {
        const first = remembered(beside, turn, () => group);
        if (first !== group) cards.add(first).add(group);
      }
    });
  }
  return cards;
}
