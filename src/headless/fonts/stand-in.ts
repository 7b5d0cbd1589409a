import type { Face } from './faces';
import type { Traits } from './traits';
import type { Metrics } from './typeface';

/** Families drawn to the same widths, so that lines break and end in the same places. */
const SAME_METRICS = [
  ['arial', 'helvetica', 'liberationsans', 'arimo'],
  ['arialnarrow', 'liberationsansnarrow'],
  ['timesnewroman', 'times', 'liberationserif', 'tinos'],
  ['couriernew', 'courier', 'liberationmono', 'cousine'],
  ['calibri', 'carlito'],
  ['cambria', 'caladea'],
];

/** Twins share their widths, but not what places a first line or an underline. */
const OWN_METRICS = new Map<string, (bold: boolean) => Partial<Metrics>>([
  ['arial', (bold) => ({ ascent: 0.716, underline: bold ? 0.211 : 0.179 })],
  ['helvetica', () => ({ ascent: 0.718 })],
  ['times', () => ({ ascent: 0.683 })],
]);

/** What is known of a font without its file. */
export const knownMetrics = ({ family, weight }: Traits): Partial<Metrics> =>
  OWN_METRICS.get(family)?.(weight > 500) ?? {};

/** Plain families that make a better stand-in than whichever display face comes first in the alphabet. */
const PLAIN = [
  ...SAME_METRICS.flat(),
  ...['notosans', 'notoserif', 'segoeui', 'dejavusans', 'dejavuserif', 'dejavusansmono'],
  ...['notosanscjkjp', 'notoserifcjkjp', 'hiraginosans', 'pingfangsc', 'yugothic', 'microsoftyahei', 'malgungothic'],
];

/** Private to the system, or with a box or a blank for every character. */
const NEVER = /^\.|lastresort|adobeblank|notdef|invisfont/i;

const areTwins = (a: Traits, b: Traits): boolean =>
  SAME_METRICS.some((families) => families.includes(a.family) && families.includes(b.family));

export function sharesMetrics(wanted: Traits, face: Traits): boolean {
  return (
    areTwins(wanted, face) &&
    wanted.weight === face.weight &&
    wanted.italic === face.italic &&
    wanted.narrow === face.narrow
  );
}

/** The faces that may stand in, most alike first. Equals keep their order. */
export function byLikeness(wanted: Traits, faces: Face[]): Face[] {
  const differences = (face: Face): number[] =>
    [
      face.colour,
      !sharesMetrics(wanted, face),
      face.family !== wanted.family,
      !areTwins(wanted, face),
      face.class !== wanted.class,
      face.class !== 'sans',
      !PLAIN.includes(face.family),
      face.italic !== wanted.italic,
      face.narrow !== wanted.narrow,
      Math.abs(face.weight - wanted.weight),
      PLAIN.indexOf(face.family),
    ].map(Number);
  return faces
    .filter(({ name }) => !NEVER.test(name))
    .map((face) => ({ face, rank: differences(face) }))
    .sort((a, b) => a.rank.map((value, index) => value - b.rank[index]).find(Boolean) ?? 0)
    .map(({ face }) => face);
}
