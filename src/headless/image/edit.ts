import { createHash } from 'node:crypto';
import type { Layer as LayerRecord, LinkedFile, PlacedLayer } from 'ag-psd';
import { placeOf, type ImageEdit } from '../../core/edit';
import { numbersOf, NOWHERE, type Rect, type Size } from '../../core/geometry';
import { placementProblems, unreadableImage } from '../../core/image-problems';
import { msg } from '../../core/i18n/message';
import { placeImage, type ImageTarget } from '../../core/layout/placement';
import { reasonOf, type Problem } from '../../core/problem';
import { PLANE_COUNT } from '../colour/planes';
import type { Document, Layer } from '../document';
import { blank } from '../draw/raster';
import type { Drawing, ImageCache } from './cache';
import { contentsOf, paddingFor, type Padding } from './contents';
import { drawBent, drawFlat, inSpace, reachOn, UNIT } from './place';
import { openImage, trimmed, type Source } from './source';
import { undrawnFeatures } from './unsupported';
import { bendOf, isWarped, warpOver } from './warp';
import { windowFor, type Window } from './window';

/** A check decodes this much smaller. Any smaller, and the last rows of a cut-off file are never asked for. */
const CHECK_SHRINK = 8;

const fileNameOf = ({ source }: ImageEdit): string =>
  source.replace(/^(https?:[^?#]*).*/i, '$1').replace(/^.*[\\/]/, '') || 'image';

async function sourceOf(edit: ImageEdit, bytes: Uint8Array): Promise<Source | undefined> {
  const source = await openImage(bytes, fileNameOf(edit), reachOn(edit.target.corners));
  return edit.trim ? trimmed(source) : source;
}

async function orUnreadable<Result>(edit: ImageEdit, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (thrown) {
    throw unreadableImage(edit, reasonOf(thrown).replace(/[\s.:]+$/, ''));
  }
}

/** The smart object whose warp the image goes through, if there is one. */
function warpedBy({ record: { placedLayer } }: Layer, { keepsTransform }: ImageTarget): PlacedLayer | undefined {
  return keepsTransform && placedLayer && isWarped(placedLayer) ? placedLayer : undefined;
}

function asShareOf({ width, height }: Size, { left, top, right, bottom }: Rect): Rect {
  return { left: left / width, top: top / height, right: right / width, bottom: bottom / height };
}

async function draw(
  edit: ImageEdit,
  bytes: Uint8Array,
  { space }: Document,
  window: Window,
  warped?: PlacedLayer,
): Promise<Drawing> {
  const source = await sourceOf(edit, bytes);
  if (!source) return { drawn: blank(NOWHERE, PLANE_COUNT[space.mode]), problems: [] };
  const { target } = edit;
  const { box, corners } = placeImage(target, source);
  const bend = warped && bendOf(warped);
  const raster = await (bend
    ? drawBent(source, asShareOf(target.surface, box), bend, target.corners, window)
    : drawFlat(source, corners, window));
  const { width, height, problems } = source;
  return { drawn: inSpace(space, raster, source), size: { width, height }, problems };
}

function problemsOf(layer: Layer, edit: ImageEdit, { size, problems }: Omit<Drawing, 'drawn'>): Problem[] {
  if (!size) return [];
  const insideImage = problems.map((problem) => ({
    ...problem,
    message: msg('In the image “{image}”: {problem}', { image: edit.source, problem: problem.message }),
  }));
  const all = [...insideImage, ...placementProblems(edit, size), ...undrawnFeatures(layer, edit.target.keepsTransform)];
  return all.map((problem) => ({ ...problem, ...placeOf(edit) }));
}

function guidOf(text: string): string {
  const digest = createHash('sha1').update(text).digest('hex');
  return digest.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
}

function geometryOf(
  target: ImageTarget,
  size: Size,
  warped?: PlacedLayer,
): [Pick<PlacedLayer, 'transform' | 'nonAffineTransform' | 'width' | 'height' | 'warp'>, Padding?] {
  const { box, corners } = placeImage(target, size);
  if (!warped?.warp) return [{ ...size, transform: numbersOf(corners) }];
  const padding = paddingFor(size, box, target.surface);
  const sheet = padding?.size ?? size;
  const { transform, nonAffineTransform, warp } = warped;
  return [{ ...sheet, transform, nonAffineTransform, warp: warpOver(sheet, warp) }, padding];
}

/** Neither a Background's locks nor locked transparency exist on a smart object. */
function unlocked(record: LayerRecord): LayerRecord {
  const locks = record.transparencyProtected ? undefined : record.protected;
  const nameSource = record.nameSource === 'bgnd' ? undefined : record.nameSource;
  return { ...record, transparencyProtected: false, protected: locks, nameSource };
}

/** The layer as a smart object of its own that shows the image in `bytes`, which must not change. */
export async function setImage(
  layer: Layer,
  edit: ImageEdit,
  bytes: Uint8Array,
  document: Document,
  cache?: ImageCache,
): Promise<{ layer: Layer; problems: Problem[] }> {
  const warped = warpedBy(layer, edit.target);
  const window = windowFor(layer, document);
  const digest = createHash('sha1').update(bytes).digest('hex');
  const key = JSON.stringify([digest, edit.trim, edit.target, window, warped?.warp]);
  const drawOnce = (): Promise<Drawing> => draw(edit, bytes, document, window, warped);
  const drawing = await orUnreadable(edit, cache ? cache.get(document.space, key, drawOnce) : drawOnce());
  const old = layer.record.placedLayer;
  const id = guidOf(`${layer.id} ${old?.id} ${key}`);
  const [geometry, padding] = geometryOf(edit.target, drawing.size ?? UNIT, warped);
  // Smart filters stay for Photoshop to apply, and their mask is filed under `placed`.
  const placedLayer: PlacedLayer = { ...geometry, id, type: 'raster', placed: old?.placed, filter: old?.filter };
  const contents = async (): Promise<LinkedFile> => {
    return { id, ...(await contentsOf(await sourceOf(edit, bytes), bytes, fileNameOf(edit), padding)) };
  };
  return {
    layer: {
      ...layer,
      kind: 'smart',
      record: { ...unlocked(layer.record), placedLayer },
      drawn: drawing.drawn,
      contents,
    },
    problems: problemsOf(layer, edit, drawing),
  };
}

/** What `setImage` would report or throw, without placing the image. */
export async function checkImage(
  layer: Layer,
  edit: ImageEdit,
  bytes: Uint8Array,
  { space }: Document,
): Promise<Problem[]> {
  const inspect = async (): Promise<Problem[]> => {
    const source = await sourceOf(edit, bytes);
    if (!source) return [];
    const size = { width: Math.ceil(source.width / CHECK_SHRINK), height: Math.ceil(source.height / CHECK_SHRINK) };
    inSpace(space, await source.read(size), source);
    return problemsOf(layer, edit, { size: source, problems: source.problems });
  };
  return orUnreadable(edit, inspect());
}
