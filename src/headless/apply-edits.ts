import { dispatch, imageFileOf, placeOf, type Edit, type EditTable, type ImageEdit } from '../core/edit';
import { NOWHERE } from '../core/geometry';
import type { Files } from '../core/host';
import { unreadableImage } from '../core/image-problems';
import { Failure, problemFrom, reasonOf, type Problem } from '../core/problem';
import { allLayers, withLayers, type Document, type Layer } from './document';
import { blank } from './draw/raster';
import { recolour } from './draw/recolour';
import { drawingProblems } from './draw/unsupported';
import type { FontLibrary } from './fonts/library';
import type { ImageCache } from './image/cache';
import { checkImage, setImage } from './image/edit';
import type { Redrawn } from './redraw';
import { checkText, setText } from './text/edit';

export interface Materials {
  files: Files;
  fonts: FontLibrary;
  images: ImageCache;
}

interface Context extends Materials {
  layer: Layer;
  template: Document;
}

type Applied = Promise<{ layer: Layer; problems: Problem[] }>;

function bytesOf(edit: ImageEdit, files: Files): Promise<Uint8Array> {
  return files.read(imageFileOf(edit)).catch((thrown: unknown) => {
    throw unreadableImage(edit, reasonOf(thrown));
  });
}

const DRAW: EditTable<Context, Applied> = {
  text: (edit, { layer, template, fonts }) => setText(layer, edit, template, fonts),
  image: async (edit, { layer, template, files, images }) =>
    setImage(layer, edit, await bytesOf(edit, files), template, images),
  colour: ({ colour }, { layer, template }) =>
    Promise.resolve({ layer: recolour(layer, colour, template), problems: [] }),
  visibility: ({ visible }, { layer }) =>
    Promise.resolve({
      // An unchanged layer keeps its identity, so that it is not drawn again.
      layer: visible === !layer.record.hidden ? layer : { ...layer, record: { ...layer.record, hidden: !visible } },
      problems: [],
    }),
};

const UNDRAWN = blank(NOWHERE, 0);

const CHECK: EditTable<Context, Applied> = {
  ...DRAW,
  text: async (edit, { layer, template, fonts }) => ({
    layer: { ...layer, drawn: UNDRAWN },
    problems: await checkText(layer, edit, template, fonts),
  }),
  image: async (edit, { layer, template, files }) => ({
    layer: { ...layer, drawn: UNDRAWN },
    problems: await checkImage(layer, edit, await bytesOf(edit, files), template),
  }),
};

/** The template with a row's edits, and all that is wrong with the result. With `check`, text and images are not drawn. */
export async function applyEdits(
  original: Redrawn,
  edits: Edit[],
  materials: Materials,
  purpose: 'draw' | 'check',
): Promise<{ document: Document; problems: Problem[] }> {
  const template = original.document;
  let document = template;
  const problems: Problem[] = [];
  for (const edit of edits) {
    try {
      const layer = allLayers(document.layers).find(({ id }) => id === edit.layerId);
      if (!layer) throw new Error(`the template has no layer ${edit.layerId}`);
      const applied = await dispatch(purpose === 'draw' ? DRAW : CHECK, edit, { ...materials, layer, template });
      document = withLayers(document, [applied.layer]);
      problems.push(...applied.problems);
    } catch (thrown) {
      throw new Failure(problemFrom(thrown, placeOf(edit)));
    }
  }
  return { document, problems: [...problems, ...original.problemsIn(document), ...drawingProblems(document)] };
}
