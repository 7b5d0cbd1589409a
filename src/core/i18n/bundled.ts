import en from '../../../locales/en.json';
import type { Locale } from './message';

/** The locales that ship with Rowpress, by language tag. */
export const BUNDLED = new Map<string, Locale>([['en', en]]);
