import en from '../../../locales/en.json';
import type { Locale } from './message';
import defer * as translations from './translations';

/** The locales that ship with Rowpress, by language tag. Loading the translations would slow every start down. */
export const BUNDLED = new Map<string, () => Locale>([
  ['en', () => en],
  ['de', () => translations.de],
  ['es', () => translations.es],
  ['fr', () => translations.fr],
  ['ja', () => translations.ja],
  ['pt', () => translations.pt],
]);
