import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Layer, Psd } from 'ag-psd';
import sharp from 'sharp';
import { pixelAt, psdBytes } from '../support/psd';
import { enumerated, mapSides, pixels, unit } from './descriptors/values';
import { createSimulator, type Descriptor, type Options } from './index';

export const FONTS = join(__dirname, '../../examples/badge/fonts');
export const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

export const current = (_ref: string) => ({ _ref, _enum: 'ordinal', _value: 'targetEnum' });
export const named = (_name: string) => ({ _ref: 'layer', _name });
export const select = (name: string) => ({ _obj: 'select', _target: [named(name)], makeVisible: false });
export const set = (_ref: string, to: Descriptor) => ({ _obj: 'set', _target: [current(_ref)], to });
export const offset = (x: number, y: number) => ({ _obj: 'offset', horizontal: pixels(x), vertical: pixels(y) });
export const move = (x: number, y: number) => ({ _obj: 'move', _target: [current('layer')], to: offset(x, y) });

export const PSD = { _obj: 'photoshop35Format', maximizeCompatibility: true };

export const newDocument = (_class: string, fill: string, depth = 8) => ({
  _obj: 'make',
  new: {
    _obj: 'document',
    mode: { _class },
    width: unit('distanceUnit', 50),
    height: unit('distanceUnit', 25),
    resolution: unit('densityUnit', 144),
    fill: enumerated('fill', fill),
    depth,
  },
});

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- results are as untyped as Photoshop's own
type Result = any;

const started: { dispose(): void }[] = [];
afterEach(() => started.splice(0).forEach((simulator) => simulator.dispose()));

/** A simulator, with short ways for its own tests to act as a plugin. */
export function bench(options: Options = {}) {
  const simulator = createSimulator({ fonts: [FONTS], ...options });
  started.push(simulator);
  const { action, core } = simulator.modules.photoshop;
  const files = simulator.modules.uxp.storage.localFileSystem;
  const real = (name: string) => join(simulator.scratch, name);
  const modally = <Value>(run: Parameters<typeof core.executeAsModal<Value>>[0]) =>
    core.executeAsModal(run, { commandName: 'Test' });
  const attempt = (...descriptors: Descriptor[]): Promise<Result[]> => modally(() => action.batchPlay(descriptors, {}));
  const play = async (...descriptors: Descriptor[]) => {
    const results = await attempt(...descriptors);
    expect([...results.filter(({ _obj }) => _obj === 'error'), ...simulator.violations]).toEqual([]);
    return results;
  };
  const get = async (_property: string, reference: Descriptor = current('layer')): Promise<Result> =>
    (await action.batchPlay([{ _obj: 'get', _target: [{ _property }, reference] }], {}))[0][_property];
  const file = async (name: string) => {
    const entry = await files.createEntryWithUrl(`file:${real(name)}`, { overwrite: true });
    return { _path: files.createSessionToken(entry), _kind: 'local' };
  };
  const openBytes = (bytes: Uint8Array) => {
    writeFileSync(real('template.psd'), bytes);
    return simulator.user.open(simulator.nativePath(real('template.psd')));
  };
  return {
    ...simulator,
    ...{ action, files, real, modally, attempt, play, get, file, openBytes },
    /** A document of 100 by 100 pixels. */
    open: (layers: Layer[], extra: Partial<Psd> = {}) => openBytes(psdBytes(100, 100, layers, extra)),
    layers: () => simulator.documents().find(({ id }) => id === simulator.activeId())?.layers ?? [],
    pixel: async (x: number, y: number) => pixelAt(await simulator.picture(), x, y),
    bounds: async (property = 'boundsNoEffects') => {
      const sides = await get(property);
      return mapSides((side): number => sides[side]._value);
    },
    photo: async (name: string, width: number, height: number, [r, g, b]: number[], density = 72) => {
      await sharp({ create: { width, height, channels: 3, background: { r, g, b } } })
        .withMetadata({ density })
        .toFile(real(name));
      return file(name);
    },
    save: async (name: string, as: Descriptor, extra: Descriptor = {}) =>
      (await attempt({ _obj: 'save', as, in: await file(name), copy: true, ...extra }))[0],
    read: (name: string) => readFileSync(real(name)),
  };
}
