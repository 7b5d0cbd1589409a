import type { PlacedLayer } from 'ag-psd';
import { quadFrom, rectOf } from '../../core/geometry';
import { msg } from '../../core/i18n/message';
import { warning, type Problem } from '../../core/problem';
import type { Document, Layer, Raster } from '../document';
import { drawBent, drawFlat, inSpace, reachOn, UNIT } from './place';
import { openImage } from './source';
import { undrawnFeatures } from './unsupported';
import { bendOf, isWarped } from './warp';
import { windowFor } from './window';

async function drawContents(
  layer: Layer,
  placed: PlacedLayer,
  document: Document,
): Promise<{ drawn: Raster; problems: Problem[] } | undefined> {
  const file = document.record.linkedFiles?.find(({ id }) => id === placed.id);
  if (!file?.data) return undefined;
  const corners = quadFrom(placed.nonAffineTransform ?? placed.transform);
  const window = windowFor(layer, document);
  const bend = isWarped(placed) && bendOf(placed);
  const source = await openImage(file.data, file.name, reachOn(corners));
  const raster = await (bend
    ? drawBent(source, rectOf(UNIT), bend, corners, window)
    : drawFlat(source, corners, window));
  return { drawn: inSpace(document.space, raster, source), problems: source.problems };
}

/** A smart object drawn afresh from its embedded contents, as a new image would be. */
export async function redrawSmart(layer: Layer, document: Document): Promise<{ layer: Layer; problems: Problem[] }> {
  const placed = layer.record.placedLayer;
  if (!placed) return { layer, problems: [] };
  const result = await drawContents(layer, placed, document).catch(() => undefined);
  if (!result) {
    const message = msg(
      'The contents of this smart object are linked, or in a format that the embedded engine cannot read, so the pixels saved with it are used. Embed them as PNG or PSD.',
    );
    return { layer, problems: [warning('smart-not-redrawn', message, { layer: layer.name })] };
  }
  const problems = [...result.problems, ...undrawnFeatures(layer, true)];
  return {
    layer: { ...layer, drawn: result.drawn },
    problems: problems.map((each) => ({ ...each, layer: layer.name })),
  };
}
