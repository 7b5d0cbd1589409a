import { randomUUID } from 'node:crypto';
import { parse } from 'node:path';
import type { PlacedLayer } from 'ag-psd';
import * as geometry from '../../../src/core/geometry';
import type { Point, Quad, Rect, Size } from '../../../src/core/geometry';
import { crop } from '../../../src/headless/draw/raster';
import { isWarped, warpOver } from '../../../src/headless/image/warp';
import { encodeOneLayerPsd } from '../../../src/headless/output/psd';
import { compose, translation } from '../../../src/headless/matrix';
import { isLinkMissing, resolutionOf } from '../descriptors/smart-object';
import {
  editedDocument,
  fileOf,
  layerSubject,
  refuseIfLocked,
  targetOf,
  wrongKind,
  type Subject,
} from '../descriptors/targets';
import { choiceOf, optional, type Descriptor } from '../descriptors/values';
import { boundsOf, frameOf, pictureOf, withPlaced } from '../model/drawing';
import { readContents, readLayered, sourceOf } from '../model/files';
import { withMask } from '../model/masks';
import { insert, newLayer } from '../model/new-layers';
import { layersOf, mapLayers, once, spliced, withRecord, type Contents, type Layer, type State } from '../model/state';
import { about, movedFrame, reframed, rotation, scalingAlong, transformed } from '../model/transform';
import { Dialog, unavailable, Violation } from '../refusal';
import type { Session } from '../session';
import type { Commands, Run } from './command';
import { copyAbove } from './layers';
import { factorOf, offsetOf, refuseIfHidden } from './moving';

const middleOf = ([a, , c]: Quad): Point => ({ x: (a.x + c.x) / 2, y: (a.y + c.y) / 2 });

function rectAround({ x, y }: Point, { width, height }: Size): Rect {
  return geometry.shift(geometry.rectOf({ width, height }), x - width / 2, y - height / 2);
}

function describing({ source: { width, height }, resolution }: Contents) {
  return {
    id: randomUUID(),
    type: 'raster' as const,
    width,
    height,
    resolution: { units: 'Density' as const, value: resolution },
  };
}

function placedOn(rect: Rect, contents: Contents): PlacedLayer {
  return { ...describing(contents), transform: geometry.numbersOf(geometry.cornersOf(rect)) };
}

function smartSubject(descriptor: Descriptor, command: string, session: Session): Subject & { placed: PlacedLayer } {
  const subject = layerSubject(descriptor, session);
  const { layer } = subject;
  if (!layer.record.placedLayer) throw wrongKind(command, layer);
  if ((descriptor.layerID ?? layer.id) !== layer.id) throw new Violation('layerID is not that of the selected layer');
  refuseIfLocked(subject, session);
  return { ...subject, placed: layer.record.placedLayer };
}

/** The layer drawn on its own, beyond the canvas too, and cropped to what shows. */
async function drawnAlone(layer: Layer, state: State, session: Session): Promise<{ rect: Rect; contents: Contents }> {
  const reach = await boundsOf(layer, state, { masks: true, effects: true });
  const area = geometry.isEmpty(reach) ? geometry.rectOf(state) : reach;
  const canvas = { ...state, ...geometry.sizeOf(area) };
  const [linked] = mapLayers([layer], (each) => {
    const { vectorMask } = each.record;
    const tied = withRecord(each, { vectorMask: vectorMask && { ...vectorMask, notLink: false } });
    return each.mask ? withMask(tied, { ...each.mask, linked: true }, state) : tied;
  });
  const moved = await transformed(linked, translation(-area.left, -area.top), canvas, session);
  const whole = await pictureOf({ ...canvas, layers: [moved] });
  const shown = geometry.boundsOfCoverage(whole.alpha, whole.rect);
  const raster = geometry.isEmpty(shown) ? whole : crop(whole, shown);
  const { resolution, space } = state;
  const image = { ...raster, ...geometry.sizeOf(raster.rect), mode: space.mode, profile: space.profile, resolution };
  const bytes = once(() => encodeOneLayerPsd(image, 'merge'));
  return {
    rect: geometry.shift(raster.rect, area.left, area.top),
    contents: { name: `${layer.name}.psb`, resolution, source: sourceOf(raster, space), bytes },
  };
}

const convert: Run = async (descriptor, session) => {
  const subject = layerSubject(descriptor, session);
  const { document, state, layer } = subject;
  const { convertTakesEffects, convertTakesBlending, convertKeepsClipping, convertKeepsName } = session.unsure;
  if (['indexed', 'bitmap'].includes(state.mode))
    throw new Violation(`A document in ${state.mode} mode has no smart objects`);
  refuseIfLocked(subject, session);
  const { hidden, clipping, effects, opacity, fillOpacity, blendMode } = layer.record;
  const outside = {
    ...(!convertTakesEffects && { effects, fillOpacity }),
    ...(!convertTakesBlending && { opacity, blendMode: blendMode === 'pass through' ? 'normal' : blendMode }),
  };
  const taken = Object.fromEntries(Object.keys(outside).map((key) => [key, undefined]));
  const { rect, contents } = await drawnAlone(
    withRecord(layer, { ...taken, hidden: false, clipping: false }),
    state,
    session,
  );
  const id = document.newLayerId();
  const name = layer.background ? 'Layer 0' : convertKeepsName ? layer.name : `Layer ${id}`;
  const holder = newLayer(id, name, 'smart', { ...outside, hidden, clipping: convertKeepsClipping && clipping });
  document.commit(spliced(state, layer, withPlaced(holder, placedOn(rect, contents), contents, state)), id);
};

/** The object keeps its scale, so its frame follows the size of the new contents. */
function refitted(old: PlacedLayer, fresh: ReturnType<typeof describing>, { unsure }: Session): PlacedLayer {
  const [a, b, c, d] = frameOf(old);
  const distorted = isWarped(old) || geometry.distance(middleOf([a, b, c, d]), middleOf([b, c, d, a])) > 0.01;
  const density = unsure.replaceFollowsResolution ? resolutionOf(old) / fresh.resolution.value : 1;
  const [x, y] = (['width', 'height'] as const).map((side) =>
    distorted && unsure.replaceKeepsDistortedFrame ? 1 : (density * fresh[side]) / (old[side] || fresh[side]),
  );
  const flat = geometry.quadFrom(old.transform);
  const matrix = about(unsure.replaceKeepsCentre ? middleOf(flat) : flat[0], scalingAlong(flat, x, y));
  return { ...movedFrame(old, matrix), ...fresh, external: undefined, warp: warpOver(fresh, old) };
}

const replace: Run = async (descriptor, session) => {
  const { path } = fileOf(descriptor.null, session);
  const subject = smartSubject(descriptor, 'Replace Contents', session);
  const { document, state, layer, placed } = subject;
  refuseIfHidden(subject, 'Replace Contents', session);
  const contents = await readContents(path, session, session.unsure.replaceIgnoresExif);
  const fresh = describing(contents);
  const link = layer.link ? session.disk.nativePath(path) : undefined;
  const sharing = layersOf(state.layers).flatMap((each) => {
    const old = each.record.placedLayer;
    if (old?.id !== placed.id) return [];
    const named = each === layer && session.unsure.replaceRenames ? withRecord(each, { name: parse(path).name }) : each;
    return withPlaced({ ...named, link }, refitted(old, fresh, session), contents, state);
  });
  document.change(...sharing);
};

const makeCopy: Run = (descriptor, session) => {
  const subject = smartSubject(descriptor, 'New Smart Object via Copy', session);
  const { state, layer, placed } = subject;
  if (layer.link) throw unavailable('New Smart Object via Copy');
  const id = randomUUID();
  const stored = state.record.linkedFiles?.find((file) => file.id === placed.id);
  const { contents } = layer;
  const linkedFiles = [...(state.record.linkedFiles ?? []), ...(stored ? [{ ...stored, id }] : [])];
  const copy = {
    ...withRecord(layer, { placedLayer: { ...placed, id } }),
    contents: contents && (async () => ({ ...(await contents()), id })),
  };
  copyAbove({ ...subject, state: { ...state, record: { ...state.record, linkedFiles } } }, copy);
};

const embed: Run = async (descriptor, session) => {
  const { document, state, layer, placed } = smartSubject(descriptor, 'Embed Linked', session);
  if (!layer.link || isLinkMissing(layer.link, session)) throw unavailable('Embed Linked');
  const contents = await readContents(session.disk.realPath(layer.link), session);
  document.change(
    withPlaced({ ...layer, link: undefined }, { ...placed, id: randomUUID(), external: undefined }, contents, state),
  );
};

/** Contents that are open already are only brought to the front. Saving them is not simulated. */
const editContents: Run = async (descriptor, session) => {
  const subject = smartSubject(descriptor, 'Edit Contents', session);
  const { document, state, layer, placed } = subject;
  refuseIfHidden(subject, 'Edit Contents', session);
  const key = `${document.id} ${placed.id}`;
  const known = session.documents.find(({ contentsOf }) => contentsOf === key);
  if (known) return session.activate(known);
  const stored = state.record.linkedFiles?.find(({ id }) => id === placed.id);
  const [name = '', bytes] = layer.inside ? [layer.inside.name, layer.inside.bytes()] : [stored?.name, stored?.data];
  if (layer.link || !/\.ps[db]$/i.test(name)) throw new Dialog(`Another program may open ${name}`);
  if (!bytes) throw unavailable('Edit Contents');
  const opened = session.add(name, await readLayered(bytes, name, session));
  opened.contentsOf = key;
  if (session.unsure.opensUnselected) opened.selected = undefined;
};

const resetTransforms: Run = async (descriptor, session) => {
  const { document, state, layer, placed } = smartSubject(descriptor, 'Reset Transform', session);
  const frame = geometry.quadFrom(placed.transform);
  const [a, b, , d] = frame;
  const scale = state.resolution / resolutionOf(placed);
  const size = { width: scale * (placed.width ?? 1), height: scale * (placed.height ?? 1) };
  const drops = session.unsure.resetDropsRotationAndWarp;
  const resize = scalingAlong(frame, size.width / geometry.distance(a, b), size.height / geometry.distance(a, d));
  const matrix = about(middleOf(frame), compose(rotation(drops ? -Math.atan2(b.y - a.y, b.x - a.x) : 0), resize));
  const transform = geometry.numbersOf(geometry.cornersOf(rectAround(middleOf(frame), size)));
  const next = drops
    ? { ...placed, transform, nonAffineTransform: undefined, warp: undefined }
    : movedFrame(placed, matrix);
  document.change(await reframed(layer, next, matrix, state, session));
};

const place: Run = async (descriptor, session) => {
  const { unsure } = session;
  const document = editedDocument(targetOf(), session);
  const { state } = document;
  const { path } = fileOf(descriptor.null ?? descriptor.target, session);
  optional(descriptor.freeTransformCenterState, (sent) => choiceOf(sent, 'quadCenterState', ['QCSAverage']));
  const contents = await readContents(path, session);
  const { width, height } = contents.source;
  const natural = state.resolution / contents.resolution;
  const scale = unsure.placeShrinksToCanvas ? Math.min(natural, state.width / width, state.height / height) : natural;
  const size = {
    width: width * scale * factorOf(descriptor.width),
    height: height * scale * factorOf(descriptor.height),
  };
  const { x, y } = descriptor.offset ? offsetOf(descriptor.offset, session) : { x: 0, y: 0 };
  const rect = geometry.shift(rectAround(geometry.centreOf(state.selection ?? geometry.rectOf(state)), size), x, y);
  const link = descriptor.linked ? session.disk.nativePath(path) : undefined;
  const holder = { ...newLayer(document.newLayerId(), parse(path).name, 'smart'), link };
  const layer = withPlaced(holder, placedOn(rect, contents), contents, state);
  const below = layersOf(state.layers).find(({ id }) => id === document.selected);
  const takesOver =
    unsure.placeReplacesEmptyLayer &&
    below?.kind === 'pixel' &&
    geometry.isEmpty(await boundsOf(below, state, { masks: false, effects: false }));
  if (takesOver) document.commit(spliced(state, below, layer), layer.id);
  else insert(document, layer, unsure);
  return { ID: layer.id };
};

export const SMART_OBJECTS: Commands = {
  newPlacedLayer: { keys: [], run: convert },
  placedLayerReplaceContents: { keys: ['null', 'layerID'], run: replace },
  placedLayerEditContents: { keys: [], run: editContents },
  placedLayerMakeCopy: { keys: [], run: makeCopy },
  placedLayerConvertToEmbedded: { keys: [], run: embed },
  placedLayerResetTransforms: { keys: [], run: resetTransforms },
  placeEvent: {
    keys: ['null', 'target', 'linked', 'freeTransformCenterState', 'offset', 'width', 'height'],
    run: place,
  },
};
