import defer * as english from 'hyphen/en-us';
import type { BlockStyle } from './styles';

export const SOFT_HYPHEN = '\u00ad';
/** Photoshop's numbers for American and British English. */
const ENGLISH = [0, 14];

/** The offsets before which English words may be broken. A word with a soft hyphen is broken only there. */
export function hyphenationPoints(content: string, block: BlockStyle, language = 0): number[] {
  if (!block.autoHyphenate || !ENGLISH.includes(language)) return [];
  const { hyphenatedWordSize = 6, preHyphen = 2, postHyphen = 2 } = block;
  return Array.from(content.matchAll(/[\p{L}\u00ad]+/gu)).flatMap(({ 0: word, index }) => {
    if (word.length < hyphenatedWordSize || !/^[a-z]{1,40}$/i.test(word)) return [];
    let length = 0;
    return english
      .hyphenateSync(word)
      .split(SOFT_HYPHEN)
      .map((syllable) => (length += syllable.length))
      .filter((before) => before >= preHyphen && word.length - before >= Math.max(1, postHyphen))
      .map((before) => index + before);
  });
}
