import { isRecord } from '../basics/collections';
import type { FolderEntry, Host } from '../host';
import { join, stemOf } from '../files/paths';
import { notice, reasonOf, type Problem } from '../problem';
import { decodeText } from '../sheet/decode';
import { BUNDLED } from './bundled';
import { msg, translator, type Locale, type Translate } from './message';

export interface Language {
  translate: Translate;
  /** The entries behind `translate`. */
  locale: Locale;
  /** Every language that has a bundled or a user's file. */
  available: string[];
  problems: Problem[];
}

/** `pt_BR.UTF-8` and `pt-br` are both `pt-br`. */
export const languageTag = (name: string): string =>
  name
    .replace(/[.@].*$/, '')
    .replace(/_/g, '-')
    .toLowerCase();

/** The language code at the end or the start of a file's name: `de.json`, `rowpress-pt_BR.i18n`, `fr custom.json`. */
export function languageOfFile(name: string): string | undefined {
  const stem = stemOf(name);
  const found =
    /^([a-z]{2,3}(?:[-_](?:[a-z]{2}|han[st]|\d{3}))?)$/i.exec(stem) ??
    /[^a-zA-Z]([a-z]{2}(?:[-_][A-Z]{2})?)\)?$/.exec(stem) ??
    /[^a-z]([a-z]{2})\)?$/i.exec(stem) ??
    /^([a-z]{2}(?:[-_][A-Z]{2})?)[^a-zA-Z]/.exec(stem);
  return found ? languageTag(found[1]) : undefined;
}

function parseLocale(bytes: Uint8Array, file: string): Locale {
  const parsed: unknown = JSON.parse(decodeText(bytes, file).text);
  if (!isRecord(parsed) || Object.values(parsed).some((value) => typeof value !== 'string'))
    throw new Error('{ "…": "…" }');
  // An entry that was left empty, or still in English, must not hide the bundled translation.
  return Object.fromEntries(Object.entries(parsed as Locale).filter(([english, own]) => own.trim() && own !== english));
}

/** The user's own files beat the bundled ones, a regional file beats its language's, and English fills the gaps. */
export async function loadLanguage(host: Host, wanted: string): Promise<Language> {
  const tag = languageTag(wanted);
  const tags = [...new Set([tag.split('-')[0], tag])];
  const folder = await host.localesFolder();
  const entries = await host.files.list(folder).catch((): FolderEntry[] => []);
  const names = entries.map(({ name }) => name).filter((name) => /^[^.].*\.(json|i18n)$/i.test(name));
  const own: { language: string; locale: Locale }[] = [];
  const problems: Problem[] = [];
  for (const name of names.sort()) {
    const file = join(folder, name);
    const language = languageOfFile(name);
    try {
      if (language) own.push({ language, locale: parseLocale(await host.files.read(file), file) });
      else
        problems.push(
          notice(
            'locale-unnamed',
            msg('This locale file is ignored. Put its language code in its name, as in de.json.'),
            { file },
          ),
        );
    } catch (thrown) {
      const message = msg(
        'This locale file is ignored, because it is not JSON with pairs of English text and translation ({reason}).',
        {
          reason: reasonOf(thrown),
        },
      );
      problems.push(notice('locale-broken', message, { file }));
    }
  }
  // With no file for the language itself, one for any of its regions is better than English.
  const regional = own.find(({ language }) => language.startsWith(`${tags[0]}-`));
  const exact = tags.flatMap((each) => own.filter(({ language }) => language === each));
  const layers = [
    ...tags.map((each) => BUNDLED.get(each)?.()),
    ...(exact.length || !regional ? exact : [regional]).map(({ locale }) => locale),
  ];
  const locale = layers.reduce<Locale>((all, each) => ({ ...all, ...each }), {});
  const available = [...new Set([...BUNDLED.keys(), ...own.map(({ language }) => language)])];
  return { translate: translator(locale), locale, available, problems };
}
