import { createHash } from 'node:crypto';
import { interleave, PLANE_COUNT, splitPlanes } from './planes';
import { builtInProfile, unusableProfile } from './profiles';
import type { Encoding, Mode } from './space';

type Source = Encoding | { mode: 'lab'; profile?: undefined };

/** Relative colorimetric with black point compensation, as Photoshop converts by default. */
export type Convert = (planes: Uint8Array[], from: Source, to: Encoding) => Uint8Array[];

/** Stands for the transform between two profiles that mean the same, as the many editions of sRGB do. */
const UNCHANGED = -1;
const TRANSFORMS_KEPT = 16;
/** Pixels converted at a time. WebAssembly's memory never shrinks. */
const BATCH = 1 << 16;

/** A ramp of grays, and a coarse grid through the colour cube. */
function probePixels(channels: number): Uint8Array {
  const ramp = Array.from({ length: 256 * channels }, (_, at) => Math.floor(at / channels));
  const grid = Array.from({ length: 216 * channels }, (_, at) => {
    return (Math.floor(at / channels / 6 ** (at % channels)) % 6) * 51;
  });
  return Uint8Array.from([...ramp, ...grid]);
}

/** Each converter has a Little CMS of its own, which is freed with it. */
export async function createConverter(): Promise<Convert> {
  const builtIns = Promise.all([builtInProfile('rgb'), builtInProfile('gray'), builtInProfile('cmyk')]);
  const [library, [rgb, gray, cmyk]] = await Promise.all([import('lcms-wasm'), builtIns]);
  const lcms = await library.instantiate();
  const defaults: Record<Mode, Uint8Array> = { rgb, gray, cmyk };
  const formats = {
    rgb: library.TYPE_RGB_8,
    gray: library.TYPE_GRAY_8,
    cmyk: library.TYPE_CMYK_8_REV,
    lab: library.TYPE_Lab_8,
  };
  const digests = new WeakMap<Uint8Array, string>();
  const transforms = new Map<string, number>();

  const nameOf = ({ mode, profile }: Source): string => {
    if (mode === 'lab') return mode;
    const bytes = profile ?? defaults[mode];
    const digest = digests.get(bytes) ?? createHash('sha1').update(bytes).digest('hex');
    digests.set(bytes, digest);
    return mode + digest;
  };

  const open = ({ mode, profile }: Source): number => {
    if (mode === 'lab') return lcms.cmsCreateLab4Profile();
    const bytes = profile ?? defaults[mode];
    return lcms.cmsOpenProfileFromMem(bytes, bytes.length);
  };

  const changesNothing = (transform: number, channels: number): boolean => {
    const probe = probePixels(channels);
    const result = lcms.cmsDoTransform(transform, probe, probe.length / channels);
    // Tiny differences between primaries show as a few levels in the dark channels of saturated colours.
    const differences = Array.from(result, (value, at) => Math.abs(value - probe[at]));
    return Math.max(...differences) <= 4 && differences.reduce((sum, each) => sum + each) < probe.length / 4;
  };

  const build = (from: Source, to: Encoding): number => {
    const [source, target] = [open(from), open(to)];
    const intent = library.INTENT_RELATIVE_COLORIMETRIC;
    // A precalculated table is quicker, but from CMYK it is visibly off in dark, saturated colours.
    const precision = from.mode === 'cmyk' ? library.cmsFLAGS_NOOPTIMIZE : library.cmsFLAGS_HIGHRESPRECALC;
    const flags = library.cmsFLAGS_BLACKPOINTCOMPENSATION | precision;
    const transform =
      source && target && lcms.cmsCreateTransform(source, formats[from.mode], target, formats[to.mode], intent, flags);
    for (const profile of [source, target]) if (profile) lcms.cmsCloseProfile(profile);
    if (!transform) throw unusableProfile();
    if (from.mode !== to.mode || to.mode === 'cmyk' || !changesNothing(transform, PLANE_COUNT[to.mode]))
      return transform;
    lcms.cmsDeleteTransform(transform);
    return UNCHANGED;
  };

  const transformFor = (from: Source, to: Encoding): number => {
    if (nameOf(from) === nameOf(to)) return UNCHANGED;
    const key = nameOf(from) + nameOf(to);
    const transform = transforms.get(key) ?? build(from, to);
    transforms.delete(key);
    transforms.set(key, transform);
    if (transforms.size > TRANSFORMS_KEPT) {
      const [[oldestKey, oldest]] = transforms;
      transforms.delete(oldestKey);
      if (oldest !== UNCHANGED) lcms.cmsDeleteTransform(oldest);
    }
    return transform;
  };

  return (planes, from, to) => {
    if (from.mode === 'gray' && to.mode === 'rgb' && !from.profile && !to.profile) {
      return [planes[0], planes[0], planes[0]];
    }
    const transform = transformFor(from, to);
    if (transform === UNCHANGED) return planes;
    const { length } = planes[0];
    const result = Array.from({ length: PLANE_COUNT[to.mode] }, () => new Uint8Array(length));
    for (let start = 0; start < length; start += BATCH) {
      const batch = planes.map((plane) => plane.subarray(start, start + BATCH));
      const converted = lcms.cmsDoTransform(transform, interleave(batch), batch[0].length);
      splitPlanes(converted, result.length).forEach((plane, index) => result[index].set(plane, start));
    }
    return result;
  };
}
