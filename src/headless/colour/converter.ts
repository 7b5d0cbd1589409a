import { createHash } from 'node:crypto';
import { Memo } from '../../core/basics/memo';
import { interleave, PLANE_COUNT, splitPlanes } from './planes';
import { builtInProfile, linkModeOf, unusableProfile } from './profiles';
import type { Encoding } from './space';

type ColourEnd = Encoding | { mode: 'lab'; profile?: undefined };

export interface Converter {
  /** Relative colorimetric with black point compensation, as Photoshop converts by default. */
  convert: (planes: Uint8Array[], from: ColourEnd, to: Encoding) => Uint8Array[];
  through: (planes: Uint8Array[], encoding: Encoding, link: Uint8Array) => Uint8Array[];
  xyzOf: (colours: (readonly number[])[], encoding: Encoding) => number[][];
}

const CHANNELS = { ...PLANE_COUNT, lab: 3 };

/** Stands for the transform between two profiles that mean the same, as the many editions of sRGB do. */
const UNCHANGED = -1;
const TRANSFORMS_KEPT = 16;
/** Pixels converted at a time. WebAssembly's memory never shrinks. */
const BATCH = 1 << 16;
/** The flag that makes a pixel format's samples floating point. */
const FLOAT = 1 << 22;

/** A ramp of grays, and a coarse grid through the colour cube. */
function probePixels(channels: number): Uint8Array {
  const ramp = Array.from({ length: 256 * channels }, (_, at) => Math.floor(at / channels));
  const grid = Array.from({ length: 216 * channels }, (_, at) => {
    return (Math.floor(at / channels / 6 ** (at % channels)) % 6) * 51;
  });
  return Uint8Array.from([...ramp, ...grid]);
}

/** Each converter has a Little CMS of its own, which is freed with it. */
export async function createConverter(): Promise<Converter> {
  const library = await import('lcms-wasm');
  const lcms = await library.instantiate();
  const formats = {
    rgb: library.TYPE_RGB_8,
    gray: library.TYPE_GRAY_8,
    cmyk: library.TYPE_CMYK_8_REV,
    lab: library.TYPE_Lab_8,
  };
  const digests = new WeakMap<Uint8Array, string>();
  const transforms = new Memo<string, number>(TRANSFORMS_KEPT, {
    release: (old) => void (old !== UNCHANGED && lcms.cmsDeleteTransform(old)),
  });

  const digestOf = (bytes: Uint8Array): string => {
    const digest = digests.get(bytes) ?? createHash('sha1').update(bytes).digest('hex');
    digests.set(bytes, digest);
    return digest;
  };

  const nameOf = ({ mode, profile }: ColourEnd): string =>
    mode === 'lab' ? mode : mode + digestOf(profile ?? builtInProfile(mode));

  const open = ({ mode, profile }: ColourEnd): number => {
    if (mode === 'lab') return lcms.cmsCreateLab4Profile();
    const bytes = profile ?? builtInProfile(mode);
    return lcms.cmsOpenProfileFromMem(bytes, bytes.length);
  };

  const changesNothing = (transform: number, channels: number): boolean => {
    const probe = probePixels(channels);
    const result = lcms.cmsDoTransform(transform, probe, probe.length / channels);
    // Tiny differences between primaries show as a few levels in the dark channels of saturated colours.
    const differences = Array.from(result, (value, at) => Math.abs(value - probe[at]));
    return Math.max(...differences) <= 4 && differences.reduce((sum, each) => sum + each) < probe.length / 4;
  };

  /** Closes the two profiles. A link has no second one. */
  const join = (source: number, from: number, target: number | 'link', to: number, flags: number): number => {
    const second = target === 'link' ? 0 : target;
    const intent = library.INTENT_RELATIVE_COLORIMETRIC;
    const transform = source && target && lcms.cmsCreateTransform(source, from, second, to, intent, flags);
    for (const profile of [source, second]) if (profile) lcms.cmsCloseProfile(profile);
    if (!transform) throw unusableProfile();
    return transform;
  };

  const build = (from: ColourEnd, to: ColourEnd): number => {
    // A precalculated table is quicker, but from CMYK it is visibly off in dark, saturated colours.
    const precision = from.mode === 'cmyk' ? library.cmsFLAGS_NOOPTIMIZE : library.cmsFLAGS_HIGHRESPRECALC;
    const flags = library.cmsFLAGS_BLACKPOINTCOMPENSATION | precision;
    const transform = join(open(from), formats[from.mode], open(to), formats[to.mode], flags);
    if (from.mode !== to.mode || to.mode === 'cmyk' || !changesNothing(transform, CHANNELS[to.mode])) return transform;
    lcms.cmsDeleteTransform(transform);
    return UNCHANGED;
  };

  const apply = (transform: number, planes: Uint8Array[], to: ColourEnd['mode']): Uint8Array[] => {
    if (transform === UNCHANGED) return planes;
    const { length } = planes[0];
    const result = Array.from({ length: CHANNELS[to] }, () => new Uint8Array(length));
    for (let start = 0; start < length; start += BATCH) {
      const batch = planes.map((plane) => plane.subarray(start, start + BATCH));
      const converted = lcms.cmsDoTransform(transform, interleave(batch), batch[0].length);
      splitPlanes(converted, result.length).forEach((plane, index) => result[index].set(plane, start));
    }
    return result;
  };

  const convert = (planes: Uint8Array[], from: ColourEnd, to: ColourEnd): Uint8Array[] => {
    if (from.mode === 'gray' && to.mode === 'rgb' && !from.profile && !to.profile) {
      return [planes[0], planes[0], planes[0]];
    }
    if (nameOf(from) === nameOf(to)) return planes;
    const transform = transforms.get(nameOf(from) + nameOf(to), () => build(from, to));
    return apply(transform, planes, to.mode);
  };

  const through: Converter['through'] = (planes, encoding, link) => {
    const mode = linkModeOf(link);
    if (!mode) return planes;
    const inner: ColourEnd = mode === encoding.mode ? encoding : { mode };
    const entering = convert(planes, encoding, inner);
    const flags = library.cmsFLAGS_HIGHRESPRECALC | library.cmsFLAGS_NOWHITEONWHITEFIXUP;
    const transform = transforms.get(digestOf(link), () =>
      join(lcms.cmsOpenProfileFromMem(link, link.length), formats[mode], 'link', formats[mode], flags),
    );
    return convert(apply(transform, entering, mode), inner, encoding);
  };

  const xyzOf: Converter['xyzOf'] = (colours, encoding) => {
    const floats = (library.TYPE_XYZ_16 & ~7) | FLOAT | Float32Array.BYTES_PER_ELEMENT;
    const transform = transforms.get(`xyz${nameOf(encoding)}`, () =>
      join(open(encoding), formats[encoding.mode], lcms.cmsCreateXYZProfile(), floats, library.cmsFLAGS_NOOPTIMIZE),
    );
    const values = Uint8Array.from(colours.flatMap((colour) => colour.slice(0, CHANNELS[encoding.mode])));
    const xyz = lcms.cmsDoTransform<Float32Array>(transform, values, colours.length);
    return colours.map((_, index) => [...xyz.subarray(3 * index, 3 * index + 3)]);
  };

  return { convert, through, xyzOf };
}
