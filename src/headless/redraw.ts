import type { Problem } from '../core/problem';
import { allLayers, withLayers, type Document, type Layer } from './document';
import type { FontLibrary } from './fonts/library';
import { redrawSmart } from './image/redraw';
import { redrawText } from './text/edit';

export const REDRAWABLE = ['text', 'smart'] as const;

const showing = (layers: Layer[]): Layer[] =>
  layers.filter(({ record }) => !record.hidden).map((layer) => ({ ...layer, children: showing(layer.children) }));

/** The document with its visible layers of `kinds` drawn from their source, by the code that rows use. */
export async function redraw(
  document: Document,
  kinds: (typeof REDRAWABLE)[number][],
  fonts: () => Promise<FontLibrary>,
): Promise<{ document: Document; problems: Problem[] }> {
  const library = kinds.includes('text') ? await fonts() : undefined;
  const results = [];
  for (const layer of allLayers(showing(document.layers))) {
    if (layer.kind === 'text' && library) results.push(await redrawText(layer, document, library));
    if (layer.kind === 'smart' && kinds.includes('smart')) results.push(await redrawSmart(layer, document));
  }
  return {
    document: withLayers(
      document,
      results.map(({ layer }) => layer),
    ),
    problems: results.flatMap(({ problems }) => problems),
  };
}
