import { basename } from 'node:path';
import type { ColourMode } from '../../../src/core/outline';
import { QUALITY_PERCENT } from '../../../src/core/picture/size-cap';
import { isOpaque, overWhite } from '../../../src/headless/colour/planes';
import { encodeBmp } from '../../../src/headless/output/bmp';
import { stillOf, type Finished } from '../../../src/headless/output/finished';
import { encodeJpeg } from '../../../src/headless/output/jpeg';
import { encodeLayeredPsd } from '../../../src/headless/output/layered-psd';
import { encodePng } from '../../../src/headless/output/png';
import { encodeOneLayerPsd } from '../../../src/headless/output/psd';
import { encodeTiff } from '../../../src/headless/output/tiff';
import { encodeWebp } from '../../../src/headless/output/web-images';
import { fileOf, wholeDocument } from '../descriptors/targets';
import { choiceOf, instanceOf, numberOf, objectOf, optional, type Descriptor } from '../descriptors/values';
import { pictureOf, realised } from '../model/drawing';
import type { OpenDocument } from '../model/open-document';
import type { State } from '../model/state';
import { Dialog, Refusal, Violation } from '../refusal';
import type { Session } from '../session';
import type { Commands, Run } from './command';

/** `options` holds the keys of the command and of its `as` together. */
interface Format {
  /** Absent when it holds them all. */
  modes?: ColourMode[];
  depths?: number[];
  longestSide: number;
  transparency(options: Descriptor): boolean;
  write(image: Finished, options: Descriptor, state: State): Uint8Array | Promise<Uint8Array>;
}

const isFlat = ({ layers }: State): boolean => layers.length === 1 && Boolean(layers[0].background);

const FORMATS = {
  jpg: {
    modes: ['rgb', 'cmyk', 'gray'],
    depths: [8],
    longestSide: 65_500,
    transparency: () => false,
    write: (image, { extendedQuality }) => encodeJpeg(image, QUALITY_PERCENT[numberOf(extendedQuality, 0, 12)]),
  },
  png: {
    modes: ['rgb', 'gray', 'indexed'],
    depths: [8, 16],
    longestSide: Infinity,
    transparency: () => true,
    write: encodePng,
  },
  bmp: {
    modes: ['rgb', 'gray', 'indexed'],
    depths: [8],
    longestSide: 30_000,
    transparency: () => false,
    write: encodeBmp,
  },
  tif: {
    modes: ['rgb', 'cmyk', 'gray', 'lab', 'indexed', 'bitmap'],
    longestSide: Infinity,
    transparency: ({ saveTransparency }) => saveTransparency === true,
    write: (image) => encodeTiff(image),
  },
  webp: {
    modes: ['rgb'],
    depths: [8],
    longestSide: 16_383,
    transparency: () => true,
    write: (image, { quality }) => encodeWebp(stillOf(image), Math.max(1, numberOf(quality, 0, 100))),
  },
  psd: {
    longestSide: 30_000,
    transparency: ({ layers }) => layers !== false,
    write: async (image, { layers }, state) =>
      layers === false || isFlat(state)
        ? encodeOneLayerPsd(image, 'flatten')
        : encodeLayeredPsd(await realised(state), image),
  },
} satisfies Record<string, Format>;

type FormatName = keyof typeof FORMATS;

/** Each class's format, and its keys with the choices of those that are enumerated. */
const CLASSES: Record<string, [FormatName, Record<string, string[]>] | undefined> = {
  JPEG: ['jpg', { extendedQuality: [], matteColor: ['matteColor', 'none', 'white'] }],
  PNGFormat: [
    'png',
    {
      method: ['PNGMethod', 'quick'],
      PNGInterlaceType: ['PNGInterlaceType', 'PNGInterlaceNone'],
      PNGFilter: ['PNGFilter', 'PNGFilterAdaptive'],
      compression: [],
    },
  ],
  WebPFormat: [
    'webp',
    {
      compression: ['WebPCompression', 'compressionLossy'],
      quality: [],
      includeXMPData: [],
      includeEXIFData: [],
      includePsExtras: [],
    },
  ],
  photoshop35Format: ['psd', { maximizeCompatibility: [] }],
  TIFF: [
    'tif',
    {
      byteOrder: ['platform', 'IBMPC'],
      LZWCompression: [],
      saveTransparency: [],
      layerCompression: ['encoding', 'RLE'],
    },
  ],
};

function refuseUnfit(state: State, name: FormatName, options: Descriptor, session: Session): void {
  const { modes = [state.mode], depths = [state.depth], longestSide }: Format = FORMATS[name];
  if (!modes.includes(state.mode) || !depths.includes(state.depth)) {
    throw new Violation(`A ${state.depth}-bit document in ${state.mode} mode cannot be saved as ${name}`);
  }
  if (Math.max(state.width, state.height) > longestSide)
    throw new Refusal('Could not save because the document is too large.');
  if (isFlat(state)) return;
  const keepsLayers = options.layers !== false;
  if (name !== 'psd' && options.copy !== true) throw new Dialog('Save a Copy');
  if (name === 'psd' && keepsLayers && options.maximizeCompatibility === undefined)
    throw new Dialog('Photoshop Format Options');
  if (name === 'tif' && keepsLayers && session.asksAboutLayeredTiff && session.unsure.layeredTiffPrompts)
    throw new Dialog('Including layers will increase file size');
}

export async function saveFile(
  document: OpenDocument,
  { path, readOnly }: { path: string; readOnly: boolean },
  name: FormatName,
  options: Descriptor,
  session: Session,
): Promise<void> {
  const { state } = document;
  const { width, height, resolution, space, mode, depth } = state;
  const format: Format = FORMATS[name];
  if (readOnly) throw new Violation(`${basename(path)} was opened only for reading`);
  refuseUnfit(state, name, options, session);
  if (session.unsure.saveOverOpenFileFails && options.copy && session.documents.some((each) => each.path === path)) {
    throw new Refusal(`Could not save a copy as “${basename(path)}” because the file is already open.`, -49);
  }
  const { planes, alpha } = await pictureOf(state);
  const clear = format.transparency(options) && !isOpaque(alpha);
  const profile = options.embedProfiles === false ? undefined : space.profile;
  const colours = clear ? { planes, alpha } : { planes: overWhite(planes, alpha) };
  session.disk.write(
    path,
    await format.write({ width, height, resolution, mode: space.mode, profile, ...colours }, options, state),
  );
  session.records.saves.push({ path: session.disk.nativePath(path), format: name, mode, depth, options });
  if (!options.copy) Object.assign(document, { path, title: basename(path), savedAt: document.steps });
}

const save: Run = (descriptor, session) => {
  const className = String(objectOf(descriptor.as)._obj);
  const known = CLASSES[className];
  if (!known) throw new Violation(`There is no evidence for the keys of ${className}`);
  const [name, keys] = known;
  const as = instanceOf(descriptor.as, className, Object.keys(keys));
  for (const [key, [type, ...choices]] of Object.entries(keys)) {
    if (type) optional(as[key], (sent) => choiceOf(sent, type, choices));
  }
  return saveFile(
    wholeDocument(descriptor, session),
    fileOf(descriptor.in, session),
    name,
    { ...descriptor, ...as },
    session,
  );
};

export const SAVING: Commands = {
  save: { keys: ['as', 'in', 'copy', 'lowerCase', 'embedProfiles', 'layers', 'alphaChannels'], run: save },
};
