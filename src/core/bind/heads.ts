import { fold, foldPath, nearest } from '../basics/matching';
import { ancestorsOf, type Spot } from '../tags/spots';
import { splitHead } from './overrides';

export type Aspect = 'visibility' | 'tint' | 'style';

/** What may follow a layer's name and a colon. The first spelling is the one that we suggest. */
export const ASPECTS: Record<Aspect, { spellings: string[]; means: string }> = {
  visibility: { spellings: ['visible', 'visibility'], means: 'Shows or hides any layer or group.' },
  tint: {
    spellings: ['color', 'colour'],
    means: 'The colour of text, a shape or a fill; on a picture a Color Overlay; on a group, of all that is in it.',
  },
  style: { spellings: ['style'], means: 'Style values.' },
};

/** One way to read a head. */
export interface HeadReading {
  name: string;
  words: string[];
  aspect?: Aspect;
}

/** A layer whose name looks like grammar comes first. */
export function headReadings(head: string): HeadReading[] {
  const { value, words } = splitHead(head);
  const [, name = '', suffix = ''] = /^([\s\S]*):\s*([a-z]+)\s*$/i.exec(value) ?? [];
  const aspect = (Object.keys(ASPECTS) as Aspect[]).find((key) => ASPECTS[key].spellings.includes(fold(suffix)));
  return [{ name: head, words: [] }, { name: value, words }, ...(aspect ? [{ name, words, aspect }] : [])];
}

/** The head that was most likely meant, among those that the sheet does not have. */
export function nearHead(readings: HeadReading[], names: string[], heads: string[]): string | undefined {
  const { name, aspect } = readings[readings.length - 1];
  const spelt = (each: string, suffix: Aspect): string => `${each}:${ASPECTS[suffix].spellings[0]}`;
  if (aspect) {
    const near = nearest(name, names);
    return near === undefined ? undefined : spelt(near, aspect);
  }
  const suffixed = (Object.keys(ASPECTS) as Aspect[]).flatMap((key) => names.map((each) => spelt(each, key)));
  const present = new Set(heads.map((head) => fold(splitHead(head).value)));
  return nearest(
    name,
    ['file name', ...names, ...suffixed].filter((each) => !present.has(fold(each))),
  );
}

export const layerPathOf = (spot: Spot): string[] => [...ancestorsOf(spot), spot.layer].map(({ name }) => name);

/** The layers that `Group/NAME` leads to: from the top of the document, or failing that from any group. */
export function spotsAtPath(spots: Spot[], path: string, exact: boolean): Spot[] {
  if (!path.includes('/')) return [];
  const key = (text: string): string => (exact ? text : foldPath(text));
  const leads = (names: string[]): boolean => names.length > 1 && key(names.join('/')) === key(path);
  const rooted = spots.filter((spot) => leads(layerPathOf(spot)));
  if (rooted.length) return rooted;
  return spots.filter((spot) => layerPathOf(spot).some((_, index, names) => leads(names.slice(index))));
}
