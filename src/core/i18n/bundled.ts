import de from '../../../locales/de.json';
import en from '../../../locales/en.json';
import es from '../../../locales/es.json';
import fr from '../../../locales/fr.json';
import ja from '../../../locales/ja.json';
import pt from '../../../locales/pt.json';
import type { Locale } from './message';

/** The locales that ship with Rowpress, by language tag. All but English are model-translated. */
export const BUNDLED = new Map<string, Locale>(Object.entries({ en, de, es, fr, ja, pt }));
