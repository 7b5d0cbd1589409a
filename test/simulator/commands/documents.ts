import { basename } from 'node:path';
import { rectOf } from '../../../src/core/geometry';
import type { Mode } from '../../../src/headless/colour/space';
import { blank, planeCountOf } from '../../../src/headless/draw/raster';
import { documentAt, editedDocument, expectShape, fileOf, targetOf } from '../descriptors/targets';
import * as value from '../descriptors/values';
import { pictureOf, rasterOf, withPixels } from '../model/drawing';
import { readState } from '../model/files';
import { onlyLayer } from '../model/new-layers';
import type { OpenDocument } from '../model/open-document';
import type { NamedSpace } from '../model/profiles';
import { backgroundOf, isGroup, isShown, layersOf, mapLayers, type State } from '../model/state';
import { Dialog, Refusal, Violation } from '../refusal';
import type { Session } from '../session';
import type { Commands, Run } from './command';

const MODE_CLASSES: Record<string, Mode | undefined> = {
  RGBColorMode: 'rgb',
  CMYKColorMode: 'cmyk',
  grayscaleMode: 'gray',
};
const INTENTS = ['image', 'colorimetric', 'graphics', 'absColorimetric'];
const LONGEST_SIDE = 300_000;

function modeOf(sent: unknown): Mode {
  const mode = MODE_CLASSES[String(value.only(sent, ['_class'], 'a mode')._class)];
  if (!mode) throw value.wrong('RGBColorMode, CMYKColorMode or grayscaleMode', sent);
  return mode;
}

export const wholeDocument = ({ _target }: value.Descriptor, session: Session): OpenDocument =>
  editedDocument(expectShape(targetOf(_target), 'document', ''), session);

const announced = ({ id }: OpenDocument, session: Session): value.Descriptor =>
  session.unsure.duplicateOmitsId ? {} : { documentID: id };

export async function openFile(path: string, session: Session): Promise<OpenDocument> {
  const known = session.documents.find((document) => document.path === path);
  const document = known ?? session.add(basename(path), await readState(path, session), path);
  if (!known && session.unsure.opensUnselected) document.selected = undefined;
  session.activate(document);
  return document;
}

const open: Run = async (descriptor, session) => {
  const { path } = fileOf(descriptor.null ?? descriptor.target, session);
  const { opens } = session.records.counts;
  const nativePath = session.disk.nativePath(path);
  opens[nativePath] = (opens[nativePath] ?? 0) + 1;
  return { documentID: (await openFile(path, session)).id };
};

/** The document as one layer, which is the Background if it is not named. */
async function asOneLayer(document: OpenDocument, name?: string): Promise<State> {
  const { state } = document;
  return { ...state, layers: [onlyLayer(document.newLayerId(), await pictureOf(state), state, name)] };
}

const showsBackground = (state: State): boolean => Boolean(backgroundOf(state)) && !state.layers[0].record.hidden;

export const duplicateDocument: Run = async ({ _target, name, merged }, session) => {
  const original = documentAt(targetOf(_target), session);
  const { unsure } = session;
  const copy = session.add(value.optional(name, value.textOf) ?? `${original.title} copy`, original.state);
  const selectedAt = layersOf(original.state.layers).findIndex(({ id }) => id === original.selected);
  if (value.optional(merged, value.flagOf))
    copy.state = await asOneLayer(copy, showsBackground(copy.state) ? undefined : 'Layer 1');
  else if (!unsure.idsSurviveDuplicate) copy.state = { ...copy.state, layers: copy.renumbered(copy.state.layers) };
  copy.selected = unsure.opensUnselected ? undefined : layersOf(copy.state.layers)[merged ? 0 : selectedAt]?.id;
  return announced(copy, session);
};

export const makeDocument: Run = async (descriptor, session) => {
  const keys = ['name', 'mode', 'width', 'height', 'resolution', 'fill', 'depth', 'profile', 'pixelScaleFactor'];
  const sent = value.instanceOf(descriptor.new, 'document', [
    ...keys,
    'artboard',
    'autoPromoteBackgroundLayer',
    'guides',
  ]);
  const resolution = value.amountOf(sent.resolution, 'densityUnit', 1, 29_999);
  const [width, height] = [sent.width, sent.height].map((side) => {
    const inPixels = value.objectOf(side)._unit === 'pixelsUnit';
    const length = value.amountOf(side, inPixels ? 'pixelsUnit' : 'distanceUnit');
    const scale = inPixels && !session.unsure.newDocumentPixelsArePoints ? 1 : resolution / 72;
    return value.numberOf(Math.round(length * scale), 1, LONGEST_SIDE);
  });
  const mode = modeOf(sent.mode);
  const { profiles } = session;
  const profile = value.optional(sent.profile, value.textOf);
  const untagged = profile === 'none' ? { space: await profiles.spaceOf({ mode }) } : undefined;
  const named = untagged ?? (await (profile ? profiles.named(profile) : profiles.working(mode)));
  if (named.space.mode !== mode) throw new Violation(`${profile} is not a profile for ${mode}`);
  const depth = value.numberOf(sent.depth ?? 8, 8, 32);
  const empty: State = { ...named, width, height, resolution, mode, depth, layers: [], record: { width, height } };
  const name = value.lookUp(sent.fill, 'fill', { transparent: 'Layer 1', white: undefined });
  const layers = [onlyLayer(2, blank(rectOf(empty), planeCountOf(empty)), empty, name)];
  return announced(session.add(value.optional(sent.name, value.textOf) ?? 'Untitled-1', { ...empty, layers }), session);
};

const close: Run = ({ _target, saving }, session) => {
  documentAt(expectShape(targetOf(_target), 'document', ''), session);
  const document = documentAt(targetOf(), session);
  if (!saving) throw new Dialog(`Save changes to ${document.title} before closing?`);
  value.choiceOf(saving, 'yesNo', ['no']);
  session.close(document);
};

export async function flatten(document: OpenDocument): Promise<void> {
  const state = await asOneLayer(document);
  document.commit(state, state.layers[0].id);
}

export async function mergeVisible(document: OpenDocument): Promise<void> {
  const { state, selected } = document;
  const layer = layersOf(state.layers).find(({ id }) => id === selected);
  if (layer && !isShown(state, layer)) return;
  const name = showsBackground(state) ? undefined : (layer?.name ?? 'Layer 1');
  const [merged] = (await asOneLayer(document, name)).layers;
  const hidden = state.layers
    .filter(({ record }) => record.hidden)
    .map((each) => ({ ...each, record: { ...each.record, clipping: false } }));
  document.commit({ ...state, layers: name ? [...hidden, merged] : [merged, ...hidden] }, merged.id);
}

/** Converts each layer's pixels. The colours of effects keep their numbers. */
export function convert(document: OpenDocument, { space, profileName }: NamedSpace): void {
  const { state } = document;
  if (state.mode === 'bitmap' && space.mode !== 'gray') throw new Violation('A bitmap converts only to grayscale');
  const layers = mapLayers(state.layers, (layer) => {
    if (isGroup(layer)) return layer;
    return withPixels(layer, async () => {
      const raster = await rasterOf(layer, state);
      return { ...raster, planes: state.space.planesIn(raster.planes, space) };
    });
  });
  const depth = Math.max(8, state.depth);
  document.commit({
    ...state,
    layers,
    space,
    profileName,
    depth,
    mode: space.mode,
    record: { ...state.record, palette: undefined },
  });
}

export function setDepth(document: OpenDocument, depth: number): void {
  const { state } = document;
  if (depth === state.depth) return;
  if (state.depth === 32) throw new Dialog('HDR Toning');
  if (!['rgb', 'gray', 'cmyk', 'lab'].includes(state.mode))
    throw new Violation(`The depth of ${state.mode} mode is fixed`);
  document.commit({ ...state, depth });
}

const convertToProfile: Run = async (descriptor, session) => {
  const document = wholeDocument(descriptor, session);
  value.choiceOf(descriptor.intent, 'intent', INTENTS);
  const target = await session.profiles.named(value.textOf(descriptor.to));
  if (document.state.depth === 32) throw new Refusal('Could not convert a 32-bit document to this profile.');
  if (value.optional(descriptor.flatten, value.flagOf)) await flatten(document);
  convert(document, target);
};

const convertMode: Run = async (descriptor, session) => {
  const document = wholeDocument(descriptor, session);
  if (!descriptor.to) return setDepth(document, value.numberOf(descriptor.depth, 8, 32));
  const mode = modeOf(descriptor.to);
  const layers = layersOf(document.state.layers);
  if (mode === document.state.mode) return;
  if (descriptor.flatten === true) await flatten(document);
  else if (layers.length > 1 && descriptor.flatten !== false) throw new Dialog('Flatten image before mode change?');
  else if (layers.some(({ kind }) => kind === 'smart') && descriptor.rasterize !== false)
    throw new Dialog('Rasterize smart objects before mode change?');
  convert(document, await session.profiles.working(mode));
};

export const DOCUMENTS: Commands = {
  open: { keys: ['null', 'target'], run: open },
  close: { keys: ['_target', 'saving'], run: close },
  flattenImage: { keys: [], run: (descriptor, session) => flatten(wholeDocument(descriptor, session)) },
  mergeVisible: { keys: [], run: (descriptor, session) => mergeVisible(wholeDocument(descriptor, session)) },
  convertToProfile: {
    keys: ['_target', 'to', 'intent', 'mapBlack', 'dither', 'flatten', 'rasterizePlaced'],
    run: convertToProfile,
  },
  convertMode: { keys: ['to', 'flatten', 'rasterize', 'depth', 'merge'], run: convertMode },
};
