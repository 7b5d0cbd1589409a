import type { LinkedFile, PlacedLayer } from 'ag-psd';
import { placeOf, type ImageEdit } from '../../core/edit';
import { numbersOf, NOWHERE, type Rect, type Size } from '../../core/geometry';
import { notAnImage, placementProblems } from '../../core/picture/problems';
import { msg } from '../../core/i18n/message';
import { placeImage, type ImageTarget } from '../../core/layout/placement';
import { folderOf, nameOf, shownSource } from '../../core/files/paths';
import { imageTypeOf } from '../../core/picture/image-type';
import { Failure, failure, type Problem } from '../../core/problem';
import { PLANE_COUNT } from '../colour/planes';
import type { Document, Layer } from '../document';
import { blank } from '../draw/raster';
import { ImageCache, sketchOf, type Drawing } from './cache';
import { contentsOf, paddingFor, sheetWith, type Padding } from './contents';
import { canDecode, openImage } from './decode/open';
import { withFilters } from './filters/apply';
import { filtersOf } from './filters/read';
import { stepOf } from './filters/table';
import { drawBent, drawFlat, inSpace, reachOn, UNIT } from './place';
import { guidOf, unlocked } from './smart-object';
import { trimmed, type Source } from './source';
import { problemsWhenRedrawn } from './trial';
import { isWarped, meshOf, warpOver } from './warp';
import { windowFor, type Window } from './window';

/** A check decodes this much smaller. Any smaller, and the last rows of a cut-off file are never asked for. */
const CHECK_SHRINK = 8;

const fileNameOf = ({ source }: ImageEdit): string =>
  nameOf(shownSource(source).replace(/^(https?:[^?#]*).*/i, '$1')) || 'image';

async function sourceOf(
  edit: ImageEdit,
  bytes: Uint8Array,
  { origin }: Document,
  reach?: number,
): Promise<Source | undefined> {
  // A picture's own links are beside it, if it is a file of the user's.
  const links = origin?.links && !edit.download ? { ...origin.links, folder: folderOf(edit.source) } : undefined;
  const file = { bytes, name: fileNameOf(edit), origin: origin && { ...origin, links } };
  const source = await openImage(file, reach ?? reachOn(edit.target.corners));
  return edit.trim ? trimmed(source) : source;
}

function refusalOf(edit: ImageEdit, bytes: Uint8Array, thrown: unknown): Failure {
  const [image, place, format] = [shownSource(edit.source), placeOf(edit), imageTypeOf(bytes)?.toUpperCase()];
  if (thrown instanceof Failure && thrown.problem.code !== 'template-unreadable') {
    return new Failure({ ...thrown.problem, file: undefined, ...place });
  }
  if (!format) return notAnImage(edit, bytes);
  const message = canDecode(bytes)
    ? msg('The image “{image}” is cut short or damaged. Fetch it again, or save it again as PNG or JPG.', { image })
    : msg('“{image}” is a {format} file, which the embedded engine cannot read. Save it as PNG, JPG or SVG.', {
        image,
        format,
      });
  return failure('image-unreadable', message, place);
}

function orRefusal<Result>(edit: ImageEdit, bytes: Uint8Array, work: Promise<Result>): Promise<Result> {
  return work.catch((thrown: unknown) => {
    throw refusalOf(edit, bytes, thrown);
  });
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
  layer: Layer,
  document: Document,
  window: Window,
  cache: ImageCache,
): Promise<Drawing> {
  const { space } = document;
  const source = await sourceOf(edit, bytes, document);
  if (!source) return { drawn: blank(NOWHERE, PLANE_COUNT[space.mode]), problems: [] };
  const { target } = edit;
  const { box, corners } = placeImage(target, source);
  const warped = warpedBy(layer, target);
  const mesh = warped && meshOf(warped);
  const raster = await (mesh
    ? drawBent(source, asShareOf(target.surface, box), cache.warpMap(mesh, target.corners), window)
    : drawFlat(source, corners, window));
  const { width, height, problems } = source;
  return { drawn: inSpace(space, raster, source), size: { width, height }, problems };
}

/** `layer` still has its old contents, whose layer comp goes with them. */
async function problemsOf(
  layer: Layer,
  edit: ImageEdit,
  document: Document,
  { size, problems }: Omit<Drawing, 'drawn'>,
): Promise<Problem[]> {
  if (!size) return [];
  const insideImage = problems.map((problem) => ({
    ...problem,
    message: msg('In the image “{image}”: {problem}', { image: shownSource(edit.source), problem: problem.message }),
  }));
  const old = layer.record.placedLayer;
  const placedLayer = old && { ...old, comp: undefined, warp: warpedBy(layer, edit.target)?.warp };
  const redrawing = await problemsWhenRedrawn({ ...layer, record: { ...layer.record, placedLayer } }, document);
  const all = [...insideImage, ...placementProblems(edit, size), ...redrawing];
  return all.map((problem) => ({ ...problem, ...placeOf(edit) }));
}

function geometryOf(
  target: ImageTarget,
  size: Size,
  warped?: PlacedLayer,
): [Pick<PlacedLayer, 'transform' | 'nonAffineTransform' | 'width' | 'height' | 'warp'>, Padding?] {
  const { box, corners } = placeImage(target, size);
  if (!warped) return [{ ...size, transform: numbersOf(corners) }];
  const padding = paddingFor(size, box, target.surface);
  const sheet = padding?.size ?? size;
  const { transform, nonAffineTransform } = warped;
  return [{ ...sheet, transform, nonAffineTransform, warp: warpOver(sheet, warped) }, padding];
}

/** The layer as a smart object of its own that shows the image in `bytes`, which must not change. */
export async function setImage(
  layer: Layer,
  edit: ImageEdit,
  bytes: Uint8Array,
  document: Document,
  cache = new ImageCache(),
): Promise<{ layer: Layer; problems: Problem[] }> {
  const warped = warpedBy(layer, edit.target);
  const window = windowFor(layer, document);
  const old = layer.record.placedLayer;
  const filters = [filtersOf(old).filter(stepOf), old?.placed];
  const key = JSON.stringify([sketchOf(bytes), edit.trim, edit.target, window, warped?.warp, filters]);
  const drawOnce = async (): Promise<Drawing> => {
    const placed = await orRefusal(edit, bytes, draw(edit, bytes, layer, document, window, cache));
    return { ...placed, drawn: withFilters(placed.drawn, layer, document) };
  };
  const drawing = await cache.get(document.space, key, bytes, drawOnce);
  const id = guidOf(`${layer.id} ${old?.id} ${key}`);
  const [geometry, padding] = geometryOf(edit.target, drawing.size ?? UNIT, warped);
  // The mask of the smart filters is filed under `placed`.
  const placedLayer: PlacedLayer = { ...geometry, id, type: 'raster', placed: old?.placed, filter: old?.filter };
  const source = async (reach?: number): Promise<Source> =>
    sheetWith(await sourceOf(edit, bytes, document, reach), padding);
  const contents = async (): Promise<LinkedFile> => ({
    id,
    ...(await contentsOf(await source(), bytes, fileNameOf(edit))),
  });
  return {
    layer: {
      ...layer,
      kind: 'smart',
      record: { ...unlocked(layer.record), placedLayer },
      drawn: drawing.drawn,
      contents,
      source,
    },
    problems: await problemsOf(layer, edit, document, drawing),
  };
}

/** What `setImage` would report or throw, without placing the image. */
export async function checkImage(
  layer: Layer,
  edit: ImageEdit,
  bytes: Uint8Array,
  document: Document,
): Promise<Problem[]> {
  const inspect = async (): Promise<Problem[]> => {
    const source = await sourceOf(edit, bytes, document);
    if (!source) return [];
    const size = { width: Math.ceil(source.width / CHECK_SHRINK), height: Math.ceil(source.height / CHECK_SHRINK) };
    inSpace(document.space, await source.read(size), source);
    return problemsOf(layer, edit, document, { size: source, problems: source.problems });
  };
  return orRefusal(edit, bytes, inspect());
}
