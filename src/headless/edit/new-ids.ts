import type { Edit } from '../../core/edit';
import { allLayers, type Document } from '../document';

/** A real id for each layer that the edits add. As in Photoshop, that of a removed layer is not used again. */
export function newIds({ layers, record }: Document, edits: Edit[]): Map<number, number> {
  const listed = edits.flatMap((edit) => (edit.kind === 'copy' ? edit.ids : edit.kind === 'clip' ? edit.id : []));
  if (!listed.length) return new Map();
  const last = allLayers(layers).reduce(
    (most, { id }) => Math.max(most, id),
    record.imageResources?.idsSeedNumber ?? 0,
  );
  return new Map(listed.map((id, index) => [id, last + 1 + index]));
}
