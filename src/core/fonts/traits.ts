export type FontClass = 'sans' | 'serif' | 'mono' | 'script';

/** What makes one font look like another. */
export interface Traits {
  /** In lower case, without spaces or style words. */
  family: string;
  class: FontClass;
  /** 400 is regular and 700 bold. */
  weight: number;
  italic: boolean;
  narrow: boolean;
}

/** The first match counts. */
const WEIGHTS: [RegExp, number][] = [
  [/thin|hairline/i, 100],
  [/(extra|ultra)light/i, 200],
  [/semibold|demi/i, 600],
  [/(extra|ultra)bold/i, 800],
  [/black|heavy|blk/i, 900],
  [/bold|bd/i, 700],
  [/medium/i, 500],
  [/light|lt/i, 300],
];

const CLASSES: [RegExp, FontClass][] = [
  [/mono(?!type)|courier|consol|menlo|monaco|code|typewriter|cousine/i, 'mono'],
  [/sans|gothic|grotes/i, 'sans'],
  [/script|hand|brush|callig|chancery|zapfino|pacifico|lobster|vibes/i, 'script'],
  [/serif|slab|times|tinos|georgia|garamond|minion|caslon|baskerville|bodoni|didot|palatino|cambria/i, 'serif'],
  [/caladea|bookman|century|playfair|merriweather|lora|trajan|rockwell|antiqua|mincho|song|myeongjo/i, 'serif'],
];

const STYLE_WORDS = /(PS|MT|Regular|Bold|Italic|Oblique|Light|Medium|Black|Semi[bB]old|Extra[bB]old)+$/;

/** All that there is to go by when a font is missing. */
export function traitsOfName(postScriptName: string): Traits {
  const family = postScriptName.split(/[-_]/)[0].replace(STYLE_WORDS, '');
  const style = postScriptName.slice(family.length);
  return {
    family: family.toLowerCase().replace(/ /g, ''),
    class: CLASSES.find(([pattern]) => pattern.test(family))?.[1] ?? 'sans',
    weight: WEIGHTS.find(([pattern]) => pattern.test(style))?.[1] ?? 400,
    italic: /[iI]talic|[oO]blique|It(?![a-z])/.test(style),
    narrow: /[nN]arrow|Cond|[cC]ompressed|Cn(?![a-z])/.test(postScriptName),
  };
}
