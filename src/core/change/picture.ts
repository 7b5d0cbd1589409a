import { appliesToImage, ignoredWords, imageOverrides } from '../bind/overrides';
import { remembered } from '../basics/collections';
import type { Edit } from '../edit';
import { NOWHERE, type Rect } from '../geometry';
import { msg } from '../i18n/message';
import { imageTargetOf } from '../layout/frame';
import type { ImageTarget } from '../layout/placement';
import type { LayerInPlace, OutlineLayer } from '../outline';
import { error } from '../problem';
import type { Change, Drafted, Surroundings } from './change';

/** The names of the layers that we clip to a layer. Fill finds them again by these. */
export const CLIPPED_NAMES = { picture: 'Rowpress image', mixer: 'Rowpress filter' };

export const isPicture = ({ kind }: OutlineLayer): boolean => kind === 'pixel' || kind === 'smart';
export const isPainted = ({ kind }: OutlineLayer): boolean => kind === 'shape' || kind === 'fill';

/** `rounded` is the rectangle that the layer's corners are cut to, which a picture then has to cover. */
export function pictureEdits(change: Change, surroundings: Surroundings, rounded?: Rect): Drafted {
  const { picture, spot } = change;
  if (!picture) return { edits: [], problems: [] };
  const { layer } = spot;
  const start = change.editFrom(picture.origin);
  const place = change.placeOf(picture.origin);
  if (isPainted(layer) && layer.clipped) {
    const message = msg('A shape that is clipped to another layer cannot hold an image. Release its clipping mask.');
    return { edits: [], problems: [error('shape-clipped', message, place)] };
  }

  const edits: Edit[] = [];
  let holder: LayerInPlace = rounded ? { ...spot, layer: { ...layer, mask: rounded } } : spot;
  if (isPainted(layer)) {
    const id = surroundings.newId();
    const name = CLIPPED_NAMES.picture;
    edits.push({ kind: 'clip', ...start, id, name });
    const empty: OutlineLayer = {
      id,
      name,
      kind: 'pixel',
      visible: true,
      clipped: true,
      bounds: NOWHERE,
      children: [],
    };
    holder = { layer: empty, parents: spot.parents, base: { ...layer, bounds: rounded ?? layer.bounds } };
  }
  const { source, words, crisp } = picture;
  const { placement = surroundings.options.placement, x = 0.5, y = 0.5, trim = false } = imageOverrides(words);
  // A QR code that is cropped does not scan, and one that the job's default blows up to the canvas is not meant.
  const asked = crisp ? (imageOverrides(words).placement ?? 'auto') : placement;
  const targets = remembered(surroundings.shared.targets, spot, () => new Map<string, ImageTarget>());
  const frame = (): ImageTarget => imageTargetOf(holder, spot.outline, asked, { x, y });
  const framed = rounded ? frame() : remembered(targets, `${asked} ${x} ${y}`, frame);
  const target = crisp && framed.sizing === 'cover' ? { ...framed, sizing: 'contain' as const } : framed;
  edits.push({ kind: 'image', ...start, layerId: holder.layer.id, source, trim, ...(crisp && { crisp }), target });
  const ignored = ignoredWords(words.filter((word) => word !== 'qr' && !appliesToImage(word)));
  return { edits, problems: ignored.map((problem) => ({ ...problem, ...place })) };
}
