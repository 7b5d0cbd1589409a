import type { Edit } from '../edit';
import { intersect, isEmpty, overlaps, rectOf, roundOut, sizeOf, type Rect, type Size } from '../geometry';
import { msg } from '../i18n/message';
import type { Outline } from '../outline';
import { warning, type Problem } from '../problem';

/** A part of a template that becomes a picture of its own: an artboard, or without an `area` the whole canvas. */
export interface View extends Size {
  artboard?: string;
  area?: Rect;
  shown: boolean;
}

export const canvasView = ({ width, height }: Size): View => ({ width, height, shown: true });

/**
 * The artboards that show in the template or after `edits`, from the lowest in the Layers panel; or the canvas, where
 * there are none. Those that a row hides are among them, so that hiding one renames no other's file.
 */
export function viewsOf(outline: Outline, edits: Edit[]): View[] {
  const artboards = outline.layers.filter(({ kind }) => kind === 'artboard');
  if (!artboards.length) return [canvasView(outline)];
  const switched = new Map(edits.flatMap((edit) => (edit.kind === 'visibility' ? [[edit.layerId, edit.visible]] : [])));
  return artboards
    .flatMap(({ id, name, visible, bounds }) => {
      const area = intersect(roundOut(bounds), rectOf(outline));
      const shown = switched.get(id) ?? visible;
      return (visible || shown) && !isEmpty(area) ? [{ ...sizeOf(area), artboard: name, area, shown }] : [];
    })
    .reverse();
}

/** Files are cut from one drawing of the canvas, so an artboard's file shows whatever lies over it. */
export function overlapProblems(views: View[]): Problem[] {
  return views.flatMap(({ area, artboard }, index) => {
    const under = views.slice(index + 1).find((other) => area && other.area && overlaps(area, other.area));
    if (!under) return [];
    const message = msg('This artboard overlaps “{other}”, so one shows in the other’s file. Move them apart.', {
      other: under.artboard ?? '',
    });
    return [warning('artboards-overlap', message, { layer: artboard })];
  });
}
