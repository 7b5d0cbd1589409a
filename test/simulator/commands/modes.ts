import type { Mode } from '../../../src/headless/colour/space';
import { wholeDocument } from '../descriptors/targets';
import * as value from '../descriptors/values';
import { rasterOf, withPixels } from '../model/drawing';
import { asOneLayer } from '../model/new-layers';
import type { OpenDocument } from '../model/open-document';
import type { NamedSpace } from '../model/profiles';
import { isGroup, layersOf, mapLayers } from '../model/state';
import { Dialog, Refusal, Violation } from '../refusal';
import type { Commands, Run } from './command';

const MODE_CLASSES: Record<string, Mode | undefined> = {
  RGBColorMode: 'rgb',
  CMYKColorMode: 'cmyk',
  grayscaleMode: 'gray',
};
const INTENTS = ['image', 'colorimetric', 'graphics', 'absColorimetric'];

export function modeOf(sent: unknown): Mode {
  const mode = MODE_CLASSES[String(value.only(sent, ['_class'], 'a mode')._class)];
  if (!mode) throw value.wrong('RGBColorMode, CMYKColorMode or grayscaleMode', sent);
  return mode;
}

async function flatten(document: OpenDocument): Promise<void> {
  const state = await asOneLayer(document);
  document.commit(state, state.layers[0].id);
}

/** Converts each layer's pixels. The colours of effects keep their numbers. */
function convert(document: OpenDocument, { space, profileName }: NamedSpace): void {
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
  const mode = modeOf(descriptor.to);
  const layers = layersOf(document.state.layers);
  if (mode === document.state.mode) return;
  if (descriptor.flatten === true) await flatten(document);
  else if (layers.length > 1 && descriptor.flatten !== false) throw new Dialog('Flatten image before mode change?');
  else if (layers.some(({ kind }) => kind === 'smart') && descriptor.rasterize !== false)
    throw new Dialog('Rasterize smart objects before mode change?');
  convert(document, await session.profiles.working(mode));
};

export const MODES: Commands = {
  flattenImage: { keys: [], run: (descriptor, session) => flatten(wholeDocument(descriptor, session)) },
  convertToProfile: {
    keys: ['_target', 'to', 'intent', 'mapBlack', 'dither', 'flatten', 'rasterizePlaced'],
    run: convertToProfile,
  },
  convertMode: { keys: ['to', 'flatten', 'rasterize'], run: convertMode },
};
