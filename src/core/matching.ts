import { distance } from 'fastest-levenshtein';

/** What is left of a name when letter case, outer spaces and Unicode form do not count. */
export function fold(name: string): string {
  // UXP is not known to have `normalize`.
  const composed = typeof name.normalize === 'function' ? name.normalize('NFC') : name;
  return composed.trim().toLowerCase();
}

/** The candidate that `name` is most likely a slip for. */
export function nearest(name: string, candidates: string[]): string | undefined {
  const squeeze = (text: string): string => fold(text).replace(/[\s_-]+/g, '');
  const typed = squeeze(name);
  // Two swapped letters count as two slips, so four letters must allow for two.
  let least = typed.length < 4 ? 1 : Math.max(2, Math.floor(typed.length / 4));
  let best: string | undefined;
  for (const candidate of candidates) {
    const other = squeeze(candidate);
    const slips = Math.abs(other.length - typed.length) > least ? Infinity : distance(typed, other);
    if (slips > least || slips >= Math.min(typed.length, other.length)) continue;
    best = candidate;
    least = slips - 1;
  }
  return best;
}

/** Names for a message: each once, quoted, and not without end. */
export function quoteList(names: string[], most = 40): string {
  const distinct = [...new Set(names)];
  return [...distinct.slice(0, most).map((name) => `“${name}”`), ...(distinct.length > most ? ['…'] : [])].join(', ');
}
