import { isFillCovered, listLayers, type LayerInPlace, type Outline, type OutlineLayer } from '../outline';
import { formatCsv } from '../sheet/csv';
import { formatColour } from './colour';
import { CONTENT_OF } from './columns';
import { splitCell } from './overrides';

/** Names that Photoshop gave, which suggest that nobody means to fill the layer. */
const AUTOMATIC_NAME =
  /^(background|(layer|shape|rectangle|rounded rectangle|ellipse|polygon|triangle|line|color fill|group)( \d+)?)( copy( \d+)?)?$/i;
const PICTURE_NAME = /photo|image|picture|logo|avatar|portrait|product|screenshot|placeholder/i;

/** The colour of a layer and of all its namesakes. One cell would repaint them all, so where they differ there is none. */
function sharedColour({ name }: OutlineLayer, places: LayerInPlace[]): string {
  const namesakes = places.filter(({ layer }) => layer.name === name && CONTENT_OF[layer.kind]);
  const colours = new Set(namesakes.map(({ layer }) => (layer.colour ? formatColour(layer.colour) : '')));
  return colours.size === 1 ? [...colours][0] : '';
}

function looksVariable({ layer }: LayerInPlace, places: LayerInPlace[]): boolean {
  if (layer.kind === 'text' || layer.kind === 'smart') return true;
  if (layer.kind === 'pixel') return layer.clipped || layer.mask !== undefined || PICTURE_NAME.test(layer.name);
  if (AUTOMATIC_NAME.test(layer.name)) return false;
  return CONTENT_OF[layer.kind] !== 'colour' || (sharedColour(layer, places) !== '' && !isFillCovered(layer));
}

/**
 * A CSV file with a column for each layer that looks meant to vary (for every layer, with `all`) and one row of what
 * the template holds now. Image cells are empty.
 */
export function starterSheet(outline: Outline, all = false): { csv: string; heads: string[] } {
  const places = listLayers(outline.layers).filter(({ layer }) => layer.name.trim());
  const chosen = places.filter((place) => looksVariable(place, places));
  const samples = new Map<string, string>([['file name', 'example']]);
  const named = new Set<string>();
  for (const { layer } of all || !chosen.some(({ layer }) => CONTENT_OF[layer.kind]) ? places : chosen) {
    if (named.has(layer.name)) continue;
    const sample = layer.text?.content ?? sharedColour(layer, places);
    if (CONTENT_OF[layer.kind]) {
      named.add(layer.name);
      samples.set(splitCell(sample).words.length ? `${layer.name}^text` : layer.name, sample);
    }
    if (all || !layer.visible) samples.set(`${layer.name}:visible`, layer.visible ? 'yes' : 'no');
  }
  const heads = [...samples.keys()];
  return { csv: formatCsv([heads, [...samples.values()]]), heads };
}
